//! Horner's rule in fixed point, with a bound on its error. This is where isolating roots spends its time.
//!
//! Numbers are lists of signed digits of 52 bits. So the products of a column add up in one wide word, with no carry, no
//! sign to look at and no allocation. Each step keeps just the digits that can reach the result.

use super::float::Float;
use crate::exact::Int;
use crate::resultant::solve::extended::{log_size, log_sum};
use num_bigint::{BigInt, BigUint, Sign};
use num_complex::Complex;

const DIGIT_BITS: i64 = 52;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;

/// So many columns below the last digit are summed for their carry. All lower ones add less than a unit.
const GUARD_COLUMNS: i64 = 2;

/// Lowest first, each with the sign of the number.
fn digits_of(number: &BigInt) -> Vec<i64> {
    let sign = if number.sign() == Sign::Minus { -1 } else { 1 };
    let (mut digits, mut buffer, mut filled) = (Vec::new(), 0u128, 0);
    for word in number.iter_u64_digits() {
        buffer |= u128::from(word) << filled;
        filled += 64;
        while filled >= DIGIT_BITS {
            digits.push(sign * (buffer as i64 & DIGIT_MASK));
            buffer >>= DIGIT_BITS;
            filled -= DIGIT_BITS;
        }
    }
    digits.push(sign * buffer as i64);
    while digits.last() == Some(&0) {
        digits.pop();
    }
    digits
}

/// From digits of which only the last may be negative.
fn number_of(digits: impl DoubleEndedIterator<Item = i64> + ExactSizeIterator) -> BigInt {
    let mut digits = digits;
    let top = BigInt::from(digits.next_back().unwrap_or(0)) << (digits.len() as i64 * DIGIT_BITS);
    let (mut halves, mut buffer, mut filled) = (Vec::new(), 0u128, 0);
    for digit in digits {
        buffer |= (digit as u128) << filled;
        filled += DIGIT_BITS;
        while filled >= 32 {
            halves.push(buffer as u32);
            buffer >>= 32;
            filled -= 32;
        }
    }
    halves.push(buffer as u32);
    top + BigInt::from(BigUint::new(halves))
}

/// A complex number whose lowest digit counts 2^(52 · place).
#[derive(Default)]
struct Fixed {
    digits: Vec<[i64; 2]>,
    place: i64,
}

impl Fixed {
    fn of(z: &Float) -> Self {
        let shift = z.exponent.rem_euclid(DIGIT_BITS);
        let (re, im) = (digits_of(&(&z.digits.re << shift)), digits_of(&(&z.digits.im << shift)));
        let pair = |k: usize| [re.get(k).copied().unwrap_or(0), im.get(k).copied().unwrap_or(0)];
        Self { digits: (0..re.len().max(im.len())).map(pair).collect(), place: z.exponent.div_euclid(DIGIT_BITS) }
    }

    fn to_float(&self) -> Float {
        let part = |part: usize| number_of(self.digits.iter().map(|digit| digit[part]));
        Float { digits: Complex::new(part(0), part(1)), exponent: self.place * DIGIT_BITS }
    }

    /// Sets the digits at these places to those of `factor · z + coefficient`. Each part errs by less than three units.
    ///
    /// The sum must fit. `z` has its highest digit first, and is real if `IS_REAL`, as the factor then is.
    fn set_to_step<const IS_REAL: bool>(&mut self, places: [i64; 2], factor: &Self, z: &Self, coefficient: &[i64]) {
        let [lowest, highest] = places;
        let (factor_length, z_length) = (factor.digits.len() as i64, z.digits.len() as i64);
        let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
        self.digits.clear();
        self.place = lowest;
        let (mut re, mut im) = (0i128, 0i128);
        for place in lowest - GUARD_COLUMNS..=highest {
            let column = place - factor.place - z.place;
            let (first, end) = ((column - z_length + 1).max(0), (column + 1).min(factor_length));
            if first < end {
                let own = &factor.digits[first as usize..end as usize];
                for (&[a, b], &[x, y]) in own.iter().zip(&z.digits[(z_length - 1 - column + first) as usize..]) {
                    re += product(a, x);
                    if !IS_REAL {
                        re -= product(b, y);
                        im += product(a, y) + product(b, x);
                    }
                }
            }
            re +=
                i128::from(usize::try_from(place).ok().and_then(|place| coefficient.get(place)).copied().unwrap_or(0));
            if place >= lowest {
                self.digits.push([re as i64 & DIGIT_MASK, im as i64 & DIGIT_MASK]);
            }
            re >>= DIGIT_BITS;
            im >>= DIGIT_BITS;
        }
        // The sum is right modulo the next place, and it fits, so the highest bit is its sign.
        if let Some(top) = self.digits.last_mut() {
            *top = top.map(|digit| digit << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS));
        }
    }
}

