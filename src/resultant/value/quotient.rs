//! The value of any resultant modulo a prime, as the quotient of a matrix's determinant by that of a minor.

use crate::error::{Error, Result};
use crate::exact::field::Field;
use crate::exact::lu;
use crate::resultant::equations::{Equations, Values};
use crate::resultant::matrix::{Construction, Family, Matrix};
use crate::run::{Control, in_parallel};

pub(super) struct Quotient {
    matrix: Matrix,
    /// The place in the minor of each row that has one.
    places: Vec<Option<usize>>,
}

impl Quotient {
    fn new(matrix: Matrix) -> Self {
        let mut places = vec![None; matrix.size()];
        matrix.minor().into_iter().enumerate().for_each(|(place, row)| places[row] = Some(place));
        Self { matrix, places }
    }

    /// With a matrix whose minor does not vanish for these coefficients, if some order of the polynomials has one.
    pub fn best(equations: &Equations, family: &Family, control: &Control) -> Result<Self> {
        let build = |turn: usize| Matrix::new(family.varied(turn), Construction::Greedy, control).map(Self::new);
        let (field, mut rng) = (Field::narrow().next().ok_or_else(Error::cancelled)?, fastrand::Rng::with_seed(0));
        let point: Vec<u64> = equations.kept.iter().map(|_| field.random(&mut rng)).collect();
        for turn in 0..2 * family.members.len() {
            let quotient = build(turn)?;
            if quotient.minor(field, &equations.values(field, &point)) != 0 {
                return Ok(quotient);
            }
        }
        build(0)
    }

    fn determinant(&self, field: Field, values: &Values, place: impl Fn(usize) -> Option<usize>) -> u64 {
        let rows = self.matrix.rows().enumerate().filter(|&(row, _)| place(row).is_some());
        let entries = |columns: &[usize], values: &[u64]| {
            columns.iter().zip(values).filter_map(|(&column, &value)| Some((place(column)?, value))).collect()
        };
        lu::determinant(
            field,
            &rows
                .map(|(_, (content, columns))| entries(columns, &values[self.matrix.family.members[content.member]]))
                .collect::<Vec<_>>(),
        )
    }

    fn minor(&self, field: Field, values: &Values) -> u64 {
        self.determinant(field, values, |row| self.places[row])
    }

    /// det H / det E, unless det E vanishes.
    fn quotient(&self, field: Field, values: &Values) -> Option<u64> {
        let minor = Some(self.minor(field, values)).filter(|&minor| minor != 0)?;
        Some(field.div(self.determinant(field, values, Some), minor))
    }

    /// Where det E vanishes, the resultant is still a polynomial along a line of coefficients, and its other values
    /// on that line give it.
    fn limit(&self, field: Field, values: &Values, control: &Control) -> Result<u64> {
        let (degree, mut rng) =
            (self.matrix.size() - self.places.iter().flatten().count(), fastrand::Rng::with_seed(1));
        loop {
            let moved = |values: &Values, by: &Values, t: u64| -> Values {
                values
                    .iter()
                    .zip(by)
                    .map(|(own, by)| own.iter().zip(by).map(|(&c, &d)| field.mul_add(t, d, c)).collect())
                    .collect()
            };
            let direction: Values =
                values.iter().map(|own| own.iter().map(|_| field.random(&mut rng)).collect()).collect();
            let sample =
                |t: usize| control.proceed().map(|()| self.quotient(field, &moved(values, &direction, t as u64 + 1)));
            if let Some(mut samples) = in_parallel(degree + 1, &sample)?.into_iter().collect::<Option<Vec<u64>>>() {
                // Newton's forward differences, one step back from t = 1.
                for order in 1..=degree {
                    (order..=degree).rev().for_each(|k| samples[k] = field.sub(samples[k], samples[k - 1]));
                }
                return Ok(samples.iter().rfold(0, |later, &difference| field.sub(difference, later)));
            }
        }
    }

    pub fn size(&self) -> usize {
        self.matrix.size()
    }

    pub fn at(&self, field: Field, values: &Values, control: &Control) -> Result<u64> {
        self.quotient(field, values).map_or_else(|| self.limit(field, values, control), Ok)
    }
}
