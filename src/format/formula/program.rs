//! Runs through the statements of a text. Each is a declaration, a command, a list or a formula.

use super::callees::Callee;
use super::parser::{Bracket, Parser};
use super::statement::{LeftSide, left_side};
use super::values::{Binding, Form, List, ListKind, Statement};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::{Kind, Token};
use crate::run::Limit;
use std::ops::Range;

/// Singular's types, and the words by which other languages define a name.
const TYPES: &str = "poly ideal number int bigint def map list const let";
/// The sign of an inequality stands within this many tokens.
const LONGEST_BOUND: usize = 100;

impl<'a> Parser<'a> {
    /// Passes the statements that start at `skipped`, which ascend.
    pub fn program(&mut self, skipped: &[Range<usize>]) -> Result<()> {
        let mut count = 0;
        while self.lexer.token.kind != Kind::End {
            count += 1;
            self.lexer.check(Limit::Points, count, "the number of statements, at least,", self.lexer.token.span())?;
            if self.lexer.token.is_any(";:,") || self.lexer.spelling(self.lexer.token) == "and" {
                self.lexer.advance();
                continue;
            } else if let Some(call) = self.wrapped_call() {
                self.read_wrapped(call)?;
                continue;
            } else if self.chore() {
                continue;
            }
            self.skip_label();
            if self.declaration()? || self.skip_inequality() {
                continue;
            }
            if self.empty_definitions() {
                continue;
            }
            let type_word = self.skip_type().or_else(|| self.type_of_ideal());
            if let Ok(found) = skipped.binary_search_by_key(&self.lexer.token.start, |span| span.start) {
                self.lexer.jump(skipped[found].end);
            } else if self.command(type_word.is_some())? || self.names_of_a_list() {
                continue;
            } else if !self.nonzero_line()? && !self.inequation()? && !self.list(type_word)? {
                self.formula(type_word.is_some())?;
            }
            self.end_statement()?;
        }
        Ok(())
    }

    fn formula(&mut self, is_typed: bool) -> Result<()> {
        self.lexer.check(
            Limit::Names,
            self.statements.len(),
            "the number of formulas, at least,",
            self.lexer.token.span(),
        )?;
        self.check_count(self.statements.iter().filter(|own| own.left.is_none()).count())?;
        let left = left_side(&self.lexer);
        let mut statement = self.statement()?;
        // Singular's types declare polynomials, and other languages' keywords may name coordinates too.
        if is_typed && statement.left.is_some() && self.lexer.dialect.has_short_form() {
            statement.form = Form::Labelled;
        }
        if let Some(left) =
            left.filter(|left| left.assigns() && matches!(statement.form, Form::Naming | Form::Labelled))
        {
            let word = self.lexer.spelling(left.names[0]);
            if is_typed || self.substitution.covers(&self.lexer.name(left.names[0])) {
                self.bindings.insert(word.to_owned(), Binding::Formula(self.statements.len()));
            }
        }
        self.statements.push(statement);
        Ok(())
    }

