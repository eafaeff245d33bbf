//! The roots of unity whose order is a power of two: their logarithms, and those of the roots of a polynomial.

use crate::exact::batch::{Batch, BatchField, LANES};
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
    lane_tables: Vec<[f64; 1 << WINDOW]>,
    /// The logarithms of the elements whose order is at most 2^WINDOW.
    small_logarithms: HashMap<u64, u64>,
}

impl Subgroup {
    pub fn new(lanes: BatchField, bits: u32) -> Self {
        let (field, window) = (lanes.field, bits.min(WINDOW));
        let generator = field.root_of_unity(1 << bits);
        let table = |shift: u32| field.powers(field.pow(generator, 1 << shift)).take(1 << WINDOW).collect();
        let tables: Vec<Vec<u64>> = (0..bits).step_by(WINDOW as usize).map(table).collect();
        let small: Vec<u64> = table(bits - window);
        let small_logarithms = small.into_iter().zip((0..1 << window).map(|digit| digit << (bits - window))).collect();
        let lane_tables = tables.iter().map(|table| std::array::from_fn(|digit| lanes.lane(table[digit]))).collect();
        Self { lanes, field, bits, tables, lane_tables, small_logarithms }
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

    /// For a polynomial in each lane, with its constant first: the logarithms of its roots in the subgroup.
    ///
    /// Graeffe's step squares all roots. After `bits` steps they are 1, and on the way back each step tells one more bit.
    /// Only the lanes that are `wanted` are followed.
    #[inline(always)]
    pub fn logarithms_of_roots(&self, polynomials: Vec<Batch>, wanted: &[bool]) -> Vec<Vec<u64>> {
        let mut chain = vec![polynomials];
        for step in 1..self.bits as usize {
            chain.push(with_squared_roots(self.lanes, &chain[step - 1]));
        }
        let start = |&is_wanted: &bool| if is_wanted { vec![0] } else { Vec::new() };
        let mut logarithms = Vec::from_iter(wanted.iter().map(start));
        let mut longer = vec![Vec::new(); wanted.len()];
        for known in 0..self.bits {
            let shift = self.bits - 1 - known;
            for position in 0..logarithms.iter().map(Vec::len).max().unwrap_or(0) {
                let mut exponents = [0; LANES];
                for (exponent, own) in exponents.iter_mut().zip(&logarithms) {
                    *exponent = own.get(position).map_or(0, |logarithm| logarithm << shift);
                }
                let points = self.powers(&exponents, shift);
                let [at_point, at_negative] = values_at_both_signs(self.lanes, &chain[shift as usize], &points);
                for (lane, (own, longer)) in logarithms.iter().zip(&mut longer).enumerate() {
                    let Some(&logarithm) = own.get(position) else { continue };
                    let (has_zero, has_one) = (at_point.0[lane] == 0.0, at_negative.0[lane] == 0.0);
                    if has_zero | has_one {
                        longer.push(logarithm | u64::from(!has_zero) << known);
                    }
                    if has_zero & has_one {
                        longer.push(logarithm | 1 << known);
                    }
                }
            }
            std::mem::swap(&mut logarithms, &mut longer);
            longer.iter_mut().for_each(Vec::clear);
        }
        logarithms
    }

    /// For exponents whose low `zeros` bits vanish.
    #[inline(always)]
    fn powers(&self, exponents: &[u64; LANES], zeros: u32) -> Batch {
        let mut powers = Batch::ONE;
        for (window, table) in self.lane_tables.iter().enumerate().skip((zeros / WINDOW) as usize) {
            let mut factors = Batch::ZERO;
            for (factor, exponent) in factors.0.iter_mut().zip(exponents) {
                *factor = table[(exponent >> (window as u32 * WINDOW)) as usize % (1 << WINDOW)];
            }
            powers = self.lanes.mul(&powers, &factors);
        }
        powers
    }
}

/// The coefficients of p(x) · p(−x), in x².
#[inline(always)]
fn with_squared_roots(field: BatchField, polynomial: &[Batch]) -> Vec<Batch> {
    let mut doubled = polynomial.to_vec();
    for (power, coefficient) in doubled.iter_mut().enumerate() {
        *coefficient = field.mul(coefficient, &Batch::splat(if power % 2 == 1 { -2.0 } else { 2.0 }));
    }
    let mut squared = Vec::with_capacity(polynomial.len());
    for (k, middle) in polynomial.iter().enumerate() {
        let square = field.mul(middle, &field.mul(middle, &Batch::splat(if k % 2 == 1 { -1.0 } else { 1.0 })));
        let reach = k.min(polynomial.len() - 1 - k);
        squared.push(field.convolution(square, &doubled[k - reach..k], &polynomial[k + 1..=k + reach]));
    }
    squared
}

#[inline(always)]
fn values_at_both_signs(field: BatchField, polynomial: &[Batch], points: &Batch) -> [Batch; 2] {
    let squares = field.mul(points, points);
    let (mut even, mut odd) = (Batch::ZERO, Batch::ZERO);
    for pair in polynomial.chunks(2).rev() {
        even = field.horner_step(&even, &squares, &pair[0]);
        odd = field.horner_step(&odd, &squares, pair.get(1).unwrap_or(&Batch::ZERO));
    }
    let negatives = field.mul(points, &Batch::splat(-1.0));
    [field.mul_add(&odd, points, &even), field.mul_add(&odd, &negatives, &even)]
}
