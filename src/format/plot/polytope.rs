//! A polytope: a solid, or in the plane a polygon, a segment or a point with its lattice points.

use super::frame::Frame;
use super::picture::{Panel, Picture};
use super::solid::Solid;
use super::svg::{self, INK, Spot};
use super::{labels, ticks};
use crate::error::Result;
use crate::exact::{Int, vector};
use crate::format::spelling::joined;
use crate::polytope::{Mesh, Polytope};
use crate::run::{Control, Limit};

/// More lattice points than this would blot the picture.
const MOST_DOTS: u64 = 5000;
const MOST_LABELS: usize = 40;

impl Picture {
    /// Of a polytope with its facets. `meaning` says what a coordinate is, as in "the exponents of".
    pub fn of_polytope(polytope: &Polytope, coordinates: &[String], meaning: &str) -> Result<Self> {
        let mesh = Mesh::of(polytope)?;
        let names = Vec::from_iter(mesh.axes.iter().map(|&axis| coordinates[axis].as_str()));
        let tips = Vec::from_iter(polytope.vertices().iter().map(|vertex| format!("({})", joined(vertex, ", "))));
        let caption = format!("{} vertices. The axes are {meaning} {}.", tips.len(), joined(&names, ", "));
        let frame = Frame::around(&mesh.vertices, Int::ONE);
        Ok(Self::of(match names.len() {
            ..3 => Panel::flat(polygon(polytope, &mesh, &frame, &names, &tips), caption),
            _ => Solid::of_mesh(&mesh, &frame, &names, tips).panel(caption + " Hidden edges are dashed."),
        }))
    }
}

fn polygon(polytope: &Polytope, mesh: &Mesh, frame: &Frame, names: &[&str], tips: &[String]) -> String {
    let spots: Vec<Spot> = mesh.vertices.iter().map(|vertex| frame.spot(vertex)).collect();
    let mut drawing = frame.axes(names) + &svg::shape(mesh.faces[0].iter().map(|&vertex| spots[vertex]), "#d6e6f5");
    let mut control = Control::default();
    let points = control
        .limits
        .set("lattice-points", MOST_DOTS)
        .and_then(|()| polytope.lattice_points(Limit::LatticePoints, &control));
    let radius = if frame.extent.iter().all(|side| *side <= Int::from(30)) { 2.5 } else { 1.2 };
    for point in points.unwrap_or_default() {
        let spot = frame.spot(&vector::pick(&point, &mesh.axes));
        drawing += &svg::dot(spot, radius, "#6f97bd", &format!("({})", joined(&point, ", ")));
    }
    drawing.extend(spots.iter().zip(tips).map(|(&spot, tip)| svg::dot(spot, 4.5, INK, tip)));
    let brief = |entry: &Int| ticks::rounded(entry, &Int::ONE, 7);
    let labels = mesh.vertices.iter().map(|vertex| format!("({})", joined(vertex.iter().map(brief), ", ")));
    drawing + &labels::beside(&spots, &mesh.faces, labels.filter(|_| spots.len() <= MOST_LABELS))
}
