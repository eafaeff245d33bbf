//! The equation of a hypersurface as a linear relation between predicted monomials.
//!
//! Elimination is faster. This method goes on from the checkpoints that releases up to 5ac8bbf made with it, and stays so
//! that their work is kept.

mod fibres;
mod relation;
mod resume;
mod samples;
mod slices;
mod whole;

pub(super) use resume::{equation, has_begun};
