//! Plays a recording, its calls and its compiled form against the same computation in integers modulo a prime.

use super::{Program, Recorder, Value};
use crate::exact::Int;
use crate::exact::batch::{Batch, BatchField, LANES};
use crate::exact::field::Field;
use crate::exact::isa::Isa;
use crate::exact::scalars::Scalars;

/// Random sums of up to sixty products, and reciprocals, on top of `values`.
fn random_computation<S: Scalars>(scalars: &mut S, mut values: Vec<S::Value>, seed: u64) -> Vec<S::Value> {
    let mut rng = fastrand::Rng::with_seed(seed);
    for _ in 0..80 {
        let (mut sum, length) = (S::Sum::default(), [1, 2, 60][rng.usize(..3)]);
        for _ in 0..length {
            scalars.subtract_product(&mut sum, values[rng.usize(..values.len())], values[rng.usize(..values.len())]);
        }
        let value = scalars.take(&mut sum);
        values.push(if rng.u8(..5) == 0 { scalars.reciprocal(value).unwrap_or(value) } else { value });
    }
    values.into_iter().step_by(3).collect()
}

#[test]
fn a_compiled_program_gives_the_values_of_its_computation_in_every_lane() {
    let mut rng = fastrand::Rng::with_seed(5);
    let literals = [Int::from(-1), Int::from(7), Int::from(10).pow(30), Int::ONE];
    for seed in 0..10 {
        let mut recorder = Recorder::new(Field::random_prime(50, &mut rng));
        let mut values: Vec<Value> = literals.iter().map(|literal| recorder.literal(literal)).collect();
        values.extend(recorder.random_inputs(2, &mut rng));
        let outputs = random_computation(&mut recorder, values, seed);

        let mut caller = Recorder::new(Field::random_prime(50, &mut rng));
        let inputs = caller.random_inputs(2, &mut rng);
        let outputs = caller.call(&recorder.recording(&outputs), &inputs).unwrap();
        let recording = caller.recording(&outputs);

        let (mut field, program) = (Field::random_prime(48, &mut rng), Program::new(&recording));
        let points: [[u64; 2]; LANES] = std::array::from_fn(|_| [field.random(&mut rng), field.random(&mut rng)]);
        for isa in Isa::available() {
            let (lanes, mut slots) = (BatchField::new(field, isa), Vec::new());
            let bound = program.bind(lanes).unwrap();
            bound.run(&[0, 1].map(|input| Batch(points.map(|point| lanes.lane(point[input])))), &mut slots).unwrap();
            for (lane, point) in points.iter().enumerate() {
                let start = literals.iter().map(|literal| field.residue(literal)).chain(*point).collect();
                let expected = random_computation(&mut field, start, seed);
                let found = (0..expected.len()).map(|output| lanes.residue(bound.output(output, &slots).0[lane]));
                assert_eq!(Vec::from_iter(found), expected);
                assert_eq!(recording.evaluate(field, point), Some(expected));
            }
        }
    }
}
