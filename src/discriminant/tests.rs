//! Plays the methods against each other, against the definition and against the polytope.

use super::{classical_discriminant, discriminant_of_points, discriminant_of_system};
use crate::configuration::{Points, Supports, Weights};
use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::tableau::Tableau;
use crate::exact::vector::{self, Vector};
use crate::interpolation::Settings;
use crate::polynomial::{Expansion, Polynomial, modular};
use crate::polytope::{Method, Polytope};
use crate::resultant::Equations;
use crate::run::Control;
use crate::secondary::discriminant_plan;
use std::collections::BTreeSet;

/// Small sets on a line, in the plane and in space, with their discriminants, unless those are 1.
fn random_discriminants(seed: u64) -> Vec<(Vec<Vector>, Expansion)> {
    let (mut rng, mut found) = (fastrand::Rng::with_seed(seed), Vec::new());
    for (dimension, count, side) in
        [(1, 4, 9), (1, 5, 7), (2, 4, 6), (2, 5, 4), (2, 6, 3), (2, 6, 4), (3, 7, 2)].repeat(2)
    {
        let mut points = BTreeSet::new();
        while points.len() < count {
            points.insert(Vector::from_iter((0..dimension).map(|_| Int::from(rng.i64(0..side)))));
        }
        let points = Vec::from_iter(points);
        let discriminant = discriminant_of_points(&Points::affine(&points), &Control::default()).unwrap();
        found.extend((discriminant.terms.len() > 1).then_some((points, discriminant)));
    }
    assert!(found.len() >= 6);
    found
}

/// A relation of the points is the coefficients of a polynomial that is singular at (1, …, 1), and the torus moves it.
#[test]
fn a_discriminant_vanishes_on_polynomials_with_a_singular_point() {
    let mut rng = fastrand::Rng::with_seed(1);
    let field = Field::fresh(&mut rng);
    for (points, discriminant) in random_discriminants(1) {
        let columns = Vec::from_iter(points.iter().map(|point| vector::homogenized(point)));
        let relations = Tableau::from_columns(&columns, columns[0].len()).reduced().kernel();
        let factors = Vector::from_iter(relations.iter().map(|_| Int::from(rng.i64(1..1 << 40))));
        let singular_point = Vec::from_iter(points[0].iter().map(|_| field.random(&mut rng)));
        let coefficient = |(number, point): (&Int, &Vector)| {
            field.div(field.residue(number), modular::monomial(field, point, &singular_point))
        };
        let mut coefficients = Vec::from_iter(
            vector::combination(&factors, &relations, points.len()).iter().zip(&points).map(coefficient),
        );
        assert_eq!(discriminant.value(field, &coefficients), 0, "{points:?}");
        coefficients[0] = field.random(&mut rng);
        assert_ne!(discriminant.value(field, &coefficients), 0, "{points:?}");
    }
}

#[test]
fn its_newton_polytope_is_the_predicted_one() {
    let control = Control::default();
    for (points, discriminant) in random_discriminants(2) {
        let every_point = Weights::keeping(&Vec::from_iter(0..points.len()), points.len());
        let plan = discriminant_plan(Points::affine(&points), every_point, &control).unwrap();
        let exponents = Vec::from_iter(discriminant.terms.unpacked().map(|term| term.exponents));
        let (predicted, actual) =
            (plan.compute(Method::Oracle, false, &control).unwrap(), Polytope::hull_of(&exponents, &control).unwrap());
        assert_eq!(predicted.vertices(), actual.vertices(), "{points:?}");
    }
}

/// Many of these sets have a face whose points miss its lattice, and a zero makes the formula divide by zero.
#[test]
fn with_numbers_put_in_it_has_the_value_of_the_generic_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (round, (points, discriminant)) in random_discriminants(3).into_iter().enumerate() {
        let numbers =
            Vector::from_iter((0..points.len()).map(|k| Int::from(if k == round { 0 } else { rng.i64(1..9) })));
        let mut equations = Equations::generic(&Supports { dimension: points[0].len(), sets: vec![points.clone()] });
        equations.kept.clear();
        equations.coefficients = vec![numbers.iter().cloned().map(Polynomial::constant).collect()];
        let value = discriminant_of_system(&equations, Settings::default(), &Control::default()).unwrap();
        let monomial = |exponents: Vector| {
            numbers
                .iter()
                .zip(exponents)
                .map(|(base, power)| base.pow(power.saturating_usize() as u32))
                .product::<Int>()
        };
        let expected: Int = discriminant.terms.unpacked().map(|term| monomial(term.exponents) * term.numerator).sum();
        assert_eq!(value.terms.numerators().iter().sum::<Int>(), expected.abs(), "{points:?} {numbers:?}");
    }
}

fn classical(text: &str) -> Vec<Int> {
    let input = crate::format::read(text.as_bytes(), &Default::default(), &Control::default()).unwrap();
    classical_discriminant(&input.equations().unwrap(), &Control::default()).unwrap().terms.numerators().to_vec()
}

#[test]
fn in_one_variable_the_classical_one_is_the_square_of_the_differences_of_the_roots() {
    let roots = [3i64, -1, 10, 4, -7, 0];
    for count in 2..=roots.len() {
        let factors = Vec::from_iter(roots[..count].iter().map(|root| format!("(x - ({root}))")));
        let differences = (0..count).flat_map(|i| (0..i).map(move |j| Int::from(roots[i] - roots[j])));
        let expected = (Int::from(5).pow(count as u32 - 1) * differences.product::<Int>()).pow(2);
        assert_eq!(classical(&format!("eliminate x \n 5*{}", factors.join("*"))), [expected]);
    }
}

#[test]
fn of_a_conic_it_is_half_the_determinant_of_its_hessian() {
    assert_eq!(classical("eliminate x, y \n 3*x^2 + 5*y^2 + 7 + x*y"), [Int::from((6 * 10 - 1) * 14 / 2)]);
    assert_eq!(classical("eliminate x, y, z \n x^2 + x*y + x*z"), []);
}
