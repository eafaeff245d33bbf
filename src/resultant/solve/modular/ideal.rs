//! The ideal of a system: one Gröbner basis modulo a random prime, which is replayed modulo others.

use super::isolated::isolated_part;
use super::quotient::Quotient;
use super::staircase::{self, Staircase};
use crate::error::Result;
use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::scalars::MOST_PRIME_BITS;
use crate::polynomial::f4::{Groebner, PolynomialId, Replay};
use crate::resultant::solve::system::{Exponents, System, Terms};
use crate::run::Control;
use std::sync::Arc;

pub(in crate::resultant::solve) struct Ideal {
    generators: Vec<Terms>,
    field: Field,
    groebner: Groebner,
    basis: Vec<PolynomialId>,
    leads: Vec<Exponents>,
    is_finite: bool,
    staircase: Arc<Staircase>,
    /// For each member of the basis, the place of each later term among the standard monomials.
    /// A member beyond the border has none.
    tails: Vec<Vec<usize>>,
}

/// One more variable, the last, is the inverse of the divisors if there are any.
fn generators(system: &System, vanishing: Option<usize>) -> Vec<Terms> {
    let mut generators = system.polynomials.clone();
    generators.extend(vanishing.map(|variable| vec![(system.power(variable, 1), Int::ONE)]));
    if !system.divisors.is_empty() {
        generators.iter_mut().flatten().for_each(|(exponents, _)| exponents.push(0));
        let mut product = vec![0; system.unknowns() + 1];
        for &variable in system.divisors.iter().chain([&system.unknowns()]) {
            product[variable] = 1;
        }
        generators.push(vec![(product, Int::ONE), (vec![0; system.unknowns() + 1], -Int::ONE)]);
    }
    generators
}

/// A random prime that divides no coefficient, and their residues.
fn random_residues(generators: &[Terms]) -> (Field, Vec<Vec<u64>>) {
    loop {
        let field = Field::random_prime(MOST_PRIME_BITS, &mut fastrand::Rng::new());
        let residues = |terms: &Terms| Vec::from_iter(terms.iter().map(|(_, number)| field.residue(number)));
        let residues = Vec::from_iter(generators.iter().map(residues));
        if !residues.iter().any(|residues| residues.contains(&0)) {
            return (field, residues);
        }
    }
}

impl Ideal {
    /// With one more equation, if a variable is to vanish.
    pub fn new(system: &System, vanishing: Option<usize>, control: &Control) -> Result<Self> {
        let generators = generators(system, vanishing);
        let variables = generators[0][0].0.len();
        let (field, residues) = random_residues(&generators);
        let reduced = |(terms, residues): (&Terms, Vec<u64>)| {
            terms.iter().map(|(exponents, _)| exponents.clone()).zip(residues).collect()
        };
        let reduced = Vec::from_iter(generators.iter().zip(residues).map(reduced));
        let groebner = Groebner::new(field, &[variables], &reduced, control)?;
        let basis = groebner.basis();
        let leads = Vec::from_iter(basis.iter().map(|&member| groebner.exponents(groebner.monomials(member)[0])));

        let is_finite = staircase::is_finite(variables, &leads);
        let degrees = if is_finite {
            u32::MAX
        } else {
            let corners = staircase::corners(variables, &Vec::from_iter(&leads), control)?;
            corners.iter().map(|corner| corner.iter().sum::<u32>() + 1).max().unwrap_or(0)
        };
        let staircase = Staircase::new(variables, &leads, degrees, control)?;
        let mut places = hashbrown::HashMap::new();
        let mut tail = |&member: &PolynomialId| {
            let place = |&monomial| {
                *places
                    .entry(monomial)
                    .or_insert_with(|| staircase.standard.get_index_of(&groebner.exponents(monomial)))
            };
            groebner.monomials(member)[1..].iter().map(place).collect::<Option<_>>().unwrap_or_default()
        };
        let tails = basis.iter().map(&mut tail).collect();
        Ok(Self { generators, field, groebner, basis, leads, is_finite, staircase: Arc::new(staircase), tails })
    }

    /// The roots with their multiplicities. None if they are infinitely many.
    pub fn root_count(&self) -> Option<usize> {
        self.is_finite.then_some(self.staircase.inner)
    }

    /// The quotient of the isolated roots, modulo the first prime.
    pub(super) fn quotient(&self, control: &Control) -> Result<Quotient> {
        self.quotient_from(self.field, &|member| self.groebner.coefficients(member), control)
    }

    /// The same modulo a new random prime.
    pub(super) fn fresh_quotient(&self, control: &Control) -> Result<Quotient> {
        loop {
            let (mut field, residues) = random_residues(&self.generators);
            let mut replay = Replay::new(residues);
            if self.groebner.replay(&mut replay, &self.basis, &mut field, control)? {
                return self.quotient_from(field, &|member| replay.coefficients(member), control);
            }
        }
    }

    fn quotient_from<'a>(
        &self,
        field: Field,
        coefficients: &dyn Fn(PolynomialId) -> &'a [u64],
        control: &Control,
    ) -> Result<Quotient> {
        let lead_form = |lead: usize| {
            let mut form = vec![0; self.staircase.standard.len()];
            for (&place, &coefficient) in self.tails[lead].iter().zip(&coefficients(self.basis[lead])[1..]) {
                form[place] = field.neg(coefficient);
            }
            form
        };
        let quotient = Quotient::new(field, self.staircase.clone(), &lead_form, control)?;
        if self.is_finite || quotient.dimension() == 0 {
            return Ok(quotient);
        }
        isolated_part(&quotient, &self.leads, control)
    }
}
