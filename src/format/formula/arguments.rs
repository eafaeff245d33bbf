//! The arguments of a call. Each shows by itself what it is, so their order may be that of any system.

use super::callees::{Call, Callee};
use super::names::Role;
use super::parser::Parser;
use super::trigonometry::PI;
use super::values::{Binding, List, Ring};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::Token;

/// The arguments that are no formulas.
#[derive(Default)]
pub(super) struct Others {
    pub name_lists: Vec<Vec<Token>>,
    pub rings: Vec<Ring>,
    pub count: Option<usize>,
}

impl Parser<'_> {
    /// Reads them, and the closer. Formulas join the list.
    pub fn arguments(&mut self, call: &Call, closer: char, list: &mut List, others: &mut Others) -> Result<()> {
        self.open(closer);
        // After a list of formulas, no argument is a formula.
        let mut has_list = list.items.len() > 1;
        let mut is_first = call.receiver.is_none();
        while !self.lexer.accept(closer) {
            if self.ring_argument(others) {
                continue;
            }
            let tokens = self.argument_tokens();
            let Some(last) = tokens.last() else {
                return Err(self.lexer.unexpected(&format!("an argument or `{closer}`")));
            };
            let follows_and = self.lexer.text[..self.lexer.passed].ends_with("&&");
            // Only Macaulay2's `eliminate` can have its names first.
            let may_be_names =
                call.callee != Callee::RingMap && (!is_first || self.lexer.spelling(call.name) == "eliminate");
            if !list.items.is_empty() && call.callee == Callee::Plot {
                others.name_lists.push(Vec::from_iter(tokens.iter().copied().find(|token| token.is_name())));
            } else if !is_first && self.is_option(&tokens) {
                self.option(&tokens);
            } else if let Some(names) = self.only_names(&tokens).filter(|_| may_be_names) {
                others.name_lists.push(names);
            } else if list.items.is_empty() || follows_and || !has_list && tokens.iter().any(|token| token.is_name()) {
                if self.container(list)? {
                    has_list = true;
                } else {
                    self.entry(list)?;
                }
            } else {
                self.setting(&tokens, others)?;
            }
            if self.lexer.token.start == tokens[0].start {
                self.lexer.jump(last.end);
            }
            self.end_argument(closer)?;
            is_first = false;
        }
        self.brackets.pop();
        Ok(())
    }

    /// An argument after the formulas that is no list of names: a count, a precision, or ranges such as `{x = 0..1}`.
    fn setting(&self, tokens: &[Token], others: &mut Others) -> Result<()> {
        let is_of_formulas = |token: &Token| {
            let is_defined =
                matches!(self.binding(self.lexer.spelling(*token)), Some(Binding::Formula(_) | Binding::List(_)));
            is_defined || self.names.occurs(&self.lexer.name(*token))
        };
        let names = Vec::from_iter(tokens.iter().copied().filter(is_of_formulas));
        let spelled = &self.lexer.text[tokens[0].start..tokens[tokens.len() - 1].end];
        if names.is_empty() {
            others.count = others.count.or(spelled.parse().ok());
        } else if spelled.contains("..") {
            others.name_lists.push(names);
        } else {
            let remedy = "give the formulas in one list, and then only names";
            return Err(self.lexer.fault(tokens[0].span(), "this call is not understood", remedy));
        }
        Ok(())
    }

    /// The names of an argument that has nothing else. Singular writes them as a product.
    fn only_names(&self, tokens: &[Token]) -> Option<Vec<Token>> {
        let mut names: Vec<Token> = Vec::new();
        for &token in tokens {
            let is_index = names.last().is_some_and(|last| last.start < token.start && token.end < last.end);
            match self.binding(self.lexer.spelling(token)) {
                Some(Binding::Names(named)) => names.extend(named),
                Some(_) => return None,
                None if token.is_name() => names.push(self.name_token(token)),
                None if token.nesting() != 0 || token.is(',') => {}
                None if self.lexer.dialect.has_short_form() && (token.is('*') || is_index) => {}
                None => return None,
            }
        }
        Some(names).filter(|names| !names.is_empty())
    }

    /// Passes a ring that stands alone as an argument, with its separator.
    pub fn ring_argument(&mut self, others: &mut Others) -> bool {
        let [word, next] = self.lexer.next_words();
        let ring = match self.binding(word) {
            Some(Binding::Ring(ring)) => ring.clone(),
            _ if is_among(word, "QQ ZZ SR") => Ring::default(),
            // Magma's bar follows nothing else.
            _ if next == "|" => Ring::default(),
            _ => return false,
        };
        if !is_among(next, ", | )") {
            return false;
        }
        others.rings.push(ring);
        self.lexer.advance();
        if next != ")" {
            self.lexer.advance();
        }
        true
    }

    /// The tokens of the argument that starts here.
    fn argument_tokens(&self) -> Vec<Token> {
        let mut depth = 0;
        let is_inside = |token: &Token| {
            depth += token.nesting();
            depth > 0 || depth == 0 && !token.is_any(",;")
        };
        self.lexer.tokens().take_while(is_inside).collect()
    }

    fn end_argument(&mut self, closer: char) -> Result<()> {
        if self.lexer.token.is(closer) || self.lexer.accept(',') || self.lexer.accept(';') {
            Ok(())
        } else {
            Err(self.lexer.unexpected(&format!("an operator, a comma or `{closer}`")))
        }
    }

    /// Whether an argument is `key = value` or `key -> value`.
    fn is_option(&self, tokens: &[Token]) -> bool {
        let [key, sign, ..] = *tokens else { return false };
        let word = self.lexer.spelling(key);
        key.is_name()
            && sign.is('=')
            && self.lexer.spelling(sign) != "=="
            && !self.names.occurs(word)
            && !self.names.is_declared(word)
    }

    /// Only HomotopyContinuation.jl's options say something of the names.
    fn option(&mut self, tokens: &[Token]) {
        let role = match self.lexer.spelling(tokens[0]) {
            "variables" => Role::Variable,
            "parameters" => Role::Constant,
            _ => return,
        };
        let names = self.only_names(&tokens[2..]).unwrap_or_default();
        self.declare_occurring(&names, role);
    }

    /// A name of a vector stands for its entries.
    pub fn declare_occurring(&mut self, names: &[Token], role: Role) {
        for &token in names {
            let name = self.lexer.name(token);
            let is_meant = |spelling: &str| {
                spelling.strip_prefix(&name).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
            };
            for (spelling, usage) in &mut self.names.usages {
                let stands_in_equation = usage.occurs() || usage.is_on_the_left;
                if stands_in_equation && is_meant(spelling) && !is_among(spelling, PI) {
                    usage.role = usage.role.max(role);
                }
            }
        }
    }
}
