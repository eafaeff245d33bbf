//! The first classes that a census meets, by their mixed cells, for all its threads.
//!
//! A class in the cache is counted by the member that entered it, and needs no search. Once the cache is full it
//! never changes, so each other class is outside it for all of its members. It is not saved, nor sent to other ranks.

use super::mask::Mask;
use crate::run::lock;
use hashbrown::HashTable;
use std::sync::{Mutex, OnceLock};

#[derive(Default)]
struct Entries<M> {
    /// Each class is followed by an empty set.
    cells: Vec<M>,
    /// The digest of each class, and where it starts.
    index: HashTable<(u32, u32)>,
}

pub(super) struct ClassCache<M> {
    most_bytes: usize,
    open: Mutex<Entries<M>>,
    full: OnceLock<Entries<M>>,
}

/// The same for any order of the cells.
#[inline]
fn digest<M: Mask>(cells: &[M]) -> u32 {
    let scrambled = |cell: u128| {
        let word = (cell as u64 ^ ((cell >> 64) as u64).rotate_left(21)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (word ^ word >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
    };
    (cells.iter().fold(0u64, |sum, &cell| sum.wrapping_add(scrambled(cell.into()))) >> 32) as u32
}

#[inline]
fn hash(digest: u32) -> u64 {
    u64::from(digest) << 32 | u64::from(digest)
}

impl<M: Mask> Entries<M> {
    #[inline]
    fn has(&self, digest: u32, cells: &[M]) -> bool {
        let is_same = |&(own, start): &(u32, u32)| {
            let class = self.cells[start as usize..].get(..=cells.len()).and_then(<[M]>::split_last);
            let is_among = |cell: &M| cells.iter().fold(false, |is_among, own| is_among | (own == cell));
            own == digest && class.is_some_and(|(end, class)| end.is_zero() && class.iter().all(is_among))
        };
        self.index.find(hash(digest), is_same).is_some()
    }
}

impl<M: Mask> ClassCache<M> {
    pub fn new(most_bytes: usize) -> Self {
        Self { most_bytes, open: Mutex::default(), full: OnceLock::new() }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.full.get().is_none()
    }

    /// Whether the class is new. None if the cache is full.
    #[inline(never)]
    pub fn enter(&self, cells: &[M]) -> Option<bool> {
        let (digest, mut entries) = (digest(cells), lock(&self.open));
        if size_of_val(&entries.cells[..]) >= self.most_bytes {
            self.full.get_or_init(|| std::mem::take(&mut entries));
        }
        self.is_open().then_some(())?;
        let (is_new, start) = (!entries.has(digest, cells), entries.cells.len() as u32);
        if is_new {
            entries.cells.extend_from_slice(cells);
            entries.cells.push(M::zero());
            entries.index.insert_unique(hash(digest), (digest, start), |&(digest, _)| hash(digest));
        }
        Some(is_new)
    }

    /// Whether the cache is full, and holds the class.
    #[inline(never)]
    pub fn is_full_and_has(&self, cells: &[M]) -> bool {
        self.full.get().is_some_and(|entries| entries.has(digest(cells), cells))
    }
}
