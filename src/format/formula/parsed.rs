//! A text whose formulas are read, before it has a meaning.

use super::expression::Parser;
use super::problem::Unknowns;
use super::program::Program;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::lexer::Lexer;
use crate::run::{Control, Limit};

pub(super) struct Text<'a> {
    pub parser: Parser<'a>,
    pub program: Program,
    pub start: Lexer<'a>,
    pub format: Option<Format>,
    /// The words that name a finite field.
    pub field: Option<String>,
    pub unknowns: Unknowns,
    /// Why only `eliminate` takes the text.
    pub refusal: Option<Error>,
    pub control: &'a Control,
}

impl Text<'_> {
    /// The names that occur in formulas or are `wanted`, and the place among those of each that is there.
    pub fn compacted(&self, wanted: &[usize]) -> (Vec<String>, Vec<usize>) {
        let (mut spellings, mut place) = (Vec::new(), Vec::new());
        for (name, (spelling, usage)) in self.parser.names.usages.iter().enumerate() {
            place.push(spellings.len());
            spellings.extend((usage.occurs() || wanted.contains(&name)).then(|| spelling.clone()));
        }
        (spellings, place)
    }

    /// Keeps a refusal for the jobs other than `eliminate`.
    pub fn defer(&mut self, refusal: Error) -> Error {
        self.refusal = Some(refusal.clone());
        refusal
    }

    pub fn root_refusal(&self) -> Option<Error> {
        let span = self.parser.conditions.roots.first()?.span.clone();
        let cause = match &self.start.text[span.clone()] {
            mark if mark.starts_with(['^', '*', '.']) => "an exponent must be an integer".to_owned(),
            mark => format!("`{mark}` is not a rational function"),
        };
        Some(self.start.fault(span, cause, "only the command `eliminate` takes square roots"))
    }

    pub fn inequation_refusal(&self) -> Option<Error> {
        let span = self.parser.conditions.inequation.clone()?;
        Some(self.start.fault(span, "this says what must not vanish", "only the command `eliminate` takes that"))
    }

    pub fn check_size(&self, variables: usize, terms: usize) -> Result<()> {
        self.start.limits.check(Limit::Dimension, variables, "the number of variables")?;
        self.start.limits.check(Limit::Points, terms, "the number of terms")
    }
}
