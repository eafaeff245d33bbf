//! Lattice polytopes, known by their vertices or by an oracle for them.

mod beneath_beyond;
mod extreme;
mod faces;
mod hull;
mod lattice_points;
mod probe;
mod record;
mod silhouette;
mod star;
mod vertex_figures;

pub(crate) use extreme::extreme_points;
pub(crate) use probe::Hulling;

use crate::error::Result;
use crate::exact::Int;
use crate::exact::lattice::Lattice;
use crate::exact::vector::{self, Vector};
use crate::search::Control;
use rayon::prelude::*;

/// A polytope that answers for its best vertex in any direction.
pub(crate) trait Oracle: Sync {
    /// What an answer leaves behind to speed up questions about nearby directions.
    type Hint: Clone + Send + Sync;

    fn ambient(&self) -> usize;

    /// Of the points that maximise `direction`, the lexicographically largest. So it is always a true vertex.
    fn vertex(&self, direction: &[Int], near: Option<&Self::Hint>) -> Result<(Vector, Self::Hint)>;

    /// The same, while no other question is open.
    fn vertex_on_all_threads(&self, direction: &[Int], near: Option<&Self::Hint>) -> Result<(Vector, Self::Hint)> {
        self.vertex(direction, near)
    }
}

/// The plane `normal · x = offset`, or the half-space below it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Plane {
    pub normal: Vector,
    pub offset: Int,
}

impl Plane {
    pub fn through(point: &[Int], normal: Vector) -> Self {
        Self { offset: vector::dot(&normal, point), normal }
    }

    /// Positive beyond the plane.
    #[inline]
    pub fn excess(&self, point: &[Int]) -> Int {
        vector::dot(&self.normal, point) - &self.offset
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Facet {
    pub plane: Plane,
    /// Positions among the polytope's vertices, ascending.
    pub vertices: Vec<usize>,
}

/// Vertices and facets are sorted, and normals are zero outside the span's pivots. So every method gives one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polytope {
    vertices: Vec<Vector>,
    facets: Option<Vec<Facet>>,
}

impl Polytope {
    /// From its true vertices, of which there is at least one.
    pub fn from_vertices(mut vertices: Vec<Vector>) -> Self {
        vertices.sort_unstable();
        Self { vertices, facets: None }
    }

    fn from_parts(vertices: Vec<Vector>, mut facets: Vec<Facet>) -> Self {
        let mut sorted: Vec<(Vector, usize)> = vertices.into_iter().zip(0..).collect();
        sorted.par_sort_unstable();
        let mut position = vec![0; sorted.len()];
        sorted.iter().enumerate().for_each(|(new, (_, old))| position[*old] = new);
        facets.par_iter_mut().with_min_len(1024).for_each(|facet| {
            facet.vertices.iter_mut().for_each(|vertex| *vertex = position[*vertex]);
            facet.vertices.sort_unstable();
        });
        facets.par_sort_unstable();
        Self { vertices: sorted.into_iter().map(|(vertex, _)| vertex).collect(), facets: Some(facets) }
    }

    /// The convex hull of at least one point, with its facets.
    pub fn hull_of(points: &[Vector], control: &Control) -> Result<Self> {
        Self::from_oracle(&extreme::PointSet(points), Hulling::BeneathBeyond, &control.inner())
    }

    pub fn from_oracle(oracle: &impl Oracle, method: Hulling, control: &Control) -> Result<Self> {
        probe::explore(oracle, method, control)
    }

    pub fn with_facets(self, control: &Control) -> Result<Self> {
        if self.facets.is_some() { Ok(self) } else { Self::hull_of(&self.vertices, control) }
    }

    pub fn vertices(&self) -> &[Vector] {
        &self.vertices
    }

    /// Empty until `with_facets`, as are the things computed from them.
    pub fn facets(&self) -> &[Facet] {
        self.facets.as_deref().unwrap_or_default()
    }

    pub fn ambient(&self) -> usize {
        self.vertices[0].len()
    }

    /// The lattice spanned by the differences of the vertices.
    pub fn span(&self) -> Lattice {
        Lattice::spanned_by(vector::differences(&self.vertices), self.ambient())
    }

    pub fn dimension(&self) -> usize {
        self.span().rank()
    }

    /// The equations of the affine hull.
    pub fn equations(&self) -> Vec<Plane> {
        let normals = self.span().orthogonal();
        normals.basis().iter().map(|normal| Plane::through(&self.vertices[0], normal.clone())).collect()
    }

    /// The integer vectors along the affine hull, and the vertices less the first in their basis.
    fn in_own_lattice(&self) -> (Lattice, Vec<Vector>) {
        let lattice = self.span().saturation();
        let inside = |vertex: &Vector| lattice.coordinates(&vector::subtract(vertex, &self.vertices[0]));
        let vertices = self.vertices.iter().map(inside).collect();
        (lattice, vertices)
    }

    /// The vertices of a polygon, or of a facet of a solid, in their cyclic order.
    pub fn cycle(&self, face: &[usize]) -> Vec<usize> {
        let points: Vec<Vector> = face.iter().map(|&vertex| self.vertices[vertex].clone()).collect();
        let span = Lattice::spanned_by(vector::differences(&points), self.ambient());
        let mut order = face.to_vec();
        if let &[x, y] = span.pivots() {
            let from_first = |vertex: usize, axis: usize| &self.vertices[vertex][axis] - &points[0][axis];
            order[1..].sort_by(|&a, &b| {
                Int::compare_products(&from_first(b, x), &from_first(a, y), &from_first(a, x), &from_first(b, y))
            });
        }
        order
    }
}

pub(crate) fn cross_product(a: &[Int], b: &[Int]) -> Vector {
    [(1, 2), (2, 0), (0, 1)].iter().map(|&(i, j)| Int::cross(&a[i], &b[j], &a[j], &b[i], &Int::ONE)).collect()
}

#[cfg(test)]
mod tests;
