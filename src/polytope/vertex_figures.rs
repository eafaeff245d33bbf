//! Walks the graph of a polytope, and wraps the cone at each vertex until the oracle confirms its facets.
//!
//! In many dimensions the hull of some of the vertices has far more facets than the polytope. A cone of edges stays
//! small, and the cones are independent, so threads share them freely. Any vertex beyond a facet of a cone may join it;
//! the search for a neighbour only keeps the cone small, so it may round.

use super::hull::Hull;
use super::probe::{Corner, Probe, Wrapped};
use super::{Facet, Plane};
use crate::error::Result;
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::run::{Progress, each_in_parallel, in_parallel, lock};
use hashbrown::HashSet;
use indexmap::IndexMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The size of the entries of a rounded direction.
const FINENESS: i64 = 1 << 22;

/// A vertex, with a direction in which it is probably the only best one.
struct Station {
    corner: Corner,
    inside: Vector,
}

/// A vertex, with the edges from it that others have found.
type Known = (Corner, Vec<Vector>);

struct Tour<'a> {
    probe: &'a Probe<'a>,
    vertices: Mutex<IndexMap<Vector, Known, hashbrown::DefaultHashBuilder>>,
    facets: Mutex<HashSet<Vector>>,
    waiting: Mutex<Vec<Station>>,
    done: AtomicUsize,
}

fn rounded(direction: Vector) -> Vector {
    let largest = direction.iter().map(Int::abs).max().unwrap_or_default().max(Int::ONE);
    direction.iter().map(|x| Int::from((x.ratio_to_f64(&largest) * FINENESS as f64) as i64)).collect()
}

/// A normal with its offset, as a key.
fn key(normal: &[Int], point: &[Int]) -> Vector {
    normal.iter().cloned().chain([vector::dot(normal, point)]).collect()
}

pub(super) fn tour(probe: &Probe, first: &Corner) -> Result<Wrapped> {
    let (settled, facets) = probe.settled();
    let tour = Tour {
        probe,
        vertices: Mutex::default(),
        facets: Mutex::new(facets),
        waiting: Mutex::default(),
        done: settled.len().into(),
    };
    let mut rng = fastrand::Rng::with_seed(0);
    let inside: Vector = first.point.iter().map(|_| rng.i64(-FINENESS..FINENESS).into()).collect();
    tour.meet(Station { corner: probe.ask(&inside, Some(first))?, inside }, None);
    for (inside, corner) in probe.remembered() {
        tour.meet(Station { corner, inside: rounded(inside) }, None);
    }
    lock(&tour.waiting).retain(|station| !settled.contains(&station.corner.point));
    while !lock(&tour.waiting).is_empty() {
        let stations = std::mem::take(&mut *lock(&tour.waiting));
        each_in_parallel(stations.len(), &|k| tour.settle(&stations[k]))?;
    }
    let corners: Vec<Corner> = lock(&tour.vertices).values().map(|(corner, _)| corner.clone()).collect();
    let facet = |mut normal: Vector| {
        let plane = Plane { offset: normal.pop().unwrap_or_default(), normal };
        Facet { vertices: (0..corners.len()).filter(|&i| plane.excess(&corners[i].point).is_zero()).collect(), plane }
    };
    let keys = Vec::from_iter(lock(&tour.facets).drain());
    let facets = in_parallel(keys.len(), &|k| Ok(facet(keys[k].clone())))?;
    Ok(Wrapped { corners, facets })
}

impl Tour<'_> {
    /// `back` is the edge to the vertex that found it.
    fn meet(&self, station: Station, back: Option<Vector>) {
        let mut vertices = lock(&self.vertices);
        if let Some((_, edges)) = vertices.get_mut(&station.corner.point) {
            return edges.extend(back);
        }
        vertices.insert(station.corner.point.clone(), (station.corner.without_hint(), Vec::from_iter(back)));
        self.probe.remember(&station.inside, &station.corner);
        lock(&self.waiting).push(station);
    }

    /// The edge to a vertex that is better in `direction`, if there is one. It is found by Newton's method on the
    /// segment to that direction: ask again just before the best vertex so far ties with this one.
    fn edge(&self, Station { corner: own, inside }: &Station, direction: &[Int]) -> Result<Option<Vector>> {
        let measure = |corner: &Corner| {
            let edge = vector::subtract(&corner.point, &own.point);
            (vector::dot(direction, &edge), -vector::dot(inside, &edge), edge)
        };
        let mut far = self.probe.consult(direction, Some(own))?;
        let ((mut gain, mut loss, mut edge), mut asked) = (measure(&far), direction.to_vec());
        if !gain.is_positive() {
            return Ok(None);
        }
        let tie = loop {
            let tie = rounded(
                inside.iter().zip(direction).map(|(c, w)| Int::cross(&gain, c, &-&loss, w, &Int::ONE)).collect(),
            );
            let before: Vector = tie.iter().zip(inside).map(|(x, c)| x * Int::from(255) + c).collect();
            let nearer = self.probe.consult(&before, Some(own))?;
            let next = measure(&nearer);
            if !next.0.is_positive() || Int::compare_products(&next.1, &gain, &loss, &next.0).is_ge() {
                break tie;
            }
            (far, asked, (gain, loss, edge)) = (nearer, before, next);
        };
        self.meet(Station { corner: far, inside: vector::add(&tie, &rounded(asked)) }, Some(vector::negated(&edge)));
        Ok(Some(edge))
    }

    /// As many independent edges as the dimension: known ones first.
    fn first_edges(&self, station: &Station, known: &[Vector]) -> Result<Vec<Vector>> {
        let dimension = station.inside.len();
        let (mut untried, mut edges) = (Vec::from_iter((0..dimension).map(|i| vector::unit(dimension, i))), Vec::new());
        edges.extend(known.iter().filter(|edge| vector::restrict_to_orthogonal(&mut untried, edge)).cloned());
        while let Some(direction) = untried.last().cloned() {
            let found = self
                .edge(station, &direction)?
                .map_or_else(|| self.edge(station, &vector::negated(&direction)), |edge| Ok(Some(edge)))?;
            let edge = found.ok_or_else(crate::run::wire::damaged)?;
            vector::restrict_to_orthogonal(&mut untried, &edge);
            edges.push(edge);
        }
        Ok(edges)
    }

    fn settle(&self, station: &Station) -> Result<()> {
        self.probe.check_deadline()?;
        let point = &station.corner.point;
        let known = lock(&self.vertices).get_mut(point).map(|(_, edges)| std::mem::take(edges)).unwrap_or_default();
        let mut cone = Hull::cone(self.first_edges(station, &known)?);
        known.iter().for_each(|edge| _ = cone.insert(edge, None));
        while let Some((id, Plane { normal, .. }, _)) = cone.next_open() {
            let key = key(&normal, point);
            if !lock(&self.facets).contains(&key) {
                match self.edge(station, &normal)? {
                    Some(edge) => _ = cone.insert(&edge, Some(id)),
                    None => {
                        self.probe.remember_facet(&key);
                        lock(&self.facets).insert(key);
                    }
                }
            }
        }
        let (vertices, done) = (lock(&self.vertices).len(), self.done.fetch_add(1, Relaxed) + 1);
        self.probe.control.report(Progress::Hull { vertices, open: vertices.saturating_sub(done), what: "cones" });
        self.probe.settle(point)
    }
}
