//! The polytopes of one set of points: the secondary polytope, and that of the discriminant.

mod discriminant;
mod faces;
mod polytope;

pub(crate) use discriminant::plan as discriminant_plan;
pub(crate) use faces::{Summand, summands};
pub(crate) use polytope::plan;
