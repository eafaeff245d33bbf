//! Gröbner bases modulo a prime by Faugère's F4, with Traverso's trace, which repeats the work for other coefficients.

mod basis;
mod echelon;
mod matrix;
mod monomials;
mod pairs;
mod trace;

pub(crate) use basis::{Effort, Groebner, Terms};
pub(crate) use monomials::{Exponents, MonomialId};
pub(crate) use trace::{PolynomialId, Replay};

#[cfg(test)]
mod tests;
