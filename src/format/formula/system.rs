//! Statements as a system: which names on the left are labels, and which names are its variables.

use super::ambiguity::Setting;
use super::field::characteristic;
use super::labels;
use super::names::{Role, Usage, stem};
use super::problem::Interpretation;
use super::text::{Audience, Text};
use super::values::{Binding, Form, Statement};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::format::dialect::Words;
use crate::format::keywords::{is_among, is_word};
use crate::format::{Format, text};
use crate::input::Input;
use crate::polynomial::{Fraction, Polynomial};
use crate::resultant::{IMAGINARY_UNITS, Scaled};
use hashbrown::HashSet;

/// For each statement, the name on its left if that is an unknown. The others are labels.
pub(super) fn unknowns_on_the_left(text: &mut Text) -> Vec<Option<usize>> {
    let (names, statements, format) = (&text.parser.names, &text.statements, text.source.reading.format);
    let is_label = |own: &Statement| {
        own.form == Form::Labelled || !own.arguments.is_empty() || format == Some(Format::Polynomials)
    };
    let mut left_sides = Vec::from_iter(statements.iter().map(|own| own.left.filter(|_| !is_label(own))));
    let may_be_label = |position: usize| {
        let Some(name) = left_sides[position] else { return false };
        statements[position].form == Form::Naming
            && !statements[position].value.is_number()
            && !names.usages[name].occurs()
            && !names.usages[name].is_in_condition
            && names.usages[name].role == Role::Undeclared
            && left_sides.iter().filter(|&&other| other == Some(name)).count() == 1
    };
    let guessed = Vec::from_iter((0..statements.len()).filter(|&position| may_be_label(position)));
    let Some(first) = guessed.first().and_then(|&position| left_sides[position]).filter(|_| format.is_none()) else {
        return left_sides;
    };
    let mut others = HashSet::<usize>::from_iter(names.those(|usage| usage.occurs()));
    others
        .extend((0..statements.len()).filter(|position| !guessed.contains(position)).filter_map(|own| left_sides[own]));
    let are_like_labels =
        guessed.iter().filter_map(|&own| left_sides[own]).all(|name| labels::is_label(names.spelling(name)));
    let are_labels = if names.has_role(Role::Eliminated) {
        // A single letter is as likely a name to keep.
        let is_spelled_out = stem(names.spelling(first)).len() > 1;
        let has_other_labels = statements.iter().any(|own| own.form == Form::Labelled);
        are_like_labels && (is_spelled_out || has_other_labels || text.source.lexer.dialect.is_program())
    } else {
        names.has_role(Role::Variable)
            || others.len() == statements.len()
            || are_like_labels && others.len() < statements.len()
    };
    if are_labels {
        let note = format!("`{} =` is read as a label; --from system makes it an unknown", names.spelling(first));
        text.note(Audience::System, note);
        for position in guessed {
            left_sides[position] = None;
        }
    } else if are_like_labels {
        let note =
            format!("`{}` is read as a name of the system; --from polynomials makes it a label", names.spelling(first));
        text.note(Audience::System, note);
    }
    left_sides
}

/// The variables, and whether the text has chosen them among its names.
fn variables(text: &mut Text, left_sides: &[Option<usize>]) -> (Vec<usize>, bool) {
    let names = &text.parser.names;
    let mut all = Vec::from_iter(
        (0..names.usages.len()).filter(|&name| names.usages[name].occurs() || left_sides.contains(&Some(name))),
    );
    let count = all.len();
    let declared = [names.with_role(Role::Eliminated), names.with_role(Role::Variable), text.arguments(&all)];
    if let Some(chosen) = declared.into_iter().find(|list| !list.is_empty()) {
        let keeps_a_name = all.iter().any(|name| !chosen.contains(name));
        return (chosen, keeps_a_name || names.has_role(Role::Eliminated));
    }
    let units = text.source.lexer.dialect.imaginary_units;
    all.retain(|&name| names.usages[name].role != Role::Constant && !is_among(names.spelling(name), units));
    let is_chosen = all.len() < count && units.is_empty();
    let is_unit =
        |name: &usize| names.usages[*name].role == Role::Undeclared && is_among(names.spelling(*name), "I im");
    if all.len() == text.statements.len() + 1
        && let Some(position) = all.iter().rposition(is_unit)
    {
        all.remove(position);
    }
    (all, is_chosen)
}

