//! From residues back to integers: the Chinese remainder theorem, and rational reconstruction.

use super::Int;
use super::field::Field;
use super::vector::{self, Vector};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rayon::prelude::*;

/// A guess must be this many bits smaller than chance would make it. Callers verify it all the same.
const MARGIN: u64 = 20;

/// A vector modulo the product of the primes so far.
pub(crate) struct Residues {
    modulus: BigInt,
    values: Vec<BigInt>,
}

impl Residues {
    pub fn new(length: usize) -> Self {
        Self { modulus: BigInt::one(), values: vec![BigInt::zero(); length] }
    }

    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    pub fn add(&mut self, field: Field, residues: &[u64]) {
        // A sum of products has no chain of reductions to wait for, as Horner's rule has.
        let powers = Vec::from_iter(field.powers(field.append_word(1, 0)).take(self.modulus.iter_u64_digits().len()));
        let residue = |x: &BigInt| {
            let (mut low, mut high) = (0u128, 0u128);
            for (digit, &power) in x.iter_u64_digits().zip(&powers) {
                let product = u128::from(digit) * u128::from(power);
                low += u128::from(product as u64);
                high += product >> 64;
            }
            field.append_word(field.reduce_wide(high + (low >> 64)), low as u64)
        };
        let inverse = field.inverse(residue(&self.modulus));
        self.values.par_iter_mut().zip(residues).with_min_len(128).for_each(|(value, &wanted)| {
            *value += &self.modulus * field.mul(field.sub(wanted, residue(value)), inverse);
        });
        self.modulus *= field.prime();
    }

    fn balanced(&self, value: BigInt) -> BigInt {
        if &value << 1 > self.modulus { value - &self.modulus } else { value }
    }

    /// The integers of least size with these residues.
    pub fn integers(&self) -> Vector {
        self.values.iter().map(|value| self.balanced(value.clone()).into()).collect()
    }

    /// A small primitive vector that is proportional to the residues, if there seems to be one.
    pub fn direction(&self) -> Option<Vector> {
        let mut denominator = BigInt::one();
        let times = |value: &BigInt, denominator: &BigInt| (value * denominator).mod_floor(&self.modulus);
        let is_small = |value: &BigInt| value.bits() + MARGIN < self.bits();
        for value in self.values.iter().rev() {
            let scaled = times(value, &denominator);
            if !is_small(&self.balanced(scaled.clone())) {
                denominator *= denominator_of(scaled, &self.modulus)?;
                if !is_small(&denominator) {
                    return None;
                }
            }
        }
        let scaled: Vec<BigInt> =
            self.values.par_iter().map(|value| self.balanced(times(value, &denominator))).collect();
        scaled.iter().all(is_small).then(|| vector::primitive(scaled.into_iter().map(Int::from).collect()))
    }
}

/// The matrix of the steps of Euclid's algorithm that the leading words decide, up to the first large quotient (Lehmer).
fn short_steps(larger: &BigInt, smaller: &BigInt) -> Option<[i64; 4]> {
    let dropped = larger.bits().checked_sub(61)?;
    let (mut x, mut y) = ((larger >> dropped).to_i64()?, (smaller >> dropped).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> MARGIN != 0 {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

/// The denominator of a short fraction that is `value` modulo `modulus`, if there seems to be one.
///
/// It shows in Euclid's algorithm as a large quotient (Monagan).
pub(crate) fn denominator_of(value: BigInt, modulus: &BigInt) -> Option<BigInt> {
    let (mut remainders, mut cofactors) = ((modulus.clone(), value), (BigInt::zero(), BigInt::one()));
    let mut best = (MARGIN, None);
    while !remainders.1.is_zero() {
        if let Some([a, b, c, d]) = short_steps(&remainders.0, &remainders.1) {
            for pair in [&mut remainders, &mut cofactors] {
                *pair = (&pair.0 * a + &pair.1 * b, &pair.0 * c + &pair.1 * d);
            }
            continue;
        }
        let (quotient, rest) = remainders.0.div_rem(&remainders.1);
        if quotient.bits() > best.0 {
            best = (quotient.bits(), Some(cofactors.1.abs()));
        }
        let step = quotient.to_u64().map_or_else(|| &cofactors.1 * &quotient, |small| &cofactors.1 * small);
        (remainders, cofactors) = ((remainders.1, rest), (cofactors.1, cofactors.0 - step));
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vector_comes_back_from_its_residues_and_from_those_of_its_ratios() {
        let original = vec![Int::from(-3).pow(101), Int::ZERO, Int::from(10).pow(30), Int::from(14).pow(25)];
        let (mut plain, mut ratios) = (Residues::new(4), Residues::new(4));
        for field in Field::narrow().take(4).chain(Field::wide().take(4)) {
            let residues: Vec<u64> = original.iter().map(|x| field.residue(x)).collect();
            plain.add(field, &residues);
            ratios.add(field, &residues.iter().map(|&x| field.div(x, residues[3])).collect::<Vec<_>>());
        }
        assert_eq!(plain.integers(), original);
        assert_eq!(ratios.direction(), Some(original));
    }
}
