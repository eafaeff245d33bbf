//! Cuts a table into records and cells. A quoted cell may hold separators, `#` and line ends.

use super::cells::{Line, bare, is_error_value};
use crate::format::text;
use std::ops::Range;

const COMMENTS: [&str; 3] = ["%", "//", "```"];
const RULES_OF_LATEX: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    // A header can name its index column `#`.
    let has_hash =
        line.strip_prefix('#').is_some_and(|rest| !rest.starts_with([',', ';', '\t'])) && !is_error_value(line);
    let is_layout = line.starts_with('\\') && !line.contains('&') && !line.contains("dots") && !line.contains("frac");
    has_hash || is_layout || COMMENTS.iter().any(|mark| line.starts_with(mark))
}

/// Whether a line only draws, brackets or separates. Single dashes are values that are missing.
fn is_frame(line: &str) -> bool {
    let is_drawn =
        |c: char| "-=+|:_*~,;&\"\\[](){}\u{feff}".contains(c) || c.is_whitespace() || ('─'..='╿').contains(&c);
    let has_gaps = line.matches('-').count() > 1 && !line.contains("--") && !line.contains('|');
    line.chars().all(is_drawn) && !has_gaps
}

pub(super) fn is_filled(line: &str) -> bool {
    !is_comment(line) && !is_frame(line)
}

/// Whether a comment starts here, after a blank. `Room #4, 0` has a label.
fn starts_remark(rest: &str, separator: char) -> bool {
    let has_more_cells = || rest.find([separator, '\n']).is_some_and(|end| rest[end..].starts_with(separator));
    let is_label = rest[1..].starts_with(|c: char| c.is_ascii_digit()) && separator != ' ' && has_more_cells();
    !is_label && !is_error_value(rest)
}

fn without_remark(line: &str) -> &str {
    let follows_blank = |&(at, _): &(usize, &str)| line[..at].ends_with([' ', '\t']) && starts_remark(&line[at..], ' ');
    let end = line.match_indices('#').find(follows_blank).map_or(line.len(), |(at, _)| at);
    line[..end].trim_end_matches([' ', '\\'])
}

/// The lines that have more than a comment or a frame, without their remarks, each with its place.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let lines =
        text::lines(text).filter(|(_, line)| !is_comment(line)).map(|(span, line)| (span.start, without_remark(line)));
    lines.filter(|(_, line)| !is_frame(line)).map(|(start, line)| (start..start + line.len(), line))
}

/// The length of the quoted cell that a text starts with, if its closing quote ends the cell.
fn quoted_length(text: &str, separator: char) -> Option<usize> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')? + 1;
        if !text[end..].starts_with('"') {
            break;
        }
        end += 1;
    }
    let after = text[end..].trim_start_matches(' ');
    (after.is_empty() || after.starts_with([separator, '\n', '#'])).then_some(end)
}

/// Appends the record that `text` starts with, without its remark and its stray quotes. Returns its length in the text.
fn copy_record(text: &str, separator: char, copy: &mut String) -> usize {
    let mut at = 0;
    loop {
        let padding = text[at..].len() - text[at..].trim_start_matches(' ').len();
        if text[at + padding..].starts_with('"') {
            at += padding;
            // A quote that nothing closes would swallow the rows after it.
            let length = quoted_length(&text[at..], separator);
            copy.push_str(length.map_or(" ", |length| &text[at..at + length]));
            at += length.unwrap_or(1);
        }
        let cell = &text[at..at + text[at..].find([separator, '\n']).unwrap_or(text.len() - at)];
        let hash = cell.find('#').map(|hash| at + hash);
        if let Some(hash) =
            hash.filter(|&hash| text[..hash].ends_with([' ', '\t']) && starts_remark(&text[hash..], separator))
        {
            copy.push_str(&text[at..hash]);
            return text[hash..].find('\n').map_or(text.len(), |length| hash + length);
        }
        copy.push_str(cell);
        at += cell.len();
        if !text[at..].starts_with(separator) {
            return at;
        }
        copy.push(separator);
        at += 1;
    }
}

fn without_latex(cell: &str) -> String {
    let cell = RULES_OF_LATEX.iter().fold(cell.to_owned(), |cell, rule| cell.replace(rule, ""));
    let cell = bare(cell.trim_end_matches([' ', '\\']));
    let fraction = ["\\frac{", "\\tfrac{", "\\dfrac{"].iter().find_map(|command| {
        let (sign, parts) = cell.split_once(command)?;
        let (above, below) = parts.strip_suffix('}')?.split_once("}{")?;
        matches!(sign, "" | "-").then(|| format!("{sign}{above}/{below}"))
    });
    fraction.unwrap_or(cell)
}

/// The first `most` records. A space as the separator stands for any run of blanks, and knows no quotes.
pub(super) fn split(text: &str, separator: u8, most: usize) -> Vec<Line> {
    if separator == b' ' {
        let words = |line: &str| line.trim().trim_matches(['|', ';', ',']).split_whitespace().map(bare).collect();
        return filled_lines(text).take(most).map(|(span, line)| Line { span, cells: words(line) }).collect();
    }
    let (mut copy, mut spans, mut start) = (String::new(), Vec::new(), 0);
    while start < text.len() && spans.len() < most {
        let line = text[start..].split('\n').next().unwrap_or_default();
        let mut length = line.len();
        if is_filled(line) && !is_frame(without_remark(line)) {
            length = copy_record(&text[start..], char::from(separator), &mut copy);
            // The blank keeps the reader from passing over a record that is empty.
            copy.push_str(" \n");
            spans.push(start..start + length);
        }
        start += length + 1;
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(separator).has_headers(false).flexible(true).from_reader(copy.as_bytes());
    let cell = |cell: &str| if cell.contains('\\') { without_latex(cell) } else { bare(cell) };
    reader
        .records()
        .flatten()
        .zip(spans)
        .map(|(record, span)| Line { span, cells: record.iter().map(cell).collect() })
        .collect()
}
