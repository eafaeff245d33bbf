//! The simplices that a triangulation may use, which of them lie across each wall, and which can go together.
//!
//! Every filter is a condition on single simplices. A triangulation is fine if none of them holds a further point.

use super::bases;
use crate::configuration::{Group, Points};
use crate::error::Result;
use crate::exact::Int;
use crate::exact::tableau::Tableau;
use crate::run::{Control, Limit};
use crate::triangulation::mask::Mask;
use crate::triangulation::tuning::Tuning;
use crate::triangulation::{Filter, Simplex};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A simplex, by its place in the catalogue.
pub(super) type Id = u32;

/// An inner wall seen from one side, with the range of a list that has the simplices on its other side.
#[derive(Clone, Copy, Default)]
pub(super) struct Side {
    pub wall: Simplex,
    pub start: u32,
    pub end: u32,
}

pub(crate) struct Catalogue {
    pub(super) simplices: IndexSet<Simplex, DefaultHashBuilder>,
    /// Those that hold one generic point. A triangulation has just one of them.
    pub(super) firsts: Vec<Id>,
    sides: Vec<Side>,
    /// Where each simplex's sides start.
    starts: Vec<usize>,
    pub(super) across: Vec<Id>,
    /// Both parts of each circuit, the smaller first.
    circuits: IndexSet<[Simplex; 2], DefaultHashBuilder>,
    /// For each point, a bit for each simplex that has it.
    around: Vec<Vec<u64>>,
    rows: Vec<OnceLock<Box<[u64]>>>,
    /// Of the rows that are kept.
    bytes: AtomicUsize,
    most_bytes: usize,
}

/// The points whose coordinate in this row is negative, which lie beyond the wall opposite its point.
fn beyond(tableau: &Tableau, row: usize) -> Simplex {
    tableau.row(row).iter().rfold(0, |set, entry| set << 1 | Simplex::from(entry.is_negative()))
}

impl Catalogue {
    /// `star` is the point that every simplex must have.
    pub(crate) fn new(
        points: &Points,
        filter: Filter,
        star: Option<usize>,
        tuning: Tuning,
        control: &Control,
    ) -> Result<Self> {
        let (count, everything) = (points.count(), Simplex::MAX >> (128 - points.count()));
        let (mut simplices, mut circuits) = (IndexSet::default(), IndexSet::default());
        let (mut firsts, mut walls, mut starts, mut first_basis) = (Vec::new(), Vec::new(), vec![0], Vec::new());
        let (mut kinds, mut rows) = (IndexSet::<_, DefaultHashBuilder>::default(), Vec::new());
        bases::for_each(points, control, &mut |tableau| {
            rows.clear();
            rows.extend(tableau.basis().map(|(row, point)| (point, beyond(tableau, row))));
            let simplex = rows.iter().fold(0, |simplex, &(point, _)| simplex | Simplex::bit(point));
            for point in (everything & !simplex).points() {
                let mut parts = [0, Simplex::bit(point)];
                for (_, &(corner, beyond)) in
                    rows.iter().enumerate().filter(|&(row, _)| !tableau.at(row, point).is_zero())
                {
                    parts[usize::from(beyond.has(point))] |= Simplex::bit(corner);
                }
                // Each circuit is met with its last point outside the simplex.
                if parts[0] != 0 && (parts[0] | parts[1]) >> point == 1 {
                    circuits.insert(parts);
                }
            }
            control.limits.check(Limit::Candidates, simplices.len() + circuits.len(), bases::SUBJECT)?;
            if first_basis.is_empty() {
                first_basis.extend(simplex.points());
            }
            let is_empty = rows.iter().fold(simplex, |outside, (_, beyond)| outside | beyond) == everything;
            if (is_empty || !filter.wants_fine())
                && star.is_none_or(|centre| rows.contains(&(centre, 0)))
                && (!filter.wants_unimodular() || points.is_unimodular(simplex.points(), tableau.scale()))
            {
                // The generic point is the first basis's first point, moved ever less towards the others.
                let holds = |row: usize| {
                    first_basis
                        .iter()
                        .map(|&point| tableau.at(row, point))
                        .find(|x| !x.is_zero())
                        .is_some_and(Int::is_positive)
                };
                firsts.extend((0..rows.len()).all(holds).then(|| (tableau.scale().clone(), simplices.len() as Id)));
                let inner = rows.iter().filter(|&&(_, beyond)| beyond != 0);
                walls.extend(
                    inner.map(|&(corner, beyond)| kinds.insert_full((simplex ^ Simplex::bit(corner), beyond)).0),
                );
                starts.push(walls.len());
                simplices.insert(simplex);
            }
            Ok(true)
        })?;
        let mut across = Vec::new();
        let side = |&(wall, beyond): &(Simplex, Simplex)| {
            let start = across.len() as u32;
            across.extend(
                beyond.points().filter_map(|point| Some(simplices.get_index_of(&(wall | Simplex::bit(point)))? as Id)),
            );
            Side { wall, start, end: across.len() as u32 }
        };
        let kinds = Vec::from_iter(kinds.iter().map(side));
        let mut around = vec![vec![0; simplices.len().div_ceil(64)]; count];
        for (id, simplex) in simplices.iter().enumerate() {
            simplex.points().for_each(|point| around[point][id / 64] |= 1 << (id % 64));
        }
        // Large simplices are rare, so few images of a triangulation start with one.
        firsts.sort_by(|a, b| b.0.cmp(&a.0));
        Ok(Self {
            firsts: firsts.into_iter().map(|(_, id)| id).collect(),
            sides: walls.into_iter().map(|kind| kinds[kind]).collect(),
            rows: simplices.iter().map(|_| OnceLock::new()).collect(),
            bytes: AtomicUsize::new(0),
            most_bytes: tuning.compatibility_bytes,
            simplices,
            starts,
            across,
            circuits,
            around,
        })
    }

