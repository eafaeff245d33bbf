//! Gathers disjoint boxes with one simple root each, from as many rounds of guesses as are worth it.

use super::krawczyk::{Enclosure, Krawczyk};
use super::polyhedral;
use super::total_degree::{self, Balanced};
use super::tracker::Settings;
use crate::error::Result;
use crate::resultant::solve::extended::Extended;
use crate::resultant::solve::isolation::rough_roots;
use crate::resultant::solve::solutions::{Point, Root};
use crate::resultant::solve::system::System;
use crate::resultant::solve::tuning::Tuning;
use crate::run::{Control, in_parallel};
use num_complex::Complex64;

/// Doubles hold balanced coefficients that lie within so many bits, and their squares too.
const MOST_SPREAD_BITS: i64 = 500;

impl Enclosure {
    fn meets(&self, other: &Self) -> bool {
        let is_near = |k: usize| (self.centre[k] - other.centre[k]).l1_norm() <= 2.0 * (self.radii[k] + other.radii[k]);
        (0..self.centre.len()).all(is_near)
    }

    /// Whether Newton's method would surely bring the guess here, so that it need not be tried.
    fn attracts(&self, guess: &Point) -> bool {
        self.centre.iter().zip(guess).all(|(z, w)| (z - w).l1_norm() < 1e-9 * z.l1_norm())
    }

    fn conjugate(&self) -> Self {
        let centre = self.centre.iter().map(|z| Complex64::new(z.re, 0.0 - z.im)).collect();
        Self { centre, radii: self.radii.clone(), residual: self.residual }
    }

    fn has_zero(&self, variable: usize) -> bool {
        self.centre[variable] == Complex64::ZERO
    }
}

pub(in crate::resultant::solve) struct Search<'a> {
    system: &'a System,
    /// The mixed volume of the supports with the origin.
    bound: usize,
    tuning: &'a Tuning,
    balanced: Balanced,
    krawczyk: Krawczyk<'a>,
    found: Vec<Enclosure>,
    attempts: i32,
    rng: fastrand::Rng,
}

impl<'a> Search<'a> {
    /// For a square system.
    pub fn new(system: &'a System, bound: usize, tuning: &'a Tuning) -> Self {
        Self {
            system,
            bound,
            tuning,
            balanced: Balanced::new(system),
            krawczyk: Krawczyk::new(system),
            found: Vec::new(),
            attempts: 0,
            rng: fastrand::Rng::with_seed(1),
        }
    }

    /// Those that have no zero in a variable that the input divides by.
    fn admitted(&self) -> impl Iterator<Item = &Enclosure> {
        self.found.iter().filter(|root| !self.system.divisors.iter().any(|&variable| root.has_zero(variable)))
    }

    pub fn count(&self) -> usize {
        self.admitted().count()
    }

    /// For each variable, in how many roots it cannot be told from zero.
    pub fn zero_counts(&self) -> Vec<usize> {
        let count = |variable: usize| self.admitted().filter(|root| root.has_zero(variable)).count();
        (0..self.system.unknowns()).map(count).collect()
    }

    /// Whether the system can have no other root. Bernstein's bound shows that on the torus, and Bézout's anywhere.
    pub fn meets_bound(&self) -> bool {
        let is_on_torus = self.found.iter().all(|root| !root.centre.contains(&Complex64::ZERO));
        let is_bezout = self.bound == self.system.bezout_number() && self.system.divisors.is_empty();
        self.bound > 0 && self.found.len() == self.bound && (is_on_torus || is_bezout)
    }

    pub fn into_roots(self) -> Vec<Root> {
        let root = |own: &Enclosure| Root { coordinates: own.centre.clone(), multiplicity: 1, residual: own.residual };
        self.admitted().map(root).collect()
    }

