//! Tells the columns of a table that are coordinates from its empty ones, its index and its labels.

use super::cells::{Line, is_label, is_number};
use crate::format::keywords::is_among;
use crate::format::title;
use crate::run::{Control, Limits};

const INDEX_HEADS: &str = "# id idx index name label point vertex node no no. nr nr. num number row";
const GAPS: &str = "nan na n/a inf -inf infinity -infinity null none missing ? -";

/// Whether a cell stands for a number that is missing.
pub(super) fn is_gap(cell: &str) -> bool {
    is_among(&cell.to_lowercase(), GAPS)
}

/// Whether they are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2usize).any(|first| cells.clone().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

/// `do_count` says that the first of the columns counts the rows.
fn heads_an_index(header: &Line, columns: &[usize], do_count: bool, separator: u8) -> bool {
    let (head, heads) = (header.cell(columns[0]).to_lowercase(), header.filled().count());
    let is_prose = separator == b' ' && header.filled().any(title::is_word);
    let is_short = heads + 1 == columns.len() && (head.is_empty() || do_count && !is_prose);
    let is_letter = is_among(&head, "i k n") && do_count && header.cell(columns[0] + 1).starts_with(['x', 'X']);
    is_short || heads >= columns.len() && (is_letter || head == "unnamed: 0" || is_among(&head, INDEX_HEADS))
}

/// In front, all that is no number can be a label. Further on it must be a word, so that bad numbers are not dropped.
fn are_labels(body: &[Line], column: usize, is_first: bool, limits: &Limits) -> bool {
    let is_word = |cell: &str| {
        cell.is_empty() || cell.starts_with(char::is_alphabetic) && is_label(cell, limits) && !is_gap(cell)
    };
    body.iter()
        .map(|line| line.cell(column))
        .all(|cell| if is_first { !is_number(cell, limits) } else { is_word(cell) })
}

/// The columns of the coordinates, ascending. The body must have a filled cell.
pub(super) fn coordinates(header: Option<&Line>, body: &[Line], separator: u8, control: &Control) -> Vec<usize> {
    let mut is_used = vec![false; body.iter().map(|line| line.cells.len()).max().unwrap_or_default()];
    body.iter().for_each(|line| is_used.iter_mut().zip(&line.cells).for_each(|(used, cell)| *used |= !cell.is_empty()));
    let mut columns = Vec::from_iter((0..is_used.len()).filter(|&column| is_used[column]));
    let do_count = body.len() > 2 && counts(body.iter().map(|line| line.cell(columns[0])));
    let is_headed = header.is_some_and(|header| heads_an_index(header, &columns, do_count, separator));
    if columns.len() > 1 && (is_headed || are_labels(body, columns[0], true, &control.limits)) {
        control.note("the first column is read as an index, and left out");
        columns.remove(0);
    } else if do_count && columns.len() > 2 {
        control.note("the first column counts the rows, and is read as a coordinate; if it is an index, head it `id`");
    }
    let (labels, numbers): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&column| are_labels(body, column, false, &control.limits));
    let Some(column) = labels.first().filter(|_| !numbers.is_empty()) else { return columns };
    let more = if labels.len() > 1 { ", like each later one of words" } else { "" };
    control.note(format!("column {} is read as labels, and left out{more}", column + 1));
    numbers
}

/// The heads of some of `width` columns, or none unless each has one. An index in front may lack its cell.
pub(super) fn names(header: &Line, columns: &[usize], width: usize) -> Vec<String> {
    let shift = usize::from(header.cells.len() + 1 == width && columns[0] > 0);
    let names = Vec::from_iter(columns.iter().map(|&column| header.cell(column - shift).to_owned()));
    let is_fit = header.cells.len() + shift == width && names.iter().all(|name| name.contains(char::is_alphabetic));
    if is_fit { names } else { Vec::new() }
}
