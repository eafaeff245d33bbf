//! Lists of formulas: in brackets, or as the arguments of another system's function.

use super::declarations::statement_tokens;
use super::expression::Parser;
use super::names::Role;
use super::statement::Statement;
use crate::error::Result;
use crate::format::keywords::{is_among, next_words};
use crate::format::lexer::{Kind, Lexer};
use crate::run::Limit;

/// Functions that take formulas alone; a list of them and then their unknowns; and those that eliminate what follows.
const LISTS: &str = "ideal Ideal vector Matrix matrix Tuple And array";
const SOLVERS: &str = "System solve Solve NSolve Reduce nonlinsolve fsolve solve_poly_system solveSystem polySystem groebner GroebnerBasis";
const ELIMINATORS: &str =
    "Resultant resultant Eliminate ParametricPlot ParametricPlot3D parametric_plot parametric_plot3d";

const DEEPEST: usize = 4;

/// The function that is called here, and the text from its bracket.
fn call<'a>(lexer: &Lexer<'a>) -> Option<(&'a str, Lexer<'a>)> {
    let mut ahead = *lexer;
    if lexer.token.kind == Kind::Name && next_words::<2>(lexer)[1] == "." {
        ahead.advance();
        ahead.advance();
    }
    let word = lexer.spelling(ahead.advance());
    ([LISTS, SOLVERS, ELIMINATORS].iter().any(|list| is_among(word, list)) && ahead.token.closer().is_some())
        .then_some((word, ahead))
}

/// The bracket that closes a list, if one opens here: it has a separator or holds just a list, and no operator follows it.
fn list_closer(lexer: &Lexer, levels: usize) -> Option<char> {
    if lexer.token.is('<') {
        return Some('>');
    }
    let (closer, mut tokens, mut depth, mut is_list) = (lexer.token.closer()?, lexer.tokens(), 0usize, false);
    let leading = lexer.tokens().take_while(|token| token.is(opener(closer))).take(levels).count();
    tokens.find(|token| {
        depth = depth + usize::from(token.closer().is_some()) - usize::from(token.is_any(")]}"));
        is_list |=
            (1..=leading).contains(&depth) && (token.is_any(",=≠") || lexer.spelling(*token).starts_with("\\\\"));
        depth == 0
    })?;
    (is_list && tokens.next().is_none_or(|next| next.indent.is_some() || next.is_any(";:.,)]}"))).then_some(closer)
}

fn opener(closer: char) -> char {
    match closer {
        ')' => '(',
        ']' => '[',
        _ => '{',
    }
}

impl Parser<'_> {
    /// Reads the list that starts here, if one does.
    pub fn container(&mut self, items: &mut Vec<Statement>) -> Result<bool> {
        if self.brackets > DEEPEST {
            return Ok(false);
        } else if let Some((word, ahead)) = call(&self.lexer) {
            self.lexer = ahead;
            let closer = self.lexer.advance().closer().unwrap_or_default();
            if is_among(word, LISTS) {
                return self.items(closer, usize::MAX, items).map(|()| true);
            }
            self.items(closer, if word.eq_ignore_ascii_case("resultant") { 2 } else { 1 }, items)?;
            return self.unknowns(closer, is_among(word, ELIMINATORS), word.contains("lot")).map(|()| true);
        }
        let Some(closer) = list_closer(&self.lexer, DEEPEST) else { return Ok(false) };
        self.lexer.advance();
        self.items(closer, usize::MAX, items).map(|()| true)
    }

    /// Reads up to the closer and past it, or else just `most` entries.
    pub fn items(&mut self, closer: char, mut most: usize, items: &mut Vec<Statement>) -> Result<()> {
        self.brackets += 1;
        while most > 0 {
            if self.lexer.accept(closer) || closer == ';' && self.lexer.token.kind == Kind::End {
                break;
            } else if !self.container(items)? && !self.inequation()? {
                self.check_count(items.len())?;
                self.skip_label();
                items.push(self.statement()?);
            }
            most -= usize::from(self.lexer.spelling(self.lexer.token) != "&&");
            let is_separator = self.lexer.token.is_any(",;") || self.lexer.spelling(self.lexer.token) == "and";
            if is_separator && !self.lexer.token.is(closer) {
                self.lexer.advance();
            } else if !self.lexer.token.is(closer) && (closer != ';' || self.lexer.token.kind != Kind::End) {
                return Err(self.lexer.unexpected(&format!("an operator, a comma or `{closer}`")));
            }
        }
        self.brackets -= 1;
        Ok(())
    }

    pub fn check_count(&self, count: usize) -> Result<()> {
        self.lexer.check(
            Limit::Dimension,
            count,
            "the number of polynomials, less one, at least,",
            self.lexer.token.span(),
        )
    }

    /// The other arguments of a function, and its closer. The names of the formulas among them are its unknowns.
    fn unknowns(&mut self, closer: char, are_eliminated: bool, has_ranges: bool) -> Result<()> {
        let (lexer, mut depth, mut are_constants) = (self.lexer, 0usize, false);
        while !(depth == 0 && self.lexer.accept(closer)) {
            let is_keyword = next_words::<2>(&self.lexer)[1] == "=";
            let token = self.lexer.advance();
            if token.kind == Kind::End
                || (token.is_any("+-*/^") || lexer.spelling(token) == "==") && !has_ranges
                || depth == 0 && token.is_any(")]}")
            {
                return Err(lexer.fault(
                    token.span(),
                    "this call is not understood",
                    "give the formulas in one list, and then only names",
                ));
            }
            depth = depth + usize::from(token.closer().is_some()) - usize::from(token.is_any(")]}"));
            are_constants = if is_keyword { lexer.spelling(token) == "parameters" } else { are_constants };
            let is_used = self.names.usages.get(&lexer.name(token)).is_some_and(|usage| usage.occurs());
            if is_used && !are_constants && !is_among(lexer.spelling(token), "pi Pi") {
                self.names.declare(
                    lexer.name(token),
                    if are_eliminated { Role::Eliminated } else { Role::Variable },
                    &lexer,
                    token,
                )?;
            }
        }
        Ok(())
    }

    /// Whether the statement here has one of these names, and so works with a list that is already read.
    pub fn mentions(&self, lists: &[&str]) -> bool {
        !lists.is_empty() && statement_tokens(&self.lexer).any(|token| lists.contains(&self.lexer.spelling(token)))
    }
}
