//! Lists of words, kept as one text with blanks.

pub(super) fn is_among(word: &str, list: &str) -> bool {
    !word.is_empty() && list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == word.as_bytes())
}

const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda omicron rho sigma tau \
                     upsilon phi chi psi omega";

/// Whether a name reads as a word of a sentence.
pub(super) fn is_word(name: &str) -> bool {
    let letters = name.chars().take_while(|c| c.is_alphabetic()).count();
    let is_ideographic = name.chars().any(|c| ('\u{2e80}'..='\u{d7ff}').contains(&c));
    let is_greek = || is_among(&name.trim_end_matches(char::is_numeric).to_ascii_lowercase(), GREEK);
    (letters >= 3 || is_ideographic) && !is_greek()
}
