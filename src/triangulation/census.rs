//! What a census takes from each triangulation: its class of equal mixed cells, and its vertex of the resultant polytope.

use super::class_cache::ClassCache;
use super::classes::{Classes, Role};
use super::flipper::Flipper;
use super::mask::{self, Mask};
use super::node::Node;
use crate::exact::{Int, Vector};
use crate::search::Tally;

pub(super) struct Census<'a, M> {
    classes: Classes<M>,
    cache: Option<&'a ClassCache<M>>,
    vertex: Vector,
}

impl<'a, M: Mask> Census<'a, M> {
    pub fn new(cache: Option<&'a ClassCache<M>>) -> Self {
        Self { classes: Classes::default(), cache, vertex: Vector::new() }
    }

    pub fn cache(&self) -> Option<&'a ClassCache<M>> {
        self.cache
    }

    #[inline(always)]
    pub fn take(&mut self, flipper: &mut Flipper<M>, node: &Node<M>, tally: &mut Tally) {
        let walk = flipper.table.walk;
        match self.classes.role(flipper, node, self.cache) {
            Role::Member => {}
            Role::Representative => tally.classes += 1,
            Role::Unknown => _ = tally.keys.insert(mask::encode(self.classes.mixed_cells(), walk.points.count())),
        }
        // Unless the last flip was cubical, an ancestor had the same vertex.
        let mut is_cubical = node.parent_flip.is_none();
        if let Some(flip) = node.parent_flip {
            for (cell, tag) in node.newest() {
                is_cubical = is_cubical || tag.is_mixed && walk.is_cubical((cell | flip.support()).into());
            }
        }
        if !is_cubical {
            return;
        }
        self.vertex.clear();
        self.vertex.resize(walk.points.count(), Int::ZERO);
        for &tag in node.tags.iter().filter(|tag| tag.is_mixed) {
            self.vertex[usize::from(tag.apex)] += flipper.table.volume(tag);
        }
        tally.points.insert(&self.vertex);
    }
}