    /// Whether the group takes triangulations that pass the filters to such triangulations.
    pub fn is_kept_by(&self, group: &Group) -> bool {
        group.generators().iter().all(|images| {
            let is_circuit = |[a, b]: [Simplex; 2]| self.circuits.contains(&[a.min(b), a.max(b)]);
            self.circuits.iter().all(|parts| is_circuit(parts.map(|part| part.permuted(images))))
                && self.simplices.iter().all(|simplex| self.simplices.contains(&simplex.permuted(images)))
        })
    }

    /// The length of a set of simplices, in words.
    pub(super) fn words(&self) -> usize {
        self.simplices.len().div_ceil(64)
    }

    #[inline]
    pub(super) fn sides(&self, id: Id) -> &[Side] {
        &self.sides[self.starts[id as usize]..self.starts[id as usize + 1]]
    }

    /// The simplices that meet this one in a common face, and itself.
    #[inline]
    pub(super) fn compatible<'a>(&'a self, id: Id, spare: &'a mut Box<[u64]>) -> &'a [u64] {
        match self.rows[id as usize].get() {
            Some(row) => row,
            None if self.bytes.fetch_add(8 * self.words(), Relaxed) < self.most_bytes => {
                self.rows[id as usize].get_or_init(|| self.row(id))
            }
            None => {
                *spare = self.row(id);
                spare
            }
        }
    }

    /// Two simplices clash just if each has one part of a circuit.
    #[inline(never)]
    fn row(&self, id: Id) -> Box<[u64]> {
        let (simplex, mut row, mut clashing) = (self.simplices[id as usize], vec![u64::MAX; self.words()], Vec::new());
        for &[a, b] in &self.circuits {
            let other = if simplex.covers(a) {
                b
            } else if simplex.covers(b) {
                a
            } else {
                continue;
            };
            clashing.clone_from(&self.around[other.lowest()]);
            for point in other.without_lowest().points() {
                clashing.iter_mut().zip(&self.around[point]).for_each(|(word, around)| *word &= around);
            }
            row.iter_mut().zip(&clashing).for_each(|(word, clashing)| *word &= !clashing);
        }
        row.into()
    }
}
