//! What Gröbner bases modulo random primes say of a system's isolated roots.

mod ideal;
mod image;
mod isolated;
mod linear;
mod quotient;
mod representation;
mod staircase;
mod traces;

pub(super) use ideal::Ideal;
pub(super) use representation::Representation;
