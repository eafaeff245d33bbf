//! The irreducible A-discriminant: chooses the method by the number of relations, and by what the coefficients are.

use super::generic::generic_discriminant;
use super::horn;
use super::substituted::substituted_discriminant;
use crate::configuration::{Points, Weights};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::program::{Recorder, Value};
use crate::exact::vector::{self, Vector};
use crate::interpolation::Settings;
use crate::polynomial::recorded::MonomialValues;
use crate::polynomial::{Expansion, Polynomial};
use crate::resultant::{Equations, substituted};
use crate::run::Control;
use crate::secondary::discriminant_plan;

/// The exponents of one term of the discriminant. None, with a note, if it is 1.
fn some_vertex(points: &Points, control: &Control) -> Result<Option<Vector>> {
    let every_point = Weights::keeping(&Vec::from_iter(0..points.count()), points.count());
    let quiet = control.inner();
    let Some(source) = discriminant_plan(points.clone(), every_point, &quiet)?.source else {
        control.note("the singular polynomials with this support form no hypersurface, so the discriminant is 1");
        return Ok(None);
    };
    Ok(Some(source.oracle(&quiet)?.best(&vector::zeros(points.count()), None)?.vertex))
}

fn one(names: Vec<String>) -> Expansion {
    let constant = (vector::zeros(names.len()), Int::ONE);
    Expansion::new(names, [constant], Int::ONE)
}

/// In `p0, p1, …`, with coprime integer coefficients.
pub(crate) fn discriminant_of_points(points: &Points, control: &Control) -> Result<Expansion> {
    if points.has_repeats() {
        return Err(Error::input("a discriminant needs distinct points, and one is repeated; remove it"));
    }
    let names = Vec::from_iter((0..points.count()).map(|point| format!("p{point}")));
    if some_vertex(points, control)?.is_none() {
        return Ok(one(names));
    }
    if let Some(terms) = horn::terms(&horn::relations(points.columns()), control)? {
        return Ok(Expansion::up_to_sign(names, terms, Int::ONE));
    }
    generic_discriminant(points.columns(), &Vec::from_iter(0..points.count()), names, control)
}

/// The name of each point, if each coefficient is just a name of its own.
fn own_names(equations: &Equations) -> Option<Vec<usize>> {
    let name = |coefficient: &Polynomial| match Vec::from_iter(coefficient.terms())[..] {
        [(monomial, number)] if number.is_one() => match Vec::from_iter(monomial.powers())[..] {
            [(name, 1)] => Some(name),
            _ => None,
        },
        _ => None,
    };
    let names: Vec<usize> = equations.coefficients.iter().flatten().map(name).collect::<Option<_>>()?;
    let are_distinct = hashbrown::HashSet::<&usize>::from_iter(&names).len() == names.len();
    (are_distinct && equations.scales.iter().all(Int::is_one)).then_some(names)
}

fn value(terms: &[(Vector, Int)], recorder: &mut Recorder, point: &[Value]) -> Value {
    let monomial =
        |exponents: &Vector| exponents.iter().map(|power| power.saturating_usize() as i64).enumerate().collect();
    let polynomial = terms.iter().map(|(exponents, number)| (monomial(exponents), number.clone())).collect();
    MonomialValues::new(point).polynomial(recorder, &polynomial)
}

/// That of the Cayley configuration, with the coefficients put in. It is exact up to its sign.
pub(crate) fn discriminant_of_system(
    equations: &Equations,
    settings: Settings,
    control: &Control,
) -> Result<Expansion> {
    let (count, variables) = (equations.supports.count(), equations.supports.dimension);
    if count > variables + 1 {
        return Err(Error::input(format!(
            "a discriminant in {variables} variables takes at most {} polynomials, and the input has {count}; `eliminate` takes any number",
            variables + 1
        )));
    }
    let points = equations.supports.cayley();
    let Some(vertex) = some_vertex(&points, control)? else {
        if equations.kept.is_empty() && variables > count {
            control.note(
                "every name is taken as a variable; if some are coefficients, name the variables with --eliminate",
            );
        }
        return Ok(one(equations.kept.clone()));
    };
    let by_horn = horn::terms(&horn::relations(points.columns()), control)?;
    if let Some(names) = own_names(equations).filter(|_| by_horn.is_none()) {
        return generic_discriminant(points.columns(), &names, equations.kept.clone(), control);
    }
    let mut degrees = Vec::from_iter((0..equations.supports.count()).map(|polynomial| (polynomial, Int::ZERO)));
    for (owner, exponent) in equations.supports.owners().into_iter().zip(vertex) {
        degrees[owner].1 += exponent;
    }
    let discriminant = match by_horn {
        Some(terms) => substituted(
            &|recorder, at, _| Ok(value(&terms, recorder, &at.concat())),
            &degrees,
            equations,
            settings,
            control,
        )?,
        None => substituted_discriminant(points.columns(), &degrees, equations, settings, control)?,
    };
    if discriminant.terms.is_empty() && !equations.kept.is_empty() {
        control.note(
            "the discriminant is 0: the system is singular for every value of the kept names, if only at zero or infinity; \
             `eliminate` on it and its derivatives gives the condition for further singular points",
        );
    }
    Ok(discriminant)
}
