//! Square roots, typeset fractions, and the functions that only wrap a formula.

use super::conditions::Root;
use super::names::Role;
use super::parser::Parser;
use super::values::Binding;
use crate::error::Result;
use crate::exact::Int;
use crate::format::keywords::is_among;
use crate::format::token::{Kind, Token};
use crate::polynomial::Fraction;

/// The value of each is that of its argument, or the quotient of its two.
const CONVERSIONS: &str = "Rational Integer Fraction QQ ZZ sym big BigInt expand Expand simplify Simplify FullSimplify \
                           factor Factor Together sympify";
const POLYNOMIALS: &str = "Poly PurePoly";

impl Parser<'_> {
    /// A function or a name.
    pub fn word(&mut self, token: Token, is_beside: bool) -> Result<Fraction> {
        let word = self.lexer.spelling(token);
        let is_called = self.lexer.text[token.end..].starts_with(['(', '[']);
        if word.len() < 3 && !is_called || self.names.is_declared(word) {
            return self.name(token, is_beside);
        }
        if is_among(word, r"\frac \dfrac \tfrac \cfrac") {
            self.typeset_fraction()
        } else if is_among(word, r"sqrt Sqrt \sqrt") {
            self.root(token)
        } else if is_called && self.is_conversion(word) {
            self.conversion(word)
        } else if let Some(value) = self.function()? {
            Ok(value)
        } else {
            self.name(token, is_beside)
        }
    }

    fn is_conversion(&self, word: &str) -> bool {
        match self.binding(word) {
            Some(Binding::Ring(_)) => true,
            Some(_) => false,
            // SymPy's `S(1)/2`, unless S is a name.
            None if word == "S" => {
                let has_number =
                    matches!(self.lexer.next_words(), [_, "(", number, ")"] if number.parse::<u64>().is_ok());
                has_number && !self.names.occurs(word)
            }
            None => is_among(word, CONVERSIONS) || is_among(word, POLYNOMIALS),
        }
    }

    fn conversion(&mut self, word: &str) -> Result<Fraction> {
        let start = self.lexer.advance().start;
        let closer = self.lexer.advance().closer().unwrap_or(')');
        self.open(closer);
        let mut value = if self.lexer.token.kind == Kind::Number && self.lexer.next_words::<2>()[1] == "," {
            self.plain_number()?
        } else {
            self.sum()?
        };
        if is_among(word, POLYNOMIALS) {
            self.generators(closer)?;
        } else if is_among(word, "Rational Fraction QQ") && self.lexer.accept(',') {
            let divisor = self.sum()?;
            let locate = self.since(start);
            let inverse = self.whole_reciprocal(&divisor).map_err(&locate)?;
            value = self.arithmetic.multiply(value, &inverse).map_err(locate)?;
        }
        self.brackets.pop();
        if self.lexer.accept(closer) { Ok(value) } else { Err(self.lexer.unexpected(&format!("`{closer}`"))) }
    }

    /// The variables and the options after SymPy's polynomial.
    fn generators(&mut self, closer: char) -> Result<()> {
        while self.lexer.accept(',') {
            if self.lexer.next_words::<2>()[1] == "=" {
                self.skip_argument(closer);
            } else if self.lexer.token.is_name() {
                let token = self.lexer.advance();
                self.names.declare(self.lexer.name(token), Role::Variable, &self.lexer, token)?;
            }
        }
        Ok(())
    }

    /// Moves to the comma or the bracket that ends an argument.
    pub fn skip_argument(&mut self, closer: char) {
        let mut depth = 0;
        loop {
            let token = self.lexer.token;
            if token.kind == Kind::End || depth == 0 && (token.is_any(",;") || token.is(closer) || token.nesting() < 0)
            {
                return;
            }
            depth += self.lexer.advance().nesting();
        }
    }

    pub fn root(&mut self, mark: Token) -> Result<Fraction> {
        self.lexer.advance();
        let token = self.lexer.token;
        let is_typeset = !self.lexer.spelling(mark).starts_with(['s', 'S']);
        let radicand = match token.closer() {
            Some(']') if is_typeset => {
                let remedy = "give this root a name, and add its equation";
                return Err(self.lexer.fault(mark.start..token.end, "only square roots are read", remedy));
            }
            Some(closer) => self.bracketed(token, closer)?,
            None if self.lexer.dialect.is_typeset() => self.typeset_argument()?,
            None if is_typeset && token.kind == Kind::Number => self.number(token)?,
            None if is_typeset && token.is_name() => self.name(token, false)?,
            None => return Err(self.lexer.unexpected("a bracket after `sqrt`")),
        };
        self.square_root(radicand, mark)
    }

    /// A new name for a root of either sign. Equal radicands share one.
    pub fn square_root(&mut self, radicand: Fraction, mark: Token) -> Result<Fraction> {
        for position in 0..self.conditions.roots.len() {
            let known = self.conditions.roots[position].radicand.clone();
            if self.difference(known, radicand.clone(), mark.start)?.numerator.is_zero() {
                return Ok(Fraction::name(self.conditions.roots[position].name));
            }
        }
        self.check_count(self.conditions.roots.len())?;
        let spelling = format!("sqrt({})", self.conditions.roots.len());
        let (name, _) = self.names.enter_as(spelling, &self.lexer, mark)?;
        self.conditions.roots.push(Root { name, radicand, span: mark.span() });
        Ok(Fraction::name(name))
    }

    /// An argument of a command of LaTeX: a group in braces, one digit or one name.
    fn typeset_argument(&mut self) -> Result<Fraction> {
        let token = self.lexer.token;
        match (token.kind, self.lexer.spelling(token).chars().next().and_then(|first| first.to_digit(10))) {
            (Kind::Symbol('{'), _) => self.bracketed(token, '}'),
            (Kind::Number, Some(digit)) => {
                self.lexer.jump(token.start + 1);
                Ok(Fraction::number(Int::from(i64::from(digit)), Int::ONE))
            }
            (Kind::Name, _) => self.name(token, false),
            _ => Err(self.lexer.unexpected("`{`")),
        }
    }

    fn typeset_fraction(&mut self) -> Result<Fraction> {
        let start = self.lexer.advance().start;
        let above = self.typeset_argument()?;
        let below = self.typeset_argument()?;
        let locate = self.since(start);
        self.whole_reciprocal(&below).and_then(|inverse| self.arithmetic.multiply(above, &inverse)).map_err(locate)
    }
}
