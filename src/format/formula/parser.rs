//! The state of a pass through a text. The files beside this one each add the methods for one part of the grammar.

use super::angles::Angles;
use super::conditions::Conditions;
use super::names::Names;
use super::values::{Binding, List, Ring, Statement, Substitution};
use crate::error::{Error, Result};
use crate::format::lexer::Lexer;
use crate::polynomial::{Arithmetic, Fraction};
use crate::run::Limit;
use hashbrown::HashMap;
use std::ops::Range;

/// When a line that starts with a sign goes on with the formula above, outside brackets.
#[derive(Clone, Copy)]
pub(super) enum Wrapping {
    /// After a plus, or if it is indented by more than this.
    IndentedPast(usize),
    /// Unless it is an equation itself.
    AfterEquation,
    Never,
}

/// An open bracket.
#[derive(Clone, Copy)]
pub(super) struct Bracket {
    pub closer: char,
    /// Whether a line end starts its next entry.
    pub has_rows: bool,
}

/// What the statement that is being read has used.
#[derive(Default)]
pub(super) struct Uses {
    pub bare_names: Vec<usize>,
    pub definitions: Vec<usize>,
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub arithmetic: Arithmetic<'a>,
    pub names: Names,
    pub angles: Angles,
    pub conditions: Conditions,
    pub substitution: Substitution,
    pub bindings: HashMap<String, Binding>,

    /// Those outside lists.
    pub statements: Vec<Statement>,
    pub lists: Vec<List>,
    /// The names that a call has said to eliminate.
    pub called_to_eliminate: Option<Vec<usize>>,
    /// Such as the ranges of parameters.
    pub inequalities: Vec<Range<usize>>,
    /// The statements that are not run.
    pub commands: Vec<&'a str>,
    pub notes: Vec<String>,

    pub uses: Uses,
    pub brackets: Vec<Bracket>,
    pub wrapping: Wrapping,
    /// Of formulas inside each other.
    pub depth: usize,
    pub is_in_condition: bool,
    pub is_in_angle: bool,
    /// Whether the text has a sign for "not equal". Without one, no statement is searched for it.
    pub has_inequations: bool,
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, angles: Angles, substitution: Substitution) -> Self {
        Self {
            lexer,
            arithmetic: Arithmetic::new(lexer.limits, lexer.text.len()),
            names: Names::default(),
            angles,
            conditions: Conditions::default(),
            substitution,
            bindings: HashMap::new(),
            statements: Vec::new(),
            lists: Vec::new(),
            called_to_eliminate: None,
            inequalities: Vec::new(),
            commands: Vec::new(),
            notes: Vec::new(),
            uses: Uses::default(),
            brackets: Vec::new(),
            wrapping: Wrapping::Never,
            depth: 0,
            is_in_condition: false,
            is_in_angle: false,
            has_inequations: ["!=", "~=", "<>", "≠", "\\ne", "Ne(", "Unequality("]
                .iter()
                .any(|sign| lexer.text.contains(sign)),
        }
    }

    /// Points an error of arithmetic at the text from `start` to here.
    pub fn since(&self, start: usize) -> impl Fn(Error) -> Error + use<'a> {
        let lexer = self.lexer;
        move |error| lexer.locate(error, start..lexer.passed)
    }

    pub fn open(&mut self, closer: char) {
        self.brackets.push(Bracket { closer, has_rows: false });
    }

    /// Whether the next token can go on with a formula, as far as line ends go.
    pub fn is_same_line(&self) -> bool {
        let ignores_line_ends = match self.brackets.last() {
            Some(bracket) => !bracket.has_rows,
            None => self.lexer.dialect.needs_separators,
        };
        ignores_line_ends || !self.lexer.token.starts_line()
    }

    pub fn difference(&mut self, mut left: Fraction, right: Fraction, start: usize) -> Result<Fraction> {
        let locate = self.since(start);
        self.arithmetic.add(&mut left, right.negated()).map_err(locate)?;
        left.numerator.tidy();
        Ok(left)
    }

    /// What a word stands for. An index, as in `F[1]`, is not looked at.
    pub fn binding(&self, word: &str) -> Option<&Binding> {
        if self.bindings.is_empty() {
            return None;
        }
        let of_stem = || {
            self.bindings.get(word.split_once('[')?.0).filter(|own| matches!(own, Binding::List(_) | Binding::Result))
        };
        self.bindings.get(word).or_else(of_stem)
    }

    pub fn ring(&self, word: &str) -> Option<&Ring> {
        match self.binding(word) {
            Some(Binding::Ring(ring)) => Some(ring),
            _ => None,
        }
    }

    /// Moves to the end of the statement, and returns its text.
    pub fn skip_statement(&mut self) -> &'a str {
        let start = self.lexer.token;
        let end = self.lexer.statement().last().map_or(start.end, |last| last.end);
        self.lexer.jump(end);
        &self.lexer.text[start.start..end]
    }

    pub fn check_count(&self, count: usize) -> Result<()> {
        let subject = "the number of polynomials, less one, at least,";
        self.lexer.check(Limit::Dimension, count, subject, self.lexer.token.span())
    }
}