    /// Passes the `poly` of `poly f = …`, and returns it.
    fn skip_type(&mut self) -> Option<&'a str> {
        let [word, name, "=" | ":="] = self.lexer.next_words() else { return None };
        if !is_among(word, TYPES) || !name.starts_with(char::is_alphabetic) {
            return None;
        }
        self.lexer.advance();
        Some(word)
    }

    /// In Singular, a name that has a list is an ideal.
    fn type_of_ideal(&self) -> Option<&'a str> {
        let [name, "="] = self.lexer.next_words() else { return None };
        let is_ideal = self.lexer.dialect.has_short_form() && matches!(self.bindings.get(name), Some(Binding::List(_)));
        is_ideal.then_some("ideal")
    }

    /// Reads Singular's `poly f, g;` or `ideal I;`, if that stands here.
    fn empty_definitions(&mut self) -> bool {
        let type_word = self.lexer.spelling(self.lexer.token);
        let names = || self.lexer.statement().skip(1);
        if !self.lexer.dialect.has_short_form()
            || !is_among(type_word, TYPES)
            || !names().all(|token| token.is_name() || token.is(','))
        {
            return false;
        }
        if type_word == "ideal" {
            for name in names().filter(|token| token.is_name()) {
                self.bindings.insert(self.lexer.spelling(name).to_owned(), Binding::List(self.lists.len()));
            }
            self.lists.push(List { items: Vec::new(), kind: ListKind::System, span: 0..0, is_absorbed: true });
        }
        self.skip_statement();
        true
    }

    fn skip_inequality(&mut self) -> bool {
        let lexer = self.lexer;
        let mut has_operator = false;
        let is_same_formula = |token: &Token| {
            has_operator |= token.is_any("+-*/^");
            !(token.is_any("=;") || has_operator && token.is(','))
        };
        let is_sign = |token: &Token| token.is_any("<>") || lexer.spelling(*token) == "in";
        let sign = lexer.line().take(LONGEST_BOUND).take_while(is_same_formula).find(is_sign);
        let Some(sign) = sign.filter(|sign| sign.start > lexer.token.start) else { return false };
        let is_loop = lexer.dialect.is_program() && lexer.spelling(sign) == "in";
        let starts_formula = matches!(lexer.token.kind, Kind::Name | Kind::Number) || lexer.token.is_any("+-([{|");
        if is_loop || !starts_formula || self.call_at(&lexer).is_some() {
            return false;
        }
        let mut depth = 0;
        let goes_on = |token: &Token| {
            depth += token.nesting();
            token.start <= sign.start || depth > 0 || !token.is_any(",;")
        };
        let end = lexer.line().take_while(goes_on).last().map_or(sign.end, |last| last.end);
        self.lexer.jump(end);
        self.inequalities.push(lexer.token.start..end);
        true
    }

    /// Reads `unknowns = [x, y]`, if that stands here.
    fn names_of_a_list(&mut self) -> bool {
        let Some(left) =
            left_side(&self.lexer).filter(|left| left.assigns() && !left.is_tuple && left.arguments.is_empty())
        else {
            return false;
        };
        let Some((end, after)) = left.after.after_group() else { return false };
        let mut inside = Vec::from_iter(left.after.tokens().skip(1).take_while(|token| token.start < end.start));
        let is_list = inside.iter().any(|token| token.is(',')) || !end.is(')') && self.lexer.dialect.is_program();
        inside.retain(|token| !token.is_any(",;"));
        let is_free = |token: &Token| token.is_name() && self.binding(self.lexer.spelling(*token)).is_none();
        let is_whole = after.token.starts_line() || after.token.is_any(";:");
        // The only list of a text is its system.
        let is_only_list = after.tokens().all(|token| token.is_any(";:")) && self.lists.is_empty();
        if !is_list || !is_whole || is_only_list || inside.is_empty() || !inside.iter().all(is_free) {
            return false;
        }
        self.bindings.insert(self.lexer.spelling(left.names[0]).to_owned(), Binding::Names(inside));
        self.lexer = after;
        true
    }

    /// Reads the call in `print(solve(…))` or `ker map(…)`.
    fn read_wrapped(&mut self, call: Lexer<'a>) -> Result<()> {
        let whole = std::mem::replace(&mut self.lexer, call);
        self.open(')');
        self.list(None)?;
        self.brackets.pop();
        self.lexer = whole;
        for name in left_side(&whole).map(|left| left.names).unwrap_or_default() {
            self.bindings.insert(whole.spelling(name).to_owned(), Binding::Result);
        }
        self.skip_statement();
        Ok(())
    }

    /// Reads a list with its left sides, if one stands here. Singular's have no brackets.
    fn list(&mut self, type_word: Option<&str>) -> Result<bool> {
        let start = self.lexer;
        // `r(t) = (x, y) = …` has two, and a mapping's name may come before those.
        let lefts = Vec::from_iter(std::iter::successors(left_side(&start), |left| left_side(&left.after)).take(3));
        self.lexer = lefts.last().map_or(start, |left| left.after);
        let callee = self.call_at(&self.lexer).map(|call| call.callee);
        let mut list = List { items: Vec::new(), kind: ListKind::Tuple, span: 0..0, is_absorbed: false };
        match type_word {
            Some("ideal") => {
                list.kind = ListKind::System;
                self.entries_until(Bracket { closer: ';', has_rows: false }, &mut list)?;
            }
            Some("map") => self.singular_map(&mut list)?,
            _ if self.container(&mut list)? => {}
            _ => {
                self.lexer = start;
                return Ok(false);
            }
        }
        let returns_roots = callee == Some(Callee::Solver);
        if matches!(callee, Some(Callee::Basis | Callee::Solver | Callee::Eliminator | Callee::Keeper)) {
            self.skip_postfix(start);
        } else if self.lexer.is_joined() && self.lexer.spelling(self.lexer.token) == "'" {
            self.lexer.advance();
        }
        for left in &lefts {
            if returns_roots || left.assigns() && !left.is_tuple {
                for &name in &left.names {
                    let binding = if returns_roots { Binding::Result } else { Binding::List(self.lists.len()) };
                    self.bindings.insert(self.lexer.spelling(name).to_owned(), binding);
                }
            }
            if !returns_roots && (left.is_tuple || left.is_arrow() || !left.arguments.is_empty()) {
                self.assign(left, &mut list.items)?;
            }
        }
        self.lexer.check(Limit::Names, self.lists.len(), "the number of lists, at least,", start.token.span())?;
        list.span = start.token.start..self.lexer.passed;
        self.lists.push(list);
        Ok(true)
    }

    /// Passes what picks from the result of a call, such as `[0]`, `.gens()` or `// N`.
    fn skip_postfix(&mut self, start: Lexer<'a>) {
        let token = self.lexer.token;
        let spelling = self.lexer.spelling(token);
        let is_postfix =
            self.lexer.is_joined() && (token.is_any("[.") || spelling.starts_with('_')) || spelling == "//";
        if is_postfix && self.brackets.is_empty() {
            self.lexer = start;
            self.skip_statement();
            self.commands.push(&start.text[token.start..self.lexer.passed.max(token.end)]);
        }
    }

    /// `map phi = source, f, g, h;`
    fn singular_map(&mut self, list: &mut List) -> Result<()> {
        let source = self.lexer.token;
        let Some(Binding::Ring(ring)) = self.binding(self.lexer.spelling(source)) else {
            return Err(self.lexer.unexpected("the name of a ring"));
        };
        let ring = ring.clone();
        self.lexer.advance();
        self.lexer.accept(',');
        self.entries_until(Bracket { closer: ';', has_rows: false }, list)?;
        self.name_images(source, list, &[ring])
    }

    /// Gives the entries of a list their names or their arguments.
    fn assign(&mut self, left: &LeftSide, items: &mut [Statement]) -> Result<()> {
        let names = || left.names.iter().map(|&token| self.lexer.name(token)).collect();
        let arguments = if left.is_arrow() { names() } else { left.arguments.clone() };
        for item in items.iter_mut() {
            item.arguments.clone_from(&arguments);
        }
        if left.is_arrow() || !left.is_tuple {
            return Ok(());
        } else if left.names.len() != items.len() || items.iter().any(|item| item.left.is_some()) {
            let cause = format!("these {} names do not fit the {} entries on the right", left.names.len(), items.len());
            return Err(self.lexer.fault(left.names[0].start..left.after.passed, cause, ""));
        }
        for (item, &token) in items.iter_mut().zip(&left.names) {
            item.left = Some(self.names.enter_left_side(&self.lexer, token)?);
            item.form = Form::Naming;
        }
        Ok(())
    }
}
