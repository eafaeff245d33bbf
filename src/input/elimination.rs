//! Any input as a problem of elimination.

use super::Input;
use crate::elimination::Problem;
use crate::error::{Error, Result};
use crate::polynomial::{Monomial, Polynomial};
use crate::resultant::Equations;

/// The product with the least monomial that leaves no negative exponent.
pub(crate) fn without_negative_exponents(polynomial: &Polynomial) -> Polynomial {
    let mut lowest = std::collections::BTreeMap::new();
    for (name, exponent) in polynomial.terms().flat_map(|(monomial, _)| monomial.powers()) {
        let own = lowest.entry(name).or_insert(0);
        *own = exponent.min(*own);
    }
    let shift = Monomial::from_iter(lowest).inverse();
    polynomial.terms().map(|(monomial, number)| (monomial.times(&shift), number.clone())).collect()
}

fn name_as_polynomial(name: usize) -> Polynomial {
    Polynomial::term(Monomial::name(name), 1.into())
}

/// The polynomials again, with the variables numbered before the kept names.
fn polynomials(equations: &Equations) -> Result<Vec<Polynomial>> {
    let too_large = || Error::input("an exponent is too large to eliminate with");
    let first_kept = equations.variables.len();
    let mut polynomials = Vec::new();
    for (points, coefficients) in equations.supports.sets.iter().zip(&equations.coefficients) {
        let mut terms = Vec::new();
        for (point, coefficient) in points.iter().zip(coefficients) {
            let exponents = point.iter().map(|exponent| exponent.small().filter(|&own| i32::try_from(own).is_ok()));
            let exponents: Vec<i64> = exponents.collect::<Option<_>>().ok_or_else(too_large)?;
            for (monomial, number) in coefficient.terms() {
                let of_kept = monomial.powers().map(|(name, exponent)| (first_kept + name, exponent));
                terms.push((exponents.iter().copied().enumerate().chain(of_kept).collect(), number.clone()));
            }
        }
        polynomials.push(Polynomial::from_iter(terms));
    }
    Ok(polynomials)
}

/// A name with a negative exponent is a denominator. `on_torus` says that no variable vanishes either.
fn from_equations(equations: &Equations, on_torus: bool) -> Result<Problem> {
    let polynomials = polynomials(equations)?;
    let powers = polynomials.iter().flat_map(Polynomial::terms).flat_map(|(monomial, _)| monomial.powers());
    let mut nonzero: std::collections::BTreeSet<usize> =
        powers.filter(|&(_, exponent)| exponent < 0).map(|(name, _)| name).collect();
    if on_torus {
        nonzero.extend(0..equations.variables.len());
    }
    Ok(Problem {
        eliminated: equations.variables.len(),
        kept: equations.kept.clone(),
        equations: polynomials.iter().map(without_negative_exponents).collect(),
        nonzero: nonzero.into_iter().map(name_as_polynomial).collect(),
    })
}

impl Input {
    /// The equations, with their denominators cleared, and with a new name for each root, sine and cosine.
    pub fn elimination_problem(&self) -> Result<Problem> {
        self.check_field()?;
        let problem = match self {
            Self::Relations { problem, .. } => problem.clone(),
            Self::Formulas { problem: Some(problem), .. } => Problem::clone(problem),
            Self::Formulas { map: Some(map), .. } if map.parameters == 0 => {
                return Err(Error::input("the parameterization has no parameter to eliminate"));
            }
            Self::Formulas { equations, map: Some(map), .. } => {
                // Built from data, a parameterization has no constants, so its parameters are the variables.
                let mut problem = from_equations(equations, false)?;
                for denominator in map.coordinates.iter().map(|coordinate| &coordinate.denominator) {
                    if denominator.as_constant().is_none() && !problem.nonzero.contains(denominator) {
                        problem.nonzero.push(denominator.clone());
                    }
                }
                problem
            }
            Self::Formulas { equations, .. } => from_equations(equations, false)?,
            _ => from_equations(&Equations::generic(self.supports()?), true)?,
        };
        if problem.eliminated == 0 {
            Err(Error::input("no name is to be eliminated: add a line such as `eliminate x, y`, or give --eliminate"))
        } else if problem.kept.is_empty() {
            Err(Error::input(
                "no name is kept, so there is nothing to give a condition on: eliminate only some of the names, \
                 or find the roots with `solve`",
            ))
        } else {
            Ok(problem)
        }
    }
}
