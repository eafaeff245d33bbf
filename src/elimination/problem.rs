//! A system to eliminate from.

use crate::polynomial::Polynomial;

/// Equations and inequations. Their names number the eliminated ones first, and no exponent is negative.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// How many names go.
    pub eliminated: usize,
    /// The names that stay, in the order in which the equations first use them.
    pub kept: Vec<String>,
    /// Each of these vanishes at a solution.
    pub equations: Vec<Polynomial>,
    /// None of these does.
    pub nonzero: Vec<Polynomial>,
}

impl Problem {
    pub(super) fn names(&self) -> usize {
        self.eliminated + self.kept.len()
    }

    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.equations.iter().chain(&self.nonzero)
    }
}
