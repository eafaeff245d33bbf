//! Nested lists of rational numbers, in brackets of any shape, with or without commas.

use super::lexer::Lexer;
use super::token::Kind;
use crate::error::Result;
use crate::exact::{Int, Vector};
use crate::input::Generator;
use crate::run::{Limit, Limits};
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Item {
    pub span: Range<usize>,
    pub value: Value,
}

#[derive(Clone)]
pub(super) enum Value {
    Number(Int, Int),
    List(Vec<Item>),
}

impl Value {
    /// In lowest terms, for a positive divisor.
    pub fn quotient(above: Int, below: Int) -> Self {
        let common = above.gcd(&below);
        Self::Number(above / &common, below / common)
    }
}

pub(super) struct Reader<'a> {
    pub lexer: Lexer<'a>,
    /// Whether a line end parts the rows inside one pair of brackets, as in Julia and Matlab.
    pub is_matrix: bool,
    lists: usize,
}

impl<'a> Reader<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        Self { lexer, is_matrix: false, lists: 0 }
    }

    pub fn item(&mut self, depth: usize) -> Result<Item> {
        let first = self.lexer.token;
        let value = match first.closer() {
            Some(closer) => {
                self.lexer.check(Limit::Nesting, depth + 1, "the depth of these nested brackets", first.span())?;
                self.lists += 1;
                self.lexer.check(Limit::Points, self.lists / 2, "the number of points, at least,", first.span())?;
                self.lexer.advance();
                Value::List(self.items_until(closer, depth + 1)?)
            }
            None => self.number()?,
        };
        Ok(Item { span: first.start..self.lexer.passed, value })
    }

    fn items_until(&mut self, closer: char, depth: usize) -> Result<Vec<Item>> {
        let (mut items, mut has_commas, mut breaks) = (Vec::<Item>::new(), None, Vec::new());
        while !self.lexer.accept(closer) {
            let follows_a_number = items.last().is_some_and(|item| matches!(item.value, Value::Number(..)));
            if follows_a_number && self.lexer.accept(';') {
                breaks.push(items.len());
                continue;
            } else if follows_a_number
                && depth == 1
                && self.is_matrix
                && has_commas != Some(true)
                && self.lexer.token.indent.is_some()
            {
                breaks.push(items.len());
            }
            if self.lexer.token.kind == Kind::End || self.lexer.token.is_any(")]}") {
                return Err(self.lexer.unexpected(&format!("`{closer}`")));
            }
            self.lexer.check(
                Limit::Points,
                items.len() + 1,
                "the length of this list, at least,",
                self.lexer.token.span(),
            )?;
            let item = self.item(depth)?;
            let (is_joined, is_comma) = (self.lexer.is_joined(), self.lexer.accept(','));
            let goes_on = self.lexer.token.kind == Kind::Number || self.lexer.token.is_any("+-");
            if matches!(item.value, Value::Number(..)) && goes_on {
                if is_joined && !is_comma {
                    return Err(self.lexer.unexpected("a comma or a space between two numbers"));
                } else if *has_commas.get_or_insert(is_comma) != is_comma {
                    let cause = "this list separates some numbers by commas and some by spaces";
                    return Err(self.lexer.fault(
                        self.lexer.token.span(),
                        cause,
                        "use one or the other, and no decimal comma",
                    ));
                }
            }
            items.push(item);
        }
        Ok(if breaks.is_empty() { items } else { in_rows(items, &breaks) })
    }

    fn unsigned(&mut self) -> Result<(Int, Int)> {
        if self.lexer.token.kind != Kind::Number {
            return Err(self.lexer.unexpected("a number"));
        }
        let token = self.lexer.advance();
        self.lexer.value(token)
    }

    pub fn number(&mut self) -> Result<Value> {
        let start = self.lexer.token.start;
        if self.lexer.token.kind == Kind::Quoted {
            let quoted = self.lexer.spelling(self.lexer.token).trim_matches(['"', '\'', '“', '”']);
            let value = number_in(quoted, self.lexer.limits).ok_or_else(|| self.lexer.unexpected("a number"))?;
            self.lexer.advance();
            return value.map_err(|error| self.lexer.locate(error.without_place(), start..self.lexer.passed));
        }
        let is_negative = self.lexer.token.is_any("+-") && self.lexer.advance().is('-');
        let (above, below) = self.unsigned()?;
        let above = if is_negative { -above } else { above };
        if !self.lexer.accept('/') {
            return Ok(Value::Number(above, below));
        }
        let (divisor_above, divisor_below) = self.unsigned()?;
        if divisor_above.is_zero() {
            return Err(self.lexer.fault(start..self.lexer.passed, "this divides by zero", ""));
        }
        Ok(Value::quotient(above * divisor_below, below * divisor_above))
    }

    /// The lists from here to the end of the text. `strays` may stand between and after them.
    pub fn rest(&mut self, strays: &str) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while items.is_empty() || self.lexer.token.kind != Kind::End {
            if self.lexer.token.closer().is_none() {
                return Err(self.lexer.unexpected("a list in brackets"));
            }
            items.push(self.item(0)?);
            while self.lexer.token.is_any(strays) {
                self.lexer.advance();
            }
        }
        Ok(items)
    }

    pub fn list<'i>(&self, item: &'i Item, what: &str) -> Result<&'i [Item]> {
        match &item.value {
            Value::List(items) => Ok(items),
            Value::Number(..) => {
                Err(self.lexer.fault(item.span.clone(), format!("{what} must be a list"), "put it in brackets"))
            }
        }
    }

    pub fn rational(&self, item: &Item) -> Result<(Int, Int)> {
        match &item.value {
            Value::Number(above, below) => Ok((above.clone(), below.clone())),
            Value::List(_) => {
                Err(self.lexer.fault(item.span.clone(), "this list is nested too deeply", "expected a number"))
            }
        }
    }

    pub fn integer(&self, item: &Item, what: &str) -> Result<Int> {
        let (above, below) = self.rational(item)?;
        if below.is_one() {
            Ok(above)
        } else {
            Err(self.lexer.fault(item.span.clone(), format!("{what} must be an integer"), ""))
        }
    }

    /// The position of one of `count` points.
    pub fn index(&self, item: &Item, count: usize) -> Result<usize> {
        let index = self.integer(item, "the number of a point")?;
        if index.is_negative() || index >= Int::from(count) {
            let remedy = format!("the points are numbered from 0 to {}", count - 1);
            return Err(self.lexer.fault(item.span.clone(), format!("there is no point {index}"), &remedy));
        }
        Ok(index.saturating_usize())
    }

    /// The points that a projection keeps.
    pub fn kept(&self, items: &[Item], count: usize) -> Result<Vec<usize>> {
        let mut kept = indexmap::IndexSet::new();
        for item in items {
            if !kept.insert(self.index(item, count)?) {
                return Err(self.lexer.fault(item.span.clone(), "this point is kept twice", "name it once"));
            }
        }
        Ok(kept.into_iter().collect())
    }

    /// Generators of symmetries of `count` points.
    pub fn permutations(&self, list: &Item, count: usize) -> Result<Vec<Generator>> {
        let mut generators = Vec::new();
        for item in self.list(list, "the generators")? {
            let images = self.list(item, "a permutation")?;
            match self.kept(images, count) {
                Ok(generator) if generator.len() == count => generators.push(generator),
                Ok(generator) if generator.is_empty() => {}
                _ => {
                    let cause = format!("this generator is no permutation of the {count} points");
                    return Err(self.lexer.fault(
                        item.span.clone(),
                        cause,
                        &format!("list each of 0 to {} once", count - 1),
                    ));
                }
            }
        }
        Ok(generators)
    }

    /// Rows of one width, which the first sets if it is not yet known.
    pub fn rows<T>(
        &self,
        rows: &[Item],
        width: &mut Option<usize>,
        entry: impl Fn(&Item) -> Result<T>,
    ) -> Result<Vec<Vec<T>>> {
        let row = |item: &Item| {
            let entries = self.list(item, "a point")?;
            let (found, wanted) = (entries.len(), *width.get_or_insert(entries.len().max(1)));
            if wanted - 1 > self.lexer.limits.get(Limit::Dimension) {
                let cause = format!("the dimension, unless --columns is meant, is at least {}", wanted - 1);
                return Err(self.lexer.locate(self.lexer.limits.refusal(Limit::Dimension, cause), item.span.clone()));
            }
            if found != wanted {
                let cause = format!("this point has {found} coordinates instead of {wanted}");
                return Err(self.lexer.fault(item.span.clone(), cause, "give every point the same number"));
            }
            entries.iter().map(&entry).collect()
        };
        rows.iter().map(row).collect()
    }

    pub fn exponents(&self, rows: &[Item], width: &mut Option<usize>) -> Result<Vec<Vector>> {
        self.rows(rows, width, |entry| self.integer(entry, "an exponent"))
    }

    /// Rational rows, all times their common denominator, and that.
    pub fn cleared(&self, rows: &[Item]) -> Result<(Vec<Vector>, Int)> {
        let fractions = self.rows(rows, &mut None, |entry| self.rational(entry))?;
        let (mut common, count) = (Int::ONE, fractions.len() * fractions[0].len());
        for (row, item) in fractions.iter().zip(rows) {
            common = row.iter().fold(common, |common, (_, below)| common.lcm(below));
            let bits = common.bits() as usize;
            self.lexer.check(
                Limit::Digits,
                bits / 10 * 3,
                "the length of the common denominator",
                item.span.clone(),
            )?;
            self.lexer.check(
                Limit::Expansion,
                count * (bits / 256),
                "the work of clearing the denominators",
                item.span.clone(),
            )?;
        }
        let cleared = |row: &Vec<(Int, Int)>| row.iter().map(|(above, below)| above * (&common / below)).collect();
        Ok((fractions.iter().map(cleared).collect(), common))
    }

    /// A list that must have something in it.
    pub fn filled<'i>(&self, item: &'i Item, what: &str) -> Result<&'i [Item]> {
        let items = self.list(item, what)?;
        if items.is_empty() {
            Err(self.lexer.fault(item.span.clone(), format!("{what} is empty"), ""))
        } else {
            Ok(items)
        }
    }
}

