//! The central path, played against the exact linear program and against cones that are thin by construction.

use super::central_path::{Outcome, follow};
use super::heights::{Solver, Thresholds, heights};
use super::real::FixedPoint;
use super::relation::{Relation, are_positive};
use super::{conflict, heights_near};
use crate::exact::Int;
use crate::exact::vector::Vector;
use twofloat::TwoFloat;

fn bend(points: [usize; 3], sign: i64) -> Relation {
    Relation::from_iter(points.into_iter().zip([sign, -2 * sign, sign].map(Int::from)))
}

/// A long convex sequence exists, unless it is also to be concave across a part of its length.
#[test]
fn many_points_get_heights_or_a_proof_that_there_are_none() {
    let mut relations = Vec::from_iter((0..299).map(|k| bend([k, k + 1, k + 2], 1)));
    let squares = Vector::from_iter((0..301usize).map(|k| Int::from(k.saturating_sub(100).pow(2))));
    for found in [heights(&relations, 301, &[0, 1], &|| true), heights_near(&squares, &relations, &[0, 1], &|| true)] {
        assert!(found.unwrap().windows(3).all(|own| &own[0] + &own[2] > &own[1] + &own[1]));
    }
    relations.push(bend([100, 130, 160], -1));
    assert_eq!(heights(&relations, 301, &[0, 1], &|| true), None);
}

#[test]
fn every_precision_agrees_with_the_exact_program() {
    let mut rng = fastrand::Rng::with_seed(1);
    let only_exact = Thresholds { simplex_points: 0, exact_points: usize::MAX, ..Thresholds::default() };
    let mut conflicts = 0;
    for _ in 0..40 {
        let mut relation = |_| {
            let points = rng.choose_multiple(0..7, 3);
            Relation::from_iter(points.into_iter().map(|point| (point, Int::from([-3, -1, 1, 2][rng.usize(..4)]))))
        };
        let relations = Vec::from_iter((0..12).map(&mut relation));
        let exists =
            Solver { count: 7, base: &[], goes_on: &|| true, thresholds: only_exact }.solve(&relations).is_some();
        conflicts += usize::from(!exists);
        for outcome in [
            follow::<f64>(&relations, 7, 53, &|| true),
            follow::<TwoFloat>(&relations, 7, 104, &|| true),
            follow::<FixedPoint>(&relations, 7, 128, &|| true),
        ] {
            match outcome.unwrap() {
                Outcome::Heights(heights) => assert!(exists && are_positive(&relations, &heights)),
                Outcome::Suspects(suspects) => assert!(!exists && conflict::is_proved(&suspects, &|| true)),
            }
        }
    }
    assert!((8..32).contains(&conflicts), "{conflicts}");
}

/// The relations say that h0 > 0 and (N + shift) h0 < N h1 < (N + 1) h0.
#[test]
fn a_thin_cone_is_told_from_an_empty_one() {
    for (digits, shift) in [3, 12, 30, 60].into_iter().flat_map(|digits| [0, 1, 2].map(|shift| (digits, shift))) {
        let large = Int::from(10).pow(digits);
        let relations = [
            Relation::from_iter([(0, Int::ONE)]),
            Relation::from_iter([(0, -(&large + Int::from(shift))), (1, large.clone())]),
            Relation::from_iter([(0, &large + Int::ONE), (1, -&large)]),
        ];
        let thresholds = Thresholds { simplex_points: 0, exact_points: 0, exact_relations: 0, ..Thresholds::default() };
        // With both points in the base, the exact program could only answer that there are no heights.
        let found = Solver { count: 2, base: &[0, 1], goes_on: &|| true, thresholds }.solve(&relations);
        assert_eq!(found.map(|heights| are_positive(&relations, &heights)), (shift == 0).then_some(true));
    }
}
