//! The smallest parts of a formula: numbers, names, brackets and LaTeX's fractions.

use super::expression::{Dialect, Parser};
use crate::error::Result;
use crate::format::keywords::{is_among, next_words};
use crate::format::latex;
use crate::format::lexer::{Kind, Token};
use crate::polynomial::Fraction;

impl Parser<'_> {
    pub fn atom(&mut self, is_beside: bool) -> Result<Fraction> {
        if let [module, "."] = next_words(&self.lexer)
            && is_among(module, "np numpy math sp sympy")
        {
            self.lexer.advance();
            self.lexer.advance();
        }
        let token = self.lexer.token;
        match (token.kind, token.closer()) {
            (Kind::Number, _) => self.number(token),
            (Kind::Name, _) if self.dialect == Dialect::Gfan => self.glued(token),
            (Kind::Name, _) if is_among(self.lexer.spelling(token), r"\frac \dfrac \tfrac \cfrac") => self.fraction(),
            (Kind::Name, _) if self.is_square_root(token) => self.root(token),
            (Kind::Symbol('√'), _) => self.root(token),
            (Kind::Name, _) => self.function()?.map_or_else(|| self.name(token, is_beside), Ok),
            (_, Some(closer)) => self.bracketed(token, closer),
            _ => Err(self.lexer.unexpected("a number, a name or a bracket")),
        }
    }

    fn is_square_root(&self, token: Token) -> bool {
        let word = self.lexer.spelling(token);
        is_among(word, r"sqrt Sqrt \sqrt") && !self.names.is_known(word)
    }

    fn root(&mut self, mark: Token) -> Result<Fraction> {
        self.lexer.advance();
        let token = self.lexer.token;
        let is_typeset = !self.lexer.spelling(mark).starts_with(['s', 'S']);
        let radicand = match token.closer() {
            Some(']') if is_typeset => {
                return Err(self.lexer.fault(
                    mark.start..token.end,
                    "only square roots are read",
                    "give this root a name, and add its equation",
                ));
            }
            Some(closer) => self.bracketed(token, closer)?,
            None if is_typeset && token.kind == Kind::Number => self.number(token)?,
            None if is_typeset && token.kind == Kind::Name => self.name(token, false)?,
            None => return Err(self.lexer.unexpected("a bracket after `sqrt`")),
        };
        self.square_root(radicand, mark)
    }

    /// The longest declared name here, to the power of the digits after it.
    fn glued(&mut self, token: Token) -> Result<Fraction> {
        let refusal =
            || self.lexer.fault(token.span(), "this is no variable of the ring", "declare it with the others");
        let (name, length) = self.names.prefix_of(&self.lexer.text[token.start..]).ok_or_else(refusal)?;
        self.count_use(name, token);
        let digits = self.lexer.text[token.start + length..].bytes().take_while(u8::is_ascii_digit).count();
        let power =
            Token { kind: Kind::Number, start: token.start + length, end: token.start + length + digits, indent: None };
        self.lexer.jump(power.end);
        if digits == 0 {
            return Ok(Fraction::name(name));
        }
        let locate = self.since(token.start);
        self.arithmetic.power(&Fraction::name(name), &self.lexer.value(power)?.0).map_err(locate)
    }

    /// The token of a name, as far as the dialect lets it reach.
    pub fn name_token(&self, token: Token) -> Token {
        let (word, rest) = (self.lexer.spelling(token), &self.lexer.text[token.end..]);
        let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
        let index = rest.strip_prefix('(').map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count());
        let end = if self.dialect == Dialect::Singular && index > 0 && rest[1 + index..].starts_with(')') {
            token.end + index + 2
        } else if self.lexer.is_latex
            && (1..=3).contains(&letters)
            && !is_among(word, "for let the mod log exp ln if")
            && !self.names.is_known(word)
        {
            // Each letter is a name.
            token.start + 1 + latex::subscript(&self.lexer.text[token.start + 1..])
        } else {
            token.end
        };
        Token { end, ..token }
    }

    fn name(&mut self, whole: Token, is_beside: bool) -> Result<Fraction> {
        let token = self.name_token(whole);
        let word = self.lexer.spelling(token);
        if let Some((value, is_used)) = self.bindings.get_mut(word) {
            *is_used = true;
            self.lexer.jump(token.end);
            return Ok(value.clone());
        } else if self.dialect == Dialect::Singular && !self.names.is_known(word) && self.names.are_known_letters(word)
        {
            return self.glued(token);
        }
        let follows_a_number = self.lexer.text[..self.lexer.passed].ends_with(|c: char| c.is_ascii_digit());
        self.lexer.jump(token.end);
        let (next, is_same_line) = (self.lexer.token, self.is_same_line());
        let (name, usage) = self.names.enter(&self.lexer, token)?;
        usage.calls += usize::from(next.closer().is_some() && self.lexer.is_joined());
        usage.neighbours += usize::from(is_beside && !follows_a_number || next.kind == Kind::Name && is_same_line);
        self.count_use(name, token);
        Ok(Fraction::name(name))
    }

    fn count_use(&mut self, name: usize, token: Token) {
        let usage = self.names.usage(name);
        if self.is_in_condition && !self.is_in_angle {
            usage.is_in_condition = true;
        } else {
            usage.uses += 1;
            usage.first_use = usage.first_use.min(token.start);
        }
    }

    fn fraction(&mut self) -> Result<Fraction> {
        let start = self.lexer.advance().start;
        let mut part = || match self.lexer.token {
            token if token.is('{') => self.bracketed(token, '}'),
            _ => Err(self.lexer.unexpected("`{`")),
        };
        let (above, below) = (part()?, part()?);
        let locate = self.since(start);
        self.whole_reciprocal(&below).and_then(|inverse| self.arithmetic.multiply(above, &inverse)).map_err(locate)
    }

    fn number(&mut self, token: Token) -> Result<Fraction> {
        let after = &self.lexer.text[token.end..];
        if self.dialect == Dialect::Plain
            && after.strip_prefix(',').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            let remedy = "write a decimal point, or a space after a comma that separates";
            return Err(self.lexer.fault(token.start..token.end + 2, "this looks like a decimal comma", remedy));
        }
        if self.lexer.spelling(token).contains(['+', '-', '−']) {
            self.names.scientific.get_or_insert(token);
        }
        self.lexer.advance();
        let (above, below) = self.lexer.value(token)?;
        Ok(Fraction::number(above, below))
    }

    pub fn bracketed(&mut self, opener: Token, closer: char) -> Result<Fraction> {
        self.lexer.advance();
        self.brackets += 1;
        let value = self.sum()?;
        self.brackets -= 1;
        if self.lexer.accept(closer) {
            Ok(value)
        } else if self.lexer.token.kind == Kind::End || self.lexer.token.is_any("=;") {
            Err(self.lexer.fault(opener.span(), "this bracket is never closed", &format!("add `{closer}`")))
        } else if self.lexer.token.is(',') && self.lexer.text[..opener.start].ends_with(char::is_alphabetic) {
            Err(self.lexer.fault(
                opener.span(),
                "a function cannot be called here",
                "only + - * / and integer powers are read",
            ))
        } else {
            Err(self.lexer.unexpected(&format!("`{closer}`")))
        }
    }
}
