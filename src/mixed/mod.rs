//! Mixed cells, followed as the heights move along a line (Jensen's tropical homotopy continuation).
//!
//! A cell is a simplex of the Cayley configuration with a given number of points in each support. It is *valid* for
//! weights `u` when `u · z < 0` for the circuit `z` of each point outside it: the weights are heights turned upside
//! down. Ties are broken by further rows of weights, and at last by the points in order.

mod circuit_table;
mod normals;
mod oracle;
mod regeneration;

pub(crate) use oracle::CellOracle;

use crate::configuration::Supports;
use crate::error::Result;
use crate::exact::{Int, Vector};
use crate::polytope::extreme_points;
use crate::search::Control;
use indexmap::IndexMap;

/// Supports whose points have vectors of weights, all of one length.
#[derive(Clone, Debug)]
pub(crate) struct Weighted {
    pub supports: Supports,
    pub weights: Vec<Vector>,
}

impl Weighted {
    pub fn width(&self) -> usize {
        self.weights[0].len()
    }

    /// Without the points that lie in the hull of others of the same support and weights. No lifting needs them.
    pub fn pruned(&self, control: &Control) -> Result<Self> {
        let mut pruned = Self { supports: Supports { sets: Vec::new(), ..self.supports }, weights: Vec::new() };
        let mut weights = self.weights.iter();
        for set in &self.supports.sets {
            let mut alike: IndexMap<&Vector, Vec<Vector>> = IndexMap::new();
            set.iter()
                .zip(&mut weights)
                .for_each(|(point, weight)| alike.entry(weight).or_default().push(point.clone()));
            let mut kept = Vec::new();
            for (weight, points) in alike {
                for position in extreme_points(&points, control)? {
                    kept.push(points[position].clone());
                    pruned.weights.push(weight.clone());
                }
            }
            pruned.supports.sets.push(kept);
        }
        Ok(pruned)
    }
}

/// The mixed volume of n supports in dimension n, where n unimodular simplices have 1.
pub(crate) fn mixed_volume(supports: &Supports, control: &Control) -> Result<Int> {
    if supports.count() == 0 {
        return Ok(Int::ONE);
    }
    let plain = Weighted { supports: supports.clone(), weights: vec![Vec::new(); supports.owners().len()] };
    let cells = regeneration::cells(&plain.pruned(control)?, &vec![2; supports.count()], control)?;
    Ok(cells.into_iter().map(|(_, volume)| volume).sum())
}
