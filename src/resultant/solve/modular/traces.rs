//! Traces in a quotient of finite dimension. The trace of f is the sum of its values at the roots, with multiplicity.

use super::linear::{Combination, dot};
use super::quotient::Quotient;
use super::staircase::Product;
use crate::error::Result;
use crate::run::Control;

pub(super) struct Traces {
    pub quotient: Quotient,
    functional: Vec<u64>,
}

/// For a linear form u and each k up to the dimension.
pub(super) struct PowerSums {
    /// The traces of uᵏ.
    pub plain: Vec<u64>,
    /// For each variable x, those of x·uᵏ.
    pub weighted: Vec<Vec<u64>>,
}

/// A linear form times a standard monomial: multiples of standard monomials, and the sum of the other normal forms.
struct Column {
    standard: Vec<(usize, u64)>,
    rest: Vec<u64>,
}

impl Traces {
    /// The trace of f is the sum over monomials b of the coefficient of b in b·f. Horner's rule sums those functionals.
    pub fn new(quotient: Quotient, control: &Control) -> Result<Self> {
        let (field, dimension) = (quotient.field, quotient.dimension());
        let (mut partial_sums, mut functional) = (vec![Vec::new(); dimension], Vec::new());
        for monomial in (0..dimension).rev() {
            control.proceed()?;
            functional = std::mem::take(&mut partial_sums[monomial]);
            functional.resize(dimension, 0);
            functional[monomial] = field.add(functional[monomial], 1);
            if let Some((variable, parent)) = quotient.staircase.parent(monomial) {
                partial_sums[parent].resize(dimension, 0);
                for (sum, value) in partial_sums[parent].iter_mut().zip(quotient.composed(&functional, variable)) {
                    *sum = field.add(*sum, value);
                }
            }
        }
        Ok(Self { quotient, functional })
    }

    fn column(&self, weights: &[u64], monomial: usize) -> Column {
        let Quotient { field, staircase, normal_forms } = &self.quotient;
        let (mut standard, mut rest) = (Vec::new(), None);
        for (products, &weight) in staircase.products.iter().zip(weights).filter(|&(_, &weight)| weight != 0) {
            match products[monomial] {
                Product::Standard(product) => standard.push((product, weight)),
                Product::Border(border) => {
                    rest.get_or_insert_with(|| Combination::new(staircase.inner)).add(weight, &normal_forms[border]);
                }
            }
        }
        Column { standard, rest: rest.map(|sum| sum.finish(*field)).unwrap_or_default() }
    }

    /// For the linear form with these weights, where there is a root.
    pub fn power_sums(&self, weights: &[u64], control: &Control) -> Result<PowerSums> {
        let Self { quotient, functional } = self;
        let field = quotient.field;
        let columns = Vec::from_iter((0..quotient.dimension()).map(|monomial| self.column(weights, monomial)));
        let mut sums = PowerSums { plain: Vec::new(), weighted: vec![Vec::new(); weights.len()] };
        let mut functional = functional.clone();
        for _ in 0..=quotient.dimension() {
            control.proceed()?;
            sums.plain.push(functional[0]);
            for (weighted, products) in sums.weighted.iter_mut().zip(&quotient.staircase.products) {
                weighted.push(quotient.value_at(&functional, products[0]));
            }
            let value = |Column { standard, rest }: &Column| match standard[..] {
                [(monomial, 1)] if rest.is_empty() => functional[monomial],
                _ => standard.iter().fold(dot(field, &functional, rest), |sum, &(monomial, weight)| {
                    field.mul_add(weight, functional[monomial], sum)
                }),
            };
            functional = columns.iter().map(value).collect();
        }
        Ok(sums)
    }
}
