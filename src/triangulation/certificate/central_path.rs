//! An interior-point method for heights or a conflict, at a given precision.
//!
//! With the relations as the rows of A, the system A h = s, Aᵀ y = 0, s ≥ 0, y ≥ 0 has a solution with s + y > 0
//! (Goldman and Tucker). There either s > 0, and h are the heights, or y is a conflict. The central path from s = y = 1
//! leads to such a solution. It is followed by Mehrotra's predictor and corrector. A thin cone of heights costs it
//! precision, but hardly any more steps.

use super::real::Real;
use super::relation::{Relation, are_positive, breadth_first, largest_entry, renumbered};
use super::skyline::Skyline;
use crate::exact::Int;
use crate::exact::vector::{self, Vector};

/// A step goes this share of the way to the boundary.
const STEP_SHARE: f64 = 0.95;
/// A shorter step shows that rounding has spoilt the direction.
const SHORTEST_STEP: f64 = 1e-3;
/// Steps allowed besides one for each bit by which the gap is to fall. A usual step gains one to four bits.
const SPARE_STEPS: u32 = 100;

pub(super) enum Outcome {
    /// Verified.
    Heights(Vector),
    /// The relations that seem to be in conflict, with their multipliers. The most heavily weighted is the first.
    Suspects(Vec<(Relation, Int)>),
}

/// A point (h, s, y), or a direction from one.
struct Iterate<R> {
    heights: Vec<R>,
    slacks: Vec<R>,
    multipliers: Vec<R>,
}

/// The matrix A, each row divided by its largest entry.
struct Forms<R> {
    rows: Vec<Vec<(usize, R)>>,
    /// Of the rows of the skyline of Aᵀ A.
    lengths: Vec<usize>,
    bits: u32,
}

impl<R: Real> Forms<R> {
    fn new(relations: &[Relation], count: usize, bits: u32) -> Self {
        let mut lengths = vec![1; count];
        let mut rows = Vec::new();
        for relation in relations {
            let first = relation.iter().map(|&(point, _)| point).min().unwrap_or_default();
            relation.iter().for_each(|&(point, _)| lengths[point] = lengths[point].max(point - first + 1));
            let unit = largest_entry(relation);
            rows.push(relation.iter().map(|(point, entry)| (*point, R::ratio(entry, &unit, bits))).collect());
        }
        Self { rows, lengths, bits }
    }

    fn number(&self, value: f64) -> R {
        R::from_f64(value, self.bits)
    }

    fn power_of_a_half(&self, exponent: u32) -> R {
        R::ratio(&Int::ONE, &Int::from(2).pow(exponent), self.bits)
    }

    /// A h.
    fn values(&self, heights: &[R]) -> Vec<R> {
        let value = |row: &Vec<(usize, R)>| {
            row.iter().fold(self.number(0.0), |sum, (point, entry)| sum.plus(&entry.times(&heights[*point])))
        };
        self.rows.iter().map(value).collect()
    }

    /// Aᵀ y.
    fn combination(&self, factors: impl Iterator<Item = R>) -> Vec<R> {
        let mut sum = vec![self.number(0.0); self.lengths.len()];
        for (row, factor) in self.rows.iter().zip(factors) {
            row.iter().for_each(|(point, entry)| sum[*point] = sum[*point].plus(&entry.times(&factor)));
        }
        sum
    }

    /// Aᵀ (y / s) A.
    fn normal_matrix(&self, at: &Iterate<R>) -> Skyline<R> {
        let mut matrix = Skyline::zeros(&self.lengths, &self.number(0.0));
        for (k, row) in self.rows.iter().enumerate() {
            let weight = at.multipliers[k].over(&at.slacks[k]);
            for (i, left) in row {
                let left = left.times(&weight);
                row.iter().filter(|(j, _)| j <= i).for_each(|(j, right)| matrix.add(*i, *j, &left.times(right)));
            }
        }
        matrix
    }

    /// Newton's direction that changes each product s y by its target, and removes a share of A h − s and of Aᵀ y.
    fn direction(&self, at: &Iterate<R>, factors: &Skyline<R>, targets: &[R], share: f64) -> Iterate<R> {
        let Iterate { slacks, multipliers, .. } = at;
        let share = self.number(share);
        let values = self.values(&at.heights);
        let residuals = Vec::from_iter(values.iter().zip(slacks).map(|(value, s)| value.minus(s).times(&share)));
        let change_of_multiplier =
            |k: usize, change_of_slack: &R| targets[k].minus(&multipliers[k].times(change_of_slack)).over(&slacks[k]);
        let right_side = |k: usize| change_of_multiplier(k, &residuals[k]).plus(&multipliers[k].times(&share));
        let mut heights = self.combination((0..slacks.len()).map(right_side));
        factors.solve(&mut heights);
        let slacks = Vec::from_iter(self.values(&heights).iter().zip(&residuals).map(|(value, r)| value.plus(r)));
        let multipliers = slacks.iter().enumerate().map(|(k, change)| change_of_multiplier(k, change)).collect();
        Iterate { heights, slacks, multipliers }
    }
}

impl<R: Real> Iterate<R> {
    fn products(&self) -> Vec<R> {
        self.slacks.iter().zip(&self.multipliers).map(|(s, y)| s.times(y)).collect()
    }

