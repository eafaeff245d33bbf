//! The sum of terms over a denominator, and its builder.

use super::terms::Terms;
use crate::exact::field::Field;
use crate::exact::{Int, Vector};
use crate::polynomial::modular;

/// A sum of terms over a common denominator. None is zero, and the highest degree comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub names: Vec<String>,
    pub terms: Terms,
    pub denominator: Int,
}

/// Takes terms with distinct exponents one at a time, in any order. Those that are zero are dropped.
pub(crate) struct ExpansionBuilder {
    names: Vec<String>,
    terms: Terms,
}

impl ExpansionBuilder {
    pub fn new(names: Vec<String>) -> Self {
        Self { terms: Terms::new(names.len()), names }
    }

    pub fn push(&mut self, exponents: &[u32], numerator: Int) {
        self.terms.push(exponents, numerator);
    }

    pub fn finish(mut self, denominator: Int) -> Expansion {
        self.terms.sort();
        Expansion { names: self.names, terms: self.terms, denominator }
    }

    /// With the first term made positive.
    pub fn finish_up_to_sign(self, denominator: Int) -> Expansion {
        let mut expansion = self.finish(denominator);
        if expansion.terms.numerators().first().is_some_and(Int::is_negative) {
            expansion.negate();
        }
        expansion
    }

    fn of_terms(names: Vec<String>, terms: impl IntoIterator<Item = (Vector, Int)>) -> Self {
        let (mut builder, mut words) = (Self::new(names), Vec::new());
        for (exponents, numerator) in terms {
            words.clear();
            words.extend(exponents.iter().map_while(|exponent| u32::try_from(exponent.small()?).ok()));
            if words.len() == exponents.len() {
                builder.push(&words, numerator);
            } else {
                builder.terms.push_wide(exponents, numerator);
            }
        }
        builder
    }
}

/// Exponents below this take their powers from a table.
const TABULATED_POWERS: usize = 256;

impl Expansion {
    /// From distinct exponents. Drops the terms that are zero, and sorts the others.
    pub fn new(names: Vec<String>, terms: impl IntoIterator<Item = (Vector, Int)>, denominator: Int) -> Self {
        ExpansionBuilder::of_terms(names, terms).finish(denominator)
    }

    /// The same, with the first term made positive.
    pub fn up_to_sign(names: Vec<String>, terms: impl IntoIterator<Item = (Vector, Int)>, denominator: Int) -> Self {
        ExpansionBuilder::of_terms(names, terms).finish_up_to_sign(denominator)
    }

    /// By a number that divides every numerator.
    pub fn divide_exactly(&mut self, divisor: &Int) {
        self.terms.divide_exactly(divisor);
    }

    pub fn negate(&mut self) {
        self.terms.negate();
    }

    /// The value of the numerator, at a point without zeros.
    pub fn value(&self, field: Field, point: &[u64]) -> u64 {
        let table_length = TABULATED_POWERS.min(self.terms.len());
        let tables = Vec::from_iter(point.iter().map(|&x| Vec::from_iter(field.powers(x).take(table_length))));
        let power = |name: usize, exponent: Int| {
            let tabulated = exponent.small().and_then(|small| tables[name].get(usize::try_from(small).ok()?));
            tabulated.copied().unwrap_or_else(|| modular::monomial(field, &[exponent], &point[name..]))
        };
        // Entry k is the product of the term's first k powers. Neighbouring terms share most of them.
        let mut products = vec![1; self.names.len() + 1];
        let mut sum = 0;
        for (term, numerator) in self.terms.numerators().iter().enumerate() {
            let row = self.terms.row(term);
            for name in self.terms.shared_prefix(term)..self.names.len() {
                products[name + 1] = field.mul(products[name], power(name, row.get(name)));
            }
            sum = field.mul_add(field.residue(numerator), products[self.names.len()], sum);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn terms_of_any_width_come_back_by_descending_degree_and_keep_their_value() {
        let mut rng = fastrand::Rng::with_seed(1);
        let field = Field::fresh(&mut rng);
        let ranges = [0..3, 0..256, 0..257, 0..70_000, 0..1 << 32, 0..1 << 40, -2..3];
        for (range, width) in ranges.iter().flat_map(|range| [0, 1, 3, 50].map(|width| (range.clone(), width))) {
            let mut exponent = || Int::from(if rng.bool() { 0 } else { rng.i64(range.clone()) });
            let mut graded = BTreeMap::new();
            for numerator in -3..200 {
                let exponents = Vector::from_iter((0..width).map(|_| exponent()));
                graded.insert((exponents.iter().sum::<Int>(), exponents), Int::from(numerator));
            }
            let mut expected = Vec::from_iter(graded.into_iter().rev().map(|((_, exponents), c)| (exponents, c)));
            let mut shuffled = expected.clone();
            rng.shuffle(&mut shuffled);
            expected.retain(|(_, numerator)| !numerator.is_zero());

            let names = Vec::from_iter((0..width).map(|name| format!("x{name}")));
            let expansion = Expansion::new(names.clone(), shuffled, Int::ONE);
            let found = Vec::from_iter(expansion.terms.unpacked().map(|term| (term.exponents, term.numerator)));
            assert_eq!(found, expected);

            let point = Vec::from_iter((0..width).map(|_| field.random(&mut rng)));
            let value = expected.iter().fold(0, |sum, (exponents, numerator)| {
                field.mul_add(field.residue(numerator), modular::monomial(field, exponents, &point), sum)
            });
            assert_eq!(expansion.value(field, &point), value);
            assert_eq!(Expansion::new(names, expected, Int::ONE), expansion);
        }
    }
}
