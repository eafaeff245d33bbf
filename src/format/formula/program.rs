//! Runs through a text's statements, and finds the formulas that it is about.

use super::angles::{AngleForm, Angles};
use super::expression::{Dialect, Parser};
use super::names::Role;
use super::statement::{LeftSide, Statement, left_side};
use crate::error::Result;
use crate::format::keywords::{is_among, next_words, starts_with_ring};
use crate::format::lexer::{Kind, Lexer, Token};
use crate::format::{Format, Reading, text};
use std::ops::Range;

#[derive(Default)]
pub(super) struct Program {
    pub statements: Vec<Statement>,
    /// Whether they are the entries of one list.
    pub is_list: bool,
    /// The first inequality, such as the range of a parameter.
    pub inequality: Option<Range<usize>>,
    pub notes: Vec<String>,
}

/// Also returns the parser, which has the names. A text is read twice if it refers to its own definitions, or has parts
/// of angles.
pub(super) fn parse<'a>(lexer: Lexer<'a>, reading: &Reading, form: AngleForm) -> Result<(Parser<'a>, Program)> {
    let mut parser = Parser::new(lexer, Angles { form, ..Angles::default() });
    let (program, refers) = parser.program(reading, false)?;
    if !refers && !parser.angles.are_refined {
        return Ok((parser, program));
    }
    let mut parser = Parser::new(lexer, parser.angles);
    let (program, _) = parser.program(reading, refers)?;
    Ok((parser, program))
}

/// The bracket that ends the list that opens here, and the tokens after it. In Gfan's files it need not match.
fn end_of_list<'a>(lexer: &Lexer<'a>) -> Option<(Token, impl Iterator<Item = Token> + use<'a>)> {
    let (mut tokens, mut depth) = (lexer.token.closer().map(|_| lexer.tokens())?, 0usize);
    let end = tokens.find(|token| {
        depth = depth + usize::from(token.closer().is_some()) - usize::from(token.is_any(")]}"));
        depth == 0
    })?;
    Some((end, tokens))
}

/// Whether a list in braces has more lists after it, or one in round brackets a list of permutations, as only Gfan's do.
fn has_gfans_appendix(lexer: &Lexer) -> bool {
    let Some((end, rest)) = end_of_list(lexer).filter(|_| !lexer.is_latex) else { return false };
    let rest = Vec::from_iter(rest.take(4));
    let has_permutations =
        matches!(rest[..], [_, inner, number, comma] if inner.is('(') && number.kind == Kind::Number && comma.is(','));
    (lexer.token.is('{') || lexer.token.is('(') && has_permutations)
        && !lexer.text[lexer.token.start..end.start].contains('=')
        && rest.first().is_some_and(|next| next.is_any("{(") && next.indent.is_some())
}

impl<'a> Parser<'a> {
    /// Also whether a list or a typed statement may refer to definitions. With `binds`, their names stand for their values.
    fn program(&mut self, reading: &Reading, binds: bool) -> Result<(Program, bool)> {
        let mut program = Program::default();
        for name in &reading.eliminated {
            let spelled = Lexer::new(name, self.lexer.limits);
            self.names.declare(
                spelled.name(Token { start: 0, end: name.len(), ..spelled.token }),
                Role::Eliminated,
                &self.lexer,
                self.lexer.token,
            )?;
        }
        if starts_with_ring(&self.lexer)
            || reading.format == Some(Format::Gfan)
            || reading.format.is_none() && has_gfans_appendix(&self.lexer)
        {
            return self.gfan_program().map(|program| (program, false));
        }
        self.read_header()?;
        let (mut lists, mut list_names, mut has_types) = (Vec::<Vec<Statement>>::new(), Vec::new(), false);
        while self.lexer.token.kind != Kind::End {
            if self.lexer.token.is_any(";:,") || self.lexer.spelling(self.lexer.token) == "and" {
                self.lexer.advance();
                continue;
            }
            self.skip_label();
            if self.mentions(&list_names) {
                let line = self.lexer.text[self.lexer.token.start..].lines().next().unwrap_or_default();
                program.notes.extend(
                    program.notes.is_empty().then(|| format!("skipped the command `{}`", text::shortened(line))),
                );
                self.skip_statement();
                continue;
            } else if self.declaration()? || self.skip_inequality(&mut program) {
                continue;
            } else if self.nonzero_line()? || self.inequation()? {
                self.end_statement()?;
                continue;
            }
            let typed = self.skip_type();
            has_types |= typed.is_some();
            let left = left_side(&self.lexer);
            if let Some(list) = self.list(typed == Some("ideal"))? {
                list_names.extend(
                    left.filter(|left| left.assigns() && !left.is_tuple).map(|left| self.lexer.spelling(left.names[0])),
                );
                self.check_count(lists.len())?;
                lists.push(list);
                if typed == Some("ideal") {
                    continue;
                }
            } else {
                self.check_count(program.statements.len())?;
                let mut statement = self.statement()?;
                statement.is_labelled |= typed.is_some();
                if let Some(left) = left.filter(|left| binds && left.assigns() && statement.defines.is_some()) {
                    self.bindings
                        .insert(self.lexer.spelling(left.names[0]).to_owned(), (statement.value.clone(), false));
                }
                program.statements.push(statement);
            }
            self.end_statement()?;
        }
        let has_definitions = program.statements.iter().any(|statement| statement.defines.is_some());
        let refers = has_definitions && (has_types || !lists.is_empty());
        if binds || !refers {
            self.gather(&mut program, lists)?;
        }
        Ok((program, refers))
    }

