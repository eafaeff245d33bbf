//! The points in a file of cdd, lrs or polymake, which has them in a section of their own.

use super::cells;
use super::records::filled_lines;
use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::lists::Item;
use crate::format::rows::{Meaning, Rows, choose};
use crate::format::{Reading, text};
use crate::run::{Control, Limit};
use std::ops::Range;

type Lines<'a> = [(Range<usize>, &'a str)];

/// None if the text has no such section. Each row starts with its homogenizing coordinate.
pub(super) fn rows(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<Rows>> {
    let keywords = ["begin", "POINTS", "VERTICES", "INEQUALITIES", "FACETS"];
    if !keywords.iter().any(|keyword| lexer.text.contains(keyword)) {
        return Ok(None);
    }
    let lines = Vec::from_iter(filled_lines(lexer.text).map(|(span, line)| (span, line.trim())));
    let find = |keyword: &str| lines.iter().position(|(_, line)| *line == keyword);
    let (head, rows) = if let Some(head) = find("begin") {
        (head, choose(&cdd_blocks(&lines), reading.entry, "polyhedra", "--entry").and_then(|block| cdd(lexer, block))?)
    } else if let Some(head) = find("POINTS").or_else(|| find("VERTICES")) {
        let Some(rows) = polymake(lexer, &lines[head + 1..])? else { return Ok(None) };
        let others = lines.iter().map(|&(_, line)| line).filter(|&line| is_keyword(line) && line != lines[head].1);
        text::note_skipped("the section", &Vec::from_iter(others), control);
        (head, rows)
    } else if let Some(head) = find("INEQUALITIES").or_else(|| find("FACETS")) {
        let remedy = "let polymake save its VERTICES";
        return Err(lexer.fault(lines[head].0.clone(), "this file has inequalities, and no points", remedy));
    } else {
        return Ok(None);
    };
    lexer.limits.check(Limit::Points, rows.len(), "the number of points")?;
    if rows.is_empty() {
        return Err(lexer.fault(lines[head].0.clone(), "this section is empty", ""));
    }
    Ok(Some(Rows { is_chosen: lines[head].1 == "begin", ..Rows::new(rows, Meaning::LeadingOne) }))
}

fn is_keyword(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_uppercase())
        && line.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "_.".contains(c))
}

/// A section ends at the next keyword. None if the word above it is only a title.
fn polymake(lexer: &Lexer, lines: &Lines) -> Result<Option<Vec<Item>>> {
    let length = lines.iter().position(|(_, line)| is_keyword(line) || line.starts_with('_')).unwrap_or(lines.len());
    let lines = &lines[..length];
    let have_ones = lines.iter().all(|(_, line)| line.split_whitespace().next() == Some("1"));
    if !(lexer.text.trim_start().starts_with('_') || have_ones)
        || lines.iter().any(|(_, line)| line.contains([',', '[']))
    {
        return Ok(None);
    }
    lines.iter().map(|(span, line)| cells::row(lexer, span, line.split_whitespace())).collect::<Result<_>>().map(Some)
}

/// Each block has what stands before its `begin`, and ends with its `end`. Options may follow the last.
fn cdd_blocks<'l, 'a>(lines: &'l Lines<'a>) -> Vec<&'l Lines<'a>> {
    let blocks = lines.split_inclusive(|(_, line)| *line == "end");
    blocks.filter(|block| block.iter().any(|(_, line)| *line == "begin")).collect()
}

fn cdd(lexer: &Lexer, block: &Lines) -> Result<Vec<Item>> {
    let begin = block.iter().position(|(_, line)| *line == "begin").unwrap_or_default();
    let (above, place) = (&block[..begin], block[begin].0.clone());
    let has_lines = |line: &str| line.strip_prefix("linearity").is_some_and(|count| count.trim() != "0");
    if !above.iter().any(|(_, line)| line.contains("V-representation")) {
        let cause = "this is an H-representation: it has inequalities, and no points";
        return Err(lexer.fault(place, cause, "let cdd or lrs convert it"));
    } else if above.iter().any(|(_, line)| has_lines(line)) {
        return Err(lexer.fault(place, "this V-representation has lines, so it is no set of points", ""));
    }
    let (span, sizes) = block.get(begin + 1).cloned().unwrap_or((place, ""));
    // lrs writes stars where it does not know the count yet.
    let sizes = Vec::from_iter(sizes.split_whitespace().map(|word| word.parse::<usize>().ok()));
    let [count, Some(width @ 1..), ..] = sizes[..] else {
        return Err(lexer.fault(
            span,
            "these are no sizes",
            "expected the numbers of rows and columns, as in `7 3 rational`",
        ));
    };
    let (mut rows, mut words) = (Vec::new(), Vec::new());
    for (span, line) in block[begin + 2..].iter().filter(|(_, line)| !line.starts_with('*')) {
        if *line == "end" {
            if words.is_empty() && count.is_none_or(|count| count == rows.len()) {
                return Ok(rows);
            }
            break;
        }
        cells::row(lexer, span, line.split_whitespace())?;
        for word in line.split_whitespace() {
            words.push(word);
            if words.len() == width {
                rows.push(cells::row(lexer, span, words.drain(..))?);
            }
        }
    }
    let cause = format!("these sizes do not fit the {} whole rows that follow, or `end` is missing", rows.len());
    Err(lexer.fault(span, cause, ""))
}
