//! Coordinates in which a polytope has full dimension: the first that are independent on it.

use super::Vertex;
use crate::exact::Int;
use crate::exact::packed::Packed;
use crate::exact::tableau::Tableau;
use crate::exact::vector::{self, Vector};
use std::cmp::Ordering;

pub(crate) struct Chart {
    pub axes: Vec<usize>,
    /// How each of the polytope's own coordinates follows from the chart's.
    coordinates: Vec<Coordinate>,
    scale: Int,
}

enum Coordinate {
    Axis(usize),
    /// The scale times the coordinate is this form, plus the constant.
    Dependent(Packed, Int),
}

impl Chart {
    /// From a simplex of full dimension.
    pub fn of(simplex: &[Vertex]) -> Self {
        let ambient = simplex[0].len();
        let edges = Tableau::from_rows(&Vec::from_iter(vector::differences(simplex)), ambient).reduced();
        let mut basis = Vec::from_iter(edges.basis());
        basis.sort_by_key(|&(_, axis)| axis);
        let axes = Vec::from_iter(basis.iter().map(|&(_, axis)| axis));
        let coordinate = |own: usize| {
            axes.binary_search(&own).map(Coordinate::Axis).unwrap_or_else(|_| {
                let form: Vector = basis.iter().map(|&(row, _)| edges.at(row, own).clone()).collect();
                let constant = edges.scale() * &simplex[0][own] - vector::dot(&form, &vector::pick(&simplex[0], &axes));
                Coordinate::Dependent(Packed::new(&form), constant)
            })
        };
        Self { coordinates: (0..ambient).map(coordinate).collect(), scale: edges.scale().clone(), axes }
    }

    pub fn dimension(&self) -> usize {
        self.axes.len()
    }

    pub fn point(&self, vertex: &[Int]) -> Packed {
        Packed::from_entries(self.axes.iter().map(|&axis| &vertex[axis]))
    }

    pub fn vertex(&self, point: &Packed) -> Vertex {
        let entry = |coordinate: &Coordinate| match coordinate {
            Coordinate::Axis(axis) => point.at(*axis),
            Coordinate::Dependent(form, constant) => (form.dot(point) + constant) / &self.scale,
        };
        self.coordinates.iter().map(entry).collect()
    }

    /// How one of the polytope's own coordinates changes along a direction on the chart.
    pub fn slope(&self, axis: usize, direction: &Packed) -> Ordering {
        match &self.coordinates[axis] {
            Coordinate::Axis(own) => direction.at(*own).sign(),
            Coordinate::Dependent(form, _) => form.dot(direction).sign(),
        }
    }

    /// The multiple of a direction on the chart that changes one of the polytope's own coordinates by so much.
    pub fn multiple_that_changes(&self, axis: usize, change: &Int, direction: &Packed) -> Int {
        match &self.coordinates[axis] {
            Coordinate::Axis(own) => change / direction.at(*own),
            Coordinate::Dependent(form, _) => change * &self.scale / form.dot(direction),
        }
    }

    /// For each of the polytope's own coordinates, a positive multiple of it, less a constant.
    pub fn forms(&self) -> impl Iterator<Item = Vector> {
        self.coordinates.iter().map(|coordinate| match coordinate {
            Coordinate::Axis(axis) => vector::unit(self.dimension(), *axis),
            Coordinate::Dependent(form, _) => vector::scaled(&form.to_vector(self.dimension()), &self.scale),
        })
    }

    /// The primitive positive multiple of a functional in all coordinates, on the chart and less a constant.
    pub fn narrowed(&self, whole: &[Int]) -> Packed {
        let mut sum = vector::zeros(self.dimension());
        for (coordinate, factor) in self.coordinates.iter().zip(whole) {
            match coordinate {
                Coordinate::Axis(axis) => sum[*axis] += factor * &self.scale * &self.scale,
                Coordinate::Dependent(form, _) => {
                    vector::add_multiple(&mut sum, &(factor * &self.scale), &form.to_vector(self.dimension()))
                }
            }
        }
        Packed::new(&vector::primitive(sum))
    }

    /// The same functional, in all coordinates.
    pub fn widened(&self, direction: &Packed) -> Vector {
        let mut whole = vector::zeros(self.coordinates.len());
        self.axes.iter().enumerate().for_each(|(own, &axis)| whole[axis] = direction.at(own));
        whole
    }
}