/// Notes on names that are no variables, where the user may not expect that.
fn note_constants(text: &mut Text, variables: &[usize]) {
    let names = &text.parser.names;
    let has_ring = !text.source.variables.is_empty()
        || text.parser.bindings.values().any(|binding| matches!(binding, Binding::Ring(_)));
    let is_square = variables.len() == text.statements.len();
    let mut notes = Vec::new();
    for name in names.those(|usage| usage.occurs() && usage.role == Role::Undeclared) {
        let spelling = text::shortened(names.spelling(name));
        if is_among(&spelling, "I im") || is_among(&spelling, text.source.lexer.dialect.imaginary_units) {
            if !is_square {
                notes.push(format!(
                    "`{spelling}` is a name like any other, and only `solve` can take it for the imaginary unit"
                ));
            }
        } else if has_ring && !variables.contains(&name) {
            notes.push(format!("`{spelling}` is not declared with the ring, so it is kept as a constant"));
        }
    }
    if let Some(note) = notes.into_iter().next() {
        text.note(Audience::System, note);
    }
}

/// A word or a number on a line of its own is more likely a stray than a polynomial.
fn check_strays(text: &mut Text, variables: &[usize]) -> Result<()> {
    let (lexer, names) = (text.source.lexer, &text.parser.names);
    let mut numbers = Vec::new();
    for statement in text.statements.iter().filter(|own| own.form == Form::Formula) {
        let spelling = &lexer.text[statement.span.clone()];
        if let Some((name, _, usage)) = names.usages.get_full(spelling) {
            let is_foreign = names.has_role(Role::Variable) && !variables.contains(&name);
            if usage.role == Role::Undeclared
                && usage.uses == 1
                && (is_word(spelling) || is_foreign)
                && text.statements.len() > 1
            {
                let cause = format!("`{}` stands alone, and no other formula has it", text::shortened(spelling));
                return Err(lexer.fault(statement.span.clone(), cause, "start a comment with #, or add `= 0`"));
            }
        } else if statement.value.is_number() && text.list.is_none() && !lexer.dialect.needs_separators {
            numbers.push(text::shortened(spelling));
        }
    }
    let is_lone_word =
        |(spelling, usage): &(&String, &Usage)| usage.role == Role::Undeclared && usage.uses == 1 && is_word(spelling);
    let is_suspect = |usage: &Usage| {
        let lacks_sign = lexer.text[..usage.first.start].trim_end_matches(' ').ends_with(char::is_alphanumeric);
        let next = lexer.from(usage.first.end).token;
        let has_own_line = usage.first.starts_line() && next.starts_line();
        variables.len() > text.statements.len()
            || lacks_sign && !lexer.dialect.is_typeset()
            || has_own_line
            || next.is(':')
    };
    if let Some((word, _)) = names.usages.iter().filter(is_lone_word).find(|(_, usage)| is_suspect(usage)) {
        let note =
            format!("`{}` stands only once, and is read as a name; start a comment with #", text::shortened(word));
        text.note(Audience::System, note);
    }
    if let Some(number) = numbers.first() {
        text.note(Audience::System, format!("`{number}` stands alone, and is read as a constant polynomial"));
    }
    Ok(())
}

