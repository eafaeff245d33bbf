//! What must not vanish: `nonzero g, h`, `g != 0` and every divisor.

use super::parser::{Parser, Wrapping};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::Token;
use crate::polynomial::Fraction;
use crate::run::Limit;

impl Parser<'_> {
    /// The inverse of a divisor whose written factors start at position `first_factor`.
    pub fn reciprocal(&mut self, divisor: &Fraction, first_factor: usize) -> Result<Fraction> {
        let inverse = self.arithmetic.inverse(divisor)?;
        self.require_nonzero(divisor, first_factor)?;
        Ok(inverse)
    }

    /// The inverse of a value that is one factor.
    pub fn whole_reciprocal(&mut self, divisor: &Fraction) -> Result<Fraction> {
        let first_factor = self.conditions.factors.len();
        self.conditions.replace_factors(first_factor, divisor);
        self.reciprocal(divisor, first_factor)
    }

    fn require_nonzero(&mut self, value: &Fraction, first_factor: usize) -> Result<()> {
        self.conditions.require_nonzero(value, first_factor);
        let subject = "the number of different denominators, at least,";
        self.lexer.check(Limit::Names, self.conditions.nonzero.len(), subject, self.lexer.token.span())
    }

    /// Reads `nonzero g, h`, if that stands here.
    pub fn nonzero_line(&mut self) -> Result<bool> {
        if !self.lexer.spelling(self.lexer.token).eq_ignore_ascii_case("nonzero")
            || self.lexer.line().nth(1).is_none_or(|next| next.is_any("=*/^"))
        {
            return Ok(false);
        }
        let keyword = self.lexer.advance();
        self.lexer.accept(':');
        let closer = self.lexer.token.closer().filter(|_| self.is_bracketed_list());
        if let Some(closer) = closer {
            self.lexer.advance();
            self.open(closer);
        }
        self.condition(keyword, None)?;
        while self.lexer.accept(',') {
            self.condition(keyword, None)?;
        }
        match closer {
            Some(closer) if !self.lexer.accept(closer) => return Err(self.lexer.unexpected(&format!("`{closer}`"))),
            Some(_) => self.brackets.clear(),
            None => {}
        }
        Ok(true)
    }

    /// Whether the bracket here holds all that is left of the statement.
    fn is_bracketed_list(&self) -> bool {
        self.lexer.after_group().is_some_and(|(_, after)| after.token.starts_line() || after.token.is(';'))
    }

    /// Reads `g != h` or SymPy's `Ne(g, h)`, if that stands here.
    pub fn inequation(&mut self) -> Result<bool> {
        if !self.has_inequations {
            return Ok(false);
        }
        if matches!(self.lexer.next_words(), [call, "("] if is_among(call, "Ne Unequality")) {
            let call = self.lexer.advance();
            self.lexer.advance();
            self.open(')');
            self.condition(call, Some(','))?;
            self.brackets.pop();
            return if self.lexer.accept(')') { Ok(true) } else { Err(self.lexer.unexpected("`)`")) };
        }
        let mut depth = 0;
        let mut inside = self.lexer.statement().take_while(|token| {
            depth += token.nesting();
            depth >= 0
        });
        match inside.find(|token| token.is_any("≠,=")) {
            Some(sign) if sign.is('≠') => self.condition(sign, Some('≠')).map(|()| true),
            _ => Ok(false),
        }
    }

    /// Reads a formula that does not vanish, or two that differ and have `between` between them.
    fn condition(&mut self, mark: Token, between: Option<char>) -> Result<()> {
        self.conditions.inequation.get_or_insert(mark.span());
        self.conditions.factors.clear();
        self.wrapping = Wrapping::Never;
        self.is_in_condition = true;
        self.depth += 1;
        let mut value = self.sum()?;
        if let Some(sign) = between {
            if !self.lexer.accept(sign) {
                return Err(self.lexer.unexpected(&format!("an operator or `{sign}`")));
            }
            let right = self.sum()?;
            if !right.numerator.is_zero() {
                value = self.difference(value, right, mark.start)?;
                self.conditions.replace_factors(0, &value);
            }
        }
        self.depth -= 1;
        self.is_in_condition = false;
        let uses = std::mem::take(&mut self.uses);
        self.conditions.definitions.extend(uses.definitions);
        for name in uses.bare_names {
            self.names.usages[name].is_in_condition = true;
        }
        self.require_nonzero(&value, 0)
    }
}
