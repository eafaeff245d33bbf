//! The numbers of equations, before or after them. Left in, they would be factors.

use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::text;
use crate::format::token::{Kind, Token};
use crate::run::Control;
use std::ops::Range;

/// No paper has a thousand equations in a section, so a longer number is a coefficient.
const MOST_DIGITS: usize = 3;
/// `(3.2a)` has no more, with its brackets.
const MOST_TOKENS: usize = 5;

/// A number at the start of a line.
struct Leading {
    span: Range<usize>,
    /// Its last part, which counts up.
    number: u64,
    /// Whether it could not just as well be a term or a coefficient.
    is_clear: bool,
    /// Whether it is `2.`, which is also how Mathematica prints a coefficient.
    has_dot: bool,
}

/// `(2)`, `[2]`, `(3.2)` or `(2a)` at the start of some tokens: their count, and the last part of the number.
fn bracketed(lexer: &Lexer, tokens: &[Token]) -> Option<(usize, u64)> {
    let closer = tokens.first()?.closer().filter(|&closer| closer != '}')?;
    let count = 1 + tokens.iter().take(MOST_TOKENS).position(|token| token.is(closer))?;
    let inside = &lexer.text[tokens[0].end..tokens[count - 1].start];
    let (digits, letters) = inside.split_at(inside.trim_end_matches(['a', 'b', 'c', 'd']).len());
    let mut number = 0;
    for part in digits.split('.') {
        number = part.parse().ok().filter(|_| part.len() <= MOST_DIGITS)?;
    }
    match letters.as_bytes() {
        [] => Some((count, number)),
        [letter] => Some((count, u64::from(letter - b'a') + 1)),
        _ => None,
    }
}

fn leading(lexer: &Lexer, line: &[Token]) -> Option<Leading> {
    let word = lexer.spelling(line[0]);
    let (count, number) = match (line, word.strip_suffix('.')) {
        ([_, mark, ..], _) if mark.is_any("):") => (2, word.parse().ok()?),
        (_, Some(digits)) => (1, digits.parse().ok()?),
        _ => bracketed(lexer, line)?,
    };
    let (end, next) = (line[count - 1].end, line.get(count)?);
    if next.start == end || next.is_any("*/^=,;)]}") {
        return None;
    }
    let is_clear = !next.is_any("+-") || next.start > end + 1;
    Some(Leading { span: line[0].start..end, number, is_clear, has_dot: count == 1 })
}

fn trailing(lexer: &Lexer, line: &[Token]) -> Option<Range<usize>> {
    let start = line.iter().rposition(|token| token.closer().is_some()).filter(|&start| start > 0)?;
    let (count, _) = bracketed(lexer, &line[start..])?;
    let (before, last) = (line[start - 1], line[line.len() - 1]);
    // `(2a)` could be a factor, so it must stand further off.
    let has_letter = lexer.text[..last.start].ends_with(char::is_alphabetic);
    let is_apart = line[start].start > before.end + usize::from(has_letter);
    (start + count == line.len() && is_apart && !before.is_any("+-*/^=([{")).then_some(line[start].start..last.end)
}

/// Whether they count up, and are not all doubtful.
fn number_equations(numbers: &[Leading]) -> bool {
    let is_coefficient = matches!(numbers, [only] if only.has_dot && only.number != 1);
    let do_count = numbers.windows(2).all(|pair| pair[0].number.checked_add(1) == Some(pair[1].number));
    do_count && !is_coefficient && numbers.iter().any(|number| number.is_clear)
}

/// The text with blanks in their place, if it has any.
pub(super) fn without_numbers(lexer: &Lexer, control: &Control) -> Result<Option<String>> {
    let (mut before, mut spans) = (Vec::new(), Vec::new());
    let mut ahead = *lexer;
    while ahead.token.kind != Kind::End {
        let line = Vec::from_iter(ahead.line());
        before.extend(leading(lexer, &line));
        spans.extend(trailing(lexer, &line));
        ahead.jump(line[line.len() - 1].end);
    }
    if number_equations(&before) {
        spans.extend(before.into_iter().map(|number| number.span));
    } else if let Some(number) = before.iter().find(|number| number.is_clear && !number.has_dot) {
        let cause = "it is ambiguous whether this is the number of an equation or a factor";
        return Err(lexer.fault(number.span.clone(), cause, "remove it, or write * for a product"));
    }
    if spans.is_empty() {
        return Ok(None);
    }
    let numbers = Vec::from_iter(spans.iter().map(|span| &lexer.text[span.clone()]));
    if let Some(note) = text::skipped("the number of an equation,", &numbers) {
        control.note(format!("{note}; write * for a factor"));
    }
    Ok(Some(text::blanked(lexer.text, spans)))
}
