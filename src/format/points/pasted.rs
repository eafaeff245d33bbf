//! Rows of numbers inside a program's words: `points = np.array([[0, 0], …])`.

use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::lists::Reader;
use crate::format::marks::starts_with_gfans_ring;
use crate::format::rows::{Meaning, Rows};
use crate::format::token::{Kind, Token};
use crate::format::{Reading, json};
use crate::input::Input;
use crate::run::Control;

const POINTS: &str = "points pts point vertices verts coords coordinates pointconfiguration polytope polyhedron latticepolytope \
                      convexhull convex_hull delaunay";
const VECTORS: &str = "vectors rays vectorconfiguration";

/// Whether rows of numbers start here: a list of lists, or one list with several lines or a semicolon.
fn starts_rows(lexer: &Lexer, is_call: bool) -> bool {
    let depth = lexer.tokens().take_while(|token| token.closer().is_some()).take(4).count();
    let is_entry = |token: &Token| matches!(token.kind, Kind::Number | Kind::Quoted) || token.is_any("+-/,");
    let mut entries = lexer.tokens().skip(depth).peekable();
    let (mut numbers, mut has_lines) = (0, false);
    while let Some(token) = entries.next_if(is_entry) {
        has_lines |= numbers > 0 && token.indent.is_some();
        numbers += usize::from(!token.is_any("+-/,"));
    }
    let (end, after) = (entries.next(), entries.next());
    let closes = end.is_some_and(|end| end.is_any(")]}"));
    let goes_on = after.is_some_and(|after| after.is_any(",]}") || after.is_any("[{") || after.is(')') && numbers > 1);
    let is_matrix = lexer.token.is('[') || lexer.spelling(lexer.token).starts_with('\\');
    !is_call
        && numbers > 0
        && (depth > 1 && closes && goes_on
            || depth == 1 && is_matrix && (end.is_some_and(|end| end.is(';')) || closes && has_lines))
}

/// None if the text has no rows after such words.
pub(in crate::format) fn read(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<Input>> {
    let (mut ahead, mut words, mut is_code, mut last) = (*lexer, Vec::new(), false, None::<Token>);
    if starts_with_gfans_ring(lexer) {
        return Ok(None);
    }
    while !starts_rows(
        &ahead,
        ahead.token.is('(') && ahead.is_joined() && last.is_some_and(|last| last.kind == Kind::Name),
    ) {
        let token = ahead.advance();
        if token.indent.is_some() && last.is_some_and(|last| !last.is_any("=(,>")) {
            (words, is_code) = (Vec::new(), false);
        }
        let is_star = token.is('*') && last.is_some_and(|last| lexer.spelling(last) == "import");
        let is_type = token.is_any("{}") && last.is_some_and(|last| last.kind == Kind::Name && last.end == token.start);
        let is_size = token.kind == Kind::Number && last.is_some_and(|last| last.is_any("(,")) && words.len() > 1;
        if words.len() > 100
            || !(matches!(token.kind, Kind::Name | Kind::Quoted)
                || token.is_any("=.:,(<>;")
                || is_star
                || is_type
                || is_size)
        {
            return Ok(None);
        }
        is_code |= token.is_any("=(") || is_among(lexer.spelling(token), "matrix Matrix");
        words.push(lexer.spelling(token));
        last = Some(token);
    }
    let is_flat = ahead.tokens().nth(1).is_some_and(|token| token.closer().is_none());
    if !is_code && !is_flat {
        return Ok(None);
    }
    let mut reader = Reader::new(ahead);
    reader.is_matrix = is_flat;
    let list = reader.item(0)?;
    if reader.lexer.token.closer().is_some() || !list.holds_lists() {
        // TOPCOM's symmetries follow.
        return Ok(None);
    }
    let is_transposed = words.contains(&"transpose") != after_rows(&mut reader.lexer, &mut words)?;
    let rows = reader.filled(&list, "the list of points")?;
    if rows[0].holds_lists() {
        return json::lists_of_rows(&reader, &list, reading, control).map(Some);
    }
    let names =
        |list: &str| words.iter().any(|word| is_among(word.to_lowercase().trim_end_matches(char::is_numeric), list));
    let meaning = match words.iter().any(|word| is_among(word, "POINTS VERTICES")) {
        true if words.contains(&"new") => Meaning::LeadingOne,
        _ if names(VECTORS) => Meaning::Vectors,
        _ if names(POINTS) && !words.contains(&"projective") => Meaning::Points,
        _ => Meaning::Unsaid,
    };
    let rows = Rows { are_columns: is_transposed, ..Rows::new(rows.to_vec(), meaning) };
    rows.input(&reader, reading, control).map(Some)
}

/// Reads the words after the rows, and says whether they transpose them. Arithmetic and further lists are refused.
fn after_rows<'a>(lexer: &mut Lexer<'a>, words: &mut Vec<&'a str>) -> Result<bool> {
    let (mut is_transposed, mut is_same_line) = (false, true);
    while lexer.token.kind != Kind::End {
        is_same_line &= lexer.token.indent.is_none();
        is_transposed ^= is_same_line && matches!(lexer.next_words(), [".", "T" | "transpose"] | ["'", _]);
        if !(matches!(lexer.token.kind, Kind::Name | Kind::Quoted) || lexer.token.is_any("=.:,;()'>")) {
            return Err(lexer
                .unexpected("the end of the input: only one list of rows is read, and nothing is computed with it"));
        }
        let token = lexer.advance();
        words.push(lexer.spelling(token));
    }
    Ok(is_transposed)
}
