//! Tells the format of a file by its content, and calls its reader.

use super::keywords::starts_with_ring;
use super::lexer::{self, Kind, Lexer};
use super::{Format, Reading, foreign, formula, json, points, respol, text, title, topcom};
use crate::error::{Error, Result};
use crate::input::Input;
use crate::run::{Control, Limit};

pub(crate) fn read(bytes: &[u8], reading: &Reading, control: &Control) -> Result<Input> {
    if bytes.len() > control.limits.get(Limit::FileSize) {
        return Err(control.limits.refusal(Limit::FileSize, "the file has too many bytes"));
    }
    let text = text::decode(bytes)?;
    let lexer = Lexer::new(&text, &control.limits);
    if lexer.token.kind == Kind::End {
        return Err(Error::input("the input is empty: it has no data"));
    }
    foreign::refuse(&lexer)?;
    let input = read_text(lexer, reading, control)?;
    let is_points = matches!(input, Input::Points { .. });
    if !is_points && (reading.by_columns || matches!(reading.format, Some(Format::Points | Format::Vectors))) {
        return Err(Error::input(
            "--columns, --from points and --from vectors are for rows of numbers, and this is none",
        ));
    } else if !reading.eliminated.is_empty() && !matches!(input, Input::Formulas { .. } | Input::Relations { .. }) {
        return Err(Error::input("--eliminate is for formulas, and this input has no names"));
    }
    input.check(&control.limits)?;
    Ok(input)
}

fn read_text(mut lexer: Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let (format, whole) = (reading.format, lexer);
    let may_be_formulas = matches!(format, None | Some(Format::System | Format::Polynomials));
    let has_header = may_be_formulas && formula::has_header(&lexer);
    if !has_header
        && matches!(format, None | Some(Format::Points | Format::Vectors | Format::Topcom))
        && let Some(input) = points::read_lines(&lexer, reading, control)?
    {
        return Ok(input);
    } else if reading.patch.is_some() {
        return Err(Error::input("--patch is for a .bpt file, and this is none"));
    }
    let pasted = |lexer: &Lexer| match format {
        None | Some(Format::Points | Format::Vectors) => points::read_pasted(lexer, reading, control),
        _ => Ok(None),
    };
    if let Some(input) = pasted(&lexer)? {
        return Ok(input);
    } else if !has_header && let Some(title) = title::skip(&mut lexer) {
        control.note(format!("skipped the title `{}`", text::shortened(title)));
        if let Some(input) = pasted(&lexer)? {
            return Ok(input);
        }
    }
    let found = if has_header { Format::System } else { detect(&lexer) };
    match format.unwrap_or(found) {
        Format::Respol => respol::read(lexer),
        Format::Points | Format::Vectors if found == Format::Json => json::read(lexer, reading, control),
        Format::Topcom | Format::Points | Format::Vectors => topcom::read(lexer, reading, control),
        Format::Gfan if found == Format::Json => json::read(lexer, reading, control),
        Format::Json => json::read(lexer, reading, control),
        _ => {
            if format.is_none() && is_only_names(&lexer) {
                control.note(
                    "the names are read as polynomials, as by --from polynomials; if this is a table, it has no numbers",
                );
            }
            formula::read(lexer, &whole, reading, control)
        }
    }
}

/// As are a table's header and its labels, without the numbers.
fn is_only_names(lexer: &Lexer) -> bool {
    lexer.tokens().all(|token| token.kind == Kind::Name || token.is_any(",;"))
}

fn detect(lexer: &Lexer) -> Format {
    let opening = lexer.tokens().take_while(|token| token.closer().is_some()).take(3).count();
    let second = lexer.tokens().nth(1).unwrap_or(lexer.token);
    let is_formula = |token: lexer::Token| matches!(token.kind, Kind::Name | Kind::Symbol('='));
    if starts_with_ring(lexer) {
        Format::Gfan
    } else if opening == 1 && second.kind == Kind::Quoted {
        Format::Json
    } else if lexer.token.kind == Kind::Number
        && second.kind == Kind::Number
        && !lexer.spelling(lexer.token).ends_with('.')
    {
        Format::Respol
    } else if lexer.tokens().take_while(|token| !token.is(',')).any(is_formula)
        || opening == 1 && lexer.tokens().take_while(|token| !token.is_any(")]}")).any(is_formula)
    {
        Format::System
    } else {
        [Format::Respol, Format::Topcom, Format::Topcom, Format::Json][opening]
    }
}
