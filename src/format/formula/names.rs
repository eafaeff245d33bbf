//! The names of a text, and how each is used.

use crate::error::Result;
use crate::format::lexer::{Lexer, Token};
use crate::run::Limit;
use indexmap::IndexMap;

/// What a declaration says of a name. A later one overrules an earlier one only if it says more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Undeclared,
    /// It is one name, and no more is said.
    Symbol,
    /// A variable of the ring, or an argument of a function.
    Variable,
    Eliminated,
}

pub(super) struct Usage {
    pub first: Token,
    pub role: Role,
    /// Times in a formula, and how many of those stand right before a bracket or beside another name.
    pub uses: usize,
    pub calls: usize,
    pub neighbours: usize,
    /// Times in an angle, which are not among the uses.
    pub angles: usize,
    /// Where an equation first has it.
    pub first_use: usize,
    /// Whether it stands in an inequation, which is no use either.
    pub is_in_condition: bool,
}

impl Usage {
    pub fn occurs(&self) -> bool {
        self.uses + self.angles > 0
    }
}

/// Names are numbered in the order of their first appearance.
#[derive(Default)]
pub(super) struct Names {
    pub usages: IndexMap<String, Usage>,
    /// Numbers such as `2e-1`, which could also be a formula in a name `e`.
    pub scientific: Option<Token>,
}

impl Names {
    pub fn enter(&mut self, lexer: &Lexer, token: Token) -> Result<(usize, &mut Usage)> {
        self.enter_as(lexer.name(token), lexer, token)
    }

    /// Enters a name that stands on the left of an equation.
    pub fn define(&mut self, lexer: &Lexer, token: Token) -> Result<usize> {
        let (name, usage) = self.enter(lexer, token)?;
        usage.first_use = usage.first_use.min(token.start);
        Ok(name)
    }

    /// `token` is where errors about it point.
    pub fn enter_as(&mut self, name: String, lexer: &Lexer, token: Token) -> Result<(usize, &mut Usage)> {
        lexer.check(Limit::Names, self.usages.len(), "the number of names, at least,", token.span())?;
        let entry = self.usages.entry(name);
        let fresh = Usage {
            first: token,
            role: Role::Undeclared,
            uses: 0,
            calls: 0,
            neighbours: 0,
            angles: 0,
            first_use: usize::MAX,
            is_in_condition: false,
        };
        Ok((entry.index(), entry.or_insert(fresh)))
    }

    pub fn declare(&mut self, name: String, role: Role, lexer: &Lexer, token: Token) -> Result<()> {
        self.enter_as(name, lexer, token).map(|(_, usage)| usage.role = usage.role.max(role))
    }

    pub fn usage(&mut self, name: usize) -> &mut Usage {
        &mut self.usages[name]
    }

    pub fn spelling(&self, name: usize) -> &str {
        self.usages.get_index(name).map_or("", |(spelling, _)| spelling)
    }

    pub fn spellings(&self) -> Vec<String> {
        self.usages.keys().cloned().collect()
    }

    pub fn those(&self, holds: impl Fn(&Usage) -> bool) -> Vec<usize> {
        (0..self.usages.len()).filter(|&name| holds(&self.usages[name])).collect()
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.usages.get(name).is_some_and(|usage| usage.role != Role::Undeclared)
    }

    /// Whether all but its digits are declared names of one letter.
    pub fn are_known_letters(&self, word: &str) -> bool {
        word.chars().all(|c| c.is_ascii_digit() || self.is_known(c.encode_utf8(&mut [0; 4])))
    }

    /// The longest declared name that `text` starts with, and its length.
    pub fn prefix_of(&self, text: &str) -> Option<(usize, usize)> {
        let fits =
            |(_, (name, usage)): &(usize, (&String, &Usage))| usage.role != Role::Undeclared && text.starts_with(*name);
        self.usages.iter().enumerate().filter(fits).map(|(i, (name, _))| (i, name.len())).max_by_key(|found| found.1)
    }
}
