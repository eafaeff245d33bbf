//! The edges of a vertex that has few facets: the rays of the cone that the known facets cut out.
//!
//! A ray that is no edge shows a missing facet, which is then found.

use super::cache::Cache;
use super::tangent_cone::{Attempt, TangentCone};
use crate::error::{Error, Result};
use crate::exact::packed::Packed;
use crate::polytope::graph::cones::{DoubleDescription, FacetId, members, separating_facet};

pub(super) struct FromFacets<'s, 'a> {
    pub cache: &'s mut Cache<'a>,
    /// A ray that was shown to be an edge has the step along it as its label.
    pub cone: &'s mut DoubleDescription<Packed>,
    pub point: &'s Packed,
    /// The known facets through the vertex, in the order of their cuts.
    pub facets: Vec<FacetId>,
    /// Directions to other vertices, which the search for facets has met.
    pub met: &'s mut Vec<Packed>,
    pub ray_limit: usize,
    /// With fewer rays, a missing facet is left to the other side. There it costs one question, and here it costs many.
    pub fewest_rays: usize,
}

impl FromFacets<'_, '_> {
    pub fn attempt(mut self) -> Result<Attempt> {
        self.cone.reset();
        for &id in &self.facets {
            self.cone.cut(self.cache.facets.normal(id), &self.cache.polytope.control)?;
            if self.cone.rays.len() > self.ray_limit {
                return Ok(Attempt::GivenUp(self.facets.len()));
            }
        }
        if !self.cone.lines().is_empty() && self.cone.rays.len() < self.fewest_rays {
            return Ok(Attempt::GivenUp(self.facets.len()));
        }
        while let Some(line) = self.cone.lines().last().cloned() {
            if !self.cut_off(&line)? && !self.cut_off(&line.negated())? {
                return Err(Error::internal("a line through a vertex stays in the polytope"));
            }
        }
        while let Some(ray) = self.false_ray()? {
            if self.cone.rays.len() < self.fewest_rays {
                return Ok(Attempt::GivenUp(self.facets.len()));
            }
            if !self.cut_off(&ray)? {
                return Err(Error::internal("an extreme direction into the polytope is no edge"));
            }
            if self.cone.rays.len() > self.ray_limit {
                return Ok(Attempt::GivenUp(self.facets.len()));
            }
        }
        let edges = self.cone.rays.drain(..).filter_map(|ray| ray.label).collect();
        Ok(Attempt::Done(TangentCone { facets: self.facets, edges, masks: self.cone.masks.clone() }))
    }

    /// Measures rays until one is no edge.
    fn false_ray(&mut self) -> Result<Option<Packed>> {
        for (position, ray) in self.cone.rays.iter_mut().enumerate().filter(|(_, ray)| ray.label.is_none()) {
            ray.vector.make_primitive();
            let along = members(self.cone.masks.get(position)).map(|facet| self.facets[facet]);
            ray.label = self.cache.edge_on_ray(self.point, &ray.vector, along)?;
            if ray.label.is_none() {
                return Ok(Some(ray.vector.clone()));
            }
        }
        Ok(None)
    }

    /// Finds a facet that `target` lies beyond, and cuts the cone with it. False if there is none.
    fn cut_off(&mut self, target: &Packed) -> Result<bool> {
        let polytope = self.cache.polytope;
        let edges = self.cone.rays.iter().filter(|ray| ray.label.is_some()).map(|ray| ray.vector.clone());
        let mut inward = Vec::from_iter(edges.chain(self.met.clone()).chain(polytope.steps_to_simplex(self.point)));
        let given = inward.len();
        let mut step_to_best = |normal: &Packed| self.cache.step_to_best(self.point, normal);
        let facet = separating_facet(target, &mut inward, polytope.dimension(), &mut step_to_best)?;
        self.met.extend(inward.drain(given..));
        let Some(normal) = facet else { return Ok(false) };
        self.facets.push(self.cache.learn_facet(self.point, normal.clone())?);
        self.cone.cut(&normal, &polytope.control)?;
        Ok(true)
    }
}
