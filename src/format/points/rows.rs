//! From rows of numbers to points or vectors, by what the file and the user say of them.

use crate::error::Result;
use crate::exact::{tableau, vector};
use crate::format::lists::{Item, Reader, Value};
use crate::format::{Format, Reading, topcom};
use crate::input::{Axes, Input};
use crate::run::Control;

/// What a file says of its rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Meaning {
    Points,
    Vectors,
    /// Homogeneous coordinates with the 1 first.
    LeadingOne,
    /// Nothing: they only stand in brackets.
    Unsaid,
}

pub(in crate::format) struct Rows<'a> {
    pub reader: &'a Reader<'a>,
    /// At least one.
    pub rows: &'a [Item],
    pub meaning: Meaning,
    /// Whether the file itself asks for its columns.
    pub are_columns: bool,
    pub symmetries: Option<&'a Item>,
    /// The header of each column, or none.
    pub names: &'a [String],
}

impl<'a> Rows<'a> {
    pub fn new(reader: &'a Reader<'a>, rows: &'a [Item], meaning: Meaning) -> Self {
        Self { reader, rows, meaning, are_columns: false, symmetries: None, names: &[] }
    }

    fn transposed(&self) -> Result<Vec<Item>> {
        let mut columns = vec![Vec::new(); self.reader.filled(&self.rows[0], "the first row")?.len()];
        for row in self.rows {
            let entries = self.reader.list(row, "a row")?;
            if entries.len() != columns.len() {
                let cause = format!("this row has {} entries instead of {}", entries.len(), columns.len());
                return Err(self.reader.lexer.fault(row.span.clone(), cause, "give every row the same number"));
            }
            columns.iter_mut().zip(entries).for_each(|(column, entry)| column.push(entry.clone()));
        }
        Ok(columns.into_iter().filter_map(Item::of).collect())
    }

    /// Each row without its first entry, and divided by it.
    fn dehomogenized(&self, rows: &[Item]) -> Result<Vec<Item>> {
        let point = |row: &Item| {
            let entries = self.reader.filled(row, "a row")?;
            let (lead, scale) = self.reader.rational(&entries[0])?;
            if !lead.is_positive() {
                let remedy = "a point starts with 1; for vectors give the rows in brackets, with --from vectors";
                return Err(self.reader.lexer.fault(row.span.clone(), "this row is a ray, and no point", remedy));
            }
            let entry = |item: &Item| {
                let (above, below) = self.reader.rational(item)?;
                let (above, below) = (above * &scale, below * &lead);
                let common = above.gcd(&below);
                Ok(Item { span: item.span.clone(), value: Value::Number(above / &common, below / common) })
            };
            Ok(Item {
                span: row.span.clone(),
                value: Value::List(entries[1..].iter().map(entry).collect::<Result<_>>()?),
            })
        };
        rows.iter().map(point).collect()
    }

    pub fn input(&self, reading: &Reading, control: &Control) -> Result<Input> {
        let meaning = match (self.meaning, reading.format) {
            (Meaning::LeadingOne, None | Some(Format::Points)) => Meaning::LeadingOne,
            (_, Some(Format::Points)) => Meaning::Points,
            (_, Some(Format::Vectors | Format::Topcom)) => Meaning::Vectors,
            (own, _) => own,
        };
        let columns = (self.are_columns || reading.by_columns).then(|| self.transposed()).transpose()?;
        let items = columns.as_deref().unwrap_or(self.rows);
        let plain = (meaning == Meaning::LeadingOne).then(|| self.dehomogenized(items)).transpose()?;
        let (rows, denominator) = self.reader.cleared(plain.as_deref().unwrap_or(items))?;
        let generators = self.symmetries.map(|item| topcom::permutations(self.reader, item, rows.len())).transpose()?;
        let (count, width) = (rows.len(), rows[0].len());
        if columns.is_none() && plain.is_none() && count < width && tableau::rank(&rows) == count {
            control.note(format!(
                "the {count} rows are independent; if the {width} columns are the points, add --columns"
            ));
        }
        let has_origin = meaning == Meaning::Unsaid && rows.iter().any(|row| vector::is_zero(row));
        if has_origin {
            control.note("a row is zero, so the rows are read as plain points, as by --from points, and not as by --from vectors");
        }
        let are_plain = has_origin || matches!(meaning, Meaning::Points | Meaning::LeadingOne);
        let rows = if are_plain { rows.iter().map(|row| vector::homogenized(row)).collect() } else { rows };
        let names = if columns.is_none() { self.names.to_vec() } else { Vec::new() };
        let axes = if are_plain { Axes { names, denominator } } else { Axes::default() };
        Ok(Input::Points {
            rows,
            axes,
            generators: generators.unwrap_or_default(),
            are_vectors: meaning == Meaning::Vectors,
        })
    }
}
