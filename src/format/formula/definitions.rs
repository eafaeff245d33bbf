//! Reads a text of formulas, and decides which of its names stand for their values.
//!
//! In a program, `w = 1 + t^2` defines w. In a text that a person wrote, it may as well be an equation with the unknown w.

use super::names::Role;
use super::text::{Audience, Source, Text};
use super::values::{Form, Statement, Substitution};
use super::{field, meaning, numbering};
use crate::error::{Error, Result};
use crate::format::headers::Headed;
use crate::format::lexer::Lexer;
use crate::format::{Format, Reading, text};
use crate::input::Input;
use crate::run::Control;

/// An input, and what is to be said about how it was read.
struct Outcome {
    input: Input,
    notes: Vec<(Audience, String)>,
}

/// `whole` is the text with its title.
pub(in crate::format) fn read(headed: Headed, whole: &Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let Headed { body, variables, characteristic } = headed;
    let field = characteristic.or_else(|| field::finite_field(&whole.until(body.text.len())));
    let field = field.map(|span| text::shortened(&body.text[span]));
    let unnumbered = numbering::without_numbers(&body, control)?;
    let lexer = unnumbered.as_deref().map_or(body, |text| body.in_text(text));
    let Outcome { input, notes } = outcome(&Source { lexer, reading, variables: &variables, field: field.as_deref() })?;
    let left_out = if reading.wants_parameterization { Audience::System } else { Audience::Parameterization };
    for (_, note) in notes.iter().filter(|(audience, _)| *audience != left_out) {
        control.note(note);
    }
    Ok(input)
}

fn outcome(source: &Source) -> Result<Outcome> {
    if source.lexer.dialect.is_program() {
        let program = source.parse(Substitution::Everything)?;
        // No program has `x^2 + y^2 = 1`, so that is a system below a declaration.
        let is_written = |own: &Statement| {
            let spelling = &source.lexer.text[own.span.clone()];
            own.form == Form::Equation && spelling.contains('=') && !spelling.contains("==")
        };
        if program.substituted.is_empty() || !program.statements.iter().any(is_written) {
            return finish(program);
        }
    }
    let written = match source.parse(Substitution::NOTHING) {
        Ok(written) => written,
        // An exponent or an angle may need a value, and so does a list.
        Err(error) if source.lexer.text.contains('=') => {
            return source.parse(Substitution::Everything).map_err(|other| later(error, other)).and_then(finish);
        }
        Err(error) => return Err(error),
    };
    let is_used_below = |own: &&Statement| {
        let is_only = |name: usize| written.statements.iter().filter(|other| other.left == Some(name)).count() == 1;
        matches!(own.form, Form::Naming | Form::Labelled)
            && own.left.is_some_and(|name| written.parser.names.usages[name].occurs() && is_only(name))
    };
    let definitions = Vec::from_iter(written.statements.iter().filter(is_used_below));
    if definitions.is_empty() || written.list.is_some() || source.reading.format == Some(Format::System) {
        return finish(written);
    } else if written.statements.iter().all(|own| matches!(own.form, Form::Naming | Form::Labelled)) {
        return chain(written);
    }
    match abbreviations(&written, &definitions) {
        names if names.is_empty() => finish(written),
        names => finish(source.parse(Substitution::Of(names))?),
    }
}

/// Of two passes that failed, the one that came further has the cause.
fn later(first: Error, second: Error) -> Error {
    if second.line().is_none_or(|line| Some(line) > first.line()) { second } else { first }
}

/// Among equations, a definition is an abbreviation if it says so, or if it is an equation too many.
fn abbreviations(text: &Text, definitions: &[&Statement]) -> Vec<String> {
    let eliminated = text.parser.names.with_role(Role::Eliminated).len();
    let surplus = if eliminated == 0 { 0 } else { text.statements.len().saturating_sub(eliminated + 1) };
    let is_abbreviation = |own: &&&Statement| {
        let spelling = &text.source.lexer.text[own.span.clone()];
        let is_called =
            !own.arguments.is_empty() && own.left.is_some_and(|name| text.parser.names.usages[name].calls > 0);
        let says_so = own.form == Form::Labelled || is_called || spelling.contains(":=") || spelling.contains('≔');
        says_so || surplus == definitions.len() || surplus > 0 && own.value.is_number()
    };
    let names = definitions.iter().filter(is_abbreviation).filter_map(|own| own.left);
    names.map(|name| text.parser.names.spelling(name).to_owned()).collect()
}

/// Definitions that use each other. Where they make a system as they stand, only the parameterization has them put in.
fn chain(written: Text) -> Result<Outcome> {
    let substituted = written.source.parse(Substitution::Everything).and_then(finish);
    let surplus = usize::from(written.parser.names.has_role(Role::Eliminated));
    let has_functions = written.statements.iter().any(|own| {
        !own.arguments.is_empty() && own.left.is_some_and(|name| written.parser.names.usages[name].occurs())
    });
    let is_balanced = |outcome: &Outcome| match &outcome.input {
        Input::Formulas { equations, .. } => equations.supports.count() == equations.variables.len() + surplus,
        _ => false,
    };
    match (finish(written), substituted) {
        (Ok(mut system), Ok(map)) if is_balanced(&system) && !has_functions => {
            let of_map = map.notes.into_iter().filter(|note| note.0 == Audience::Every && !system.notes.contains(note));
            let of_map = Vec::from_iter(of_map.map(|(_, note)| (Audience::Parameterization, note)));
            system.notes.extend(of_map);
            Ok(Outcome { input: system.input.with_map_of(map.input), notes: system.notes })
        }
        (Ok(system), Err(_)) if is_balanced(&system) => Ok(system),
        (_, substituted) => substituted,
    }
}

fn finish(mut text: Text) -> Result<Outcome> {
    let input = meaning::input(&mut text)?;
    if !text.substituted.is_empty() {
        let names =
            Vec::from_iter(text.substituted.iter().map(|&name| format!("`{}`", text.parser.names.spelling(name))));
        let remedy =
            if text.source.lexer.dialect.is_program() { "" } else { "; --from system makes a definition an equation" };
        text.note(Audience::Every, format!("the value of {} is put into the lines below it{remedy}", names.join(", ")));
    }
    Ok(Outcome { input, notes: text.notes })
}
