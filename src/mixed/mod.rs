//! Mixed cells, followed as the heights move along a line (Jensen's tropical homotopy continuation).
//!
//! A cell is a simplex of the Cayley configuration with a given number of points in each support. It is *valid* for
//! weights `u` when `u · z < 0` for the circuit `z` of each point outside it: the weights are heights turned upside
//! down. Ties are broken by further rows of weights, and at last by the points in order.

mod circuit_table;
mod normals;
mod oracle;
mod pruning;
mod regeneration;
mod volume;

pub(crate) use oracle::CellOracle;
#[allow(unused_imports)]
pub(crate) use volume::{mixed_cells, mixed_volume};
