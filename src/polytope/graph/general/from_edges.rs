//! The edges of a vertex that has many facets: known directions that span a cone all of whose facets are true.
//!
//! The double description is of the normal cone, so its rays are normals. One that is no known facet goes to the oracle,
//! which confirms it or gives a vertex beyond it.

use super::cache::Cache;
use super::signs::Guesses;
use super::tangent_cone::{Attempt, TangentCone};
use crate::error::{Error, Result};
use crate::exact::packed::Packed;
use crate::polytope::graph::cones::{DoubleDescription, FacetId, members};
use std::cmp::Reverse;

/// The label of a ray of the normal cone that is known to be a facet's normal.
pub(super) struct Confirmed(FacetId);

pub(super) struct FromEdges<'s, 'a> {
    pub cache: &'s mut Cache<'a>,
    pub normal_cone: &'s mut DoubleDescription<Confirmed>,
    pub point: &'s Packed,
    /// The known facets through the vertex.
    pub facets: &'s [FacetId],
    pub ray_limit: usize,
    /// Whether it pays to look for a good order of the cuts.
    pub is_intricate: bool,
}

/// A guess that leads to a vertex. It is an edge if the facets along it leave only its line.
struct LikelyEdge {
    guess: usize,
    direction: Packed,
    step: Packed,
}

impl FromEdges<'_, '_> {
    pub fn attempt(mut self, guesses: &Guesses) -> Result<Attempt> {
        let mut likely = self.measure(guesses)?;
        let keys = self.is_intricate.then(|| guesses.masks.face_by_face());
        let keys = keys.as_ref().unwrap_or(&guesses.masks);
        likely.sort_unstable_by_key(|edge| Reverse(keys.get(edge.guess)));
        if !self.span(&likely)? {
            return Ok(Attempt::GivenUp(likely.len()));
        }

        // A cone whose facets are all known is the cone of the known facets, so each guess is one of its rays.
        let masks = guesses.masks.picked(likely.iter().map(|edge| edge.guess));
        if self.normal_cone.lines().is_empty()
            && self.normal_cone.rays.len() == self.facets.len()
            && self.normal_cone.masks.has_the_sets_of(&masks.transposed(self.facets.len()))
        {
            let edges = likely.into_iter().map(|edge| edge.step).collect();
            return Ok(Attempt::Done(TangentCone { facets: self.facets.to_vec(), edges, masks }));
        }

        let count = likely.len();
        likely.retain(|edge| self.leave_only_a_line(guesses.masks.get(edge.guess)));
        if likely.len() < count && !self.span(&likely)? {
            return Ok(Attempt::GivenUp(count));
        }
        self.grow(likely.into_iter().map(|edge| edge.step).collect())
    }

    fn measure(&mut self, guesses: &Guesses) -> Result<Vec<LikelyEdge>> {
        let mut likely = Vec::with_capacity(guesses.directions.len());
        for (guess, &direction) in guesses.directions.iter().enumerate() {
            let direction = self.cache.directions.vector(direction);
            let along = members(guesses.masks.get(guess)).map(|facet| self.facets[facet]);
            if let Some(step) = self.cache.edge(self.point, &direction, along)? {
                likely.push(LikelyEdge { guess, direction, step });
            }
        }
        Ok(likely)
    }

    /// True only if the normals of these facets have rank one less than the dimension.
    ///
    /// The rank is found modulo a prime. It can be too small, which only costs a guess.
    fn leave_only_a_line(&self, facets: &[u64]) -> bool {
        const PRIME: u32 = 32_749;
        let width = self.cache.polytope.dimension();
        let mut rows = Vec::<u32>::with_capacity(width * width);
        let mut pivots = Vec::with_capacity(width);
        for facet in members(facets) {
            if pivots.len() + 1 == width {
                break;
            }
            let normal = self.cache.facets.normal(self.facets[facet]);
            rows.extend((0..width).map(|axis| normal.at(axis).residue(PRIME)));
            let (reduced, new) = rows.split_at_mut(pivots.len() * width);
            for (row, &pivot) in reduced.chunks_exact(width).zip(&pivots) {
                let (keep, drop): (u32, u32) = (row[pivot], PRIME - new[pivot]);
                new.iter_mut().zip(row).for_each(|(x, y)| *x = (*x * keep + y * drop) % PRIME);
            }
            pivots.extend(new.iter().position(|&x| x != 0));
            rows.truncate(pivots.len() * width);
        }
        pivots.len() + 1 >= width
    }

