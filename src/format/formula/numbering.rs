//! The numbers of equations, before or after them. Left in, they would be factors.

use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::text;
use crate::format::token::{Kind, Token};
use crate::run::Control;
use std::ops::Range;

struct Label {
    span: Range<usize>,
    /// Its last number.
    number: u64,
    /// Whether it could not just as well be a term or a coefficient.
    is_clear: bool,
}

/// `(2)`, `[2]`, `(3.2)` or `(2a)` at the start of some tokens: their count, and the last number.
fn bracketed(lexer: &Lexer, tokens: &[Token]) -> Option<(usize, u64)> {
    let closer = tokens.first()?.closer().filter(|&closer| closer != '}')?;
    let count = 1 + tokens.iter().take(5).position(|token| token.is(closer))?;
    let inside = &lexer.text[tokens[0].end..tokens[count - 1].start];
    let (digits, letter) = inside.split_at(inside.trim_end_matches(['a', 'b', 'c', 'd']).len());
    let number: u64 = digits.split('.').try_fold(0, |_, part| part.parse().ok().filter(|_| part.len() < 4))?;
    Some((count, letter.bytes().next().map_or(number, |letter| u64::from(letter - b'a') + 1)))
        .filter(|_| letter.len() < 2)
}

fn leading(lexer: &Lexer, line: &[Token]) -> Option<Label> {
    let word = lexer.spelling(line[0]);
    let (count, number) = match line {
        [_, mark, ..] if mark.is_any("):") => (2, word.parse().ok()?),
        _ if word.ends_with('.') => (1, word[..word.len() - 1].parse().ok()?),
        _ => bracketed(lexer, line)?,
    };
    let (end, next) = (line[count - 1].end, line.get(count)?);
    let is_clear = !next.is_any("+-") || next.start > end + 1;
    (next.start > end && !next.is_any("*/^=,;)]}")).then_some(Label { span: line[0].start..end, number, is_clear })
}

fn trailing(lexer: &Lexer, line: &[Token]) -> Option<Range<usize>> {
    let start = line.iter().rposition(|token| token.closer().is_some()).filter(|&start| start > 0)?;
    let (before, (count, _)) = (line[start - 1], bracketed(lexer, &line[start..])?);
    let has_letter = lexer.text[..line[line.len() - 1].start].ends_with(char::is_alphabetic);
    let is_apart = line[start].start > before.end + usize::from(has_letter);
    (start + count == line.len() && is_apart && !before.is_any("+-*/^=([{"))
        .then(|| line[start].start..line[line.len() - 1].end)
}

/// The text with blanks in their place, if it has any.
pub(super) fn without_numbers(lexer: &Lexer, control: &Control) -> Result<Option<String>> {
    let (mut ahead, mut before, mut spans) = (*lexer, Vec::new(), Vec::new());
    while ahead.token.kind != Kind::End {
        let line = Vec::from_iter(ahead.line());
        before.extend(leading(lexer, &line));
        spans.extend(trailing(lexer, &line));
        ahead.jump(line[line.len() - 1].end);
    }
    let do_count = before.windows(2).all(|pair| pair[1].number == pair[0].number + 1);
    // Mathematica prints a coefficient as `2. x`.
    let is_float = |label: &Label| lexer.text[label.span.clone()].ends_with('.');
    let are_labels = |first: &Label| {
        do_count
            && before.iter().any(|label| label.is_clear)
            && (before.len() > 1 || !is_float(first) || first.number == 1)
    };
    match before.iter().find(|label| label.is_clear && !is_float(label)) {
        _ if before.first().is_some_and(are_labels) => spans.extend(before.into_iter().map(|label| label.span)),
        Some(label) => {
            let cause = "it is ambiguous whether this is the number of an equation or a factor";
            return Err(lexer.fault(label.span.clone(), cause, "remove it, or write * for a product"));
        }
        None => {}
    }
    let Some(first) = spans.first() else { return Ok(None) };
    control
        .note(format!("`{}` is read as the number of an equation; write * for a factor", &lexer.text[first.clone()]));
    Ok(Some(text::blanked(lexer.text, spans)))
}
