//! The words that start a declaration, and those that name a finite field.

use super::lexer::{Kind, Lexer};
use std::ops::Range;

/// Gfan's `Q[x,y]` or `Z/7Z[x,y]`, before its list.
pub(super) fn starts_with_ring(lexer: &Lexer) -> bool {
    let head = Vec::from_iter(lexer.tokens().take(5).map(|token| lexer.spelling(token)));
    matches!(head[..], ["Q", "[", ..] | ["Z", "/", _, "Z", "["]) && lexer.tokens().any(|token| token.is(']'))
}

pub(super) fn starts_with_declaration(lexer: &Lexer) -> bool {
    let is_call = || matches!(next_words(lexer), ["Eliminate", "[", "{"]);
    lexer.spelling(lexer.token).eq_ignore_ascii_case("eliminate") && !is_call()
}

/// Whether a word is in a list of them, which blanks separate.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == word.as_bytes())
}

/// The tokens from here on, as they are spelled. Past the end they are empty.
pub(super) fn next_words<'a, const N: usize>(lexer: &Lexer<'a>) -> [&'a str; N] {
    let mut tokens = lexer.tokens();
    [(); N].map(|()| tokens.next().map_or("", |token| lexer.spelling(token)))
}

/// Where a text first speaks of a finite field, in any system's words.
pub(super) fn finite_field(lexer: &Lexer) -> Option<Range<usize>> {
    let mut ahead = *lexer;
    let is_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) && word != "0";
    while ahead.token.kind != Kind::End {
        let word = ahead.spelling(ahead.token);
        if !word.starts_with(|c: char| c.is_alphabetic() || c == '\\') || word.len() == 1 && word != "Z" {
            ahead.advance();
            continue;
        }
        let is_call =
            is_among(word, "GF FiniteField finite_field Zmod IntegerModRing Integers GaloisField residue_ring");
        let is_modulus = is_among(word, "mod modulo Modulus modulus characteristic \\mod \\pmod \\bmod");
        if is_call || is_modulus || is_among(word, "Z ZZ ring") {
            let length = match next_words::<5>(&ahead) {
                [_, "(", size, ..] if is_call && size != ")" => 3,
                [_, size, ..] if (is_modulus || word == "GF") && is_size(size) => 2,
                [_, "=" | "->" | "{" | "(", size, ..] if is_modulus && is_size(size) => 3,
                ["ZZ", "/", "(", ..] => 4,
                ["ZZ", "/", ..] | ["Z", "/", _, "Z", "["] => 3,
                ["ring", _, "=", "(", size] if is_size(size) => 5,
                ["ring", _, "=", size, _] if is_size(size) => 4,
                // Singular's default.
                ["ring", _, ";", ..] => 2,
                _ => 0,
            };
            if let Some(last) = ahead.tokens().take(length).last() {
                return Some(ahead.token.start..last.end);
            }
        }
        ahead.advance();
    }
    None
}
