//! Bytes to an input, and an answer to bytes.
//!
//! All readers share one decoder and one lexer, so a kind of typing is handled in one place. A text's language is decided
//! once, and `dialect` says what follows from it. Whatever is neither data nor syntax is named in a note, or refused.

mod bezier;
mod comments;
pub(crate) mod convert;
pub(crate) mod destination;
mod detection;
mod dialect;
pub(crate) mod entries;
mod foreign;
mod formula;
mod headers;
mod json;
mod keywords;
mod kind;
mod latex;
mod lexemes;
mod lexer;
pub(crate) mod listing;
pub(crate) mod listing_sink;
mod lists;
mod marks;
pub(crate) mod matrix;
pub(crate) mod numbers;
pub(crate) mod plot;
mod points;
pub(crate) mod polyhedra;
pub(crate) mod portable;
mod respol;
mod rows;
pub(crate) mod spelling;
mod text;
mod title;
mod token;
mod topcom;
pub(crate) mod topcom_stream;
mod transcript;

pub(crate) use detection::read;
pub use kind::Format;
pub(crate) use kind::Reading;
pub(crate) use lists::cleared_numbers;

#[cfg(test)]
mod property_tests;
#[cfg(test)]
mod samples;
#[cfg(test)]
mod tests;
