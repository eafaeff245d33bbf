//! From coefficients modulo primes to integers, as soon as those have stopped changing.
//!
//! A number that is far smaller than the modulus has stopped. A few terms, the *witnesses*, are looked at first, and
//! where only ratios are known, they also show the scale that makes all coefficients whole.

use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::lift::denominator_of;
use crate::exact::remainder::Remainder;
use crate::exact::vector;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use rayon::prelude::*;

const MOST_WITNESSES: usize = 64;
/// By so many bits a coefficient must be shorter than the modulus. A wrong guess only costs a check, and many
/// coefficients are seldom all small by chance.
const MARGIN_OF_MANY: i32 = 10;
const MARGIN_OF_FEW: i32 = 20;
const MARGIN_AFTER_A_WRONG_GUESS: i32 = 36;
/// Once so many witnesses show no denominator, more primes are needed.
const MOST_FAILURES: usize = 3;
/// A guess costs more than a prime of a small job, so the number of primes grows by this share between two.
const GROWTH: usize = 16;
const FEWEST_TERMS_OF_A_TASK: usize = 512;

/// One coefficient, and the value that it is taken to have.
struct Scale {
    term: usize,
    value: BigInt,
}

pub(crate) struct Lifter {
    terms: usize,
    fields: Vec<Field>,
    /// For each prime, the product of the others modulo it.
    cofactors: Vec<u64>,
    images: Vec<Vec<u64>>,
    witnesses: Vec<usize>,
    /// Empty if the images have the true scale.
    extremes: Vec<usize>,
    scale: Option<Scale>,
    margin: i32,
}

impl Lifter {
    /// For images of the coefficients themselves.
    pub fn exact(terms: usize) -> Self {
        Self::up_to_scale(terms, Vec::new())
    }

    /// For images that each have a factor of their own. `extremes` are some terms whose ratios may be short, as those of
    /// vertices often are.
    pub fn up_to_scale(terms: usize, extremes: Vec<usize>) -> Self {
        let spread = (0..terms).step_by(terms / MOST_WITNESSES + 1);
        let witnesses = extremes.iter().copied().chain(spread).collect();
        let margin = if terms < MOST_WITNESSES { MARGIN_OF_FEW } else { MARGIN_OF_MANY };
        Self {
            terms,
            fields: Vec::new(),
            cofactors: Vec::new(),
            images: Vec::new(),
            witnesses,
            extremes,
            scale: None,
            margin,
        }
    }

