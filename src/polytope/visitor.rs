//! What a walk over vertices does at each.

use crate::exact::Int;
use crate::search::Tally;

/// A vertex, with the size of the orbit that it stands for.
pub(crate) struct FoundVertex<'a> {
    pub vertex: &'a [Int],
    pub orbit: &'a Int,
}

#[derive(Clone, Copy)]
pub(crate) enum Visitor<'a> {
    Count,
    /// A walk on the graph also leaves the facets in the tally.
    CountFacets,
    /// Leaves the vertices in the tally.
    Keep,
    /// A walk on the graph also leaves the facets there.
    KeepWithFacets,
    /// Hears of each on any thread, and may append a line of the listing.
    Tell(Listener<'a>),
    TellAndCountFacets(Listener<'a>),
}

type Listener<'a> = &'a (dyn Fn(&FoundVertex, &mut Vec<u8>) + Sync);

impl Visitor<'_> {
    pub fn needs_vertex(self) -> bool {
        !matches!(self, Self::Count | Self::CountFacets)
    }

    pub fn counts_facets(self) -> bool {
        matches!(self, Self::CountFacets | Self::TellAndCountFacets(_))
    }

    pub fn needs_facets(self) -> bool {
        self.counts_facets() || matches!(self, Self::KeepWithFacets)
    }

    pub fn deliver(self, found: &FoundVertex, tally: &mut Tally) {
        match self {
            Self::Count | Self::CountFacets => {}
            Self::Keep | Self::KeepWithFacets => tally.points.insert(found.vertex),
            Self::Tell(listener) | Self::TellAndCountFacets(listener) => listener(found, &mut tally.lines),
        }
    }
}