/// A polynomial in one variable that is not zero, the constant first.
pub(super) struct Horner {
    coefficients: Vec<Vec<i64>>,
    sizes: Vec<f64>,
}

impl Horner {
    pub fn new(coefficients: &[Int]) -> Self {
        Self {
            coefficients: coefficients.iter().map(|coefficient| digits_of(&coefficient.big())).collect(),
            sizes: coefficients.iter().map(log_size).collect(),
        }
    }

    pub fn sizes(&self) -> &[f64] {
        &self.sizes
    }

    /// The size of the largest term, at a point of this size. Rounding errors are measured against it.
    pub fn largest_term(&self, size: f64) -> f64 {
        let terms = self.sizes.iter().enumerate().skip(1).map(|(power, own)| own + power as f64 * size);
        terms.fold(self.sizes[0], f64::max)
    }

    /// How far any value within `radius` of `z` can be from that at `z`.
    pub fn variation(&self, z: &Float, radius: f64) -> f64 {
        let (reach, length) = (log_sum(z.size(), radius), self.sizes.len() as f64);
        self.largest_term(reach) - reach + 2.0 * length.log2() + radius
    }

    /// The value at `z`, with an error of at most 2^`error`.
    pub fn at(&self, z: &Float, error: f64) -> Float {
        let mut point = Fixed::of(z);
        point.digits.reverse();
        let is_real = point.digits.iter().all(|digit| digit[1] == 0);
        // At zero only the constant counts, and any size will do.
        let (size, length) = if z.is_zero() { (0.0, 1) } else { (z.size(), self.sizes.len()) };
        // Each step errs by less than 5 units, and one more bit covers the rounding of these logarithms.
        let spare_bits = (length as f64).log2() + 1.0;
        let unit = error - spare_bits - 5f64.log2();
        let place = |size: f64| (size / DIGIT_BITS as f64).floor() as i64;

        let (mut sum, mut next) = (Fixed::default(), Fixed::default());
        // The largest term so far. The errors so far are no larger than a term of size `error` would be.
        let mut largest = error;
        for power in (0..length).rev() {
            let weight = power as f64 * size;
            largest = largest.max(self.sizes[power] + weight);
            let places = [place(unit - weight), place(largest - weight + spare_bits + 2.0)];
            if is_real {
                next.set_to_step::<true>(places, &sum, &point, &self.coefficients[power]);
            } else {
                next.set_to_step::<false>(places, &sum, &point, &self.coefficients[power]);
            }
            std::mem::swap(&mut sum, &mut next);
        }
        sum.to_float()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_lie_within_the_error_of_the_exact_ones() {
        const EXACTLY: i64 = 1 << 40;
        let mut rng = fastrand::Rng::with_seed(5);
        let number = |rng: &mut fastrand::Rng| BigInt::from(rng.i64(-9..10)).pow(rng.u32(1..150));
        for round in 0..400 {
            let mut coefficients = Vec::from_iter((0..rng.usize(..12)).map(|_| Int::from(number(&mut rng))));
            coefficients.push(Int::ONE);
            let im = if round % 2 == 0 { BigInt::ZERO } else { number(&mut rng) };
            let z = Float { digits: Complex::new(number(&mut rng), im), exponent: rng.i64(-500..100) };
            let step = |sum: Float, c: &Int| sum.times(&z, EXACTLY).plus(&c.into(), EXACTLY);
            let exact = coefficients.iter().rfold(Float::default(), step);
            let horner = Horner::new(&coefficients);
            let error = horner.largest_term(z.size()).max(-1e4) - f64::from(rng.i32(-10..700));
            assert!(horner.at(&z, error).minus(&exact, EXACTLY).size() <= error, "round {round}");
        }
    }
}
