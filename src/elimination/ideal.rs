//! The reduced Gröbner basis of an elimination ideal: one run of F4, and its trace modulo further primes.

use super::every_value::{Special, fresh_recorder};
use super::no_equation::no_solution;
use super::problem::Problem;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::program::{Recorder, Recording};
use crate::interpolation::{Lifter, Settings};
use crate::polynomial::Expansion;
use crate::polynomial::expansion::ExpansionBuilder;
use crate::polynomial::f4::{Exponents, Groebner, PolynomialId, Replay};
use crate::run::{Control, Progress, Topic, in_parallel, wire};

/// The basis modulo one prime, and how to get it modulo others.
struct ModularBasis {
    field: Field,
    groebner: Groebner,
    /// Those without an eliminated name, ascending.
    members: Vec<PolynomialId>,
    /// The monomials of each member, in the kept names.
    supports: Vec<Vec<Exponents>>,
    /// The coefficients of the generators, end to end, and how many each has.
    generators: Recording,
    lengths: Vec<usize>,
}

impl ModularBasis {
    fn new(special: &Special, mut recorder: Recorder, rng: &mut fastrand::Rng, control: &Control) -> Result<Self> {
        let kept = Vec::from_iter(0..special.problem.kept.len());
        let ideal = special.ideal(&[], &kept, &mut recorder, rng, control)?;
        let basis = ideal.basis(&[ideal.eliminated, ideal.kept], &recorder, control)?;
        let members = Vec::from_iter(basis.members_without(ideal.eliminated).into_iter().rev());
        let (groebner, coefficients) = (basis.groebner, ideal.coefficients());
        let support = |&member: &PolynomialId| {
            let monomials = groebner.monomials(member).iter();
            monomials.map(|&monomial| groebner.exponents(monomial).split_off(ideal.eliminated)).collect()
        };
        Ok(Self {
            field: recorder.field,
            supports: members.iter().map(support).collect(),
            generators: recorder.recording(&coefficients.concat()),
            lengths: coefficients.iter().map(Vec::len).collect(),
            members,
            groebner,
        })
    }

    /// The coefficients of the members, end to end. There are none if the prime is unlucky.
    fn image(&self, mut field: Field, control: &Control) -> Result<Vec<u64>> {
        let Some(values) = self.generators.evaluate(field, &[]) else { return Ok(Vec::new()) };
        let mut values = values.into_iter();
        let mut replay =
            Replay::new(self.lengths.iter().map(|&length| values.by_ref().take(length).collect()).collect());
        if !self.groebner.replay(&mut replay, &self.members, &mut field, control)? {
            return Ok(Vec::new());
        }
        Ok(self.members.iter().flat_map(|&member| replay.coefficients(member)).copied().collect())
    }

    /// The coprime coefficients of each member. None if the primes run out.
    fn lifted(&self, attempt: u64, settings: Settings, control: &Control) -> Result<Option<Vec<Vec<Int>>>> {
        let mut lifters = Vec::new();
        for &member in &self.members {
            let coefficients = self.groebner.coefficients(member);
            let mut extremes = vec![0, coefficients.len() / 2, coefficients.len() - 1];
            extremes.dedup();
            let mut lifter = Lifter::up_to_scale(coefficients.len(), extremes);
            if attempt > 0 {
                lifter.distrust();
            }
            lifter.add(self.field, coefficients.to_vec());
            lifters.push(lifter);
        }
        let terms: usize = self.supports.iter().map(Vec::len).sum();
        let mut fields = Field::with_roots_of_unity(settings.recording_bits, 1).filter(|&field| field != self.field);
        let (mut lifted, mut primes) = (Vec::new(), 1);
        while let Some(lifter) = lifters.get_mut(lifted.len()) {
            control.proceed()?;
            if let Some(coefficients) = lifter.guess() {
                lifted.push(coefficients);
                continue;
            }
            let batch = Vec::from_iter(fields.by_ref().take(Lifter::next_primes(primes, control.threads)));
            if batch.is_empty() {
                return Ok(None);
            }
            let image = |k: usize| {
                control.remember(Topic::Basis, &[attempt, batch[k].prime()], &mut || self.image(batch[k], control))
            };
            for (&field, image) in
                batch.iter().zip(in_parallel(batch.len(), &image)?).filter(|(_, own)| !own.is_empty())
            {
                if image.len() != terms || !field.has_all(&image) {
                    return Err(wire::damaged());
                }
                let mut values = image.into_iter();
                for (lifter, support) in lifters.iter_mut().zip(&self.supports) {
                    lifter.add(field, values.by_ref().take(support.len()).collect());
                }
            }
            primes += batch.len();
            control.report(Progress::Steps { what: "primes", done: primes });
        }
        Ok(Some(lifted))
    }

    /// Whether the members are multiples of these polynomials.
    fn agrees_with(&self, supports: &[Vec<Exponents>], coefficients: &[Vec<Int>]) -> bool {
        let field = self.field;
        let agrees = |(&member, own): (&PolynomialId, &Vec<Int>)| {
            let scaled =
                self.groebner.coefficients(member).iter().map(|&monic| field.mul(monic, field.residue(&own[0])));
            scaled.eq(own.iter().map(|coefficient| field.residue(coefficient)))
        };
        self.supports == supports && self.members.iter().zip(coefficients).all(agrees)
    }
}

/// For the degree reverse lexicographic order of the kept names, ascending, each with coprime integer coefficients.
pub(crate) fn elimination_ideal(problem: &Problem, settings: Settings, control: &Control) -> Result<Vec<Expansion>> {
    let special = Special::new(problem.clone(), control)?;
    // The first basis is held against one modulo a fresh prime, which another thread can find meanwhile.
    for attempt in 0..settings.attempts {
        let basis = |which: usize| {
            let mut rng = if which == 0 { fastrand::Rng::with_seed(attempt) } else { fastrand::Rng::new() };
            let recorder = match which {
                0 => Recorder::new(Field::random_prime(settings.recording_bits, &mut rng)),
                _ => fresh_recorder(&mut rng),
            };
            ModularBasis::new(&special, recorder, &mut rng, control)
        };
        let bases = in_parallel(2, &basis)?;
        let (first, fresh) = (&bases[0], &bases[1]);
        if fresh.groebner.is_unit() {
            return Err(no_solution(&special));
        } else if first.supports != fresh.supports {
            continue;
        }
        let Some(lifted) = first.lifted(attempt, settings, control)? else { continue };
        if !fresh.agrees_with(&first.supports, &lifted) {
            continue;
        }
        special.announce(control);
        let expansion = |(support, coefficients): (&Vec<Exponents>, Vec<Int>)| {
            let mut builder = ExpansionBuilder::new(problem.kept.clone());
            support.iter().zip(coefficients).for_each(|(exponents, coefficient)| builder.push(exponents, coefficient));
            builder.finish_up_to_sign(Int::ONE)
        };
        return Ok(first.supports.iter().zip(lifted).map(expansion).collect());
    }
    Err(Error::internal("no Gröbner basis passed its check modulo a fresh prime"))
}
