//! Polynomials whose exponents are packed in one word, so that a product of monomials is a sum.

use crate::exact::Int;
use crate::polynomial::Polynomial;
use hashbrown::HashMap;
use num_bigint::BigInt;
use num_traits::{AsPrimitive, ToPrimitive};
use std::ops::{AddAssign, Neg};

pub(super) trait Key:
    Copy + Eq + std::hash::Hash + std::ops::Add<Output = Self> + AsPrimitive<u128> + Send + Sync
{
    fn narrowed(word: u128) -> Self;
}

impl Key for u64 {
    fn narrowed(word: u128) -> Self {
        word as u64
    }
}

impl Key for u128 {
    fn narrowed(word: u128) -> Self {
        word
    }
}

/// The caller chooses a type that holds all numbers that arise.
pub(super) trait Coefficient:
    Clone + Default + PartialEq + AddAssign + Neg<Output = Self> + Send + Sync
{
    fn from_int(number: &Int) -> Self;
    fn into_int(self) -> Int;
    fn times(&self, other: &Self) -> Self;
}

impl Coefficient for i64 {
    fn from_int(number: &Int) -> Self {
        number.small().unwrap_or_default()
    }

    fn into_int(self) -> Int {
        self.into()
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Coefficient for i128 {
    fn from_int(number: &Int) -> Self {
        number.big().to_i128().unwrap_or_default()
    }

    fn into_int(self) -> Int {
        i64::try_from(self).map_or_else(|_| BigInt::from(self).into(), Int::from)
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Coefficient for Int {
    fn from_int(number: &Int) -> Self {
        number.clone()
    }

    fn into_int(self) -> Int {
        self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

/// Terms in no order, none of which is zero.
pub(super) type Packed<K, C> = Vec<(K, C)>;

/// The first bit of each name's exponent, and then the end of the last.
pub(super) struct Packing(Vec<u32>);

impl Packing {
    /// None if exponents up to these degrees do not fit.
    pub fn new(degrees: &[u64]) -> Option<Self> {
        let mut offsets = vec![0];
        for (name, &degree) in degrees.iter().enumerate() {
            offsets.push(offsets[name] + u32::BITS - u32::try_from(degree).ok()?.leading_zeros());
        }
        Some(Self(offsets)).filter(|packing| packing.bits() < u128::BITS)
    }

    pub fn bits(&self) -> u32 {
        self.0[self.0.len() - 1]
    }

    pub fn pack<K: Key, C: Coefficient>(&self, polynomial: &Polynomial) -> Packed<K, C> {
        let terms = polynomial.terms().map(|(monomial, number)| {
            let word = monomial.powers().map(|(name, exponent)| (exponent as u128) << self.0[name]).sum();
            (K::narrowed(word), C::from_int(number))
        });
        terms.collect()
    }

    pub fn unpack<K: Key>(&self, key: K, exponents: &mut [u32]) {
        for (exponent, bounds) in exponents.iter_mut().zip(self.0.windows(2)) {
            *exponent = (key.as_() >> bounds[0]) as u32 & ((1u64 << (bounds[1] - bounds[0])) - 1) as u32;
        }
    }
}

pub(super) struct Sum<K, C>(HashMap<K, C>);

impl<K: Key, C: Coefficient> Sum<K, C> {
    pub fn with_room(terms: usize) -> Self {
        Self(HashMap::with_capacity(terms))
    }

    pub fn add(&mut self, terms: &[(K, C)]) {
        for (key, coefficient) in terms {
            *self.0.entry(*key).or_default() += coefficient.clone();
        }
    }

    pub fn add_product(&mut self, a: &[(K, C)], b: &[(K, C)], is_negative: bool) {
        for (key, factor) in a {
            let factor = if is_negative { -factor.clone() } else { factor.clone() };
            for (other, coefficient) in b {
                *self.0.entry(*key + *other).or_default() += factor.times(coefficient);
            }
        }
    }

    pub fn finish(self) -> Packed<K, C> {
        self.0.into_iter().filter(|(_, coefficient)| *coefficient != C::default()).collect()
    }
}
