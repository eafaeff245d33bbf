//! The symmetries that can turn a triangulation into one with the same first simplex.

use super::catalogue::{Catalogue, Id};
use crate::configuration::{Group, Permutation};
use crate::triangulation::mask::Mask;

pub(super) const NO_ORBIT: u32 = u32::MAX;

/// Each element is a *carrier*, which takes a first simplex to one of its images, after one of its stabiliser.
#[derive(Default)]
pub(super) struct Cosets {
    /// One of each orbit.
    pub firsts: Vec<Id>,
    /// For each simplex, the place of its orbit in `firsts`.
    pub orbits: Vec<u32>,
    carriers: Vec<Permutation>,
    /// For each of `firsts`, with the identity first.
    pub stabilisers: Vec<Vec<Permutation>>,
}

impl Cosets {
    /// None if a stabiliser has more elements than `largest_stabiliser`.
    pub fn new(catalogue: &Catalogue, group: &Group, largest_stabiliser: usize) -> Option<Self> {
        let count = catalogue.simplices.len();
        let mut cosets = Self { orbits: vec![NO_ORBIT; count], carriers: vec![Vec::new(); count], ..Self::default() };
        for &first in &catalogue.firsts {
            if cosets.orbits[first as usize] != NO_ORBIT {
                continue;
            }
            let (orbit, stabiliser) = group.orbit(catalogue.simplices[first as usize]);
            if stabiliser.order().saturating_usize() > largest_stabiliser {
                return None;
            }
            for (image, carrier) in orbit {
                let id = catalogue.simplices.get_index_of(&image)?;
                (cosets.orbits[id], cosets.carriers[id]) = (cosets.firsts.len() as u32, carrier);
            }
            cosets.firsts.push(first);
            cosets.stabilisers.push(stabiliser.elements_fixing(0));
        }
        Some(cosets)
    }

    /// The image of a simplex under the carrier to `target` after `fixing`.
    #[inline]
    pub fn image(&self, catalogue: &Catalogue, target: Id, fixing: &[u8], id: Id) -> Id {
        let carrier = &self.carriers[target as usize];
        let image = catalogue.simplices[id as usize]
            .points()
            .fold(0u128, |image, point| image | 1 << carrier[usize::from(fixing[point])]);
        catalogue.simplices.get_index_of(&image).expect("a symmetry takes each allowed simplex to one") as Id
    }
}
