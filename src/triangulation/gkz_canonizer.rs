//! Finds the representatives of the neighbours of one representative, from their GKZ vectors.

use crate::configuration::{Canonizer, Group, Keys};
use crate::exact::{Int, Vector};
use std::cmp::Ordering;
use std::iter::zip;

/// Entries are words if their bound is one, and otherwise the vectors of integers are used.
pub(super) struct GkzCanonizer<'a> {
    canonizer: Canonizer<'a>,
    keys: Keys<'a>,
    is_wide: bool,
    /// The representative's vector, and the neighbour's.
    base: Vec<u32>,
    words: Vec<u32>,
    wide_base: Vector,
    wide: Vector,
    /// For each point of the neighbour's representative, the point of the neighbour that goes there.
    pub element: Vec<u8>,
}

impl<'a> GkzCanonizer<'a> {
    /// No entry is negative or above `bound`.
    pub fn new(group: &'a Group, bound: &Int) -> Self {
        Self {
            canonizer: Canonizer::new(group),
            keys: Keys::new(group, bound.bits().clamp(1, 31) as u32),
            is_wide: bound.bits() > 30,
            base: Vec::new(),
            words: Vec::new(),
            wide_base: Vec::new(),
            wide: Vec::new(),
            element: vec![0; group.degree()],
        }
    }

    #[inline(always)]
    pub fn set_base(&mut self, gkz: &[Int]) {
        if self.is_wide {
            self.wide_base = gkz.to_vec();
            return;
        }
        self.base.clear();
        self.base.extend(gkz.iter().map(|entry| entry.small().unwrap_or_default() as u32));
        self.keys.set_base(&self.base);
    }

    /// The `element` that `canonize` would find, if it is the only one and easy to see, with its place. The identity has 0.
    #[inline(always)]
    pub fn unique_largest<'s>(
        &self,
        gkz_factor: &Int,
        changes: impl Iterator<Item = (usize, i32, &'s Int)>,
    ) -> Option<(&[u8], usize)> {
        let gkz_factor = gkz_factor.small().filter(|_| !self.is_wide)? as i32;
        let place = self.keys.unique_largest(
            changes.map(|(point, sign, size)| (point, sign * gkz_factor * size.small().unwrap_or_default() as i32)),
        )?;
        Some((self.keys.element(place), place))
    }

    /// Finds the representative of the vector that differs by `gkz_factor` times some signed sizes. Returns the order of its stabiliser.
    #[inline(always)]
    pub fn canonize<'s>(
        &mut self,
        gkz_factor: &Int,
        changes: impl Iterator<Item = (usize, i32, &'s Int)>,
        unique: Option<usize>,
    ) -> Int {
        if self.is_wide {
            return self.canonize_wide(gkz_factor, &mut { changes });
        }
        self.words.clone_from(&self.base);

        let gkz_factor = gkz_factor.small().unwrap_or_default() as i32;
        for (point, sign, size) in changes {
            let change = sign * gkz_factor * size.small().unwrap_or_default() as i32;
            self.words[point] = self.words[point].wrapping_add_signed(change);
        }
        let found = match unique {
            Some(place) => Some((self.keys.element(place), 1)),
            None => self.keys.largest(&self.words),
        };
        let (element, stabiliser) = match found {
            Some((element, count)) => (element, Int::Small(count as i64)),
            None => self.canonizer.largest(&self.words),
        };
        self.element.copy_from_slice(element);
        stabiliser
    }

    #[inline(never)]
    fn canonize_wide(&mut self, gkz_factor: &Int, changes: &mut dyn Iterator<Item = (usize, i32, &Int)>) -> Int {
        self.wide.clone_from(&self.wide_base);
        changes.for_each(|(point, sign, size)| self.wide[point] += gkz_factor * size * Int::from(sign));
        let (element, stabiliser) = self.canonizer.largest_of(&self.wide);
        self.element.copy_from_slice(element);
        stabiliser
    }

    #[inline]
    fn entry(&self, point: u8) -> Int {
        if self.is_wide {
            self.wide[usize::from(point)].clone()
        } else {
            Int::Small(self.words[usize::from(point)].into())
        }
    }

    /// The vector of the neighbour's representative against another.
    #[inline]
    pub fn compare(&self, other: &[Int]) -> Ordering {
        let mut orders = zip(self.element.iter(), other).map(|(&point, entry)| self.entry(point).cmp(entry));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    #[inline]
    pub fn write_best(&self, gkz: &mut Vector) {
        gkz.clear();
        for &point in &self.element {
            gkz.push(self.entry(point));
        }
    }
}
