//! The Chinese remainder theorem for many numbers and the same primes.
//!
//! With M the product of the primes, a number is Σ cᵢ · M / pᵢ modulo M, where the *digit* cᵢ is its residue times a
//! weight. So Σ cᵢ / pᵢ in floating point shows which share of M it is, before any long number is made.

use super::Int;
use super::field::Field;
use num_bigint::{BigInt, BigUint};

/// For so many primes the cofactors are kept in a table. More are split in halves.
const MOST_IN_A_TABLE: usize = 64;

enum Cofactors {
    /// The words of each M / pᵢ.
    Table(Vec<Vec<u64>>),
    Halves(Box<[Product; 2]>),
}

struct Product {
    count: usize,
    value: BigUint,
    cofactors: Cofactors,
}

impl Product {
    fn new(fields: &[Field]) -> Self {
        if fields.len() <= MOST_IN_A_TABLE {
            let value: BigUint = fields.iter().map(|field| field.prime()).product();
            let table = fields.iter().map(|field| (&value / field.prime()).to_u64_digits()).collect();
            return Self { count: fields.len(), value, cofactors: Cofactors::Table(table) };
        }
        let halves = <[_; 2]>::from(fields.split_at(fields.len() / 2)).map(Self::new);
        let value = &halves[0].value * &halves[1].value;
        Self { count: fields.len(), value, cofactors: Cofactors::Halves(Box::new(halves)) }
    }

    /// Σ cᵢ · M / pᵢ.
    fn combination(&self, digits: &[u64]) -> BigUint {
        match &self.cofactors {
            Cofactors::Halves(halves) => {
                let (first, second) = digits.split_at(halves[0].count);
                halves[0].combination(first) * &halves[1].value + halves[1].combination(second) * &halves[0].value
            }
            Cofactors::Table(table) => {
                let mut sums = [0u128; MOST_IN_A_TABLE + 2];
                for (cofactor, &digit) in table.iter().zip(digits) {
                    for (sum, &word) in sums.iter_mut().zip(cofactor) {
                        *sum += u128::from(word) * u128::from(digit);
                    }
                }
                let (mut carry, mut halves) = (0, Vec::with_capacity(2 * table.len() + 4));
                for sum in &sums[..table.len() + 2] {
                    carry += sum;
                    halves.extend([carry as u32, (carry >> 32) as u32]);
                    carry >>= 64;
                }
                BigUint::new(halves)
            }
        }
    }
}

pub(crate) struct Remainder {
    fields: Vec<Field>,
    /// The inverse of M / pᵢ modulo pᵢ.
    weights: Vec<u64>,
    product: Product,
}

impl Remainder {
    /// For distinct primes of at most 56 bits. A weight is the inverse of M / pᵢ modulo pᵢ.
    pub fn with_weights(fields: &[Field], weights: Vec<u64>) -> Self {
        Self { fields: fields.to_vec(), weights, product: Product::new(fields) }
    }

    pub fn modulus(&self) -> &BigUint {
        &self.product.value
    }

    /// What each residue is multiplied by to give its digit.
    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// Σ cᵢ / pᵢ, as the nearest integer and the rest.
    fn quotient(&self, digits: &[u64]) -> (u64, f64) {
        let (mut whole, mut rest) = (0, 0.0);
        for (&digit, field) in digits.iter().zip(&self.fields) {
            rest += digit as f64 / field.prime() as f64;
            let carry = u64::from(rest >= 0.5);
            whole += carry;
            rest -= carry as f64;
        }
        (whole, rest)
    }

    /// The size of the least number with these digits, as a share of the modulus. It is off by 2⁻⁵² for each prime.
    pub fn share(&self, digits: &[u64]) -> f64 {
        self.quotient(digits).1.abs()
    }

    /// The number of least size with these digits, or either of two that are both close to half the modulus.
    pub fn integer(&self, digits: &[u64]) -> Int {
        let (whole, _) = self.quotient(digits);
        match (digits, &self.fields[..]) {
            (&[digit], [field]) => Int::from(digit as i64 - (whole * field.prime()) as i64),
            (&[a, b], [first, second]) => {
                let [a, b, p, q, whole] = [a, b, first.prime(), second.prime(), whole].map(i128::from);
                let value = a * q + b * p - whole * p * q;
                i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), Int::from)
            }
            _ => (BigInt::from(self.product.combination(digits)) - BigInt::from(self.modulus() * whole)).into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_either_sign_come_back_from_any_number_of_primes() {
        for count in [1, 2, 3, 64, 65, 200] {
            let fields = Vec::from_iter(Field::with_roots_of_unity(48, 4).take(count));
            let weight = |&field: &Field| {
                let others = fields.iter().filter(|&&other| other != field);
                field.inverse(others.fold(1, |product, other| field.mul(product, other.prime())))
            };
            let remainder = Remainder::with_weights(&fields, fields.iter().map(weight).collect());
            let large = Int::from(7).pow(16 * count as u32);
            for number in [Int::ZERO, Int::from(-1), -&large, large] {
                let digit = |(field, &weight): (&Field, &u64)| field.mul(field.residue(&number), weight);
                let digits = Vec::from_iter(fields.iter().zip(remainder.weights()).map(digit));
                assert_eq!(remainder.integer(&digits), number);
                assert!(remainder.share(&digits) < 0.2);
            }
        }
    }
}
