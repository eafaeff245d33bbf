//! Multiplication by the variables in the quotient by an ideal, in the basis of the standard monomials.
//!
//! An *element* is a vector of coefficients, and a *functional* a vector of values at those monomials.

use super::linear::{Combination, dot};
use super::staircase::{Origin, Product, Staircase};
use crate::error::Result;
use crate::exact::field::Field;
use crate::polynomial::modular::trimmed;
use crate::run::Control;
use std::sync::Arc;

pub(super) struct Quotient {
    pub field: Field,
    pub staircase: Arc<Staircase>,
    /// The normal form of each monomial on the border, without its last zeros.
    pub normal_forms: Vec<Vec<u64>>,
}

impl Quotient {
    /// `lead_form` gives the normal form of a leading monomial.
    pub fn new(
        field: Field,
        staircase: Arc<Staircase>,
        lead_form: &dyn Fn(usize) -> Vec<u64>,
        control: &Control,
    ) -> Result<Self> {
        let mut quotient = Self { field, staircase: staircase.clone(), normal_forms: Vec::new() };
        for &origin in &staircase.border {
            control.proceed()?;
            let form = match origin {
                Origin::Lead(lead) => lead_form(lead),
                // Its terms are smaller than the monomial, so their products are known already.
                Origin::Multiple { variable, border } => quotient.times(variable, &quotient.normal_forms[border]),
            };
            let mut form = trimmed(form);
            form.shrink_to_fit();
            quotient.normal_forms.push(form);
        }
        Ok(quotient)
    }

    /// With finitely many roots this is their number, each as often as it counts.
    pub fn dimension(&self) -> usize {
        self.staircase.inner
    }

    fn times(&self, variable: usize, element: &[u64]) -> Vec<u64> {
        let mut sum = Combination::new(self.staircase.standard.len());
        for (&coefficient, &product) in element.iter().zip(&self.staircase.products[variable]) {
            match product {
                _ if coefficient == 0 => {}
                Product::Standard(monomial) => sum.add_entry(monomial, coefficient),
                Product::Border(border) => sum.add(coefficient, &self.normal_forms[border]),
            }
        }
        sum.finish(self.field)
    }

    pub fn value_at(&self, functional: &[u64], product: Product) -> u64 {
        match product {
            Product::Standard(monomial) => functional[monomial],
            Product::Border(border) => dot(self.field, functional, &self.normal_forms[border]),
        }
    }

    /// The functional f ↦ functional(variable · f), on the inner monomials.
    pub fn composed(&self, functional: &[u64], variable: usize) -> impl Iterator<Item = u64> {
        self.staircase.products[variable].iter().map(move |&product| self.value_at(functional, product))
    }
}
