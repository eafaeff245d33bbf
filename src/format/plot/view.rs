//! The direction from which a solid is seen.

use super::svg::Spot;
use std::collections::BTreeMap;

pub(super) type Point = [f64; 3];

/// Into the first octant, with the third axis upright. No lattice direction of small entries lies along it, or along
/// the views that differ from it by the steps below.
const USUAL: View = View { yaw: 0.6, pitch: 0.4 };
const YAW_STEP: f64 = 0.13;
const PITCHES: [f64; 3] = [0.27, 0.4, 0.57];

/// A face that is turned towards the eye by less looks like a line.
const EDGE_ON: f64 = 0.2;
/// Vertices that are closer on the picture, as a share of the longest axis, look like one.
const TOUCHING: f64 = 0.1;
/// With more vertices, some touch in every view.
const MOST_VERTICES_KEPT_APART: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct View {
    pub yaw: f64,
    pub pitch: f64,
}

/// Newell's sum, which is stable for thin faces. It is the outer normal, as long as twice the area.
pub(super) fn area_vector(corners: &[Point]) -> Point {
    let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| sides().map(|(a, b)| (a[i] - b[i]) * (a[j] + b[j])).sum::<f64>())
}

pub(super) fn length(point: Point) -> f64 {
    point.iter().map(|x| x * x).sum::<f64>().sqrt()
}

pub(super) fn unit(point: Point) -> Point {
    point.map(|x| x / length(point).max(f64::MIN_POSITIVE))
}

impl View {
    /// Across, up, and towards the eye.
    pub fn turned(self, [x, y, z]: Point) -> Point {
        let Self { yaw, pitch } = self;
        let near = x * yaw.cos() + y * yaw.sin();
        [y * yaw.cos() - x * yaw.sin(), z * pitch.cos() - near * pitch.sin(), near * pitch.cos() + z * pitch.sin()]
    }

    /// Of views that score about the same, the one nearest to the usual. In none does an axis point at the eye.
    fn best(score: impl Fn(Self) -> f64) -> Self {
        let yaws = (-24..24).map(|step| USUAL.yaw + YAW_STEP * f64::from(step));
        let yaws = yaws.filter(|yaw| yaw.sin().abs().min(yaw.cos().abs()) > 0.25);
        let views = yaws.flat_map(|yaw| PITCHES.map(|pitch| Self { yaw, pitch }));
        let bonus = |view: Self| 0.15 * (view.yaw - USUAL.yaw).cos() - 0.2 * (view.pitch - USUAL.pitch).abs();
        let scored = views.map(|view| (score(view) + bonus(view), view));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(USUAL, |(_, view)| view)
    }

    /// A convex body looks solid when several facets share the picture, which their entropy measures (Vázquez, Feixas,
    /// Sbert and Heidrich). Besides, no facet should look like a line, and no two vertices like one.
    pub fn of_convex(vertices: &[Point], areas: &[Point]) -> Self {
        // The faces of a triangulation that lie in one facet count as one.
        let mut facets = BTreeMap::<[i32; 3], Point>::new();
        for &area in areas {
            let sum = facets.entry(unit(area).map(|x| (50.0 * x).round() as i32)).or_default();
            *sum = [0, 1, 2].map(|axis| sum[axis] + area[axis]);
        }
        Self::best(|view| {
            let seen = Vec::from_iter(facets.values().map(|&area| view.turned(area)[2]).filter(|&area| area > 0.0));
            let total: f64 = seen.iter().sum();
            let entropy: f64 = seen.iter().map(|area| -area / total * (area / total).ln()).sum();
            let facing = facets.values().map(|&area| view.turned(unit(area))[2].abs()).fold(EDGE_ON, f64::min);
            entropy + 0.5 * facing / EDGE_ON + 0.5 * view.least_distance(vertices) / TOUCHING
        })
    }

    /// One that shows much of a surface, from either side.
    pub fn of_surface(areas: &[Point]) -> Self {
        let whole = areas.iter().map(|&area| length(area)).sum::<f64>().max(f64::MIN_POSITIVE);
        Self::best(|view| areas.iter().map(|&area| view.turned(area)[2].abs()).sum::<f64>() / whole)
    }

    /// Whether a point is seen outside the outline of the vertices' hull, by at least `TOUCHING`.
    pub fn sees_clear_of(self, vertices: &[Point], point: Point) -> bool {
        const DIRECTIONS: i32 = 24;
        (0..DIRECTIONS).any(|step| {
            let (up, across) = (std::f64::consts::TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
            let reach = |point: Point| {
                let [x, y, _] = self.turned(point);
                x * across + y * up
            };
            vertices.iter().all(|&vertex| reach(vertex) + TOUCHING <= reach(point))
        })
    }

    /// At most `TOUCHING`.
    fn least_distance(self, vertices: &[Point]) -> f64 {
        if vertices.len() > MOST_VERTICES_KEPT_APART {
            return TOUCHING;
        }
        let spots: Vec<Spot> = vertices.iter().map(|&vertex| self.turned(vertex)).map(|[x, y, _]| [x, y]).collect();
        let pairs = (0..spots.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.map(|(i, j)| (spots[i][0] - spots[j][0]).hypot(spots[i][1] - spots[j][1])).fold(TOUCHING, f64::min)
    }
}
