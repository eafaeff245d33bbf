//! The rational univariate representation modulo one prime (Rouillier).
//!
//! A linear form u takes a different value at each root. Traces give the polynomial f of those values, and each
//! coordinate as h(u) / f′(u). The roots are split into classes by their multiplicity and their zero coordinates.

use super::traces::{PowerSums, Traces};
use crate::error::Result;
use crate::exact::field::Field;
use crate::exact::scalars::MOST_PRIME_BITS;
use crate::polynomial::modular;
use crate::run::Control;

/// A linear form with small weights, and a constant that keeps its values off zero.
pub(super) struct SeparatingForm {
    pub weights: Vec<i64>,
    pub constant: u64,
}

pub(super) struct ClassImage {
    pub multiplicity: usize,
    /// The numerator of each coordinate and then the monic polynomial, all of one length and with the constant first.
    pub entries: Vec<u64>,
}

pub(super) struct Image {
    pub field: Field,
    pub classes: Vec<ClassImage>,
}

fn residues(field: Field, weights: &[i64]) -> Vec<u64> {
    weights.iter().map(|&weight| field.residue(&weight.into())).collect()
}

impl SeparatingForm {
    /// The last unknown if that separates the roots as well as a random form does, and otherwise one with ever larger
    /// weights. Also gives the power sums of the form. Checkpoints rely on this choice being the same in every run.
    pub fn find(traces: &Traces, unknowns: usize, control: &Control) -> Result<(Self, PowerSums)> {
        let (field, variables) = (traces.quotient.field, traces.quotient.staircase.variables());
        let values =
            |sums: &PowerSums| modular::square_free_part(field, &modular::from_power_sums(field, &sums.plain, 1));
        let mut rng = fastrand::Rng::with_seed(2);
        let random_weights = Vec::from_iter((0..variables).map(|_| field.random(&mut rng)));
        let mut distinct_roots = None;
        let mut weights = Vec::from_iter((0..variables).map(|variable| i64::from(variable == unknowns - 1)));
        let mut largest = 1;
        loop {
            let sums = traces.power_sums(&residues(field, &weights), control)?;
            let own = values(&sums);
            if distinct_roots.is_none() && own.len() <= traces.quotient.dimension() {
                distinct_roots = Some(values(&traces.power_sums(&random_weights, control)?).len() - 1);
            }
            if distinct_roots.is_none_or(|roots| own.len() > roots) {
                let constant = (0..).find(|&constant| modular::value(field, &own, field.neg(constant)) != 0);
                return Ok((Self { weights, constant: constant.unwrap_or(0) }, sums));
            }
            largest = (2 * largest).min(1 << 40);
            weights[..unknowns].fill_with(|| rng.i64(-largest..=largest));
        }
    }

    pub fn power_sums(&self, traces: &Traces, control: &Control) -> Result<PowerSums> {
        traces.power_sums(&residues(traces.quotient.field, &self.weights), control)
    }
}

/// The traces of g·(u + constant)ᵏ, from those of g·uᵏ.
fn translated(field: Field, sums: &[u64], constant: u64) -> Vec<u64> {
    let mut sums = sums.to_vec();
    if constant != 0 {
        for done in 1..sums.len() {
            for k in (done..sums.len()).rev() {
                sums[k] = field.mul_add(constant, sums[k - 1], sums[k]);
            }
        }
    }
    sums
}

/// The part of a square-free polynomial that is coprime to another, and the part that divides it.
fn split(field: Field, whole: Vec<u64>, other: &[u64]) -> [Vec<u64>; 2] {
    let common = modular::gcd(field, whole.clone(), other.to_vec());
    [modular::divide(field, whole, &common).0, common]
}

impl Image {
    /// `is_one_simple_class` says that there is nothing to split.
    pub fn new(
        field: Field,
        sums: &PowerSums,
        constant: u64,
        unknowns: usize,
        is_one_simple_class: bool,
        control: &Control,
    ) -> Result<Self> {
        let mut characteristic = modular::from_power_sums(field, &translated(field, &sums.plain, constant), 1);
        let values = if is_one_simple_class {
            characteristic.clone()
        } else {
            modular::square_free_part(field, &characteristic)
        };
        // Σ multiplicity · x / (z − u) over the roots, times the polynomial of the values.
        let numerator = |sums: &Vec<u64>| {
            let sums = translated(field, &sums[..values.len()], constant);
            modular::trimmed((1..values.len()).map(|k| field.dot(&values[k..], &sums)).collect())
        };
        let numerators = Vec::from_iter(sums.weighted[..unknowns].iter().map(numerator));
        let class = |polynomial: Vec<u64>, multiplicity: usize| {
            let others = modular::divide(field, values.clone(), &polynomial).0;
            let others = modular::scaled(field, &others, multiplicity as u64);
            let inverse = modular::norm_and_inverse(field, &others, &polynomial).unwrap_or_default().1;
            let mut entries = Vec::new();
            for whole in &numerators {
                let mut own = modular::divide(field, modular::product(field, whole, &inverse), &polynomial).1;
                own.resize(polynomial.len(), 0);
                entries.extend(own);
            }
            entries.extend(polynomial);
            ClassImage { multiplicity, entries }
        };
        if is_one_simple_class {
            return Ok(Self { field, classes: vec![class(characteristic, 1)] });
        }

        let (mut classes, mut left, mut multiplicity) = (Vec::new(), values.clone(), 0);
        while left.len() > 1 {
            control.proceed()?;
            multiplicity += 1;
            characteristic = modular::divide(field, characteristic, &left).0;
            let [own, higher] = split(field, left, &characteristic);
            left = higher;
            let mut parts = vec![own];
            for numerator in &numerators {
                parts.retain(|part| part.len() > 1);
                parts = parts.into_iter().flat_map(|part| split(field, part, numerator)).collect();
            }
            classes.extend(parts.into_iter().filter(|part| part.len() > 1).map(|part| class(part, multiplicity)));
        }
        Ok(Self { field, classes })
    }

    /// The multiplicity and the length of each class. Almost all primes agree on it.
    pub fn shape(&self) -> Vec<(usize, usize)> {
        self.classes.iter().map(|class| (class.multiplicity, class.entries.len())).collect()
    }

    /// For a checkpoint: the prime, and each class after its multiplicity and its length.
    pub fn to_words(&self) -> Vec<u64> {
        let mut words = vec![self.field.prime()];
        for ClassImage { multiplicity, entries } in &self.classes {
            words.extend([*multiplicity as u64, entries.len() as u64]);
            words.extend(entries);
        }
        words
    }

    pub fn from_words(words: &[u64], unknowns: usize) -> Option<Self> {
        let (&prime, mut rest) = words.split_first()?;
        // Older checkpoints have primes of 61 bits, whose images serve as well.
        let is_ours = prime >> (MOST_PRIME_BITS - 1) == 1 && prime % 2 == 1;
        let field = if is_ours { Field::of_prime(prime) } else { Field::recalled(prime)? };
        let mut image = Self { field, classes: Vec::new() };
        while let Some(&[multiplicity, length]) = rest.split_off(..2) {
            let entries = rest.split_off(..usize::try_from(length).ok()?)?.to_vec();
            if !image.field.has_all(&entries) || entries.len() % (unknowns + 1) != 0 || entries.last() != Some(&1) {
                return None;
            }
            image.classes.push(ClassImage { multiplicity: multiplicity as usize, entries });
        }
        Some(image)
    }
}
