//! The resultant of some supports at recorded coefficients, up to a sign that depends on the matrix.

use super::euclid::Pair;
use crate::error::Result;
use crate::exact::Int;
use crate::exact::program::{Recorder, Value};
use crate::exact::scalars::Scalars;
use crate::polynomial::recorded;
use crate::resultant::matrix::{Construction, Family, Matrix};
use crate::run::Control;
use std::sync::OnceLock;

/// The coefficients of each polynomial.
pub(crate) type Coefficients = Vec<Vec<Value>>;

pub(crate) struct RecordedResultant {
    family: Family,
    pair: Option<Pair>,
    /// For each order of the polynomials. They are built when the minors of the earlier ones vanish.
    matrices: Vec<OnceLock<Matrix>>,
}

impl RecordedResultant {
    pub fn new(family: Family, control: &Control) -> Result<Self> {
        let matrices = (0..2 * family.members.len()).map(|_| OnceLock::new()).collect();
        Ok(Self { pair: Pair::of(&family, control)?, family, matrices })
    }

    fn matrix(&self, turn: usize, control: &Control) -> Result<&Matrix> {
        if let Some(matrix) = self.matrices[turn].get() {
            return Ok(matrix);
        }
        let matrix = Matrix::new(self.family.varied(turn), Construction::Greedy, control)?;
        Ok(self.matrices[turn].get_or_init(|| matrix))
    }

    /// None if the minor of every matrix vanishes.
    fn direct_value(&self, recorder: &mut Recorder, at: &Coefficients, control: &Control) -> Result<Option<Value>> {
        if let Some(pair) = &self.pair {
            return Ok(Some(recorded::resultant(recorder, pair.dense(at))));
        }
        for turn in 0..self.matrices.len() {
            if let Some(value) = quotient(self.matrix(turn, control)?, recorder, at, control)? {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    pub fn value(
        &self,
        recorder: &mut Recorder,
        at: &Coefficients,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Value> {
        if let Some(value) = self.direct_value(recorder, at, control)? {
            return Ok(value);
        }
        let degrees = Vec::from_iter(self.family.members.iter().copied().zip(self.family.degrees.iter().cloned()));
        let matrix = self.matrix(0, control)?;
        limit(recorder, at, &degrees, rng, &mut |recorder, moved, _| quotient(matrix, recorder, moved, control))
    }
}

/// A formula for a polynomial in the coefficients. It gives none where it divides by zero.
pub(crate) type Formula<'a> = dyn FnMut(&mut Recorder, &Coefficients, &mut fastrand::Rng) -> Result<Option<Value>> + 'a;

/// The value of a formula where it divides by zero, from its values on a line through that point.
///
/// `degrees` has its degree in each polynomial. As few of those are moved as will do, since each adds points.
pub(crate) fn limit(
    recorder: &mut Recorder,
    at: &Coefficients,
    degrees: &[(usize, Int)],
    rng: &mut fastrand::Rng,
    formula: &mut Formula,
) -> Result<Value> {
    let mut direction: Coefficients = at.iter().map(|own| vec![Value::ZERO; own.len()]).collect();
    let mut count = 1;
    for (position, (polynomial, degree)) in degrees.iter().cycle().enumerate() {
        direction[*polynomial].fill_with(|| recorder.random_constant(rng));
        count += if position < degrees.len() { degree.saturating_usize() } else { 0 };
        // The difference of order `count` vanishes, which gives the value at 0 from those at 1, 2, …
        let (mut sum, mut binomial) = (Vec::new(), Int::from(-1));
        for step in 1..=count {
            let distance = recorder.literal(&step.into());
            let mut moved = at.clone();
            for (coefficient, &speed) in moved.iter_mut().flatten().zip(direction.iter().flatten()) {
                *coefficient = recorder.dot([[Value::ONE, *coefficient], [distance, speed]]);
            }
            let Some(value) = formula(recorder, &moved, rng)? else { break };
            binomial = -binomial * Int::from(count + 1 - step) / Int::from(step);
            sum.push([recorder.literal(&binomial), value]);
        }
        if sum.len() == count {
            return Ok(recorder.take(&mut sum));
        } else if position > 2 * degrees.len() {
            break;
        }
    }
    Err(crate::error::Error::internal("a quotient of determinants fails on random lines"))
}

/// A row that has been reduced: the column of its pivot, and its other entries over that.
struct PivotRow {
    column: usize,
    entries: Vec<(usize, Value)>,
}

/// det H / det E, as the determinant of the Schur complement of the minor E. None if that minor is singular.
fn quotient(matrix: &Matrix, recorder: &mut Recorder, at: &Coefficients, control: &Control) -> Result<Option<Value>> {
    let mut is_in_minor = vec![false; matrix.size()];
    matrix.minor().into_iter().for_each(|row| is_in_minor[row] = true);
    let mut rows = Vec::new();
    let mut uses = vec![0usize; matrix.size()];
    for (row, (content, columns)) in matrix.rows().enumerate() {
        let entries = columns.iter().copied().zip(at[matrix.family.members[content.member]].iter().copied());
        let entries = Vec::from_iter(entries.filter(|(_, value)| !value.is_zero()));
        entries.iter().for_each(|&(column, _)| uses[column] += 1);
        rows.push((row, entries));
    }
    // Rows without names cost nothing at each point, and short ones cause little fill.
    let varies = |entries: &[(usize, Value)]| entries.iter().any(|&(_, value)| recorder.is_varying(value));
    rows.sort_by_key(|(row, entries)| (!is_in_minor[*row], varies(entries), entries.len()));

    let (mut pivots, mut determinant) = (Vec::<PivotRow>::new(), Value::ONE);
    let mut sums = vec![Vec::new(); matrix.size()];
    // The permutation that takes each row outside the minor to its pivot's column.
    let mut columns = Vec::from_iter(0..matrix.size());
    for (row, entries) in rows {
        control.proceed()?;
        let is_row_of_minor = is_in_minor[row];
        for (column, value) in entries {
            uses[column] -= 1;
            recorder.add_to(&mut sums[column], value);
        }
        for pivot in &pivots {
            let factor = recorder.take(&mut sums[pivot.column]);
            for &(column, value) in pivot.entries.iter().filter(|_| !factor.is_zero()) {
                recorder.subtract_product(&mut sums[column], factor, value);
            }
        }
        let reduced = sums.iter_mut().map(|sum| recorder.take(sum)).enumerate();
        let mut entries = Vec::from_iter(reduced.filter(|(_, value)| !value.is_zero()));
        let allowed = (0..entries.len()).filter(|&entry| is_in_minor[entries[entry].0] || !is_row_of_minor);
        let Some(best) = allowed.min_by_key(|&entry| (recorder.is_varying(entries[entry].1), uses[entries[entry].0]))
        else {
            return Ok((!is_row_of_minor).then_some(Value::ZERO));
        };
        let (column, pivot) = entries.swap_remove(best);
        let inverse = recorder.reciprocal(pivot).unwrap_or(Value::ZERO);
        entries.iter_mut().for_each(|(_, value)| *value = recorder.product(*value, inverse));
        if !is_row_of_minor {
            determinant = recorder.product(determinant, pivot);
            columns[row] = column;
        }
        pivots.push(PivotRow { column, entries });
    }
    Ok(Some(if is_odd(columns) { -determinant } else { determinant }))
}

fn is_odd(mut permutation: Vec<usize>) -> bool {
    let mut swaps = 0;
    for position in 0..permutation.len() {
        while permutation[position] != position {
            let image = permutation[position];
            permutation.swap(position, image);
            swaps += 1;
        }
    }
    swaps % 2 == 1
}
