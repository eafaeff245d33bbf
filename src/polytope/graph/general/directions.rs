//! One thread's cache of the directions of edges, with some of their lengths.

use crate::exact::Int;
use crate::exact::packed::Packed;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use smallvec::SmallVec;

/// Few directions have more lengths, and each costs a look-up.
const MOST_LENGTHS: usize = 8;

/// A line, and one of its two ways.
#[derive(Clone, Copy)]
pub(super) struct EdgeDirection {
    pub line: usize,
    /// Whether it leads to a lexicographically smaller point.
    pub is_down: bool,
}

/// Each line by its primitive vector that leads up, with the latest lengths of edges on it.
#[derive(Default)]
pub(super) struct Directions(IndexMap<Packed, SmallVec<[Int; 2]>, DefaultHashBuilder>);

fn upward(vector: &Packed) -> Packed {
    if vector.leads_down() { vector.negated() } else { vector.clone() }
}

impl Directions {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn bytes(&self, dimension: usize) -> usize {
        self.len() * (Packed::bytes(dimension) + 64)
    }

    pub fn upward_vectors(&self, first_line: usize) -> impl Iterator<Item = &Packed> {
        self.0[first_line..].keys()
    }

    pub fn vector(&self, EdgeDirection { line, is_down }: EdgeDirection) -> Packed {
        let up = &self.0.keys()[line];
        if is_down { up.negated() } else { up.clone() }
    }

    /// Those known for a primitive vector.
    pub fn lengths(&self, vector: &Packed) -> &[Int] {
        self.0.get(&upward(vector)).map_or(&[], |lengths| lengths)
    }

    /// Notes an edge along a primitive vector. True if its line is new.
    pub fn note(&mut self, vector: &Packed, length: &Int) -> bool {
        let lengths = self.0.entry(upward(vector)).or_default();
        let is_new = lengths.is_empty();
        if !lengths.contains(length) {
            lengths.insert(0, length.clone());
            lengths.truncate(MOST_LENGTHS);
        }
        is_new
    }
}
