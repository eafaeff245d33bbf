//! Reads ResPol's format: the dimension, the sizes of the supports, the kept points after a bar, and the points.

use super::lexer::Lexer;
use super::lists::{Item, Reader};
use super::token::Kind;
use crate::configuration::Supports;
use crate::error::Result;
use crate::input::Input;
use crate::run::Limit;

fn numbers(reader: &mut Reader) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    while reader.lexer.token.kind == Kind::Number || reader.lexer.token.is('-') {
        reader.lexer.check(
            Limit::Points,
            items.len(),
            "the length of this list, at least,",
            reader.lexer.token.span(),
        )?;
        items.push(reader.item(0)?);
        reader.lexer.accept(',');
    }
    Ok(items)
}

fn count(reader: &Reader, item: &Item, what: &str, limit: Limit) -> Result<usize> {
    let count = reader.integer(item, what)?;
    if !count.is_positive() {
        return Err(reader.lexer.fault(item.span.clone(), format!("{what} must be at least 1"), ""));
    }
    reader.lexer.check(limit, count.saturating_usize(), what, item.span.clone())?;
    Ok(count.saturating_usize())
}

/// The position of the first point of each support.
fn first_points(sizes: &[usize]) -> Vec<usize> {
    let mut starts = vec![0];
    for size in &sizes[..sizes.len() - 1] {
        starts.push(starts[starts.len() - 1] + size);
    }
    starts
}

pub(super) fn read(lexer: Lexer) -> Result<Input> {
    let mut reader = Reader::new(lexer);
    let header = numbers(&mut reader)?;
    let [dimension, first, ..] = &header[..] else {
        return Err(reader.lexer.unexpected("ResPol's header: the dimension, then the sizes of the supports"));
    };
    let kept = reader.lexer.accept('|').then(|| numbers(&mut reader)).transpose()?;
    let items = reader.rest(",;|.")?;
    let dimension = count(&reader, dimension, "the dimension", Limit::Dimension)?;
    let size = |item| count(&reader, item, "the size of a support", Limit::Points);
    // For a discriminant, ResPol takes one support and sizes of zero for the others.
    let is_zero = |item: &Item| reader.rational(item).is_ok_and(|(number, _)| number.is_zero());
    let given = if header[2..].iter().all(is_zero) { &header[1..2] } else { &header[1..] };
    let sizes: Vec<usize> = given.iter().map(size).collect::<Result<_>>()?;
    let mut points = Vec::new();
    for item in &items {
        let rows = if item.holds_lists() { reader.list(item, "the points")? } else { std::slice::from_ref(item) };
        points.extend(reader.exponents(rows, &mut Some(dimension))?);
    }
    let total: usize = sizes.iter().sum();
    if points.len() != total {
        let cause = format!("the sizes add up to {total} points, and {} are listed", points.len());
        return Err(reader.lexer.fault(
            first.span.start..header[header.len() - 1].span.end,
            cause,
            "mend the sizes or the list",
        ));
    }
    let kept = match kept {
        Some(items) if items.is_empty() => (0..total).collect(),
        Some(items) => reader.kept(&items, total)?,
        None => first_points(&sizes),
    };
    let mut points = points.into_iter();
    let sets = sizes.iter().map(|&size| points.by_ref().take(size).collect()).collect();
    Ok(Input::Supports { supports: Supports { dimension, sets }, kept })
}
