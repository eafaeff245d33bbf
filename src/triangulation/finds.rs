//! What a walk by flips does with a node that it has found: it counts it, and lists it or takes its vertex.

use super::mask::Mask;
use super::node::Node;
use super::setup::Setup;
use super::simplex::sort_lexicographically;
use super::simplex_table::SimplexTable;
use super::walk::{Listener, Nodes};
use super::{Filter, Found, Simplex, heights};
use crate::exact::{Int, Vector};
use crate::search::Tally;
use std::iter::zip;

pub(super) fn widened<M: Mask>(node: &Node<M>) -> Vec<Simplex> {
    node.cells().iter().map(|&cell| cell.into()).collect()
}

impl Setup<'_> {
    #[inline]
    pub fn is_wanted<M: Mask>(&self, node: &Node<M>) -> bool {
        self.walk.filter == Filter::All || node.passes(self.walk.filter, self.walk.points.count())
    }

    #[inline]
    pub fn orbit_size(&self, stabiliser: &Int) -> Int {
        if self.group_order.is_one() { Int::ONE } else { &self.group_order / stabiliser }
    }

    /// Counts a node that stands for `orbit` many, and tells the listener.
    #[inline]
    pub fn count<M: Mask>(&self, table: &SimplexTable<M>, node: &Node<M>, orbit: &Int, tally: &mut Tally) {
        tally.found += 1;
        tally.total += orbit;
        if let Some(listener) = self.walk.listener {
            self.list(table, node, orbit, listener, &mut tally.lines);
        }
    }

    /// In the user's numbers for the points.
    #[inline(never)]
    fn list<M: Mask>(
        &self,
        table: &SimplexTable<M>,
        node: &Node<M>,
        orbit: &Int,
        listener: &Listener,
        lines: &mut Vec<u8>,
    ) {
        let mut cells = widened(node);
        let mut heights = self.walk.wants_heights.then(|| heights::heights(table, node)).flatten();
        if let Some(labels) = &self.labels {
            cells.iter_mut().for_each(|cell| *cell = cell.permuted(labels));
            if let Some(heights) = &mut heights {
                zip(heights.clone(), labels).for_each(|(height, &label)| heights[usize::from(label)] = height);
            }
        }
        sort_lexicographically(&mut cells);
        listener(&Found { cells: &cells, orbit, heights }, lines);
    }
}

/// The GKZ vector of a triangulation, or the resultant's vertex of a configuration.
pub(super) fn write_vertex<M: Mask>(table: &SimplexTable<M>, node: &Node<M>, vertex: &mut Vector) {
    vertex.clear();
    vertex.resize(table.walk.points.count(), Int::ZERO);
    for (&cell, &tag) in zip(node.cells(), &node.tags) {
        let credited = match table.walk.nodes {
            Nodes::Triangulations => cell,
            Nodes::Configurations => M::bit(usize::from(tag.apex)),
        };
        credited.points().for_each(|point| vertex[point] += table.volume(tag));
    }
}
