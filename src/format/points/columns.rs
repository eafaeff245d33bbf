//! Tells the columns of a table that are coordinates from its empty ones, its index and its labels.

use super::cells::{Line, is_gap, is_label, is_number};
use crate::format::keywords::{is_among, is_word};
use crate::format::text;
use crate::run::{Control, Limits};

const INDEX_HEADS: &str = "# id idx index name label point vertex node no no. nr nr. num number row";
const LABEL_HEADS: &str = "name label id remark comment note description";

/// Whether they are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2usize).any(|first| cells.clone().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

/// `do_count` says that the first of the columns counts the rows.
fn heads_an_index(header: &Line, columns: &[usize], do_count: bool, separator: u8) -> bool {
    let (head, heads) = (header.cell(columns[0]).to_lowercase(), header.filled().count());
    let is_prose = separator == b' ' && header.filled().any(is_word);
    let is_short = heads + 1 == columns.len() && (head.is_empty() || do_count && !is_prose);
    let is_letter = is_among(&head, "i k n") && do_count && header.cell(columns[0] + 1).starts_with(['x', 'X']);
    is_short || heads >= columns.len() && (is_letter || head == "unnamed: 0" || is_among(&head, INDEX_HEADS))
}

/// In front, all that is no number can be a label.
fn has_no_number(body: &[Line], column: usize, limits: &Limits) -> bool {
    let mut cells = body.iter().map(|line| line.cell(column));
    cells.clone().all(|cell| !is_number(cell, limits)) && !cells.all(is_gap)
}

/// What the filled cells of a column are.
#[derive(Clone, Default)]
struct Census {
    words: usize,
    /// With the values that are missing.
    numbers: usize,
    others: usize,
}

fn census(body: &[Line], limits: &Limits) -> Vec<Census> {
    let mut columns = vec![Census::default(); body.iter().map(|line| line.cells.len()).max().unwrap_or_default()];
    for line in body {
        for (column, cell) in columns.iter_mut().zip(&line.cells).filter(|(_, cell)| !cell.is_empty()) {
            // After its first number, a column is coordinates whatever else it has.
            if column.numbers > 0 || is_gap(cell) || is_number(cell, limits) {
                column.numbers += 1;
            } else if cell.starts_with(char::is_alphabetic) && is_label(cell, limits) {
                column.words += 1;
            } else {
                column.others += 1;
            }
        }
    }
    columns
}

/// The columns of the coordinates, ascending. The body must have a filled cell.
pub(super) fn coordinates(header: Option<&Line>, body: &[Line], separator: u8, control: &Control) -> Vec<usize> {
    let census = census(body, &control.limits);
    let is_used = |&column: &usize| census[column].words + census[column].numbers + census[column].others > 0;
    let mut columns = Vec::from_iter((0..census.len()).filter(is_used));
    let heads = header.filter(|_| separator != b' ').map_or(&[][..], |header| &header.cells);
    let is_empty = |&(column, head): &(usize, &String)| !head.is_empty() && column < census.len() && !is_used(&column);
    if let Some((_, head)) = heads.iter().enumerate().find(is_empty) {
        control.note(format!("the column `{}` is empty, and left out", text::shortened(head)));
    }
    let sample = |column: usize| {
        let cell = body.iter().map(|line| line.cell(column)).find(|cell| !cell.is_empty());
        text::shortened(cell.unwrap_or_default())
    };
    let do_count = body.len() > 2 && counts(body.iter().map(|line| line.cell(columns[0])));
    let is_headed = header.is_some_and(|header| heads_an_index(header, &columns, do_count, separator));
    if columns.len() > 1 && (is_headed || has_no_number(body, columns[0], &control.limits)) {
        control.note(format!("the first column, with `{}`, is read as an index, and left out", sample(columns[0])));
        columns.remove(0);
    } else if do_count && columns.len() > 2 {
        control.note("the first column counts the rows, and is read as a coordinate; if it is an index, head it `id`");
    }
    // Further on, labels must be mostly words or have such a header, so that bad numbers are not dropped.
    let has_labels = |&column: &usize| {
        let is_headed = header.is_some_and(|header| is_among(&header.cell(column).to_lowercase(), LABEL_HEADS));
        census[column].numbers == 0 && (census[column].words > census[column].others || is_headed)
    };
    let (labels, numbers): (Vec<usize>, Vec<usize>) = columns.iter().copied().partition(has_labels);
    let Some(&column) = labels.first().filter(|_| !numbers.is_empty()) else { return columns };
    let more = if labels.len() > 1 { ", like each later one of words" } else { "" };
    control.note(format!("column {}, with `{}`, is read as labels, and left out{more}", column + 1, sample(column)));
    numbers
}

/// The heads of some of `width` columns, or none unless each has one. An index in front may lack its cell.
pub(super) fn names(header: &Line, columns: &[usize], width: usize) -> Vec<String> {
    let shift = usize::from(header.cells.len() + 1 == width && columns[0] > 0);
    let names = Vec::from_iter(columns.iter().map(|&column| header.cell(column - shift).to_owned()));
    let is_fit = header.cells.len() + shift == width && names.iter().all(|name| name.contains(char::is_alphabetic));
    if is_fit { names } else { Vec::new() }
}
