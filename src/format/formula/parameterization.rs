//! Statements as a parameterization.

use super::ambiguity::Setting;
use super::names::Role;
use super::problem::Interpretation;
use super::text::{Audience, Text};
use super::values::Statement;
use crate::error::Result;
use crate::format::text;
use crate::implicit::Coordinate;
use crate::input::{Input, coordinate};
use crate::polynomial::Polynomial;

/// The declared ones; or the arguments on the left, unless only all names give a hypersurface; or all.
pub(super) fn parameters(text: &Text) -> Vec<usize> {
    let names = &text.parser.names;
    let all = names.those(|usage| usage.occurs() && usage.role != Role::Constant);
    let arguments = if all.len() + 1 == text.statements.len() { Vec::new() } else { text.arguments(&all) };
    let variables = names.those(|usage| usage.role == Role::Variable && usage.occurs());
    [names.with_role(Role::Eliminated), arguments, variables].into_iter().find(|list| !list.is_empty()).unwrap_or(all)
}

/// Each statement gives the coordinate of one `defined` name.
pub(super) fn read(text: &mut Text, defined: &[usize], parameters: &[usize]) -> Result<Interpretation> {
    let lexer = text.source.lexer;
    text.check_angles(|name| parameters.contains(&name), "is no parameter")?;
    let is_plausible = parameters.len() + 1 == defined.len();
    let setting = Setting { variables: parameters, left_sides: &[], is_map: true, is_plausible, may_be_gfan: false };
    if let Some(doubt) = text.parser.names.check(&lexer, &setting)? {
        text.note(Audience::Every, doubt);
    }
    let ranges = Vec::from_iter(text.parser.inequalities.iter().map(|span| &lexer.text[span.clone()]));
    if let Some(note) = text::skipped("the range", &ranges) {
        text.note(Audience::Every, format!("{note}: an equation holds for all values of the parameters"));
    }
    let names = &text.parser.names;
    let has_auxiliaries = !text.parser.conditions.roots.is_empty() || !text.parser.angles.by_name.is_empty();
    // Where all parameters would leave no condition, the roots and the angles alone may.
    let do_all_go = names.has_role(Role::Eliminated) || parameters.len() < defined.len() || !has_auxiliaries;
    let restricts_image = defined.iter().any(|&name| names.usages[name].is_in_condition);
    let refusal = text.root_refusal().or_else(|| text.inequation_refusal().filter(|_| restricts_image));
    Ok(Interpretation {
        input: match refusal {
            Some(refusal) => Err(refusal),
            None => Ok(map(text, defined, parameters)?),
        },
        left_sides: defined.iter().copied().map(Some).collect(),
        eliminated: if do_all_go { parameters.to_vec() } else { Vec::new() },
    })
}

fn map(text: &mut Text, defined: &[usize], parameters: &[usize]) -> Result<Input> {
    let (spellings, place) = text.compacted(defined);
    let renamed = |polynomial: &Polynomial| polynomial.renamed(|name| place[name]);
    let mut coordinates = Vec::new();
    for Statement { value, span, .. } in &text.statements {
        let own = coordinate(value, &mut text.parser.arithmetic)
            .map_err(|error| text.source.lexer.locate(error, span.clone()))?;
        coordinates.push(Coordinate {
            numerator: renamed(&own.numerator),
            denominator: renamed(&own.denominator),
            ..own
        });
    }
    let terms = coordinates.iter().map(|own| own.numerator.terms().len() + own.denominator.terms().len()).sum();
    text.check_size(if parameters.is_empty() { defined.len() } else { parameters.len() }, terms)?;
    let placed = |names: &[usize]| Vec::from_iter(names.iter().map(|&name| place[name]));
    let (defined, parameters) = (placed(defined), placed(parameters));
    let constants =
        Vec::from_iter((0..spellings.len()).filter(|name| !defined.contains(name) && !parameters.contains(name)));
    Ok(Input::map(&spellings, &defined, &constants, &coordinates))
}
