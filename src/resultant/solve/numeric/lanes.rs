//! Complex numbers side by side, so that one vector instruction moves several paths.
//!
//! All of this is inlined into `vectorized`, which is how it gets compiled for the wider instruction set.

use num_complex::Complex64;
use std::f64::consts::{LN_2, LOG2_E, TAU};
use std::ops::{Add, Mul, Sub};

pub(super) const LANES: usize = 8;

pub(super) type Reals = [f64; LANES];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Lanes {
    pub re: Reals,
    pub im: Reals,
}

/// A loop, because `from_fn` is not always inlined into the code of a wider instruction set.
macro_rules! each {
    (|$lane:ident| $re:expr, $im:expr) => {{
        let mut result = Lanes { re: [0.0; LANES], im: [0.0; LANES] };
        for $lane in 0..LANES {
            result.re[$lane] = $re;
            result.im[$lane] = $im;
        }
        result
    }};
}

impl Lanes {
    #[inline(always)]
    pub fn all(z: Complex64) -> Self {
        Self { re: [z.re; LANES], im: [z.im; LANES] }
    }

    pub fn get(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re[lane], self.im[lane])
    }

    pub fn set(&mut self, lane: usize, z: Complex64) {
        (self.re[lane], self.im[lane]) = (z.re, z.im);
    }

    #[inline(always)]
    pub fn scaled(self, factors: Reals) -> Self {
        each!(|k| self.re[k] * factors[k], self.im[k] * factors[k])
    }

    #[inline(always)]
    pub fn squared_size(self, lane: usize) -> f64 {
        self.re[lane] * self.re[lane] + self.im[lane] * self.im[lane]
    }

    #[inline(always)]
    pub fn squared_sizes(self) -> Reals {
        each!(|k| self.squared_size(k), 0.0).re
    }

    /// To about 14 digits, for a real part between −700 and 700. The library's functions would take a lane at a time.
    #[inline(always)]
    pub fn exp(self) -> Self {
        // Adding this rounds to a whole number, and leaves it in the last bits.
        const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
        let rounded = each!(|k| self.re[k] * LOG2_E + ROUNDER, self.im[k] * (1.0 / TAU) + ROUNDER);
        let rest = each!(
            |k| self.re[k] - (rounded.re[k] - ROUNDER) * LN_2,
            0.25 * (self.im[k] - (rounded.im[k] - ROUNDER) * TAU)
        );
        let angle_squared = each!(|k| -rest.im[k] * rest.im[k], 0.0).re;
        let (cosine, sine) = (taylor::<0, 2, 8>(angle_squared), taylor::<1, 2, 7>(angle_squared));
        let quarter_turn = each!(|k| cosine[k], sine[k] * rest.im[k]);
        let growth = taylor::<0, 1, 12>(rest.re);
        let size = each!(|k| growth[k] * f64::from_bits(rounded.re[k].to_bits().wrapping_add(1023) << 52), 0.0).re;
        quarter_turn.squared().squared().scaled(size)
    }

    #[inline(always)]
    fn squared(self) -> Self {
        each!(|k| self.re[k] * self.re[k] - self.im[k] * self.im[k], 2.0 * self.re[k] * self.im[k])
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        let shrink = each!(|k| 1.0 / self.squared_size(k), 0.0).re;
        each!(|k| self.re[k] * shrink[k], -self.im[k] * shrink[k])
    }

    /// `self` where the choice is positive, and `other` elsewhere.
    #[inline(always)]
    fn or(self, other: Self, choice: &Reals) -> Self {
        each!(
            |k| if choice[k] > 0.0 { self.re[k] } else { other.re[k] },
            if choice[k] > 0.0 { self.im[k] } else { other.im[k] }
        )
    }
}

const INVERSE_FACTORIALS: [f64; 16] = {
    let mut inverses = [1.0; 16];
    let mut k = 1;
    while k < inverses.len() {
        inverses[k] = inverses[k - 1] / k as f64;
        k += 1;
    }
    inverses
};

/// The sum of xʲ / (FIRST + j · STRIDE)! over the first TERMS values of j.
#[inline(always)]
fn taylor<const FIRST: usize, const STRIDE: usize, const TERMS: usize>(x: Reals) -> Reals {
    let mut sum = [INVERSE_FACTORIALS[FIRST + (TERMS - 1) * STRIDE]; LANES];
    for j in (0..TERMS - 1).rev() {
        for lane in 0..LANES {
            sum[lane] = sum[lane].mul_add(x[lane], INVERSE_FACTORIALS[FIRST + j * STRIDE]);
        }
    }
    sum
}

impl Add for Lanes {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        each!(|k| self.re[k] + other.re[k], self.im[k] + other.im[k])
    }
}

impl Sub for Lanes {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        each!(|k| self.re[k] - other.re[k], self.im[k] - other.im[k])
    }
}

impl Mul for Lanes {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        each!(
            |k| self.re[k] * other.re[k] - self.im[k] * other.im[k],
            self.re[k] * other.im[k] + self.im[k] * other.re[k]
        )
    }
}

/// Solves n equations, each a row of n coefficients and a right side, with pivots of each lane's own.
#[inline(always)]
pub(super) fn solve(rows: &mut [Lanes], solution: &mut [Lanes]) {
    let (size, width) = (solution.len(), solution.len() + 1);
    for column in 0..size {
        let (pivot, below) = rows[column * width..].split_at_mut(width);
        for row in below.chunks_exact_mut(width) {
            // A pivot within a factor of four of the best will do, and saves most exchanges.
            let gain = each!(|k| row[column].squared_size(k) - 16.0 * pivot[column].squared_size(k), 0.0).re;
            if gain.iter().any(|&gain| gain > 0.0) {
                for (x, y) in pivot[column..].iter_mut().zip(&mut row[column..]) {
                    (*x, *y) = (y.or(*x, &gain), x.or(*y, &gain));
                }
            }
        }
        let inverse = pivot[column].inverse();
        for x in &mut pivot[column + 1..] {
            *x = *x * inverse;
        }
        for row in below.chunks_exact_mut(width) {
            let factor = row[column];
            for (x, &y) in row[column + 1..].iter_mut().zip(&pivot[column + 1..]) {
                *x = *x - factor * y;
            }
        }
    }
    for (column, row) in rows.chunks_exact(width).enumerate().rev() {
        let mut rest = row[size];
        for later in column + 1..size {
            rest = rest - row[later] * solution[later];
        }
        solution[column] = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponential_agrees_with_the_librarys() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..1000 {
            let z = Complex64::new(20.0 * rng.f64() - 19.0, 40.0 * rng.f64() - 20.0);
            assert!((Lanes::all(z).exp().get(LANES - 1) / z.exp() - 1.0).norm() < 3e-13, "{z}");
        }
    }
}
