//! Finds the statements that declare names: `eliminate x, y`, symbols, and the rings of other systems.

use super::name_lists::Entry;
use super::names::{Role, stem};
use super::parser::Parser;
use super::rings::FUNCTION_FIELDS;
use super::values::Binding;
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::Token;

const FIELDS: &str = "QQ ZZ RR CC QQbar AA";
/// Common names of a field that the text leaves undefined.
const UNDEFINED_FIELDS: &str = "kk k K KK F";
const CONSTRUCTORS: &str = "PolynomialRing polynomial_ring LaurentPolynomialRing laurent_polynomial_ring GF FiniteField \
                            Rationals RationalField Integers IntegerRing RealField ComplexField";
/// Each has a name that is the root of an equation.
const EXTENSIONS: &str = "NumberField QuadraticField CyclotomicField number_field quadratic_field cyclotomic_field \
                          toField QuotientRing quo quotient_ring";
const SYMBOLS: &str = "symbols Symbol var polygen polygens";
const MACROS: &str = "var polyvar variables syms vars unique_var";
/// A ring's constructor stands within this many tokens, enough for a list of all names on the left.
const LONGEST_HEAD: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declaration {
    Symbols,
    Ring,
    SingularRing,
    /// A quotient ring or a number field, at this position in its statement.
    Extension(usize),
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
}

