//! The terms of a polynomial, which Python reads a few at a time or as arrays.

use crate::answer::{Answer, Figure};
use crate::call::raised;
use crate::integer;
use crate::system::System;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList};
use resultope::Polynomial;
use std::fmt::Write;
use std::sync::Arc;

/// The names, a row for each term with its exponents and then its numerator, and the denominator.
pub type TermTable<'py> = (Vec<String>, Vec<Vec<Bound<'py, PyAny>>>, Bound<'py, PyAny>);

type Words<'py> = Option<Bound<'py, PyByteArray>>;

pub fn polynomial((names, terms, denominator): TermTable) -> PyResult<Polynomial> {
    let terms = integer::rows(terms)?.into_iter().filter_map(|mut row| row.pop().map(|numerator| (row, numerator)));
    let numerator = Polynomial::from_terms(names, terms).map_err(raised)?;
    numerator.divided_by(integer::from_python(&denominator)?).map_err(raised)
}

/// Fails once it has so many characters, which ends the writing of a long polynomial.
struct Beginning {
    text: String,
    missing: usize,
}

impl Write for Beginning {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        for character in piece.chars() {
            self.missing = self.missing.checked_sub(1).ok_or(std::fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// None if a number is missing, as one that is no word is.
fn words<'py>(py: Python<'py>, count: usize, numbers: impl Iterator<Item = Option<i64>>) -> PyResult<Words<'py>> {
    let mut are_words = true;
    let array = PyByteArray::new_with(py, count * size_of::<i64>(), |bytes| {
        for (word, number) in bytes.as_chunks_mut().0.iter_mut().zip(numbers) {
            are_words &= number.is_some();
            *word = number.unwrap_or_default().to_ne_bytes();
        }
        Ok(())
    })?;
    Ok(are_words.then_some(array))
}

#[pyclass(frozen, module = "resultope._native")]
pub struct Terms(pub Arc<Polynomial>);

#[pymethods]
impl Terms {
    #[new]
    fn new(table: TermTable) -> PyResult<Self> {
        Ok(Self(Arc::new(polynomial(table)?)))
    }

    fn __len__(&self) -> usize {
        self.0.terms().len()
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn renamed(&self, names: Vec<String>) -> PyResult<Self> {
        if names == self.0.variables() {
            return Ok(Self(self.0.clone()));
        }
        let numerator = Polynomial::from_terms(names, self.0.terms()).map_err(raised)?;
        Ok(Self(Arc::new(numerator.divided_by(self.0.denominator()).map_err(raised)?)))
    }

    fn denominator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer::to_python(py, &self.0.denominator())
    }

    /// The rows of a `TermTable`.
    fn rows<'py>(&self, py: Python<'py>, start: usize, stop: usize) -> PyResult<Vec<Bound<'py, PyList>>> {
        let terms = self.0.terms().skip(start).take(stop.saturating_sub(start));
        let row = |(exponents, numerator): (Vec<_>, _)| {
            let numbers = exponents.iter().chain([&numerator]).map(|number| integer::to_python(py, number));
            PyList::new(py, numbers.collect::<PyResult<Vec<_>>>()?)
        };
        terms.map(row).collect()
    }

    /// The exponents and the coefficients as machine words, each if they all are such.
    fn words<'py>(&self, py: Python<'py>) -> PyResult<(Words<'py>, Words<'py>)> {
        let (count, is_whole) = (self.0.terms().len(), self.0.denominator() == 1.into());
        let coefficients = self.0.numerators().map(|numerator| i64::try_from(numerator).ok().filter(|_| is_whole));
        Ok((words(py, count * self.0.variables().len(), self.0.exponents())?, words(py, count, coefficients)?))
    }

    /// Its text, or at most so many characters of it.
    fn text(&self, py: Python, most: Option<usize>) -> String {
        py.detach(|| match most {
            None => self.0.to_string(),
            Some(missing) => {
                let mut beginning = Beginning { text: String::new(), missing };
                write!(beginning, "{}", self.0).ok();
                beginning.text
            }
        })
    }

    /// What draws it, as the answer to this job.
    fn figure(&self, system: &System, job: &str) -> Answer {
        let figure = match job {
            "implicitize" => Figure::Equation,
            "eliminate" => Figure::Eliminant,
            _ => Figure::NewtonPolytope,
        };
        Answer::of_figure(figure(self.0.clone()), &system.0)
    }
}
