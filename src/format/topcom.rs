//! Reads TOPCOM's format: rows in homogeneous coordinates, then symmetry generators and triangulations, all optional.

use super::Reading;
use super::lexer::Lexer;
use super::lists::{Item, Reader};
use super::rows::{Meaning, Rows};
use crate::error::Result;
use crate::input::Input;
use crate::run::Control;

pub(super) fn read(lexer: Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let mut reader = Reader::new(lexer);
    let items = reader.rest(",;.")?;
    if !items[0].holds_lists() {
        return Rows::new(items, Meaning::Unsaid).input(&reader, reading, control);
    }
    let rows = reader.filled(&items[0], "the list of points")?;
    let count = if reading.by_columns { reader.list(&rows[0], "a row")?.len() } else { rows.len() };
    let is_curly = |item: &Item| lexer.text[item.span.clone()].starts_with('{');
    let (symmetries, seeds) = match &items[1..] {
        [] => (None, &[][..]),
        seeds @ [seed, ..] if is_curly(seed) && !is_curly(&items[0]) && reader.permutations(seed, count).is_err() => {
            (None, seeds)
        }
        [symmetries, seeds @ ..] => (Some(symmetries), seeds),
    };
    if let Some(more) = seeds.iter().skip(1).find(|seed| !is_curly(seed)) {
        let remedy = "a file has points, generators and triangulations; put supports in one outer list";
        return Err(lexer.fault(more.span.clone(), "this list is one too many", remedy));
    }
    let meaning = if items.len() > 1 { Meaning::Vectors } else { Meaning::Unsaid };
    let input = Rows { symmetries: symmetries.cloned(), ..Rows::new(rows.to_vec(), meaning) }
        .input(&reader, reading, control)?;
    for seed in seeds {
        for simplex in reader.list(seed, "the seed")? {
            let points = reader.list(simplex, "a simplex of the seed")?;
            points.iter().try_for_each(|point| reader.index(point, count).map(drop))?;
        }
    }
    Ok(input)
}
