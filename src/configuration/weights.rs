//! Projections, as the image of each point's unit vector.

use super::Supports;
use crate::exact::vector::{self, Vector};
use crate::exact::{Int, tableau};

/// A vector for each point, all of one length.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights(pub Vec<Vector>);

impl std::ops::Deref for Weights {
    type Target = [Vector];

    fn deref(&self) -> &[Vector] {
        &self.0
    }
}

impl Weights {
    /// Those that make the kept ones of `count` points the coordinates.
    pub fn keeping(kept: &[usize], count: usize) -> Self {
        Self((0..count).map(|point| kept.iter().map(|&own| Int::from(usize::from(own == point))).collect()).collect())
    }

    pub fn width(&self) -> usize {
        self[0].len()
    }

    /// Those of some points.
    pub fn of(&self, points: impl IntoIterator<Item = usize>) -> Self {
        Self(points.into_iter().map(|point| self[point].clone()).collect())
    }

    pub fn scaled(&self, factor: &Int) -> Self {
        Self(self.iter().map(|weight| vector::scaled(weight, factor)).collect())
    }

    /// Whether they tell apart all relations between these homogeneous points, so that a polytope loses no dimension.
    pub fn keep_relations(&self, columns: &[Vector]) -> bool {
        let joined = |(column, weight): (&Vector, &Vector)| [column.as_slice(), weight].concat();
        self.width() + columns[0].len() >= self.len()
            && tableau::rank(&Vec::from_iter(columns.iter().zip(self.iter()).map(joined))) == self.len()
    }

    /// The sum of the weights, each times its factor.
    #[inline]
    pub fn combine(&self, factors: &[Int], sum: &mut Vector) {
        sum.clear();
        sum.resize(self.width(), Int::ZERO);
        factors.iter().zip(self.iter()).for_each(|(factor, weight)| vector::add_multiple(sum, factor, weight));
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Weighted {
    pub supports: Supports,
    pub weights: Weights,
}
