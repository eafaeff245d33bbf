//! Statements as a problem of elimination.

use super::parser::Parser;
use super::text::Text;
use super::values::Statement;
use crate::elimination::Problem;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::input::{Input, without_negative_exponents};
use crate::polynomial::{Fraction, Monomial, Polynomial};

/// One way to read the statements of a text.
pub(super) struct Interpretation {
    /// What the jobs other than `eliminate` take, or their refusal.
    pub input: std::result::Result<Input, Error>,
    /// For each statement, the name that equals its value. Without one, the value is zero.
    pub left_sides: Vec<Option<usize>>,
    /// Besides these, roots and angles go.
    pub eliminated: Vec<usize>,
}

/// The numerator of each equation: the written ones, and those of the roots and the angles.
fn equations(parser: &mut Parser, statements: &[Statement], left_sides: &[Option<usize>]) -> Result<Vec<Polynomial>> {
    let mut equations = Vec::new();
    for (statement, left) in statements.iter().zip(left_sides) {
        let mut value = statement.value.clone();
        if let Some(name) = *left {
            value = parser.difference(Fraction::name(name), value, statement.span.start)?;
        }
        equations.push(value.numerator);
    }
    for root in std::mem::take(&mut parser.conditions.roots) {
        let square = parser.arithmetic.power(&Fraction::name(root.name), &Int::from(2))?;
        equations.push(parser.difference(square, root.radicand, root.span.start)?.numerator);
    }
    for (spelling, angle) in &parser.angles.by_name {
        let name = parser.names.usages.get_index_of(spelling).unwrap_or_default();
        let square = |name: usize| (Monomial::from_iter([(name, 2)]), Int::ONE);
        match angle.sine {
            Some(sine) => equations.push(Polynomial::from_iter([
                square(name),
                square(sine),
                (Monomial::default(), Int::from(-1)),
            ])),
            None => parser.conditions.require_nonzero(&Fraction::name(name), parser.conditions.factors.len()),
        }
    }
    equations.retain(|equation| !equation.is_zero());
    Ok(equations)
}

pub(super) fn pose(text: &mut Text, left_sides: &[Option<usize>], mut eliminated: Vec<usize>) -> Result<Problem> {
    let (names, angles) = (&text.parser.names, &text.parser.angles.by_name);
    eliminated.extend(angles.keys().filter_map(|spelling| names.usages.get_index_of(spelling)));
    eliminated.extend(angles.values().filter_map(|angle| angle.sine));
    eliminated.extend(text.parser.conditions.roots.iter().map(|root| root.name));
    eliminated.sort_unstable();
    eliminated.dedup();
    let mut kept = names.those(|usage| usage.occurs());
    kept.extend(left_sides.iter().flatten());
    kept.retain(|name| eliminated.binary_search(name).is_err());
    kept.sort_unstable_by_key(|&name| (names.usages[name].first_use, name));
    kept.dedup();
    let mut place = vec![0; names.usages.len()];
    for (position, &name) in eliminated.iter().chain(&kept).enumerate() {
        place[name] = position;
    }
    let kept = kept.iter().map(|&name| names.spelling(name).to_owned()).collect();

    // The tangent of half an angle cannot reach π, so such a text is read again with the cosine and the sine as names.
    let has_sines = angles.values().any(|angle| angle.sine.is_some());
    let mut on_the_circle = has_sines.then(|| text.on_the_circle()).transpose()?;
    let (parser, statements) = match &mut on_the_circle {
        Some((parser, statements)) => (parser, &*statements),
        None => (&mut text.parser, &text.statements),
    };
    let equations = equations(parser, statements, left_sides)?;
    let renamed = |polynomial: &Polynomial| without_negative_exponents(&polynomial.renamed(|name| place[name]));
    Ok(Problem {
        eliminated: eliminated.len(),
        kept,
        equations: equations.iter().map(renamed).collect(),
        nonzero: parser.conditions.nonzero.iter().map(renamed).collect(),
    })
}