    /// Finds the normal cone of these edges. False if it grows too large.
    fn span(&mut self, edges: &[LikelyEdge]) -> Result<bool> {
        self.normal_cone.reset();
        for edge in edges {
            self.normal_cone.cut(&edge.direction, &self.cache.polytope.control)?;
            if self.normal_cone.rays.len() > self.ray_limit {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Grows the cone of `steps`, which lead to vertices, until the oracle confirms it.
    fn grow(mut self, mut steps: Vec<Packed>) -> Result<Attempt> {
        let mut interior = self.cache.sum_of_normals(self.facets.iter().copied());
        while let Some(step) = self.step_out_of_the_cone(&mut interior)? {
            self.normal_cone.cut(&step, &self.cache.polytope.control)?;
            steps.push(step);
            if self.normal_cone.rays.len() > self.ray_limit {
                return Ok(Attempt::GivenUp(steps.len()));
            }
        }
        // The steps that are no edges lie inside a face of the cone.
        let facets = self.normal_cone.rays.iter().filter_map(|ray| Some(ray.label.as_ref()?.0)).collect();
        let masks = self.normal_cone.masks.transposed(steps.len());
        let extreme = Vec::from_iter((0..steps.len()).filter(|&step| masks.is_maximal(step)));
        let edges = Vec::from_iter(extreme.iter().map(|&step| steps[step].clone()));
        edges.iter().for_each(|edge| self.cache.learn_edge(edge));
        Ok(Attempt::Done(TangentCone { facets, edges, masks: masks.picked(extreme) }))
    }

    /// The step to a vertex outside the cone. None once all its facets are confirmed, which are added to `interior`.
    fn step_out_of_the_cone(&mut self, interior: &mut Packed) -> Result<Option<Packed>> {
        if let Some(line) = self.normal_cone.lines().last().cloned() {
            for normal in [line.clone(), line.negated()] {
                if let Some(step) = self.step_beyond(&normal, interior)? {
                    return Ok(Some(step));
                }
            }
            return Err(Error::internal("a polytope does not span its chart"));
        }
        while let Some(ray) = self.normal_cone.rays.iter().position(|ray| ray.label.is_none()) {
            let mut normal = self.normal_cone.rays[ray].vector.clone();
            normal.make_primitive();
            let id = match self.cache.facets.find(&normal, self.point) {
                Some(known) => known,
                None => {
                    if let Some(step) = self.step_beyond(&normal, interior)? {
                        return Ok(Some(step));
                    }
                    *interior = interior.plus(&normal);
                    self.cache.learn_facet(self.point, normal)?
                }
            };
            self.normal_cone.rays[ray].label = Some(Confirmed(id));
        }
        Ok(None)
    }

    /// The step to a vertex beyond `normal`, if there is one. Newton's method, on the segment from a direction in which
    /// the vertex is best, makes that a neighbour as a rule, which keeps the cone small.
    fn step_beyond(&mut self, normal: &Packed, interior: &Packed) -> Result<Option<Packed>> {
        let mut step = self.cache.step_to_best(self.point, normal)?;
        if !normal.dot(&step).is_positive() {
            return Ok(None);
        }
        while interior.dot(&step).is_negative() {
            let tie = Packed::blend(&normal.dot(&step), interior, &interior.dot(&step), normal);
            let nearer = self.cache.step_to_best(self.point, &tie)?;
            if !tie.dot(&nearer).is_positive() {
                break;
            }
            step = nearer;
        }
        Ok(Some(step))
    }
}
