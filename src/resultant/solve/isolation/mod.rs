//! The roots of square-free polynomials in one variable, and rational functions of them, to any precision.

mod aberth;
mod class;
mod float;
mod horner;
mod refinement;
mod secular;
mod weierstrass;

pub(super) use aberth::rough_roots;
pub(super) use class::Class;
pub(super) use refinement::solutions;
