//! A name that stands only in powers of xᵏ is replaced by xᵏ. That divides the number of solutions on a line by k.

use super::problem::Problem;
use crate::polynomial::Polynomial;
use num_integer::Integer;

/// The problem in the new names, and the k of each kept name.
pub(super) fn contracted(problem: &Problem) -> (Problem, Vec<u32>) {
    let mut strides = vec![0i64; problem.names()];
    for (monomial, _) in problem.polynomials().flat_map(Polynomial::terms) {
        for (name, exponent) in monomial.powers() {
            strides[name] = strides[name].gcd(&exponent);
        }
    }
    let contract = |polynomial: &Polynomial| -> Polynomial {
        let terms = polynomial.terms().map(|(monomial, number)| {
            (monomial.powers().map(|(name, exponent)| (name, exponent / strides[name])).collect(), number.clone())
        });
        terms.collect()
    };
    let contracted = Problem {
        equations: problem.equations.iter().map(contract).collect(),
        nonzero: problem.nonzero.iter().map(contract).collect(),
        ..problem.clone()
    };
    (contracted, strides[problem.eliminated..].iter().map(|&stride| stride.max(1) as u32).collect())
}

/// The exponent of a kept name, from that of its power. A factor xᵏ of the eliminant is just x, which is square-free.
pub(super) fn expanded(exponent: u32, stride: u32, is_a_factor: bool) -> u32 {
    let factor = u32::from(is_a_factor);
    exponent.saturating_sub(factor) * stride + factor
}
