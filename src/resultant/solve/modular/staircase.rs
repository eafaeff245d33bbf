//! The standard monomials, which no leading monomial divides, and their products with the variables.
//!
//! The order is degree reverse lexicographic. None of this depends on the prime.

use crate::error::Result;
use crate::resultant::solve::system::Exponents;
use crate::run::{Control, Limit};
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;

pub(super) type MonomialSet = IndexSet<Exponents, DefaultHashBuilder>;

/// A variable times a standard monomial is standard again, or lies on the border.
#[derive(Clone, Copy)]
pub(super) enum Product {
    Standard(usize),
    Border(usize),
}

/// Where the normal form of a monomial on the border comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Lead(usize),
    Multiple { variable: usize, border: usize },
}

pub(super) struct Staircase {
    /// Ascending. Those after the first `inner` only serve as products.
    pub standard: MonomialSet,
    pub inner: usize,
    /// For each variable, and each inner monomial.
    pub products: Vec<Vec<Product>>,
    /// Ascending.
    pub border: Vec<Origin>,
}

pub(super) fn raised(monomial: &[u32], variable: usize) -> Exponents {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

/// Each variable that divides the monomial, with the quotient. The last variable comes first.
pub(super) fn divisors(monomial: &[u32]) -> impl Iterator<Item = (usize, Exponents)> {
    (0..monomial.len()).rev().filter(|&variable| monomial[variable] > 0).map(|variable| {
        let mut quotient = monomial.to_vec();
        quotient[variable] -= 1;
        (variable, quotient)
    })
}

/// The distinct products of monomials of one degree with the variables, ascending.
pub(super) fn next_degree<'a>(level: impl Iterator<Item = &'a Exponents>) -> Vec<Exponents> {
    let products = level.flat_map(|monomial| (0..monomial.len()).map(|variable| raised(monomial, variable)));
    let mut products = Vec::from_iter(products);
    products.sort_unstable_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
    products.dedup();
    products
}

/// Whether each variable has a power among the leading monomials.
pub(super) fn is_finite(variables: usize, leads: &[Exponents]) -> bool {
    (0..variables).all(|variable| leads.iter().any(|lead| lead[variable] == lead.iter().sum::<u32>()))
}

/// The standard monomials in the first variables whose products with each of those variables are not standard.
pub(super) fn corners(variables: usize, leads: &[&Exponents], control: &Control) -> Result<Vec<Exponents>> {
    control.proceed()?;
    let is_unit = leads.iter().any(|lead| lead[..variables].iter().all(|&exponent| exponent == 0));
    if is_unit || (0..variables).any(|variable| leads.iter().all(|lead| lead[variable] == 0)) {
        return Ok(Vec::new());
    }
    let Some(last) = variables.checked_sub(1) else { return Ok(vec![Vec::new()]) };
    let mut sorted = leads.to_vec();
    sorted.sort_unstable_by_key(|lead| lead[last]);
    let (mut found, mut below) = (Vec::new(), 0);
    for layer in sorted.chunk_by(|a, b| a[last] == b[last]) {
        if let Some(exponent) = layer[0][last].checked_sub(1) {
            for mut corner in corners(last, &sorted[..below], control)? {
                if layer.iter().any(|lead| lead.iter().zip(&corner).all(|(own, most)| own <= most)) {
                    corner.push(exponent);
                    found.push(corner);
                }
            }
        }
        below += layer.len();
    }
    Ok(found)
}

impl Staircase {
    /// From the leading monomials of a reduced basis. The inner monomials are those of degree below `degrees`.
    pub fn new(variables: usize, leads: &[Exponents], degrees: u32, control: &Control) -> Result<Self> {
        let leads: HashMap<&Exponents, usize> = leads.iter().zip(0..).collect();
        let (mut standard, mut border) = (MonomialSet::default(), MonomialSet::default());
        standard.extend(Some(vec![0; variables]).filter(|one| !leads.contains_key(one)));
        let (mut inner, mut origins) = (0, Vec::new());
        for _ in 0..degrees {
            if inner == standard.len() {
                break;
            }
            control.proceed()?;
            control.limits.check(Limit::Eigenproblem, standard.len(), "the number of standard monomials")?;
            let level = next_degree(standard[inner..].iter());
            inner = standard.len();
            for monomial in level {
                let multiple = |(variable, quotient): (usize, Exponents)| {
                    Some(Origin::Multiple { variable, border: border.get_index_of(&quotient)? })
                };
                let lead = leads.get(&monomial).map(|&lead| Origin::Lead(lead));
                if let Some(origin) = lead.or_else(|| divisors(&monomial).find_map(multiple)) {
                    origins.push(origin);
                    border.insert(monomial);
                } else {
                    standard.insert(monomial);
                }
            }
        }
        let product = |monomial: Exponents| {
            let standard = standard.get_index_of(&monomial).map(Product::Standard);
            standard.or_else(|| border.get_index_of(&monomial).map(Product::Border))
        };
        let products_of = |variable: usize| {
            Vec::from_iter(standard[..inner].iter().filter_map(|monomial| product(raised(monomial, variable))))
        };
        let products = Vec::from_iter((0..variables).map(products_of));
        debug_assert!(products.iter().all(|products| products.len() == inner));
        Ok(Self { standard, inner, products, border: origins })
    }

    pub fn variables(&self) -> usize {
        self.products.len()
    }

    /// For a standard monomial other than 1, its last variable and its quotient by that.
    pub fn parent(&self, monomial: usize) -> Option<(usize, usize)> {
        let (variable, quotient) = divisors(&self.standard[monomial]).next()?;
        Some((variable, self.standard.get_index_of(&quotient)?))
    }
}
