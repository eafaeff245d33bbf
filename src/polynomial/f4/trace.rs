//! The reductions that did not give zero, and their replay on other coefficients (Traverso).

use crate::error::Result;
use crate::exact::scalars::Scalars;
use crate::run::Control;

/// The generators have the first numbers, and each reduction makes the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PolynomialId(pub(super) usize);

/// A monomial times a polynomial: the column of each term.
pub(super) struct Row {
    pub polynomial: PolynomialId,
    pub columns: Vec<u32>,
}

/// Three kinds of rows of one matrix. The reducers ascend by their first columns.
pub(super) struct Reduction {
    pub source: u32,
    pub reducers: Vec<u32>,
    pub result: u32,
}

struct TracedMatrix {
    width: usize,
    rows: Vec<Row>,
    reductions: Vec<Reduction>,
}

#[derive(Default)]
pub(super) struct Trace(Vec<TracedMatrix>);

impl Trace {
    pub fn add_matrix(&mut self, width: usize, mut rows: Vec<Row>, reductions: Vec<Reduction>) {
        let mut is_used = vec![false; rows.len()];
        for Reduction { source, reducers, result } in &reductions {
            for &row in reducers.iter().chain([source, result]) {
                is_used[row as usize] = true;
            }
        }
        for (row, _) in rows.iter_mut().zip(is_used).filter(|(_, is_used)| !is_used) {
            row.columns = Vec::new();
        }
        self.0.push(TracedMatrix { width, rows, reductions });
    }
}

/// The coefficients that the polynomials of a trace have, where the generators have others than when it was made.
pub(crate) struct Replay<S: Scalars> {
    /// Empty for a polynomial that has not been needed.
    coefficients: Vec<Vec<S::Value>>,
    sums: Vec<S::Sum>,
}

impl<S: Scalars> Replay<S> {
    /// The coefficients of each generator, in the order in which its terms were given.
    pub fn new(generators: Vec<Vec<S::Value>>) -> Self {
        Self { coefficients: generators, sums: Vec::new() }
    }

    /// Of a polynomial that has been replayed, in the order of its monomials.
    pub fn coefficients(&self, polynomial: PolynomialId) -> &[S::Value] {
        &self.coefficients[polynomial.0]
    }

    /// Does just the reductions that lead to `wanted`. False if a leading coefficient vanishes.
    pub(super) fn run(
        &mut self,
        trace: &Trace,
        polynomials: usize,
        wanted: &[PolynomialId],
        scalars: &mut S,
        control: &Control,
    ) -> Result<bool> {
        self.coefficients.resize_with(polynomials, Vec::new);
        let mut is_needed = vec![false; polynomials];
        for polynomial in wanted {
            is_needed[polynomial.0] = true;
        }
        let mut steps = Vec::new();
        for matrix in trace.0.iter().rev() {
            let polynomial = |row: u32| matrix.rows[row as usize].polynomial.0;
            for reduction in matrix.reductions.iter().rev() {
                let result = polynomial(reduction.result);
                if is_needed[result] && self.coefficients[result].is_empty() {
                    for &row in reduction.reducers.iter().chain([&reduction.source]) {
                        is_needed[polynomial(row)] = true;
                    }
                    steps.push((matrix, reduction));
                }
            }
        }
        for (matrix, reduction) in steps.into_iter().rev() {
            control.proceed()?;
            if self.reduce(matrix, reduction, scalars).is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn reduce(&mut self, matrix: &TracedMatrix, reduction: &Reduction, scalars: &mut S) -> Option<()> {
        if self.sums.len() < matrix.width {
            self.sums.resize_with(matrix.width, S::Sum::default);
        }
        let sums = &mut self.sums[..matrix.width];
        let source = &matrix.rows[reduction.source as usize];
        for (&column, &coefficient) in source.columns.iter().zip(&self.coefficients[source.polynomial.0]) {
            scalars.add_to(&mut sums[column as usize], coefficient);
        }
        for &reducer in &reduction.reducers {
            let Row { polynomial, columns } = &matrix.rows[reducer as usize];
            let factor = scalars.take(&mut sums[columns[0] as usize]);
            for (&column, &coefficient) in columns[1..].iter().zip(&self.coefficients[polynomial.0][1..]) {
                scalars.subtract_product(&mut sums[column as usize], factor, coefficient);
            }
        }
        let result = &matrix.rows[reduction.result as usize];
        let mut values = Vec::from_iter(result.columns.iter().map(|&column| scalars.take(&mut sums[column as usize])));
        // The other columns have cancelled.
        for sum in sums {
            scalars.clear(sum);
        }
        let inverse = scalars.reciprocal(values[0])?;
        values[0] = scalars.one();
        for value in &mut values[1..] {
            *value = scalars.product(*value, inverse);
        }
        self.coefficients[result.polynomial.0] = values;
        Some(())
    }
}
