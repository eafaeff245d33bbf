//! Parses a formula and multiplies it out, in one pass.

use super::angles::Angles;
use super::conditions::Conditions;
use super::names::Names;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::format::lexer::{Kind, Lexer, Token};
use crate::polynomial::{Arithmetic, Fraction};
use crate::run::Limit;
use hashbrown::HashMap;

/// Whose ways of writing a product apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    /// `x2y` is x²y, in the declared names alone.
    Gfan,
    /// So it may be in Singular, which also has names like `x(1)`.
    Singular,
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub arithmetic: Arithmetic<'a>,
    pub names: Names,
    pub angles: Angles,
    pub conditions: Conditions,
    pub is_in_condition: bool,
    pub is_in_angle: bool,
    pub dialect: Dialect,
    /// The values that a program has given to names, and whether each was used.
    pub bindings: HashMap<String, (Fraction, bool)>,
    /// Open brackets, inside which a line end means nothing.
    pub brackets: usize,
    /// A line that starts with a minus goes on with the statement if it has at least this indent.
    pub wrap_indent: usize,
    pub depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, angles: Angles) -> Self {
        Self {
            lexer,
            arithmetic: Arithmetic::new(lexer.limits, lexer.text.len()),
            names: Names::default(),
            angles,
            conditions: Conditions::default(),
            is_in_condition: false,
            is_in_angle: false,
            dialect: Dialect::Plain,
            bindings: HashMap::new(),
            brackets: 0,
            wrap_indent: 0,
            depth: 0,
        }
    }

    /// Points an error of arithmetic at the text from `start` to here.
    pub fn since(&self, start: usize) -> impl Fn(Error) -> Error + use<'a> {
        let lexer = self.lexer;
        move |error| lexer.locate(error, start..lexer.passed)
    }

    pub fn is_same_line(&self) -> bool {
        self.brackets > 0 || self.lexer.token.indent.is_none()
    }

    fn sum_goes_on(&self) -> bool {
        let token = self.lexer.token;
        let is_equation =
            || self.lexer.tokens().skip(1).take_while(|token| token.indent.is_none()).any(|token| token.is('='));
        let is_wrapped = || match token.indent {
            _ if self.wrap_indent == 0 => !is_equation(),
            indent => token.is('+') || indent >= Some(self.wrap_indent),
        };
        token.is_any("+-") && (self.is_same_line() || is_wrapped())
    }

    pub fn sum(&mut self) -> Result<Fraction> {
        let first_factor = self.conditions.factors.len();
        let mut sum = self.product()?;
        if !self.sum_goes_on() {
            return Ok(sum);
        }
        while self.sum_goes_on() {
            let (start, term) = (self.lexer.token.start, self.product()?);
            let locate = self.since(start);
            self.arithmetic.add(&mut sum, term).map_err(locate)?;
        }
        sum.numerator.tidy();
        if self.depth > 0 {
            self.conditions.replace_factors(first_factor, &sum);
        }
        Ok(sum)
    }

    pub fn difference(&mut self, mut left: Fraction, right: Fraction, start: usize) -> Result<Fraction> {
        let locate = self.since(start);
        self.arithmetic.add(&mut left, right.negated()).map_err(locate)?;
        left.numerator.tidy();
        Ok(left)
    }

    fn product(&mut self) -> Result<Fraction> {
        let start = self.lexer.token.start;
        let (mut product, mut has_divided) = (self.signed()?, false);
        loop {
            let token = self.lexer.token;
            let factor = if self.lexer.accept('*') {
                has_divided = false;
                self.signed()?
            } else if self.lexer.accept('/') {
                let first_factor = self.conditions.factors.len();
                let divisor = self.signed()?;
                // `3/4 t` has only one sensible reading, and `3/4t` has two.
                let is_coefficient = product.is_number() && divisor.is_number() && !self.lexer.is_joined();
                has_divided = !is_coefficient && self.dialect == Dialect::Plain;
                let locate = self.since(token.start);
                self.reciprocal(&divisor, first_factor).map_err(locate)?
            } else if !self.is_same_line()
                || !(matches!(token.kind, Kind::Name | Kind::Number) || token.closer().is_some())
                || self.lexer.spelling(token) == "and"
            {
                return Ok(product);
            } else if token.kind == Kind::Number {
                return Err(self.lexer.fault(
                    token.span(),
                    "a number follows a factor without a sign",
                    "write * for a product, or ^ for a power",
                ));
            } else if has_divided {
                return Err(self.lexer.fault(
                    token.span(),
                    "it is ambiguous whether this factor divides or multiplies",
                    "add brackets, or write *",
                ));
            } else {
                self.power(true)?
            };
            let locate = self.since(start);
            product = self.arithmetic.multiply(product, &factor).map_err(locate)?;
        }
    }

    fn signed(&mut self) -> Result<Fraction> {
        let mut is_negative = false;
        while self.lexer.token.is_any("+-") {
            is_negative ^= self.lexer.advance().is('-');
        }
        let value = self.power(false)?;
        Ok(if is_negative { value.negated() } else { value })
    }

    /// The exponent, if one stands here, and whether it counts halves.
    fn exponent_in_halves(&mut self) -> Result<Option<(Int, bool)>> {
        let mark: Token = self.lexer.token;
        if mark.kind != Kind::Superscript && !mark.is('^') {
            return Ok(None);
        }
        self.lexer.advance();
        if !mark.is('^') {
            return Ok(Some((self.lexer.value(mark)?.0, false)));
        }
        let first_factor = self.conditions.factors.len();
        let exponent = self.signed()?;
        self.conditions.factors.truncate(first_factor);
        if let Some(whole) = exponent.as_integer() {
            return Ok(Some((whole, false)));
        }
        let doubled = self.arithmetic.multiply(exponent, &Fraction::number(Int::from(2), Int::ONE))?;
        doubled.as_integer().map(|halves| Some((halves, true))).ok_or_else(|| self.fractional_exponent(mark))
    }

    fn fractional_exponent(&self, mark: Token) -> Error {
        let remedy = "for a root of t, write s^k in place of t";
        self.lexer.fault(mark.start..self.lexer.passed, "an exponent must be an integer", remedy)
    }

    /// The whole exponent, if one stands here.
    pub fn exponent(&mut self) -> Result<Option<Int>> {
        let mark = self.lexer.token;
        match self.exponent_in_halves()? {
            Some((_, true)) => Err(self.fractional_exponent(mark)),
            found => Ok(found.map(|(exponent, _)| exponent)),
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
        if let Some((exponent, are_halves)) = self.exponent_in_halves()? {
            let locate = self.since(first.start);
            if are_halves {
                value = self.square_root(value, Token { end: self.lexer.passed, ..mark })?;
            }
            if are_halves || exponent.is_zero() {
                self.conditions.factors.truncate(first_factor);
            }
            if exponent.is_negative() {
                value = self.reciprocal(&value, first_factor).map_err(&locate)?;
            }
            value = self.arithmetic.power(&value, &exponent.abs()).map_err(locate)?;
        }
        self.depth -= 1;
        Ok(value)
    }
}
