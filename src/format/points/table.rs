//! The numbers of a table, without its title, its header, its empty columns, its labels and its index.

use super::cells::{self, Line, is_gap, is_number};
use super::columns::{self, counts};
use super::layout::Sheet;
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::rows::{Meaning, Rows};
use crate::format::text;
use crate::run::{Control, Limit, Limits};

const TOTALS: &str = "total totals sum mean average";

/// Whether a comma in it may separate thousands.
fn has_groups(cell: &str) -> bool {
    let Some((high, low)) = cell.split_once(',') else { return false };
    let high = high.trim_start_matches(['-', '+', '−']);
    (1..=3).contains(&high.len())
        && !high.starts_with('0')
        && low.len() == 3
        && low.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the first line is pandas's header for columns without names, beside an index.
fn starts_with_column_numbers(lines: &[Line]) -> bool {
    let [first, second, ..] = lines else { return false };
    let has_gap =
        first.filled().count() + 1 == second.filled().count() && (first.cell(0).is_empty() || second.cell(0) == "0");
    has_gap && first.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number))
}

/// Whether the last line `above` a row of one number is such a row without its number.
fn lacks_its_number(above: &[Line], row: &Line, limits: &Limits) -> bool {
    let columns = Vec::from_iter((0..row.cells.len()).filter(|&column| is_number(row.cell(column), limits)));
    let (&[column], [earlier @ .., line]) = (&columns[..], above) else { return false };
    let has_header =
        row.filled().count() > 1 && earlier.iter().any(|header| header.filled().count() == row.filled().count());
    line.cells.len() == row.cells.len() && (line.cell(column).is_empty() || is_gap(line.cell(column)) || has_header)
}

/// Under a header, dashes say that its columns have no unit.
fn has_no_units(line: &Line) -> bool {
    line.filled().count() > 1 && line.filled().all(|cell| cell == "-")
}

/// The position of the line that may name the columns.
fn header(above: &[Line]) -> Option<usize> {
    above.iter().rposition(|line| !has_no_units(line))
}

