//! Statements as a problem of elimination.

use super::angles::AngleForm;
use super::names::Role;
use super::parsed::Text;
use super::program;
use crate::elimination::Problem;
use crate::error::Result;
use crate::exact::Int;
use crate::format::{Reading, text};
use crate::input::without_negative_exponents;
use crate::polynomial::{Fraction, Monomial, Polynomial};

/// What the names of a text are to an elimination.
#[derive(Default)]
pub(super) struct Unknowns {
    /// For each statement, the name that equals its value. Without one, the value is zero.
    pub left_sides: Vec<Option<usize>>,
    /// Besides these, roots and angles go.
    pub eliminated: Vec<usize>,
}

fn check_names(text: &Text, unknowns: &Unknowns) -> Result<()> {
    let (lexer, names) = (text.start, &text.parser.names);
    for (name, (spelling, usage)) in names.usages.iter().enumerate() {
        if usage.is_in_condition && !usage.occurs() && !unknowns.left_sides.contains(&Some(name)) {
            let cause = format!("`{}` is not to vanish, but no equation has it", text::shortened(spelling));
            return Err(lexer.fault(usage.first.span(), cause, ""));
        }
    }
    let is_declared = !names.those(|usage| usage.role == Role::Eliminated).is_empty();
    for (spelling, angle) in &text.parser.angles.by_name {
        let usage = &names.usages[spelling];
        let why = if usage.uses > 0 || usage.is_in_condition {
            "also stands outside such functions, as in a cycloid or a spiral"
        } else if is_declared && usage.role != Role::Eliminated {
            "is not eliminated"
        } else {
            continue;
        };
        let cause = format!("`{}` is not algebraic here: `{spelling}` {why}", lexer.name(angle.function));
        return Err(lexer.fault(angle.function.span(), cause, ""));
    }
    Ok(())
}

pub(super) fn read(text: &mut Text, reading: &Reading) -> Result<Problem> {
    let unknowns = std::mem::take(&mut text.unknowns);
    check_names(text, &unknowns)?;
    // The tangent of half an angle cannot reach π, so the text is read again with the sine and the cosine as names.
    let mut on_circle = None;
    if text.parser.angles.by_name.values().any(|angle| angle.sine.is_some()) {
        on_circle = Some(program::parse(text.start, reading, AngleForm::SineAndCosine)?);
    }
    let names = &text.parser.names;
    let mut eliminated = unknowns.eliminated;
    eliminated.extend(names.those(|usage| usage.angles > 0));
    eliminated.extend(text.parser.angles.by_name.values().filter_map(|angle| angle.sine));
    eliminated.extend(text.parser.conditions.roots.iter().map(|root| root.name));
    eliminated.sort_unstable();
    eliminated.dedup();
    let mut kept = names.those(|usage| usage.occurs());
    kept.extend(unknowns.left_sides.iter().flatten());
    kept.retain(|name| eliminated.binary_search(name).is_err());
    kept.sort_unstable_by_key(|&name| (names.usages[name].first_use, name));
    kept.dedup();
    let mut place = vec![0; names.usages.len()];
    for (position, &name) in eliminated.iter().chain(&kept).enumerate() {
        place[name] = position;
    }
    let kept = kept.iter().map(|&name| names.spelling(name).to_owned()).collect();

    let (parser, program) = match &mut on_circle {
        Some((parser, program)) => (parser, &*program),
        None => (&mut text.parser, &text.program),
    };
    let mut equations = Vec::new();
    for (statement, left) in program.statements.iter().zip(&unknowns.left_sides) {
        equations.push(match left {
            Some(name) => {
                parser.difference(Fraction::name(*name), statement.value.clone(), statement.span.start)?.numerator
            }
            None => statement.value.numerator.clone(),
        });
    }
    for root in std::mem::take(&mut parser.conditions.roots) {
        let square = parser.arithmetic.power(&Fraction::name(root.name), &Int::from(2))?;
        equations.push(parser.difference(square, root.radicand, root.span.start)?.numerator);
    }
    let mut nonzero = std::mem::take(&mut parser.conditions.nonzero);
    for (spelling, angle) in &parser.angles.by_name {
        let name = parser.names.usages.get_index_of(spelling).unwrap_or_default();
        let square = |name: usize| (Monomial::from_iter([(name, 2)]), Int::ONE);
        let exponential = Polynomial::term(Monomial::name(name), Int::ONE);
        match angle.sine {
            Some(sine) => {
                equations.push([square(name), square(sine), (Monomial::default(), Int::from(-1))].into_iter().collect())
            }
            None if nonzero.contains(&exponential) => {}
            None => nonzero.push(exponential),
        }
    }
    equations.retain(|equation| !equation.is_zero());
    let renamed = |polynomial: &Polynomial| without_negative_exponents(&polynomial.renamed(|name| place[name]));
    Ok(Problem {
        eliminated: eliminated.len(),
        kept,
        equations: equations.iter().map(renamed).collect(),
        nonzero: nonzero.iter().map(renamed).collect(),
    })
}
