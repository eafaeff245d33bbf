//! LaTeX's commands as tokens. Those that only lay out a formula are blanks.

use super::keywords::is_among;
use super::token::Kind;

const BLANKS: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad displaystyle textstyle \
                      nonumber notag hline";
/// Each makes a name of the word in its braces.
const FONTS: &str = "mathrm mathbf mathit mathbb boldsymbol vec operatorname";
const REMARKS: &str = "label tag text mbox textrm hspace";

fn command(text: &str) -> &str {
    let rest = &text[1..];
    &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())]
}

/// The length of a group in braces, with none inside it.
fn group(text: &str) -> usize {
    let close = text.strip_prefix('{').and_then(|rest| rest.bytes().take(200).position(|byte| byte == b'}'));
    close.map_or(0, |inside| inside + 2)
}

/// The length of the layout that `text` starts with.
pub(super) fn blank_length(text: &str) -> usize {
    if text.starts_with('$') || text.starts_with(['&', '~']) && !text.starts_with("&&") {
        return 1;
    } else if !text.starts_with('\\') {
        return 0;
    } else if let Some(rest) = text.strip_prefix("\\\\") {
        // A row that starts with a sign after its column's mark goes on with the one before.
        let next =
            rest.trim_start().strip_prefix('&').map(|row| row.trim_start().trim_start_matches("\\quad").trim_start());
        return if next.is_some_and(|next| next.starts_with(['+', '-'])) { 2 } else { 0 };
    }
    let word = command(text);
    let (length, rest) = (1 + word.len(), &text[1 + word.len()..]);
    match word {
        "" if rest.starts_with([',', ';', ':', '!', ' ', '[', ']', '(', ')']) => 2,
        "left" | "right" if rest.starts_with('.') => length + 1,
        "left" if rest.strip_prefix("\\{").is_some_and(|rest| rest.trim_start().starts_with("\\begin")) => length + 2,
        "begin" | "end" if rest[..group(rest)].ends_with("matrix}") && !rest.starts_with("{matrix}") => 0,
        "begin" if rest.starts_with("{array}") => length + 7 + group(&rest[7..]),
        "begin" | "end" => length + group(rest),
        _ if is_among(word, REMARKS) && !rest[..group(rest)].contains("mod") => length + group(rest),
        _ if is_among(word, BLANKS) => length,
        _ => 0,
    }
}

/// For a text that starts with a backslash. A command that is no sign is a name.
pub(super) fn token(text: &str) -> (Kind, usize) {
    let word = command(text);
    let (length, rest) = (1 + word.len(), &text[1 + word.len()..]);
    let symbol = match word {
        "" => match rest.chars().next() {
            Some('\\') => return (Kind::Symbol(';'), 2 + rest[1..].strip_prefix('[').map_or(0, spacing)),
            Some(brace @ ('{' | '}')) => return (Kind::Symbol(brace), 2),
            _ => '\\',
        },
        "begin" => return (Kind::Symbol('('), length + group(rest)),
        "end" => return (Kind::Symbol(')'), length + group(rest)),
        "cdot" | "times" | "ast" => '*',
        "ne" | "neq" => '≠',
        "div" => '/',
        "to" | "mapsto" | "rightarrow" | "longmapsto" | "coloneqq" => '=',
        "langle" => '(',
        "rangle" => ')',
        "le" | "leq" | "ge" | "geq" | "in" | "leqslant" | "geqslant" => '<',
        _ if is_among(word, FONTS) => return (Kind::Name, length + group(rest) + subscript(&rest[group(rest)..])),
        _ => return (Kind::Name, length + subscript(rest)),
    };
    (Kind::Symbol(symbol), length)
}

/// The length of the `[2pt]` after a line break, from inside its bracket.
fn spacing(text: &str) -> usize {
    let close = text.bytes().take(12).position(|byte| byte == b']');
    close
        .filter(|&end| ["pt", "ex", "em", "mm", "cm"].iter().any(|unit| text[..end].ends_with(unit)))
        .map_or(0, |end| end + 2)
}

/// The length of `_1` or `_{10}`.
pub(super) fn subscript(text: &str) -> usize {
    match text.strip_prefix('_') {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) => 2,
        Some(rest) if group(rest) > 0 => 1 + group(rest),
        _ => 0,
    }
}

/// A name without its backslash and its font.
pub(super) fn bare(name: &str) -> &str {
    match name.strip_prefix('\\') {
        Some(rest) if is_among(command(name), FONTS) => &rest[command(name).len()..],
        Some(rest) => rest,
        None => name,
    }
}
