//! A walk as a tree for `search`: its root, and the method by which its threads go on from there.

use super::class_cache::ClassCache;
use super::graph_search::GraphSearch;
use super::mask::Mask;
use super::reverse_search::ReverseSearch;
use super::setup::Setup;
use super::{Goal, Reach, Walk, start};
use crate::error::Result;
use crate::exact::isa::Isa;
use crate::run::Control;
use crate::search::{Explorer, NodeBytes, Tree, Visited};

impl<'a> Walk<'a> {
    pub fn tree(&self) -> Box<dyn Tree + 'a> {
        match &self.reach {
            Reach::All(catalogue) => super::all::tree(self.clone(), catalogue.clone()),
            _ => self.tree_for(Isa::widest(), self.points.count()),
        }
    }

    /// With simplices in the narrowest word of at least so many bits.
    pub(super) fn tree_for(&self, isa: Isa, bits: usize) -> Box<dyn Tree + 'a> {
        let setup = Setup::new(self, isa);
        match bits {
            0..=16 => Box::new(FlipTree::<u16>::new(setup)),
            17..=32 => Box::new(FlipTree::<u32>::new(setup)),
            33..=64 => Box::new(FlipTree::<u64>::new(setup)),
            _ => Box::new(FlipTree::<u128>::new(setup)),
        }
    }
}

enum Method<M> {
    /// For regular triangulations and configurations. A census that is not saved has a cache.
    ReverseSearch(Option<ClassCache<M>>),
    /// For nonregular triangulations too, which have no rule for a parent.
    GraphSearch(Visited),
}

struct FlipTree<'a, M> {
    setup: Setup<'a>,
    method: Method<M>,
}

impl<'a, M: Mask> FlipTree<'a, M> {
    fn new(setup: Setup<'a>) -> Self {
        let method = match setup.walk.reach {
            Reach::Regular => Method::ReverseSearch(None),
            _ => Method::GraphSearch(Visited::default()),
        };
        Self { setup, method }
    }
}

impl<M: Mask> Tree for FlipTree<'_, M> {
    fn root(&self, control: &Control) -> Result<Option<NodeBytes>> {
        let Walk { points, filter, star, seed, .. } = &self.setup.walk;
        if filter.wants_fine() && points.has_repeats() || star.is_some_and(|centre| !points.has_star_at(centre)) {
            return Ok(None);
        }
        let cells: Vec<M> = match seed {
            Some(seed) => seed.iter().map(|&cell| M::narrow(cell)).collect(),
            None => start::root(&mut self.setup.flipper(), control)?,
        };
        // The root of the stars uses every point that any star can.
        let used = cells.iter().fold(M::zero(), |used, &cell| used | cell);
        if self.setup.stays_fine && (used.count_ones() as usize) < points.count() {
            return Ok(None);
        }
        Ok(Some(match self.method {
            Method::ReverseSearch(_) => self.setup.encode(&cells),
            Method::GraphSearch(_) => self.setup.canonical_forms().representative(&cells).0,
        }))
    }

    fn explorer(&self) -> Box<dyn Explorer + '_> {
        match &self.method {
            Method::ReverseSearch(cache) => Box::new(ReverseSearch::new(&self.setup, cache.as_ref())),
            Method::GraphSearch(visited) => Box::new(GraphSearch::<M>::new(&self.setup, visited)),
        }
    }

    fn for_one_run(&self) -> Option<Box<dyn Tree + '_>> {
        matches!(self.setup.walk.goal, Goal::Census).then_some(())?;
        let cache = ClassCache::new(self.setup.walk.tuning.class_cache_bytes);
        Some(Box::new(Self { setup: self.setup.clone(), method: Method::ReverseSearch(Some(cache)) }))
    }

    fn visited(&self) -> Option<&Visited> {
        match &self.method {
            Method::ReverseSearch(_) => None,
            Method::GraphSearch(visited) => Some(visited),
        }
    }
}
