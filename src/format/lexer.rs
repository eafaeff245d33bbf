//! Splits text into tokens. Comments, odd spaces and the many spellings of each sign end here.

use super::{latex, text};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::run::{Limit, Limits};
use num_bigint::BigInt;
use std::ops::Range;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Quoted,
    Superscript,
    /// In its ASCII spelling.
    Symbol(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// The blanks before it, if it is the first of its line.
    pub indent: Option<usize>,
}

impl Token {
    pub fn is(self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    pub fn is_any(self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }

    /// For an opening bracket, the one that closes it.
    pub fn closer(self) -> Option<char> {
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|&(open, _)| self.is(open)).map(|(_, close)| close)
    }

    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A position in the text, with the token that comes next. A copy looks ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub limits: &'a Limits,
    pub token: Token,
    /// Where the last token ended.
    pub passed: usize,
    pub is_latex: bool,
    pub has_inequations: bool,
    /// Whether `--` starts a comment, as in Macaulay2.
    has_dashes: bool,
    /// Where the last `*)` and the last `*/` stand. No comment opens after those.
    last_closers: [usize; 2],
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{feff}' | '\u{ad}')
}

fn is_raised(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(c) || matches!(c, '⁻' | '⁺'))
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let mut end = digits(0);
    if text[end..].starts_with('.') {
        end = digits(end + 1);
    }
    let exponent = text[end..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest));
    exponent
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(end, |rest| digits(text.len() - rest.len()))
}

/// An index, as in `a[0,1]` or `a_{10}`, belongs to the name.
fn name_length(text: &str) -> usize {
    let end = run(text, |c| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    let (open, close) = match text[..end].ends_with('_') {
        true if text[end..].starts_with('(') => ('(', ')'),
        true => ('{', '}'),
        false => ('[', ']'),
    };
    let Some(index) = text[end..].strip_prefix(open) else { return end };
    let length = run(index, |c| c.is_ascii_digit() || c == ',');
    if length > 0 && index[length..].starts_with(close) { end + length + 2 } else { end }
}

fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let ends = |&(_, c): &(usize, char)| {
        let is_end = !is_escaped && (c == quote || (quote == '“' && c == '”'));
        is_escaped = !is_escaped && c == '\\';
        is_end
    };
    text.char_indices().skip(1).take(10_000).take_while(|&(_, c)| c != '\n').find(ends).map(|(at, c)| at + c.len_utf8())
}

