//! A polytope on its chart, where it has full dimension, with the oracle that all threads ask.

use crate::error::Result;
use crate::exact::packed::Packed;
use crate::exact::{Int, Vector, vector};
use crate::polytope::chart::Chart;
use crate::polytope::graph::tuning::Tuning;
use crate::polytope::probe::Probe;
use crate::polytope::{Oracle, Source};
use crate::run::wire::{self, Reader, Writer};
use crate::run::{Control, lock};
use crate::search::NodeBytes;
use std::sync::{Arc, Mutex};

pub(crate) struct ChartedPolytope<'a> {
    source: &'a dyn Source,
    oracle: Mutex<Arc<dyn Oracle>>,
    pub chart: Chart,
    /// The lexicographically largest vertex, in the polytope's own coordinates.
    pub root: Vector,
    /// Vertices that span the chart.
    pub simplex: Vec<Packed>,
    pub tuning: Tuning,
    pub control: Control,
}

impl<'a> ChartedPolytope<'a> {
    pub fn new(source: &'a dyn Source, tuning: Tuning, control: Control) -> Result<Self> {
        let oracle = source.oracle(&control)?;
        let corners = Probe::new(&*oracle, &control)?.find_chart()?;
        let simplex = Vec::from_iter(corners.iter().map(|corner| corner.whole.clone()));
        let chart = Chart::of(&simplex);
        Ok(Self {
            source,
            oracle: Mutex::new(oracle.into()),
            root: simplex[0].clone(),
            simplex: simplex.iter().map(|vertex| chart.point(vertex)).collect(),
            chart,
            tuning,
            control,
        })
    }

    pub fn dimension(&self) -> usize {
        self.chart.dimension()
    }

    /// An oracle whose cache has grown large is replaced.
    pub fn oracle(&self) -> Result<Arc<dyn Oracle>> {
        if lock(&self.oracle).is_bloated() {
            // Made outside the lock, since this thread may take up another's share of the walk while it waits.
            let fresh = self.source.oracle(&self.control)?;
            *lock(&self.oracle) = fresh.into();
        }
        Ok(lock(&self.oracle).clone())
    }

    /// Directions from a point into the polytope that span the chart.
    pub fn steps_to_simplex(&self, point: &Packed) -> impl Iterator<Item = Packed> {
        self.simplex.iter().map(move |corner| corner.minus(point))
    }

    /// A node of the search: a vertex, and perhaps the parent that it must have.
    pub fn encode(&self, vertices: &[&[Int]]) -> NodeBytes {
        let mut writer = Writer::default();
        for vertex in vertices {
            writer.vector(&vector::pick(vertex, &self.chart.axes));
        }
        writer.0
    }

    pub fn read_point(&self, reader: &mut Reader) -> Result<Packed> {
        let point = reader.vector()?;
        if point.len() == self.dimension() { Ok(Packed::new(&point)) } else { Err(wire::damaged()) }
    }
}
