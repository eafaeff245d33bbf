//! Remembers the sums of edges that have blocked each circuit. A sum blocks it wherever those are edges again.

use super::circuits::CircuitId;
use hashbrown::HashMap;
use smallvec::SmallVec;

/// Of each circuit. They are passed over one by one, and old ones seldom serve again.
const MOST_SUMS: usize = 16;

/// One of 128 bits for each of some circuits. A subset has a subset of the bits.
pub(super) type Digest = u128;

pub(super) fn digest(circuit: CircuitId) -> Digest {
    1 << ((circuit as u32).wrapping_mul(0x9e37_79b9) >> 25)
}

pub(super) type Terms = SmallVec<[u32; 4]>;

#[derive(Default)]
pub(super) struct KnownSums {
    /// The latest come last.
    sums: HashMap<CircuitId, Vec<(Digest, Terms)>>,
    count: usize,
}

impl KnownSums {
    /// Those that have blocked a circuit, and whose terms may all be among the edges with this digest.
    pub fn likely(&self, circuit: CircuitId, edges: Digest) -> impl Iterator<Item = &Terms> {
        let sums = self.sums.get(&circuit).into_iter().flatten();
        sums.filter(move |(digest, _)| digest & !edges == 0).map(|(_, terms)| terms)
    }

    pub fn insert(&mut self, circuit: CircuitId, terms: &[CircuitId], most_bytes: usize) {
        if 2 * self.count * size_of::<(Digest, Terms)>() + 3 * self.sums.allocation_size() > most_bytes {
            *self = Self::default();
        }
        let sums = self.sums.entry(circuit).or_default();
        if sums.len() == MOST_SUMS {
            sums.drain(..MOST_SUMS / 2);
            self.count -= MOST_SUMS / 2;
        }
        let all = terms.iter().fold(0, |all, &term| all | digest(term));
        sums.push((all, terms.iter().map(|&term| term as u32).collect()));
        self.count += 1;
    }
}
