//! Pictures, as SVG or as one HTML page that needs no network. Floating point places things and decides nothing.

mod curve;
mod frame;
mod labels;
mod picture;
mod polytope;
mod solid;
mod subdivision;
mod surface;
mod svg;
mod ticks;
mod triangulation;
mod view;
mod zeros;

pub(crate) use picture::{Medium, Picture};
pub(crate) use triangulation::Sites;
