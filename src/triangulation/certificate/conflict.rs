//! Makes rounded multipliers into an exact conflict.
//!
//! Each point gives a linear equation in the multipliers. Elimination picks one multiplier for each equation, and the
//! others keep their rounded values. If those were close to a conflict, the picked ones change little and stay positive.

use super::relation::{Relation, breadth_first, renumbered};
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use std::collections::BTreeMap;

/// For each relation that has the point, its entry there.
type Equation = BTreeMap<usize, Int>;

/// An equation with the unknown that it fixes. No later one has that unknown.
struct PivotRow {
    pivot: usize,
    equation: Equation,
}

impl PivotRow {
    /// The determinant of the pivots so far, up to its sign.
    fn entry(&self) -> &Int {
        &self.equation[&self.pivot]
    }
}

/// Removes the pivots from an equation, without fractions (Bareiss). A row whose pivot it lacks would only scale it, so
/// that is put off.
fn reduce(equation: &mut Equation, echelon: &[PivotRow]) {
    let mut divisor = &Int::ONE;
    for row in echelon {
        let Some(factor) = equation.get(&row.pivot).cloned() else { continue };
        row.equation.keys().for_each(|&unknown| _ = equation.entry(unknown).or_default());
        for (unknown, entry) in equation.iter_mut() {
            *entry = Int::cross(entry, row.entry(), &factor, row.equation.get(unknown).unwrap_or(&Int::ZERO), divisor);
        }
        equation.retain(|_, entry| !entry.is_zero());
        divisor = row.entry();
    }
    if let Some(last) = echelon.last().filter(|last| last.entry() != divisor) {
        equation.values_mut().for_each(|entry| *entry = &*entry * last.entry() / divisor);
    }
}

/// The independent equations. A pivot is the largest term of its equation.
fn echelon(equations: Vec<Equation>, multipliers: &[Int], goes_on: &dyn Fn() -> bool) -> Option<Vec<PivotRow>> {
    let mut echelon = Vec::new();
    for mut equation in equations {
        goes_on().then_some(())?;
        reduce(&mut equation, &echelon);
        let largest = equation.iter().max_by_key(|&(&unknown, entry)| entry.bits() + multipliers[unknown].bits());
        if let Some((&pivot, _)) = largest {
            echelon.push(PivotRow { pivot, equation });
        }
    }
    Some(echelon)
}

/// Whether these relations are proved to be in conflict. False too once `goes_on` is false.
pub(super) fn is_proved(suspects: &[(Relation, Int)], goes_on: &dyn Fn() -> bool) -> bool {
    let (relations, mut multipliers): (Vec<Relation>, Vector) = suspects.iter().cloned().unzip();
    let order = breadth_first(&relations);
    let mut equations = vec![Equation::new(); order.len()];
    for (unknown, relation) in renumbered(&relations, &order).into_iter().enumerate() {
        relation.into_iter().for_each(|(point, entry)| _ = equations[point].insert(unknown, entry));
    }
    let Some(echelon) = echelon(equations.clone(), &multipliers, goes_on) else { return false };
    let value = |equation: &Equation, multipliers: &[Int]| -> Int {
        equation.iter().map(|(&unknown, entry)| entry * &multipliers[unknown]).sum()
    };
    // By Cramer's rule, this makes each division exact.
    multipliers = vector::scaled(&multipliers, &echelon.last().map_or(Int::ONE, |last| last.entry().abs()));
    for row in echelon.iter().rev() {
        multipliers[row.pivot] = Int::ZERO;
        multipliers[row.pivot] = -value(&row.equation, &multipliers) / row.entry();
    }
    multipliers.iter().any(Int::is_positive)
        && !multipliers.iter().any(Int::is_negative)
        && equations.iter().all(|equation| value(equation, &multipliers).is_zero())
}
