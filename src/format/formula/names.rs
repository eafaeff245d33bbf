//! The names of a text, and how each is used.

use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::token::Token;
use crate::run::Limit;
use hashbrown::HashMap;
use indexmap::IndexMap;

/// What a declaration says of a name. A later one overrules an earlier one only if it says more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Undeclared,
    /// It is one name, and no more is said.
    Symbol,
    /// It belongs to the coefficients.
    Constant,
    /// A variable of the ring, or an unknown of a solver.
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
    /// Where an equation first has it.
    pub first_use: usize,
    /// Whether it stands in an inequation, which is not among the uses.
    pub is_in_condition: bool,
    /// Whether it is the left side of an equation, which is no use either.
    pub is_on_the_left: bool,
}

impl Usage {
    pub fn occurs(&self) -> bool {
        self.uses > 0
    }
}

/// Names are numbered in the order of their first appearance.
#[derive(Default)]
pub(super) struct Names {
    pub usages: IndexMap<String, Usage>,
    /// For a declaration such as `x_1..x_5`: the role of each name with these letters, once it appears.
    pub families: HashMap<String, Role>,
    /// Numbers such as `2e-1`, which could also be a formula in a name `e`.
    pub scientific: Option<Token>,
}

/// The letters before a name's index.
pub(super) fn stem(name: &str) -> &str {
    &name[..name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len())]
}

impl Names {
    pub fn enter(&mut self, lexer: &Lexer, token: Token) -> Result<(usize, &mut Usage)> {
        self.enter_as(lexer.name(token), lexer, token)
    }

    /// Enters a name that stands on the left of an equation.
    pub fn enter_left_side(&mut self, lexer: &Lexer, token: Token) -> Result<usize> {
        let (name, usage) = self.enter(lexer, token)?;
        usage.first_use = usage.first_use.min(token.start);
        Ok(name)
    }

    /// `token` is where errors about it point.
    pub fn enter_as(&mut self, name: String, lexer: &Lexer, token: Token) -> Result<(usize, &mut Usage)> {
        lexer.check(Limit::Names, self.usages.len(), "the number of names, at least,", token.span())?;
        let entry = self.usages.entry(name);
        let position = entry.index();
        let usage = entry.or_insert_with_key(|name| Usage {
            first: token,
            role: self.families.get(stem(name)).copied().unwrap_or(Role::Undeclared),
            uses: 0,
            calls: 0,
            neighbours: 0,
            first_use: usize::MAX,
            is_in_condition: false,
            is_on_the_left: false,
        });
        Ok((position, usage))
    }

    pub fn declare(&mut self, name: String, role: Role, lexer: &Lexer, token: Token) -> Result<usize> {
        let (position, usage) = self.enter_as(name, lexer, token)?;
        usage.role = usage.role.max(role);
        Ok(position)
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

    pub fn with_role(&self, role: Role) -> Vec<usize> {
        self.those(|usage| usage.role == role)
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.usages.values().any(|usage| usage.role == role)
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.usages.get(name).is_some_and(|usage| usage.role != Role::Undeclared)
    }

    pub fn occurs(&self, name: &str) -> bool {
        self.usages.get(name).is_some_and(Usage::occurs)
    }

    /// Whether all but its digits are declared names of one letter.
    pub fn are_declared_letters(&self, word: &str) -> bool {
        word.chars().all(|c| c.is_ascii_digit() || self.is_declared(c.encode_utf8(&mut [0; 4])))
    }

    /// The longest declared name that `text` starts with, and its length.
    pub fn prefix_of(&self, text: &str) -> Option<(usize, usize)> {
        let declared = self.usages.iter().enumerate().filter(|(_, (_, usage))| usage.role != Role::Undeclared);
        let prefixes = declared.filter(|(_, (spelling, _))| text.starts_with(*spelling));
        prefixes.map(|(name, (spelling, _))| (name, spelling.len())).max_by_key(|&(_, length)| length)
    }
}
