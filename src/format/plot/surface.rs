//! A parameterized surface in space, as the image of a grid.

use super::curve::{frame_around, spread_over_line, value, window};
use super::picture::{Panel, Picture};
use super::solid::Solid;
use super::view::Point;
use crate::format::spelling::joined;
use crate::implicit::{Coordinate, Parameterization};

/// The cells along each parameter: of a patch, and of the whole plane.
const PATCH_CELLS: usize = 20;
const PLANE_CELLS: usize = 48;

/// A cell whose image is longer, as a share of the box, reaches across a pole.
const LONGEST_CELL: f64 = 0.4;

fn is_polynomial(Coordinate { numerator, denominator, .. }: &Coordinate) -> bool {
    let mut powers = numerator.terms().flat_map(|(monomial, _)| monomial.powers());
    denominator.as_constant().is_some() && powers.all(|(_, exponent)| exponent >= 0)
}

/// None if too little of it is finite in floats. Polynomials are taken for a patch, as in geometric design.
fn panel(map: &Parameterization) -> Option<Panel> {
    let is_patch = map.is_bezier || map.coordinates.iter().all(is_polynomial);
    let cells = if is_patch { PATCH_CELLS } else { PLANE_CELLS };
    // The line of a parameter is closed at infinity, and the grid keeps clear of 0 and infinity, where poles are likely.
    let parameter = |k: usize| match is_patch {
        true => k as f64 / cells as f64,
        false => spread_over_line((k as f64 + 0.5) / cells as f64),
    };
    let place = |i: usize, j: usize| i * (cells + 1) + j;
    let grid = (0..=cells).flat_map(|i| (0..=cells).map(move |j| [parameter(i), parameter(j)]));
    let points: Vec<Point> = grid.map(|at| [0, 1, 2].map(|axis| value(&map.coordinates[axis], &at))).collect();
    let frame = frame_around(&[0, 1, 2].map(|axis| window(points.iter().map(|point| point[axis]), is_patch)), 0.0);
    let mut vertices: Vec<Point> =
        points.iter().map(|point| [0, 1, 2].map(|axis| frame.fraction_of_float(point[axis], axis))).collect();

    let ends = [0, 1, 2].map(|axis| frame.sides[axis].ratio_to_f64(&frame.extent[axis]));
    let is_inside = |vertex: &Point| (0..3).all(|axis| (-1e-3..ends[axis] + 1e-3).contains(&vertex[axis]));
    let is_near = |a: &Point, b: &Point| is_patch || (0..3).all(|axis| (a[axis] - b[axis]).abs() < LONGEST_CELL);
    let corners = |(i, j): (usize, usize)| vec![place(i, j), place(i + 1, j), place(i + 1, j + 1), place(i, j + 1)];
    let mut faces = Vec::from_iter((0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))).map(corners));
    faces.retain(|face| face.iter().all(|&k| is_inside(&vertices[k]) && is_near(&vertices[k], &vertices[face[0]])));
    vertices.iter_mut().filter(|vertex| !is_inside(vertex)).for_each(|unused| *unused = [0.0; 3]);

    let range = if is_patch { "from 0 to 1" } else { "over all real numbers" };
    let caption = format!("The surface in the space of {}, with its parameters {range}.", joined(&map.names, ", "));
    let names = Vec::from_iter(map.names.iter().map(String::as_str));
    (!faces.is_empty()).then(|| Solid::of_surface(vertices, faces, &frame, &names).panel(caption))
}

impl Picture {
    /// Puts the image before the other panels, if it is a surface in space.
    pub fn with_surface(self, map: &Parameterization) -> Self {
        self.preceded_by(if map.parameters == 2 && map.names.len() == 3 { panel(map) } else { None })
    }
}
