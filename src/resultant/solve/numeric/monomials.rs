//! A system and its Jacobian matrix, as linear forms in one table of monomials.

use crate::resultant::solve::system::Exponents;
use indexmap::IndexSet;
use std::ops::Mul;

/// One term of a form: a monomial of the table, times a coefficient of the system and a whole number.
#[derive(Clone, Copy)]
pub(super) struct Summand {
    pub monomial: usize,
    /// The position of the coefficient within its polynomial.
    pub term: usize,
    pub factor: f64,
}

pub(super) type Form = Vec<Summand>;

/// 1, the variables, and then products of two earlier entries.
pub(super) struct Table {
    variables: usize,
    monomials: IndexSet<Exponents, hashbrown::DefaultHashBuilder>,
    factors: Vec<[usize; 2]>,
}

impl Table {
    pub fn new(variables: usize) -> Self {
        let first = (0..=variables).map(|k| (1..=variables).map(|variable| u32::from(variable == k)).collect());
        Self { variables, monomials: first.collect(), factors: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    /// Enters the monomial if it is new: by one product where a neighbour is known, and by halving otherwise.
    pub fn place(&mut self, exponents: &Exponents) -> usize {
        if let Some(place) = self.monomials.get_index_of(exponents) {
            return place;
        }
        let lowered = |variable: usize, by: u32| {
            let mut lower = exponents.clone();
            lower[variable] -= by;
            lower
        };
        let present = Vec::from_iter((0..exponents.len()).filter(|&variable| exponents[variable] > 0));
        let near = present.iter().map(|&variable| lowered(variable, 1)).find(|lower| self.monomials.contains(lower));
        let first = exponents[present[0]];
        let part = near.unwrap_or_else(|| lowered(present[0], if present.len() > 1 { first } else { first / 2 }));
        let rest = exponents.iter().zip(&part).map(|(whole, part)| whole - part).collect();
        let factors = [self.place(&part), self.place(&rest)];
        self.factors.push(factors);
        self.monomials.insert_full(exponents.clone()).0
    }

    /// The derivative of a polynomial by each variable, and then the polynomial itself.
    pub fn forms<Coefficient>(&mut self, terms: &[(Exponents, Coefficient)]) -> Vec<Form> {
        let mut forms = vec![Form::new(); self.variables + 1];
        let mut ascending = Vec::from_iter(terms.iter().map(|(exponents, _)| exponents).zip(0..));
        ascending.sort_unstable();
        for (exponents, term) in ascending {
            for (variable, &exponent) in exponents.iter().enumerate().filter(|&(_, &exponent)| exponent > 0) {
                let mut lower = exponents.clone();
                lower[variable] -= 1;
                forms[variable].push(Summand { monomial: self.place(&lower), term, factor: exponent.into() });
            }
            forms[self.variables].push(Summand { monomial: self.place(exponents), term, factor: 1.0 });
        }
        forms
    }

    /// Fills `values`, whose first entries are 1 and the point.
    #[inline(always)]
    pub fn complete<T: Copy + Mul<Output = T>>(&self, values: &mut [T]) {
        for (place, &[a, b]) in (1 + self.variables..).zip(&self.factors) {
            values[place] = values[a] * values[b];
        }
    }

    pub fn values<T: Copy + Mul<Output = T>>(&self, one: T, point: impl Iterator<Item = T>) -> Vec<T> {
        let mut values = Vec::from_iter([one].into_iter().chain(point));
        values.resize(self.len(), one);
        self.complete(&mut values);
        values
    }
}
