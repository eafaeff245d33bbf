//! The implicit equation of a parameterization, and its Newton polytope.

mod curve;
mod curve_equation;
mod equation;
mod lifting;
mod parameterization;
mod prediction;
mod problem;
mod relations;

pub(crate) use equation::{Newton, newton_polytope};
use lifting::{Image, without_monomial_factor};
pub(crate) use parameterization::{Coordinate, Parameterization};

#[cfg(test)]
mod tests;
