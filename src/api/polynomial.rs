//! Polynomials, as results and as parts of an input.

use super::numbers::{narrowed, widened};
use crate::error::Error;
use crate::exact::{Int, Vector};
use crate::format::numbers::Lazy;
use crate::format::spelling;
use crate::polynomial::Expansion;
use crate::polynomial::expansion::{Row, Terms};
use indexmap::IndexMap;
use num_bigint::BigInt;
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::fmt;

/// A polynomial with rational coefficients. It displays as text that computer algebra systems read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(pub(super) Expansion);

impl Polynomial {
    /// The sum of terms, each as its exponents and its coefficient. Exponents may be negative.
    ///
    /// ```
    /// # use resultope::*;
    /// let circle = Polynomial::from_terms(["x", "y"], [([2, 0], 1), ([0, 2], 1), ([0, 0], -1)])?;
    /// assert_eq!(circle.to_string(), "x^2 + y^2 - 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_terms<E: IntoIterator<Item: Into<BigInt>>, C: Into<BigInt>>(
        variables: impl IntoIterator<Item: ToString>,
        terms: impl IntoIterator<Item = (E, C)>,
    ) -> Result<Self, Error> {
        let names: Vec<String> = variables.into_iter().map(|name| name.to_string()).collect();
        if let Some(twice) = (0..names.len()).find(|&i| names[i].is_empty() || names[..i].contains(&names[i])) {
            return Err(Error::input(format!("the variable `{}` is empty, or is named twice", names[twice])));
        }
        let mut sums: IndexMap<Vector, Int> = IndexMap::new();
        for (position, (exponents, coefficient)) in terms.into_iter().enumerate() {
            let exponents = narrowed(exponents);
            if exponents.len() != names.len() {
                let (found, wanted) = (exponents.len(), names.len());
                return Err(Error::input(format!("term {position} has {found} exponents instead of {wanted}")));
            }
            *sums.entry(exponents).or_default() += Int::from(coefficient.into());
        }
        Ok(Self(Expansion::new(names, sums, Int::ONE)))
    }

    /// The same polynomial over an integer that is not zero.
    ///
    /// ```
    /// # use resultope::*;
    /// assert_eq!(Polynomial::from_terms(["x"], [([1], 3)])?.divided_by(-6)?.to_string(), "-1/2*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn divided_by(mut self, divisor: impl Into<BigInt>) -> Result<Self, Error> {
        let divisor = Int::from(divisor.into());
        if divisor.is_zero() {
            return Err(Error::input("this divides by zero"));
        } else if divisor.is_negative() {
            self.0.negate();
        }
        self.0.denominator = &self.0.denominator * divisor.abs();
        Ok(self)
    }

    /// The names that the exponents refer to.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(curve.implicit_equation(&options)?.variables(), ["x", "y"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn variables(&self) -> &[String] {
        &self.0.names
    }

    /// The exponents and the numerator of each term, with the highest degree first. Zero has no terms.
    ///
    /// A term is unpacked when it is asked for, and `len` and `nth` take constant time.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// let first = curve.implicit_equation(&options)?.terms().next();
    /// assert_eq!(first, Some((vec![3.into(), 0.into()], 1.into())));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Vec<BigInt>, BigInt)> {
        UnpackedTerms { terms: &self.0.terms, positions: 0..self.0.terms.len() }
    }

    /// The exponents of all [terms](Self::terms), row after row, to fill an array. One outside `i64` is `None`.
    ///
    /// ```
    /// # use resultope::*;
    /// let cusp = Polynomial::from_terms(["x", "y"], [([3, 0], 1), ([0, 2], -1)])?;
    /// assert_eq!(cusp.exponents().collect::<Option<Vec<i64>>>(), Some(vec![3, 0, 0, 2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn exponents(&self) -> impl Iterator<Item = Option<i64>> {
        let Expansion { names, terms, .. } = &self.0;
        let rows = (0..terms.len()).map(|term| terms.row(term));
        rows.flat_map(|row| (0..names.len()).map(move |name| row.get(name).small()))
    }

    /// The numerators of all [terms](Self::terms), without their exponents.
    ///
    /// ```
    /// # use resultope::*;
    /// let cusp = Polynomial::from_terms(["x", "y"], [([3, 0], 1), ([0, 2], -1)])?;
    /// assert_eq!(Vec::from_iter(cusp.numerators()), [1.into(), (-1).into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn numerators(&self) -> impl ExactSizeIterator<Item = BigInt> {
        self.0.terms.numerators().iter().map(BigInt::from)
    }

    /// The positive number that divides every term. It is 1 for an implicit equation.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(curve.implicit_equation(&options)?.denominator(), 1.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn denominator(&self) -> BigInt {
        (&self.0.denominator).into()
    }
}

struct UnpackedTerms<'a> {
    terms: &'a Terms,
    positions: std::ops::Range<usize>,
}

impl Iterator for UnpackedTerms<'_> {
    type Item = (Vec<BigInt>, BigInt);

    fn next(&mut self) -> Option<Self::Item> {
        let term = self.terms.get(self.positions.next()?);
        Some((widened(&term.exponents), (&term.numerator).into()))
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.positions.start = self.positions.start.saturating_add(skipped);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl ExactSizeIterator for UnpackedTerms<'_> {}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        spelling::write_expansion(out, &self.0)
    }
}

#[derive(serde::Serialize)]
struct SpelledTerm<'a> {
    exponents: Row<'a>,
    coefficient: String,
}

impl Polynomial {
    pub(super) fn spelled_terms(&self) -> impl Serialize {
        let Expansion { terms, denominator, .. } = &self.0;
        let spelled = move |term: usize| SpelledTerm {
            exponents: terms.row(term),
            coefficient: spelling::quotient(&terms.numerators()[term], denominator),
        };
        Lazy(move || spelling::in_pieces(terms.len(), move |run| Vec::from_iter(run.map(spelled))).flatten())
    }
}

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut map = out.serialize_map(Some(2))?;
        map.serialize_entry("variables", &self.0.names)?;
        map.serialize_entry("terms", &self.spelled_terms())?;
        map.end()
    }
}
