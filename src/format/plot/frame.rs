//! The box that a panel shows, and its labelled axes.

use super::svg::{self, MARGIN, SIZE, Spot};
use super::ticks::{self, Range, Ticks, power_of_ten};
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use num_traits::FromPrimitive;

/// The axes have one scale, unless a side of the box is shorter than the longest by more than this factor. Such a side
/// is stretched, and its axis says so.
const FLATTEST: i64 = 8;

/// The axes stand this share of their length outside the box.
const AXIS_OFFSET: f64 = -0.035;

/// A coordinate is an entry over the denominator.
pub(super) struct Frame {
    pub low: Vector,
    /// Of the points' own box.
    pub sides: Vector,
    /// What each axis covers.
    pub extent: Vector,
    denominator: Int,
}

impl Frame {
    pub fn around(points: &[Vector], denominator: Int) -> Self {
        let (low, high) = vector::bounding_box(points);
        let sides = vector::subtract(&high, &low);
        let longest = sides.iter().fold(Int::ONE, |longest, side| longest.max(side.clone()));
        let is_stretched = |side: &Int| side.is_positive() && side * Int::from(FLATTEST) < longest;
        let extent = sides.iter().map(|side| if is_stretched(side) { side.clone() } else { longest.clone() }).collect();
        Self { low, sides, extent, denominator }
    }

    /// From the ends of each axis, which are finite and differ.
    pub fn of_ranges(ranges: &[[f64; 2]]) -> Self {
        let shortest = ranges.iter().map(|[low, high]| high - low).fold(f64::INFINITY, f64::min);
        let places = (6.0 - shortest.log10()).clamp(0.0, 300.0) as i64;
        let entry =
            |end: f64| Int::from(num_bigint::BigInt::from_f64(end * 10f64.powi(places as i32)).unwrap_or_default());
        let corners = [0, 1].map(|end| ranges.iter().map(|range| entry(range[end])).collect());
        Self::around(&corners, power_of_ten(places))
    }

    /// With the points in the middle of an axis that is longer than they need.
    pub fn centred(mut self) -> Self {
        for (low, spare) in self.low.iter_mut().zip(vector::subtract(&self.extent, &self.sides)) {
            *low -= spare.div_floor(&Int::from(2));
        }
        self
    }

    /// Zero for an axis that the points lack.
    pub fn fraction(&self, point: &[Int], axis: usize) -> f64 {
        point.get(axis).map_or(0.0, |x| (x - &self.low[axis]).ratio_to_f64(&self.extent[axis]))
    }

    pub fn fraction_of_float(&self, value: f64, axis: usize) -> f64 {
        (value - self.low[axis].ratio_to_f64(&self.denominator)) / self.extent[axis].ratio_to_f64(&self.denominator)
    }

    pub fn spot(&self, point: &[Int]) -> Spot {
        svg::spot([0, 1].map(|axis| self.fraction(point, axis)))
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Empty for an axis at the common scale.
    fn stretch(&self, axis: usize) -> String {
        match self.extent.iter().max().filter(|&longest| *longest > self.extent[axis]) {
            Some(longest) => format!(", stretched {} times", ticks::rounded(longest, &self.extent[axis], 2)),
            None => String::new(),
        }
    }

    /// For an axis without ticks, as "x (0 to 2)". It has the digits that tell its ends apart.
    pub fn name_with_range(&self, axis: usize, name: &str) -> String {
        let (low, high) = (&self.low[axis], &self.low[axis] + &self.sides[axis]);
        let shared_bits = low.bits().saturating_sub(self.sides[axis].bits());
        let least = if self.denominator.is_one() { 7 } else { 3 };
        let digits = (shared_bits as usize * 3 / 10 + 3).clamp(least, 15);
        let [low, high] = [low, &high].map(|end| ticks::rounded(end, &self.denominator, digits));
        format!("{name} ({low} to {high}{})", self.stretch(axis))
    }

    /// One or two axes with their grid. The ticks of whole coordinates are whole.
    pub fn axes(&self, names: &[&str]) -> String {
        let mut drawing = String::new();
        for (axis, name) in names.iter().enumerate() {
            let at = |along: f64, across: f64| svg::spot(if axis == 0 { [along, across] } else { [across, along] });
            let range = Range { low: &self.low[axis], length: &self.extent[axis], denominator: &self.denominator };
            let Ticks { marks, title } = range.ticks(name, axis == 0, self.denominator.is_one());
            for (along, label) in marks {
                let [x, y] = at(along, AXIS_OFFSET);
                drawing += &svg::line([x, y], at(along, 1.0), "#e4e4e4");
                drawing += &match axis {
                    0 => svg::text([x, y + 18.0], &label),
                    _ => svg::text_ending_at([x - 5.0, y + 4.5], &label),
                };
            }
            drawing += &svg::line(at(AXIS_OFFSET, AXIS_OFFSET), at(1.03, AXIS_OFFSET), "#555");
            let place = if axis == 0 { [SIZE / 2.0, SIZE - MARGIN + 56.0] } else { at(1.05, AXIS_OFFSET) };
            drawing += &svg::text_inside(place, &(title + &self.stretch(axis)));
        }
        drawing
    }
}
