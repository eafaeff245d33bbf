//! Finds where a text speaks of a finite field, in any system's words.

use crate::exact::Int;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::Kind;
use std::ops::Range;

const CONSTRUCTORS: &str = "GF FiniteField finite_field Zmod IntegerModRing Integers GaloisField residue_ring";
const MODULI: &str = "mod modulo Modulus modulus characteristic \\mod \\pmod \\bmod";
/// The size of a field with a larger least factor is taken for a prime.
const TRIAL_DIVISORS: u64 = 1 << 20;

fn is_size(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) && word != "0"
}

/// How many tokens from here on name a finite field.
fn length_here(lexer: &Lexer) -> usize {
    let word = lexer.spelling(lexer.token);
    if lexer.token.kind == Kind::Quoted {
        return usize::from(word.contains("GF("));
    }
    let (is_constructor, is_modulus) = (is_among(word, CONSTRUCTORS), is_among(word, MODULI));
    if !is_constructor && !is_modulus && !is_among(word, "Z ZZ ring Finite") {
        return 0;
    }
    match lexer.next_words::<5>() {
        [_, "(", size, ..] if is_constructor && size != ")" => 3,
        [_, size, ..] if (is_modulus || word == "GF") && is_size(size) => 2,
        [_, "=" | "->" | "{" | "(", size, ..] if is_modulus && is_size(size) => 3,
        ["ZZ", "/", "(", ..] => 4,
        ["ZZ", "/", ..] | ["Z", "/", _, "Z", "["] => 3,
        ["Finite", "Field" | "field", "of", "size", _] => 5,
        ["Finite", "Field", "in", ..] => 2,
        ["ring", _, "=", "(", size] if is_size(size) => 5,
        ["ring", _, "=", size, _] if is_size(size) => 4,
        // Singular's default.
        ["ring", _, ";", ..] => 2,
        _ => 0,
    }
}

pub(super) fn finite_field(lexer: &Lexer) -> Option<Range<usize>> {
    let mut ahead = *lexer;
    while ahead.token.kind != Kind::End {
        let word = ahead.spelling(ahead.token);
        let may_name_one = matches!(ahead.token.kind, Kind::Name | Kind::Quoted) && (word.len() > 1 || word == "Z");
        if may_name_one && let Some(last) = ahead.tokens().take(length_here(&ahead)).last() {
            return Some(ahead.token.start..last.end);
        }
        ahead.advance();
    }
    None
}

/// The prime that the words of a field name, as in `GF(49)`. None if they do not say.
pub(super) fn characteristic(field: &str) -> Option<Int> {
    let size: u64 = field.rsplit(|c: char| !c.is_ascii_digit()).next()?.parse().ok().filter(|&size| size > 1)?;
    let prime = (2..TRIAL_DIVISORS).find(|&divisor| size.is_multiple_of(divisor)).unwrap_or(size);
    Some(num_bigint::BigInt::from(prime).into())
}
