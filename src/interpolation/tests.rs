//! Plays the driver against known polynomials.

use super::{BlackBox, Interpolant, Settings, interpolate};
use crate::exact::field::Field;
use crate::exact::program::Recorder;
use crate::exact::scalars::Scalars;
use crate::exact::{Int, vector};
use crate::polynomial::Polynomial;
use crate::polynomial::recorded::MonomialValues;
use crate::run::Control;
use std::cell::Cell;
use std::collections::BTreeMap;

type Part = BTreeMap<Vec<u32>, Int>;

fn random_part(rng: &mut fastrand::Rng, degrees: &[u32], terms: usize, digits: u32) -> Part {
    let mut term = |_| {
        let exponents = degrees.iter().map(|&degree| rng.u32(..=degree)).collect();
        (exponents, Int::from(rng.i64(1..50) * [1, -1][rng.usize(..2)]).pow(rng.u32(..=digits) | 1))
    };
    (0..terms).map(&mut term).collect()
}

/// With `hides_scale`, the ratios have a factor that varies.
fn black_box(parts: &[Part], degrees: &[u32], hides_scale: bool) -> BlackBox {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut recorder = Recorder::new(Field::random_prime(50, &mut rng));
    let point = recorder.random_inputs(degrees.len(), &mut rng);
    let mut monomials = MonomialValues::new(&point);
    let mut value = |part: &Part| {
        let term = |(exponents, number): (&Vec<u32>, &Int)| {
            (exponents.iter().map(|&e| i64::from(e)).enumerate().collect(), number.clone())
        };
        monomials.polynomial(&mut recorder, &Polynomial::from_iter(part.iter().map(term)))
    };
    let values = Vec::from_iter(parts.iter().map(&mut value));
    let factor = recorder.reciprocal(values[0]).unwrap();
    let ratios = Vec::from_iter(values.iter().map(|&value| recorder.product(value, factor)));
    BlackBox {
        degrees: degrees.to_vec(),
        values: recorder.recording(&values),
        ratios: hides_scale.then(|| recorder.recording(&ratios)),
    }
}

/// Returns the number of attempts that failed.
fn recover(parts: &[Part], degrees: &[u32], hides_scale: bool, settings: Settings) -> u64 {
    let black_box = black_box(parts, degrees, hides_scale);
    let content = if hides_scale { vector::content(parts.iter().flat_map(Part::values)) } else { Int::ONE };
    let check = |Interpolant { support, coefficients }: Interpolant| {
        let is_right = |sign: i64| {
            let mut scaled = coefficients.iter().map(|coefficient| coefficient * &content * Int::from(sign));
            support
                .iter()
                .map(|own| own.iter().map(<[u32]>::to_vec).zip(scaled.by_ref()).collect::<Part>())
                .eq(parts.iter().cloned())
        };
        Ok((is_right(1) || hides_scale && is_right(-1)).then_some(()))
    };
    let succeeds =
        |&seed: &u64| interpolate(&black_box, seed, &check, settings, &Control::default()).unwrap().is_some();
    (0..settings.attempts).find(succeeds).expect("no attempt gave the polynomials")
}

#[test]
fn random_polynomials_come_back_at_the_first_attempt() {
    let mut rng = fastrand::Rng::with_seed(1);
    let shapes: [(&[u32], usize); 5] =
        [(&[], 1), (&[500], 300), (&[9, 9, 9], 600), (&[1_000_000; 5], 150), (&[1; 45], 100)];
    for ((degrees, terms), hides_scale) in shapes.into_iter().flat_map(|shape| [(shape, false), (shape, true)]) {
        let parts = [terms / 3 + 1, terms, 2].map(|terms| random_part(&mut rng, degrees, terms, 20));
        assert_eq!(recover(&parts, degrees, hides_scale, Settings::default()), 0, "{degrees:?}");
    }
}

#[test]
fn small_primes_are_often_unlucky_and_only_cost_attempts() {
    let (mut rng, mut failures) = (fastrand::Rng::with_seed(2), 0);
    for round in 0..40 {
        let degrees = [&[7, 7, 7][..], &[30, 30, 30]][round / 2 % 2];
        let parts = [9, 60].map(|terms| random_part(&mut rng, degrees, terms, 8));
        failures += recover(&parts, degrees, round % 2 == 0, Settings::shrunk());
    }
    assert!(failures > 0);
}

#[test]
fn a_coefficient_that_the_first_primes_divide_is_found_all_the_same() {
    let settings = Settings::default();
    let product = |twos: u32, count: usize| -> Int {
        Field::with_roots_of_unity(48, twos).take(count).map(|field| Int::from(field.prime())).product()
    };
    let part = Part::from([(vec![0], product(settings.code_bits, 2)), (vec![1], product(1, 3)), (vec![5], Int::ONE)]);
    for hides_scale in [false, true] {
        assert!(recover(std::slice::from_ref(&part), &[5], hides_scale, settings) > 0);
    }
}

#[test]
fn an_answer_that_fails_its_check_is_never_given() {
    let part = random_part(&mut fastrand::Rng::with_seed(3), &[4, 4], 10, 3);
    let checks = Cell::new(0);
    let refuse = |_: Interpolant| {
        checks.set(checks.get() + 1);
        Ok(None::<()>)
    };
    let outcome =
        interpolate(&black_box(&[part], &[4, 4], false), 0, &refuse, Settings::default(), &Control::default());
    assert_eq!((outcome.unwrap(), checks.get()), (None, 2));
}
