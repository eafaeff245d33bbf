//! Results as JSON for programs and as text for people.

use crate::exact::{Int, Vector};
use crate::polynomial::{Expansion, Polynomial};
use rayon::prelude::*;
use serde_json::{Map, Value, json};
use std::fmt::{Display, Write};

/// A result in both forms, built one fact at a time.
#[derive(Default)]
pub(crate) struct Document {
    json: Map<String, Value>,
    text: String,
}

impl Document {
    /// A key of the JSON form alone.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.json.insert(key.to_owned(), value.into());
        self
    }

    /// A line of the text form alone.
    pub fn say(&mut self, line: impl Display) -> &mut Self {
        self.text += &format!("{line}\n");
        self
    }

    pub fn fact(&mut self, key: &str, value: impl Into<Value>, text: impl Display) -> &mut Self {
        self.set(key, value).say(format_args!("{}: {text}", key.replace('_', " ")))
    }

    pub fn count(&mut self, key: &str, count: impl Into<Int>) -> &mut Self {
        let count = count.into();
        self.fact(key, &count, &count)
    }

    /// A list, with its length and then a line for each item.
    pub fn list<T: Sync>(
        &mut self,
        key: &str,
        items: &[T],
        value: impl Fn(&T) -> Value + Sync,
        line: impl Fn(&T) -> String + Sync,
    ) -> &mut Self {
        let forms = items.par_iter().with_min_len(256).map(|item| (value(item), line(item)));
        let (values, lines): (Vec<Value>, Vec<String>) = forms.unzip();
        self.fact(key, values, items.len());
        lines.iter().for_each(|line| self.text.extend(["  ", line, "\n"]));
        self
    }

    pub fn points(&mut self, key: &str, points: &[Vector]) -> &mut Self {
        self.list(key, points, |point| integers(point), |point| format!("({})", joined(point, ", ")))
    }

    /// A text in another program's format.
    pub fn foreign(format: &str, text: String) -> Self {
        let mut document = Self::default();
        document.set("format", format).set("text", text.as_str());
        Self { text, ..document }
    }

    /// The text form can be pasted into a computer algebra system.
    pub fn polynomial(polynomial: &Expansion) -> Self {
        let Expansion { names, terms, denominator } = polynomial;
        let term = |(exponents, above): &(Vector, Int)| json!({"exponents": integers(exponents), "coefficient": quotient(above, denominator)});
        let mut document = Self::default();
        document.set("variables", names.clone()).set("terms", Value::from_iter(terms.iter().map(term)));
        document.say(expansion(polynomial));
        document
    }

    pub fn render(&mut self, as_json: bool) -> String {
        if as_json {
            serde_json::to_string(&self.json).unwrap_or_default() + "\n"
        } else {
            std::mem::take(&mut self.text)
        }
    }
}

impl From<&Int> for Value {
    fn from(integer: &Int) -> Self {
        integer.small().map_or_else(|| integer.to_string().parse().map_or(Self::Null, Self::Number), Self::from)
    }
}

pub(crate) fn integers(vector: &[Int]) -> Value {
    vector.iter().collect()
}

pub(crate) fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (position, item) in items.into_iter().enumerate() {
        _ = write!(text, "{}{item}", if position == 0 { "" } else { separator });
    }
    text
}

/// In lowest terms.
pub(crate) fn quotient(above: &Int, below: &Int) -> String {
    let common = if below.is_one() { return above.to_string() } else { above.gcd(below) };
    if common == *below { (above / common).to_string() } else { format!("{}/{}", above / &common, below / &common) }
}

fn power(name: &str, exponent: &Int) -> Option<String> {
    match exponent.small() {
        Some(0) => None,
        Some(1) => Some(name.to_owned()),
        _ if exponent.is_negative() => Some(format!("{name}^({exponent})")),
        _ => Some(format!("{name}^{exponent}")),
    }
}

/// Empty for the monomial 1.
pub(crate) fn monomial(names: &[String], exponents: &[Int]) -> String {
    joined(names.iter().zip(exponents).filter_map(|(name, exponent)| power(name, exponent)), "*")
}

/// The sum of terms, each a number and a monomial.
pub(crate) fn sum(terms: impl Iterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (number, monomial) in terms {
        let size = number.trim_start_matches('-');
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(size.len() < number.len())];
        text += &joined(
            [size, &monomial].into_iter().filter(|part| !part.is_empty() && (*part != "1" || monomial.is_empty())),
            "*",
        );
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

pub(crate) fn expansion(Expansion { names, terms, denominator }: &Expansion) -> String {
    sum(terms.iter().map(|(exponents, above)| (quotient(above, denominator), monomial(names, exponents))))
}

pub(crate) fn coefficient(names: &[String], polynomial: &Polynomial, scale: &Int) -> String {
    let spell = |(name, exponent): (usize, i64)| power(&names[name], &exponent.into());
    sum(polynomial
        .terms()
        .map(|(monomial, above)| (quotient(above, scale), joined(monomial.powers().filter_map(spell), "*"))))
}

pub(crate) fn linear_form(names: &[String], normal: &[Int]) -> String {
    sum(names.iter().zip(normal).filter(|(_, c)| !c.is_zero()).map(|(name, c)| (c.to_string(), name.clone())))
}
