//! Decides what kind of file a text is, and calls its reader.

use super::dialect::GFAN;
use super::headers::{self, Headed};
use super::lexer::Lexer;
use super::marks::{self, has_gfans_appendix, starts_with_gfans_ring};
use super::token::{Kind, Token};
use super::{Format, Reading, foreign, formula, json, points, respol, text, title, topcom, transcript};
use crate::error::{Error, Result};
use crate::input::Input;
use crate::run::{Control, Limit};

pub(crate) fn read(bytes: &[u8], reading: &Reading, control: &Control) -> Result<Input> {
    if bytes.len() > control.limits.get(Limit::FileSize) {
        return Err(control.limits.refusal(Limit::FileSize, "the file has too many bytes"));
    }
    let text = text::decode(bytes)?;
    let input = read_text(&text, reading, control)?;
    check_options(&input, reading)?;
    input.check(&control.limits)?;
    Ok(input)
}

/// An option that the reader had no use for is refused, since the user expects another file.
fn check_options(input: &Input, reading: &Reading) -> Result<()> {
    let is_points = matches!(input, Input::Points { .. });
    let is_bezier = matches!(input, Input::Formulas { map: Some(map), .. } if map.is_bezier);
    let has_names = matches!(input, Input::Formulas { .. } | Input::Relations { .. });
    let is_for_points =
        reading.by_columns && !is_bezier || matches!(reading.format, Some(Format::Points | Format::Vectors));
    let cause = if is_for_points && !is_points {
        "--columns, --from points and --from vectors are for rows of numbers, and this is none"
    } else if reading.format == Some(Format::Bezier) && !is_bezier {
        "--from bezier is for rows of control points, and this is none"
    } else if !reading.eliminated.is_empty() && !has_names {
        "--eliminate is for formulas, and this input has no names"
    } else if reading.patch.is_some() && !is_bezier {
        "--patch is for a file of Bézier patches, such as a .bpt file, and this is none"
    } else if reading.entry.is_some() && !is_points && !is_bezier {
        "--entry is for a list of polytopes, and this is none"
    } else {
        return Ok(());
    };
    Err(Error::input(cause))
}

fn read_text(text: &str, reading: &Reading, control: &Control) -> Result<Input> {
    let format = reading.format;
    let may_be_formulas = matches!(format, None | Some(Format::System | Format::Polynomials));
    let may_be_rows = matches!(format, None | Some(Format::Points | Format::Vectors | Format::Bezier));
    let whole = Lexer::new(text, &control.limits);
    if may_be_formulas && let Some(headed) = headers::read(&whole, control)? {
        return formula::read(headed, &whole, reading, control);
    }
    let session = transcript::input_of(text, control);
    let plain = session.as_deref().map_or(whole, |input| Lexer::new(input, &control.limits));
    if plain.token.kind == Kind::End {
        return Err(Error::input("the input is empty: it has no data"));
    }
    foreign::refuse(&plain)?;
    if (may_be_rows || format == Some(Format::Topcom))
        && let Some(input) = points::read_lines(&plain, reading, control)?
    {
        return Ok(input);
    }
    let marked = marks::identify(&plain);
    let pasted = |lexer: &Lexer| if may_be_rows { points::read_pasted(lexer, reading, control) } else { Ok(None) };
    if let Some(input) = pasted(&marked.lexer)? {
        return Ok(input);
    }
    let (lexer, titles) = title::split(marked);
    text::note_skipped("the title", &titles, control);
    if !titles.is_empty()
        && let Some(input) = pasted(&lexer)?
    {
        return Ok(input);
    }
    match (format, shape(&lexer)) {
        (Some(Format::Respol), _) | (None, Format::Respol) => respol::read(lexer),
        (Some(Format::Json), _)
        | (None | Some(Format::Points | Format::Vectors | Format::Bezier | Format::Gfan), Format::Json) => {
            json::read(lexer, reading, control)
        }
        (Some(Format::Topcom | Format::Points | Format::Vectors | Format::Bezier), _) | (None, Format::Topcom) => {
            topcom::read(lexer, reading, control)
        }
        _ => read_formulas(lexer, &marked.lexer, reading, control),
    }
}

/// `whole` is the text with its title.
fn read_formulas(lexer: Lexer, whole: &Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let is_guessed = reading.format.is_none();
    if is_guessed && lexer.tokens().all(|token| token.is_name() || token.is_any(",;")) {
        control
            .note("the names are read as polynomials, as by --from polynomials; if this is a table, it has no numbers");
    }
    let is_gfan = reading.format == Some(Format::Gfan)
        || starts_with_gfans_ring(&lexer)
        || is_guessed && has_gfans_appendix(&lexer);
    let body = if is_gfan { lexer.in_dialect(&GFAN) } else { lexer };
    formula::read(Headed::without_header(body), whole, reading, control)
}

/// The format that the first tokens show.
fn shape(lexer: &Lexer) -> Format {
    let opening = lexer.tokens().take_while(|token| token.closer().is_some()).take(3).count();
    let second = lexer.tokens().nth(1).unwrap_or(lexer.token);
    let is_formula = |token: Token| token.is_name() || token.is_any("=√");
    let starts_with_numbers = lexer.token.kind == Kind::Number && second.kind == Kind::Number;
    let before_comma = || lexer.tokens().take_while(|token| !token.is(','));
    let first_list = || lexer.tokens().take_while(|token| token.nesting() >= 0);
    if opening == 1 && second.kind == Kind::Quoted {
        Format::Json
    } else if starts_with_numbers && !lexer.spelling(lexer.token).ends_with('.') {
        Format::Respol
    } else if before_comma().any(is_formula) || opening == 1 && first_list().any(is_formula) {
        Format::System
    } else {
        [Format::Respol, Format::Topcom, Format::Topcom, Format::Json][opening]
    }
}