fn symbol(text: &str, first: char) -> (char, usize) {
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
fn plain_letter(c: char) -> Option<char> {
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

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        let mut lexer = Self {
            text,
            limits,
            token: Token { kind: Kind::End, start: 0, end: 0, indent: None },
            passed: 0,
            is_latex: latex::is_in(text),
            has_inequations: ["!=", "~=", "<>", "≠", "\\ne"].iter().any(|sign| text.contains(sign)),
            has_dashes: ["QQ", "ZZ", "RR[", "CC[", "matrix"].iter().any(|word| text.contains(word)),
            last_closers: ["*)", "*/"].map(|closer| text.rfind(closer).unwrap_or_default()),
        };
        lexer.jump(0);
        lexer
    }

    /// Skips blanks and comments. Returns the position after them, and the indent if a line began.
    fn skip(&self, mut at: usize) -> (usize, Option<usize>) {
        let mut indent = (at == 0).then_some(0);
        while let Some(c) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            if c.is_ascii_alphanumeric() || !self.is_latex && matches!(c, '[' | ']' | ',' | ')' | '+' | '*' | '^') {
                break;
            } else if c == ' ' && !self.is_latex {
                (at, indent) = (at + 1, indent.map(|blanks| blanks + 1));
            } else if let Some(length) = self.remark_length(at, indent.is_some()) {
                at += length;
            } else if rest.starts_with("\\\n") {
                at += 2;
            } else if is_blank(c) {
                indent = if c == '\n' { Some(0) } else { indent.map(|blanks| blanks + usize::from(c.is_whitespace())) };
                at += c.len_utf8();
            } else {
                break;
            }
        }
        (at, indent)
    }

    /// The length of the comment, the prompt or the layout that starts here.
    fn remark_length(&self, at: usize, starts_line: bool) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        if !self.is_latex
            && !matches!(
                rest.as_bytes(),
                [b'#' | b'/' | b'%' | b'`' | b'>' | b'.' | b'$', ..] | [b'-', b'-', ..] | [b'(', b'*', ..]
            )
        {
            return None;
        }
        // After a formula, these marks could be operators too.
        let is_prose = |mark: &str| {
            let starts_with_word = |prose: &str| {
                let head = &prose.as_bytes()[..prose.bytes().take(12).take_while(|&byte| byte != b'\n').count()];
                head.windows(3).any(|letters| letters.iter().all(u8::is_ascii_alphabetic))
            };
            let is_apart = || before.ends_with([' ', '\t']);
            rest.strip_prefix(mark).is_some_and(|prose| {
                before.trim_end_matches([' ', '\t']).ends_with(';') || is_apart() && starts_with_word(prose)
            })
        };
        let closer = [("(*", "*)"), ("/*", "*/")]
            .into_iter()
            .zip(self.last_closers)
            .find(|&((open, _), last)| rest.starts_with(open) && last >= at + 2);
        if rest.starts_with('#')
            || starts_line && ["//", "%", "```"].iter().any(|mark| rest.starts_with(mark))
            || is_prose("//")
            || is_prose("%")
            || self.is_latex && rest.starts_with('%')
            || self.has_dashes && (is_prose("--") || starts_line && rest.starts_with("--"))
        {
            Some(run(rest, |c| c != '\n'))
        } else if let Some(((_, close), _)) = closer {
            rest[2..].find(close).map(|inside| inside + 4)
        } else if starts_line && (rest.starts_with(">>> ") || rest.starts_with("... ")) {
            Some(3)
        } else if self.is_latex || rest.starts_with('$') {
            Some(latex::blank_length(rest)).filter(|&length| length > 0)
        } else {
            None
        }
    }

    /// Goes on from a position.
    pub fn jump(&mut self, from: usize) {
        let (start, indent) = self.skip(from);
        let rest = &self.text[start..];
        self.passed = from;
        let Some(first) = rest.chars().next() else {
            self.token = Token { kind: Kind::End, start: from, end: from, indent: Some(0) };
            return;
        };
        let (kind, length) = if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            (Kind::Number, number_length(rest))
        } else if first.is_alphabetic() && first != 'ˆ' || first == '_' {
            (Kind::Name, name_length(rest))
        } else if first == '\\' {
            latex::token(rest)
        } else if is_raised(first) {
            (Kind::Superscript, run(rest, is_raised))
        } else if let Some(length) = matches!(first, '"' | '\'' | '“').then(|| quoted_length(rest, first)).flatten() {
            (Kind::Quoted, length)
        } else {
            let (symbol, length) = symbol(rest, first);
            (Kind::Symbol(symbol), length)
        };
        self.token = Token { kind, start, end: start + length, indent };
    }

    pub fn advance(&mut self) -> Token {
        let token = self.token;
        self.jump(token.end);
        token
    }

    pub fn accept(&mut self, symbol: char) -> bool {
        self.token.is(symbol).then(|| self.advance()).is_some()
    }

    /// The tokens from here on.
    pub fn tokens(&self) -> impl Iterator<Item = Token> + use<'a> {
        let mut ahead = *self;
        std::iter::repeat_with(move || ahead.advance()).take_while(|token| token.kind != Kind::End)
    }

    /// Whether nothing stands between the last token and the next.
    pub fn is_joined(&self) -> bool {
        self.passed == self.token.start
    }

    pub fn spelling(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    pub fn name(&self, token: Token) -> String {
        latex::bare(self.spelling(token)).chars().filter_map(plain_letter).collect()
    }

    /// The same text, which ends early.
    pub fn until(&self, end: usize) -> Self {
        let mut shorter =
            Self { text: &self.text[..end], last_closers: self.last_closers.map(|last| last.min(end)), ..*self };
        shorter.jump(self.passed);
        shorter
    }

    /// The tokens from here to the end of the line.
    pub fn line(&self) -> impl Iterator<Item = Token> + use<'a> {
        self.tokens().enumerate().take_while(|(k, token)| *k == 0 || token.indent.is_none()).map(|(_, token)| token)
    }

    pub fn locate(&self, error: Error, span: Range<usize>) -> Error {
        error.at(text::place(self.text, span, ""))
    }

    pub fn fault(&self, span: Range<usize>, cause: impl Into<String>, remedy: &str) -> Error {
        Error::input(cause).at(text::place(self.text, span, remedy))
    }

    /// The error for a next token that is not the `wanted` thing.
    pub fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.token.kind {
            Kind::End => "the input ends too early".to_owned(),
            _ => format!("`{}` cannot stand here", text::shortened(self.spelling(self.token))),
        };
        self.fault(self.token.span(), found, &format!("expected {wanted}"))
    }

    pub fn check(&self, limit: Limit, size: usize, subject: &str, span: Range<usize>) -> Result<()> {
        self.limits.check(limit, size, subject).map_err(|error| self.locate(error, span))
    }

    /// The numerator and the positive denominator of a number or a superscript.
    pub fn value(&self, token: Token) -> Result<(Int, Int)> {
        if let Ok(small) = self.spelling(token).parse::<i64>() {
            return Ok((small.into(), Int::ONE));
        }
        let plain = |c: char| match SUPERSCRIPTS.chars().position(|raised| raised == c) {
            Some(digit) => char::from(b'0' + digit as u8),
            None if matches!(c, '⁻' | '−') => '-',
            None if c == '⁺' => '+',
            None => c,
        };
        self.check(Limit::Digits, token.span().len(), "the length of this number", token.span())?;
        let spelling: String = self.spelling(token).chars().map(plain).collect();
        let (mantissa, exponent) = spelling.split_once(['e', 'E']).unwrap_or((&spelling, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let parse = |digits: &str| {
            digits.parse::<BigInt>().map(Int::from).map_err(|_| self.fault(token.span(), "this is no number", ""))
        };
        let (digits, shift) = (parse(&format!("{whole}{decimals}"))?, parse(exponent)? - Int::from(decimals.len()));
        let zeros = shift.abs().saturating_usize();
        // Past a float's range, an exponent would let a short file stand for a long one.
        let weight = if exponent.trim_start_matches(['+', '-', '0']).len() > 3 { 100 } else { 1 };
        if zeros.saturating_mul(weight) > self.limits.get(Limit::Digits) {
            return Err(
                self.locate(self.limits.refusal(Limit::Digits, "this exponent, times 100, is too large"), token.span())
            );
        }
        let power = Int::from(10).pow(u32::try_from(zeros).unwrap_or(u32::MAX));
        let common = if shift.is_negative() { digits.gcd(&power) } else { return Ok((digits * power, Int::ONE)) };
        Ok((digits / &common, power / common))
    }
}
