//! Walks over regular triangulations and over mixed-cell configurations, by flips. `all` does without flips, and
//! `single` has one triangulation at a time.
//!
//! Both kinds of node are sets of simplices whose heights form a cone, and both walks cross the facets of that cone. A *circuit* is
//! signed so that the heights of the present cells are positive on it; its flip moves the GKZ vector along it.

mod all;
mod canonical_form;
mod census;
mod certificate;
mod circuit;
mod class_cache;
mod classes;
mod compare;
mod configuration_flips;
mod edge;
mod filter;
mod finds;
mod flipper;
mod gkz_canonizer;
mod graph_search;
mod heights;
mod mask;
mod node;
mod orbits;
mod reverse_search;
mod setup;
mod simplex;
mod simplex_table;
pub(crate) mod single;
mod start;
mod tree;
mod triangulation_flips;
mod tuning;
mod validity;
mod walk;

pub(crate) use all::least_volume;
pub(crate) use canonical_form::CanonicalForms;
pub(crate) use certificate::Relation;
pub(crate) use compare::{Entry, Faults, compare};
pub(crate) use filter::Filter;
pub(crate) use mask::members;
pub(crate) use simplex::{Cells, Heights, Simplex};
pub(crate) use walk::{Found, Goal, Image, Reach, Shortcut, Walk};

#[cfg(test)]
mod tests;
