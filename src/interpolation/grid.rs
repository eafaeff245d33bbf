//! The points that are sampled, and how they split a polynomial into many small ones.
//!
//! Point k of row j is start · ratioʲ · ω^(k·λ), where ω has order r. A Fourier transform of the row then gives, for each
//! *bucket* b below r, the sum of the terms whose exponents e have λ·e = b modulo r. From row to row, each term of that
//! sum is multiplied by its *node*, ratio^e. So each bucket is a problem of Prony's, of any size that we like.

use super::monomials::{Monomials, Powers};
use crate::exact::field::Field;
use crate::polynomial::transform::Fourier;

/// The vector λ.
#[derive(Clone, Debug)]
pub(super) struct Hash(pub Vec<u32>);

impl Hash {
    /// An odd first entry spreads the powers of a single variable evenly.
    pub fn random(variables: usize, rng: &mut fastrand::Rng) -> Self {
        Self((0..variables).map(|variable| rng.u32(..) | u32::from(variable == 0)).collect())
    }

    #[inline]
    pub fn bucket(&self, exponents: &[u32], buckets: usize) -> usize {
        let terms = self.0.iter().zip(exponents).map(|(weight, &exponent)| weight.wrapping_mul(exponent));
        terms.fold(0, u32::wrapping_add) as usize & (buckets - 1)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub field: Field,
    pub start: Vec<u64>,
    pub ratio: Vec<u64>,
    pub hash: Hash,
    /// A power of two.
    pub buckets: usize,
}

impl Grid {
    pub fn root(&self) -> u64 {
        self.field.root_of_unity(self.buckets as u64)
    }

    /// The factor from one point of a row to the next.
    pub fn rotation(&self) -> Vec<u64> {
        let root = self.root();
        self.hash.0.iter().map(|&weight| self.field.pow(root, u64::from(weight) % self.buckets as u64)).collect()
    }

    /// The same grid, with each point multiplied by `factors`.
    pub fn shifted(&self, factors: &[u64]) -> Self {
        let start = self.start.iter().zip(factors).map(|(&x, &factor)| self.field.mul(x, factor)).collect();
        Self { start, ..self.clone() }
    }

    pub fn doubled(&self) -> Self {
        Self { buckets: 2 * self.buckets, ..self.clone() }
    }

    /// The points that the doubled grid has and this one lacks.
    pub fn interleaved(&self) -> Self {
        self.shifted(&self.doubled().rotation())
    }

    /// Turns the values of a row into the sums of its buckets, each times the number of buckets.
    pub fn transform(&self) -> Fourier {
        Fourier::new(self.field, self.field.inverse(self.root()), self.buckets)
    }

    /// The sums of the doubled grid, from those of this one and of the interleaved one.
    pub fn merge(&self, own: &[u64], interleaved: &[u64]) -> Vec<u64> {
        let field = self.field;
        let twiddles = Vec::from_iter(field.powers(field.inverse(self.doubled().root())).take(self.buckets));
        let mut merged = vec![0; 2 * own.len()];
        let rows = own.chunks(self.buckets).zip(interleaved.chunks(self.buckets));
        for (row, (own, interleaved)) in merged.chunks_mut(2 * self.buckets).zip(rows) {
            for bucket in 0..self.buckets {
                let turned = field.mul(interleaved[bucket], twiddles[bucket]);
                row[bucket] = field.add(own[bucket], turned);
                row[self.buckets + bucket] = field.sub(own[bucket], turned);
            }
        }
        merged
    }
}

/// A part whose terms are known modulo the prime. Its values fix the factor that the ratios of the parts leave open.
pub(super) struct Anchor {
    pub part: usize,
    pub monomials: Monomials,
    pub coefficients: Vec<u64>,
}

/// The values of an anchor on a grid, row after row.
pub(super) struct AnchorRows {
    field: Field,
    buckets: usize,
    /// The bucket of each term, its node, and its value in the next row.
    terms: Vec<(usize, u64, u64)>,
}

impl AnchorRows {
    pub fn new(anchor: &Anchor, grid: &Grid, first_row: usize, degrees: &[u32]) -> Self {
        let field = grid.field;
        let ahead = Vec::from_iter(grid.ratio.iter().map(|&ratio| field.pow(ratio, first_row as u64)));
        let start = Powers::new(field, &grid.shifted(&ahead).start, degrees);
        let ratio = Powers::new(field, &grid.ratio, degrees);
        let term = |(exponents, &coefficient): (&[u32], &u64)| {
            let value = field.mul(coefficient, start.monomial(exponents));
            (grid.hash.bucket(exponents, grid.buckets), ratio.monomial(exponents), value)
        };
        Self {
            field,
            buckets: grid.buckets,
            terms: anchor.monomials.iter().zip(&anchor.coefficients).map(term).collect(),
        }
    }

    /// The sums of the buckets in the next rows.
    pub fn next_sums(&mut self, rows: usize) -> Vec<u64> {
        let mut sums = vec![0; rows * self.buckets];
        for row in sums.chunks_mut(self.buckets) {
            for (bucket, node, value) in &mut self.terms {
                row[*bucket] = self.field.add(row[*bucket], *value);
                *value = self.field.mul(*value, *node);
            }
        }
        sums
    }
}
