//! Questions to an oracle: they find its affine hull, and their record is the checkpoint of a hull method.

use super::record::Record;
use super::{Facet, Oracle, Plane, Polytope, beneath_beyond, silhouette, vertex_figures};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Int;
use crate::exact::lattice::Lattice;
use crate::exact::vector::{self, Vector};
use crate::search::{Control, lock};
use hashbrown::HashSet;
use indexmap::IndexMap;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hulling {
    /// Gift wrapping, in at most three dimensions.
    Silhouette,
    /// A growing hull, or in many dimensions the cone at each vertex.
    BeneathBeyond,
}

/// From here on, a growing hull costs more than the further questions of a walk over vertices.
const MANY_DIMENSIONS: usize = 7;

/// A true run needs a saved answer a few times on average, and never this often.
const MOST_RECALLS: usize = 1000;

/// A vertex, with its coordinates on the chart.
pub(super) struct Answer<H> {
    pub point: Vector,
    whole: Vector,
    hint: Option<H>,
}

impl<H> Answer<H> {
    pub fn without_hint(&self) -> Arc<Self> {
        Arc::new(Self { point: self.point.clone(), whole: self.whole.clone(), hint: None })
    }
}

pub(super) type Corner<O> = Arc<Answer<<O as Oracle>::Hint>>;

pub(super) struct Probe<'a, O> {
    oracle: &'a O,
    pub control: &'a Control,
    /// Coordinates in which the polytope has full dimension. Hull methods see no others.
    chart: Vec<usize>,
    /// Whether questions come one at a time.
    is_alone: bool,
    /// Kept only for a checkpoint.
    record: Mutex<Record>,
    steps: AtomicUsize,
    recalls: AtomicUsize,
}

pub(super) fn explore<O: Oracle>(oracle: &O, method: Hulling, control: &Control) -> Result<Polytope> {
    let chart = (0..oracle.ambient()).collect();
    let mut probe =
        Probe { oracle, control, chart, is_alone: true, record: Mutex::default(), steps: 0.into(), recalls: 0.into() };
    probe.load()?;
    match probe.explore(method) {
        Err(error) if error.kind() != ErrorKind::Cancelled => Err(error),
        outcome => {
            probe.save()?;
            outcome.map_err(|_| control.stopped(&format!("{} steps of the hull", probe.steps.load(Relaxed))))
        }
    }
}

