//! The discriminant of one polynomial for its total degree d.
//!
//! As a form in n variables, it is the resultant of its n derivatives, over d to the power ((d − 1)ⁿ − (−1)ⁿ) / d. That is
//! Macaulay2's. In one variable it has SymPy's sign instead, for which it is a square where the roots are rational.

use crate::configuration::Supports;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::polynomial::{Expansion, Polynomial};
use crate::resultant::{Equations, resultant_of_forms};
use crate::run::{Control, Limit};

/// The exponents of the polynomial as a form, with one more variable unless it is one in several.
fn homogeneous_points(points: &[Vector], degree: &Int) -> Vec<Vector> {
    let missing = |point: &Vector| degree - point.iter().sum::<Int>();
    if points[0].len() > 1 && points.iter().all(|point| missing(point).is_zero()) {
        return points.to_vec();
    }
    points.iter().map(|point| [&point[..], &[missing(point)]].concat()).collect()
}

pub(crate) fn classical_discriminant(equations: &Equations, control: &Control) -> Result<Expansion> {
    let ([points], [coefficients]) = (&equations.supports.sets[..], &equations.coefficients[..]) else {
        let count = equations.supports.count();
        return Err(Error::input(format!(
            "the classical discriminant takes one polynomial, and the input has {count}; leave out --classical"
        )));
    };
    let degree = points.iter().map(|point| point.iter().sum::<Int>()).max().unwrap_or_default();
    if points.iter().flatten().any(Int::is_negative) {
        return Err(Error::input("the classical discriminant takes no negative exponents; leave out --classical"));
    } else if degree.is_zero() {
        return Err(Error::input("the polynomial is constant, so it has no classical discriminant"));
    }
    control.limits.check(Limit::Degree, degree.saturating_usize(), "the degree")?;
    let (points, lower) = (homogeneous_points(points, &degree), &degree - Int::ONE);
    let (variables, names) = (points[0].len(), equations.kept.clone());
    if degree.is_one() {
        return Ok(Expansion::new(names, [(vector::zeros(equations.kept.len()), Int::ONE)], Int::ONE));
    }

    let mut derivatives = Equations {
        supports: Supports { dimension: variables, sets: Vec::new() },
        coefficients: Vec::new(),
        scales: vec![equations.scales[0].clone(); variables],
        ..equations.clone()
    };
    for axis in 0..variables {
        let terms = points.iter().zip(coefficients).filter(|(point, _)| !point[axis].is_zero());
        let derived = |(point, coefficient): (&Vector, &Polynomial)| {
            (vector::subtract(point, &vector::unit(variables, axis)), coefficient.clone().scaled(&point[axis]))
        };
        let (set, own): (Vec<_>, Vec<_>) = terms.map(derived).unzip();
        if set.is_empty() {
            return Ok(Expansion::new(names, [], Int::ONE));
        }
        derivatives.supports.sets.push(set);
        derivatives.coefficients.push(own);
    }
    let mut discriminant = resultant_of_forms(&derivatives, control)?;
    let exponent = (lower.pow(variables as u32) - Int::from(-1).pow(variables as u32)) / &degree;
    discriminant.divide_exactly(&degree.pow(exponent.saturating_usize() as u32));
    if equations.supports.dimension == 1 && degree.saturating_usize() % 4 >= 2 {
        discriminant.negate();
    }
    Ok(discriminant)
}
