//! From rows of numbers to points or vectors, by what the file and the user say of them.

use super::keywords::is_among;
use super::lists::{Item, Reader, Value};
use super::{Format, Reading, bezier};
use crate::error::{Error, Result};
use crate::exact::{tableau, vector};
use crate::input::{Axes, Input};
use crate::run::Control;

/// What a file says of its rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Points,
    Vectors,
    /// Homogeneous coordinates with the 1 first.
    LeadingOne,
    /// Nothing: they only stand in brackets.
    Unsaid,
}

pub(super) struct Rows {
    /// At least one.
    pub rows: Vec<Item>,
    pub meaning: Meaning,
    /// Whether the file itself asks for its columns.
    pub are_columns: bool,
    /// Whether they are the entry of a list that the user has chosen.
    pub is_chosen: bool,
    pub symmetries: Option<Item>,
    /// The header of each column, or none.
    pub names: Vec<String>,
}

/// The one of several things that `flag` chooses. There is at least one.
pub(super) fn choose<'e, T>(entries: &'e [T], choice: Option<usize>, plural: &str, flag: &str) -> Result<&'e T> {
    let position = choice.or((entries.len() == 1).then_some(0));
    position.and_then(|position| entries.get(position)).ok_or_else(|| {
        Error::input(match entries.len() {
            1 => format!("the file has no list of {plural}, so {flag} can only be 0"),
            count => format!("the file has {count} {plural}: choose one with {flag} K, from 0 to {}", count - 1),
        })
    })
}

fn transposed(reader: &Reader, rows: Vec<Item>) -> Result<Vec<Item>> {
    let mut columns = vec![Vec::new(); reader.filled(&rows[0], "the first row")?.len()];
    for row in &rows {
        let entries = reader.list(row, "a row")?;
        if entries.len() != columns.len() {
            let cause = format!("this row has {} entries instead of {}", entries.len(), columns.len());
            return Err(reader.lexer.fault(row.span.clone(), cause, "give every row the same number"));
        }
        for (column, entry) in columns.iter_mut().zip(entries) {
            column.push(entry.clone());
        }
    }
    Ok(columns.into_iter().filter_map(Item::of).collect())
}

/// The row without its first entry, and divided by it.
fn dehomogenized(reader: &Reader, row: &Item) -> Result<Item> {
    let entries = reader.filled(row, "a row")?;
    let (lead, scale) = reader.rational(&entries[0])?;
    if !lead.is_positive() {
        let remedy = "a point starts with 1; for vectors give the rows in brackets, with --from vectors";
        return Err(reader.lexer.fault(row.span.clone(), "this row is a ray, and no point", remedy));
    }
    let entry = |item: &Item| {
        let (above, below) = reader.rational(item)?;
        Ok(Item { span: item.span.clone(), value: Value::quotient(above * &scale, below * &lead) })
    };
    Ok(Item { span: row.span.clone(), value: Value::List(entries[1..].iter().map(entry).collect::<Result<_>>()?) })
}

/// A last column with the header of weights has those.
fn control_points(reader: &Reader, mut rows: Vec<Item>, names: &[String], reading: &Reading) -> Result<Input> {
    let mut weights = Vec::new();
    if names.len() > 1 && is_among(&names[names.len() - 1].to_lowercase(), "w weight weights") {
        for row in &mut rows {
            if let Value::List(entries) = &mut row.value
                && entries.len() == names.len()
            {
                weights.extend(entries.pop());
            }
        }
    }
    bezier::read(reader, &rows, Item::of(weights).as_ref(), reading)
}

impl Rows {
    pub fn new(rows: Vec<Item>, meaning: Meaning) -> Self {
        Self { rows, meaning, are_columns: false, is_chosen: false, symmetries: None, names: Vec::new() }
    }

    pub fn input(self, reader: &Reader, reading: &Reading, control: &Control) -> Result<Input> {
        let Self { mut rows, mut names, .. } = self;
        if !self.is_chosen {
            choose(&[()], reading.entry, "polytopes", "--entry")?;
        }
        let meaning = match (self.meaning, reading.format) {
            (Meaning::LeadingOne, None | Some(Format::Points | Format::Bezier)) => Meaning::LeadingOne,
            (_, Some(Format::Points)) => Meaning::Points,
            (_, Some(Format::Vectors | Format::Topcom)) => Meaning::Vectors,
            (own, _) => own,
        };
        let are_columns = self.are_columns || reading.by_columns;
        if are_columns {
            rows = transposed(reader, rows)?;
            names.clear();
        }
        if meaning == Meaning::LeadingOne {
            rows = rows.iter().map(|row| dehomogenized(reader, row)).collect::<Result<_>>()?;
        }
        if reading.format == Some(Format::Bezier) {
            return control_points(reader, rows, &names, reading);
        }
        let (rows, denominator) = reader.cleared(&rows)?;
        let generators =
            self.symmetries.map(|item| reader.permutations(&item, rows.len())).transpose()?.unwrap_or_default();
        let (count, width) = (rows.len(), rows[0].len());
        if !are_columns && meaning != Meaning::LeadingOne && count < width && tableau::rank(&rows) == count {
            control.note(format!(
                "the {count} rows are independent; if the {width} columns are the points, add --columns"
            ));
        }
        let has_origin = meaning == Meaning::Unsaid && rows.iter().any(|row| vector::is_zero(row));
        if has_origin {
            control.note("a row is zero, so the rows are read as plain points, as by --from points, and not as by --from vectors");
        }
        if has_origin || matches!(meaning, Meaning::Points | Meaning::LeadingOne) {
            let rows = rows.iter().map(|row| vector::homogenized(row)).collect();
            return Ok(Input::Points { rows, generators, are_vectors: false, axes: Axes { names, denominator } });
        }
        Ok(Input::Points { rows, generators, are_vectors: meaning == Meaning::Vectors, axes: Axes::default() })
    }
}
