//! What holds besides the written equations: the squares of roots, and what must not vanish.

use super::expression::Parser;
use crate::error::Result;
use crate::exact::Int;
use crate::format::keywords::next_words;
use crate::format::lexer::{Kind, Token};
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

impl Parser<'_> {
    /// The inverse of a divisor whose written factors start at position `first`.
    pub fn reciprocal(&mut self, divisor: &Fraction, first: usize) -> Result<Fraction> {
        let inverse = self.arithmetic.inverse(divisor)?;
        self.conditions.require_nonzero(divisor, first);
        Ok(inverse)
    }

    /// The inverse of a value that is one factor.
    pub fn whole_reciprocal(&mut self, divisor: &Fraction) -> Result<Fraction> {
        let first = self.conditions.factors.len();
        self.conditions.replace_factors(first, divisor);
        self.reciprocal(divisor, first)
    }

    /// Equal radicands share a name.
    pub fn square_root(&mut self, radicand: Fraction, mark: Token) -> Result<Fraction> {
        for position in 0..self.conditions.roots.len() {
            let known = self.conditions.roots[position].radicand.clone();
            if self.difference(known, radicand.clone(), mark.start)?.numerator.is_zero() {
                return Ok(Fraction::name(self.conditions.roots[position].name));
            }
        }
        let spelling = format!("sqrt({})", self.conditions.roots.len());
        let (name, _) = self.names.enter_as(spelling, &self.lexer, mark)?;
        self.conditions.roots.push(Root { name, radicand, span: mark.span() });
        Ok(Fraction::name(name))
    }

    /// Reads `nonzero g, h`, if that stands here.
    pub fn nonzero_line(&mut self) -> Result<bool> {
        let [word, next] = next_words(&self.lexer);
        let goes_on = self.lexer.line().nth(1).is_some_and(|token| !token.is_any("=*/^"));
        if !word.eq_ignore_ascii_case("nonzero") || !goes_on {
            return Ok(false);
        }
        let keyword = self.lexer.advance();
        if next == ":" {
            self.lexer.advance();
        }
        self.conditions.inequation.get_or_insert(keyword.span());
        self.wrap_indent = usize::MAX;
        loop {
            self.inequation_side(None)?;
            if !self.lexer.accept(',') {
                return Ok(true);
            }
        }
    }

    /// Reads `g != h`, if that stands here.
    pub fn inequation(&mut self) -> Result<bool> {
        if !self.lexer.has_inequations {
            return Ok(false);
        }
        let (start, mut depth) = (self.lexer.token.start, 0isize);
        let is_inside = |token: &Token| {
            depth += isize::from(token.closer().is_some()) - isize::from(token.is_any(")]}"));
            depth > 0 || depth == 0 && !token.is_any(",;=") && (token.start == start || token.indent.is_none())
        };
        let sign = self.lexer.tokens().take_while(is_inside).find(|token| token.is_any("≠,="));
        let Some(sign) = sign.filter(|sign| sign.kind == Kind::Symbol('≠')) else { return Ok(false) };
        self.conditions.inequation.get_or_insert(sign.span());
        self.wrap_indent = usize::MAX;
        self.inequation_side(Some(sign))?;
        Ok(true)
    }

    /// Reads a formula that does not vanish, or with a `sign` two that differ.
    fn inequation_side(&mut self, sign: Option<Token>) -> Result<()> {
        self.is_in_condition = true;
        let first = self.conditions.factors.len();
        self.depth += 1;
        let mut value = self.sum()?;
        if let Some(sign) = sign {
            if !self.lexer.accept('≠') {
                return Err(self.lexer.unexpected("an operator or `!=`"));
            }
            let right = self.sum()?;
            if !right.numerator.is_zero() {
                value = self.difference(value, right, sign.start)?;
                self.conditions.replace_factors(first, &value);
            }
        }
        self.depth -= 1;
        self.is_in_condition = false;
        self.conditions.require_nonzero(&value, first);
        Ok(())
    }
}
