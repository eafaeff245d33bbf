//! One definition or equation, and the label or the left side before it.

use super::expression::{Dialect, Parser};
use crate::error::Result;
use crate::format::keywords::{is_among, next_words, starts_with_declaration};
use crate::format::lexer::{Kind, Lexer, Token};
use crate::polynomial::Fraction;
use std::ops::Range;

pub(super) struct Statement {
    /// The name on the left of `name = value`. Otherwise `value` is to be zero.
    pub defines: Option<usize>,
    /// Those of a left side like `x(t)`.
    pub arguments: Vec<String>,
    /// Whether that name is only a label, as in `f = a = b`.
    pub is_labelled: bool,
    pub value: Fraction,
    pub span: Range<usize>,
}

/// `x =`, `x(s, t) =`, `(x, y) =` or `(x(t), y(t)) =`.
pub(super) struct LeftSide<'a> {
    pub names: Vec<Token>,
    pub arguments: Vec<String>,
    pub is_tuple: bool,
    pub sign: &'a str,
    pub after: Lexer<'a>,
}

/// A name and its arguments.
fn head(ahead: &mut Lexer, arguments: &mut Vec<String>) -> Option<Token> {
    let name = Some(ahead.advance()).filter(|token| token.kind == Kind::Name)?;
    if let Some(closer) = ahead.token.closer().filter(|_| ahead.token.indent.is_none()) {
        arguments.clear();
        ahead.advance();
        while arguments.is_empty() || ahead.accept(',') {
            let token = Some(ahead.advance()).filter(|token| token.kind == Kind::Name)?;
            // Mathematica writes `f[x_]`.
            arguments.push(ahead.name(token).trim_end_matches('_').to_owned());
        }
        ahead.accept(closer).then_some(())?;
    }
    Some(name)
}

pub(super) fn left_side<'a>(lexer: &Lexer<'a>) -> Option<LeftSide<'a>> {
    let (mut ahead, mut names, mut arguments) = (*lexer, Vec::new(), Vec::new());
    let closer = ahead.token.closer().inspect(|_| _ = ahead.advance());
    while names.is_empty() || closer.is_some() && (ahead.accept(',') || ahead.accept(';')) {
        names.push(head(&mut ahead, &mut arguments)?);
    }
    (closer.is_none_or(|closer| names.len() > 1 && ahead.accept(closer)) && ahead.token.is('=')).then_some(())?;
    let sign = lexer.spelling(ahead.advance());
    Some(LeftSide { names, arguments, is_tuple: closer.is_some(), sign, after: ahead })
}

impl LeftSide<'_> {
    /// Whether a program would give the name this value.
    pub fn assigns(&self) -> bool {
        matches!(self.sign, "=" | ":=")
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.sign, "->" | "→" | "↦") || self.sign.starts_with('\\') && self.sign != "\\coloneqq"
    }
}

impl Parser<'_> {
    /// Passes `f1:`, `Equation 2:` or a prompt.
    pub fn skip_label(&mut self) {
        let length = match next_words(&self.lexer) {
            _ if self.lexer.token.kind != Kind::Name || starts_with_declaration(&self.lexer) => 0,
            ["julia", ">", _] | [_, ":", _] => 2,
            [_, number, ":"] if number.parse::<u32>().is_ok() => 3,
            _ => 0,
        };
        if self.lexer.line().nth(length).is_some() {
            (0..length).for_each(|_| _ = self.lexer.advance());
        }
    }

    pub fn statement(&mut self) -> Result<Statement> {
        let first = self.lexer.token;
        let is_bound = self.bindings.contains_key(self.lexer.spelling(first));
        let left = left_side(&self.lexer).filter(|left| !left.is_tuple && self.dialect != Dialect::Gfan);
        let left = left.filter(|left| !is_bound || left.assigns() && self.brackets == 0);
        // In LaTeX, `xy` on the left is a product.
        let left = left.filter(|left| self.name_token(first).end == left.names[0].end);
        let (mut defines, mut arguments, mut is_labelled) = (None, Vec::new(), false);
        self.conditions.factors.clear();
        self.wrap_indent = first.indent.unwrap_or_default() + 1;
        if let Some(left) = left {
            (defines, arguments) = (Some(self.names.define(&self.lexer, first)?), left.arguments);
            (self.lexer, self.wrap_indent) = (left.after, 0);
        }
        let mut value = if matches!(next_words(&self.lexer), [call, "("] if is_among(call, "Eq Equation")) {
            self.called_equation()?
        } else {
            self.sum()?
        };
        if self.lexer.accept('=') {
            (is_labelled, self.wrap_indent) = (defines.is_some(), 0);
            let right = self.sum()?;
            value = self.difference(value, right, first.start)?;
        }
        Ok(Statement { defines, arguments, is_labelled, value, span: first.start..self.lexer.passed })
    }

    /// SymPy's `Eq(a, b)`.
    fn called_equation(&mut self) -> Result<Fraction> {
        let start = self.lexer.advance().start;
        self.lexer.advance();
        self.brackets += 1;
        let mut side = |end: char| {
            let value = self.sum()?;
            if self.lexer.accept(end) { Ok(value) } else { Err(self.lexer.unexpected(&format!("`{end}`"))) }
        };
        let (left, right) = (side(',')?, side(')')?);
        self.brackets -= 1;
        self.difference(left, right, start)
    }

    pub fn end_statement(&mut self) -> Result<()> {
        let has_full_stop = self.lexer.accept('.');
        let token = self.lexer.token;
        if token.is_any(")]}") {
            Err(self.lexer.fault(token.span(), "this bracket closes nothing", "remove it, or open it"))
        } else if token.indent.is_some()
            || !has_full_stop && (token.is_any(";:,") || self.lexer.spelling(token) == "and")
        {
            Ok(())
        } else {
            Err(self.lexer.unexpected("an operator, or the end of the line"))
        }
    }
}
