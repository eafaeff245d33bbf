//! Decides whether statements are a parameterization, a system, or both.

use super::names::Role;
use super::problem::{self, Interpretation};
use super::text::{Audience, Text};
use super::values::{Form, ListKind};
use super::{labels, parameterization, system};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::input::{Input, coordinate_names};

pub(super) fn input(text: &mut Text) -> Result<Input> {
    let Interpretation { input, left_sides, eliminated } = interpret(text)?;
    let field = text.source.field.map(str::to_owned);
    match input {
        Ok(mut input) => {
            if let Input::Formulas { finite_field, problem, .. } = &mut input {
                *finite_field = field;
                *problem = Some(Box::new(problem::pose(text, &left_sides, eliminated)?));
            }
            Ok(input)
        }
        Err(refusal) if field.is_some() => Err(refusal),
        Err(refusal) => Ok(Input::Relations { problem: problem::pose(text, &left_sides, eliminated)?, refusal }),
    }
}

fn interpret(text: &mut Text) -> Result<Interpretation> {
    let format = text.source.reading.format;
    if matches!(format, None | Some(Format::Parameterization)) {
        if let Some(defined) = defined_names(text) {
            return named_formulas(text, &defined);
        } else if is_vector(text) {
            return vector(text);
        } else if format.is_some() {
            return Err(Error::input("this is no parameterization: each line must be `name = formula`"));
        }
    }
    let left_sides = system::unknowns_on_the_left(text);
    system::read(text, left_sides)
}

/// The system, which `implicitize` takes as the parameterization.
fn with_map(mut system: Interpretation, map: Interpretation) -> Interpretation {
    system.input = match (system.input, map.input) {
        (Ok(system), Ok(map)) => Ok(system.with_map_of(map)),
        (system, _) => system,
    };
    system
}

/// The same, but `eliminate` too takes the parameterization, since the system keeps no name.
fn posed_as_map(system: Interpretation, map: Interpretation) -> Interpretation {
    let (left_sides, eliminated) = (map.left_sides.clone(), map.eliminated.clone());
    Interpretation { left_sides, eliminated, ..with_map(system, map) }
}

fn are_polynomials(text: &Text) -> bool {
    let parser = &text.parser;
    parser.angles.by_name.is_empty()
        && parser.conditions.roots.is_empty()
        && parser.inequalities.is_empty()
        && text.statements.iter().all(|own| own.value.is_polynomial())
}

fn has_constants(text: &Text, parameters: &[usize]) -> bool {
    text.parser.names.those(|usage| usage.occurs()).len() > parameters.len()
}

/// The names on the left, if the statements can be a parameterization.
fn defined_names(text: &Text) -> Option<Vec<usize>> {
    let mut defined = Vec::new();
    for statement in &text.statements {
        let name = statement.left.filter(|_| statement.form != Form::Labelled)?;
        let usage = &text.parser.names.usages[name];
        if defined.contains(&name) || usage.occurs() || usage.role == Role::Eliminated {
            return None;
        }
        defined.push(name);
    }
    Some(defined)
}

/// Whether the names on the left of `f = …`, `g = …` are labels of a system, and not only coordinates.
fn are_labels(text: &Text, defined: &[usize], parameters: &[usize]) -> bool {
    let names = &text.parser.names;
    let spellings = Vec::from_iter(defined.iter().map(|&name| names.spelling(name)));
    let are_all = |test: fn(&str) -> bool| spellings.iter().copied().all(test);
    let are_free =
        defined.iter().all(|&name| names.usages[name].role <= Role::Symbol && !names.usages[name].is_in_condition);
    if !are_free || text.list == Some(ListKind::Map) || text.statements.iter().any(|own| own.value.is_number()) {
        return false;
    }
    // As coordinates, these would fill their space.
    let is_square = parameters.len() == defined.len() && are_polynomials(text);
    // As labels, these have a resultant.
    let has_constants = has_constants(text, parameters);
    let is_overdetermined = parameters.len() + 1 == defined.len() && labels::are_a_series(&spellings);
    let has_condition = are_all(labels::is_label) && (has_constants || names.has_role(Role::Eliminated))
        || is_overdetermined && has_constants;
    let are_printed = are_all(|name| labels::is_label(name) && name.contains('['));
    let are_in_ring = names.has_role(Role::Variable) && are_all(labels::is_label) && !names.has_role(Role::Eliminated);
    is_square
        || are_printed
        || are_in_ring
        || has_condition && text.statements.iter().all(|own| own.form == Form::Naming)
}

