//! The first triangulation, and the climb from it to the root of the search.

use super::flipper::Flipper;
use super::mask::Mask;
use super::simplex_table::SimplexTable;
use super::walk::Nodes;
use crate::error::Result;
use crate::run::Control;
use crate::run::Limit;
use indexmap::IndexMap;

/// Places the points one by one: each is joined to the boundary walls that it sees. The result is regular.
pub(super) fn placing<M: Mask>(table: &mut SimplexTable<M>, control: &Control) -> Result<Vec<M>> {
    let points = &table.walk.points;
    let first = points.tableau().reduced().basis().fold(M::zero(), |simplex, (_, point)| simplex | M::bit(point));
    let mut cells = vec![first];
    let mut boundary: IndexMap<M, M> = first.points().map(|point| (first ^ M::bit(point), first)).collect();
    for point in (0..points.count()).filter(|&point| !first.has(point)) {
        control.proceed()?;
        let known = cells.len();
        for (&wall, &cell) in &boundary {
            let tag = table.tag(cell);
            let sees = table.circuits(tag).iter().any(|circuit| circuit.positive.covers(M::bit(point) | cell ^ wall));
            cells.extend(sees.then_some(wall | M::bit(point)));
        }
        control.limits.check(
            Limit::Simplices,
            cells.len(),
            "the number of simplices in one triangulation, at least,",
        )?;
        for &cell in &cells[known..] {
            for wall in cell.points().map(|point| cell ^ M::bit(point)) {
                if boundary.swap_remove(&wall).is_none() {
                    boundary.insert(wall, cell);
                }
            }
        }
    }
    Ok(cells)
}

/// The cells of the one node that has no edge up.
pub(super) fn root<M: Mask>(flipper: &mut Flipper<M>, control: &Control) -> Result<Vec<M>> {
    let walk = flipper.table.walk;
    let mut cells = placing(&mut flipper.table, control)?;
    cells.retain(|&cell| walk.nodes == Nodes::Triangulations || walk.is_mixed(cell.into()));
    let mut node = flipper.node(&cells);
    while let Some(flip) = flipper.parent_flip(&node) {
        control.proceed()?;
        node = flipper.neighbour(&node, flip);
    }
    Ok(node.cells().to_vec())
}
