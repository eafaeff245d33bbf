//! The commands, one to a file.

pub(super) mod census;
pub(super) mod compare;
pub(super) mod configurations;
pub(super) mod convert;
pub(super) mod discriminant;
pub(super) mod eliminate;
pub(super) mod implicitize;
pub(super) mod inspect;
pub(super) mod matrix;
pub(super) mod mixed_volume;
pub(super) mod polytope;
pub(super) mod resultant;
mod selection;
mod shape;
pub(super) mod solve;
pub(super) mod triangulate;
pub(super) mod triangulations;