impl Parser<'_> {
    /// Reads a declaration, if one starts here.
    pub fn declaration(&mut self) -> Result<bool> {
        if self.starts_list_to_eliminate() {
            self.lexer.advance();
            self.lexer.accept(':');
            self.declare_list(Role::Eliminated)?;
            return Ok(true);
        }
        let Some(declaration) = self.declaration_here() else { return Ok(false) };
        let tokens = Vec::from_iter(self.lexer.statement());
        let remedy = "add its polynomials to the system";
        if let Some(pair) = tokens.windows(2).find(|pair| pair[0].is(']') && pair[1].is('/')) {
            return Err(self.lexer.fault(pair[1].span(), "a quotient ring is not read", remedy));
        }
        let (left, right) = self.sides(&tokens)?;
        match declaration {
            Declaration::Symbols => self.declare_symbols(left, right)?,
            Declaration::Ring => self.declare_ring(left, right)?,
            Declaration::SingularRing => self.declare_singular_ring(*tokens.get(1).unwrap_or(&tokens[0]), right)?,
            Declaration::Extension(position) => {
                let cause =
                    format!("`{}` changes the arithmetic, which is not read", self.lexer.spelling(tokens[position]));
                return Err(self.lexer.fault(tokens[position].span(), cause, remedy));
            }
        }
        self.skip_statement();
        Ok(true)
    }

    /// What stands before the sign of assignment, without a keyword, and what stands after it.
    fn sides<'t>(&self, tokens: &'t [Token]) -> Result<(&'t [Token], &'t [Token])> {
        let mut depth = 0;
        let is_sign = |token: &Token| {
            depth += token.nesting();
            depth == 0 && (token.is('=') || self.lexer.spelling(*token) == ">=")
        };
        let Some(sign) = tokens.iter().position(is_sign) else { return Ok((&[], tokens)) };
        let has_keyword = sign > 1 && is_among(self.lexer.spelling(tokens[0]), "ring qring const let");
        let left = &tokens[usize::from(has_keyword)..sign];
        match left.windows(2).find(|pair| pair[0].is_name() && pair[1].is_name()) {
            Some(pair) => Err(self.lexer.fault(
                pair[0].span(),
                "this word cannot stand in a declaration",
                "start a comment with #",
            )),
            None => Ok((left, &tokens[sign + 1..])),
        }
    }

    fn declaration_here(&self) -> Option<Declaration> {
        match self.lexer.next_words() {
            ["@", name] if is_among(name, MACROS) => return Some(Declaration::Symbols),
            ["syms", name] if is_name(name) => return Some(Declaration::Symbols),
            ["ring", name] if is_name(name) => return Some(Declaration::SingularRing),
            ["qring" | "minpoly", _] => return Some(Declaration::Extension(0)),
            _ => {}
        }
        let is_in_head = |token: &Token| token.is_name() || token.is_any("@,.<>=()[]");
        let head = self.lexer.statement().take(LONGEST_HEAD).take_while(is_in_head).count();
        // The constructor's first arguments tell it from a name.
        let words = Vec::from_iter(self.lexer.statement().take(head + 2).map(|token| self.lexer.spelling(token)));
        let is_computed =
            |word: &&str| matches!(self.binding(word), Some(Binding::List(_) | Binding::Formula(_) | Binding::Result));
        let right = words.iter().position(|word| word.ends_with('=')).map_or(0, |sign| sign + 1);
        if words[right..].iter().any(is_computed) {
            return None;
        }
        let has_ring = words[right..].iter().any(|word| self.ring(word).is_some());
        (0..head)
            .filter(|&position| !self.names.is_declared(words[position]))
            .find_map(|position| self.constructor(&words, position, has_ring))
    }

    /// What the word at a position of a statement declares.
    fn constructor(&self, words: &[&str], position: usize, has_ring: bool) -> Option<Declaration> {
        let ahead = |distance: usize| words.get(position + distance).copied().unwrap_or_default();
        let (word, next) = (ahead(0), ahead(1));
        let follows_sign = position > 0 && words[position - 1].ends_with('=');
        let is_field = is_among(word, FIELDS) || word.starts_with("RR_") || word.starts_with("CC_");
        let is_undefined_field = follows_sign && is_among(word, UNDEFINED_FIELDS) && self.binding(word).is_none();
        let is_ring = match next {
            "(" if is_among(word, EXTENSIONS) => return Some(Declaration::Extension(position)),
            "(" if is_among(word, SYMBOLS) || word == "sym" && ahead(2).starts_with(['\'', '"']) => {
                return Some(Declaration::Symbols);
            }
            _ if is_among(word, "gens gen") => return (has_ring && position > 0).then_some(Declaration::Symbols),
            "(" => is_among(word, CONSTRUCTORS) || is_among(word, FUNCTION_FIELDS),
            "[" if is_undefined_field => is_name(ahead(2)) && is_among(ahead(3), ", . ]"),
            "[" => is_field || position > 0 && self.ring(word).is_some(),
            "/" => word == "ZZ",
            "" => is_field && follows_sign && self.lexer.dialect.is_program(),
            // Macaulay2 needs no brackets.
            _ => word == "GF" || word == "frac" && (has_ring || is_among(next, FIELDS)),
        };
        is_ring.then_some(Declaration::Ring)
    }

    /// Whether `eliminate` has only names after it, and so is no call of another system.
    fn starts_list_to_eliminate(&self) -> bool {
        if !self.lexer.spelling(self.lexer.token).eq_ignore_ascii_case("eliminate") {
            return false;
        }
        let mut rest = self.lexer.statement().skip(1);
        let is_plain = |token: Token| {
            let is_free = token.is_name() && self.binding(self.lexer.spelling(token)).is_none();
            is_free || token.is_any(",)]}:")
        };
        rest.next().is_none_or(|first| first.closer().is_none()) || rest.all(is_plain)
    }

    /// Reads `s, t` to the end of the line, or `[s, t]`.
    pub fn declare_list(&mut self, role: Role) -> Result<()> {
        let closer = self.lexer.token.closer();
        if closer.is_some() {
            self.lexer.advance();
        }
        loop {
            if !self.lexer.token.is_name() {
                return Err(self.lexer.unexpected("the name of a variable"));
            }
            let token = self.lexer.advance();
            self.names.declare(self.lexer.name(token), role, &self.lexer, token)?;
            self.lexer.accept(',');
            match closer {
                Some(closer) if self.lexer.accept(closer) => return Ok(()),
                None if self.lexer.token.starts_line() || self.lexer.token.is_any(";:") => return Ok(()),
                _ => {}
            }
        }
    }

    fn declare_symbols(&mut self, left: &[Token], right: &[Token]) -> Result<()> {
        let keyword_length = match self.lexer.next_words() {
            ["@"] => 2,
            ["syms"] => 1,
            _ => 0,
        };
        let mut entries = Vec::new();
        if keyword_length > 0 {
            // Blanks separate these names.
            let list = right.get(keyword_length..).unwrap_or_default();
            for (position, &token) in list.iter().enumerate().filter(|(_, token)| token.is_name()) {
                let name = self.lexer.name(token);
                let is_indexed = name.contains('[') || list.get(position + 1).is_some_and(|next| next.is('['));
                entries.push(if is_indexed { Entry::Family(stem(&name).to_owned()) } else { Entry::Name(name) });
            }
        } else if let Some(operator) = right.iter().find(|token| token.is_any("+-*/^")) {
            let cause = "a name is declared inside this formula";
            return Err(self.lexer.fault(operator.span(), cause, "declare it on a line of its own"));
        } else {
            entries = self.quoted_entries(right)?;
        }
        self.declare_entries(entries, Role::Symbol)?;
        for &token in left.iter().filter(|token| token.is_name()) {
            self.names.families.entry(stem(&self.lexer.name(token)).to_owned()).or_insert(Role::Symbol);
        }
        Ok(())
    }
}
