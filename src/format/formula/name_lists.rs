//! Lists of names in a declaration, in each system's spelling.

use super::names::{Role, stem};
use super::parser::Parser;
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::{Kind, Token, split_at_commas};

/// These words stand among the names, and say what those are.
const ASSUMPTIONS: &str = "real complex integer positive";

/// One entry of a list of names.
pub(super) enum Entry {
    Name(String),
    /// All names that have these letters before their index.
    Family(String),
}

impl Entry {
    pub fn is_family(&self) -> bool {
        matches!(self, Self::Family(_))
    }

    pub fn into_family(self) -> Self {
        let (Self::Name(name) | Self::Family(name)) = self;
        Self::Family(name)
    }
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
}

/// `x_1..x_5`, `x(1..5)` and `x[1:5]` are a family, and `a..d` is one for each letter.
fn range(word: &str) -> Vec<Entry> {
    match word.as_bytes() {
        &[first, b'.', b'.', last] | &[first, b':', last] if last.is_ascii_alphabetic() => {
            (first..=last).map(|letter| Entry::Family(char::from(letter).to_string())).collect()
        }
        _ => vec![Entry::Family(stem(word).to_owned())],
    }
}

impl Parser<'_> {
    /// The names of a list whose entries may be quoted, may be Julia's symbols, and may be ranges.
    pub fn entries(&self, list: &[Token]) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for tokens in split_at_commas(list) {
            let Some(&first) = tokens.first() else { continue };
            let has_sign = tokens.iter().any(|token| token.is('='));
            let spelled: String = tokens.iter().map(|&token| self.lexer.spelling(token)).collect();
            if has_sign && first.is_name() {
                // An option, such as `MonomialOrder => Lex`.
                continue;
            }
            let is_range = has_sign || spelled.contains("..") || spelled.contains(':');
            let is_one_name = first.is_name() && tokens.get(1).is_none_or(|next| next.closer().is_some());
            if !is_range && !is_one_name && tokens.iter().any(|token| token.is_name()) {
                let span = first.start..tokens[tokens.len() - 1].end;
                return Err(self.lexer.fault(span, "this is no name of a variable", "separate the names by commas"));
            }
            let separators: &[char] = if first.kind == Kind::Quoted { &['"', '\'', ',', ' '] } else { &[] };
            for word in spelled.trim_start_matches(':').split(separators).filter(|word| is_name(word)) {
                if has_sign || word.contains("..") || word.contains(':') {
                    entries.extend(range(word));
                } else if tokens.len() == 1 && first.is_name() {
                    entries.push(Entry::Name(self.lexer.name(first)));
                } else {
                    entries.push(Entry::Name(word.to_owned()));
                }
            }
        }
        Ok(entries)
    }

    /// Returns the names that are spelled out. Beside a range, all are entered only once they occur.
    pub fn declare_entries(&mut self, entries: Vec<Entry>, role: Role) -> Result<Vec<String>> {
        let has_range = entries.iter().any(Entry::is_family);
        let mut spelled = Vec::new();
        for entry in entries {
            match entry {
                Entry::Name(name) if is_among(&name, ASSUMPTIONS) => {}
                Entry::Name(name) if !has_range => {
                    self.names.declare(name.clone(), role, &self.lexer, self.lexer.token)?;
                    spelled.push(name);
                }
                Entry::Name(name) | Entry::Family(name) => {
                    self.names.families.insert(stem(&name).to_owned(), role);
                    spelled.push(name);
                }
            }
        }
        Ok(spelled)
    }

    /// The arguments that are quoted or are Julia's symbols, up to the first option.
    pub fn quoted_entries(&self, tokens: &[Token]) -> Result<Vec<Entry>> {
        let Some(opener) = tokens.iter().position(|token| token.is('(')) else { return Ok(Vec::new()) };
        let mut entries = Vec::new();
        for argument in split_at_commas(&tokens[opener + 1..]) {
            let argument = match argument {
                [key, _, value @ ..] if self.lexer.spelling(*key) == "names" => value,
                _ => argument,
            };
            let end = argument.iter().position(|token| token.is_any(");")).unwrap_or(argument.len());
            if argument.first().is_some_and(|first| first.kind == Kind::Quoted || first.is(':')) {
                entries.extend(self.entries(&argument[..end])?);
            }
        }
        Ok(entries)
    }
}
