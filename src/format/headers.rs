//! The first lines of PHCpack's and msolve's files, which decide their language and where their data ends.

use super::dialect::{MSOLVE, PHCPACK};
use super::lexer::Lexer;
use super::text;
use super::token::Token;
use crate::error::Result;
use crate::run::Control;
use std::ops::Range;

/// msolve's first polynomials have a variable within this many tokens.
const LOOKAHEAD: usize = 100;

/// The polynomials of a text, and what the lines above them say.
pub(super) struct Headed<'a> {
    pub body: Lexer<'a>,
    pub variables: Vec<Token>,
    /// The characteristic, unless it is zero.
    pub characteristic: Option<Range<usize>>,
}

impl<'a> Headed<'a> {
    pub fn without_header(body: Lexer<'a>) -> Self {
        Self { body, variables: Vec::new(), characteristic: None }
    }
}

fn is_count(lexer: &Lexer, token: Token) -> bool {
    lexer.spelling(token).bytes().all(|byte| byte.is_ascii_digit())
}

/// None if the text has neither header.
pub(super) fn read<'a>(lexer: &Lexer<'a>, control: &Control) -> Result<Option<Headed<'a>>> {
    Ok(phcpack(lexer, control)?.or_else(|| msolve(lexer)))
}

/// The number of polynomials, and perhaps that of the variables. Each ends with a semicolon, and any text may follow.
fn phcpack<'a>(lexer: &Lexer<'a>, control: &Control) -> Result<Option<Headed<'a>>> {
    let counts = Vec::from_iter(lexer.line().take(3));
    let are_counts = matches!(counts.len(), 1 | 2) && counts.iter().all(|&token| is_count(lexer, token));
    let (true, Ok(count)) = (are_counts, lexer.spelling(lexer.token).parse::<usize>()) else { return Ok(None) };
    let body = lexer.from(counts[counts.len() - 1].end).in_dialect(&PHCPACK);
    let ends = || body.tokens().filter(|token| token.is(';'));
    let first = || body.tokens().take_while(|token| !token.is(';'));
    if !first().any(Token::is_name) || first().any(|token| token.is_any("[|")) || ends().next().is_none() {
        return Ok(None);
    }
    let Some(last) = count.checked_sub(1).and_then(|last| ends().nth(last)) else {
        let cause = format!("this promises {count} polynomials, and {} follow", ends().count());
        let remedy = "PHCpack's first line counts the polynomials, and each ends with `;`";
        return Err(lexer.fault(lexer.token.span(), cause, remedy));
    };
    let after = body.from(last.end);
    if !after.line().any(|token| token.is(':')) && after.line().any(|token| token.is_any(";+*^")) {
        let line = lexer.text[after.token.start..].lines().next().unwrap_or_default();
        let shown = text::shortened(line);
        control.note(format!(
            "the first line counts {count} polynomials, so the text from `{shown}` on is skipped, as by PHCpack"
        ));
    }
    Ok(Some(Headed::without_header(body.until(last.end))))
}

/// The variables, and then the characteristic.
fn msolve<'a>(lexer: &Lexer<'a>) -> Option<Headed<'a>> {
    let mut variables = Vec::new();
    let mut ahead = *lexer;
    while ahead.token.is_name() && (variables.is_empty() || !ahead.token.starts_line()) {
        variables.push(ahead.advance());
        if !ahead.accept(',') {
            break;
        }
    }
    let characteristic = ahead.advance();
    let stands_alone = characteristic.starts_line() && ahead.token.starts_line();
    let is_variable = |token: Token| variables.iter().any(|&own| lexer.spelling(own) == lexer.spelling(token));
    if !stands_alone || !is_count(lexer, characteristic) || !ahead.tokens().take(LOOKAHEAD).any(is_variable) {
        return None;
    }
    let is_positive = lexer.spelling(characteristic).contains(|digit| digit != '0');
    Some(Headed {
        body: ahead.in_dialect(&MSOLVE),
        variables,
        characteristic: is_positive.then(|| characteristic.span()),
    })
}