    /// By Aberth's iteration.
    pub fn guess_in_one_variable(&mut self, control: &Control) -> Result<()> {
        let mut dense = vec![0.0; self.bound + 1];
        for (exponents, coefficient) in &self.balanced.polynomials[0] {
            dense[exponents[0] as usize] = *coefficient;
        }
        if self.tuning.attempts == 0 || self.balanced.spread_bits > MOST_SPREAD_BITS {
            return Ok(());
        }
        let zeros = dense.iter().take_while(|&&coefficient| coefficient == 0.0).count();
        let roots = rough_roots(&dense[zeros..], control)?;
        let all = roots.into_iter().chain((zeros > 0).then_some(Complex64::ZERO));
        let guesses = Vec::from_iter(all.map(|root| self.balanced.unscaled(&[root])));
        self.gather(&guesses, control)
    }

    /// The first attempts, before the roots are counted.
    pub fn track_paths(&mut self, control: &Control) -> Result<()> {
        self.attempt(control)?;
        // A path that jumped leaves a few roots missing, and another try is cheaper than a large Gröbner basis.
        if self.lacks_few() {
            self.attempt(control)?;
        }
        Ok(())
    }

    /// Whether the bound is missed by under 2%.
    fn lacks_few(&self) -> bool {
        self.found.len() < self.bound && 50 * (self.bound - self.found.len()) < self.bound
    }

    /// More attempts, while they are likely to reach this count.
    pub fn track_until(&mut self, count: usize, control: &Control) -> Result<()> {
        // Where most roots are missing, it is precision that lacks.
        while self.count() < count && 2 * self.count() >= count && self.attempts < self.tuning.attempts {
            let missing = count - self.count();
            self.attempt(control)?;
            if 2 * count.saturating_sub(self.count()) > missing {
                break;
            }
        }
        Ok(())
    }

    /// The two homotopies lose different roots, so the polyhedral one follows unless a few paths have merely jumped.
    fn starts_from_total_degree(&self) -> bool {
        self.system.bezout_number() <= self.tuning.most_paths_per_root * self.bound
            && self.balanced.spread_bits <= self.tuning.most_spread_bits
            && (self.attempts == 0 || self.attempts == 1 && self.lacks_few())
    }

    fn attempt(&mut self, control: &Control) -> Result<()> {
        if self.bound == 0 || self.attempts >= self.tuning.attempts {
            return Ok(());
        }
        let tolerance = self.tuning.tolerance * 0.1f64.powi(self.attempts);
        let settings = Settings { tolerance, most_steps: self.tuning.most_steps };
        let guesses = if self.starts_from_total_degree() {
            total_degree::guesses(self.system, &self.balanced, settings, &mut self.rng, control)?
        } else {
            polyhedral::guesses(self.system, settings, &mut self.rng, control)?
        };
        self.attempts += 1;
        self.gather(&guesses, control)
    }

    /// Adds the roots near these guesses. The coefficients are real, so the upper half plane gives the lower for free.
    fn gather(&mut self, guesses: &[Vec<Extended>], control: &Control) -> Result<()> {
        let is_upper = |guess: &&Vec<Extended>| {
            guess.iter().map(|z| z.mantissa.im).find(|im| im.abs() > 1e-4).is_none_or(|im| im > 0.0)
        };
        let (upper, lower): (Vec<_>, Vec<_>) = guesses.iter().partition(is_upper);
        for batch in [upper, lower] {
            let enclose = |k: usize| {
                control.proceed()?;
                let rounded = Point::from_iter(batch[k].iter().map(|z| z.to_complex()));
                let is_known = self.found.iter().any(|root| root.attracts(&rounded));
                Ok(if is_known { None } else { self.krawczyk.enclose(batch[k]) })
            };
            for root in in_parallel(batch.len(), &enclose)?.into_iter().flatten() {
                for root in [root.conjugate(), root] {
                    if !self.found.iter().any(|other| other.meets(&root)) {
                        self.found.push(root);
                    }
                }
            }
        }
        Ok(())
    }
}
