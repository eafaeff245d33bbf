//! The factors L D Lᵀ of a sparse positive semidefinite matrix whose entries lie near its diagonal.

use super::real::Real;

/// Each row runs from its first entry that is not zero to the diagonal. The factors have no entry outside these rows.
pub(super) struct Skyline<R> {
    rows: Vec<Vec<R>>,
}

impl<R: Real> Skyline<R> {
    pub fn zeros(lengths: &[usize], zero: &R) -> Self {
        Self { rows: lengths.iter().map(|&length| vec![zero.clone(); length]).collect() }
    }

    /// For a column that is at most the row, and within its length.
    pub fn add(&mut self, row: usize, column: usize, value: &R) {
        let entries = &mut self.rows[row];
        let place = entries.len() - 1 - (row - column);
        entries[place] = entries[place].plus(value);
    }

    /// Leaves L below the diagonal and D on it. None once `goes_on` is false.
    ///
    /// Each entry of the diagonal first grows by `share` of itself, so that a singular matrix has factors too. A pivot
    /// below that growth is rounding noise. The entry takes its place, which holds that unknown still.
    pub fn factored(mut self, share: &R, goes_on: &dyn Fn() -> bool) -> Option<Self> {
        for i in 0..self.rows.len() {
            goes_on().then_some(())?;
            let (earlier, later) = self.rows.split_at_mut(i);
            let (diagonal, row) = later[0].split_last_mut()?;
            let above = &earlier[i - row.len()..];
            for (k, other) in above.iter().enumerate() {
                let other = &other[..other.len() - 1];
                let shared = k.min(other.len());
                row[k] = row[k].minus_products(&row[k - shared..k], &other[other.len() - shared..]);
            }
            let factors =
                Vec::from_iter(row.iter().zip(above).map(|(entry, other)| entry.over(&other[other.len() - 1])));
            let growth = diagonal.times(share);
            let pivot = diagonal.plus(&growth).minus_products(row, &factors);
            if pivot.plus(&pivot) > growth {
                *diagonal = pivot;
            }
            row.clone_from_slice(&factors);
        }
        Some(self)
    }

    /// With the factors, replaces a right side by the solution.
    pub fn solve(&self, values: &mut [R]) {
        for (i, row) in self.rows.iter().enumerate() {
            let length = row.len() - 1;
            values[i] = values[i].minus_products(&row[..length], &values[i - length..i]);
        }
        for (value, row) in values.iter_mut().zip(&self.rows) {
            *value = value.over(&row[row.len() - 1]);
        }
        for (i, row) in self.rows.iter().enumerate().rev() {
            let (before, own) = values.split_at_mut(i);
            for (value, factor) in before[i + 1 - row.len()..].iter_mut().zip(row) {
                *value = value.minus(&factor.times(&own[0]));
            }
        }
    }
}
