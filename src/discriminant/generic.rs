//! The discriminant in one name for each point, as the eliminant of a polynomial and its derivatives on the torus.
//!
//! The singular pairs of a polynomial and a point form an irreducible variety, so the eliminant is irreducible.

use crate::elimination::{Problem, eliminant};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::lattice::Lattice;
use crate::exact::vector::{self, Vector};
use crate::interpolation::Settings;
use crate::polynomial::{Expansion, Monomial, Polynomial};
use crate::run::{Control, Limit};

fn moved_to_the_axes(points: &[Vector]) -> Vec<Vector> {
    let (corner, _) = vector::bounding_box(points);
    points.iter().map(|point| vector::subtract(point, &corner)).collect()
}

/// The sum of the total degrees of the terms, which is a measure of the work for a Gröbner basis.
fn size(points: &[Vector]) -> Int {
    moved_to_the_axes(points).iter().flatten().sum()
}

/// The points in the lattice that their differences span, in a basis that makes their exponents small.
fn exponents(points: &[Vector]) -> Vec<Vector> {
    let lattice = Lattice::spanned_by(vector::differences(points), points[0].len());
    let mut points =
        Vec::from_iter(points.iter().map(|point| lattice.coordinates(&vector::subtract(point, &points[0]))));
    let sheared = |points: &[Vector], target: usize, source: usize, factor: &Int| {
        let mut sheared = points.to_vec();
        sheared.iter_mut().for_each(|point| point[target] = &point[target] + factor * &point[source]);
        sheared
    };
    let axes = Vec::from_iter((0..lattice.rank()).flat_map(|a| (0..lattice.rank()).map(move |b| (a, b))));
    let mut is_improved = true;
    while std::mem::take(&mut is_improved) {
        for (&(target, source), sign) in axes.iter().flat_map(|pair| [(pair, 1), (pair, -1)]) {
            // On one axis, a factor of −2 mirrors it. On two, the factor doubles while that helps.
            let mut factor = Int::from(if target == source { -2 } else { sign });
            while size(&sheared(&points, target, source, &factor)) < size(&points) {
                points = sheared(&points, target, source, &factor);
                factor = if target == source { factor } else { factor * Int::from(2) };
                is_improved = true;
            }
        }
    }
    moved_to_the_axes(&points)
}

/// For homogeneous points whose discriminant is not 1. The coefficient of each is the name with its number in `owners`.
pub(super) fn generic_discriminant(
    points: &[Vector],
    owners: &[usize],
    names: Vec<String>,
    control: &Control,
) -> Result<Expansion> {
    let exponents = exponents(points);
    let variables = exponents[0].len();
    let mut terms = Vec::new();
    for (point, &owner) in exponents.iter().zip(owners) {
        let degree = point.iter().sum::<Int>();
        control.limits.check(Limit::Degree, degree.saturating_usize(), "the degree of a term")?;
        let powers = point.iter().map(Int::small).collect::<Option<Vec<_>>>();
        let powers = powers.ok_or_else(|| Error::internal("an exponent within the limit is past 64 bits"))?;
        terms.push((powers.into_iter().enumerate().chain([(variables + owner, 1)]).collect(), Int::ONE));
    }
    let polynomial = Polynomial::from_iter(terms);
    let mut equations = Vec::from_iter((0..variables).map(|name| polynomial.logarithmic_derivative(name)));
    equations.push(polynomial);
    let without_variables = |equation: Polynomial| {
        let least =
            |name: usize| (name, -equation.terms().map(|(monomial, _)| monomial.exponent(name)).min().unwrap_or(0));
        equation.times(&Polynomial::term((0..variables).map(least).collect(), Int::ONE))
    };
    let problem = Problem {
        eliminated: variables,
        kept: names,
        equations: equations.into_iter().map(without_variables).collect(),
        nonzero: (0..variables).map(|name| Polynomial::term(Monomial::name(name), Int::ONE)).collect(),
    };
    eliminant(&problem, Settings::default(), control)
}
