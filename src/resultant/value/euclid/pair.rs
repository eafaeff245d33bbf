//! Two polynomials in one variable, as lists of coefficients.

use crate::error::Result;
use crate::exact::Int;
use crate::resultant::matrix::Family;
use crate::run::{Control, Limit};

/// An essential family of two supports on a line.
pub(crate) struct Pair {
    members: [usize; 2],
    /// For each member, the power of each of its terms. The least is 0.
    powers: [Vec<usize>; 2],
}

impl Pair {
    pub fn of(family: &Family, control: &Control) -> Result<Option<Self>> {
        let &[first, second] = &family.members[..] else { return Ok(None) };
        let powers = [0, 1].map(|side| {
            let set = &family.supports.sets[side];
            let least = set.iter().map(|point| &point[0]).min().unwrap_or(&Int::ZERO);
            Vec::from_iter(set.iter().map(|point| (&point[0] - least).saturating_usize()))
        });
        let degree = powers.iter().flatten().copied().max().unwrap_or(0);
        control.limits.check(Limit::Degree, degree, "the degree")?;
        Ok(Some(Self { members: [first, second], powers }))
    }

    /// The two members' coefficients, with the constant first.
    pub fn dense<T: Clone + Default>(&self, coefficients: &[Vec<T>]) -> [Vec<T>; 2] {
        [0, 1].map(|side| {
            let mut dense = vec![T::default(); self.powers[side].iter().max().map_or(0, |degree| degree + 1)];
            self.powers[side].iter().zip(&coefficients[self.members[side]]).for_each(|(&k, c)| dense[k] = c.clone());
            dense
        })
    }
}
