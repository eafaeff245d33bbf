//! The sparse resultant: its polytope, its matrices, its value, and the roots that it finds.

mod equations;
mod essential;
pub(crate) mod matrix;
mod polytope;
mod solve;
mod value;

pub(crate) use equations::{Equations, IMAGINARY_UNITS, Scaled, point_names};
pub use essential::Lattice;
pub(crate) use polytope::plan;
pub(crate) use solve::solve;
pub(crate) use value::{
    Coefficients, Form, RecordedResultant, classical_resultant, limit, note_on_classical, resultant,
    resultant_of_forms, substituted,
};