    /// Leaves the one list, or else the statements that no other has used.
    fn gather(&mut self, program: &mut Program, mut lists: Vec<Vec<Statement>>) -> Result<()> {
        let is_name = |item: &Statement| {
            self.names.usages.get(&self.lexer.text[item.span.clone()]).is_some_and(|usage| usage.occurs())
        };
        if lists.len() > 1 {
            lists.retain(|list| !list.iter().all(is_name));
        }
        let binding = |statement: &Statement| self.bindings.get(self.names.spelling(statement.defines?));
        program.statements.retain(|statement| !binding(statement).is_some_and(|&(_, is_used)| is_used));
        let Some(list) = lists.pop() else { return Ok(()) };
        if let Some(other) = lists.iter().flatten().chain(&program.statements).find(|other| binding(other).is_none()) {
            return Err(self.lexer.fault(
                other.span.clone(),
                "this stands outside the last list of formulas",
                "keep one system in a file",
            ));
        } else if let Some(unused) = program.statements.first().and_then(|statement| statement.defines) {
            program.notes.push(format!(
                "`{}` is defined, and left out because the list does not use it",
                self.names.spelling(unused)
            ));
        }
        (program.statements, program.is_list) = (list, true);
        Ok(())
    }

    /// Passes the `poly` of `poly f = …`, and returns it.
    fn skip_type(&mut self) -> Option<&'a str> {
        let [word, _, "=" | ":="] = next_words(&self.lexer) else { return None };
        let is_type =
            is_among(word, "poly ideal number int def const let") && self.lexer.tokens().nth(1)?.kind == Kind::Name;
        is_type.then(|| self.lexer.advance()).map(|_| word)
    }

    fn skip_inequality(&mut self, program: &mut Program) -> bool {
        let lexer = self.lexer;
        let is_sign = |token: &Token| token.is_any("<>") || lexer.spelling(*token) == "in";
        let mut has_operator = false;
        let is_same = |token: &Token| {
            has_operator |= token.is_any("+-*/^");
            !(token.is_any("=;") || has_operator && token.is(','))
        };
        let sign = lexer.line().take(100).take_while(is_same).find(is_sign);
        let Some(sign) = sign.filter(|sign| sign.start > lexer.token.start) else { return false };
        let mut depth = 0isize;
        let goes_on = |token: &Token| {
            depth += isize::from(token.closer().is_some()) - isize::from(token.is_any(")]}"));
            token.start <= sign.start || depth > 0 || !token.is_any(",;")
        };
        self.lexer.jump(lexer.line().take_while(goes_on).last().map_or(sign.end, |last| last.end));
        program.inequality.get_or_insert(lexer.token.start..self.lexer.passed);
        true
    }

    /// A list with its left sides, if one stands here. Singular's has no brackets.
    fn list(&mut self, is_bare: bool) -> Result<Option<Vec<Statement>>> {
        let (start, mut items) = (self.lexer, Vec::new());
        let lefts = Vec::from_iter(std::iter::successors(left_side(&start), |left| left_side(&left.after)).take(3));
        self.lexer = lefts.last().map_or(start, |left| left.after);
        if is_bare {
            self.items(';', usize::MAX, &mut items)?;
        } else if !self.container(&mut items)? {
            self.lexer = start;
            return Ok(None);
        }
        for left in lefts.iter().filter(|left| left.is_tuple || left.is_arrow() || !left.arguments.is_empty()) {
            self.assign(left, &mut items)?;
        }
        Ok(Some(items))
    }

    /// Gives the entries of a list their names or their arguments.
    fn assign(&mut self, left: &LeftSide, items: &mut [Statement]) -> Result<()> {
        let names = || left.names.iter().map(|&token| self.lexer.name(token)).collect();
        let arguments = if left.is_arrow() { names() } else { left.arguments.clone() };
        items.iter_mut().for_each(|item| item.arguments.clone_from(&arguments));
        if left.is_arrow() || !left.is_tuple {
            return Ok(());
        } else if left.names.len() != items.len() || items.iter().any(|item| item.defines.is_some()) {
            let cause = format!("these {} names do not fit the {} entries on the right", left.names.len(), items.len());
            return Err(self.lexer.fault(left.names[0].start..left.after.passed, cause, ""));
        }
        for (item, &token) in items.iter_mut().zip(&left.names) {
            item.defines = Some(self.names.define(&self.lexer, token)?);
        }
        Ok(())
    }

    /// Without a ring, Gfan's variables are the letters. The lists after the first are options of its programs.
    fn gfan_program(&mut self) -> Result<Program> {
        let (lexer, mut program) = (self.lexer, Program { is_list: true, ..Program::default() });
        self.dialect = Dialect::Gfan;
        if starts_with_ring(&lexer) {
            while !self.lexer.token.is('[') {
                self.lexer.advance();
            }
            self.declare_list(Role::Variable)?;
        } else {
            let end = end_of_list(&lexer).map_or(usize::MAX, |(end, _)| end.start);
            let names = lexer.tokens().take_while(|token| token.start < end).filter(|token| token.kind == Kind::Name);
            let letters = names.flat_map(|token| lexer.spelling(token).chars()).filter(|c| c.is_alphabetic());
            for letter in std::collections::BTreeSet::from_iter(letters) {
                self.names.declare(letter.to_string(), Role::Variable, &lexer, lexer.token)?;
            }
        }
        let found = end_of_list(&self.lexer).and_then(|(end, _)| lexer.spelling(end).chars().next());
        let closer = found.or(self.lexer.token.closer()).inspect(|_| _ = self.lexer.advance());
        self.items(closer.unwrap_or(';'), usize::MAX, &mut program.statements)?;
        if self.lexer.tokens().any(|token| !token.is_any(";:.")) {
            self.lexer.token.closer().ok_or_else(|| self.lexer.unexpected("the end of the input"))?;
            program.notes.push("this is read as by --from gfan, and the lists after the first are skipped".to_owned());
        }
        Ok(program)
    }
}
