//! The forms in which triangulations leave and enter this folder.

use crate::exact::Vector;

/// A set of points, a bit for each.
pub(crate) type Simplex = u128;

/// What another program claims to be simplices, each as the numbers of its points.
pub(crate) type Cells = Vec<Vec<usize>>;

/// A number for each point. The lower hull of the points lifted to them is a triangulation.
pub(crate) type Heights = Vector;

/// By the ascending lists of their points. All have one size.
pub(super) fn sort_lexicographically(cells: &mut [Simplex]) {
    let to_key_or_back = |cell: &mut Simplex| *cell = !cell.reverse_bits();
    cells.iter_mut().for_each(to_key_or_back);
    cells.sort_unstable();
    cells.iter_mut().for_each(to_key_or_back);
}
