//! The rule for a vertex's parent, with or without a symmetry. Checkpoints depend on it.
//!
//! A vertex's parent is its lexicographically largest neighbour. That is larger than the vertex unless the vertex is
//! the largest of all, as in the simplex method, so the parents lead to one root.
//!
//! An orbit is represented by its largest vertex, and its parent is the orbit of that vertex's parent.
//!
//! The *level* of a vertex is the first axis on which it falls short of the root. The edge to its parent rises there,
//! and changes no earlier axis. A child is smaller than its parent, so its level is no later.

use super::vertex_cache::VertexKey;
use crate::configuration::{Canonizer, Group};
use crate::exact::{Int, Vector};

/// The vector whose coordinate `i` is coordinate `permutation[i]` of this one.
pub(super) fn permuted(vector: &[Int], permutation: &[u8]) -> Vector {
    permutation.iter().map(|&axis| vector[usize::from(axis)].clone()).collect()
}

pub(super) struct Orbits<'a> {
    root: &'a [Int],
    /// None without a symmetry.
    canonizer: Option<Canonizer<'a>>,
    order: Int,
    /// For each axis, the first in its orbit.
    first_axes: Vec<usize>,
}

impl<'a> Orbits<'a> {
    pub fn new(root: &'a [Int], group: Option<&'a Group>) -> Self {
        Self {
            root,
            canonizer: group.map(Canonizer::new),
            order: group.map_or(Int::ONE, Group::order),
            first_axes: first_axes(root.len(), group),
        }
    }

    /// None for the root.
    pub fn level(&self, vertex: &[Int]) -> Option<usize> {
        (0..vertex.len()).find(|&axis| vertex[axis] != self.root[axis])
    }

    /// An edge from a vertex of this level to the orbit of a child falls on one of these axes.
    pub fn falling_axes(&self, level: Option<usize>, axes: &mut Vec<usize>) {
        axes.clear();
        axes.extend((0..self.root.len()).filter(|&axis| level.is_none_or(|level| self.first_axes[axis] <= level)));
    }

    pub fn representative(&mut self, vertex: &[Int]) -> VertexKey {
        match &mut self.canonizer {
            Some(canonizer) => VertexKey::new(&permuted(vertex, canonizer.largest_of(vertex).0)),
            None => VertexKey::new(vertex),
        }
    }

    pub fn size(&mut self, vertex: &[Int]) -> Int {
        match &mut self.canonizer {
            Some(canonizer) => &self.order / canonizer.largest_of(vertex).1,
            None => Int::ONE,
        }
    }

    /// The representative of a smaller neighbour of the representative `vertex`, unless it is surely no child.
    pub fn candidate(&mut self, vertex: &[Int], neighbour: &[Int]) -> Option<VertexKey> {
        let Some(canonizer) = &mut self.canonizer else {
            let level = self.level(neighbour)?;
            return (vertex[level] > neighbour[level]).then(|| VertexKey::new(neighbour));
        };
        let (permutation, stabiliser) = canonizer.largest_of(neighbour);
        let representative = permuted(neighbour, permutation);
        if representative[..] >= *vertex {
            return None;
        }
        // If no symmetry fixes the child, then the permutation must take this very edge to the edge to its parent.
        if stabiliser.is_one() {
            let level = (0..vertex.len()).find(|&axis| representative[axis] != self.root[axis])?;
            let image = |axis: usize| &vertex[usize::from(permutation[axis])];
            if (0..level).any(|axis| *image(axis) != representative[axis]) || *image(level) <= representative[level] {
                return None;
            }
        }
        Some(VertexKey::new(&representative))
    }
}

fn first_axes(width: usize, group: Option<&Group>) -> Vec<usize> {
    let mut firsts = Vec::from_iter(0..width);
    let generators = group.map_or(&[][..], Group::generators);
    loop {
        let mut has_changed = false;
        for generator in generators {
            for (axis, &image) in generator.iter().enumerate() {
                if firsts[usize::from(image)] < firsts[axis] {
                    firsts[axis] = firsts[usize::from(image)];
                    has_changed = true;
                }
            }
        }
        if !has_changed {
            return firsts;
        }
    }
}
