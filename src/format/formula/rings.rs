//! The rings of other systems: their variables, and the names in their coefficients.

use super::name_lists::Entry;
use super::names::{Role, stem};
use super::parser::Parser;
use super::values::{Binding, Ring};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::{Token, split_at_commas};

/// The names of these rings belong to the coefficients.
pub(super) const FUNCTION_FIELDS: &str = "frac Frac FractionField fraction_field FieldOfFractions FunctionField \
                                          RationalFunctionField rational_function_field";

/// What stands in each pair of square brackets, if anything does.
fn square_lists(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut lists, mut start, mut depth) = (Vec::new(), 0, 0);
    for (position, token) in tokens.iter().enumerate() {
        if token.is('[') {
            start = if depth == 0 { position + 1 } else { start };
            depth += 1;
        } else if token.is(']') && depth > 0 {
            depth -= 1;
            if depth == 0 && start < position {
                lists.push(&tokens[start..position]);
            }
        }
    }
    lists
}

fn without_brackets(tokens: &[Token]) -> &[Token] {
    match tokens {
        [first, inside @ .., last] if first.nesting() > 0 && last.nesting() < 0 => inside,
        _ => tokens,
    }
}

impl Parser<'_> {
    /// `ring r = (0, a), (x, y), dp` has the coefficients, the variables and the order. `ring r` has x, y and z.
    pub fn declare_singular_ring(&mut self, name: Token, right: &[Token]) -> Result<()> {
        if right.iter().any(|token| token.is('[')) {
            return self.declare_ring(&[name], right);
        }
        let mut variables = Vec::new();
        if !right.iter().any(|token| token.is(',')) {
            let defaults = ["x", "y", "z"].map(|name| Entry::Name(name.to_owned()));
            variables = self.declare_entries(defaults.into(), Role::Variable)?;
        }
        let has_parts = variables.is_empty();
        for (list, role) in split_at_commas(right).filter(|_| has_parts).zip([Role::Constant, Role::Variable]) {
            let mut entries = self.entries(without_brackets(list))?;
            entries.retain(|entry| !matches!(entry, Entry::Name(name) if is_among(name, "QQ ZZ ring")));
            variables = self.declare_entries(entries, role)?;
        }
        self.bindings.insert(self.lexer.spelling(name).to_owned(), Binding::Ring(Ring { variables }));
        Ok(())
    }

    /// The ring's own names are its variables. Those of the rings that it is built on belong to the coefficients.
    pub fn declare_ring(&mut self, left: &[Token], right: &[Token]) -> Result<()> {
        let inner_rings =
            Vec::from_iter(right.iter().filter_map(|&token| self.ring(self.lexer.spelling(token)).cloned()));
        for ring in &inner_rings {
            self.make_constants(&ring.variables);
        }
        let mut lists = Vec::new();
        for list in square_lists(right) {
            lists.push(self.entries(list)?);
        }
        lists.push(self.quoted_entries(right)?);
        lists.retain(|entries| !entries.is_empty());
        // `frac(QQ[a])` is a field, and `frac(QQ[a])[x]` a ring over it.
        let constructor = right.iter().find(|token| token.is_name()).map_or("", |&token| self.lexer.spelling(token));
        let is_over_field = right.last().is_some_and(|last| last.is(']')) && lists.len() + inner_rings.len() > 1;
        let is_field = is_among(constructor, FUNCTION_FIELDS) && !is_over_field;

        let after_name = left.get(1..).unwrap_or_default();
        let has_generators = after_name.iter().any(|token| token.is('<'));
        let on_the_right = if has_generators { Vec::new() } else { lists.pop().unwrap_or_default() };
        for entries in lists {
            self.declare_entries(entries, Role::Constant)?;
        }
        let own = self.own_names(after_name, on_the_right, right);
        let variables = self.declare_entries(own, if is_field { Role::Constant } else { Role::Variable })?;
        if let Some(&name) = left.first() {
            self.bindings.insert(self.lexer.spelling(name).to_owned(), Binding::Ring(Ring { variables }));
        }
        Ok(())
    }

    /// Sage and Magma have `R.<x, y>` on the left, and OSCAR has `R, (x, y)`, or `R, x` for a whole vector.
    fn own_names(&self, after_name: &[Token], on_the_right: Vec<Entry>, right: &[Token]) -> Vec<Entry> {
        let names = after_name.iter().filter(|token| token.is_name());
        let on_the_left = Vec::from_iter(names.map(|&token| Entry::Name(self.lexer.name(token))));
        let has = |symbols: &str| after_name.iter().any(|token| token.is_any(symbols));
        if has("<(") && !has("[") {
            return on_the_left;
        }
        // `PolynomialRing(QQ, 3, 'x')` has x0, x1 and x2.
        let is_count = |pair: &[Token]| {
            pair[0].is(',') && self.lexer.spelling(pair[1]).parse().is_ok_and(|count: usize| count > 1)
        };
        let is_counted = on_the_right.is_empty() || on_the_right.len() == 1 && right.windows(2).any(is_count);
        if is_counted || !on_the_left.is_empty() || on_the_right.iter().any(Entry::is_family) {
            return on_the_right.into_iter().chain(on_the_left).map(Entry::into_family).collect();
        }
        on_the_right
    }

    pub fn make_constants(&mut self, variables: &[String]) {
        for name in variables {
            let of_name = self.names.usages.get_mut(name).map(|usage| &mut usage.role);
            for role in of_name.into_iter().chain(self.names.families.get_mut(stem(name))) {
                if *role == Role::Variable {
                    *role = Role::Constant;
                }
            }
        }
    }

    /// Reads what Sage prints after an ideal: `of Multivariate Polynomial Ring in x, y over Rational Field`.
    pub fn printed_ring(&mut self) -> Result<()> {
        if !matches!(self.lexer.next_words(), ["of", _, "Polynomial", "Ring", "in"]) {
            return Ok(());
        }
        let line = Vec::from_iter(self.lexer.line());
        if let Some(field) =
            line.iter().find(|&&token| is_among(self.lexer.spelling(token), "Number Cyclotomic Quotient"))
        {
            let remedy = "add its polynomials to the system";
            return Err(self.lexer.fault(field.span(), "this field changes the arithmetic, which is not read", remedy));
        }
        let lexer = self.lexer;
        let mut role = Role::Variable;
        for list in line.split(|&token| lexer.spelling(token) == "in").skip(1) {
            let end = list.iter().position(|&token| lexer.spelling(token) == "over").unwrap_or(list.len());
            self.declare_entries(self.entries(&list[..end])?, role)?;
            role = Role::Constant;
        }
        // It has no name, and still rules which names are variables.
        self.bindings.insert(String::new(), Binding::Ring(Ring::default()));
        self.lexer.jump(line[line.len() - 1].end);
        Ok(())
    }
}
