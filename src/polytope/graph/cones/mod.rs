//! The tools of both solvers: the chart and the oracle, known facets, double description, separation and lengths.

mod charted;
mod double_description;
mod facet_table;
mod length;
mod masks;
mod oracle_client;
mod separation;
mod shared_log;
mod subspace;

pub(super) use charted::ChartedPolytope;
pub(super) use double_description::DoubleDescription;
pub(super) use facet_table::{FacetId, FacetTable, Inequality};
pub(super) use length::{Ends, MeasuredSupports, Ruler, point_ranges};
pub(super) use masks::{Masks, MinimalSets, members};
pub(super) use oracle_client::OracleClient;
pub(super) use separation::{separating_facet, separating_functional};
pub(super) use shared_log::SharedLog;
pub(super) use subspace::Subspace;
