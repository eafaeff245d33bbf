//! A walk by flips with what follows from its choices, for all its threads.

use super::Walk;
use super::canonical_form::CanonicalForms;
use super::flipper::Flipper;
use super::mask::{self, Mask};
use super::simplex_table::SimplexTable;
use super::walk::Nodes;
use crate::configuration::Permutation;
use crate::error::Result;
use crate::exact::isa::Isa;
use crate::exact::{Int, Vector};
use crate::run::wire;
use crate::search::NodeBytes;

#[derive(Clone)]
pub(super) struct Setup<'a> {
    /// In a sweep, with its points in their new order.
    pub walk: Walk<'a>,
    pub isa: Isa,
    /// Fine triangulations fill a convex cone of heights. With this objective inside it, their parents are fine.
    /// The polyhedron of cyclic vectors needs it too, since it is bounded there.
    lifting: Option<Vector>,
    /// In a sweep, the number that the user knows each point by.
    pub labels: Option<Permutation>,
    pub stays_fine: bool,
    pub group_order: Int,
}

impl<'a> Setup<'a> {
    pub fn new(walk: &Walk<'a>, isa: Isa) -> Self {
        let (swept, labels) = (walk.can_sweep() && !walk.climbs_lifting).then(|| walk.swept()).unzip();
        let walk = swept.unwrap_or_else(|| walk.clone());
        let stays_fine = walk.stays_fine();
        let needs_lifting = stays_fine && !walk.pushes || walk.points.is_cyclic();
        let lifting = needs_lifting.then(|| walk.points.convex_heights());
        Self { isa, lifting, labels, stays_fine, group_order: walk.group_order(), walk }
    }

    pub fn flipper<M: Mask>(&self) -> Flipper<'_, M> {
        Flipper::new(SimplexTable::new(&self.walk, self.lifting.as_ref()), self.isa)
    }

    pub fn canonical_forms(&self) -> CanonicalForms<'_> {
        CanonicalForms::new(self.walk.group.as_ref(), self.walk.points.count())
    }

    pub fn encode<M: Mask>(&self, cells: &[M]) -> NodeBytes {
        mask::encode(cells, self.walk.points.count())
    }

    /// Fails unless the bytes are simplices. Only a configuration can have none.
    pub fn decode<M: Mask>(&self, bytes: &[u8], table: &mut SimplexTable<M>) -> Result<Vec<M>> {
        let cells: Vec<M> = mask::decode(bytes, self.walk.points.count())?;
        let are_simplices = cells.iter().all(|&cell| table.checked_tag(cell).is_some());
        let are_enough = !cells.is_empty() || self.walk.nodes == Nodes::Configurations;
        if are_simplices && are_enough { Ok(cells) } else { Err(wire::damaged()) }
    }
}