/// Statements that each give a new name a value.
fn named_formulas(text: &mut Text, defined: &[usize]) -> Result<Interpretation> {
    let parameters = parameterization::parameters(text);
    let is_guessed = text.source.reading.format.is_none();
    let first = text.parser.names.spelling(defined[0]).to_owned();
    if is_guessed && are_labels(text, defined, &parameters) {
        let map = parameterization::read(text, defined, &parameters);
        let keeps_no_name = !has_constants(text, &parameters) && parameters.len() < defined.len();
        if !first.starts_with('_') {
            let exception = if keeps_no_name { "to implicitize or to eliminate" } else { "to implicitize" };
            let note = format!(
                "`{first} =` is read as a label, as by --from polynomials, unless the job is {exception}; \
                 --from parameterization makes it a coordinate"
            );
            text.note(Audience::System, note);
        }
        let system = system::read(text, vec![None; defined.len()])?;
        return Ok(match map {
            Ok(map) if keeps_no_name => posed_as_map(system, map),
            Ok(map) => with_map(system, map),
            Err(_) if labels::may_be_label(&first) => system,
            Err(error) => return Err(error),
        });
    }
    let mut map = parameterization::read(text, defined, &parameters)?;
    if !is_guessed {
        return Ok(map);
    }
    let has_constants = has_constants(text, &parameters);
    let may_be_labels = labels::may_be_label(&first) && are_polynomials(text);
    if may_be_labels
        && !has_constants
        && let Ok(input) = &mut map.input
    {
        // What is said of that reading holds for no other job.
        let notes = text.notes.len();
        if let Ok(Interpretation { input: Ok(system), .. }) = system::read(text, vec![None; defined.len()]) {
            input.offer_to_solve(system);
        }
        text.notes.truncate(notes);
    }
    if may_be_labels || has_constants && !labels::is_coordinate(&first) && text.list.is_none() {
        let exception = if has_constants { "" } else { ", unless the job is to find roots" };
        let note = format!(
            "`{first}` is read as a coordinate, as by --from parameterization{exception}; --from polynomials makes it a label"
        );
        text.note(Audience::System, note);
    }
    Ok(map)
}

/// Whether the statements are a list of formulas that can be the coordinates of a point.
fn is_vector(text: &Text) -> bool {
    let Some(kind) = text.list else { return false };
    if text.source.lexer.dialect.has_short_form() || text.statements.iter().any(|own| own.form != Form::Formula) {
        return false;
    } else if kind == ListKind::Map || text.source.reading.format.is_some() {
        return true;
    }
    let (names, parameters) = (&text.parser.names, parameterization::parameters(text));
    // A point has no coordinate that stands in its own entries.
    let is_constant = |name: &str| {
        names.occurs(name) && names.usages.get_index_of(name).is_some_and(|own| !parameters.contains(&own))
    };
    let has_coordinates = ["x", "y"].into_iter().any(is_constant);
    if are_polynomials(text) {
        parameters.len() < text.statements.len() && !has_coordinates
    } else {
        kind == ListKind::Tuple && !has_coordinates && text.parser.conditions.inequation.is_none()
    }
}

/// A bare list of n+1 polynomials in n names has a resultant, and an image too.
fn vector(text: &mut Text) -> Result<Interpretation> {
    let (count, parameters) = (text.statements.len(), parameterization::parameters(text));
    let is_system = are_polynomials(text)
        && text.source.reading.format.is_none()
        && text.statements.iter().all(|own| !own.value.numerator.is_zero());
    let system = is_system.then(|| system::read(text, vec![None; count])).transpose()?;
    let is_declared_map =
        text.list == Some(ListKind::Map) || text.statements.iter().any(|own| !own.arguments.is_empty());
    let is_meant_as_system =
        !is_declared_map && (has_constants(text, &parameters) || text.list == Some(ListKind::System));
    if has_constants(text, &parameters)
        && !is_declared_map
        && let Some(system) = system
    {
        return Ok(system);
    }
    let lexer = text.source.lexer;
    let is_set = lexer.text[..text.statements[0].span.start].trim_end().ends_with(['{', '[']);
    let mut defined = Vec::new();
    for spelling in coordinate_names(count, &text.parser.names.spellings()) {
        let (name, usage) = text.parser.names.enter_as(spelling, &lexer, lexer.token)?;
        usage.first_use = 0;
        defined.push(name);
    }
    match (system, parameterization::read(text, &defined, &parameters)) {
        (Some(system), Ok(map)) if is_meant_as_system => Ok(with_map(system, map)),
        (Some(system), Ok(map)) => Ok(posed_as_map(system, map)),
        (Some(system), Err(_)) => Ok(system),
        // To eliminate from, formulas in braces or square brackets that have names to keep are equations.
        (None, Ok(map)) if is_meant_as_system && is_set && text.source.reading.format.is_none() => {
            Ok(Interpretation { left_sides: vec![None; count], ..map })
        }
        (None, map) => map,
    }
}
