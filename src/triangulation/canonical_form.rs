//! Representatives of the orbits of triangulations that need not be regular, and so are not known by their GKZ vectors.

use super::Simplex;
use super::mask::{self, Mask};
use crate::configuration::{Canonizer, Group};
use crate::exact::Int;
use crate::search::NodeBytes;

pub(crate) struct CanonicalForms<'a> {
    canonizer: Option<Canonizer<'a>>,
    points: usize,
}

impl<'a> CanonicalForms<'a> {
    /// The group may be merely combinatorial.
    pub fn new(group: Option<&'a Group>, points: usize) -> Self {
        Self { canonizer: group.map(Canonizer::new), points }
    }

    /// The same for all members of an orbit.
    pub fn orbit_key(&mut self, cells: &[Simplex]) -> NodeBytes {
        self.representative(cells).0
    }

    /// The order of its stabiliser, if this is the representative of its orbit.
    pub fn stabiliser_if_representative(&mut self, cells: &[Simplex]) -> Option<Int> {
        let (representative, stabiliser) = self.representative(cells);
        (representative == mask::encode(cells, self.points)).then_some(stabiliser)
    }

    /// One member of the orbit, the same for all members, and the order of its stabiliser.
    pub(super) fn representative<M: Mask>(&mut self, cells: &[M]) -> (NodeBytes, Int) {
        let Some(canonizer) = &mut self.canonizer else { return (mask::encode(cells, self.points), Int::ONE) };
        let mut degrees = vec![0; self.points];
        cells.iter().flat_map(|cell| cell.points()).for_each(|point| degrees[point] += 1);
        canonizer.least_image(&degrees, |element| {
            let mut images = vec![0; self.points];
            element.iter().enumerate().for_each(|(image, &point)| images[usize::from(point)] = image as u8);
            mask::encode(&cells.iter().map(|cell| cell.permuted(&images)).collect::<Vec<M>>(), self.points)
        })
    }
}
