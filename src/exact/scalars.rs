//! The arithmetic that a trace is replayed in: numbers modulo a prime, or a recording of the operations on them.

use super::field::Field;

/// A field whose sums of products are reduced once, at their end.
pub(crate) trait Scalars {
    type Value: Copy;
    type Sum: Default;

    fn one(&self) -> Self::Value;
    fn is_zero(&self, value: Self::Value) -> bool;
    fn add_product(&self, sum: &mut Self::Sum, a: Self::Value, b: Self::Value);
    fn add_to(&self, sum: &mut Self::Sum, value: Self::Value);
    fn subtract_product(&self, sum: &mut Self::Sum, a: Self::Value, b: Self::Value);
    /// The value of the sum, which starts again at zero.
    fn take(&mut self, sum: &mut Self::Sum) -> Self::Value;
    fn clear(&self, sum: &mut Self::Sum);
    fn product(&mut self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// None for zero.
    fn reciprocal(&mut self, value: Self::Value) -> Option<Self::Value>;
}

/// With a prime of at most this many bits, a sum of 2²⁸ products fits 128 bits.
pub(crate) const MOST_PRIME_BITS: u32 = 50;

/// For a prime of at most `MOST_PRIME_BITS`.
impl Scalars for Field {
    type Value = u64;
    type Sum = u128;

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, value: u64) -> bool {
        value == 0
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: u64, b: u64) {
        *sum += u128::from(a) * u128::from(b);
    }

    #[inline]
    fn add_to(&self, sum: &mut u128, value: u64) {
        *sum += u128::from(value);
    }

    #[inline]
    fn subtract_product(&self, sum: &mut u128, a: u64, b: u64) {
        *sum += u128::from(self.prime() - a) * u128::from(b);
    }

    #[inline]
    fn take(&mut self, sum: &mut u128) -> u64 {
        self.reduce_wide(std::mem::take(sum))
    }

    #[inline]
    fn clear(&self, sum: &mut u128) {
        *sum = 0;
    }

    #[inline]
    fn product(&mut self, a: u64, b: u64) -> u64 {
        self.mul(a, b)
    }

    fn reciprocal(&mut self, value: u64) -> Option<u64> {
        (value != 0).then(|| self.inverse(value))
    }
}