    /// How many primes to add to so many before the next guess, if `side_by_side` of them take the time of one.
    pub fn next_primes(primes: usize, side_by_side: usize) -> usize {
        (1 + primes / GROWTH).next_multiple_of(side_by_side)
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// A prime that divides an extreme coefficient is left out.
    pub fn add(&mut self, field: Field, image: Vec<u64>) {
        if self.extremes.iter().all(|&term| image[term] != 0) {
            let mut own = 1;
            for (other, cofactor) in self.fields.iter().zip(&mut self.cofactors) {
                *cofactor = other.mul(*cofactor, field.prime());
                own = field.mul(own, other.prime());
            }
            self.cofactors.push(own);
            self.fields.push(field);
            self.images.push(image);
        }
    }

    /// Asks for more evidence after a guess has failed its check. False if that was asked before.
    pub fn distrust(&mut self) -> bool {
        self.scale = None;
        std::mem::replace(&mut self.margin, MARGIN_AFTER_A_WRONG_GUESS) != MARGIN_AFTER_A_WRONG_GUESS
    }

    /// The coefficients, if the primes so far seem to suffice. Without a true scale they are coprime.
    pub fn guess(&mut self) -> Option<Vec<Int>> {
        if self.fields.is_empty() {
            return None;
        }
        let weights = self.fields.iter().zip(&self.cofactors).map(|(field, &cofactor)| field.inverse(cofactor));
        let remainder = Remainder::with_weights(&self.fields, weights.collect());
        let modulus = BigInt::from_biguint(Sign::Plus, remainder.modulus().clone());
        if self.scale.is_none() && !self.extremes.is_empty() {
            self.scale = Some(self.first_scale(&remainder, &modulus)?);
        }
        loop {
            let factors = self.settle_witnesses(&remainder, &modulus)?;
            let terms = (0..self.terms).into_par_iter().with_min_len(FEWEST_TERMS_OF_A_TASK);
            let is_large = |digits: &mut Vec<u64>, term| {
                (!self.is_small(&remainder, self.digits(&factors, term, digits))).then_some(term)
            };
            if let Some(large) = terms.clone().map_init(Vec::new, is_large).flatten().find_first(|_| true) {
                self.witnesses.insert(0, large);
                continue;
            }
            let integer = |digits: &mut Vec<u64>, term| remainder.integer(self.digits(&factors, term, digits));
            let mut coefficients: Vec<Int> = terms.map_init(Vec::new, integer).collect();
            if self.scale.is_some() {
                vector::make_primitive(&mut coefficients);
            }
            return Some(coefficients);
        }
    }

    /// What turns each image into digits at this scale.
    fn factors(&self, remainder: &Remainder, scale: Option<&Scale>) -> Vec<u64> {
        let Some(Scale { term, value }) = scale else { return remainder.weights().to_vec() };
        let value = Int::from(value.clone());
        let factor = |((field, image), &weight): ((&Field, &Vec<u64>), &u64)| {
            field.mul(weight, field.div(field.residue(&value), image[*term]))
        };
        self.fields.iter().zip(&self.images).zip(remainder.weights()).map(factor).collect()
    }

    fn digits<'a>(&self, factors: &[u64], term: usize, digits: &'a mut Vec<u64>) -> &'a [u64] {
        digits.clear();
        for ((field, image), &factor) in self.fields.iter().zip(&self.images).zip(factors) {
            digits.push(field.mul(image[term], factor));
        }
        digits
    }

    fn is_small(&self, remainder: &Remainder, digits: &[u64]) -> bool {
        remainder.share(digits) < 0.5f64.powi(self.margin)
    }

    fn denominator(&self, remainder: &Remainder, modulus: &BigInt, digits: &[u64]) -> Option<BigInt> {
        if self.is_small(remainder, digits) {
            return Some(1.into());
        }
        denominator_of(remainder.integer(digits).big().mod_floor(modulus), modulus)
    }

    /// From the first two extreme terms whose ratio shows.
    fn first_scale(&self, remainder: &Remainder, modulus: &BigInt) -> Option<Scale> {
        let others = self.extremes.iter().cycle().skip(1);
        self.extremes.iter().zip(others).find_map(|(&term, &other)| {
            let factors = self.factors(remainder, Some(&Scale { term, value: 1.into() }));
            let value = self.denominator(remainder, modulus, self.digits(&factors, other, &mut Vec::new()))?;
            Some(Scale { term, value })
        })
    }

    /// Raises the scale until all witnesses are small, and gives its factors. None if that needs more primes.
    fn settle_witnesses(&mut self, remainder: &Remainder, modulus: &BigInt) -> Option<Vec<u64>> {
        let mut digits = Vec::new();
        loop {
            let factors = self.factors(remainder, self.scale.as_ref());
            let is_large = |&term: &usize| !self.is_small(remainder, self.digits(&factors, term, &mut digits));
            let large = Vec::from_iter(self.witnesses.iter().copied().filter(is_large).take(MOST_FAILURES));
            if large.is_empty() {
                return Some(factors);
            }
            let value = &self.scale.as_ref()?.value;
            let raised = large.into_iter().find_map(|term| {
                let denominator = self.denominator(remainder, modulus, self.digits(&factors, term, &mut digits))?;
                Some(value * denominator).filter(|raised| raised > value)
            })?;
            if raised.bits() + self.margin as u64 >= modulus.bits() {
                return None;
            }
            self.scale.as_mut()?.value = raised;
        }
    }
}
