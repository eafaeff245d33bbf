//! Systems that are built from their roots, and the two methods against each other.

use super::numeric::Search;
use super::roots::{solve, solve_with};
use super::solutions::Root;
use super::system::System;
use super::tuning::Tuning;
use crate::exact::Int;
use crate::mixed::mixed_volume;
use crate::polynomial::{Monomial, Polynomial};
use crate::resultant::{Equations, Scaled};
use crate::run::Control;
use num_complex::Complex64;

fn sum(parts: &[&Polynomial]) -> Polynomial {
    parts.iter().flat_map(|part| part.terms()).map(|(monomial, c)| (monomial.clone(), c.clone())).collect()
}

fn equations(polynomials: Vec<Polynomial>) -> Equations {
    equations_in(polynomials.len(), polynomials)
}

fn equations_in(unknowns: usize, polynomials: Vec<Polynomial>) -> Equations {
    let names = (0..unknowns).map(|name| format!("x{name}")).collect();
    let scaled = Vec::from_iter(polynomials.into_iter().map(|numerator| Scaled { numerator, scale: Int::ONE }));
    Equations::new(names, Vec::new(), &scaled)
}

/// A polynomial in `form` with its roots: zero, huge, tiny, clustered, complex and multiple ones.
fn planted(form: &Polynomial, factors: usize, rng: &mut fastrand::Rng) -> (Polynomial, Vec<(Complex64, usize)>) {
    let ten = |power: u32| Int::from(10).pow(power);
    let (centre, unit) = match rng.u8(..4) {
        0 => (ten(rng.u32(2..13)), Int::ONE),
        1 => (Int::ZERO, ten(rng.u32(1..40))),
        2 => (ten(12), ten(12)),
        _ => (Int::ZERO, Int::ONE),
    };
    let (mut product, mut roots) = (Polynomial::constant(Int::ONE), Vec::new());
    for k in 0..factors {
        let (re, im) = (&centre + Int::from(k), Int::from(rng.i32(-3..3).max(0)));
        let linear = sum(&[&form.clone().scaled(&unit), &Polynomial::constant(-&re)]);
        let factor =
            if im.is_zero() { linear } else { sum(&[&linear.times(&linear), &Polynomial::constant(&im * &im)]) };
        let (times, root) = (rng.usize(..6).max(3) - 2, Complex64::new(re.ratio_to_f64(&unit), im.ratio_to_f64(&unit)));
        (0..times).for_each(|_| product = product.times(&factor));
        roots.extend([(root, times), (root.conj(), times)].into_iter().take(1 + usize::from(!im.is_zero())));
    }
    (product, roots)
}

fn assert_same(found: &[Root], expected: &[(Vec<Complex64>, usize)]) {
    assert_eq!(found.len(), expected.len());
    for (point, times) in expected {
        let is_it = |root: &&Root| root.coordinates.iter().zip(point).all(|(z, w)| (z - w).norm() <= 1e-15 * w.norm());
        assert_eq!(Vec::from_iter(found.iter().filter(is_it).map(|root| root.multiplicity)), [*times], "{point:?}");
    }
}

#[test]
fn systems_that_are_built_from_their_roots_give_them_back() {
    let (mut rng, control) = (fastrand::Rng::with_seed(16), Control::default());
    let [x, y] = [0, 1].map(|name| Polynomial::term(Monomial::name(name), Int::ONE));
    for round in 0..60 {
        let (f, xs) = planted(&x, if round % 2 == 0 { 8 } else { 2 }, &mut rng);
        let (g, ys) = planted(&y, 2, &mut rng);
        let pairs = xs.iter().flat_map(|&(a, m)| ys.iter().map(move |&(b, n)| (vec![a, b], m * n))).collect();
        // Adding a multiple of one polynomial to the other keeps the roots, and a common factor adds a line.
        let mixed = vec![sum(&[&f, &g.times(&x)]), g];
        let line = sum(&[&x.clone().scaled(&7.into()), &y.clone().scaled(&91.into()), &Polynomial::constant(3.into())]);
        let (system, expected): (_, Vec<_>) = match round % 10 {
            1 => (mixed.iter().map(|own| own.times(&line)).collect(), pairs),
            _ if round % 2 == 1 => (mixed, pairs),
            _ => (vec![f], xs.into_iter().map(|(root, times)| (vec![root], times)).collect()),
        };
        // Every third round takes the path of numbers that doubles cannot hold.
        let tuning = Tuning { most_plain_exponent: if round % 3 == 0 { 0.0 } else { 450.0 }, ..Tuning::default() };
        let found = solve_with(&equations(system), &tuning, &control).unwrap();
        assert_same(&found.roots, &expected);
        assert_eq!((found.doubt, found.is_infinite), (None, round % 10 == 1));
    }
}

