//! Polynomials: sparse ones in many names, their quotients, and dense ones in one variable.

pub(crate) mod expansion;
pub(crate) mod f4;
mod fraction;
pub(crate) mod modular;
pub(crate) mod recorded;
pub(crate) mod recurrence;
mod sparse;
pub(crate) mod transform;
pub(crate) mod univariate;
pub(crate) mod vandermonde;

pub(crate) use expansion::{Expansion, Term};
pub(crate) use fraction::{Arithmetic, Fraction};
pub(crate) use sparse::{Monomial, Polynomial};
