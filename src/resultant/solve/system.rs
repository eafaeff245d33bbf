//! A system with integer coefficients, no negative exponents, and at least as many equations as unknowns.

use crate::configuration::Supports;
use crate::error::{Error, Result};
use crate::exact::{Int, vector};
use crate::resultant::{Equations, IMAGINARY_UNITS};
use crate::run::{Control, Limit};

pub(super) type Exponents = Vec<u32>;
pub(super) type Terms<Coefficient = Int> = Vec<(Exponents, Coefficient)>;

pub(super) struct System {
    pub names: Vec<String>,
    pub polynomials: Vec<Terms>,
    /// The variables that the input divides by.
    pub divisors: Vec<usize>,
    /// The variable that stands for √−1. The last polynomial says so.
    pub imaginary_unit: Option<usize>,
}

/// A name such as `I` is √−1 where it cannot be an unknown: it is not eliminated, or it would be one too many.
fn imaginary_unit(equations: &Equations, names: &[String], control: &Control) -> Option<usize> {
    let count = equations.supports.count();
    let candidates = IMAGINARY_UNITS.split(' ').filter_map(|unit| names.iter().rposition(|name| name == unit));
    let is_unit = |&name: &usize| name >= equations.variables.len() || names.len() == count + 1;
    let unit = candidates.clone().find(is_unit);
    if let Some(name) = candidates.min().filter(|_| unit.is_none() && names.len() <= count) {
        let name = &names[name];
        control.note(format!(
            "`{name}` is an unknown here, not the imaginary unit; it is that only where it would be one unknown too many"
        ));
    }
    unit
}

impl System {
    pub fn new(equations: &Equations, control: &Control) -> Result<Self> {
        let names = [&equations.variables[..], &equations.kept].concat();
        let imaginary_unit = imaginary_unit(equations, &names, control);
        if let Some(name) = (equations.variables.len()..names.len()).find(|&name| Some(name) != imaginary_unit) {
            let name = &names[name];
            return Err(Error::input(format!(
                "`solve` needs numbers as coefficients, and `{name}` is a name that is not eliminated"
            )));
        }
        let count = equations.supports.count();
        let unknowns = names.len() - usize::from(imaginary_unit.is_some());
        if count < unknowns || unknowns == 0 {
            return Err(Error::input(format!(
                "`solve` needs an unknown, and at least as many equations as unknowns; the input has {count} in {unknowns}"
            )));
        }
        let mut system = Self { names, polynomials: Vec::new(), divisors: Vec::new(), imaginary_unit };
        for polynomial in 0..count {
            system.add_polynomial(equations, polynomial, control)?;
        }
        system.divisors.sort_unstable();
        system.divisors.dedup();
        if let Some(unit) = imaginary_unit {
            control.note(format!("`{}` is read as the imaginary unit", system.names[unit]));
            let square_plus_one = vec![(system.power(unit, 2), Int::ONE), (system.power(unit, 0), Int::ONE)];
            system.polynomials.push(square_plus_one);
        }
        Ok(system)
    }

    /// Multiplied by the least monomial that clears its negative exponents.
    fn add_polynomial(&mut self, equations: &Equations, polynomial: usize, control: &Control) -> Result<()> {
        let (mut points, mut numbers) = (Vec::new(), Vec::new());
        for (point, coefficient) in equations.supports.sets[polynomial].iter().zip(&equations.coefficients[polynomial])
        {
            for (monomial, number) in coefficient.terms() {
                points.push([&point[..], &monomial.exponents(0..equations.kept.len())].concat());
                numbers.push(number.clone());
            }
        }
        let corner = Vec::from_iter(vector::bounding_box(&points).0.into_iter().map(|low| low.min(Int::ZERO)));
        self.divisors.extend((0..corner.len()).filter(|&name| corner[name].is_negative()));
        let mut terms = Terms::new();
        for (point, number) in points.iter().zip(vector::primitive(numbers)) {
            let exponents = vector::subtract(point, &corner);
            control.limits.check(Limit::Degree, exponents.iter().sum::<Int>().saturating_usize(), "a degree")?;
            terms.push((exponents.iter().map(|exponent| exponent.saturating_usize() as u32).collect(), number));
        }
        self.polynomials.push(terms);
        Ok(())
    }

    pub fn unknowns(&self) -> usize {
        self.names.len()
    }

    pub fn is_square(&self) -> bool {
        self.polynomials.len() == self.unknowns()
    }

    /// The exponents of a power of one variable.
    pub fn power(&self, variable: usize, exponent: u32) -> Exponents {
        let mut exponents = vec![0; self.unknowns()];
        exponents[variable] = exponent;
        exponents
    }

    pub fn degrees(&self) -> impl Iterator<Item = u32> {
        let degree = |terms: &Terms| terms.iter().map(|(exponents, _)| exponents.iter().sum()).max().unwrap_or(0);
        self.polynomials.iter().map(degree)
    }

    pub fn bezout_number(&self) -> usize {
        self.degrees().fold(1, |product, degree| product.saturating_mul(degree as usize))
    }

    /// The origin comes last in each that lacks it. So their mixed volume bounds all isolated roots (Li and Wang).
    pub fn supports(&self) -> Supports {
        let origin = vector::zeros(self.unknowns());
        let support = |terms: &Terms| {
            let mut points = Vec::from_iter(terms.iter().map(|(exponents, _)| vector::from_machine(exponents)));
            if !points.contains(&origin) {
                points.push(origin.clone());
            }
            points
        };
        Supports { dimension: self.unknowns(), sets: self.polynomials.iter().map(support).collect() }
    }
}
