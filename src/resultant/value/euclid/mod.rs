//! The resultant of two polynomials in one variable, by Euclid's algorithm.

mod integer;
mod lanes;
mod pair;
mod scalar;
mod subresultants;
mod vectorized;

pub(crate) use integer::integer_resultant;
pub(crate) use pair::Pair;
pub(crate) use scalar::resultant;
