//! A list of terms, as one array of exponents and one of numerators.

use super::exponents::{Exponents, Row};
use crate::exact::{Int, Vector};

/// One term, unpacked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub exponents: Vector,
    pub numerator: Int,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Terms {
    /// The number of exponents of a term.
    width: usize,
    exponents: Exponents,
    numerators: Vec<Int>,
}

impl Terms {
    pub(super) fn new(width: usize) -> Self {
        Self { width, exponents: Exponents::U8(Vec::new()), numerators: Vec::new() }
    }

    pub(super) fn push(&mut self, exponents: &[u32], numerator: Int) {
        assert_eq!(exponents.len(), self.width, "a term has one exponent for each name");
        if !numerator.is_zero() {
            self.exponents.extend(exponents);
            self.numerators.push(numerator);
        }
    }

    /// For a term with an exponent outside `u32`.
    pub(super) fn push_wide(&mut self, exponents: Vector, numerator: Int) {
        assert_eq!(exponents.len(), self.width, "a term has one exponent for each name");
        if !numerator.is_zero() {
            self.exponents.extend_wide(exponents);
            self.numerators.push(numerator);
        }
    }

    pub(super) fn sort(&mut self) {
        if let Some(order) = self.exponents.graded_order(self.width) {
            self.exponents.permute(&order, self.width);
            self.numerators = order.iter().map(|&term| std::mem::take(&mut self.numerators[term as usize])).collect();
        }
    }

    pub(super) fn divide_exactly(&mut self, divisor: &Int) {
        self.numerators.iter_mut().for_each(|numerator| *numerator = &*numerator / divisor);
    }

    pub(super) fn negate(&mut self) {
        self.numerators.iter_mut().for_each(|numerator| *numerator = -&*numerator);
    }

    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    pub fn is_empty(&self) -> bool {
        self.numerators.is_empty()
    }

    pub fn numerators(&self) -> &[Int] {
        &self.numerators
    }

    /// The exponents of a term.
    #[inline]
    pub fn row(&self, term: usize) -> Row<'_> {
        self.exponents.slice(term * self.width..(term + 1) * self.width)
    }

    /// How many of a term's first exponents are those of the term before.
    #[inline]
    pub fn shared_prefix(&self, term: usize) -> usize {
        if term == 0 { 0 } else { self.exponents.shared_prefix(term * self.width, self.width) }
    }

    pub fn get(&self, term: usize) -> Term {
        Term { exponents: self.row(term).to_vector(), numerator: self.numerators[term].clone() }
    }

    /// The terms, each unpacked when it is asked for.
    pub fn unpacked(&self) -> impl ExactSizeIterator<Item = Term> {
        (0..self.len()).map(|term| self.get(term))
    }
}
