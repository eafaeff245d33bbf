//! Decides which flips of a regular triangulation are edges of the secondary polytope.
//!
//! The flips span the tangent cone at the triangulation, so the edges are its extreme rays (Kastner). Signs decide
//! most cases, and exact pivots on short entries most others. Where those overflow, floating point with a proved error
//! bound goes before the pivots on long ones. That a flip is no edge is always shown exactly.

use super::circuit::Circuit;
use super::mask::Mask;
use super::simplex_table::SimplexTable;
use crate::exact::float_filter::{FloatFilter, Verdict};
use crate::exact::isa::Isa;
use crate::exact::lp;
use crate::exact::short_lp::ShortLp;
use crate::exact::tableau::Tableau;
use hashbrown::HashSet;
use smallvec::SmallVec;

/// Short pivots are tried first unless more than about one question in this many has overflowed them of late, in
/// which case the work before each overflow outweighs what they save.
const OVERFLOW_WEIGHT: u32 = 32;
const MOST_OVERFLOWS: u32 = 8 * OVERFLOW_WEIGHT;

pub(super) struct EdgeTest<M> {
    isa: Isa,
    /// The flip in hand, and then those that it could be a sum of.
    columns: Vec<Circuit<M>>,
    filter: FloatFilter,
    /// Signed circuits that are proved to have a positive combination that is zero.
    conflicts: HashSet<SmallVec<[u32; 10]>>,
    few: Vec<Circuit<M>>,
    program: ShortLp,
    /// Rises with each overflow of `program`, and falls by 1 with each question.
    overflows: u32,
    tableau: Tableau,
}

impl<M: Mask> EdgeTest<M> {
    pub fn new(isa: Isa) -> Self {
        Self {
            isa,
            columns: Vec::new(),
            filter: FloatFilter::default(),
            conflicts: HashSet::new(),
            few: Vec::new(),
            program: ShortLp::default(),
            overflows: 0,
            tableau: Tableau::default(),
        }
    }

    #[inline]
    pub fn is_edge(&mut self, table: &SimplexTable<M>, flips: &[Circuit<M>], flip: Circuit<M>, cells: &[M]) -> bool {
        // In a simplicial cone every generator is extreme.
        flips.len() <= table.corank || self.is_extreme(table, flips, flip, cells)
    }

    #[inline(never)]
    fn is_extreme(&mut self, table: &SimplexTable<M>, flips: &[Circuit<M>], flip: Circuit<M>, cells: &[M]) -> bool {
        self.isa.run(
            #[inline(always)]
            || self.screen_by_signs(flips, flip),
        ) || self.is_outside_rivals(table, cells)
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
                let keep = if (rival.id != flip.id) & balanced.covers(rival.support()) { balanced } else { M::zero() };
                (positive, negative) = (positive | rival.positive & keep, negative | rival.negative & keep);
            }
            if !(positive & negative).covers(flip.support()) {
                return true;
            }
            if positive == negative {
                self.columns.clear();
                self.columns.push(flip);
                for rival in Circuit::filtered(flips, |rival| (rival.id != flip.id) & positive.covers(rival.support()))
                {
                    self.columns.push(rival);
                }
                return false;
            }
            balanced = positive & negative;
        }
    }

    /// Around a triangulation that is not regular the answer has no meaning.
    #[inline(never)]
    fn is_outside_rivals(&mut self, table: &SimplexTable<M>, cells: &[M]) -> bool {
        let points = self.isa.run(
            #[inline(always)]
            || coordinates(&self.columns, cells),
        );
        // Short pivots need no second look, so they go first unless they have often overflowed of late.
        self.overflows = self.overflows.saturating_sub(1);
        let tries_short = self.overflows <= MOST_OVERFLOWS;
        if tries_short {
            match is_short_sum(&mut self.program, self.isa, table, &self.columns, points) {
                Some(is_sum) => return !is_sum,
                None => self.overflows += OVERFLOW_WEIGHT,
            }
        }
        self.columns[0] = self.columns[0].reversed();
        match self.guess(table, points) {
            Verdict::Positive => true,
            Verdict::Conflict if self.is_conflict_true(table, cells) => false,
            _ => {
                std::mem::swap(&mut self.few, &mut self.columns);
                !self.is_first_opposite_a_sum(table, points, !tries_short)
            }
        }
    }

    fn guess(&mut self, table: &SimplexTable<M>, points: M) -> Verdict {
        self.isa.run(
            #[inline(always)]
            || {
                self.filter.clear(points.count_ones() as usize, self.columns.len());
                for (column, &circuit) in self.columns.iter().enumerate() {
                    for point in (circuit.support() & points).points() {
                        self.filter.set(points.count_below(point), column, table.float_entry(circuit, point));
                    }
                }
                self.filter.decide()
            },
        )
    }

    fn is_conflict_true(&mut self, table: &SimplexTable<M>, cells: &[M]) -> bool {
        self.few.clear();
        self.few.extend(self.filter.conflict.iter().filter_map(|&column| self.columns.get(column)));
        let mut key = SmallVec::from_iter(self.few.iter().map(|circuit| 2 * circuit.id + u32::from(circuit.is_up)));
        key.sort_unstable();
        if self.conflicts.len() >= table.walk.tuning.most_conflicts {
            self.conflicts.clear();
        }
        self.conflicts.contains(&key)
            || self.is_first_opposite_a_sum(table, coordinates(&self.few, cells), true) && self.conflicts.insert(key)
    }

    /// Whether the first of `few`, reversed, lies in the cone of the others.
    fn is_first_opposite_a_sum(&mut self, table: &SimplexTable<M>, points: M, tries_short: bool) -> bool {
        self.few[0] = self.few[0].reversed();
        let short = tries_short.then(|| is_short_sum(&mut self.program, self.isa, table, &self.few, points));
        short.flatten().unwrap_or_else(|| {
            let (points, others) = (SmallVec::<[usize; 16]>::from_iter(points.points()), self.few.len() - 1);
            self.few.swap(0, others);
            self.tableau.fill(points.len(), others + 1, |row, column| table.entry(self.few[column], points[row]));
            lp::separating_row(&mut self.tableau, others).is_none()
        })
    }
}

/// Whether the first circuit lies in the cone of the others. None if an entry grows too long.
fn is_short_sum<M: Mask>(
    program: &mut ShortLp,
    isa: Isa,
    table: &SimplexTable<M>,
    circuits: &[Circuit<M>],
    points: M,
) -> Option<bool> {
    isa.run(
        #[inline(always)]
        || {
            program.clear(circuits.len());
            for point in points.points() {
                program.push_row(circuits.iter().map(|&circuit| table.short_entry(circuit, point)));
            }
        },
    );
    program.decide(isa)
}

/// Few points at which the entries of the circuits determine them: a relation is known outside any simplex.
#[inline(always)]
fn coordinates<M: Mask>(circuits: &[Circuit<M>], cells: &[M]) -> M {
    let used = circuits.iter().fold(M::zero(), |points, circuit| points | circuit.support());
    let fewer = |best: M, &cell: &M| if (used & !cell).count_ones() < best.count_ones() { used & !cell } else { best };
    cells[..cells.len().min(8)].iter().fold(used, fewer)
}
