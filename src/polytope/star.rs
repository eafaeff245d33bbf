//! Finds which of the facets around a new vertex are neighbours.
//!
//! Two are neighbours when no third holds all their common vertices. Sets of facets are words of bits, so each step
//! looks at 64 facets.

use smallvec::{SmallVec, smallvec};

#[derive(Default)]
pub(super) struct Star {
    /// The words of a set of facets.
    words: usize,
    /// For each vertex of the hull, where its set starts in `holders`, or 0 if it has none.
    starts: Vec<u32>,
    /// After one unused word, the set of the facets that hold each vertex met.
    holders: Vec<u64>,
    /// Those starts, for the facet in hand.
    own: Vec<usize>,
    pairs: Vec<(usize, usize)>,
}

impl Star {
    /// The positions of neighbours among `facets`, each of which lists its vertices other than the new one.
    pub fn neighbours<'a>(
        &mut self,
        facets: impl ExactSizeIterator<Item = &'a [u32]> + Clone,
        vertices: usize,
        dimension: usize,
    ) -> &[(usize, usize)] {
        self.words = facets.len().div_ceil(64);
        self.starts.resize(vertices, 0);
        self.holders.clear();
        self.holders.push(0);
        self.pairs.clear();
        for (position, facet) in facets.clone().enumerate() {
            facet.iter().for_each(|&vertex| self.note(vertex, position));
        }
        for (position, facet) in facets.clone().enumerate() {
            self.own.clear();
            self.own.extend(facet.iter().map(|&vertex| self.starts[vertex as usize] as usize));
            self.link_to_earlier(position, dimension);
        }
        facets.flatten().for_each(|&vertex| self.starts[vertex as usize] = 0);
        &self.pairs
    }

    #[inline]
    fn note(&mut self, vertex: u32, facet: usize) {
        let start = &mut self.starts[vertex as usize];
        if *start == 0 {
            *start = self.holders.len() as u32;
            self.holders.extend(std::iter::repeat_n(0, self.words));
        }
        self.holders[*start as usize + facet / 64] |= 1 << (facet % 64);
    }

    fn link_to_earlier(&mut self, facet: usize, dimension: usize) {
        // A ridge has `dimension − 2` old vertices or more. On a simplex, that many always span one.
        let (needed, is_simplex) = (dimension - 2, dimension == 2 || self.own.len() < dimension);
        let mut at_least: SmallVec<[u64; 16]> = smallvec![0; needed + 1];
        let at_least = at_least.as_mut_slice();
        for word in 0..facet.div_ceil(64) {
            at_least.fill(0);
            at_least[0] = u64::MAX >> (64 * (word + 1)).saturating_sub(facet);
            for &start in &self.own {
                let holders = self.holders[start + word];
                (0..needed).rev().for_each(|count| at_least[count + 1] |= at_least[count] & holders);
            }
            let mut candidates = at_least[needed];
            while candidates != 0 {
                let other = 64 * word + candidates.trailing_zeros() as usize;
                if is_simplex || self.has_no_third(facet, other) {
                    self.pairs.push((facet, other));
                }
                candidates &= candidates - 1;
            }
        }
    }

    #[inline]
    fn has_no_third(&self, facet: usize, other: usize) -> bool {
        (0..self.words).all(|word| {
            let holding_all = self.own.iter().fold(u64::MAX, |all, &start| {
                let is_common = self.holders[start + other / 64] >> (other % 64) & 1;
                all & (self.holders[start + word] | is_common.wrapping_sub(1))
            });
            let bit = |position: usize| u64::from(position / 64 == word) << (position % 64);
            holding_all == bit(facet) | bit(other)
        })
    }
}
