//! The greatest common divisor of long integers, by Lehmer's method (Knuth, section 4.5.2, algorithm L).
//!
//! The leading bits of two numbers give some thirty bits' worth of Euclid's steps, which one pass then applies. The binary
//! algorithm of `num-bigint` takes a pass for each bit.

use num_bigint::BigUint;
use smallvec::SmallVec;

/// From the lowest. The last is not zero.
type Digits = SmallVec<[u64; 16]>;

/// So many leading bits leave room for the cofactors in a signed word.
const LEADING_BITS: usize = 62;

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut high, mut low) = (digits(a.max(b)), digits(a.min(b)));
    while high.len() > 2 && !low.is_empty() {
        match cofactors(&high, &low) {
            Some(matrix) => combine(&mut high, &mut low, matrix),
            None => {
                let remainder = digits(&(number(&high) % number(&low)));
                high = std::mem::replace(&mut low, remainder);
            }
        }
    }
    if low.is_empty() { number(&high) } else { double_word_gcd(bits_from(&high, 0), bits_from(&low, 0)).into() }
}

pub(super) fn double_word_gcd(a: u128, b: u128) -> u128 {
    let (mut high, mut low) = (a.max(b), a.min(b));
    while high >> 64 != 0 && low != 0 {
        (high, low) = (low, high % low);
    }
    if low == 0 { high } else { word_gcd(high as u64, low as u64).into() }
}

/// One division, and then the binary algorithm in a form without branches.
#[inline]
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    let (mut low, high) = (a.min(b), a.max(b));
    let Some(mut rest) = high.checked_rem(low) else { return high };
    if rest == 0 {
        return low;
    }
    let twos = (low | rest).trailing_zeros();
    (low, rest) = (low >> low.trailing_zeros(), rest >> rest.trailing_zeros());
    while low != rest {
        let difference = low.abs_diff(rest);
        (low, rest) = (low.min(rest), difference >> difference.trailing_zeros());
    }
    low << twos
}

fn digits(number: &BigUint) -> Digits {
    number.iter_u64_digits().collect()
}

fn number(digits: &[u64]) -> BigUint {
    let halves: SmallVec<[u32; 32]> = digits.iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]).collect();
    BigUint::from_slice(&halves)
}

/// The two digits in which this bit and the next 64 lie, shifted down to that bit.
fn bits_from(digits: &[u64], bit: usize) -> u128 {
    let digit = |position: usize| u128::from(digits.get(position).copied().unwrap_or(0));
    (digit(bit / 64) | digit(bit / 64 + 1) << 64) >> (bit % 64)
}

/// The matrix of those of Euclid's steps that the leading bits determine, if there are any.
fn cofactors(high: &[u64], low: &[u64]) -> Option<[i64; 4]> {
    let shift = 64 * high.len() - high[high.len() - 1].leading_zeros() as usize - LEADING_BITS;
    let (mut x, mut y) = (bits_from(high, shift) as i64, bits_from(low, shift) as i64);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

/// Applies the matrix. Each of its rows has entries of opposite signs, so no sum overflows.
fn combine(high: &mut Digits, low: &mut Digits, matrix: [i64; 4]) {
    let [a, b, c, d] = matrix.map(i128::from);
    low.resize(high.len(), 0);
    let (mut first, mut second) = (0, 0);
    for (x, y) in high.iter_mut().zip(low.iter_mut()) {
        first += a * i128::from(*x) + b * i128::from(*y);
        second += c * i128::from(*x) + d * i128::from(*y);
        (*x, *y) = (first as u64, second as u64);
        first >>= 64;
        second >>= 64;
    }
    for digits in [high, low] {
        while digits.last() == Some(&0) {
            digits.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer;

    #[test]
    fn it_agrees_with_the_binary_algorithm() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut random = || {
            let digits =
                Vec::from_iter((0..rng.usize(0..6)).map(|_| [0, 1, u64::MAX, rng.u64(..)][rng.usize(..8).min(3)]));
            number(&digits) >> rng.usize(0..64)
        };
        for _ in 0..3000 {
            let common = random() + 1u8;
            let (a, b) = (random() * &common, random() * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }
}
