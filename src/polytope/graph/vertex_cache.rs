//! Remembers the parent of each vertex that was examined, for all threads.
//!
//! Several neighbours ask whether a vertex is their child. The first has it examined. If that one is not the parent,
//! the result waits here until the parent comes. A full cache is emptied, which only costs repeats.

use crate::exact::{Int, Vector};
use crate::run::lock;
use hashbrown::{DefaultHashBuilder, HashTable};
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::hash::BuildHasher;
use std::sync::Mutex;

/// Enough that threads seldom wait for each other, and that a growing table copies little at a time.
const SHARDS: usize = 256;

/// A vertex in few bytes. Equal vertices have equal keys.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct VertexKey(SmallVec<[u8; 32]>);

/// A coordinate below this is one byte. A byte from here on is followed by a longer one.
const FIRST_ESCAPE: u8 = 252;
const TWO_BYTES: u8 = 252;
const FOUR_BYTES: u8 = 253;
const EIGHT_BYTES: u8 = 254;
const COUNTED_BYTES: u8 = 255;

impl VertexKey {
    pub fn new(vertex: &[Int]) -> Self {
        let mut key = Self::default();
        for coordinate in vertex {
            match coordinate.small() {
                Some(word) if (0..FIRST_ESCAPE.into()).contains(&word) => key.0.push(word as u8),
                _ => key.push_escaped(coordinate),
            }
        }
        key
    }

    fn push_escaped(&mut self, coordinate: &Int) {
        let Some(word) = coordinate.small() else {
            let digits = coordinate.big().to_signed_bytes_le();
            self.0.push(COUNTED_BYTES);
            self.0.extend_from_slice(&(digits.len() as u32).to_le_bytes());
            self.0.extend_from_slice(&digits);
            return;
        };
        let (escape, length) = match word {
            0..0x1_0000 => (TWO_BYTES, 2),
            0x1_0000..0x1_0000_0000 => (FOUR_BYTES, 4),
            _ => (EIGHT_BYTES, 8),
        };
        self.0.push(escape);
        self.0.extend_from_slice(&word.to_le_bytes()[..length]);
    }

    pub fn to_vertex(&self) -> Vector {
        fn take_word(bytes: &mut &[u8], length: usize) -> i64 {
            let mut word = [0; 8];
            word[..length].copy_from_slice(&bytes[..length]);
            *bytes = &bytes[length..];
            i64::from_le_bytes(word)
        }
        let mut vertex = Vec::with_capacity(self.0.len());
        let mut rest = &self.0[..];
        while let Some((&first, tail)) = rest.split_first() {
            rest = tail;
            vertex.push(match first {
                ..FIRST_ESCAPE => Int::Small(first.into()),
                TWO_BYTES => Int::Small(take_word(&mut rest, 2)),
                FOUR_BYTES => Int::Small(take_word(&mut rest, 4)),
                EIGHT_BYTES => Int::Small(take_word(&mut rest, 8)),
                COUNTED_BYTES => {
                    let length = take_word(&mut rest, 4) as usize;
                    let (digits, tail) = rest.split_at(length);
                    rest = tail;
                    BigInt::from_signed_bytes_le(digits).into()
                }
            });
        }
        vertex
    }

    fn heap_bytes(&self) -> usize {
        if self.0.spilled() { self.0.capacity() + ALLOCATION_BYTES } else { 0 }
    }
}

/// What an allocator adds to each block.
const ALLOCATION_BYTES: usize = 16;

/// What a visit to a vertex needs.
pub(super) struct Examined {
    pub orbit_size: Int,
    /// The representatives of the neighbours that may be children.
    pub candidates: Vec<VertexKey>,
    /// The facets whose largest vertex this is, as a tally keeps them.
    pub facets: Vec<Vec<u8>>,
}

impl Examined {
    fn bytes(&self) -> usize {
        let keys: usize = self.candidates.iter().map(VertexKey::heap_bytes).sum();
        let facets: usize = self.facets.iter().map(Vec::len).sum();
        size_of::<Self>() + 2 * ALLOCATION_BYTES + self.candidates.capacity() * size_of::<VertexKey>() + keys + facets
    }
}

