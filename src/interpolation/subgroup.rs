//! The roots of unity whose order is a power of two: their logarithms, and those of the roots of a polynomial.

use crate::exact::batch::{Batch, BatchField, LANES, vectorized};
use crate::exact::field::Field;
use hashbrown::HashMap;

/// The bits of an exponent that one table serves.
const WINDOW: u32 = 8;

/// The powers of a generator g of order 2^`bits`.
pub(super) struct Subgroup {
    lanes: BatchField,
    field: Field,
    bits: u32,
    /// Entry d of table k is g^(d · 2^(k · WINDOW)).
    tables: Vec<Vec<u64>>,
    /// The logarithms of the elements whose order is at most 2^WINDOW.
    small_logarithms: HashMap<u64, u64>,
}

impl Subgroup {
    pub fn new(lanes: BatchField, bits: u32) -> Self {
        let (field, window) = (lanes.field, bits.min(WINDOW));
        let generator = field.root_of_unity(1 << bits);
        let table = |shift: u32| field.powers(field.pow(generator, 1 << shift)).take(1 << window).collect();
        let tables = (0..bits).step_by(WINDOW as usize).map(table).collect();
        let small: Vec<u64> = table(bits - window);
        let small_logarithms = small.into_iter().zip((0..).map(|digit| digit << (bits - window))).collect();
        Self { lanes, field, bits, tables, small_logarithms }
    }

    #[inline]
    pub fn power(&self, exponent: u64) -> u64 {
        let (mut rest, mut power) = (exponent & ((1 << self.bits) - 1), 1);
        for table in &self.tables {
            let digit = rest as usize % (1 << WINDOW);
            if digit != 0 {
                power = if power == 1 { table[digit] } else { self.field.mul(power, table[digit]) };
            }
            rest >>= WINDOW;
        }
        power
    }

    /// From its low bits to its high ones (Pohlig and Hellman). None if the element is not in the subgroup.
    pub fn logarithm(&self, element: u64) -> Option<u64> {
        let mut squares = [element; 64];
        for shift in 1..self.bits as usize {
            squares[shift] = self.field.mul(squares[shift - 1], squares[shift - 1]);
        }
        let (mut logarithm, mut known) = (0u64, 0);
        while known < self.bits {
            known = self.bits.min(known + WINDOW);
            let shift = self.bits - known;
            let rest = self.field.mul(squares[shift as usize], self.power((logarithm << shift).wrapping_neg()));
            logarithm += self.small_logarithms.get(&rest)? >> shift;
        }
        Some(logarithm)
    }

    /// The logarithms of the roots, if they are distinct and all in the subgroup. The constant comes first.
    ///
    /// Graeffe's step squares all roots. After `bits` steps they are 1, and on the way back each step tells one more bit.
    pub fn logarithms_of_roots(&self, polynomial: Vec<u64>) -> Option<Vec<u64>> {
        let degree = polynomial.len() - 1;
        let mut chain = vec![polynomial];
        for step in 1..self.bits as usize {
            chain.push(self.with_squared_roots(&chain[step - 1]));
        }
        let (mut logarithms, mut longer) = (vec![0], Vec::new());
        for known in 0..self.bits {
            let shift = self.bits - 1 - known;
            for group in logarithms.chunks(LANES) {
                let mut points = Batch::ONE;
                for (point, &logarithm) in points.0.iter_mut().zip(group) {
                    *point = self.lanes.lane(self.power(logarithm << shift));
                }
                let [at_point, at_negative] = vectorized(
                    self.lanes.isa,
                    #[inline(always)]
                    || self.values_at_both_signs(&chain[shift as usize], &points),
                );
                for (lane, &logarithm) in group.iter().enumerate() {
                    longer.extend((at_point.0[lane] == 0.0).then_some(logarithm));
                    longer.extend((at_negative.0[lane] == 0.0).then_some(logarithm | 1 << known));
                }
            }
            std::mem::swap(&mut logarithms, &mut longer);
            longer.clear();
        }
        (logarithms.len() == degree).then_some(logarithms)
    }

    /// The coefficients of p(x) · p(−x), in x².
    fn with_squared_roots(&self, polynomial: &[u64]) -> Vec<u64> {
        let (field, degree) = (self.field, polynomial.len() - 1);
        let signed =
            |(power, &coefficient): (usize, &u64)| if power % 2 == 1 { field.neg(coefficient) } else { coefficient };
        let mirrored = Vec::from_iter(polynomial.iter().enumerate().map(signed).rev());
        let coefficient = |k: usize| {
            let (lower, higher) = (&mirrored[degree - k..], &polynomial[k..]);
            let sum: u128 = lower.iter().zip(higher).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
            field.reduce_wide(2 * sum - u128::from(lower[0]) * u128::from(higher[0]))
        };
        (0..=degree).map(coefficient).collect()
    }

    #[inline(always)]
    fn values_at_both_signs(&self, polynomial: &[u64], points: &Batch) -> [Batch; 2] {
        let field = self.lanes;
        let squares = field.mul(points, points);
        let (mut even, mut odd) = (Batch::ZERO, Batch::ZERO);
        for pair in polynomial.chunks(2).rev() {
            even = field.mul_add(&even, &squares, &Batch::splat(field.lane(pair[0])));
            odd = field.mul_add(&odd, &squares, &Batch::splat(field.lane(pair.get(1).copied().unwrap_or(0))));
        }
        let negatives = field.mul(points, &Batch::splat(-1.0));
        [field.mul_add(&odd, points, &even), field.mul_add(&odd, &negatives, &even)]
    }
}
