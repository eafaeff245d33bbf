//! The numbers of a table, without its title, its header, its empty columns, its labels and its index.

use super::cells::{Line, Sheet, is_number};
use super::columns::{self, counts, is_gap};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::lists::{Item, Value, number_in};
use crate::format::text;
use crate::run::{Control, Limit, Limits};

const TOTALS: &str = "total totals sum mean average";

/// `numpy.savetxt` prints 0.1 with 19 digits. The shortest decimal of the same float is what its user typed.
fn as_typed(cell: &str) -> Option<String> {
    let (mantissa, _) = cell.split_once('e')?;
    let float: f64 = cell.parse().ok().filter(|_| mantissa.trim_start_matches('-').len() == 20)?;
    format!("{float:.18e}").starts_with(mantissa).then(|| format!("{float:e}"))
}

/// Whether a comma in it may separate thousands.
fn has_groups(cell: &str) -> bool {
    cell.split_once(',').is_some_and(|(high, low)| {
        let high = high.trim_start_matches(['-', '+', '−']);
        low.len() == 3
            && (1..=3).contains(&high.len())
            && !high.starts_with('0')
            && low.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// The cells of a line as a list of numbers.
pub(super) fn row<'c>(lexer: &Lexer, line: &Line, cells: impl Iterator<Item = &'c str>) -> Result<Item> {
    let entry = |cell: &str| {
        let plain = as_typed(cell).unwrap_or_else(|| cell.replacen(',', ".", 1));
        let Some(value) = number_in(&plain, lexer.limits).filter(|_| !cell.contains(' ')) else {
            let cause = if cell.is_empty() {
                "a cell is empty".to_owned()
            } else {
                format!("`{}` is no number", text::shortened(cell))
            };
            return Err(lexer.fault(
                line.span.clone(),
                cause,
                "give each point a number in each column, with no separator of thousands",
            ));
        };
        let value = value.map_err(|error| lexer.locate(error.without_place(), line.span.clone()))?;
        Ok(Item { span: line.span.clone(), value })
    };
    Ok(Item { span: line.span.clone(), value: Value::List(cells.map(entry).collect::<Result<_>>()?) })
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

    /// Whether the first line is pandas's header for columns without names, beside an index.
    fn starts_with_column_numbers(lines: &[Line]) -> bool {
        let [first, second, ..] = lines else { return false };
        let has_gap = first.filled().count() + 1 == second.filled().count()
            && (first.cell(0).is_empty() || second.cell(0) == "0");
        has_gap && first.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number))
    }

    /// Whether a line above a row is no header, but a row with a bad cell.
    fn is_damaged(&self, line: &Line, row: &Line, limits: &Limits) -> bool {
        let beside_numbers = || line.cells.iter().zip(&row.cells).filter(|(_, below)| is_number(below, limits));

        line.cells.len() == row.cells.len()
            && beside_numbers().any(|(cell, _)| is_number(cell, limits))
            && (self.layout.separator != b' ' || line.filled().any(is_gap))
    }

    /// The same where a row has one number, so that no other can show it. `above` ends with the line.
    fn lacks_its_number(above: &[Line], row: &Line, limits: &Limits) -> bool {
        let columns = Vec::from_iter((0..row.cells.len()).filter(|&column| is_number(row.cell(column), limits)));
        let (&[column], [earlier @ .., line]) = (&columns[..], above) else { return false };
        let has_header =
            || row.filled().count() > 1 && earlier.iter().any(|header| header.filled().count() == row.filled().count());
        line.cells.len() == row.cells.len()
            && (line.cell(column).is_empty() || is_gap(line.cell(column)) || has_header())
    }

    /// The lines above the points, and those of the points. `first` is the first row of numbers.
    fn parts(&self, mut first: usize, lexer: &Lexer, control: &Control) -> (&[Line], &[Line]) {
        let row = &self.lines[first];
        let is_damaged = |&line: &usize| {
            self.is_damaged(&self.lines[line], row, lexer.limits)
                || Self::lacks_its_number(&self.lines[..=line], row, lexer.limits)
        };
        let has_names =
            |above: &Line| self.layout.separator != b' ' && above.filled().count() == self.lines[first].cells.len();
        if Self::starts_with_column_numbers(&self.lines[first..]) && !self.lines[..first].last().is_some_and(has_names)
        {
            first += 1;
        } else {
            first -= (0..first).rev().take_while(is_damaged).count();
        }
        let (above, mut body) = self.lines.split_at(first);
        if let [points @ .., last] = body
            && !points.is_empty()
            && let Some(total) =
                last.filled().next().filter(|label| is_among(label.to_lowercase().trim_end_matches(':'), TOTALS))
        {
            control.note(format!("skipped the last row, `{total}`"));
            body = points;
        }
        (above, body)
    }

    pub(super) fn rows(&self, first: usize, lexer: &Lexer, control: &Control) -> Result<(Vec<Item>, Vec<String>)> {
        let (above, body) = self.parts(first, lexer, control);
        lexer.limits.check(Limit::Points, body.len(), "the number of rows")?;
        self.check_commas(body, lexer, control)?;
        let columns = columns::coordinates(above.last(), body, self.layout.separator, control);
        if above.is_empty()
            && self.layout.separator == b','
            && body.len() > 2
            && counts(body[0].filled())
            && body[0].filled().next() == Some("0")
        {
            control.note("the first row is read as a point; if it only numbers the columns, start it with `# `");
        }
        if let Some(line) = above.first().filter(|line| above.len() > 1 || line.filled().count() + 1 < columns.len()) {
            control.note(format!("skipped the title `{}`", text::shortened(&lexer.text[line.span.clone()])));
        }
        // A short row keeps its length, so that the refusal can count it.
        let present = |line: &Line| columns.partition_point(|&column| column < line.cells.len());
        let rows =
            body.iter().map(|line| row(lexer, line, columns[..present(line)].iter().map(|&column| line.cell(column))));
        let names = above.last().map(|header| columns::names(header, &columns, body[0].cells.len()));
        Ok((rows.collect::<Result<_>>()?, names.unwrap_or_default()))
    }
}
