//! Files that have their numbers in lines, without brackets. Each format with a mark of its own comes before the table.

use super::cells::{self, Line};
use super::layout::Sheet;
use super::records::filled_lines;
use super::{meshes, patches, sections, sized};
use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::lists::Reader;
use crate::format::rows::Rows;
use crate::format::{Reading, text};
use crate::input::Input;
use crate::run::Control;

/// Each format that starts with its sizes shows in this many lines.
const HEAD: usize = 3;

/// None if the text is no such file.
pub(in crate::format) fn read(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<Input>> {
    let reader = Reader::new(*lexer);
    let finish = |rows: Rows| rows.input(&reader, reading, control).map(Some);
    if let Some(rows) = sections::rows(lexer, reading, control)? {
        return finish(rows);
    } else if let Some(rows) = meshes::vertices(lexer)? {
        return finish(rows);
    }
    let starts_with_number =
        |line: &str| line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.');
    let from_first_number = || filled_lines(lexer.text).skip_while(|(_, line)| !starts_with_number(line));
    let is_list = |line: &str| line.contains(['^', '*', '{', '(']) || line.trim_start().starts_with('[');
    let is_head = from_first_number().take(HEAD).skip(1).all(|(_, line)| !is_list(line));
    if is_head
        && from_first_number()
            .next()
            .is_some_and(|(_, line)| line.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    {
        let lines = Vec::from_iter(from_first_number().map(Line::of_words));
        let titles = filled_lines(lexer.text).take_while(|(_, line)| !starts_with_number(line));
        let titles = Vec::from_iter(titles.map(|(_, line)| line));
        if let Some(input) = patches::read(&reader, &lines, reading)? {
            text::note_skipped("the title", &titles, control);
            return Ok(Some(input));
        } else if let Some((rows, after)) = sized::rows(lexer, &lines, !titles.is_empty(), reading, control)? {
            text::note_skipped("the title", &titles, control);
            text::note_skipped("what follows the points,", &cells::spellings(lexer, after), control);
            return finish(rows);
        }
    }
    match Sheet::of(lexer.text, lexer.limits) {
        Some(sheet) => finish(sheet.rows(lexer, control)?),
        None => Ok(None),
    }
}
