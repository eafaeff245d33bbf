//! One definition or equation, and the label or the left side before it.

use super::names::Role;
use super::parser::{Parser, Wrapping};
use super::values::{Binding, Form, Statement};
use crate::error::Result;
use crate::format::dialect::Words;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::{Kind, Token};
use crate::polynomial::Fraction;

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
    let name = Some(ahead.advance()).filter(|token| token.is_name())?;
    let Some(closer) = ahead.token.closer().filter(|_| !ahead.token.starts_line()) else { return Some(name) };
    arguments.clear();
    ahead.advance();
    while arguments.is_empty() || ahead.accept(',') {
        let token = Some(ahead.advance()).filter(|token| token.is_name())?;
        // Mathematica writes `f[x_]`.
        arguments.push(ahead.name(token).trim_end_matches('_').to_owned());
    }
    ahead.accept(closer).then_some(name)
}

pub(super) fn left_side<'a>(lexer: &Lexer<'a>) -> Option<LeftSide<'a>> {
    let (mut ahead, mut arguments) = (*lexer, Vec::new());
    let closer = ahead.token.closer();
    if closer.is_some() {
        ahead.advance();
    }
    let mut names = vec![head(&mut ahead, &mut arguments)?];
    if let Some(closer) = closer {
        while ahead.accept(',') || ahead.accept(';') {
            names.push(head(&mut ahead, &mut arguments)?);
        }
        if names.len() == 1 || !ahead.accept(closer) {
            return None;
        }
    }
    let sign = Some(ahead.advance()).filter(|sign| sign.is('='))?;
    // MATLAB has the arguments after the sign: `f = @(x, y)`.
    if ahead.next_words() == ["@", "("] {
        let (_, after) = ahead.from(ahead.token.end).after_group()?;
        let inside = ahead.tokens().take_while(|token| token.end < after.passed);
        arguments = inside.filter(|token| token.is_name()).map(|token| lexer.name(token)).collect();
        ahead = after;
    }
    Some(LeftSide { names, arguments, is_tuple: closer.is_some(), sign: lexer.spelling(sign), after: ahead })
}

impl LeftSide<'_> {
    /// Whether a program would give the name this value.
    pub fn assigns(&self) -> bool {
        matches!(self.sign, ":=" | "≔" | "\\coloneqq")
            || self.sign == "=" && self.after.dialect.assignment != Some(":=")
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.sign, "->" | "→" | "↦") || self.sign.starts_with('\\') && self.sign != "\\coloneqq"
    }
}

/// The functions that stand before a bracket and a sign of equality are no left sides: `sqrt(x) = y`.
fn is_function(word: &str) -> bool {
    is_among(
        &word.trim_start_matches('\\').to_lowercase(),
        "sqrt sin cos tan cot sec csc exp sinh cosh tanh log ln abs",
    )
}

impl<'a> Parser<'a> {
    /// Passes `f1:` or `Equation 2:`.
    pub fn skip_label(&mut self) {
        let words = self.lexer.next_words();
        let is_keyword = is_among(&words[0].to_lowercase(), "eliminate nonzero restart");
        let length = match words {
            _ if !self.lexer.token.is_name() || is_keyword => return,
            [_, ":", _] => 2,
            [_, number, ":"] if number.parse::<u32>().is_ok() => 3,
            _ => return,
        };
        if let Some(next) = self.lexer.line().nth(length) {
            self.lexer.jump(next.start);
        }
    }

