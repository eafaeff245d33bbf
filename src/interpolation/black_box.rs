//! Polynomials that are known only by their values.

use crate::exact::field::Field;
use crate::exact::program::Recording;

/// Several polynomials in the same variables, its *parts*, such as the coefficients of the powers of one more.
pub(crate) struct BlackBox {
    /// A bound on the degree in each variable. It decides only how monomials are encoded.
    pub degrees: Vec<u32>,
    /// Gives the parts.
    pub values: Recording,
    /// If there is one, `values` is right only up to a constant. It gives the parts up to a factor that varies from point
    /// to point, and costs less.
    pub ratios: Option<Recording>,
}

impl BlackBox {
    pub(super) fn parts(&self) -> usize {
        self.values.outputs.len()
    }

    /// A number that depends on the parts and on `seed`. All points follow from it, so a checkpoint serves no other job.
    pub(super) fn fingerprint(&self, seed: u64) -> u64 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let field = Field::random_prime(48, &mut rng);
        let point = Vec::from_iter(self.degrees.iter().map(|_| field.random(&mut rng)));
        let values = self.values.evaluate(field, &point).unwrap_or_default();
        let numbers = values.into_iter().chain(self.degrees.iter().map(|&degree| degree.into()));
        numbers.fold(0, |sum, number| field.mul_add(number, field.random(&mut rng), sum)) ^ (rng.u64(..) >> 1)
    }
}