/// Four random terms in each polynomial, with coefficients of up to so many digits.
fn sparse_system(size: usize, digits: u32, rng: &mut fastrand::Rng) -> Equations {
    let mut term = |_| {
        let monomial: Monomial = (0..size).map(|name| (name, rng.i64(-2..7 - size as i64).max(0))).collect();
        let number = Int::from(rng.i32(1..50) * (2 * rng.i32(0..2) - 1));
        (monomial, number * Int::from(10).pow(rng.u32(0..=digits)))
    };
    equations((0..size).map(|_| (0..4).map(&mut term).collect()).collect())
}

fn listed(roots: Vec<Root>) -> Vec<(Vec<Complex64>, usize)> {
    roots.into_iter().map(|root| (root.coordinates, root.multiplicity)).collect()
}

#[test]
fn tracking_paths_and_exact_arithmetic_agree_on_sparse_systems() {
    let (mut rng, control, mut compared) = (fastrand::Rng::with_seed(17), Control::default(), 0);
    let exactly = Tuning { attempts: 0, ..Tuning::default() };
    for round in 0..60 {
        let system = sparse_system(2 + round % 3, 0, &mut rng);
        match (solve(&system, &control), solve_with(&system, &exactly, &control)) {
            (Ok(tracked), Ok(exact)) => {
                assert_eq!((tracked.is_infinite, tracked.doubt), (exact.is_infinite, None));
                assert_same(&tracked.roots, &listed(exact.roots));
                compared += 1;
            }
            (tracked, exact) => assert!(tracked.is_err() && exact.is_err()),
        }
    }
    assert!(compared > 40, "{compared}");
}

#[test]
fn both_homotopies_reach_bezouts_number_and_the_polyhedral_one_at_any_sizes() {
    let (mut rng, control) = (fastrand::Rng::with_seed(18), Control::default());
    for (most_paths_per_root, digits) in [(1, 0), (0, 0), (0, 30), (0, 100)] {
        let mut dense = || {
            let points = (0..5).flat_map(|i| (0..5 - i).map(move |j| Monomial::from_iter([(0, i), (1, j)])));
            let mut number = || Int::from(rng.i32(1..999)) * Int::from(10).pow(rng.u32(0..=digits));
            Polynomial::from_iter(points.map(|monomial| (monomial, number())))
        };
        let system = System::new(&equations(vec![dense(), dense()]), &control).unwrap();
        let bound = mixed_volume(&system.supports(), &control).unwrap().saturating_usize();
        let tuning = Tuning { most_paths_per_root, attempts: 1, ..Tuning::default() };
        let mut search = Search::new(&system, bound, &tuning);
        search.track_paths(&control).unwrap();
        assert_eq!(search.count(), 16, "{digits} digits");
    }
}

#[test]
fn double_precision_encloses_all_roots_of_a_high_degree() {
    let term = |power: i64, number: i32| (Monomial::from_iter([(0, power)]), Int::from(number));
    let trinomial = Polynomial::from_iter([term(300, 1), term(1, -1), term(0, -1)]);
    let (control, tuning) = (Control::default(), Tuning::default());
    let system = System::new(&equations(vec![trinomial]), &control).unwrap();
    let mut search = Search::new(&system, 300, &tuning);
    search.guess_in_one_variable(&control).unwrap();
    assert_eq!(search.count(), 300);
}

/// The product of the ideals of points and of a curve or surface has more generators than unknowns. A point that lies
/// on the other component is embedded, and no isolated root.
#[test]
fn isolated_roots_are_told_from_points_on_curves_and_surfaces() {
    let (mut rng, control) = (fastrand::Rng::with_seed(19), Control::default());
    let shifted = |name: usize, by: i32| {
        sum(&[&Polynomial::term(Monomial::name(name), Int::ONE), &Polynomial::constant((-by).into())])
    };
    let [x, y, z] = [0, 1, 2].map(|name| shifted(name, 0));
    let paraboloid = sum(&[&x.times(&y), &z.clone().scaled(&(-1).into())]);
    let diagonal = sum(&[&x, &y.clone().scaled(&(-1).into())]);
    for round in 0..12 {
        let [a, b] = [(); 2].map(|()| rng.i32(-2..3));
        let points = [
            shifted(0, a).times(&shifted(0, a)).times(&shifted(0, a + 1)),
            shifted(1, a).times(&shifted(1, a - 1)),
            shifted(2, a * a).times(&shifted(2, a * a + 1 + b * b)),
        ];
        let is_curve = round % 2 == 0;
        let component = if is_curve { vec![&paraboloid, &diagonal] } else { vec![&paraboloid] };
        let product = component.iter().flat_map(|own| points.iter().map(|other| own.times(other)));
        let mut expected = Vec::new();
        for (x, times) in [(a, 2), (a + 1, 1)] {
            for (y, z) in [a, a - 1].into_iter().flat_map(|y| [(y, a * a), (y, a * a + 1 + b * b)]) {
                if x * y != z || is_curve && x != y {
                    expected.push(([x, y, z].map(|own| f64::from(own).into()).to_vec(), times));
                }
            }
        }
        let found = solve(&equations_in(3, product.collect()), &control).unwrap();
        assert!(found.is_infinite);
        assert_same(&found.roots, &expected);
    }
}
