//! A polynomial as a user hands it in or gets it back, packed so that it may have millions of terms.

mod exponents;
mod sum;
mod terms;

pub(crate) use exponents::Row;
pub(crate) use sum::{Expansion, ExpansionBuilder};
pub(crate) use terms::{Term, Terms};
