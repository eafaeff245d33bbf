//! Lists of monomials, and their values at a point.

use crate::exact::field::Field;

/// Their exponents, end to end.
#[derive(Clone, Debug)]
pub(crate) struct Monomials {
    variables: usize,
    count: usize,
    exponents: Vec<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self { variables, count: 0, exponents: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, exponents: &[u32]) {
        self.exponents.extend_from_slice(exponents);
        self.count += 1;
    }

    #[inline]
    pub fn get(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.count).map(|term| self.get(term))
    }
}

/// Higher powers are computed when they are needed.
const MOST_TABULATED: u32 = 2048;

/// The powers of each coordinate of a point.
pub(super) struct Powers {
    field: Field,
    tables: Vec<Vec<u64>>,
}

impl Powers {
    pub fn new(field: Field, point: &[u64], degrees: &[u32]) -> Self {
        let table =
            |(&x, &degree): (&u64, &u32)| field.powers(x).take(degree.clamp(1, MOST_TABULATED) as usize + 1).collect();
        Self { field, tables: point.iter().zip(degrees).map(table).collect() }
    }

    #[inline]
    pub fn monomial(&self, exponents: &[u32]) -> u64 {
        let mut value = 1;
        for (table, &exponent) in self.tables.iter().zip(exponents) {
            let power = table.get(exponent as usize).copied();
            value = self.field.mul(value, power.unwrap_or_else(|| self.field.pow(table[1], exponent.into())));
        }
        value
    }
}
