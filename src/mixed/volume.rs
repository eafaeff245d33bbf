//! The mixed volume, as the sum of the volumes of mixed cells.

use super::pruning::pruned;
use super::regeneration;
use crate::configuration::{Supports, Weighted, Weights};
use crate::error::Result;
use crate::exact::Int;
use crate::run::Control;

/// The mixed volume of n supports in dimension n, where n unimodular simplices have 1.
pub(crate) fn mixed_volume(supports: &Supports, control: &Control) -> Result<Int> {
    if supports.count() == 0 {
        return Ok(Int::ONE);
    }
    let plain = Weighted { supports: supports.clone(), weights: Weights::keeping(&[], supports.owners().len()) };
    let cells = regeneration::cells(&pruned(&plain, control)?, &vec![2; supports.count()], control)?;
    Ok(cells.into_iter().map(|(_, volume)| volume).sum())
}

/// The mixed cells of n supports in dimension n, for one weight at each point.
///
/// A cell has the two points of each support on which some linear form plus the weight is largest, numbered through all
/// supports, and its volume.
#[allow(dead_code)]
pub(crate) fn mixed_cells(supports: &Supports, weights: &[Int], control: &Control) -> Result<Vec<(Vec<usize>, Int)>> {
    let weights = Weights(weights.iter().map(|weight| vec![weight.clone()]).collect());
    regeneration::cells(&Weighted { supports: supports.clone(), weights }, &vec![2; supports.count()], control)
}
