//! Roots of a system, given by those of one polynomial in one variable.

use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::polynomial::univariate;
use crate::resultant::solve::system::{System, Terms};

/// Roots that have one multiplicity, and the same coordinates zero.
pub(in crate::resultant::solve) struct Class {
    pub multiplicity: usize,
    /// Square-free, and with a constant term.
    pub polynomial: Vector,
    /// At a root of the polynomial, each coordinate is its numerator over the denominator.
    pub numerators: Vec<Vector>,
    pub denominator: Vector,
}

fn dense(terms: &Terms) -> Vector {
    let degree = terms.iter().map(|(exponents, _)| exponents[0] as usize).max().unwrap_or(0);
    let mut dense = vector::zeros(degree + 1);
    for (exponents, coefficient) in terms {
        dense[exponents[0] as usize] = coefficient.clone();
    }
    dense
}

impl Class {
    /// For a system in one variable: the square-free factors of the greatest common divisor.
    pub fn of_one_variable(system: &System) -> Vec<Self> {
        let common = system.polynomials.iter().map(dense).reduce(|a, b| univariate::split_gcd(&a, &b).0);
        let common = common.unwrap_or_default();
        let zeros = common.iter().take_while(|coefficient| coefficient.is_zero()).count();
        let class = |polynomial, multiplicity, root: Vector| Self {
            multiplicity,
            polynomial,
            numerators: vec![root],
            denominator: vec![Int::ONE],
        };
        let mut classes = Vec::new();
        for (factor, multiplicity) in univariate::square_free_factors(&common[zeros..]) {
            classes.push(class(factor, multiplicity, vector::unit(2, 1)));
        }
        if zeros > 0 && system.divisors.is_empty() {
            classes.push(class(vec![Int::ONE; 2], zeros, Vec::new()));
        }
        classes
    }
}
