//! Discriminants as polynomials: that of a set of points, with or without coefficients put in, and the classical one.

mod classical;
mod content;
mod generic;
mod horn;
mod sparse;
mod substituted;

pub(crate) use classical::classical_discriminant;
pub(crate) use sparse::{discriminant_of_points, discriminant_of_system};

#[cfg(test)]
mod tests;
