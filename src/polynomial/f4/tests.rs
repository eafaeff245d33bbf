//! Plays F4 against Buchberger's criterion, and its replay against F4 itself.

use super::{Exponents, Groebner, Replay, Terms};
use crate::exact::field::Field;
use crate::run::Control;
use std::collections::BTreeMap;

/// Sorts as the order of these blocks does, by its definition.
fn rank(blocks: &[usize], exponents: &[u32]) -> Vec<i64> {
    let (mut rank, mut rest) = (Vec::new(), exponents);
    for &size in blocks {
        let (block, later) = rest.split_at(size);
        rank.push(block.iter().map(|&power| i64::from(power)).sum());
        rank.extend(block.iter().rev().map(|&power| -i64::from(power)));
        rest = later;
    }
    rank
}

/// Whether the sum of these multiples reduces to zero by plain division.
fn vanishes(field: Field, blocks: &[usize], basis: &[Terms], multiples: &[(&Terms, Exponents, u64)]) -> bool {
    let mut sum: BTreeMap<Vec<i64>, (Exponents, u64)> = BTreeMap::new();
    let add = |sum: &mut BTreeMap<_, (Exponents, u64)>, terms: &[(Exponents, u64)], shift: &[u32], factor: u64| {
        for (exponents, coefficient) in terms {
            let product = Vec::from_iter(exponents.iter().zip(shift).map(|(a, b)| a + b));
            let entry = sum.entry(rank(blocks, &product)).or_insert((product, 0));
            entry.1 = field.mul_add(factor, *coefficient, entry.1);
        }
    };
    for (terms, shift, factor) in multiples {
        add(&mut sum, terms, shift, *factor);
    }
    while let Some((_, (lead, coefficient))) = sum.pop_last() {
        match basis.iter().find(|terms| terms[0].0.iter().zip(&lead).all(|(a, b)| a <= b)) {
            _ if coefficient == 0 => {}
            Some(terms) => {
                let shift = Vec::from_iter(lead.iter().zip(&terms[0].0).map(|(a, b)| a - b));
                add(&mut sum, &terms[1..], &shift, field.neg(coefficient));
            }
            None => return false,
        }
    }
    true
}

fn basis_of(groebner: &Groebner) -> Vec<Terms> {
    let terms = |polynomial| {
        let monomials = groebner.monomials(polynomial).iter().map(|&monomial| groebner.exponents(monomial));
        monomials.zip(groebner.coefficients(polynomial).iter().copied()).collect()
    };
    groebner.basis().into_iter().map(terms).collect()
}

fn random_system(field: Field, rng: &mut fastrand::Rng) -> Vec<Terms> {
    let polynomial = |rng: &mut fastrand::Rng| {
        let terms = (0..4).map(|_| (Vec::from_iter((0..3).map(|_| rng.u32(0..3))), field.random(rng)));
        Vec::from_iter(BTreeMap::from_iter(terms))
    };
    (0..rng.usize(2..4)).map(|_| polynomial(rng)).collect()
}

#[test]
fn the_basis_meets_buchbergers_criterion_and_holds_the_generators() {
    let mut rng = fastrand::Rng::with_seed(1);
    let field = Field::random_prime(48, &mut rng);
    for blocks in [&[3][..], &[1, 2]].into_iter().cycle().take(16) {
        let generators = random_system(field, &mut rng);
        let basis = basis_of(&Groebner::new(field, blocks, &generators, &Control::default()).unwrap());
        for generator in &generators {
            assert!(vanishes(field, blocks, &basis, &[(generator, vec![0; 3], 1)]));
        }
        for pair in basis.windows(2).chain(basis.windows(4)) {
            let (f, g) = (&pair[0], &pair[pair.len() - 1]);
            let shift = |a: &Terms, b: &Terms| a[0].0.iter().zip(&b[0].0).map(|(a, b)| b.saturating_sub(*a)).collect();
            assert!(vanishes(field, blocks, &basis, &[(f, shift(f, g), 1), (g, shift(g, f), field.neg(1))]));
        }
    }
}

#[test]
fn a_replay_on_other_coefficients_and_another_prime_gives_their_basis() {
    let (mut rng, control) = (fastrand::Rng::with_seed(2), Control::default());
    for _ in 0..20 {
        let (first, mut second) = (Field::random_prime(48, &mut rng), Field::random_prime(50, &mut rng));
        let mut generators = random_system(first, &mut rng);
        let learned = Groebner::new(first, &[3], &generators, &control).unwrap();
        generators.iter_mut().flatten().for_each(|term| term.1 = second.random(&mut rng));
        let expected = Groebner::new(second, &[3], &generators, &control).unwrap();
        let mut replay =
            Replay::new(generators.iter().map(|terms| terms.iter().map(|term| term.1).collect()).collect());
        assert!(learned.replay(&mut replay, &learned.basis(), &mut second, &control).unwrap());
        assert_eq!(learned.basis().len(), expected.basis().len());
        for (ours, theirs) in learned.basis().into_iter().zip(expected.basis()) {
            assert_eq!(replay.coefficients(ours), expected.coefficients(theirs));
        }
    }
}
