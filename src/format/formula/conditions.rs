//! What holds besides the written equations: the squares of roots, and what must not vanish.

use crate::exact::Int;
use crate::polynomial::{Fraction, Monomial, Polynomial};
use std::ops::Range;

/// A name that stands for a square root of either sign.
pub(super) struct Root {
    pub name: usize,
    pub radicand: Fraction,
    /// The function or the exponent that first takes it.
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Conditions {
    pub roots: Vec<Root>,
    /// Distinct, and without negative exponents.
    pub nonzero: Vec<Polynomial>,
    /// The first `nonzero` or `!=`.
    pub inequation: Option<Range<usize>>,
    /// The statements whose values the inequations use.
    pub definitions: Vec<usize>,
    /// The sums among the factors of the products that are being read. A divisor's go to `nonzero` one by one.
    pub factors: Vec<Polynomial>,
}

impl Conditions {
    /// Makes a value the only factor from position `first` on.
    pub fn replace_factors(&mut self, first: usize, value: &Fraction) {
        self.factors.truncate(first);
        if value.numerator.terms().len() > 1 {
            self.factors.push(value.numerator.clone());
        }
    }

    /// Notes that a value does not vanish. Its written factors start at position `first`.
    pub fn require_nonzero(&mut self, value: &Fraction, first: usize) {
        let mut found = Vec::new();
        if value.numerator.is_zero() {
            found.push(Polynomial::default());
        } else {
            let (_, monomial, _) = value.numerator.split_unit();
            found.extend(monomial.powers().map(|(name, _)| Polynomial::term(Monomial::name(name), Int::ONE)));
        }
        let sums = self.factors.drain(first..).map(|factor| factor.split_unit().2);
        found.extend(sums.filter(|sum| sum.terms().len() > 1));
        for polynomial in found {
            if !self.nonzero.contains(&polynomial) {
                self.nonzero.push(polynomial);
            }
        }
    }
}
