//! The sign of each known facet on each known direction, as bits. They give a vertex's likely edges without arithmetic.

use super::cache::Cache;
use super::directions::EdgeDirection;
use crate::polytope::graph::cones::{FacetId, Masks, members};

/// Of 64 lines, those whose upward vector rises across a facet, and those where it falls.
#[derive(Clone, Copy, Default)]
struct SignWord {
    rising: u64,
    falling: u64,
}

#[derive(Clone, Default)]
struct Row {
    /// How many lines are filled in.
    lines: usize,
    words: Vec<SignWord>,
}

/// The directions that no facet at a vertex bars, and whose sets of facets are large enough and inside no other's.
pub(super) struct Guesses {
    pub directions: Vec<EdgeDirection>,
    /// For each, the positions of the facets along it.
    pub masks: Masks,
}

#[derive(Default)]
pub(super) struct Signs {
    /// For each facet.
    rows: Vec<Row>,
    bytes: usize,
}

impl Signs {
    pub fn guess_edges(&mut self, through: &[FacetId], cache: &Cache) -> Guesses {
        if self.bytes > cache.polytope.tuning.general_bytes {
            *self = Self::default();
        }
        self.rows.resize(cache.facets.len(), Row::default());
        cache.polytope.tuning.isa.run(
            #[inline(always)]
            || {
                through.iter().for_each(|&id| self.fill_row(id, cache));
                let open = self.open_directions(through, cache);
                let maximal = Vec::from_iter((0..open.directions.len()).filter(|&own| open.masks.is_maximal(own)));
                let directions = maximal.iter().map(|&own| open.directions[own]).collect();
                Guesses { directions, masks: open.masks.picked(maximal) }
            },
        )
    }

    #[inline(always)]
    fn fill_row(&mut self, id: FacetId, cache: &Cache) {
        let (row, normal) = (&mut self.rows[id as usize], cache.facets.normal(id));
        let words = cache.directions.len().div_ceil(64);
        // A growing vector has room for half as many again.
        self.bytes += 3 * size_of::<SignWord>() / 2 * (words - row.words.len());
        row.words.resize(words, SignWord::default());
        for vector in cache.directions.upward_vectors(row.lines) {
            let (height, word) = (normal.dot(vector), &mut row.words[row.lines / 64]);
            word.rising |= u64::from(height.is_positive()) << (row.lines % 64);
            word.falling |= u64::from(height.is_negative()) << (row.lines % 64);
            row.lines += 1;
        }
    }

    /// Those that no facet bars, and that lie along enough facets to be edges.
    #[inline(always)]
    fn open_directions(&self, through: &[FacetId], cache: &Cache) -> Guesses {
        let mut barred = vec![SignWord::default(); cache.directions.len().div_ceil(64)];
        for &id in through {
            for (all, own) in barred.iter_mut().zip(&self.rows[id as usize].words) {
                all.rising |= own.rising;
                all.falling |= own.falling;
            }
        }
        let mut open = Guesses { directions: Vec::new(), masks: Masks::default() };
        open.masks.reset(through.len());
        let mut parallel = vec![0; through.len()];
        for (word, SignWord { rising, falling }) in barred.into_iter().enumerate() {
            if rising == falling {
                continue;
            }
            for (lines, &id) in parallel.iter_mut().zip(through) {
                let own = self.rows[id as usize].words[word];
                *lines = !(own.rising | own.falling);
            }
            for bit in members(&[rising ^ falling]) {
                let mut along = 0;
                for (mask, facets) in open.masks.push_empty().iter_mut().zip(parallel.chunks(64)) {
                    *mask = (0..facets.len()).fold(0, |mask, facet| mask | (facets[facet] >> bit & 1) << facet);
                    along += mask.count_ones() as usize;
                }
                if along + 1 >= cache.polytope.dimension() {
                    open.directions.push(EdgeDirection { line: 64 * word + bit, is_down: rising >> bit & 1 == 1 });
                } else {
                    open.masks.pop();
                }
            }
        }
        open
    }
}
