//! Files that start with their sizes: qhull's, 4ti2's, and PALP's, of which Kreuzer and Skarke's list has many in a row.

use super::cells::{self, Line};
use crate::error::{Error, Result};
use crate::format::lexer::Lexer;
use crate::format::rows::{Meaning, Rows, choose};
use crate::format::{Format, Reading};
use crate::run::Control;

struct Sizes {
    /// The lines that they take.
    lines: usize,
    count: usize,
    width: usize,
}

/// qhull's dimension and count on a line each, a count alone, or two sizes with any remark after them.
fn sizes(lexer: &Lexer, lines: &[Line]) -> Option<Sizes> {
    let [first, second, rest @ ..] = lines else { return None };
    let spelled = |line: &Line| &lexer.text[line.span.clone()];
    let is_row = |line: &Line| line.is_numeric(lexer.limits) && !spelled(line).contains(',');
    let has_remark = !first.is_numeric(lexer.limits);
    if !is_row(second) || !has_remark && !rest.first().is_none_or(is_row) {
        return None;
    }
    let has_commas = spelled(first).split(char::is_alphabetic).next().is_some_and(|numbers| numbers.contains(','));
    let (lines, count, width) = match (&first.sizes()[..], &second.sizes()[..], rest.first()) {
        (&[width], &[count], Some(third))
            if second.cells.len() == 1 && is_row(third) && (third.cells.len() > 1 || has_remark) =>
        {
            (2, count, width)
        }
        (&[count], ..) if first.cells.len() == 1 && second.cells.len() > 1 => (1, count, second.cells.len()),
        (&[count, width], ..) if width == second.cells.len() && !has_commas => (1, count, width),
        (&[width, count], ..) if width == second.cells.len() && width != 2 => (1, count, width),
        _ => return None,
    };
    Some(Sizes { lines, count, width })
}

/// The chosen entry, and the lines of words after the last. None if the first line has no sizes.
pub(super) fn rows<'l>(
    lexer: &Lexer,
    lines: &'l [Line],
    has_title: bool,
    reading: &Reading,
    control: &Control,
) -> Result<Option<(Rows, &'l [Line])>> {
    let Some(first) = sizes(lexer, lines) else { return Ok(None) };
    // Two sizes above two columns may just as well be a point.
    if lines[0].cells.len() == 2 && first.width == 2 && first.lines == 1 {
        let is_told = reading.format.is_some();
        if lines.len() != first.count + 1 || first.count < 3 || has_title || is_told {
            return Ok(None);
        }
        control.note("the first line is read as the sizes of the table; with --from points it is a point too");
    }
    let has_numbers = |line: &Line| line.filled().take(2).any(|cell| cells::is_number(cell, lexer.limits));
    let (mut entries, mut rest) = (Vec::new(), lines);
    while let Some(Sizes { lines: head, count, width }) = sizes(lexer, rest) {
        let body = &rest[head..];
        let rows = body
            .iter()
            .take(count.saturating_add(1))
            .take_while(|line| line.cells.len() == width && has_numbers(line))
            .count();
        let is_followed = rows > count && sizes(lexer, &body[count..]).is_none();
        if count == 0 || rows < count || is_followed {
            return Err(mismatch(lexer, &rest[0], count, width, body));
        }
        entries.push((&rest[0], &body[..count], width));
        rest = &body[count..];
    }
    if let Some(line) = rest.iter().find(|line| has_numbers(line)) {
        let remedy = "mend the sizes above it, or remove them";
        return Err(lexer.fault(line.span.clone(), "this line is past the rows that the sizes promise", remedy));
    }
    let &(head, body, width) = choose(&entries, reading.entry, "polytopes", "--entry")?;
    let count = body.len();
    let are_columns = head.sizes() == [count, width] && count < width && reading.format != Some(Format::Points);
    if are_columns && !reading.by_columns {
        control.note(format!(
            "the {width} columns are read as the points, as in PALP and by --columns; --from points takes the {count} rows"
        ));
    }
    let rows = Rows { are_columns, is_chosen: true, ..Rows::new(cells::rows(lexer, body)?, Meaning::Points) };
    Ok(Some((rows, rest)))
}

fn mismatch(lexer: &Lexer, head: &Line, count: usize, width: usize, body: &[Line]) -> Error {
    let fitting = body.iter().take_while(|line| line.cells.len() == width && line.is_numeric(lexer.limits)).count();
    let cause = format!("the sizes promise {count} rows of {width} numbers, and {fitting} such rows follow");
    let place = body.get(fitting).filter(|_| fitting < count).unwrap_or(head);
    lexer.fault(place.span.clone(), cause, "mend the sizes or the rows")
}
