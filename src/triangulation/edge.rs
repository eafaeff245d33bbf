//! Decides which flips of a regular triangulation are edges of the secondary polytope.
//!
//! The flips span the tangent cone at the triangulation, so the edges are its extreme rays (Kastner).

use super::mask::Mask;
use super::table::{Circuit, Table};
use crate::exact::isa::Isa;
use crate::exact::lp;
use crate::exact::short_lp::ShortLp;
use crate::exact::tableau::Tableau;
use smallvec::SmallVec;

pub(super) struct EdgeTest<M> {
    isa: Isa,
    /// The flip in hand, and then those that it could be a sum of.
    columns: Vec<Circuit<M>>,
    program: ShortLp,
    tableau: Tableau,
}

impl<M: Mask> EdgeTest<M> {
    pub fn new(isa: Isa) -> Self {
        Self { isa, columns: Vec::new(), program: ShortLp::default(), tableau: Tableau::default() }
    }

    #[inline(always)]
    pub fn is_edge(&mut self, table: &Table<M>, flips: &[Circuit<M>], flip: Circuit<M>, cells: &[M]) -> bool {
        // In a simplicial cone every generator is extreme.
        flips.len() <= table.corank || self.screen_by_signs(flips, flip) || self.is_outside_rivals(table, cells)
    }

    /// Whether signs alone prove that `flip` is no sum of the others. If not, leaves those that could take part.
    ///
    /// In a relation between the reversed flip and the others, a point has entries of both signs or none.
    #[inline(always)]
    fn screen_by_signs(&mut self, flips: &[Circuit<M>], flip: Circuit<M>) -> bool {
        let mut balanced = !M::zero();
        loop {
            let (mut positive, mut negative) = (flip.negative, flip.positive);
            for rival in flips {
                let keep = if rival.id != flip.id && balanced.covers(rival.support()) { balanced } else { M::zero() };
                (positive, negative) = (positive | rival.positive & keep, negative | rival.negative & keep);
            }
            if !(positive & negative).covers(flip.support()) {
                return true;
            }
            if positive == negative {
                self.columns.clear();
                self.columns.push(flip);
                self.columns
                    .extend(flips.iter().filter(|rival| rival.id != flip.id && positive.covers(rival.support())));
                return false;
            }
            balanced = positive & negative;
        }
    }

    #[inline(never)]
    fn is_outside_rivals(&mut self, table: &Table<M>, cells: &[M]) -> bool {
        !self.isa.run(
            #[inline(always)]
            || {
                // A relation is known by its entries outside any simplex.
                let used = self.columns.iter().fold(M::zero(), |points, circuit| points | circuit.support());
                let points =
                    cells.iter().map(|&cell| used & !cell).min_by_key(|points| points.count_ones()).unwrap_or(used);
                self.program.clear(self.columns.len());
                for point in points.points() {
                    self.program.push_row(self.columns.iter().map(|&circuit| table.short_entry(circuit, point)));
                }
                self.program.is_in_cone().unwrap_or_else(|| self.is_long_sum(table, points))
            },
        )
    }

    #[inline(never)]
    fn is_long_sum(&mut self, table: &Table<M>, points: M) -> bool {
        let (points, rivals): (SmallVec<[usize; 16]>, usize) = (points.points().collect(), self.columns.len() - 1);
        self.columns.swap(0, rivals);
        self.tableau.fill(points.len(), rivals + 1, |row, column| table.entry(self.columns[column], points[row]));
        lp::separating_row(&mut self.tableau, rivals).is_none()
    }
}
