//! The search of the whole flip graph, with a set of the triangulations that it has met.

use super::Reach;
use super::canonical_form::CanonicalForms;
use super::flipper::Flipper;
use super::mask::Mask;
use super::setup::Setup;
use crate::error::Result;
use crate::run::lock;
use crate::search::{Explorer, NodeBytes, Tally, Visited};

pub(super) struct GraphSearch<'a, M> {
    setup: &'a Setup<'a>,
    visited: &'a Visited,
    flipper: Flipper<'a, M>,
    forms: CanonicalForms<'a>,
    /// Representatives of orbits. Their number grows with the count, so they are kept as bytes.
    stack: Vec<NodeBytes>,
}

impl<'a, M: Mask> GraphSearch<'a, M> {
    pub fn new(setup: &'a Setup<'a>, visited: &'a Visited) -> Self {
        Self { setup, visited, flipper: setup.flipper(), forms: setup.canonical_forms(), stack: Vec::new() }
    }

    /// Counts a triangulation, and stacks those of its neighbours that no thread has met.
    fn visit(&mut self, cells: &[M], tally: &mut Tally) {
        let (setup, node) = (self.setup, self.flipper.node(cells));
        if setup.walk.star.is_none_or(|centre| cells.iter().all(|cell| cell.has(centre))) {
            tally.nodes += 1;
            if setup.is_wanted(&node) {
                let orbit = setup.orbit_size(&self.forms.representative(cells).1);
                setup.count(&self.flipper.table, &node, &orbit, tally);
            }
        }
        let may_remove_points = matches!(setup.walk.reach, Reach::Flips);
        let (mut child, mut neighbours) = (self.flipper.blank(), Vec::new());
        for &flip in node.flips.iter().filter(|flip| may_remove_points || flip.negative.count_ones() > 1) {
            self.flipper.flip_cells(&node, flip, 0, &mut child);
            neighbours.push(self.forms.representative(child.cells()).0);
        }
        let mut visited = lock(self.visited);
        self.stack.extend(neighbours.into_iter().filter(|key| !visited.contains(key) && visited.insert(key.clone())));
        self.flipper.spare.extend([node, child]);
    }
}

impl<M: Mask> Explorer for GraphSearch<'_, M> {
    fn push(&mut self, bytes: &[u8]) -> Result<()> {
        self.setup.decode(bytes, &mut self.flipper.table)?;
        self.stack.push(bytes.to_vec());
        Ok(())
    }

    fn step(&mut self, tally: &mut Tally) -> Result<()> {
        let Some(bytes) = self.stack.last() else { return Ok(()) };
        let cells = super::mask::decode(bytes, self.setup.walk.points.count())?;
        self.stack.pop();
        self.visit(&cells, tally);
        Ok(())
    }

    fn pending(&self) -> usize {
        self.stack.len()
    }

    fn take(&mut self, position: usize) -> NodeBytes {
        self.stack.remove(position)
    }

    fn is_bloated(&self) -> bool {
        self.flipper.table.is_bloated()
    }

    fn shed(&mut self) {
        *self = Self::new(self.setup, self.visited);
    }
}
