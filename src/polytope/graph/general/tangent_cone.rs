//! What either side of the double description finds.

use crate::exact::packed::Packed;
use crate::polytope::graph::cones::{FacetId, Masks};

/// All facets and edges at a vertex.
pub(super) struct TangentCone {
    pub facets: Vec<FacetId>,
    /// The steps to the neighbours.
    pub edges: Vec<Packed>,
    /// For each edge, the positions of the facets along it.
    pub masks: Masks,
}

pub(super) enum Attempt {
    Done(TangentCone),
    /// The other side should go on, with this many edges or facets as a hint of this side's size.
    GivenUp(usize),
}
