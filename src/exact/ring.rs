//! The integers, for a routine that runs on plain words where it has shown that they cannot overflow, and else on `Int`.

use super::Int;
use super::int::wide_product;
use std::cmp::Ordering;

pub(crate) trait Ring: Clone + Default + Ord {
    const ZERO: Self;
    const ONE: Self;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `(a·b − c·d) / divisor`, where the divisor is positive and the division is exact.
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Self;
    /// Compares `a·b` with `c·d`.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
}

impl Ring for i64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Self {
        // A division takes as long as ten products, and the divisor is most often 1.
        if *divisor > 1 { (a * b - c * d) / divisor } else { a * b - c * d }
    }

    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        wide_product(*a, *b).cmp(&wide_product(*c, *d))
    }
}

impl Ring for Int {
    const ZERO: Self = Int::ZERO;
    const ONE: Self = Int::ONE;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Self {
        Int::cross(a, b, c, d, divisor)
    }

    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        Int::compare_products(a, b, c, d)
    }
}
