//! The real points of a parameterized plane curve, from samples of its whole line, or of a Bézier curve's own range.

use super::frame::Frame;
use super::picture::{Panel, Picture};
use super::svg::{self, Spot};
use crate::format::spelling::joined;
use crate::implicit::{Coordinate, Parameterization};
use crate::polynomial::Polynomial;

const SAMPLES: usize = 4000;

/// The share of the samples at each end that may run off to a pole.
const TAIL: f64 = 0.2;
/// Samples count as bounded if their range is at most so many times that without the tails.
const BOUNDED: f64 = 10.0;

pub(super) fn value(Coordinate { numerator, scale, denominator }: &Coordinate, parameters: &[f64]) -> f64 {
    let at = |polynomial: &Polynomial, unit: f64| -> f64 {
        let power = |(name, exponent): (usize, i64)| parameters[name].powf(exponent as f64);
        polynomial
            .terms()
            .map(|(monomial, factor)| factor.to_f64() / unit * monomial.powers().map(power).product::<f64>())
            .sum()
    };
    at(numerator, scale.to_f64()) / at(denominator, 1.0)
}

/// Takes the numbers from 0 to 1 to all real ones.
pub(super) fn spread_over_line(share: f64) -> f64 {
    (std::f64::consts::PI * (share - 0.5)).tan()
}

/// The ends of a range with all of the values if they are or seem bounded, and otherwise with their middle.
pub(super) fn window(values: impl Iterator<Item = f64>, is_bounded: bool) -> [f64; 2] {
    let mut values = Vec::from_iter(values.filter(|value| value.is_finite()));
    values.sort_by(f64::total_cmp);
    let at =
        |share: f64| values.get((share * values.len().saturating_sub(1) as f64) as usize).copied().unwrap_or_default();
    let (inner_low, inner_high) = (at(TAIL), at(1.0 - TAIL));
    let spread = inner_high - inner_low;
    if is_bounded || at(1.0) - at(0.0) <= BOUNDED * spread {
        return [at(0.0), at(1.0)];
    }
    [at(0.0).max(inner_low - spread), at(1.0).min(inner_high + spread)]
}

/// Around some windows, with a margin of this share. A window of one value takes the length of the longest.
pub(super) fn frame_around(windows: &[[f64; 2]], margin: f64) -> Frame {
    let is_length = |[low, high]: [f64; 2]| (high - low).is_normal() && high - low > 1e-12 * low.abs();
    let lengths = windows.iter().filter(|&&window| is_length(window)).map(|[low, high]| high - low);
    let longest = lengths.reduce(f64::max).unwrap_or(2.0);
    let widened = |&[low, high]: &[f64; 2]| {
        let spare = if is_length([low, high]) { margin * (high - low) } else { longest / 2.0 };
        [low - spare, high + spare]
    };
    Frame::of_ranges(&Vec::from_iter(windows.iter().map(widened)))
}

fn panel(map: &Parameterization) -> Panel {
    let parameter = |k: usize| match map.is_bezier {
        true => k as f64 / SAMPLES as f64,
        false => spread_over_line((k as f64 + 0.5) / SAMPLES as f64),
    };
    let points: Vec<Spot> =
        (0..=SAMPLES).map(|k| [0, 1].map(|axis| value(&map.coordinates[axis], &[parameter(k)]))).collect();
    let frame =
        frame_around(&[0, 1].map(|axis| window(points.iter().map(|point| point[axis]), map.is_bezier)), 0.05).centred();
    let fractions: Vec<Spot> =
        points.iter().map(|point| [0, 1].map(|axis| frame.fraction_of_float(point[axis], axis))).collect();
    // A long step is a pole, or lies far outside.
    let is_step =
        |a: &Spot, b: &Spot| (0..2).all(|axis| (a[axis] - b[axis]).abs() < 0.3 && (a[axis] - 0.5).abs() < 1.0);
    let branches = fractions.chunk_by(is_step).filter(|branch| branch.len() > 1);
    let range = if map.is_bezier { "from 0 to 1" } else { "over all real numbers" };
    Panel::flat(
        frame.axes(&[&map.names[0], &map.names[1]]) + &svg::curve(branches),
        format!("The curve in the plane of {}, with its parameter {range}.", joined(&map.names, " and ")),
    )
}

impl Picture {
    /// Puts the image before the other panels, if it is a plane curve.
    pub fn with_curve(self, map: &Parameterization) -> Self {
        self.preceded_by((map.parameters == 1 && map.names.len() == 2).then(|| panel(map)))
    }
}
