//! The greatest common divisor of the coefficients of a principal determinant.
//!
//! A prime divides them all if every polynomial of that characteristic is singular on some face. That happens only where
//! the derivatives are dependent on it, so where the prime divides the index of the face's lattice.

use crate::configuration::Supports;
use crate::error::Result;
use crate::exact::Int;
use crate::exact::lattice::Lattice;
use crate::exact::vector::{self, Vector};
use crate::interpolation::Settings;
use crate::polynomial::{Monomial, Polynomial};
use crate::polytope::Polytope;
use crate::resultant::{Equations, Form, substituted};
use crate::run::Control;
use indexmap::IndexSet;

/// Modulo 2, a random curve of this degree lies in a given hypersurface with a chance of a few in a hundred at most.
const CURVE_DEGREE: i64 = 5;
const CURVES: usize = 10;

/// Whether the points of some face fail to span its lattice.
pub(super) fn may_have_content(points: &[Vector], control: &Control) -> Result<bool> {
    let hull = Polytope::hull_of(points, control)?;
    let mut faces = IndexSet::from([Vec::from_iter(0..points.len())]);
    let mut next = 0;
    while let Some(face) = faces.get_index(next).cloned() {
        control.proceed()?;
        let own = Vec::from_iter(face.iter().map(|&member| points[member].clone()));
        if !Lattice::spanned_by(vector::differences(&own), points[0].len()).index().is_one() {
            return Ok(true);
        }
        for facet in hull.facets() {
            let members =
                Vec::from_iter(face.iter().copied().filter(|&member| facet.plane.excess(&points[member]).is_zero()));
            faces.extend(Some(members).filter(|members| members.len() > 1));
        }
        next += 1;
    }
    Ok(false)
}

/// That of a form in one coefficient for each point, as the common content of its restrictions to random curves.
pub(super) fn content(form: &Form, points: &[Vector], degree: Int, control: &Control) -> Result<Int> {
    let (mut rng, mut content) = (fastrand::Rng::with_seed(0), Int::ZERO);
    let degrees = [(0, degree)];
    for _ in 0..CURVES {
        let mut curve = |_| -> Polynomial {
            let number = |power: i64| if power == CURVE_DEGREE { 1 } else { rng.i64(-15..=15) };
            let powers = (0..=CURVE_DEGREE).map(|power| Monomial::from_iter([(0, power)]));
            powers.zip((0..=CURVE_DEGREE).map(number).map(Int::from)).collect()
        };
        let equations = Equations {
            variables: Vec::new(),
            kept: vec!["t".to_owned()],
            supports: Supports { dimension: points[0].len(), sets: vec![points.to_vec()] },
            coefficients: vec![points.iter().map(&mut curve).collect()],
            scales: vec![Int::ONE],
        };
        let restriction = substituted(form, &degrees, &equations, Settings::default(), control)?;
        content = content.gcd(&vector::content(restriction.terms.numerators()));
        if content.is_one() {
            break;
        }
    }
    Ok(content)
}
