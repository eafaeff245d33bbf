//! Tells whether a text is a table, and finds the one separator that makes the most of its cells numbers.

use super::cells::{Line, is_label, is_number, is_of_a_list};
use super::records::{filled_lines, split};
use crate::run::Limits;

/// The records that decide the separator.
const SAMPLE: usize = 60;
/// A longer line with brackets or operators is a list or a formula, and spares the trial of each separator.
const LONGEST_LABELLED_ROW: usize = 4096;
const BRACKETS_AND_OPERATORS: [char; 9] = ['[', '(', '{', ']', ')', '}', '=', '^', '*'];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// A space stands for any run of blanks.
    pub separator: u8,
    /// The fewest numbers that a row with labels has.
    least: usize,
}

pub(super) struct Sheet {
    pub lines: Vec<Line>,
    pub layout: Layout,
    /// The position of the first row of numbers.
    pub first_row: usize,
}

impl Layout {
    /// How many numbers a line has, if its other cells are labels. Where spaces separate, as in prose, only the first can be.
    fn coordinates(self, line: &Line, limits: &Limits) -> usize {
        let count = line.filled().filter(|cell| is_number(cell, limits)).count();
        let places = if self.separator == b' ' { 1 } else { usize::MAX };
        // Beside one number, a sum or a call is more likely a polynomial.
        let is_label = |cell: &&str| is_label(cell, limits) && (count > 1 || !cell.contains(['+', '(', '[', '{']));
        let labels = line.filled().take(places).filter(is_label).count();
        if count + labels == line.filled().count() && (labels == 0 || count >= self.least) { count } else { 0 }
    }

    fn score(self, text: &str, limits: &Limits) -> usize {
        split(text, self.separator, SAMPLE).iter().map(|line| self.coordinates(line, limits)).sum()
    }

    fn of(text: &str, limits: &Limits) -> Option<Self> {
        // The last of equals wins. Tabs in a row only align.
        let is_there = |&separator: &u8| match separator {
            b' ' => true,
            b'\t' => text.contains('\t') && !text.contains("\t\t"),
            _ => text.as_bytes().contains(&separator),
        };
        let separators = Vec::from_iter(b"&| \t;,".iter().copied().filter(is_there));
        let best = |least: usize, lowest_score: usize| {
            let layouts =
                separators.iter().filter(|&&own| own != b' ' || least > 1).map(|&separator| Self { separator, least });
            let scored = layouts.map(|layout| (layout, layout.score(text, limits)));
            scored.max_by_key(|&(_, score)| score).filter(|&(_, score)| score >= lowest_score).map(|(layout, _)| layout)
        };
        // A label and one number are a point only in a table that has no other rows.
        best(2, 1).or_else(|| best(1, 3))
    }
}

/// Whether a line ends with a first row, as `points = [0 0` does.
fn starts_rows(line: &str, width: usize, limits: &Limits) -> bool {
    let Some((_, row)) = line.rsplit_once(['=', '[']) else { return false };
    let words = Vec::from_iter(row.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty()));
    words.len() >= width.max(2) && words.iter().all(|word| is_number(word, limits))
}

/// Indented JSON has each number and each bracket on a line of its own.
fn has_nested_lists(text: &str) -> bool {
    let signs = text.lines().filter(|line| !line.contains(|c: char| c.is_alphanumeric() || c == '#'));
    signs.flat_map(|line| line.matches([']', '}'])).nth(1).is_some()
}

impl Sheet {
    /// None unless most of its first lines are rows of numbers, and no later line is a piece of a list.
    pub fn of(text: &str, limits: &Limits) -> Option<Self> {
        let is_too_long = |line: &str| line.len() > LONGEST_LABELLED_ROW && line.contains(BRACKETS_AND_OPERATORS);
        if filled_lines(text).take(SAMPLE).any(|(_, line)| is_too_long(line)) {
            return None;
        }
        let layout = Layout::of(text, limits)?;
        let head = split(text, layout.separator, SAMPLE);
        let counts = Vec::from_iter(head.iter().map(|line| layout.coordinates(line, limits)));
        let first_row = counts.iter().position(|&count| count > 0)?;
        let rows = counts.iter().filter(|&&count| count > 0).count();
        let has_one_column = counts.iter().all(|&count| count < 2);
        let spelled = |line: &Line| &text[line.span.clone()];
        let is_few = rows < 2 || rows < 3 && counts[first_row] < 2;
        let above = &head[..first_row];
        if 2 * rows < head.len() - first_row
            || is_few && above.iter().any(|line| spelled(line).contains(['^', '*', '+', '=', '-']))
            || above.iter().any(|line| spelled(line).trim_start().starts_with(['[', '{']))
            || above.last().is_some_and(|line| starts_rows(spelled(line), counts[first_row], limits))
            || has_nested_lists(text)
        {
            return None;
        }
        let lines = split(text, layout.separator, usize::MAX);
        let is_foreign = |line: &Line| {
            let is_formula = (has_one_column || is_few) && spelled(line).contains(['=', '^', '*']);
            // A bracket that is never closed may be a slip in a label, if the row is whole.
            is_formula || line.filled().any(is_of_a_list) && !is_whole_beside_words(line, counts[first_row], limits)
        };
        (!lines[first_row..].iter().any(is_foreign)).then_some(Self { lines, layout, first_row })
    }
}

fn is_whole_beside_words(line: &Line, width: usize, limits: &Limits) -> bool {
    let (numbers, others): (Vec<&str>, Vec<&str>) = line.filled().partition(|cell| is_number(cell, limits));
    numbers.len() == width && others.iter().all(|cell| cell.starts_with(char::is_alphabetic) && !cell.contains('='))
}