    /// The length of a step at which a slack or a multiplier first becomes zero.
    fn distance_to_boundary(&self, direction: &Self) -> f64 {
        let values = self.slacks.iter().chain(&self.multipliers);
        let changes = direction.slacks.iter().chain(&direction.multipliers);
        let rates = values.zip(changes).map(|(value, change)| -change.over(value).to_f64());
        1.0 / rates.map(|rate| if rate.is_nan() { f64::INFINITY } else { rate }).fold(0.0, f64::max)
    }

    fn advance(&mut self, direction: &Self, length: &R) {
        let values = self.heights.iter_mut().chain(&mut self.slacks).chain(&mut self.multipliers);
        let changes = direction.heights.iter().chain(&direction.slacks).chain(&direction.multipliers);
        values.zip(changes).for_each(|(value, change)| *value = value.plus(&change.times(length)));
    }
}

/// Integer heights, if all forms are positive at these and stay so after rounding.
fn rounded_heights<R: Real>(forms: &Forms<R>, relations: &[Relation], heights: &[R]) -> Option<Vector> {
    let least = forms.values(heights).into_iter().reduce(|a, b| if b < a { b } else { a })?;
    (least > forms.number(0.0)).then_some(())?;
    // Once each form is at least 1, rounding changes it by at most half its number of entries.
    let longest = relations.iter().map(Relation::len).max()?;
    let rounded = |shift: u32| heights.iter().map(|height| height.over(&least).rounded(shift)).collect::<Vector>();
    (0..=longest.max(1).ilog2() + 1).map(rounded).find(|heights| are_positive(relations, heights))
}

fn suspects<R: Real>(relations: &[Relation], at: &Iterate<R>, bits: u32) -> Vec<(Relation, Int)> {
    let are_suspect = (0..relations.len()).filter(|&k| at.multipliers[k] > at.slacks[k]);
    let mut weighted = Vec::from_iter(are_suspect.map(|k| (at.multipliers[k].rounded(bits), &relations[k])));
    weighted.sort_by(|a, b| b.0.cmp(&a.0));
    let longest = weighted.iter().map(|(_, relation)| largest_entry(relation).bits()).max().unwrap_or_default();
    let scale = Int::from(2).pow(longest as u32);
    let unscaled = |(weight, relation): (Int, &Relation)| (weight * &scale).div_floor(&largest_entry(relation));
    weighted.into_iter().map(|pair| (pair.1.clone(), unscaled(pair))).collect()
}

/// Follows the path as far as numbers of so many bits allow. The points are below `count`. None once `goes_on` is false.
pub(super) fn follow<R: Real>(
    relations: &[Relation],
    count: usize,
    bits: u32,
    goes_on: &dyn Fn() -> bool,
) -> Option<Outcome> {
    let mut order = breadth_first(relations);
    order.reverse();
    let banded = renumbered(relations, &order);
    let forms = Forms::<R>::new(&banded, order.len(), bits);
    let ones = vec![forms.number(1.0); relations.len()];
    let mut at = Iterate { heights: vec![forms.number(0.0); order.len()], slacks: ones.clone(), multipliers: ones };
    // The weights y / s range from the gap to its inverse, so the gap can fall to about half of the bits.
    let depth = bits * 3 / 5;
    let (least_gap, regularization) = (forms.power_of_a_half(depth), forms.power_of_a_half(bits - 6));
    for _ in 0..depth + SPARE_STEPS {
        if let Some(found) = rounded_heights(&forms, &banded, &at.heights) {
            let mut heights = vector::zeros(count);
            order.iter().zip(found).for_each(|(&point, height)| heights[point] = height);
            return Some(Outcome::Heights(heights));
        }
        let products = at.products();
        let sum = products.iter().fold(forms.number(0.0), |sum, product| sum.plus(product));
        let gap = sum.over(&forms.number(relations.len() as f64));
        if gap < least_gap {
            break;
        }
        let factors = forms.normal_matrix(&at).factored(&regularization, goes_on)?;

        let to_zero = Vec::from_iter(products.iter().map(|product| forms.number(0.0).minus(product)));
        let predictor = forms.direction(&at, &factors, &to_zero, 1.0);
        let shortfall = 1.0 - at.distance_to_boundary(&predictor).min(1.0);
        let centring = shortfall.powi(3).clamp(1e-3, 0.9);
        let centre = gap.times(&forms.number(centring));
        // The term of second order is that of a whole step, and misleads where the predictor gets only a short way.
        let trust = forms.number(1.0 - shortfall);
        let second_order = Vec::from_iter(predictor.products().iter().map(|product| product.times(&trust)));
        let targets = Vec::from_iter(to_zero.iter().zip(&second_order).map(|(a, b)| centre.plus(a).minus(b)));
        let corrector = forms.direction(&at, &factors, &targets, 1.0 - centring);

        let length = (STEP_SHARE * at.distance_to_boundary(&corrector)).min(1.0);
        if length < SHORTEST_STEP {
            break;
        }
        at.advance(&corrector, &forms.number(length));
    }
    Some(Outcome::Suspects(suspects(relations, &at, bits)))
}
