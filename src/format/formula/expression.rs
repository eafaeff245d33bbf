//! Sums, products and powers, which are multiplied out as they are read.

use super::parser::{Parser, Wrapping};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::format::dialect::LineEnd;
use crate::format::text;
use crate::format::token::{Kind, Token};
use crate::polynomial::Fraction;
use crate::run::Limit;

enum Exponent {
    Whole(Int),
    Halves(Int),
}

impl Parser<'_> {
    fn sum_goes_on(&self) -> bool {
        let token = self.lexer.token;
        if !token.is_any("+-") {
            return false;
        }
        match self.wrapping {
            _ if self.is_same_line() => true,
            _ if !self.brackets.is_empty() => false,
            Wrapping::Never => false,
            Wrapping::AfterEquation => !self.is_equation_next(),
            Wrapping::IndentedPast(indent) => token.is('+') || token.indent > Some(indent),
        }
    }

    /// Whether the line here has a sign of equality, or a line that it goes on in after an operator.
    fn is_equation_next(&self) -> bool {
        let mut may_go_on = true;
        let mut tokens = self.lexer.tokens().take_while(|token| {
            let is_same_formula = may_go_on || !token.starts_line();
            may_go_on = token.is_any("+-*/^");
            is_same_formula
        });
        tokens.any(|token| token.is_any("=≠"))
    }

    pub fn sum(&mut self) -> Result<Fraction> {
        let (start, first_factor) = (self.lexer.token.start, self.conditions.factors.len());
        let mut sum = self.product()?;
        if !self.sum_goes_on() {
            return Ok(sum);
        }
        // A new denominator rescales the whole sum, so such terms wait until their common denominator is known.
        let mut waiting = Vec::new();
        while self.sum_goes_on() {
            let term_start = self.lexer.token.start;
            let term = self.product()?;
            self.conditions.factors.truncate(first_factor);
            if term.is_polynomial() && sum.is_polynomial() && (term.scale != sum.scale || !waiting.is_empty()) {
                waiting.push(term);
                continue;
            }
            let locate = self.since(term_start);
            self.add_all(&mut sum, std::mem::take(&mut waiting)).map_err(&locate)?;
            self.arithmetic.add(&mut sum, term).map_err(locate)?;
        }
        let locate = self.since(start);
        self.add_all(&mut sum, waiting).map_err(locate)?;
        sum.numerator.tidy();
        if self.depth > 0 {
            self.conditions.replace_factors(first_factor, &sum);
        }
        Ok(sum)
    }

    /// Adds polynomials, and rescales the sum at most once.
    fn add_all(&mut self, sum: &mut Fraction, terms: Vec<Fraction>) -> Result<()> {
        if terms.len() > 1 {
            let mut zero = Fraction::number(Int::ZERO, Int::ONE);
            for term in terms.iter().filter(|term| !term.scale.is_one()) {
                self.arithmetic.add(&mut zero, Fraction::number(Int::ZERO, term.scale.clone()))?;
            }
            self.arithmetic.add(sum, zero)?;
        }
        terms.into_iter().try_for_each(|term| self.arithmetic.add(sum, term))
    }

    fn product(&mut self) -> Result<Fraction> {
        let start = self.lexer.token.start;
        let mut product = self.signed()?;
        let mut follows_divisor = false;
        loop {
            let token = self.lexer.token;
            let factor = if self.lexer.accept('*') {
                follows_divisor = false;
                self.signed()?
            } else if self.lexer.accept('/') {
                let divisor = self.divisor(token)?;
                // `3/4 t` has only one sensible reading, and `3/4t` has two.
                let is_coefficient = product.is_number() && divisor.is_number() && !self.lexer.is_joined();
                follows_divisor = !is_coefficient && !self.lexer.dialect.has_short_form();
                divisor
            } else if self.is_factor_next() {
                self.check_missing_sign(follows_divisor)?;
                self.power(true)?
            } else {
                return Ok(product);
            };
            let locate = self.since(start);
            product = self.arithmetic.multiply(product, &factor).map_err(locate)?;
        }
    }

    /// The inverse of what follows a fraction bar.
    fn divisor(&mut self, bar: Token) -> Result<Fraction> {
        let is_doubled = self.lexer.spelling(bar) == "//" && !self.lexer.dialect.divides_by_two_slashes;
        if is_doubled && self.lexer.text[..bar.start].ends_with([' ', '\t']) {
            let is_inner_number = self.lexer.token.kind == Kind::Number
                && self.lexer.line().nth(1).is_some_and(|next| next.is_any("*)+-,]"));
            if !is_inner_number {
                let cause = "it is ambiguous whether this divides or starts a comment";
                return Err(self.lexer.fault(bar.span(), cause, "write / to divide, or # for a comment"));
            }
        }
        let first_factor = self.conditions.factors.len();
        let divisor = self.signed()?;
        let locate = self.since(bar.start);
        self.reciprocal(&divisor, first_factor).map_err(locate)
    }

    fn is_factor_next(&self) -> bool {
        let token = self.lexer.token;
        let starts_factor =
            matches!(token.kind, Kind::Name | Kind::Number | Kind::Symbol('√')) || token.closer().is_some();
        starts_factor && self.is_same_line() && self.lexer.spelling(token) != "and"
    }

    /// Refuses a factor without a sign before it where it may be something else.
    fn check_missing_sign(&mut self, follows_divisor: bool) -> Result<()> {
        let (token, dialect) = (self.lexer.token, self.lexer.dialect);
        let is_in_square_brackets = self.brackets.last().is_some_and(|bracket| bracket.closer == ']');
        let may_be_next_entry = match dialect.line_end {
            LineEnd::Blank => false,
            LineEnd::BesideOperators => token.starts_line(),
            LineEnd::NextRow => token.starts_line() || is_in_square_brackets && !self.lexer.is_joined(),
        };
        let needs_sign = is_in_square_brackets || dialect.is_program() || dialect.needs_separators;
        let (cause, remedy) = if may_be_next_entry && needs_sign {
            let above = self.lexer.text[..self.lexer.passed].rsplit(['\n', ',', '+']).next().unwrap_or_default();
            let cause = format!(
                "it is ambiguous whether this multiplies `{}` or is the next entry",
                text::shortened(above.trim())
            );
            return Err(self.lexer.fault(token.span(), cause, "write * or a separator before it"));
        } else if token.kind == Kind::Number {
            ("a number follows a factor without a sign", "write * for a product, or ^ for a power")
        } else if follows_divisor {
            ("it is ambiguous whether this factor divides or multiplies", "add brackets, or write *")
        } else {
            if may_be_next_entry && self.notes.is_empty() {
                let word = self.lexer.spelling(token);
                self.notes.push(format!(
                    "`{word}` starts a line, and is read as a factor of the line above; a comma ends an entry"
                ));
            }
            return Ok(());
        };
        Err(self.lexer.fault(token.span(), cause, remedy))
    }

    fn signed(&mut self) -> Result<Fraction> {
        let mut is_negative = false;
        while self.lexer.token.is_any("+-") {
            let sign = self.lexer.advance();
            let (before, rest) = self.lexer.text.split_at(sign.start);
            if rest.starts_with("-- ") && (sign.starts_line() || before.ends_with([' ', '\t'])) {
                let cause = "it is ambiguous whether this is two signs or starts a comment";
                return Err(self.lexer.fault(sign.start..sign.end + 1, cause, "write + to add, or # for a comment"));
            }
            is_negative ^= sign.is('-');
        }
        let value = self.power(false)?;
        Ok(if is_negative { value.negated() } else { value })
    }

    /// The exponent, if one stands here.
    fn exponent_or_halves(&mut self) -> Result<Option<Exponent>> {
        let mark = self.lexer.token;
        if mark.kind == Kind::Superscript {
            self.lexer.advance();
            return Ok(Some(Exponent::Whole(self.lexer.value(mark)?.0)));
        } else if !self.lexer.accept('^') {
            return Ok(None);
        }
        let first_factor = self.conditions.factors.len();
        let exponent = self.signed()?;
        self.conditions.factors.truncate(first_factor);
        if let Some(whole) = exponent.as_integer() {
            return Ok(Some(Exponent::Whole(whole)));
        }
        let doubled = self.arithmetic.multiply(exponent, &Fraction::number(Int::from(2), Int::ONE))?;
        doubled.as_integer().map(|halves| Some(Exponent::Halves(halves))).ok_or_else(|| self.fractional_exponent(mark))
    }

    fn fractional_exponent(&self, mark: Token) -> Error {
        let remedy = "for a root of t, write s^k in place of t";
        self.lexer.fault(mark.start..self.lexer.passed, "an exponent must be an integer", remedy)
    }

    /// The whole exponent, if one stands here.
    pub fn exponent(&mut self) -> Result<Option<Int>> {
        let mark = self.lexer.token;
        match self.exponent_or_halves()? {
            Some(Exponent::Whole(exponent)) => Ok(Some(exponent)),
            Some(Exponent::Halves(_)) => Err(self.fractional_exponent(mark)),
            None => Ok(None),
        }
    }

    /// `is_beside` says that it follows a factor without a sign.
    fn power(&mut self, is_beside: bool) -> Result<Fraction> {
        let first = self.lexer.token;
        self.lexer.check(Limit::Nesting, self.depth, "the depth of this nested formula", first.span())?;
        self.depth += 1;
        let first_factor = self.conditions.factors.len();
        let mut value = self.atom(is_beside)?;
        if first.closer().is_none() {
            self.conditions.replace_factors(first_factor, &value);
        }
        let mark = self.lexer.token;
        if let Some(exponent) = self.exponent_or_halves()? {
            let locate = self.since(first.start);
            value = self.raised(value, exponent, mark, first_factor).map_err(locate)?;
        }
        self.depth -= 1;
        Ok(value)
    }

    fn raised(&mut self, mut base: Fraction, exponent: Exponent, mark: Token, first_factor: usize) -> Result<Fraction> {
        let count = match exponent {
            Exponent::Whole(count) => count,
            Exponent::Halves(count) => {
                base = self.square_root(base, Token { end: self.lexer.passed, ..mark })?;
                self.conditions.factors.truncate(first_factor);
                count
            }
        };
        if count.is_negative() {
            base = self.reciprocal(&base, first_factor)?;
        } else if count.is_zero() {
            self.conditions.factors.truncate(first_factor);
        }
        self.arithmetic.power(&base, &count.abs())
    }
}
