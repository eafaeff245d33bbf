//! The discriminant of points with one or two relations, by Horn's parameterization (Kapranov).
//!
//! A polynomial is singular at (1, …, 1) just if its coefficients are a relation of the points. The monomials whose
//! exponents are relations do not change when the torus moves that point. So on the discriminant they are constant if
//! there is one relation, and run through a rational curve if there are two, however large the points are.

use crate::error::Result;
use crate::exact::Int;
use crate::exact::lattice::Lattice;
use crate::exact::vector::{self, Vector};
use crate::implicit::{Coordinate, Parameterization};
use crate::polynomial::{Monomial, Polynomial};
use crate::run::{Control, Limit};

/// A basis of the integer relations between homogeneous points.
pub(super) fn relations(points: &[Vector]) -> Vec<Vector> {
    let coordinates = (0..points[0].len()).map(|axis| points.iter().map(|point| point[axis].clone()).collect());
    Lattice::spanned_by(coordinates, points.len()).orthogonal().basis().to_vec()
}

/// The shortest basis of the same lattice (Lagrange), which gives the curve of the least degree.
fn shortened([mut a, mut b]: [Vector; 2]) -> [Vector; 2] {
    loop {
        let length = vector::dot(&a, &a);
        let nearest = (vector::dot(&a, &b) * Int::from(2) + &length).div_floor(&(&length * Int::from(2)));
        vector::add_multiple(&mut b, &-nearest, &a);
        if vector::dot(&b, &b) >= length {
            return [a, b];
        }
        std::mem::swap(&mut a, &mut b);
    }
}

/// The product of the factors to the powers of a relation.
fn monomial_of(relation: &[Int], factors: &[Polynomial], control: &Control) -> Result<Coordinate> {
    let degree: Int = relation.iter().filter(|power| power.is_positive()).sum();
    let bits: Int =
        relation.iter().zip(factors).map(|(power, factor)| power.abs() * Int::from(factor.norm().bits())).sum();
    control.limits.check(Limit::Degree, degree.saturating_usize(), "the degree of a relation of the points")?;
    control.limits.check(Limit::Digits, bits.saturating_usize() / 20 * 3, "the length of a coefficient")?;
    let mut sides = [Int::ONE, Int::ONE].map(Polynomial::constant);
    for (power, factor) in relation.iter().zip(factors) {
        let side = &mut sides[usize::from(power.is_negative())];
        for _ in 0..power.abs().saturating_usize() {
            control.proceed()?;
            *side = side.times(factor);
        }
    }
    let [numerator, denominator] = sides;
    Ok(Coordinate { numerator, scale: Int::ONE, denominator })
}

/// The terms of a discriminant that is not 1, with an exponent for each point. None if there are more than two relations.
pub(super) fn terms(relations: &[Vector], control: &Control) -> Result<Option<Vec<(Vector, Int)>>> {
    let (exponents, coefficients): (Vec<Vector>, Vector) = match relations {
        [relation] => {
            let value =
                monomial_of(relation, &Vec::from_iter(relation.iter().cloned().map(Polynomial::constant)), control)?;
            let [above, below] =
                [value.numerator, value.denominator].map(|side| side.as_constant().unwrap_or_default());
            (vec![relation.clone(), vector::zeros(relation.len())], vector::primitive(vec![below, -above]))
        }
        [first, second] => {
            let basis = shortened([first.clone(), second.clone()]);
            let line = |(a, b): (&Int, &Int)| {
                [(Monomial::default(), a.clone()), (Monomial::name(0), b.clone())].into_iter().collect()
            };
            let factors = Vec::from_iter(basis[0].iter().zip(&basis[1]).map(line));
            let coordinates =
                basis.iter().map(|relation| monomial_of(relation, &factors, control)).collect::<Result<_>>()?;
            let curve =
                Parameterization { parameters: 1, names: vec![String::new(); 2], coordinates, is_bezier: false };
            let equation = curve.equation(control)?;
            let terms = equation.terms.unpacked();
            terms.map(|term| (vector::combination(&term.exponents, &basis, first.len()), term.numerator)).unzip()
        }
        _ => return Ok(None),
    };
    let (corner, _) = vector::bounding_box(&exponents);
    Ok(Some(exponents.iter().map(|own| vector::subtract(own, &corner)).zip(coefficients).collect()))
}
