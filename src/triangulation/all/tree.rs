//! The partial triangulations as a tree for `search`. A node is saved as its simplices, in the order of their choice.

use super::catalogue::{Catalogue, Id};
use super::path::Path;
use super::symmetry::Cosets;
use crate::error::Result;
use crate::exact::Int;
use crate::exact::isa::Isa;
use crate::run::{Control, wire};
use crate::search::{Explorer, NodeBytes, Tally, Tree};
use crate::triangulation::canonical_form::CanonicalForms;
use crate::triangulation::flipper::Flipper;
use crate::triangulation::simplex::sort_lexicographically;
use crate::triangulation::simplex_table::SimplexTable;
use crate::triangulation::{Found, Simplex, Walk, heights};
use std::sync::Arc;

struct SubsetTree<'a> {
    walk: Walk<'a>,
    catalogue: Arc<Catalogue>,
    cosets: Option<Cosets>,
    group_order: Int,
    isa: Isa,
}

pub(crate) fn tree<'a>(walk: Walk<'a>, catalogue: Arc<Catalogue>) -> Box<dyn Tree + 'a> {
    let group_order = walk.group_order();
    let cosets = walk
        .group
        .as_ref()
        .filter(|_| !group_order.is_one())
        .and_then(|group| Cosets::new(&catalogue, group, walk.tuning.largest_stabiliser));
    Box::new(SubsetTree { walk, catalogue, cosets, group_order, isa: Isa::widest() })
}

impl Tree for SubsetTree<'_> {
    fn root(&self, _: &Control) -> Result<Option<NodeBytes>> {
        Ok(Some(Vec::new()))
    }

    fn explorer(&self) -> Box<dyn Explorer + '_> {
        Box::new(Builder {
            tree: self,
            path: Path::new(&self.catalogue, self.cosets.as_ref()),
            stack: Vec::new(),
            queued: Vec::new(),
            forms: CanonicalForms::new(self.walk.group.as_ref(), self.walk.points.count()),
            flipper: Flipper::new(SimplexTable::new(&self.walk, None), self.isa),
        })
    }
}

struct Builder<'a> {
    tree: &'a SubsetTree<'a>,
    path: Path<'a>,
    /// Choices that branch off the present path, each with its depth. The root has none.
    stack: Vec<Option<(usize, Id)>>,
    /// Nodes off that path.
    queued: Vec<NodeBytes>,
    forms: CanonicalForms<'a>,
    /// For heights.
    flipper: Flipper<'a, Simplex>,
}

impl Builder<'_> {
    fn width(&self) -> usize {
        self.tree.walk.points.count().div_ceil(8)
    }

    fn replay(&mut self, node: &[u8]) -> Result<()> {
        let mut last = None;
        for (depth, word) in node.chunks(self.width()).enumerate() {
            let simplex = word.iter().rfold(0, |simplex: Simplex, &byte| simplex << 8 | Simplex::from(byte));
            let id = self.tree.catalogue.simplices.get_index_of(&simplex).ok_or_else(wire::damaged)? as Id;
            if !(last.is_none_or(|(depth, id)| self.path.choose(depth, id)) && self.path.choices(depth).contains(&id)) {
                return Err(wire::damaged());
            }
            last = Some((depth, id));
        }
        self.stack.push(last);
        Ok(())
    }

    /// Makes a choice, and then those that are forced.
    #[inline(always)]
    fn advance(&mut self, mut depth: usize, mut id: Id, tally: &mut Tally) {
        while self.path.choose(depth, id) {
            depth += 1;
            match *self.path.choices(depth) {
                [] => return self.count(tally),
                [only] => id = only,
                ref several => return self.stack.extend(several.iter().rev().map(|&id| Some((depth, id)))),
            }
        }
    }

    fn cells(&self) -> Vec<Simplex> {
        self.path.chosen.iter().map(|&id| self.tree.catalogue.simplices[id as usize]).collect()
    }

    #[inline(never)]
    fn count(&mut self, tally: &mut Tally) {
        let SubsetTree { walk, cosets, group_order, .. } = self.tree;
        let orbit = match cosets {
            Some(_) => group_order / Int::from(self.path.stabiliser()),
            None if group_order.is_one() => Int::ONE,
            None => match self.forms.stabiliser_if_representative(&self.cells()) {
                Some(stabiliser) => group_order / stabiliser,
                None => return,
            },
        };
        tally.found += 1;
        tally.total += &orbit;
        let Some(listener) = walk.listener else { return };
        let mut cells = self.cells();
        sort_lexicographically(&mut cells);
        let lift = || {
            let mut node = self.flipper.blank();
            self.flipper.set_cells(&mut node, cells.iter().copied());
            heights::heights(&self.flipper.table, &node)
        };
        let heights = walk.wants_heights.then(lift).flatten();
        listener(&Found { cells: &cells, orbit: &orbit, heights }, &mut tally.lines);
    }
}

impl Explorer for Builder<'_> {
    fn push(&mut self, node: &[u8]) -> Result<()> {
        if self.stack.is_empty() {
            return self.replay(node);
        }
        self.queued.push(node.to_vec());
        Ok(())
    }

    fn step(&mut self, tally: &mut Tally) -> Result<()> {
        match self.stack.pop() {
            Some(Some((depth, id))) => self.tree.isa.run(
                #[inline(always)]
                || self.advance(depth, id, tally),
            ),
            Some(None) => self.stack.extend(self.path.choices(0).iter().rev().map(|&id| Some((0, id)))),
            None => return self.queued.pop().map_or(Ok(()), |node| self.replay(&node)),
        }
        tally.nodes += 1;
        Ok(())
    }

    fn pending(&self) -> usize {
        self.queued.len() + self.stack.len()
    }

    fn take(&mut self, position: usize) -> NodeBytes {
        let Some(position) = position.checked_sub(self.queued.len()) else { return self.queued.remove(position) };
        let Some((depth, last)) = self.stack.remove(position) else { return Vec::new() };
        let bytes = |&id: &Id| self.tree.catalogue.simplices[id as usize].to_le_bytes().into_iter().take(self.width());
        self.path.chosen[..depth].iter().chain([&last]).flat_map(bytes).collect()
    }

    fn is_bloated(&self) -> bool {
        self.flipper.table.is_bloated()
    }

    fn shed(&mut self) {
        self.flipper = Flipper::new(SimplexTable::new(&self.tree.walk, None), self.tree.isa);
    }
}
