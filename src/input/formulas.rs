//! Systems and parameterizations, from polynomials in numbered names.

use super::Input;
use crate::error::Result;
use crate::exact::Int;
use crate::implicit::{Coordinate, Parameterization};
use crate::polynomial::{Arithmetic, Fraction, Monomial, Polynomial};
use crate::resultant::{Equations, Scaled};

/// The names that are not among `variables` are kept.
fn equations(names: &[String], variables: &[usize], polynomials: &[Scaled]) -> Equations {
    let kept: Vec<usize> = (0..names.len()).filter(|name| !variables.contains(name)).collect();
    let mut position = vec![0; names.len()];
    for (new, &old) in variables.iter().chain(&kept).enumerate() {
        position[old] = new;
    }
    let renamed = |Scaled { numerator, scale }: &Scaled| Scaled {
        numerator: numerator.renamed(|name| position[name]),
        scale: scale.clone(),
    };
    Equations::new(spelled(names, variables), spelled(names, &kept), &Vec::from_iter(polynomials.iter().map(renamed)))
}

fn spelled(names: &[String], chosen: &[usize]) -> Vec<String> {
    chosen.iter().map(|&name| names[name].clone()).collect()
}

pub(crate) fn coordinate(value: &Fraction, arithmetic: &mut Arithmetic) -> Result<Coordinate> {
    Ok(Coordinate {
        numerator: value.numerator.clone(),
        scale: value.scale.clone(),
        denominator: arithmetic.denominator(value)?,
    })
}

/// `x, y, z` where those suffice and are free, and else `x_1, x_2, …` with a free stem.
pub(crate) fn coordinate_names(count: usize, taken: &[String]) -> Vec<String> {
    let letters = Vec::from_iter(["x", "y", "z"].iter().take(count).map(|&name| name.to_owned()));
    let indexed = (1..).map(|length| Vec::from_iter((1..=count).map(|k| format!("{}_{k}", "x".repeat(length)))));
    let is_free = |names: &Vec<String>| names.len() == count && names.iter().all(|name| !taken.contains(name));
    std::iter::once(letters).chain(indexed).find(is_free).unwrap_or_default()
}

impl Input {
    /// From polynomials that are not zero.
    pub fn system(names: &[String], variables: &[usize], polynomials: &[Scaled]) -> Self {
        Self::Formulas {
            equations: equations(names, variables, polynomials),
            map: None,
            finite_field: None,
            problem: None,
            to_solve: None,
        }
    }

    /// The same equations, which can also be read as the parameterization of `other`.
    pub fn with_map_of(mut self, other: Self) -> Self {
        if let (Self::Formulas { map, .. }, Self::Formulas { map: theirs, .. }) = (&mut self, other) {
            *map = theirs;
        }
        self
    }

    /// Lets `solve` take another reading of the same text.
    pub fn offer_to_solve(&mut self, other: Self) {
        if let (Self::Formulas { to_solve, .. }, Self::Formulas { equations, .. }) = (self, other) {
            *to_solve = Some(Box::new(equations));
        }
    }

    /// Each defined name has its coordinate, in which only the other names stand. Those are parameters, or `constants`.
    ///
    /// For the implicit equation a constant is one more parameter, and one more coordinate that equals it.
    pub fn map(names: &[String], defined: &[usize], constants: &[usize], coordinates: &[Coordinate]) -> Self {
        let parameters: Vec<usize> = (0..names.len()).filter(|name| !defined.contains(name)).collect();
        let cleared = |(&name, Coordinate { numerator, scale, denominator }): (&usize, &Coordinate)| {
            let left = denominator.times(&Polynomial::term(Monomial::name(name), scale.clone()));
            let right = numerator.clone().scaled(&Int::from(-1));
            let terms = left.terms().chain(right.terms()).map(|(m, c)| (m.clone(), c.clone()));
            Scaled { numerator: terms.collect(), scale: scale.clone() }
        };
        let polynomials: Vec<Scaled> = defined.iter().zip(coordinates).map(cleared).collect();
        let renamed = |p: &Polynomial| p.renamed(|name| parameters.partition_point(|&other| other < name));
        let in_parameters = |Coordinate { numerator, scale, denominator }: &Coordinate| Coordinate {
            numerator: renamed(numerator),
            scale: scale.clone(),
            denominator: renamed(denominator),
        };
        let itself = |&name: &usize| Coordinate {
            numerator: Polynomial::term(Monomial::name(name), Int::ONE),
            scale: Int::ONE,
            denominator: Polynomial::constant(Int::ONE),
        };
        let coordinates =
            coordinates.iter().cloned().chain(constants.iter().map(itself)).map(|own| in_parameters(&own)).collect();
        let eliminated = Vec::from_iter(parameters.iter().copied().filter(|name| !constants.contains(name)));
        Self::Formulas {
            // Without a parameter, the lines are more likely a system that is already solved.
            equations: equations(names, if eliminated.is_empty() { defined } else { &eliminated }, &polynomials),
            map: Some(Parameterization {
                is_bezier: false,
                parameters: parameters.len(),
                names: spelled(names, &[defined, constants].concat()),
                coordinates,
            }),
            finite_field: None,
            problem: None,
            to_solve: None,
        }
    }
}
