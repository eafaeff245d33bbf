//! Statements as a system: which names on the left are labels, and which names are its variables.

use super::ambiguity::Setting;
use super::expression::Dialect;
use super::names::Role;
use super::parsed::Text;
use super::problem::Unknowns;
use super::statement::Statement;
use crate::error::Result;
use crate::exact::Int;
use crate::format::Format;
use crate::format::keywords::is_among;
use crate::input::Input;
use crate::polynomial::{Fraction, Polynomial};
use crate::resultant::{IMAGINARY_UNITS, Scaled};

/// The names on the left that are unknowns. The others are labels.
fn unknowns_on_the_left(text: &Text) -> Vec<usize> {
    let (names, statements) = (&text.parser.names, &text.program.statements);
    let is_label =
        |own: &Statement| own.is_labelled || !own.arguments.is_empty() || text.format == Some(Format::Polynomials);
    let left = Vec::from_iter(statements.iter().filter(|own| !is_label(own)).filter_map(|own| own.defines));
    let is_new = |name: &usize| {
        !names.usages[*name].occurs()
            && names.usages[*name].role == Role::Undeclared
            && left.iter().filter(|other| *other == name).count() == 1
    };
    let (new, old): (Vec<usize>, Vec<usize>) = left.iter().copied().partition(is_new);
    let is_declared = !names.those(|usage| usage.role == Role::Eliminated).is_empty();
    let others = names.those(|usage| usage.occurs()).into_iter().chain(old.iter().copied());
    match new.first() {
        Some(&name)
            if text.format.is_none()
                && !is_declared
                && hashbrown::HashSet::<usize>::from_iter(others).len() == statements.len() =>
        {
            text.control
                .note(format!("`{} =` is read as a label; --from system makes it an unknown", names.spelling(name)));
            old
        }
        _ => left,
    }
}

/// The prime that the words of a field name, as in `GF(49)`. None if they do not say.
fn characteristic(field: &str) -> Option<Int> {
    let size: u64 = field.rsplit(|c: char| !c.is_ascii_digit()).next()?.parse().ok().filter(|&size| size > 1)?;
    Some(Int::from((2..1 << 20).find(|prime| size.is_multiple_of(*prime)).unwrap_or(size) as usize))
}

pub(super) fn read(text: &mut Text) -> Result<Input> {
    let (lexer, left) = (text.start, unknowns_on_the_left(text));
    if let Some(span) = text.program.inequality.clone() {
        return Err(lexer.fault(span, "this is an inequality, and a system has only equations", "remove it"));
    }
    let (names, statements) = (&text.parser.names, &text.program.statements);
    let is_argument =
        |&name: &usize| statements.iter().any(|own| own.arguments.iter().any(|own| own == names.spelling(name)));
    let all =
        Vec::from_iter((0..names.usages.len()).filter(|name| names.usages[*name].occurs() || left.contains(name)));
    let declared = [Role::Eliminated, Role::Variable].map(|role| names.those(|usage| usage.role == role));
    let arguments = all.iter().copied().filter(is_argument).collect();
    let variables =
        declared.into_iter().chain([arguments]).find(|list| !list.is_empty()).unwrap_or_else(|| all.clone());
    let is_plausible = variables.len() == all.len() && variables.len() == statements.len();
    let may_be_gfan = lexer.token.is('{') && text.format.is_none() && text.parser.dialect == Dialect::Plain;
    names.check(&lexer, &Setting { variables: &variables, is_map: false, is_plausible, may_be_gfan }, text.control)?;
    let is_constant = Vec::from_iter((0..names.usages.len()).map(|name| {
        !variables.contains(&name)
            || variables.len() > statements.len() && is_among(names.spelling(name), IMAGINARY_UNITS)
    }));
    let is_unknown = |own: &Statement| own.defines.filter(|name| left.contains(name) && !own.is_labelled);
    let is_chosen = all.iter().any(|name| !variables.contains(name))
        || variables.iter().any(|&name| names.usages[name].role == Role::Eliminated);
    text.unknowns = Unknowns {
        left_sides: statements.iter().map(is_unknown).collect(),
        eliminated: if is_chosen { variables.clone() } else { Vec::new() },
    };
    let angle_refusal = text.parser.angles.by_name.values().next().map(|angle| {
        let cause = format!("`{}` is not a rational function", lexer.name(angle.function));
        lexer.fault(angle.function.span(), cause, "only a parameterization or the command `eliminate` may have it")
    });
    if let Some(refusal) = text.root_refusal().or(angle_refusal).or_else(|| text.inequation_refusal()) {
        return Err(text.defer(refusal));
    }
    let (spellings, place) = text.compacted(&[variables.as_slice(), &left].concat());
    let prime = text.field.as_deref().and_then(characteristic);
    let mut polynomials = Vec::new();
    for Statement { defines, value, span, is_labelled, .. } in &text.program.statements {
        let value = match defines.filter(|name| left.contains(name) && !is_labelled) {
            Some(name) => text.parser.difference(Fraction::name(name), value.clone(), span.start)?,
            None => value.clone(),
        };
        let below = text.parser.arithmetic.denominator(&value).map_err(|error| lexer.locate(error, span.clone()))?;
        let is_kept =
            |(_, number): &(_, &Int)| prime.as_ref().is_none_or(|prime| !(*number - *number / prime * prime).is_zero());
        let numerator: Polynomial = value
            .numerator
            .terms()
            .filter(is_kept)
            .map(|(monomial, number)| (monomial.clone(), number.clone()))
            .collect();
        if !below.terms().flat_map(|(monomial, _)| monomial.powers()).all(|(name, _)| is_constant[name]) {
            let remedy = "multiply by the denominator, or use the command `eliminate`";
            return Err(text.defer(lexer.fault(span.clone(), "this is no polynomial: it divides by a sum", remedy)));
        } else if numerator.is_zero() {
            let remedy = "remove it; only the command `eliminate` takes it";
            return Err(text.defer(lexer.fault(span.clone(), "this polynomial is zero, so it has no support", remedy)));
        } else if !value.is_polynomial() {
            text.control.note(format!(
                "polynomial {} is multiplied by its denominator, which has no variable",
                polynomials.len()
            ));
        }
        polynomials.push(Scaled { numerator: numerator.renamed(|name| place[name]), scale: value.scale });
    }
    text.check_size(variables.len(), polynomials.iter().map(|own| own.numerator.terms().len()).sum())?;
    Ok(Input::system(&spellings, &Vec::from_iter(variables.iter().map(|&name| place[name])), &polynomials))
}
