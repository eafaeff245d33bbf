//! Chooses between slices and one relation between all monomials, as the run that left the checkpoint did.

use super::slices::Slices;
use super::whole;
use crate::error::Result;
use crate::exact::Int;
use crate::implicit::{Parameterization, prediction};
use crate::polynomial::Expansion;
use crate::run::{Control, Limit, Topic};

pub(in crate::implicit) fn has_begun(control: &Control) -> bool {
    control.has_work_on(Topic::Relation) || control.has_work_on(Topic::Slice)
}

/// `parameters` suffice to sweep the image.
pub(in crate::implicit) fn equation(
    map: &Parameterization,
    parameters: &[usize],
    control: &Control,
) -> Result<Expansion> {
    let mut monomials = prediction::predict(map, parameters, control)?.lattice_points(Limit::LatticePoints, control)?;
    monomials.sort_by_cached_key(|exponents| exponents.iter().sum::<Int>());
    let degree = monomials.iter().flatten().max().map_or(0, Int::saturating_usize);
    control.limits.check(Limit::Degree, degree, "the predicted degree")?;
    if let Some(slices) = Slices::of(map, &monomials, control)
        && let Some(equation) = slices.equation(control)?
    {
        return Ok(equation);
    }
    whole::equation(map, &monomials, control)
}