    /// The left side that is one name, if one stands here.
    fn single_left_side(&self) -> Option<LeftSide<'a>> {
        let first = self.lexer.token;
        let left = left_side(&self.lexer).filter(|left| !left.is_tuple && self.lexer.dialect.words != Words::Glued)?;
        let word = self.lexer.spelling(first);
        let is_defined = matches!(self.binding(word), Some(Binding::Formula(_)));
        let is_redefined = left.assigns() && self.brackets.is_empty();
        // In LaTeX, `xy` on the left is a product.
        let is_one_name = self.name_token(first).end == first.end;
        let is_call = !left.arguments.is_empty() && is_function(word) && !self.names.is_declared(word);
        // `x(y) = 1` is a product where x is known to be a variable.
        let is_product = !left.arguments.is_empty() && self.names.occurs(word) && !is_defined;
        (is_one_name && !is_call && !is_product && (!is_defined || is_redefined)).then_some(left)
    }

    pub fn statement(&mut self) -> Result<Statement> {
        let first = self.lexer.token;
        self.conditions.factors.clear();
        self.wrapping = Wrapping::IndentedPast(first.indent.unwrap_or_default());
        let left = self.single_left_side();
        let mut name = None;
        if let Some(left) = &left {
            name = Some(self.names.enter_left_side(&self.lexer, first)?);
            self.lexer = left.after;
            self.wrapping = Wrapping::AfterEquation;
        }
        let (value, is_equation) = match self.called_left_side().filter(|_| left.is_none()) {
            Some(token) => {
                name = Some(self.names.enter_left_side(&self.lexer, token)?);
                (self.called_right_side()?, false)
            }
            None => self.formula_or_equation(first.start)?,
        };
        let is_new = |name: usize| !self.names.usages[name].occurs() && self.names.usages[name].role < Role::Variable;
        let form = match (name, &left) {
            (Some(_), _) if is_equation => Form::Labelled,
            (Some(name), Some(left)) if is_new(name) && left.sign != "==" => Form::Naming,
            (None, _) if !is_equation => Form::Formula,
            _ => Form::Equation,
        };
        if let Some(name) = name.filter(|_| form == Form::Equation || !self.brackets.is_empty()) {
            self.names.usages[name].is_on_the_left = true;
        }
        let mut uses = std::mem::take(&mut self.uses);
        uses.bare_names.sort_unstable();
        uses.bare_names.dedup();
        Ok(Statement {
            left: name,
            arguments: left.map(|left| left.arguments).unwrap_or_default(),
            form,
            value,
            span: first.start..self.lexer.passed,
            bare_names: uses.bare_names,
            definitions: uses.definitions,
        })
    }

    /// A formula, or the difference of two sides. Also whether it had those.
    fn formula_or_equation(&mut self, start: usize) -> Result<(Fraction, bool)> {
        self.skip_module();
        if matches!(self.lexer.next_words(), [call, "("] if is_among(call, "Eq Equation Equality")) {
            return Ok((self.called_equation()?, true));
        }
        let value = self.sum()?;
        if !self.lexer.accept('=') {
            return Ok((value, false));
        }
        self.wrapping = Wrapping::AfterEquation;
        let right = self.sum()?;
        Ok((self.difference(value, right, start)?, true))
    }

    /// The name in SymPy's `Eq(x, …)`, if that stands here.
    fn called_left_side(&self) -> Option<Token> {
        if self.lexer.spelling(self.lexer.token) != "Eq" {
            return None;
        }
        let ["Eq", "(", word, ","] = self.lexer.next_words() else { return None };
        self.lexer.tokens().nth(2).filter(|token| token.is_name() && self.binding(word).is_none())
    }

    fn called_right_side(&mut self) -> Result<Fraction> {
        while !self.lexer.advance().is(',') {}
        self.open(')');
        let value = self.sum()?;
        self.brackets.pop();
        if self.lexer.accept(')') { Ok(value) } else { Err(self.lexer.unexpected("`)`")) }
    }

    /// SymPy's `Eq(a, b)`.
    fn called_equation(&mut self) -> Result<Fraction> {
        let start = self.lexer.advance().start;
        self.lexer.advance();
        self.open(')');
        let mut side = |end: char| {
            let value = self.sum()?;
            if self.lexer.accept(end) { Ok(value) } else { Err(self.lexer.unexpected(&format!("`{end}`"))) }
        };
        let left = side(',')?;
        let right = side(')')?;
        self.brackets.pop();
        self.difference(left, right, start)
    }

    pub fn end_statement(&mut self) -> Result<()> {
        let has_full_stop = self.lexer.accept('.');
        let token = self.lexer.token;
        let separators = if self.lexer.dialect.needs_separators { ";," } else { ";:," };
        let is_separator = token.is_any(separators) || self.lexer.spelling(token) == "and";
        if token.nesting() < 0 {
            Err(self.lexer.fault(token.span(), "this bracket closes nothing", "remove it, or open it"))
        } else if token.kind == Kind::End || token.starts_line() || is_separator && !has_full_stop {
            Ok(())
        } else {
            Err(self.lexer.unexpected("an operator, or the end of the line"))
        }
    }
}
