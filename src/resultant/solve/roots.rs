//! Chooses how the roots are found, and puts them in order.

use super::isolation::{self, Class};
use super::modular::{Ideal, Representation};
use super::numeric::Search;
use super::solutions::{Root, Solutions};
use super::system::System;
use super::tuning::Tuning;
use crate::error::{Error, Result};
use crate::mixed::mixed_volume;
use crate::resultant::Equations;
use crate::run::{Control, Limit};
use std::cmp::Ordering;

pub(crate) fn solve(equations: &Equations, control: &Control) -> Result<Solutions> {
    solve_with(equations, &Tuning::default(), control)
}

pub(super) fn solve_with(equations: &Equations, tuning: &Tuning, control: &Control) -> Result<Solutions> {
    let system = System::new(equations, control)?;
    let mut solutions = if system.unknowns() == 1 {
        in_one_variable(&system, tuning, control)?
    } else {
        in_several_variables(&system, tuning, control)?
    };
    solutions.variables = system.names;
    if let Some(unit) = system.imaginary_unit {
        solutions.variables.remove(unit);
        solutions.roots.retain_mut(|root| root.coordinates.remove(unit).im > 0.0);
    }
    solutions.roots.sort_by(compare);

    if solutions.roots.windows(2).any(|pair| pair[0].coordinates == pair[1].coordinates) {
        control.note("some roots are distinct, but closer than a double can show; each has a line of its own");
    }
    if solutions.is_infinite && solutions.roots.is_empty() {
        return Err(Error::input("the system has infinitely many roots, and none is isolated"));
    } else if solutions.is_infinite {
        control.note("the system also has infinitely many roots that are not isolated; they are left out");
    }
    if let Some(doubt) = solutions.doubt {
        control.note(format!("the roots are not certified: {doubt}"));
    }
    Ok(solutions)
}

/// By single precision first, so that a last digit does not decide between coordinates that are equal.
fn compare(a: &Root, b: &Root) -> Ordering {
    fn parts(root: &Root) -> impl Iterator<Item = f64> {
        root.coordinates.iter().flat_map(|z| [z.re, z.im])
    }
    let rough = parts(a).map(|x| x as f32).partial_cmp(parts(b).map(|x| x as f32));
    rough.filter(|order| order.is_ne()).or_else(|| parts(a).partial_cmp(parts(b))).unwrap_or(Ordering::Equal)
}

fn check_bound(bound: usize, control: &Control) -> Result<usize> {
    control.limits.check(Limit::Eigenproblem, bound, "the possible number of roots").map(|()| bound)
}

fn in_one_variable(system: &System, tuning: &Tuning, control: &Control) -> Result<Solutions> {
    let degree = check_bound(system.degrees().min().unwrap_or(0) as usize, control)?;
    if system.is_square() {
        let mut search = Search::new(system, degree, tuning);
        search.guess_in_one_variable(control)?;
        let vanishes_at_zero = system.polynomials[0].iter().all(|(exponents, _)| exponents[0] > 0);
        if search.meets_bound() && search.zero_counts() == [usize::from(vanishes_at_zero)] {
            return Ok(Solutions { roots: search.into_roots(), ..Solutions::default() });
        }
    }
    isolation::solutions(&Class::of_one_variable(system), system, tuning, control)
}

/// Disjoint boxes with a root each are all simple roots, if they are as many as a bound or a Gröbner basis allows.
/// Only the roots that this leaves out are computed exactly.
fn in_several_variables(system: &System, tuning: &Tuning, control: &Control) -> Result<Solutions> {
    let mut search = None;
    if system.is_square() {
        let bound = check_bound(mixed_volume(&system.supports(), &control.inner())?.saturating_usize(), control)?;
        let search = search.insert(Search::new(system, bound, tuning));
        search.track_paths(control)?;
    }
    if let Some(search) = search.take_if(|search| search.meets_bound()) {
        return with_all_roots_enclosed(search, system, tuning, control);
    }
    let ideal = Ideal::new(system, None, control)?;
    if let Some(search) = search.take_if(|search| ideal.root_count() == Some(search.count())) {
        return with_all_roots_enclosed(search, system, tuning, control);
    }
    by_representation(&ideal, search, system, tuning, control)
}

/// A coordinate that seems to be zero is so, if the system has as many roots with that variable zero.
fn with_all_roots_enclosed(search: Search, system: &System, tuning: &Tuning, control: &Control) -> Result<Solutions> {
    for (variable, zeros) in search.zero_counts().into_iter().enumerate() {
        if zeros > 0 && Ideal::new(system, Some(variable), control)?.root_count() != Some(zeros) {
            return by_representation(&Ideal::new(system, None, control)?, None, system, tuning, control);
        }
    }
    Ok(Solutions { roots: search.into_roots(), ..Solutions::default() })
}

fn by_representation(
    ideal: &Ideal,
    mut search: Option<Search>,
    system: &System,
    tuning: &Tuning,
    control: &Control,
) -> Result<Solutions> {
    let representation = Representation::new(ideal, system.unknowns(), control)?;
    let simple = representation.simple_roots();
    if let Some(search) = &mut search {
        search.track_until(simple.count, control)?;
    }
    let search = search.filter(|search| search.count() == simple.count && search.zero_counts() == simple.zero_counts);
    let least_multiplicity = if search.is_some() { 2 } else { 1 };
    let classes = representation.lift(least_multiplicity, control)?;
    let mut solutions = isolation::solutions(&classes, system, tuning, control)?;
    solutions.roots.extend(search.into_iter().flat_map(Search::into_roots));
    solutions.is_infinite = ideal.root_count().is_none();
    Ok(solutions)
}
