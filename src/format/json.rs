//! Reads an object with supports, points, vectors or control points, or a bare list of supports, which is also Gfan's vector format.
//!
//! The shared lexer serves here too, so that comments, trailing commas and Python's quotes are taken.

use super::lexer::Lexer;
use super::lists::{Item, Reader};
use super::rows::{Meaning, Rows, choose};
use super::token::Kind;
use super::{Format, Reading, bezier};
use crate::configuration::Supports;
use crate::error::Result;
use crate::input::Input;
use crate::run::Control;

const KEYS: [&str; 7] = ["supports", "project", "points", "vectors", "symmetries", "control_points", "weights"];
const REMARKS: [&str; 4] = ["name", "title", "comment", "description"];

pub(super) fn read(lexer: Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let mut reader = Reader::new(lexer);
    let is_object = lexer.token.is('{') && lexer.tokens().nth(1).is_some_and(|token| token.kind == Kind::Quoted);
    if !is_object {
        return bare_lists(reader, reading, control);
    } else if let Some(list) = polymake_points(&lexer)? {
        let rows = reader.filled(&list, "the list of points")?;
        return Rows::new(rows.to_vec(), Meaning::LeadingOne).input(&reader, reading, control);
    }
    let values = object(&mut reader)?;
    end(&mut reader)?;
    let points = |list, symmetries: &Option<Item>, meaning| {
        let rows = Rows::new(reader.filled(list, "the list of points")?.to_vec(), meaning);
        Rows { symmetries: symmetries.clone(), ..rows }.input(&reader, reading, control)
    };
    match &values {
        [Some(list), kept, None, None, None, None, None] => supports(&reader, list, kept.as_ref()),
        [None, None, Some(list), None, symmetries, None, None] => points(list, symmetries, Meaning::Points),
        [None, None, None, Some(list), symmetries, None, None] => points(list, symmetries, Meaning::Vectors),
        [None, None, None, None, None, Some(net), weights] => {
            bezier::read(&reader, reader.filled(net, "the list of control points")?, weights.as_ref(), reading)
        }
        _ => {
            let remedy = "give \"supports\" and perhaps \"project\", \"points\" or \"vectors\" and perhaps \"symmetries\", \
                          or \"control_points\" and perhaps \"weights\"";
            Err(lexer.fault(lexer.token.span(), "these keys do not make an input", remedy))
        }
    }
}

fn end(reader: &mut Reader) -> Result<()> {
    while reader.lexer.token.is_any(",;.") {
        reader.lexer.advance();
    }
    if reader.lexer.token.kind == Kind::End { Ok(()) } else { Err(reader.lexer.unexpected("the end of the input")) }
}

/// Gfan may add a 0 or a 1 for each point, and a 1 makes that coefficient a number.
fn bare_lists(mut reader: Reader, reading: &Reading, control: &Control) -> Result<Input> {
    let list = reader.item(0)?;
    let marks = reader.lexer.token.is('(').then(|| reader.item(0)).transpose()?;
    end(&mut reader)?;
    let mut input = lists_of_rows(&reader, &list, reading, control)?;
    if let (Some(item), Input::Supports { kept, .. }) = (&marks, &mut input) {
        let marks: Vec<usize> =
            reader.list(item, "the marks")?.iter().map(|mark| reader.index(mark, 2)).collect::<Result<_>>()?;
        if marks.len() != kept.len() || !marks.contains(&0) {
            return Err(reader.lexer.fault(
                item.span.clone(),
                "this does not mark each point, and keep one",
                "give a 0 for a kept point, and else a 1",
            ));
        }
        kept.retain(|&point| marks[point] == 0);
        control.note(
            "the last list is read as for Gfan's --special: the points with a 0 are kept, unless there is a --project",
        );
    }
    Ok(input)
}

/// The rows of the key POINTS, or else VERTICES, in an object that polymake saved.
fn polymake_points(lexer: &Lexer) -> Result<Option<Item>> {
    let value = |key: &str| {
        let (mut ahead, mut depth) = (*lexer, 0isize);
        while ahead.token.kind != Kind::End {
            let token = ahead.advance();
            depth += isize::from(token.closer().is_some()) - isize::from(token.is_any(")]}"));
            if depth == 1 && lexer.spelling(token) == key && ahead.accept(':') {
                return Some(Reader::new(ahead).item(1));
            }
        }
        None
    };
    ["\"POINTS\"", "\"VERTICES\""].into_iter().filter(|key| lexer.text.contains(key)).find_map(value).transpose()
}

/// The value of each of `KEYS`.
fn object(reader: &mut Reader) -> Result<[Option<Item>; KEYS.len()]> {
    let mut values = KEYS.map(|_| None);
    reader.lexer.advance();
    while !reader.lexer.accept('}') {
        if reader.lexer.token.kind != Kind::Quoted {
            return Err(reader.lexer.unexpected("a key in quotes, or `}`"));
        }
        let token = reader.lexer.advance();
        let key = reader.lexer.spelling(token).trim_matches(['"', '\'', '“', '”']);
        if !reader.lexer.accept(':') {
            return Err(reader.lexer.unexpected("`:`"));
        }
        match KEYS.iter().position(|&known| known == key) {
            Some(slot) if values[slot].is_none() => values[slot] = Some(reader.item(1)?),
            Some(_) => return Err(reader.lexer.fault(token.span(), "this key is given twice", "")),
            None if REMARKS.contains(&key) && reader.lexer.token.kind == Kind::Quoted => _ = reader.lexer.advance(),
            None => {
                return Err(reader.lexer.fault(
                    token.span(),
                    "this key is unknown",
                    &format!("the keys are {}", KEYS.join(", ")),
                ));
            }
        }
        reader.lexer.accept(',');
    }
    Ok(values)
}

/// Supports, unless the user has said that they are polytopes to choose from, or the net of a patch.
pub(super) fn lists_of_rows(reader: &Reader, list: &Item, reading: &Reading, control: &Control) -> Result<Input> {
    let lists = reader.filled(list, "the list of supports")?;
    if reading.entry.is_some() {
        let rows = reader.filled(choose(lists, reading.entry, "polytopes", "--entry")?, "the list of points")?;
        Rows { is_chosen: true, ..Rows::new(rows.to_vec(), Meaning::Points) }.input(reader, reading, control)
    } else if reading.format == Some(Format::Bezier) {
        bezier::read(reader, lists, None, reading)
    } else {
        supports(reader, list, None)
    }
}

fn supports(reader: &Reader, list: &Item, kept: Option<&Item>) -> Result<Input> {
    let mut width = None;
    let support = |item| reader.exponents(reader.filled(item, "a support")?, &mut width);
    let sets: Vec<_> = reader.filled(list, "the list of supports")?.iter().map(support).collect::<Result<_>>()?;
    let count = sets.iter().map(Vec::len).sum();
    let kept = match kept {
        Some(item) => reader.kept(reader.filled(item, "the projection")?, count)?,
        None => (0..count).collect(),
    };
    Ok(Input::Supports { supports: Supports { dimension: width.unwrap_or_default(), sets }, kept })
}
