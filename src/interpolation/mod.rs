//! The one driver that turns a black box into a polynomial: its terms, its primes, the lifting and when to stop.

mod black_box;
mod discovery;
mod driver;
mod forecast;
mod grid;
mod image;
mod kronecker;
mod lifting;
mod monomials;
mod prony;
mod ranks;
mod sampler;
mod sampling;
mod settings;
mod subgroup;
mod support;
mod vandermonde;

pub(crate) use black_box::BlackBox;
pub(crate) use driver::{Interpolant, interpolate};
pub(crate) use lifting::Lifter;
pub(crate) use ranks::serve;
pub(crate) use settings::Settings;

#[cfg(test)]
mod tests;