pub(super) enum Lookup {
    Child(Box<Examined>),
    OtherParent,
    /// It has to be examined.
    Unknown,
}

struct Entry {
    vertex: VertexKey,
    parent: VertexKey,
    /// Until the parent has come.
    waiting: Option<Box<Examined>>,
}

/// Aligned so that two locks never share a cache line.
#[derive(Default)]
#[repr(align(128))]
struct Shard(Mutex<Table>);

#[derive(Default)]
struct Table {
    entries: HashTable<Entry>,
    /// Of what the entries point to.
    heap_bytes: usize,
}

pub(super) struct VertexCache {
    shards: Vec<Shard>,
    shard_bytes: usize,
    hasher: DefaultHashBuilder,
}

impl VertexCache {
    pub fn new(bytes: usize) -> Self {
        let shards = (0..SHARDS).map(|_| Shard::default()).collect();
        Self { shards, shard_bytes: bytes / SHARDS, hasher: DefaultHashBuilder::default() }
    }

    /// A table uses the lowest and the highest bits of a hash, so middle ones choose the shard.
    fn shard(&self, hash: u64) -> &Mutex<Table> {
        &self.shards[(hash >> 40) as usize % SHARDS].0
    }

    pub fn contains(&self, vertex: &VertexKey) -> bool {
        let hash = self.hasher.hash_one(vertex);
        lock(self.shard(hash)).entries.find(hash, |entry| entry.vertex == *vertex).is_some()
    }

    /// Whether `vertex` is a child of `parent`. If so, what was waiting leaves the cache.
    pub fn claim(&self, vertex: &VertexKey, parent: &VertexKey) -> Lookup {
        let hash = self.hasher.hash_one(vertex);
        let table = &mut *lock(self.shard(hash));
        let Some(entry) = table.entries.find_mut(hash, |entry| entry.vertex == *vertex) else { return Lookup::Unknown };
        if entry.parent != *parent {
            return Lookup::OtherParent;
        }
        let Some(examined) = entry.waiting.take() else { return Lookup::Unknown };
        table.heap_bytes -= examined.bytes();
        Lookup::Child(examined)
    }

    pub fn insert(&self, vertex: VertexKey, parent: VertexKey, waiting: Option<Box<Examined>>) {
        let hash = self.hasher.hash_one(&vertex);
        let table = &mut *lock(self.shard(hash));
        if table.entries.find(hash, |entry| entry.vertex == vertex).is_some() {
            return;
        }
        let growth = if table.entries.len() == table.entries.capacity() { 2 } else { 1 };
        if growth * table.entries.allocation_size() + table.heap_bytes > self.shard_bytes {
            table.entries.clear();
            table.heap_bytes = 0;
        }
        table.heap_bytes += vertex.heap_bytes() + parent.heap_bytes() + waiting.as_deref().map_or(0, Examined::bytes);
        let entry = Entry { vertex, parent, waiting };
        table.entries.insert_unique(hash, entry, |entry| self.hasher.hash_one(&entry.vertex));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_gives_its_vertex_back_around_every_boundary() {
        let sizes = [0, 251, 252, 255, 1 << 16, 1 << 32, 1 << 63, 1i128 << 100];
        let vertex: Vector = sizes.iter().flat_map(|size| [size - 1, *size, -size]).map(Int::from).collect();
        assert_eq!(VertexKey::new(&vertex).to_vertex(), vertex);
    }

    #[test]
    fn a_small_cache_stays_within_its_bytes_and_keeps_the_latest_vertex() {
        let cache = VertexCache::new(SHARDS * 2000);
        let key = |number: i64| VertexKey::new(&[Int::from(number)]);
        for number in 1..20_000 {
            let examined = Examined { orbit_size: Int::ONE, candidates: vec![key(0)], facets: Vec::new() };
            cache.insert(key(number), key(0), Some(Box::new(examined)));
            assert!(matches!(cache.claim(&key(number), &key(-1)), Lookup::OtherParent));
        }
        assert!(matches!(cache.claim(&key(19_999), &key(0)), Lookup::Child(_)));
        for Shard(table) in &cache.shards {
            let table = lock(table);
            assert!(table.entries.allocation_size() + table.heap_bytes < 2200);
        }
    }
}