pub(super) fn read(text: &mut Text, left_sides: Vec<Option<usize>>) -> Result<Interpretation> {
    let lexer = text.source.lexer;
    if let Some(span) = text.parser.inequalities.first() {
        return Err(lexer.fault(span.clone(), "this is an inequality, and a system has only equations", "remove it"));
    }
    let is_product = |own: &&Statement| {
        !own.arguments.is_empty() && own.left.is_some_and(|name| text.parser.names.usages[name].occurs())
    };
    if let Some(statement) = text.statements.iter().find(is_product) {
        let cause = "it is ambiguous whether this defines a function or has a product on its left";
        return Err(lexer.fault(statement.span.clone(), cause, "write * for a product"));
    }
    let (variables, is_chosen) = variables(text, &left_sides);
    let is_declared = text.parser.names.has_role(Role::Eliminated);
    text.check_angles(|name| !is_declared || variables.contains(&name), "is not eliminated")?;
    let setting = Setting {
        variables: &variables,
        left_sides: &Vec::from_iter(
            text.statements
                .iter()
                .filter(|own| own.form == Form::Naming || own.form == Form::Equation)
                .filter_map(|own| own.left),
        ),
        is_map: false,
        is_plausible: !is_chosen && variables.len() == text.statements.len(),
        may_be_gfan: lexer.token.is('{')
            && text.source.reading.format.is_none()
            && !lexer.dialect.has_short_form()
            && lexer.dialect.words != Words::Whole,
    };
    if let Some(doubt) = text.parser.names.check(&lexer, &setting)? {
        text.note(Audience::Every, doubt);
    }
    check_strays(text, &variables)?;
    note_constants(text, &variables);
    let angle_refusal = text.parser.angles.by_name.values().next().map(|angle| {
        let cause = format!("`{}` is not a rational function", lexer.name(angle.function));
        lexer.fault(angle.function.span(), cause, "only a parameterization or the command `eliminate` may have it")
    });
    let input = match text.root_refusal().or(angle_refusal).or_else(|| text.inequation_refusal()) {
        Some(refusal) => Err(refusal),
        None => polynomial_system(text, &left_sides, &variables)?,
    };
    Ok(Interpretation { input, left_sides, eliminated: if is_chosen { variables } else { Vec::new() } })
}

/// The terms that do not vanish modulo a prime.
fn reduced(polynomial: &Polynomial, prime: &Int) -> Polynomial {
    let terms = polynomial.terms().filter(|(_, number)| **number != *number / prime * prime);
    terms.map(|(monomial, number)| (monomial.clone(), number.clone())).collect()
}

/// The inner error says why the statements are no polynomials.
fn polynomial_system(
    text: &mut Text,
    left_sides: &[Option<usize>],
    variables: &[usize],
) -> Result<std::result::Result<Input, Error>> {
    let (lexer, names) = (text.source.lexer, &text.parser.names);
    let may_have_unit = variables.len() > text.statements.len();
    let is_constant =
        Vec::from_iter((0..names.usages.len()).map(|name| {
            !variables.contains(&name) || may_have_unit && is_among(names.spelling(name), IMAGINARY_UNITS)
        }));
    let wanted = Vec::from_iter(variables.iter().chain(left_sides.iter().flatten()).copied());
    let (spellings, place) = text.compacted(&wanted);
    let prime = text.source.field.and_then(characteristic);
    let (mut polynomials, mut multiplied) = (Vec::new(), Vec::new());
    for (Statement { value, span, .. }, left) in text.statements.iter().zip(left_sides) {
        let mut value = value.clone();
        if let Some(name) = *left {
            value = text.parser.difference(Fraction::name(name), value, span.start)?;
        }
        let below = text.parser.arithmetic.denominator(&value).map_err(|error| lexer.locate(error, span.clone()))?;
        if let Some(prime) = &prime {
            value.numerator = reduced(&value.numerator, prime);
        }
        if !below.terms().flat_map(|(monomial, _)| monomial.powers()).all(|(name, _)| is_constant[name]) {
            let remedy = "multiply by the denominator, or use the command `eliminate`";
            return Ok(Err(lexer.fault(span.clone(), "this is no polynomial: it divides by a sum", remedy)));
        } else if value.numerator.is_zero() {
            let remedy = "remove it; only the command `eliminate` takes it";
            return Ok(Err(lexer.fault(span.clone(), "this polynomial is zero, so it has no support", remedy)));
        } else if !value.is_polynomial() {
            multiplied.push(polynomials.len());
        }
        polynomials.push(Scaled { numerator: value.numerator.renamed(|name| place[name]), scale: value.scale });
    }
    for position in multiplied {
        text.note(
            Audience::System,
            format!("polynomial {position} is multiplied by its denominator, which has no variable"),
        );
    }
    text.check_size(variables.len(), polynomials.iter().map(|own| own.numerator.terms().len()).sum())?;
    let variables = Vec::from_iter(variables.iter().map(|&name| place[name]));
    Ok(Ok(Input::system(&spellings, &variables, &polynomials)))
}
