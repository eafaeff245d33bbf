//! Rows of numbers inside a program's words: `points = np.array([[0, 0], …])`.

use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::lists::Reader;
use crate::format::marks::starts_with_gfans_ring;
use crate::format::rows::{Meaning, Rows};
use crate::format::token::{Kind, Token};
use crate::format::{Reading, json, text};
use crate::input::Input;
use crate::run::Control;

const POINTS: &str = "points pts point vertices verts coords coordinates pointconfiguration polytope polyhedron \
                      latticepolytope convexhull convex_hull delaunay";
const VECTORS: &str = "vectors rays vectorconfiguration";
/// A statement with more words before its rows is no call that only wraps them.
const MOST_WORDS: usize = 100;

/// The words of the statement that has the rows.
#[derive(Default)]
struct Wrapping<'a> {
    words: Vec<&'a str>,
    /// Whether they assign or call.
    is_code: bool,
    is_transposed: bool,
    /// What follows the rows, and is not run.
    commands: Vec<&'a str>,
}

/// Whether rows of numbers start here: a list of lists, or one list with several lines or a semicolon.
fn starts_rows(lexer: &Lexer) -> bool {
    let depth = lexer.tokens().take_while(|token| token.closer().is_some()).take(4).count();
    if depth == 0 {
        return false;
    }
    let is_entry = |token: &Token| matches!(token.kind, Kind::Number | Kind::Quoted) || token.is_any("+-/,");
    let mut tokens = lexer.tokens().skip(depth).peekable();
    let (mut numbers, mut has_lines) = (0, false);
    while let Some(token) = tokens.next_if(is_entry) {
        has_lines |= numbers > 0 && token.starts_line();
        numbers += usize::from(!token.is_any("+-/,"));
    }
    let Some(end) = tokens.next().filter(|_| numbers > 0) else { return false };
    if depth == 1 {
        let is_matrix = lexer.token.is('[') || lexer.spelling(lexer.token).starts_with('\\');
        return is_matrix && (end.is(';') || end.nesting() < 0 && has_lines);
    }
    end.nesting() < 0 && tokens.next().is_some_and(|after| after.is_any(",]}[{") || after.is(')') && numbers > 1)
}

/// The text from the rows on, and the words before them. None if something else comes first.
fn before_rows<'a>(lexer: &Lexer<'a>) -> Option<(Lexer<'a>, Wrapping<'a>)> {
    let (mut ahead, mut wrapping) = (*lexer, Wrapping::default());
    let mut last = Token { kind: Kind::End, ..lexer.token };
    loop {
        let follows_name = ahead.is_joined() && last.is_name();
        if !(follows_name && ahead.token.is('(')) && starts_rows(&ahead) {
            return Some((ahead, wrapping));
        }
        let token = ahead.advance();
        if token.starts_line() && !last.is_any("=(,>") {
            wrapping = Wrapping::default();
        }
        let is_star = token.is('*') && lexer.spelling(last) == "import";
        let is_type = token.is_any("{}") && follows_name;
        let is_size = token.kind == Kind::Number && last.is_any("(,") && wrapping.words.len() > 1;
        let is_word = matches!(token.kind, Kind::Name | Kind::Quoted) || token.is_any("=.:,(<>;");
        if wrapping.words.len() > MOST_WORDS || !(is_word || is_star || is_type || is_size) {
            return None;
        }
        let word = lexer.spelling(token);
        wrapping.is_code |= token.is_any("=(") || is_among(word, "matrix Matrix");
        wrapping.is_transposed ^= word == "transpose";
        wrapping.words.push(word);
        last = token;
    }
}

impl<'a> Wrapping<'a> {
    /// Reads the words after the rows. Arithmetic and further lists are refused.
    fn after_rows(&mut self, lexer: &mut Lexer<'a>) -> Result<()> {
        let mut is_same_line = true;
        while lexer.token.kind != Kind::End {
            let token = lexer.token;
            if !(matches!(token.kind, Kind::Name | Kind::Quoted) || token.is_any("=.:,;()'>")) {
                let wanted = "the end of the input: only one list of rows is read, and nothing is computed with it";
                return Err(lexer.unexpected(wanted));
            }
            is_same_line &= !token.starts_line();
            let transposes = is_same_line && matches!(lexer.next_words(), [".", "T" | "transpose"] | ["'", _]);
            self.is_transposed ^= transposes;
            let starts_method = is_same_line && self.commands.is_empty() && token.is('.') && !transposes;
            if token.starts_line() && token.is_name()
                || starts_method && lexer.tokens().nth(1).is_some_and(Token::is_name)
            {
                self.commands.extend(lexer.text[token.start..].lines().next());
            }
            self.words.push(lexer.spelling(token));
            lexer.advance();
        }
        Ok(())
    }

    fn meaning(&self) -> Meaning {
        let has = |word: &str| self.words.contains(&word);
        let names = |list: &str| {
            self.words.iter().any(|word| is_among(word.to_lowercase().trim_end_matches(char::is_numeric), list))
        };
        if has("new") && (has("POINTS") || has("VERTICES")) {
            Meaning::LeadingOne
        } else if names(VECTORS) {
            Meaning::Vectors
        } else if names(POINTS) && !has("projective") {
            Meaning::Points
        } else {
            Meaning::Unsaid
        }
    }
}

/// None if the text has no rows after such words.
pub(in crate::format) fn read(lexer: &Lexer, reading: &Reading, control: &Control) -> Result<Option<Input>> {
    let Some((start, mut wrapping)) = before_rows(lexer).filter(|_| !starts_with_gfans_ring(lexer)) else {
        return Ok(None);
    };
    let is_flat = start.tokens().nth(1).is_some_and(|token| token.closer().is_none());
    if !wrapping.is_code && !is_flat {
        return Ok(None);
    }
    let mut reader = Reader::new(start);
    reader.is_matrix = is_flat;
    let list = reader.item(0)?;
    // Another list after it has TOPCOM's symmetries.
    if reader.lexer.token.closer().is_some() || !list.holds_lists() {
        return Ok(None);
    }
    wrapping.after_rows(&mut reader.lexer)?;
    text::note_skipped("the command", &wrapping.commands, control);
    let rows = reader.filled(&list, "the list of points")?;
    if rows[0].holds_lists() {
        return json::lists_of_rows(&reader, &list, reading, control).map(Some);
    }
    let rows = Rows { are_columns: wrapping.is_transposed, ..Rows::new(rows.to_vec(), wrapping.meaning()) };
    rows.input(&reader, reading, control).map(Some)
}
