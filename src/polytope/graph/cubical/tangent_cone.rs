//! Decides which candidates at a vertex are edges.
//!
//! The edges are among the candidates. So a functional that is zero on one candidate and negative on all others is best
//! on an edge of that direction, or on the vertex alone, and `length` tells which. The sum of the normals along a
//! candidate is such a functional, unless another candidate lies along them all. Call that one a *rival*.
//!
//! If all facets are known, the edges are just the candidates without rivals. But that is not known, so each wanted
//! candidate with rivals needs a proof that it is none, by `blocking`. Where there is no such proof, a facet is missing,
//! and `extreme_ray` finds the edge that it hides.

use super::blocking::BlockingProgram;
use super::candidates::{Candidates, Tight};
use super::circuits::{CircuitId, PointSet};
use super::extreme_ray::CrossSection;
use super::facet::LiftedFacet;
use super::family::Family;
use super::known_sums::{Digest, KnownSums, Terms, digest};
use crate::error::Result;
use crate::exact::Int;
use crate::exact::packed::Packed;
use crate::polytope::graph::cones::{ChartedPolytope, MinimalSets, Ruler, members, separating_functional};
use smallvec::SmallVec;

/// Each normal has a random weight below this in a sum. Then the sum is seldom on a wall between two cells' cones.
const WEIGHTS: i64 = 1 << 8;

#[derive(Clone, PartialEq, Eq)]
enum Verdict {
    /// It has rivals, and is not yet decided.
    Open,
    /// It has none, so it only has to be measured.
    Unmeasured,
    /// With its length, as a multiple of the circuit.
    Edge(Int),
    NoEdge,
}

/// A candidate that shows a facet to be missing: an edge that has rivals, or an extreme ray that is no edge.
pub(super) struct Witness {
    pub candidate: usize,
    /// Zero on the candidate, and negative on each other edge.
    pub normal: Packed,
}

/// Memory that serves one vertex after the other.
#[derive(Default)]
pub(super) struct Scratch {
    verdicts: Vec<Verdict>,
    /// The candidates that are edges or have no rivals, with their rising points.
    likely_edges: Vec<(usize, PointSet)>,
    /// Those among them that have to be measured before they can block.
    partial_edges: Vec<(usize, PointSet)>,
    /// Of the circuits of the likely edges.
    likely_digest: Digest,
    known_sums: KnownSums,
    /// The rising points of some directions into the polytope.
    blockers: Vec<PointSet>,
    minimal_sets: MinimalSets,
    /// Of each tight inequality, and the heights under the weighted sum of all. Both are empty until they are needed.
    weights: Vec<i64>,
    total_heights: Vec<i64>,
    heights: Vec<i64>,
    program: BlockingProgram,
    ruler: Ruler,
}

pub(super) struct TangentCone<'a> {
    polytope: &'a ChartedPolytope<'a>,
    family: &'a Family,
    facets: &'a [&'a LiftedFacet],
    candidates: &'a Candidates<'a>,
    scratch: &'a mut Scratch,
    pub witnesses: Vec<Witness>,
}

