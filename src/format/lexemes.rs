//! How far a number, a name, a quotation and a sign reach, in all the ways that they are typed.

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// It bounds the search from each quote that is never closed.
const LONGEST_QUOTE: usize = 10_000;

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{feff}' | '\u{ad}')
}

pub(super) fn is_raised(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(c) || matches!(c, '⁻' | '⁺'))
}

/// The length of the start of a text whose characters all belong.
pub(super) fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

pub(super) fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let mut end = digits(0);
    if text[end..].starts_with('.') {
        end = digits(end + 1);
    }
    // Mathematica writes `1.5`20*^-3` for a number with its precision and its power of ten.
    if text[end..].starts_with('`') && !text[end..].starts_with("``") {
        end += 1 + run(&text[end + 1..], |c| c.is_ascii_digit() || c == '.');
    }
    let exponent = text[end..].strip_prefix(['e', 'E']).or_else(|| text[end..].strip_prefix("*^"));
    let exponent = exponent.map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest));
    exponent
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(end, |rest| digits(text.len() - rest.len()))
}

/// An index, as in `a[0,1]` or `a_{10}`, belongs to the name.
pub(super) fn name_length(text: &str) -> usize {
    let end = run(text, |c| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    let (open, close) = match end > 1 && text[..end].ends_with('_') {
        true if text[end..].starts_with('(') => ('(', ')'),
        true => ('{', '}'),
        false => ('[', ']'),
    };
    let Some(index) = text[end..].strip_prefix(open) else { return end };
    let length = run(index, |c| c.is_ascii_digit() || c == ',');
    if length > 0 && index[length..].starts_with(close) { end + length + 2 } else { end }
}

pub(super) fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let ends = |&(_, c): &(usize, char)| {
        let is_end = !is_escaped && (c == quote || (quote == '“' && c == '”'));
        is_escaped = !is_escaped && c == '\\';
        is_end
    };
    text.char_indices()
        .skip(1)
        .take(LONGEST_QUOTE)
        .take_while(|&(_, c)| c != '\n')
        .find(ends)
        .map(|(at, c)| at + c.len_utf8())
}

/// The one spelling of the sign that a text starts with, and its length.
pub(super) fn symbol(text: &str, first: char) -> (char, usize) {
    const PAIRS: [(&str, char); 14] = [
        ("!=", '≠'),
        ("~=", '≠'),
        ("<>", '≠'),
        ("**", '^'),
        (":=", '='),
        ("==", '='),
        ("->", '='),
        (".^", '^'),
        (".*", '*'),
        ("./", '/'),
        ("//", '/'),
        ("&&", ','),
        ("<=", '<'),
        (">=", '<'),
    ];
    if let Some(start) = text.as_bytes().first_chunk::<2>()
        && let Some(&(_, symbol)) = PAIRS.iter().find(|(pair, _)| pair.as_bytes().first_chunk() == Some(start))
    {
        return (symbol, 2);
    }
    let plain = match first {
        '−' | '‐'..='—' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        '≔' | '→' | '↦' => '=',
        '≤' | '≥' | '∈' => '<',
        '⟨' | '〈' => '(',
        '⟩' | '〉' => ')',
        'ˆ' => '^',
        '！'..='～' => char::from((first as u32 - 0xfee0) as u8),
        other => other,
    };
    (plain, first.len_utf8())
}

/// Subscripts, and the italic letters of typeset formulas, as they would be typed.
pub(super) fn plain_letter(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        '₀'..='₉' => shifted('₀', '0'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        'ℎ' => Some('h'),
        'µ' => Some('μ'),
        '{' | '}' => None,
        other => Some(other),
    }
}

/// The word in Mathematica's `\[Alpha]`, if a text starts with such a letter.
pub(super) fn named_letter(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("\\[")?;
    let (word, after) = rest.split_at(run(rest, |c| c.is_ascii_alphabetic()));
    (!word.is_empty() && after.starts_with(']')).then_some(word)
}
