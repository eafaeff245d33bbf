//! The linear algebra of one matrix. Each row that does not vanish becomes a polynomial, and a step of the trace.

use super::matrix::{Matrix, Stored};
use super::trace::{PolynomialId, Reduction, Row, Trace};
use crate::error::Result;
use crate::exact::field::Field;
use crate::exact::scalars::Scalars;
use crate::run::Control;

/// So many rows are worth a test of whether they all vanish.
const FEWEST_ROWS_TO_COMBINE: usize = 4;

pub(super) struct Echelon<'a> {
    field: Field,
    matrix: Matrix,
    polynomials: &'a mut Vec<Stored>,
    /// Zero between two reductions.
    sums: Vec<u128>,
    reductions: Vec<Reduction>,
    rng: fastrand::Rng,
}

/// What is left of a row, and the rows that were taken from it.
#[derive(Default)]
struct Remainder {
    columns: Vec<u32>,
    coefficients: Vec<u64>,
    reducers: Vec<u32>,
}

impl<'a> Echelon<'a> {
    pub fn new(field: Field, matrix: Matrix, polynomials: &'a mut Vec<Stored>) -> Self {
        let sums = vec![0; matrix.monomials.len()];
        let rng = fastrand::Rng::with_seed(field.prime());
        Self { field, matrix, polynomials, sums, reductions: Vec::new(), rng }
    }

    /// The new leading monomials that the rows give, each with its reduced polynomial, descending.
    pub fn reduce_rows(&mut self, rows: &[u32], control: &Control) -> Result<Vec<PolynomialId>> {
        let first_new = self.matrix.rows.len() as u32;
        self.find_pivots(rows, control)?;
        let new_rows = Vec::from_iter(first_new..self.matrix.rows.len() as u32);
        self.reduce_tails(new_rows, control)
    }

    /// Most rows reduce to zero, and one random combination shows that for many.
    fn find_pivots(&mut self, rows: &[u32], control: &Control) -> Result<()> {
        control.proceed()?;
        if rows.len() < FEWEST_ROWS_TO_COMBINE {
            for &row in rows {
                self.subtract_row(row, self.field.neg(1));
                let remainder = self.remainder(None);
                if !remainder.columns.is_empty() {
                    self.install(row, remainder);
                }
            }
            return Ok(());
        }
        for &row in rows {
            let factor = self.field.random(&mut self.rng);
            self.subtract_row(row, factor);
        }
        if !self.remainder(None).columns.is_empty() {
            let (first, second) = rows.split_at(rows.len() / 2);
            self.find_pivots(first, control)?;
            self.find_pivots(second, control)?;
        }
        Ok(())
    }

    /// Reduces all but the first term of some pivot rows. The polynomials descend.
    pub fn reduce_tails(&mut self, mut rows: Vec<u32>, control: &Control) -> Result<Vec<PolynomialId>> {
        rows.sort_by_key(|&row| self.matrix.rows[row as usize].columns[0]);
        let mut reduced = Vec::new();
        for &row in rows.iter().rev() {
            control.proceed()?;
            let Row { polynomial, columns } = &self.matrix.rows[row as usize];
            let (polynomial, lead) = (*polynomial, columns[0] as usize);
            let is_unshifted = self.polynomials[polynomial.0].monomials[0] == self.matrix.monomials[lead];
            if is_unshifted && columns[1..].iter().all(|&column| self.matrix.pivots[column as usize].is_none()) {
                reduced.push(polynomial);
                continue;
            }
            self.subtract_row(row, self.field.neg(1));
            let remainder = self.remainder(Some(lead));
            reduced.push(self.install(row, remainder));
        }
        reduced.reverse();
        Ok(reduced)
    }

    #[inline]
    fn subtract_row(&mut self, row: u32, factor: u64) {
        let Row { polynomial, columns } = &self.matrix.rows[row as usize];
        let (field, sums) = (self.field, &mut self.sums[..]);
        for (&column, &coefficient) in columns.iter().zip(&self.polynomials[polynomial.0].coefficients) {
            field.subtract_product(&mut sums[column as usize], factor, coefficient);
        }
    }

    /// Reduces the sums in each column but `spared`.
    fn remainder(&mut self, spared: Option<usize>) -> Remainder {
        let mut remainder = Remainder::default();
        for column in spared.unwrap_or(0)..self.sums.len() {
            if self.sums[column] == 0 {
                continue;
            }
            let value = self.field.reduce_wide(self.sums[column]);
            match self.matrix.pivots[column] {
                _ if value == 0 => {}
                Some(pivot) if spared != Some(column) => {
                    self.subtract_row(pivot, value);
                    remainder.reducers.push(pivot);
                }
                _ => {
                    remainder.columns.push(column as u32);
                    remainder.coefficients.push(value);
                }
            }
            self.sums[column] = 0;
        }
        remainder
    }

    /// Makes the remainder of `source` a monic polynomial, and the pivot of its first column.
    fn install(&mut self, source: u32, remainder: Remainder) -> PolynomialId {
        let Remainder { columns, mut coefficients, reducers } = remainder;
        let inverse = self.field.inverse(coefficients[0]);
        for coefficient in &mut coefficients {
            *coefficient = self.field.mul(*coefficient, inverse);
        }
        let monomials = columns.iter().map(|&column| self.matrix.monomials[column as usize]).collect();
        let polynomial = PolynomialId(self.polynomials.len());
        self.polynomials.push(Stored { monomials, coefficients });
        let result = self.matrix.rows.len() as u32;
        self.matrix.pivots[columns[0] as usize] = Some(result);
        self.matrix.rows.push(Row { polynomial, columns });
        self.reductions.push(Reduction { source, reducers, result });
        polynomial
    }

    pub fn record_in(self, trace: &mut Trace) {
        trace.add_matrix(self.matrix.monomials.len(), self.matrix.rows, self.reductions);
    }
}
