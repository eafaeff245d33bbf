//! The equation of a plane curve, as a root of a modular resultant.
//!
//! Over a value of x, the resultant is the characteristic polynomial of y on the parameters with that value, times a
//! leading coefficient. Power sums give it, and dividing them by the degree of the map takes the root.

use super::curve::{Curve, Quotient};
use super::{Image, Parameterization};
use crate::error::{Error, Result};
use crate::exact::field::Field;
use crate::exact::lift::Residues;
use crate::polynomial::{Expansion, modular};
use crate::run::{Control, Limit, Topic};
use std::iter::zip;

pub(super) fn equation(map: &Parameterization, curve: &Curve, control: &Control) -> Result<Expansion> {
    let support = curve.polygon.lattice_points(Limit::Terms, control)?;
    // The work is cubic in the degree of the coordinate that is fixed.
    let fixed = usize::from(curve.coordinates[1].degree() < curve.coordinates[0].degree());
    let (x, y) = (&curve.coordinates[fixed], &curve.coordinates[1 - fixed]);
    let image = |field: Field| {
        let Some((matrix, values)) = values_on_lines(field, x, y, curve.map_degree, control)? else {
            return Ok(Image::UnluckyPrime);
        };
        let at = |exponents: &Vec<_>, axis: usize| crate::exact::Int::saturating_usize(&exponents[axis]);
        let coefficients: Vec<u64> =
            support.iter().map(|e| field.dot(&matrix[at(e, fixed)], &values[at(e, 1 - fixed)])).collect();
        Ok(if coefficients.last() == Some(&0) {
            Image::UnluckyPrime
        } else {
            Image::Coefficients(modular::monic(field, &coefficients))
        })
    };
    let image = |field: Field| Image::remembered(Topic::Curve, field, 0, &support, control, &|| image(field));
    let equation = map.lift(&support, Residues::new(support.len()), &mut Field::wide(), &image, control)?;
    equation.ok_or_else(|| Error::input("the curve's equation does not lie on its polygon"))
}

type Matrix = Vec<Vec<u64>>;

/// The interpolation matrix of some values of x, and for each power of y its coefficient at those values.
fn values_on_lines(
    field: Field,
    x: &Quotient,
    y: &Quotient,
    multiplicity: usize,
    control: &Control,
) -> Result<Option<(Matrix, Matrix)>> {
    let [x_above, x_below, y_above, y_below] =
        [&x.above, &x.below, &y.above, &y.below].map(|a| modular::reduced(field, a));
    let (height, needed) = (x.degree() / multiplicity, y.degree() / multiplicity + 1);
    let (mut nodes, mut leads, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    // For a good prime, a value fails only if it is that of x at infinity or at a pole of y.
    for node in 0..2 * y.degree() as u64 + 3 {
        control.proceed()?;
        let fibre = modular::less(field, &x_above, node, &x_below);
        let modulus = modular::monic(field, &fibre);
        if nodes.len() <= y.degree()
            && let Some(&lead) = fibre.get(x.degree())
            && let Some((norm, inverse)) = modular::norm_and_inverse(field, &y_below, &modulus)
        {
            nodes.push(node);
            leads.push(field.mul(norm, field.pow(lead, y.degree() as u64)));
            if lines.len() < needed {
                let element = modular::divide(field, modular::product(field, &y_above, &inverse), &modulus).1;
                lines.push(modular::from_power_sums(
                    field,
                    &traces(field, element, &modulus, height),
                    multiplicity as u64,
                ));
            }
        }
    }
    if nodes.len() <= y.degree() {
        return Ok(None);
    }
    let mut matrix = modular::interpolation_matrix(field, &nodes);
    if multiplicity > 1 {
        let power = modular::monic(field, &modular::trimmed(matrix.iter().map(|row| field.dot(row, &leads)).collect()));
        let sums = modular::power_sums(field, &power, (power.len() - 1) / multiplicity + 1);
        let root = modular::from_power_sums(field, &sums, multiplicity as u64);
        leads = nodes.iter().map(|&node| modular::value(field, &root, node)).collect();
        matrix = modular::interpolation_matrix(field, &nodes[..needed]);
    }
    let values =
        (0..=height).map(|power| lines.iter().zip(&leads).map(|(line, &lead)| field.mul(line[power], lead)).collect());
    Ok(Some((matrix, values.collect())))
}

/// The traces of the powers 0 to `highest` of an element modulo a monic polynomial, by baby and giant steps (Shoup).
fn traces(field: Field, element: Vec<u64>, modulus: &[u64], highest: usize) -> Vec<u64> {
    let degree = modulus.len() - 1;
    // The rows are end to end, and row k is tᵏ times the element. Applied to a linear form, the matrix multiplies the
    // form's argument by it.
    let multiplier = |mut rows: Vec<u64>| {
        rows.resize(degree * degree, 0);
        for k in 1..degree {
            let (last, next) = rows[(k - 1) * degree..][..2 * degree].split_at_mut(degree);
            let (top, mut lower) = (field.neg(last[degree - 1]), 0);
            for j in 0..degree {
                (next[j], lower) = (field.mul_add(top, modulus[j], lower), last[j]);
            }
        }
        rows
    };
    let apply =
        |matrix: &[u64], to: &[u64]| Some(Vec::from_iter(matrix.chunks(degree.max(1)).map(|row| field.dot(row, to))));
    let by_element = multiplier(element);
    let mut transposed = by_element.clone();
    for (k, row) in by_element.chunks(degree.max(1)).enumerate() {
        zip(0.., row).for_each(|(j, &entry)| transposed[j * degree + k] = entry);
    }
    let stride = highest.isqrt() + 1;
    let mut babies: Matrix =
        std::iter::successors(Some(vec![1]), |power| apply(&transposed, power)).take(stride + 1).collect();
    let by_giant = multiplier(babies.remove(stride));
    let forms = std::iter::successors(Some(modular::power_sums(field, modulus, degree)), |form| apply(&by_giant, form));
    forms.flat_map(|form| babies.iter().map(move |baby| field.dot(&form, baby))).take(highest + 1).collect()
}
