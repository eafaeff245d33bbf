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

/// Removes the unknown `pivot` from `equation`, by a multiple of `other`.
fn eliminate(equation: &mut Equation, pivot: usize, other: &Equation) {
    let Some(factor) = equation.get(&pivot).cloned() else { return };
    equation.values_mut().for_each(|entry| *entry = &*entry * &other[&pivot]);
    for (&unknown, entry) in other {
        *equation.entry(unknown).or_default() -= &factor * entry;
    }
    equation.retain(|_, entry| !entry.is_zero());
    let reduced = vector::primitive(equation.values().cloned().collect());
    equation.values_mut().zip(reduced).for_each(|(entry, smaller)| *entry = smaller);
}

/// The independent equations, each with a pivot that no later one has. A pivot is the largest term of its equation.
fn echelon(
    equations: Vec<Equation>,
    multipliers: &[Int],
    goes_on: &dyn Fn() -> bool,
) -> Option<Vec<(usize, Equation)>> {
    let mut echelon: Vec<(usize, Equation)> = Vec::new();
    for mut equation in equations {
        goes_on().then_some(())?;
        echelon.iter().for_each(|(pivot, other)| eliminate(&mut equation, *pivot, other));
        let largest = equation.iter().max_by_key(|&(&unknown, entry)| entry.bits() + multipliers[unknown].bits());
        if let Some((&pivot, _)) = largest {
            echelon.push((pivot, equation));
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
    for (pivot, equation) in echelon.iter().rev() {
        multipliers[*pivot] = Int::ZERO;
        let (rest, entry) = (value(equation, &multipliers), &equation[pivot]);
        let scale = (entry / rest.gcd(entry)).abs();
        if !scale.is_one() {
            multipliers = vector::scaled(&multipliers, &scale);
        }
        multipliers[*pivot] = -(rest * scale) / entry;
        if multipliers[*pivot].is_negative() || !goes_on() {
            return false;
        }
    }
    multipliers.iter().any(Int::is_positive)
        && !multipliers.iter().any(Int::is_negative)
        && equations.iter().all(|equation| value(equation, &multipliers).is_zero())
}
