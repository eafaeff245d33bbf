//! The edges at a vertex of any polytope that has an oracle.
//!
//! Facets that are known to be true cut out a cone that holds the tangent cone, and edges that are known to be true span
//! a cone inside it. A vertex is done when the two are equal. Double description shows that, or what is missing, either
//! `from_facets` or `from_edges`. `solver` chooses the side, and `cache` has what a thread knows.

mod bounds;
mod cache;
mod directions;
mod from_edges;
mod from_facets;
mod resultant_edges;
mod signs;
mod solver;
mod tangent_cone;

pub(super) use cache::Findings;
pub(super) use solver::GeneralSolver;