/// The comments that look like rows whose labels are `#1`, `#2`, ….
fn numbered_comments(text: &str, separator: u8) -> Vec<&str> {
    let is_numbered = |line: &&str| {
        line.trim_start().strip_prefix('#').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    text.lines().filter(is_numbered).filter(|line| line.contains(char::from(separator))).collect()
}

impl Sheet {
    /// Refuses commas that may separate thousands.
    fn check_commas(&self, body: &[Line], lexer: &Lexer, control: &Control) -> Result<()> {
        let cells = || body.iter().flat_map(|line| line.filled().map(move |cell| (line, cell)));
        let with_comma = || cells().filter(|(_, cell)| cell.contains(',') && is_number(cell, lexer.limits));
        let Some((line, cell)) = with_comma().next() else { return Ok(()) };
        let has_point = cells().any(|(_, cell)| cell.contains('.') && is_number(cell, lexer.limits));
        if has_point || self.layout.separator != b';' && with_comma().all(|(_, cell)| has_groups(cell)) {
            let cause = format!("it is ambiguous whether the comma in `{}` is a decimal comma", text::shortened(cell));
            return Err(lexer.fault(line.span.clone(), cause, "write decimal points, and no separator of thousands"));
        } else if self.layout.separator != b';' {
            control.note(format!("the comma in `{}` is read as a decimal comma", text::shortened(cell)));
        }
        Ok(())
    }

    /// Whether a line above a row is no header, but a row with a bad cell or one too many.
    fn is_damaged(&self, line: &Line, row: &Line, limits: &Limits) -> bool {
        if has_no_units(line) {
            return false;
        }
        let numbers = |line: &Line| line.filled().filter(|cell| is_number(cell, limits)).count();
        let mut beside_numbers = line.cells.iter().zip(&row.cells).filter(|(_, below)| is_number(below, limits));
        let is_prose = self.layout.separator == b' ' && !line.filled().any(is_gap);
        let has_gap = line.filled().any(is_gap) && line.filled().all(|cell| is_gap(cell) || is_number(cell, limits));
        let has_bad_cell = line.cells.len() == row.cells.len()
            && (has_gap && numbers(row) > 1 || !is_prose && beside_numbers.any(|(cell, _)| is_number(cell, limits)));
        let leading_numbers = line.filled().take_while(|cell| is_number(cell, limits)).count();
        let coordinates = if is_prose { leading_numbers } else { numbers(line) };
        let is_row = coordinates >= numbers(row).max(2);
        has_bad_cell || is_row && 2 * numbers(line) >= line.filled().count()
    }

    /// The lines above the points, and those of the points.
    fn parts(&self, limits: &Limits, control: &Control) -> (&[Line], &[Line]) {
        let mut first = self.first_row;
        let row = &self.lines[first];
        let is_damaged = |&line: &usize| {
            self.is_damaged(&self.lines[line], row, limits) || lacks_its_number(&self.lines[..=line], row, limits)
        };
        let has_names = |above: &Line| self.layout.separator != b' ' && above.filled().count() == row.cells.len();
        if starts_with_column_numbers(&self.lines[first..]) && !self.lines[..first].last().is_some_and(has_names) {
            first += 1;
        } else {
            first -= (0..first).rev().take_while(is_damaged).count();
        }
        let (above, mut body) = self.lines.split_at(first);
        let is_total = |label: &&str| is_among(label.to_lowercase().trim_end_matches(':'), TOTALS);
        if let [points @ .., last] = body
            && !points.is_empty()
            && let Some(total) = last.filled().next().filter(is_total)
        {
            control.note(format!("skipped the last row, `{total}`"));
            body = points;
        }
        (above, body)
    }

    /// Says what is left out, and what is read in a way that the user may not expect.
    fn remark(&self, above: &[Line], body: &[Line], width: usize, lexer: &Lexer, control: &Control) {
        let separator = self.layout.separator;
        let starts_with_zero = body[0].filled().next() == Some("0");
        if above.is_empty() && separator == b',' && body.len() > 2 && starts_with_zero && counts(body[0].filled()) {
            control.note("the first row is read as a point; if it only numbers the columns, start it with `# `");
        }
        let is_header = |line: &Line| {
            let has_number = line.filled().any(|cell| is_number(cell, lexer.limits));
            let count = line.filled().count();
            (width - 1..=body[0].cells.len()).contains(&count) && (!has_number || counts(line.filled()))
        };
        let mut titles = cells::spellings(lexer, above);
        if let Some(position) = header(above).filter(|&position| is_header(&above[position])) {
            titles.remove(position);
        }
        text::note_skipped("the title", &titles, control);
        text::note_skipped("the comment", &numbered_comments(lexer.text, separator), control);
        if let Some(cell) = body.iter().flat_map(Line::filled).find(|cell| cell.contains('\n')) {
            control.note(format!("the quoted cell `{}` has several lines, and is read as one", text::shortened(cell)));
        }
    }

    pub fn rows(&self, lexer: &Lexer, control: &Control) -> Result<Rows> {
        let (above, body) = self.parts(lexer.limits, control);
        lexer.limits.check(Limit::Points, body.len(), "the number of rows")?;
        self.check_commas(body, lexer, control)?;
        let header = header(above).map(|position| &above[position]);
        let columns = columns::coordinates(header, body, self.layout.separator, control);
        self.remark(above, body, columns.len(), lexer, control);
        let mut rows = Vec::new();
        for line in body {
            // A short row keeps its length, so that the refusal can count it.
            let present = &columns[..columns.partition_point(|&column| column < line.cells.len())];
            rows.push(cells::row(lexer, &line.span, present.iter().map(|&column| line.cell(column)))?);
        }
        let names = header.map(|header| columns::names(header, &columns, body[0].cells.len()));
        Ok(Rows { names: names.unwrap_or_default(), ..Rows::new(rows, Meaning::Points) })
    }
}