impl<O: Oracle> Probe<'_, O> {
    fn explore(&mut self, method: Hulling) -> Result<Polytope> {
        let simplex = self.simplex()?;
        self.is_alone = false;
        let points: Vec<Vector> = simplex.iter().map(|corner| corner.whole.clone()).collect();
        self.chart = Lattice::spanned_by(vector::differences(&points), self.oracle.ambient()).pivots().to_vec();
        let simplex: Vec<_> =
            simplex.iter().map(|corner| self.corner(corner.whole.clone(), corner.hint.clone())).collect();
        let (corners, facets) = match (method, self.chart.len()) {
            (_, 0) => (simplex, Vec::new()),
            (Hulling::Silhouette, 2) => silhouette::polygon(self, &simplex)?,
            (Hulling::Silhouette, 3) => silhouette::solid(self, &simplex)?,
            (_, MANY_DIMENSIONS..) => vertex_figures::tour(self, &simplex[0])?,
            _ => beneath_beyond::grow(self, simplex)?,
        };
        let widen = |Facet { plane, vertices }| Facet {
            plane: Plane { normal: self.widened(&plane.normal), ..plane },
            vertices,
        };
        let vertices = corners.iter().map(|corner| corner.whole.clone()).collect();
        self.control.release(corners);
        Ok(Polytope::from_parts(vertices, facets.into_par_iter().with_min_len(1024).map(widen).collect()))
    }

    /// As many affinely independent vertices as there are.
    fn simplex(&self) -> Result<Vec<Corner<O>>> {
        let ambient = self.oracle.ambient();
        let first = self.ask(&vector::zeros(ambient), None)?;
        let mut simplex = vec![first.clone()];
        // Each untried direction is constant on the simplex so far.
        let mut untried: Vec<Vector> = (0..ambient).map(|i| vector::unit(ambient, i)).collect();
        while let Some(direction) = untried.last().cloned() {
            let before = simplex.len();
            for signed in [direction.clone(), vector::negated(&direction)] {
                let corner = self.ask(&signed, Some(&first))?;
                let edge = vector::subtract(&corner.point, &first.point);
                if !vector::dot(&direction, &edge).is_zero() {
                    vector::restrict_to_orthogonal(&mut untried, &edge);
                    simplex.push(corner);
                    break;
                }
            }
            untried.pop_if(|_| simplex.len() == before);
        }
        Ok(simplex)
    }

    fn widened(&self, direction: &[Int]) -> Vector {
        let mut whole = vector::zeros(self.oracle.ambient());
        self.chart.iter().zip(direction).for_each(|(&axis, x)| whole[axis] = x.clone());
        whole
    }

    fn corner(&self, whole: Vector, hint: Option<O::Hint>) -> Corner<O> {
        Arc::new(Answer { point: vector::pick(&whole, &self.chart), whole, hint })
    }

    /// The best vertex in a direction of the chart. The answer is not kept.
    pub fn consult(&self, direction: &[Int], near: Option<&Corner<O>>) -> Result<Corner<O>> {
        self.control.proceed()?;
        let question = if self.is_alone { O::vertex_on_all_threads } else { O::vertex };
        let (vertex, hint) =
            question(self.oracle, &self.widened(direction), near.and_then(|corner| corner.hint.as_ref()))?;
        Ok(self.corner(vertex, Some(hint)))
    }

    /// As `consult`, but a resumed run has the answer at once.
    pub fn ask(&self, direction: &[Int], near: Option<&Corner<O>>) -> Result<Corner<O>> {
        if let Some(checkpoint) = &self.control.checkpoint
            && let Some(known) = self.recall(direction)
        {
            // Answers that no polytope gives could send a wrapping round in circles.
            if self.recalls.fetch_add(1, Relaxed) / MOST_RECALLS > lock(&self.record).answers.len() {
                return Err(checkpoint.blame(crate::search::wire::damaged()));
            }
            return self.control.proceed().map(|()| self.corner(known, None));
        }
        self.check_deadline()?;
        let corner = self.consult(direction, near)?;
        self.remember(direction, &corner);
        self.count_step().map(|()| corner)
    }

    fn recall(&self, direction: &[Int]) -> Option<Vector> {
        lock(&self.record).answers.get(&self.widened(direction)).cloned()
    }

    /// Each run makes at least one step, however early its deadline.
    pub fn check_deadline(&self) -> Result<()> {
        if self.control.is_past_deadline() && self.steps.load(Relaxed) > 0 { Err(Error::cancelled()) } else { Ok(()) }
    }

    fn count_step(&self) -> Result<()> {
        self.steps.fetch_add(1, Relaxed);
        let Some(checkpoint) = &self.control.checkpoint else { return Ok(()) };
        let record = lock(&self.record);
        if checkpoint.is_due() { checkpoint.save(&record.encode()) } else { Ok(()) }
    }

    fn note(&self, write: impl FnOnce(&mut Record)) {
        if self.control.checkpoint.is_some() {
            write(&mut lock(&self.record));
        }
    }

    pub fn remember(&self, direction: &[Int], corner: &Corner<O>) {
        self.note(|record| _ = record.answers.insert(self.widened(direction), corner.whole.clone()));
    }

    pub fn remember_facet(&self, facet: &Vector) {
        self.note(|record| _ = record.facets.insert(facet.clone()));
    }

    /// Notes that all neighbours and facets of a vertex are remembered.
    pub fn settle(&self, point: &Vector) -> Result<()> {
        self.note(|record| _ = record.settled.insert(point.clone()));
        self.count_step()
    }

    /// The remembered vertices in the order in which they were found, each with its last direction.
    pub fn remembered(&self) -> Vec<(Vector, Corner<O>)> {
        let record = lock(&self.record);
        let directions: IndexMap<&Vector, &Vector> =
            record.answers.iter().map(|(direction, vertex)| (vertex, direction)).collect();
        directions
            .into_iter()
            .map(|(vertex, direction)| (vector::pick(direction, &self.chart), self.corner(vertex.clone(), None)))
            .collect()
    }

    /// The settled vertices and the remembered facets.
    pub fn settled(&self) -> (HashSet<Vector>, HashSet<Vector>) {
        let record = lock(&self.record);
        (record.settled.clone(), record.facets.clone())
    }

    fn load(&mut self) -> Result<()> {
        let Some(checkpoint) = &self.control.checkpoint else { return Ok(()) };
        let Some(payload) = checkpoint.load()? else { return self.save() };
        let record = Record::decode(&payload, self.chart.len()).map_err(|error| checkpoint.blame(error))?;
        self.control.note(format!("resuming after {} oracle answers", record.answers.len()));
        self.record = Mutex::new(record);
        Ok(())
    }

    fn save(&self) -> Result<()> {
        self.control.checkpoint.as_ref().map_or(Ok(()), |checkpoint| checkpoint.save(&lock(&self.record).encode()))
    }
}
