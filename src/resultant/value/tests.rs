//! Plays the methods against the definitions.

use super::euclid;
use crate::exact::field::Field;
use crate::exact::isa::Isa;
use crate::exact::lu;
use crate::run::Control;

#[test]
fn euclid_gives_sylvesters_determinant_also_where_coefficients_vanish() {
    let mut rng = fastrand::Rng::with_seed(7);
    for field in Field::narrow().take(1).chain(Field::smooth().take(1)) {
        for _ in 0..600 {
            let most = if rng.bool() { 3 } else { field.prime() };
            let pair = [0, 1].map(|_| Vec::from_iter((0..rng.usize(2..14)).map(|_| rng.u64(..most))));
            let shifts = |side: usize| {
                let row = |by: usize| Vec::from_iter((by..).zip(pair[side].iter().rev().copied()));
                Vec::from_iter((0..pair[1 - side].len() - 1).map(row))
            };
            let determinant = lu::determinant(field, &[shifts(0), shifts(1)].concat());
            for isa in Isa::available() {
                assert_eq!(
                    euclid::resultant(field, pair.clone(), isa, &Control::default()).unwrap(),
                    determinant,
                    "{pair:?}"
                );
            }
        }
    }
}
