//! What a cell of a table is: a number, a label, or a value that is missing.

use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::lists::{Item, Value, number_in};
use crate::format::text;
use crate::run::{Limit, Limits};
use std::ops::Range;

/// What spreadsheets put in place of a number.
const ERROR_VALUES: [&str; 9] = ["#N/A", "#NV", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#WERT!"];
const GAPS: &str = "nan na n/a inf -inf infinity -infinity null none missing ? -";
const FUNCTIONS: [&str; 6] = ["sqrt", "sin", "cos", "tan", "log", "exp"];
/// `numpy.savetxt` writes a digit, a point and 18 more.
const SAVED_MANTISSA: usize = 20;

pub(super) struct Line {
    pub span: Range<usize>,
    pub cells: Vec<String>,
}

impl Line {
    /// The words of a line, which blanks or commas separate.
    pub fn of_words((span, line): (Range<usize>, &str)) -> Self {
        let words = line.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        Self { span, cells: words.map(str::to_owned).collect() }
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn is_numeric(&self, limits: &Limits) -> bool {
        self.cells.iter().all(|cell| is_number(cell, limits))
    }

    /// The whole numbers that it starts with.
    pub fn sizes(&self) -> Vec<usize> {
        self.filled().map_while(|word| word.parse().ok()).collect()
    }
}

/// Without the blanks and the quotes around it.
pub(super) fn bare(cell: &str) -> String {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'“”$\u{feff}\u{200b}".contains(c)).to_owned()
}

pub(super) fn is_number(cell: &str, limits: &Limits) -> bool {
    !cell.starts_with(char::is_alphabetic)
        && !cell.contains([' ', '\n'])
        && number_in(&cell.replacen(',', ".", 1), limits).is_some()
}

/// Whether a text starts with one of a spreadsheet's errors.
pub(super) fn is_error_value(text: &str) -> bool {
    ERROR_VALUES.iter().any(|value| text.starts_with(value))
}

/// Whether a cell stands for a number that is missing.
pub(super) fn is_gap(cell: &str) -> bool {
    is_among(&cell.to_lowercase(), GAPS) || is_error_value(cell)
}

fn is_balanced(cell: &str) -> bool {
    cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count()
}

pub(super) fn is_label(cell: &str, limits: &Limits) -> bool {
    let is_call =
        cell.contains(['(', '[', '{']) && FUNCTIONS.iter().any(|function| cell.to_lowercase().starts_with(function));
    cell.contains(char::is_alphabetic)
        && !cell.contains(['=', '^', '*'])
        && is_balanced(cell)
        && !is_call
        && !is_number(cell, limits)
}

/// Whether a cell is a piece of a list in brackets.
pub(super) fn is_of_a_list(cell: &str) -> bool {
    !is_balanced(cell) || cell.starts_with(['(', '[', '{']) && !cell.contains(char::is_alphabetic)
}

/// `numpy.savetxt` prints 0.1 with 19 digits. The shortest decimal of the same float is what its user typed.
fn as_typed(cell: &str) -> Option<String> {
    let (mantissa, _) = cell.split_once('e')?;
    let float: f64 = cell.parse().ok().filter(|_| mantissa.trim_start_matches('-').len() == SAVED_MANTISSA)?;
    format!("{float:.18e}").starts_with(mantissa).then(|| format!("{float:e}"))
}

/// Some cells of the line at `span`, as a list of numbers.
pub(super) fn row<'c>(lexer: &Lexer, span: &Range<usize>, cells: impl Iterator<Item = &'c str>) -> Result<Item> {
    let entry = |cell: &str| {
        let plain = as_typed(cell).unwrap_or_else(|| cell.replacen(',', ".", 1));
        let Some(value) = number_in(&plain, lexer.limits).filter(|_| !cell.contains([' ', '\n'])) else {
            let cause = match cell {
                "" => "a cell is empty".to_owned(),
                _ => format!("`{}` is no number", text::shortened(cell)),
            };
            let remedy = "give each point a number in each column, with no separator of thousands";
            return Err(lexer.fault(span.clone(), cause, remedy));
        };
        let value = value.map_err(|error| lexer.locate(error.without_place(), span.clone()))?;
        Ok(Item { span: span.clone(), value })
    };
    Ok(Item { span: span.clone(), value: Value::List(cells.map(entry).collect::<Result<_>>()?) })
}

pub(super) fn rows(lexer: &Lexer, lines: &[Line]) -> Result<Vec<Item>> {
    lexer.limits.check(Limit::Points, lines.len(), "the number of rows")?;
    lines.iter().map(|line| row(lexer, &line.span, line.filled())).collect()
}

/// The text of each line.
pub(super) fn spellings<'a>(lexer: &Lexer<'a>, lines: &[Line]) -> Vec<&'a str> {
    lines.iter().map(|line| &lexer.text[line.span.clone()]).collect()
}
