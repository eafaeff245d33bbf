//! Decides whether some heights are positive on a list of relations, which is whether a triangulation is regular.
//!
//! By Gordan's theorem there are either such heights, or a *conflict*: a positive combination of relations that is zero.
//! Rounded arithmetic proposes one or the other, and integers verify it.

mod central_path;
mod conflict;
mod heights;
mod real;
mod relation;
mod skyline;

pub(super) use heights::{heights, heights_near, small_heights};
pub(crate) use relation::Relation;
pub(super) use relation::slope;

#[cfg(test)]
mod tests;
