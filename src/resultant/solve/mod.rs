//! The isolated complex roots of a system. Exact arithmetic says how many there are, and each is enclosed.
//!
//! - `numeric` finds and encloses simple roots in double precision.
//! - `modular` counts the roots, and turns those that are left into roots of polynomials in one variable.
//! - `isolation` encloses the roots of such a polynomial, at whatever precision they need.

mod extended;
mod isolation;
mod modular;
mod numeric;
mod roots;
mod solutions;
mod system;
mod tuning;

pub(crate) use roots::solve;

#[cfg(test)]
mod tests;
