//! The pieces that a text is split into.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Quoted,
    Superscript,
    /// One spelling stands for all that mean the same.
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

    pub fn is_name(self) -> bool {
        self.kind == Kind::Name
    }

    pub fn starts_line(self) -> bool {
        self.indent.is_some()
    }

    /// For an opening bracket, the one that closes it.
    pub fn closer(self) -> Option<char> {
        match self.kind {
            Kind::Symbol('(') => Some(')'),
            Kind::Symbol('[') => Some(']'),
            Kind::Symbol('{') => Some('}'),
            _ => None,
        }
    }

    /// What it adds to the number of open brackets.
    pub fn nesting(self) -> isize {
        match self.kind {
            Kind::Symbol('(' | '[' | '{') => 1,
            Kind::Symbol(')' | ']' | '}') => -1,
            _ => 0,
        }
    }

    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Cuts tokens at each comma outside brackets.
pub(super) fn split_at_commas(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth += token.nesting();
        depth == 0 && token.is(',')
    })
}
