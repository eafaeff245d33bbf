//! From bytes to text with plain line ends, and from a stretch of text to the place of an error.

use crate::error::{Error, Place, Result};
use crate::run::Control;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::ops::Range;

/// Characters shown on each side of a fault.
const CONTEXT: usize = 40;
/// More skipped lines than this are only counted, so that their notes do not hide the answer.
const MOST_NAMED: usize = 8;

/// The bytes that decide whether a text is UTF-16.
const SAMPLE: usize = 256;

/// UTF-16 without a mark shows by the zero half of each ASCII character.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |half: usize| bytes.iter().take(SAMPLE).skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly = |half: usize| 4 * zeros(half) > bytes.len().min(SAMPLE) && zeros(1 - half) == 0;
    match std::str::from_utf8(bytes) {
        _ if is_mostly(1) => UTF_16LE,
        _ if is_mostly(0) => UTF_16BE,
        Ok(_) => UTF_8,
        Err(_) => WINDOWS_1252,
    }
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let (words, rest) = bytes.as_chunks::<4>();
    let order = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| words.first().is_some_and(|&w| read(w) == 0xfeff))?;
    words[1..].iter().map(|&word| char::from_u32(order(word)).filter(|_| rest.is_empty())).collect()
}

/// A terminal's log has codes such as `ESC[1;32m` for its colours.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m') {
            Some(rest) => plain += rest,
            None => plain += &format!("\u{1b}[{piece}"),
        }
    }
    plain
}

/// East Asian keyboards type digits of full width.
fn narrow_digit(c: char) -> char {
    u32::from(c).checked_sub(u32::from('０')).and_then(|digit| char::from_digit(digit, 10)).unwrap_or(c)
}

pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    // `decode` lets a byte-order mark overrule the guess.
    let encoding = guess_encoding(bytes);
    let text = match std::str::from_utf8(bytes) {
        Ok(text) if encoding == UTF_8 => text.strip_prefix('\u{feff}').unwrap_or(text).into(),
        _ => utf_32(bytes).map_or_else(|| encoding.decode(bytes).0, Into::into),
    };
    let text = text
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace(['\r', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let text = if text.contains('\u{1b}') { without_colours(&text) } else { text };
    let text =
        if text.contains(|c| ('０'..='９').contains(&c)) { text.chars().map(narrow_digit).collect() } else { text };
    if let Some(at) = text.find(|c: char| c.is_ascii_control() && !c.is_whitespace()) {
        let line = text[..at].matches('\n').count() + 1;
        return Err(Error::input(format!("this is binary data, not text: line {line} has a control character")));
    }
    Ok(text)
}

pub(super) fn shortened(text: &str) -> String {
    let mut short: String = text.chars().take(CONTEXT).map(printable).collect();
    short.extend(text.chars().nth(CONTEXT).map(|_| '…'));
    short
}

/// Each line without its end, and its place.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut next = 0;
    text.split('\n').map(move |line| {
        let start = next;
        next += line.len() + 1;
        (start..start + line.len(), line)
    })
}

/// The text with blanks in some stretches, so that all else keeps its place.
pub(super) fn blanked(text: &str, spans: impl IntoIterator<Item = Range<usize>>) -> String {
    let mut copy = text.to_owned();
    for span in spans {
        copy.replace_range(span.clone(), &" ".repeat(span.len()));
    }
    copy
}

/// The note that names lines which are left out, if there are any.
pub(super) fn skipped(what: &str, lines: &[&str]) -> Option<String> {
    let quoted = lines.iter().take(MOST_NAMED).map(|line| format!("`{}`", shortened(line.trim())));
    let mut note = format!("skipped {what} {}", Vec::from_iter(quoted).join(", "));
    if lines.len() > MOST_NAMED {
        note += &format!(" and {} more", lines.len() - MOST_NAMED);
    }
    (!lines.is_empty()).then_some(note)
}

pub(super) fn note_skipped(what: &str, lines: &[&str], control: &Control) {
    if let Some(note) = skipped(what, lines) {
        control.note(note);
    }
}

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

pub(super) fn place(text: &str, span: Range<usize>, remedy: &str) -> Place {
    let start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
    let end = text[span.start..].find('\n').map_or(text.len(), |length| span.start + length);
    let before: Vec<char> = text[start..span.start].chars().rev().take(CONTEXT + 1).map(printable).collect();
    let mut excerpt: String =
        before.iter().enumerate().rev().map(|(i, &c)| if i == CONTEXT { '…' } else { c }).collect();
    excerpt += &shortened(&text[span.start..end]);
    Place {
        line: text[..start].matches('\n').count() + 1,
        excerpt,
        column: before.len(),
        width: text[span.start..span.end.min(end)].chars().take(CONTEXT).count().max(1),
        remedy: remedy.to_owned(),
    }
}
