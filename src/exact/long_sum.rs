//! A sum of products of integers, without an allocation for each term.

use num_bigint::{BigInt, Sign};

/// Factors with more digits of 64 bits are left to `BigInt`.
const DIGITS: usize = 6;
const PLACES: usize = 2 * DIGITS + 1;

#[derive(Clone, Copy)]
pub(super) enum Factor<'a> {
    Word(i64),
    Long(&'a BigInt),
}

impl Factor<'_> {
    fn is_negative(self) -> bool {
        match self {
            Self::Word(word) => word < 0,
            Self::Long(long) => long.sign() == Sign::Minus,
        }
    }
}

#[derive(Default)]
pub(super) struct LongSum {
    /// The sum at each place, before any carry.
    places: [i128; PLACES],
    used: usize,
    rest: BigInt,
}

#[inline]
fn digits<'a>(number: Factor, room: &'a mut [u64; DIGITS]) -> Option<&'a [u64]> {
    match number {
        Factor::Word(word) => {
            room[0] = word.unsigned_abs();
            Some(&room[..1])
        }
        Factor::Long(big) => {
            let room = room.get_mut(..big.iter_u64_digits().len())?;
            room.iter_mut().zip(big.iter_u64_digits()).for_each(|(own, digit)| *own = digit);
            Some(room)
        }
    }
}

impl LongSum {
    /// Adds or subtracts a product.
    #[inline]
    pub fn add_term(&mut self, subtracts: bool, a: Factor, b: Factor) {
        if matches!(a, Factor::Word(0)) || matches!(b, Factor::Word(0)) {
            return;
        }
        let (mut first, mut second) = ([0; DIGITS], [0; DIGITS]);
        let Some((x, y)) = digits(a, &mut first).zip(digits(b, &mut second)) else {
            return self.add_long(subtracts, a, b);
        };
        let is_negative = subtracts ^ a.is_negative() ^ b.is_negative();
        self.used = self.used.max(x.len() + y.len());
        for (start, &factor) in y.iter().enumerate() {
            let signed = |digit: u128| if is_negative { -i128::from(digit as u64) } else { i128::from(digit as u64) };
            let mut carry = 0;
            for (place, &digit) in self.places[start..].iter_mut().zip(x) {
                carry += u128::from(digit) * u128::from(factor);
                *place += signed(carry);
                carry >>= 64;
            }
            self.places[start + x.len()] += signed(carry);
        }
    }

    #[inline(never)]
    fn add_long(&mut self, subtracts: bool, a: Factor, b: Factor) {
        let product = match (a, b) {
            (Factor::Word(word), Factor::Long(long)) | (Factor::Long(long), Factor::Word(word)) => long * word,
            (Factor::Long(a), Factor::Long(b)) => a * b,
            (Factor::Word(a), Factor::Word(b)) => BigInt::from(a) * b,
        };
        self.rest = std::mem::take(&mut self.rest) + if subtracts { -product } else { product };
    }

    /// As a word, or else as a long integer, which may still fit one.
    pub fn total(&mut self) -> Result<i64, BigInt> {
        let places = &self.places[..=self.used];
        let is_negative = places.iter().fold(0, |carry, place| (carry + place) >> 64) < 0;
        let (mut halves, mut carry, mut length) = ([[0u32; 2]; PLACES], 0, 0);
        for (position, (pair, &place)) in halves.iter_mut().zip(places).enumerate() {
            carry += if is_negative { -place } else { place };
            (*pair, length) = ([carry as u32, (carry >> 32) as u32], if carry == 0 { length } else { position + 1 });
            carry >>= 64;
        }
        if length <= 1 && self.rest.sign() == Sign::NoSign {
            let size = i128::from(halves[0][1]) << 32 | i128::from(halves[0][0]);
            let sum = if is_negative { -size } else { size };
            return i64::try_from(sum).map_err(|_| sum.into());
        }
        let short =
            BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, halves[..length].as_flattened());
        Err(if self.rest.sign() == Sign::NoSign { short } else { std::mem::take(&mut self.rest) + short })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_total_is_that_of_big_integers() {
        let mut rng = fastrand::Rng::with_seed(8);
        for length in (0..12).cycle().take(2000) {
            let (mut sum, mut truth) = (LongSum::default(), BigInt::ZERO);
            for _ in 0..length {
                let [a, b]: [BigInt; 2] = [(); 2].map(|()| {
                    (BigInt::from(rng.i8(-1..2)) << [0, 63, 64, 128, 384, 900][rng.usize(..6)]) + rng.i8(-1..2)
                });
                truth += &a * &b;
                sum.add_term(false, i64::try_from(&a).map_or(Factor::Long(&a), Factor::Word), Factor::Long(&b));
            }
            assert_eq!(sum.total().map_or_else(|long| long, BigInt::from), truth);
        }
    }
}
