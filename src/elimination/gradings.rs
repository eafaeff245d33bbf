//! The exponents of an eliminant that follow from its others.
//!
//! A weight for which all equations are homogeneous makes the eliminant so too. For each such weight one name can be set
//! to 1, and no two terms merge.

use super::problem::Problem;
use crate::exact::tableau::Tableau;
use crate::exact::vector::{self, Vector};

/// A kept name whose exponent is Σ weight · exponent of another, over `divisor`, plus a constant.
pub(super) struct Dependent {
    pub name: usize,
    weights: Vec<(usize, i64)>,
    pub divisor: i64,
}

impl Dependent {
    /// The sum, from the exponents of the kept names.
    #[inline]
    pub fn sum(&self, exponents: &[u32]) -> i64 {
        self.weights.iter().map(|&(name, weight)| weight * i64::from(exponents[name])).sum()
    }
}

/// With larger weights a sum could overflow, and the name stays free.
const MOST_WEIGHT_BITS: u64 = 16;

/// `order` has all kept names. Each depends only on earlier ones, and the first never does.
pub(super) fn dependent_names(problem: &Problem, order: &[usize]) -> Vec<Dependent> {
    let columns = Vec::from_iter((0..problem.eliminated).chain(order.iter().map(|name| problem.eliminated + name)));
    let mut differences = Vec::new();
    for polynomial in problem.polynomials() {
        let points: Vec<Vector> =
            polynomial.terms().map(|(monomial, _)| monomial.exponents(columns.iter().copied())).collect();
        differences.extend(vector::differences(&points));
    }
    let tableau = Tableau::from_rows(&differences, columns.len()).reduced();
    let pivots = Vec::from_iter(tableau.basis().filter(|&(_, column)| column >= problem.eliminated));
    let small = |number: &crate::exact::Int| number.small().filter(|_| number.bits() <= MOST_WEIGHT_BITS);
    let dependent = |column: usize| {
        let mut numbers = vec![tableau.scale().clone()];
        numbers.extend(pivots.iter().map(|&(row, _)| tableau.at(row, column).clone()));
        let numbers = vector::primitive(if numbers[0].is_negative() { vector::negated(&numbers) } else { numbers });
        let weight = |(&(_, pivot), number)| Some((order[pivot - problem.eliminated], small(number)?));
        let weights = pivots.iter().zip(&numbers[1..]).map(weight).collect::<Option<_>>()?;
        Some(Dependent { name: order[column - problem.eliminated], weights, divisor: small(&numbers[0])? })
    };
    let is_pivot = |column: usize| pivots.iter().any(|&(_, pivot)| pivot == column);
    (problem.eliminated + 1..columns.len()).filter(|&column| !is_pivot(column)).filter_map(dependent).collect()
}
