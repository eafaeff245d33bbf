//! The smallest parts of a formula: numbers, names and brackets.

use super::parser::Parser;
use super::values::Binding;
use crate::error::Result;
use crate::exact::Int;
use crate::format::dialect::Words;
use crate::format::keywords::{is_among, is_word};
use crate::format::token::{Kind, Token};
use crate::format::{latex, text};
use crate::polynomial::Fraction;

impl Parser<'_> {
    /// Passes the `sympy.` before a function.
    pub fn skip_module(&mut self) {
        let token = self.lexer.token;
        let has_dot = token.is_name() && self.lexer.text[token.end..].starts_with('.');
        if has_dot && is_among(self.lexer.spelling(token), "np numpy math sp sy sym smp sympy") {
            self.lexer.jump(token.end + 1);
        }
    }

    pub fn atom(&mut self, is_beside: bool) -> Result<Fraction> {
        self.skip_module();
        let token = self.lexer.token;
        match (token.kind, token.closer()) {
            (Kind::Number, _) => self.number(token),
            (Kind::Name, _) if self.lexer.dialect.words == Words::Glued => self.glued(token),
            (Kind::Name, _) => self.word(token, is_beside),
            (Kind::Symbol('√'), _) => self.root(token),
            (_, Some(closer)) => self.bracketed(token, closer),
            _ => Err(self.lexer.unexpected("a number, a name or a bracket")),
        }
    }

    /// The longest declared name here, to the power of the digits after it.
    fn glued(&mut self, token: Token) -> Result<Fraction> {
        let Some((name, length)) = self.names.prefix_of(&self.lexer.text[token.start..]) else {
            return Err(self.lexer.fault(
                token.span(),
                "this is no variable of the ring",
                "declare it with the others",
            ));
        };
        self.count_use(name, token);
        let start = token.start + length;
        let digits = self.lexer.text[start..].bytes().take_while(u8::is_ascii_digit).count();
        self.lexer.jump(start + digits);
        if digits == 0 {
            return Ok(Fraction::name(name));
        }
        let (exponent, _) = self.lexer.value(Token { kind: Kind::Number, start, end: start + digits, indent: None })?;
        let locate = self.since(token.start);
        self.arithmetic.power(&Fraction::name(name), &exponent).map_err(locate)
    }

    /// The token of a name, as far as the dialect lets it reach.
    pub fn name_token(&self, token: Token) -> Token {
        let (word, rest) = (self.lexer.spelling(token), &self.lexer.text[token.end..]);
        let end = match self.lexer.dialect.words {
            Words::WholeOrGlued => {
                let index =
                    rest.strip_prefix('(').map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count());
                if index > 0 && rest[1 + index..].starts_with(')') { token.end + index + 2 } else { token.end }
            }
            Words::Letters => {
                let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
                let is_product = (1..=3).contains(&letters)
                    && !is_among(word, "for let the mod log exp ln if")
                    && !self.names.is_declared(word);
                if is_product {
                    token.start + 1 + latex::subscript(&self.lexer.text[token.start + 1..])
                } else {
                    token.end
                }
            }
            _ => token.end,
        };
        Token { end, ..token }
    }

    pub fn name(&mut self, whole: Token, is_beside: bool) -> Result<Fraction> {
        let token = self.name_token(whole);
        let word = self.lexer.spelling(token);
        match self.binding(word) {
            Some(&Binding::Formula(position)) => return self.defined_value(token, position),
            Some(_) if self.names.is_declared(word) => {}
            Some(_) => {
                let cause = format!("`{}` stands for no single formula here", text::shortened(word));
                return Err(self.lexer.fault(token.span(), cause, "write the polynomial out"));
            }
            None => {}
        }
        if self.lexer.dialect.has_short_form() && !self.names.is_declared(word) && self.names.are_declared_letters(word)
        {
            return self.glued(token);
        }
        let follows_a_number = self.lexer.text[..self.lexer.passed].ends_with(|c: char| c.is_ascii_digit());
        self.lexer.jump(token.end);
        let next = self.lexer.token;
        if token.starts_line() && self.interrupts_formula(token) {
            let cause = format!("`{}` looks like a word of a sentence", text::shortened(word));
            return Err(self.lexer.fault(token.span(), cause, "start a comment with #"));
        }
        let has_neighbour = is_beside && !follows_a_number || next.is_name() && self.is_same_line();
        let (name, usage) = self.names.enter(&self.lexer, token)?;
        usage.calls += usize::from(next.closer().is_some() && self.lexer.is_joined());
        usage.neighbours += usize::from(has_neighbour);
        self.count_use(name, token);
        Ok(Fraction::name(name))
    }

    /// Whether the word just passed stands nowhere else, and has a line between two parts of a formula.
    fn interrupts_formula(&self, token: Token) -> bool {
        let (word, next) = (self.lexer.spelling(token), self.lexer.token);
        let is_prose = next.is(':') || next.is_name() && !next.starts_line() && is_word(self.lexer.spelling(next));
        let is_between = next.indent.is_some_and(|indent| indent > 0) && matches!(next.kind, Kind::Name | Kind::Number);
        is_word(word)
            && (is_prose || is_between)
            && !self.names.usages.contains_key(word)
            && !self.lexer.text[token.end..].contains(word)
    }

    /// The value of a name that is defined above. It may stand with the arguments of its definition.
    fn defined_value(&mut self, token: Token, position: usize) -> Result<Fraction> {
        self.lexer.jump(token.end);
        let definition = &self.statements[position];
        if self.lexer.is_joined()
            && let Some((_, after)) = self.lexer.after_group()
        {
            let inside = self.lexer.tokens().take_while(|token| token.end < after.passed).skip(1);
            let given = inside.filter(|token| !token.is(',')).map(|token| self.lexer.name(token));
            let is_function = !definition.arguments.is_empty();
            if is_function && given.eq(definition.arguments.iter().cloned()) {
                self.lexer = after;
            } else if is_function || self.lexer.dialect.is_program() && !definition.value.is_number() {
                let remedy = "write the result out, or write * for a product";
                return Err(self.lexer.fault(token.start..after.passed, "no values are put into a function", remedy));
            }
        }
        self.uses.definitions.push(position);
        self.uses.bare_names.extend(&definition.bare_names);
        // The product with 1 is a copy that counts against the limits.
        let locate = self.since(token.start);
        self.arithmetic.multiply(Fraction::number(Int::ONE, Int::ONE), &definition.value).map_err(locate)
    }

    fn count_use(&mut self, name: usize, token: Token) {
        self.uses.bare_names.push(name);
        if !self.is_in_condition {
            let usage = &mut self.names.usages[name];
            usage.uses += 1;
            usage.first_use = usage.first_use.min(token.start);
        }
    }

    pub fn number(&mut self, token: Token) -> Result<Fraction> {
        let dialect = self.lexer.dialect;
        let after_comma = self.lexer.text[token.end..].strip_prefix(',');
        let has_decimal_commas = !(dialect.has_short_form() || dialect.is_program() || dialect.needs_separators);
        if has_decimal_commas && after_comma.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            let remedy = "write a decimal point, or a space after a comma that separates";
            return Err(self.lexer.fault(token.start..token.end + 2, "this looks like a decimal comma", remedy));
        }
        if self.lexer.spelling(token).contains(['+', '-', '−']) {
            self.names.scientific.get_or_insert(token);
        }
        self.plain_number()
    }

    pub fn plain_number(&mut self) -> Result<Fraction> {
        let token = self.lexer.advance();
        let (above, below) = self.lexer.value(token)?;
        Ok(Fraction::number(above, below))
    }

    pub fn bracketed(&mut self, opener: Token, closer: char) -> Result<Fraction> {
        self.lexer.advance();
        self.open(closer);
        let value = self.sum()?;
        self.brackets.pop();
        if self.lexer.accept(closer) {
            Ok(value)
        } else if self.lexer.token.kind == Kind::End || self.lexer.token.is_any("=;") {
            Err(self.lexer.fault(opener.span(), "this bracket is never closed", &format!("add `{closer}`")))
        } else if self.lexer.token.is(',') && self.lexer.text[..opener.start].ends_with(char::is_alphabetic) {
            let remedy = "only + - * / and integer powers are read";
            Err(self.lexer.fault(opener.span(), "a function cannot be called here", remedy))
        } else {
            Err(self.lexer.unexpected(&format!("`{closer}`")))
        }
    }
}
