//! Files that have their numbers in lines, without brackets: tables, and those that begin with their sizes.

use super::cells::{Line, Sheet, filled_lines};
use super::{Meaning, Rows, sections, table};
use crate::error::{Error, Result};
use crate::format::lexer::Lexer;
use crate::format::lists::{Item, Reader};
use crate::format::{Format, Reading, bezier};
use crate::input::Input;
use crate::run::{Control, Limit};

/// None if the text is no such file.
pub(in crate::format) fn read(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<Input>> {
    let reader = &Reader::new(*lexer);
    let finish = |rows: Vec<Item>, meaning, are_columns| {
        if reading.patch.is_some() {
            return Err(Error::input("--patch is for a .bpt file, and this is a table of points"));
        }
        Rows { are_columns, ..Rows::new(reader, &rows, meaning) }.input(reading, control).map(Some)
    };
    if let Some(rows) = sections::rows(lexer)? {
        return finish(rows, Meaning::LeadingOne, false);
    } else if let Some(input) = patches(reader, reading)? {
        return Ok(Some(input));
    } else if let Some((rows, are_columns)) = sized(lexer, reading, control)? {
        return finish(rows, Meaning::Points, are_columns);
    }
    let Some(sheet) = Sheet::of(lexer.text, lexer.limits) else { return Ok(None) };
    let Some(first) = sheet.lines.iter().position(|line| sheet.layout.coordinates(line, lexer.limits) > 0) else {
        return Ok(None);
    };
    let (rows, names) = sheet.rows(first, lexer, control)?;
    if reading.patch.is_some() {
        return Err(Error::input("--patch is for a .bpt file, and this is a table of points"));
    }
    Rows { names: &names, ..Rows::new(reader, &rows, Meaning::Points) }.input(reading, control).map(Some)
}

/// The lines from the first that starts with a digit, in words.
fn spaced<'a>(lexer: &Lexer<'a>) -> impl Iterator<Item = Line> + use<'a> {
    let lines = filled_lines(lexer.text)
        .skip_while(|(_, line)| !line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'));
    lines.map(|(span, line)| Line {
        span,
        cells: line.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(str::to_owned).collect(),
    })
}

/// The sizes that a line starts with.
fn sizes(line: &Line) -> Vec<usize> {
    line.filled().map_while(|word| word.parse().ok()).collect()
}

fn rows(lexer: &Lexer, lines: &[Line]) -> Result<Vec<Item>> {
    lexer.limits.check(Limit::Points, lines.len(), "the number of rows")?;
    lines.iter().map(|line| table::row(lexer, line, line.filled())).collect()
}

/// qhull's dimension and count on a line each, a count alone, or the two sizes of PALP. Also whether the points are
/// the columns.
fn sized(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<(Vec<Item>, bool)>> {
    let head = Vec::from_iter(spaced(lexer).take(3));
    let [first, second, ..] = &head[..] else { return Ok(None) };
    let is_row = |line: &Line| line.is_numeric(lexer.limits) && !lexer.text[line.span.clone()].contains(',');
    let (skipped, count, width) = match (&sizes(first)[..], &sizes(second)[..], head.get(2)) {
        _ if !is_row(second) || !head.get(2).is_none_or(is_row) => return Ok(None),
        (&[width], &[count], Some(third))
            if second.cells.len() == 1 && (third.cells.len() > 1 || first.cells.len() > 1) =>
        {
            (2, count, width)
        }
        (&[count], ..) if first.cells.len() == 1 && second.cells.len() > 1 => (1, count, second.cells.len()),
        (&[count, width], ..) if width == second.cells.len() && !lexer.text[first.span.clone()].contains(',') => {
            (1, count, width)
        }
        (&[width, count], ..) if width == second.cells.len() && width != 2 => (1, count, width),
        _ => return Ok(None),
    };
    let lines = Vec::from_iter(spaced(lexer).skip(skipped));
    // Two sizes above two columns may just as well be a point.
    let is_doubtful = first.cells.len() == 2 && width == 2 && skipped == 1;
    let has_header = filled_lines(lexer.text).next().is_some_and(|(span, _)| span != first.span);
    if is_doubtful && (lines.len() != count || reading.format.is_some() || has_header || count < 3) {
        return Ok(None);
    } else if lines.len() != count || lines[0].cells.len() != width {
        let cause = format!(
            "the sizes promise {count} rows of {width} numbers, and {} rows of {} follow",
            lines.len(),
            lines[0].cells.len()
        );
        return Err(lexer.fault(
            first.span.clone(),
            cause,
            "mend the sizes, or remove them; a file holds one set of points",
        ));
    } else if is_doubtful {
        control.note("the first line is read as the sizes of the table; with --from points it is a point too");
    }
    let are_columns = sizes(first) == [count, width] && count < width && reading.format != Some(Format::Points);
    if are_columns && !reading.by_columns {
        control.note(format!("the {width} columns are read as the points, as in PALP and by --columns; --from points takes the {count} rows"));
    }
    Ok(Some((rows(lexer, &lines)?, are_columns)))
}

/// A `.bpt` file: the number of patches, and for each its two degrees and its control points.
fn patches(reader: &Reader, reading: &Reading) -> Result<Option<Input>> {
    let lexer = &reader.lexer;
    let head = Vec::from_iter(spaced(lexer).take(3).map(|line| (line.cells.len(), line.is_numeric(lexer.limits))));
    if head != [(1, true), (2, true), (3, true)] {
        return Ok(None);
    }
    let (lines, mut nets, mut next) = (Vec::from_iter(spaced(lexer)), Vec::new(), 1);
    while let Some(line) = lines.get(next) {
        let net = match sizes(line)[..] {
            [m, n] if line.cells.len() == 2 && m.max(n) < lines.len() => {
                lines[next + 1..].get(..(m + 1) * (n + 1)).map(|net| (net, n + 1))
            }
            _ => None,
        };
        let remedy = "give two degrees m and n, and then (m+1)(n+1) control points";
        nets.push(net.ok_or_else(|| lexer.fault(line.span.clone(), "this patch is cut short or malformed", remedy))?);
        next += 1 + nets[nets.len() - 1].0.len();
    }
    if sizes(&lines[0]) != [nets.len()] {
        return Err(lexer.fault(
            lines[0].span.clone(),
            format!("this is not the number of patches, which is {}", nets.len()),
            "",
        ));
    }
    let choice = reading.patch.or((nets.len() == 1).then_some(0)).and_then(|patch| nets.get(patch));
    let refusal = || {
        Error::input(format!(
            "the file has {} patches: choose one with --patch K, from 0 to {}",
            nets.len(),
            nets.len() - 1
        ))
    };
    let &(net, width) = choice.ok_or_else(refusal)?;
    let net = Vec::from_iter(rows(lexer, net)?.chunks(width).filter_map(|row| Item::of(row.to_vec())));
    bezier::read(reader, &net, None, reading).map(Some)
}
