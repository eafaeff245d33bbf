//! Measures an edge of a whole resultant polytope without the oracle, and without a list of its circuits.

use crate::configuration::Weighted;
use crate::exact::Int;
use crate::exact::packed::Packed;
use crate::polytope::chart::Chart;
use crate::polytope::graph::cones::{Ends, MeasuredSupports, Ruler};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Each normal has a random weight below this in a sum, so that the sum is generic as a rule.
const WEIGHTS: i64 = 1 << 16;

pub(super) struct ResultantEdges {
    supports: MeasuredSupports,
    /// For each point: the axis that is a multiple of its exponent, that factor, and the same axis on the chart.
    coordinates: Vec<(usize, Int, Option<usize>)>,
}

impl ResultantEdges {
    /// None unless each point has one coordinate, which is its own.
    pub fn new(Weighted { supports, weights }: &Weighted, chart: &Chart) -> Option<Self> {
        let mut coordinates = Vec::new();
        for weight in weights.iter() {
            let axes = Vec::from_iter((0..weight.len()).filter(|&axis| !weight[axis].is_zero()));
            let &[axis] = &axes[..] else { return None };
            if weight[axis].is_negative() || coordinates.iter().any(|(other, _, _)| *other == axis) {
                return None;
            }
            coordinates.push((axis, weight[axis].clone(), chart.axes.binary_search(&axis).ok()));
        }
        Some(Self { supports: MeasuredSupports::new(supports), coordinates })
    }

    /// The multiple of a primitive direction that is an edge, or zero. The `normals` along it must leave only its line.
    ///
    /// None if the oracle has to decide: the numbers are long or have a tie, or the direction is no circuit's.
    pub fn length<'a>(
        &self,
        direction: &Packed,
        normals: impl Iterator<Item = &'a Packed>,
        chart: &Chart,
        ruler: &mut Ruler,
    ) -> Option<Int> {
        let mut segments = SmallVec::<[Ends; 8]>::new();
        for points in self.supports.ranges() {
            let moving = |way: Ordering| {
                let moves = |&point: &usize| chart.slope(self.coordinates[point].0, direction) == way;
                points.clone().filter(moves).collect::<SmallVec<[usize; 2]>>()
            };
            segments.push(match (&moving(Ordering::Less)[..], &moving(Ordering::Greater)[..]) {
                ([], []) => None,
                (&[falling], &[rising]) => Some([falling, rising]),
                _ => return None,
            });
        }

        let mut sum = Packed::zero(chart.dimension());
        for normal in normals {
            sum = sum.moved(&ruler.rng.i64(1..WEIGHTS).into(), normal);
        }
        let height = |(_, factor, on_chart): &(usize, Int, Option<usize>)| {
            on_chart.map_or(Some(0), |axis| (sum.at(axis) * factor).small())
        };
        let heights: Vec<i64> = self.coordinates.iter().map(height).collect::<Option<_>>()?;
        let moved = ruler.moved_in_words(&self.supports, &segments, &heights)?;
        let [_, rising] = segments.iter().find_map(|ends| *ends)?;
        let (axis, factor, _) = &self.coordinates[rising];
        Some(chart.multiple_that_changes(*axis, &(factor * Int::from(moved)), direction))
    }
}