impl<'a> TangentCone<'a> {
    /// Each candidate must leave some inequality.
    pub fn new(
        polytope: &'a ChartedPolytope<'a>,
        family: &'a Family,
        facets: &'a [&'a LiftedFacet],
        candidates: &'a Candidates<'a>,
        scratch: &'a mut Scratch,
    ) -> Self {
        scratch.verdicts.clear();
        scratch.verdicts.resize(candidates.len(), Verdict::Open);
        scratch.likely_edges.clear();
        scratch.partial_edges.clear();
        scratch.likely_digest = 0;
        scratch.blockers.clear();
        scratch.weights.clear();
        for candidate in scratch.minimal_sets.find(&candidates.across, polytope.tuning.isa) {
            let circuit = candidates.circuits[candidate];
            let rising = family.circuits.rising_points(circuit);
            scratch.likely_edges.push((candidate, rising));
            scratch.likely_digest |= digest(circuit);
            // Each facet along a full circuit has it in a cell, and so has their sum. That cell's resultant is no
            // monomial, so the best face is more than the vertex.
            if family.circuits.is_full(circuit) {
                scratch.verdicts[candidate] = Verdict::Edge(Int::ONE);
                scratch.blockers.push(rising);
            } else {
                scratch.verdicts[candidate] = Verdict::Unmeasured;
                scratch.partial_edges.push((candidate, rising));
            }
        }
        Self { polytope, family, facets, candidates, scratch, witnesses: Vec::new() }
    }

    /// Decides a candidate if that takes no linear program. False if it is still open.
    pub fn screen(&mut self, candidate: usize) -> bool {
        if self.scratch.verdicts[candidate] != Verdict::Open {
            self.measure_if_unmeasured(candidate);
            return true;
        }
        let outside = !self.family.circuits.points(self.circuit(candidate));
        let mut is_blocked = self.scratch.blockers.iter().any(|rising| rising & outside == 0);
        let mut next = 0;
        while !is_blocked && let Some(&(other, rising)) = self.scratch.partial_edges.get(next) {
            is_blocked = rising & outside == 0 && self.measure_if_unmeasured(other);
            next += 1;
        }
        if is_blocked {
            self.scratch.verdicts[candidate] = Verdict::NoEdge;
        }
        is_blocked
    }

    pub fn decide(&mut self, candidate: usize) -> Result<()> {
        while !self.screen(candidate) {
            if self.is_blocked_by_a_known_sum(candidate) || self.is_blocked_by_a_sum(candidate) {
                self.scratch.verdicts[candidate] = Verdict::NoEdge;
            } else {
                self.find_hidden_edge(candidate)?;
            }
        }
        Ok(())
    }

    /// Of a candidate that was shown to be an edge.
    pub fn length(&self, candidate: usize) -> Option<&Int> {
        match &self.scratch.verdicts[candidate] {
            Verdict::Edge(length) => Some(length),
            _ => None,
        }
    }

    fn circuit(&self, candidate: usize) -> CircuitId {
        self.candidates.circuits[candidate]
    }

    fn direction(&self, candidate: usize) -> Packed {
        self.family.direction(self.circuit(candidate))
    }

    /// The likely edges among a candidate's rivals. No other edge can be part of a blocking sum.
    fn likely_rivals(&self, candidate: usize) -> SmallVec<[usize; 32]> {
        let mut rivals = SmallVec::new();
        for &(edge, _) in &self.scratch.likely_edges {
            if self.candidates.across.is_subset(edge, candidate) && self.scratch.verdicts[edge] != Verdict::NoEdge {
                rivals.push(edge);
            }
        }
        rivals
    }

    fn is_blocked_by_a_known_sum(&mut self, candidate: usize) -> bool {
        let Scratch { known_sums, likely_digest, verdicts, .. } = &*self.scratch;
        let as_likely_edge = |&term: &u32| {
            let found = self.candidates.circuits.binary_search(&(term as CircuitId)).ok();
            found.filter(|&edge| matches!(verdicts[edge], Verdict::Edge(_) | Verdict::Unmeasured))
        };
        let as_likely_edges =
            |terms: &Terms| terms.iter().map(as_likely_edge).collect::<Option<SmallVec<[usize; 8]>>>();
        let terms = known_sums.likely(self.circuit(candidate), *likely_digest).find_map(as_likely_edges);
        terms.is_some_and(|terms| terms.into_iter().all(|term| self.measure_if_unmeasured(term)))
    }

    fn is_blocked_by_a_sum(&mut self, candidate: usize) -> bool {
        let circuits = &self.family.circuits;
        let allowed = circuits.points(self.circuit(candidate));
        let mut rivals = self.likely_rivals(candidate);
        // An edge is of no use if it rises at a point that is not allowed, and at which no other falls.
        loop {
            let may_rise =
                rivals.iter().fold(allowed, |points, &edge| points | circuits.falling_points(self.circuit(edge)));
            let count = rivals.len();
            rivals.retain(|edge| circuits.rising_points(self.circuit(*edge)) & !may_rise == 0);
            if rivals.len() == count {
                break;
            }
        }
        let directions: SmallVec<[CircuitId; 32]> = rivals.iter().map(|&rival| self.circuit(rival)).collect();
        if let Some(positions) = self.scratch.program.propose(&directions, allowed, circuits, self.polytope.tuning.isa)
        {
            let proposed: SmallVec<[usize; 8]> = positions.iter().map(|&position| rivals[position]).collect();
            if self.have_blocking_sum(&proposed, candidate) {
                return true;
            }
        }
        self.have_blocking_sum(&rivals, candidate)
    }

    /// Of those among some likely edges that are edges. The sum then blocks other candidates too.
    fn have_blocking_sum(&mut self, likely: &[usize], blocked: usize) -> bool {
        let mut edges = SmallVec::<[CircuitId; 8]>::new();
        for &candidate in likely {
            if self.measure_if_unmeasured(candidate) {
                edges.push(self.circuit(candidate));
            }
        }
        let circuits = &self.family.circuits;
        let (blocked, allowed) = (self.circuit(blocked), circuits.points(self.circuit(blocked)));
        let is_blocking = self.scratch.program.has_blocking_sum(&edges, allowed, circuits, self.polytope.tuning.isa);
        if is_blocking {
            let rising = edges.iter().fold(0, |points, &edge| points | circuits.rising_points(edge));
            self.scratch.blockers.push(rising & allowed);
            self.scratch.known_sums.insert(blocked, &edges, self.polytope.tuning.sum_bytes);
        }
        is_blocking
    }

    /// Whether the candidate is known to be an edge afterwards.
    fn measure_if_unmeasured(&mut self, candidate: usize) -> bool {
        if self.scratch.verdicts[candidate] == Verdict::Unmeasured {
            match self.moved_in_words(candidate) {
                Some(moved @ 1..) => self.record(candidate, moved.into()),
                _ => {
                    let normal = self.normal_along(candidate);
                    if !self.measure(candidate, &normal) {
                        self.witnesses.push(Witness { candidate, normal });
                    }
                }
            }
        }
        self.length(candidate).is_some()
    }

    /// Whether it is an edge. `normal` must be zero on it, and negative on each other candidate that may be an edge.
    fn measure(&mut self, candidate: usize, normal: &Packed) -> bool {
        let Family { measured, circuits, largest_norm, .. } = self.family;
        let ends = circuits.ends(self.circuit(candidate));
        let moved = self.scratch.ruler.moved(measured, &ends, &self.family.heights(normal), largest_norm);
        self.record(candidate, moved);
        self.length(candidate).is_some()
    }

    /// From the exponent that moves along its first segment.
    fn record(&mut self, candidate: usize, moved: Int) {
        let length = self.family.circuits.multiple_that_moves(self.circuit(candidate), moved);
        if length.is_zero() {
            self.scratch.verdicts[candidate] = Verdict::NoEdge;
        } else {
            self.scratch.verdicts[candidate] = Verdict::Edge(length);
            self.scratch.blockers.push(self.family.circuits.rising_points(self.circuit(candidate)));
        }
    }

    /// For a candidate without rivals. None if the heights are too long for words, or are not generic.
    fn moved_in_words(&mut self, candidate: usize) -> Option<i64> {
        let Scratch { weights, total_heights, heights, ruler, .. } = self.scratch;
        let add_heights = |heights: &mut [i64], number: usize, weight: i64| {
            match self.candidates.inequality(number) {
                Tight::Exponent(point) => heights[point] -= weight,
                Tight::Facet(facet) => {
                    for (sum, &height) in heights.iter_mut().zip(self.facets[facet].short_heights.as_ref()?) {
                        *sum += weight * i64::from(height);
                    }
                }
            }
            Some(())
        };
        if weights.len() < self.candidates.inequality_count() {
            weights.clear();
            total_heights.clear();
            total_heights.resize(self.family.points.len(), 0);
            for number in 0..self.candidates.inequality_count() {
                let weight = ruler.rng.i64(1..WEIGHTS);
                add_heights(total_heights, number, weight)?;
                weights.push(weight);
            }
        }
        heights.clone_from(total_heights);
        for number in members(self.candidates.across.get(candidate)) {
            add_heights(heights, number, -weights[number])?;
        }
        let ends = self.family.circuits.ends(self.candidates.circuits[candidate]);
        ruler.moved_in_words(&self.family.measured, &ends, heights)
    }

    /// The sum of the normals of some tight inequalities.
    fn sum_of_normals(&self, numbers: impl Iterator<Item = usize>) -> Packed {
        let normal = |number: usize| match self.candidates.inequality(number) {
            Tight::Facet(facet) => Some(&self.facets[facet].as_ref().normal),
            Tight::Exponent(point) => self.family.own_coordinates[point].as_ref().map(|own| &own.normal),
        };
        Packed::sum(self.family.dimension, numbers.filter_map(normal))
    }

    fn normal_along(&self, candidate: usize) -> Packed {
        let across = self.candidates.across.get(candidate);
        let is_along = |&number: &usize| across[number / 64] >> (number % 64) & 1 == 0;
        self.sum_of_normals((0..self.candidates.inequality_count()).filter(is_along))
    }

    /// Clarkson's step. A sum of known edges is no edge. Otherwise a functional that separates it from them is
    /// largest on an extreme ray of its rivals' cone. Such rays are measured, until one is an edge or is the candidate.
    fn find_hidden_edge(&mut self, candidate: usize) -> Result<()> {
        for rival in self.likely_rivals(candidate) {
            self.measure_if_unmeasured(rival);
        }
        let edges = self.likely_rivals(candidate).into_iter().map(|edge| self.direction(edge)).collect();
        let (target, dimension) = (self.direction(candidate), self.family.dimension);
        let Some(objective) = separating_functional(&target, edges, dimension, &self.polytope.control)? else {
            self.scratch.verdicts[candidate] = Verdict::NoEdge;
            return Ok(());
        };

        let mut rivals = Vec::new();
        self.candidates.across.for_each_subset(candidate, |other| rivals.push(other));
        rivals.retain(|&rival| self.scratch.verdicts[rival] != Verdict::NoEdge);
        let rays = Vec::from_iter(rivals.into_iter().map(|rival| (rival, self.direction(rival))));
        let interior = self.sum_of_normals(0..self.candidates.inequality_count());
        let mut section = CrossSection::new(self.family, rays, self.normal_along(candidate), interior, objective);
        while let Some((best, normal)) = section.pop_best() {
            self.polytope.control.proceed()?;
            let is_edge = self.measure(best, &normal);
            self.witnesses.push(Witness { candidate: best, normal });
            if is_edge {
                self.scratch.likely_edges.push((best, self.family.circuits.rising_points(self.circuit(best))));
            }
            if is_edge || best == candidate {
                break;
            }
        }
        Ok(())
    }
}
