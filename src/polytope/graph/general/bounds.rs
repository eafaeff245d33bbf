//! The facets on which one coordinate is least. Dense supports have few others, and these need few questions.

use super::cache::Cache;
use crate::error::Result;
use crate::exact::packed::Packed;
use crate::exact::vector;
use crate::polytope::graph::cones::Subspace;

pub(super) fn learn_lower_bounds(cache: &mut Cache) -> Result<()> {
    let polytope = cache.polytope;
    let mut vertices = polytope.simplex.clone();
    for form in polytope.chart.forms().filter(|form| !vector::is_zero(form)) {
        let normal = Packed::new(&vector::primitive(form)).negated();
        let point = cache.best(&normal)?;
        if cache.facets.find(&normal, &point).is_none() && is_facet(cache, &normal, &point, &mut vertices)? {
            cache.learn_facet(&point, normal)?;
        }
    }
    Ok(())
}

/// Whether the best face of `normal`, which has `point`, leaves no other normal. `vertices` gains those that are met.
fn is_facet(cache: &mut Cache, normal: &Packed, point: &Packed, vertices: &mut Vec<Packed>) -> Result<bool> {
    let mut other_normals = Subspace::whole(cache.polytope.dimension());
    other_normals.restrict(normal);
    let mut next = 0;
    while let Some(across) = other_normals.basis().last() {
        if next == vertices.len() {
            // Steep enough that no vertex off the face can gain.
            let widths = cache.findings.widths.iter().enumerate();
            let steepness = widths.map(|(axis, width)| across.at(axis).abs() * width).sum();
            let highest = cache.best(&across.moved(&steepness, normal))?;
            let lowest = cache.best(&across.negated().moved(&steepness, normal))?;
            if across.dot(&highest) == across.dot(&lowest) {
                return Ok(false);
            }
            vertices.extend([highest, lowest]);
        }
        let step = vertices[next].minus(point);
        if normal.dot(&step).is_zero() {
            other_normals.restrict(&step);
        }
        next += 1;
    }
    Ok(true)
}
