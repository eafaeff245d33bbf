//! Every triangulation, by adding one simplex at a time across an open wall (after Rambau).

mod bases;
mod catalogue;
mod path;
mod symmetry;
mod tree;

pub(crate) use bases::least_volume;
pub(super) use catalogue::Catalogue;
pub(super) use tree::tree;