/// The value of a text that is one number and nothing else. It fails where that is past a limit or divides by zero.
pub(super) fn number_in(text: &str, limits: &Limits) -> Option<Result<Value>> {
    if let Ok(small) = text.parse::<i64>() {
        return Some(Ok(Value::Number(small.into(), Int::ONE)));
    }
    let mut reader = Reader::new(Lexer::new(text, limits));
    let kinds = Vec::from_iter(reader.lexer.tokens().take(5).map(|token| token.kind));
    let unsigned = &kinds[usize::from(reader.lexer.token.is_any("+-"))..];
    let is_whole = reader.lexer.tokens().last().is_some_and(|token| token.end == text.len());
    (is_whole && matches!(unsigned, [Kind::Number] | [Kind::Number, Kind::Symbol('/'), Kind::Number]))
        .then(|| reader.number())
}

/// Rational numbers, all times their common denominator. Errors call one a `noun`.
pub(crate) fn cleared_numbers(texts: &[String], noun: &str, limits: &Limits) -> Result<Vector> {
    let number = |text: &String| match number_in(text.trim(), limits).transpose()? {
        Some(Value::Number(above, below)) => Ok((above, below)),
        _ => Err(crate::error::Error::input(format!(
            "the {noun} `{text}` is no number; write an integer, a fraction or a decimal"
        ))),
    };
    let fractions: Vec<(Int, Int)> = texts.iter().map(number).collect::<Result<_>>()?;
    let mut common = Int::ONE;
    for (_, below) in &fractions {
        common = common.lcm(below);
        limits.check(Limit::Digits, common.bits() as usize / 10 * 3, "the length of the common denominator")?;
    }
    Ok(fractions.iter().map(|(above, below)| above * (&common / below)).collect())
}

/// Cuts a list before each of some ascending positions.
fn in_rows(mut items: Vec<Item>, breaks: &[usize]) -> Vec<Item> {
    let mut rows = Vec::new();
    for &start in breaks.iter().rev().chain([&0]) {
        rows.extend(Item::of(items.drain(start..).collect()));
    }
    rows.reverse();
    rows
}

impl Item {
    /// None if there is nothing in the list.
    pub fn of(items: Vec<Item>) -> Option<Self> {
        Some(Self { span: items.first()?.span.start..items.last()?.span.end, value: Value::List(items) })
    }

    pub fn holds_lists(&self) -> bool {
        matches!(&self.value, Value::List(items) if items.first().is_none_or(|first| matches!(first.value, Value::List(_))))
    }
}
