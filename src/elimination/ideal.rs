//! The reduced Gröbner basis of an elimination ideal: one run of F4, and its trace modulo further primes.

use super::every_value::{Special, fresh_recorder};
use super::no_equation::no_solution;
use super::problem::Problem;
use super::recorded_ideal::homogenize;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::program::Recording;
use crate::interpolation::{Lifter, Settings};
use crate::polynomial::Expansion;
use crate::polynomial::expansion::ExpansionBuilder;
use crate::polynomial::f4::{Exponents, Groebner, PolynomialId, Replay, Terms};
use crate::run::{Control, Progress, Topic, in_parallel, wire};

/// The basis modulo one fresh prime, and how to get it modulo others.
struct ModularBasis {
    field: Field,
    /// For the graded order, and from that for the one that eliminates.
    graded: Groebner,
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
    fn new(special: &Special, control: &Control) -> Result<Self> {
        let rng = &mut fastrand::Rng::new();
        let mut recorder = fresh_recorder(rng);
        let kept = Vec::from_iter(0..special.problem.kept.len());
        let ideal = special.ideal(&[], &kept, &mut recorder, rng, control)?;
        let (graded, coefficients) =
            (ideal.basis(&[ideal.variables()], &recorder, control)?.groebner, ideal.coefficients());
        let homogenized = |member: PolynomialId| {
            let monomials = graded.monomials(member).iter().map(|&monomial| graded.exponents(monomial));
            let mut terms: Terms = monomials.zip(graded.coefficients(member).iter().copied()).collect();
            homogenize(&mut terms);
            terms
        };
        let generators = Vec::from_iter(graded.basis().into_iter().map(homogenized));
        let groebner = Groebner::new(recorder.field, &[ideal.eliminated, ideal.kept + 1], &generators, control)?;
        let members = Vec::from_iter(groebner.members_without(ideal.eliminated).into_iter().rev());
        let support = |&member: &PolynomialId| {
            let monomials = groebner.monomials(member).iter();
            monomials
                .map(|&monomial| groebner.exponents(monomial)[ideal.eliminated..ideal.variables()].to_vec())
                .collect()
        };
        Ok(Self {
            field: recorder.field,
            supports: members.iter().map(support).collect(),
            generators: recorder.recording(&coefficients.concat()),
            lengths: coefficients.iter().map(Vec::len).collect(),
            members,
            graded,
            groebner,
        })
    }

    /// The coefficients of the members, end to end. There are none if the prime is unlucky.
    fn image(&self, mut field: Field, control: &Control) -> Result<Vec<u64>> {
        let Some(values) = self.generators.evaluate(field, &[]) else { return Ok(Vec::new()) };
        let mut values = values.into_iter();
        let mut replay =
            Replay::new(self.lengths.iter().map(|&length| values.by_ref().take(length).collect()).collect());
        let graded = self.graded.basis();
        if !self.graded.replay(&mut replay, &graded, &mut field, control)? {
            return Ok(Vec::new());
        }
        let mut replay = Replay::new(graded.iter().map(|&member| replay.coefficients(member).to_vec()).collect());
        if !self.groebner.replay(&mut replay, &self.members, &mut field, control)? {
            return Ok(Vec::new());
        }
        Ok(self.members.iter().flat_map(|&member| replay.coefficients(member)).copied().collect())
    }

    /// The coprime coefficients of each member. The prime of the basis itself takes no part, and so can check them.
    fn lifted(&self, settings: Settings, control: &Control) -> Result<Vec<Vec<Int>>> {
        let lifter = |support: &Vec<Exponents>| {
            let mut extremes = vec![0, support.len() / 2, support.len() - 1];
            extremes.dedup();
            Lifter::up_to_scale(support.len(), extremes)
        };
        let mut lifters = Vec::from_iter(self.supports.iter().map(lifter));
        let terms: usize = self.supports.iter().map(Vec::len).sum();
        let mut fields = Field::with_roots_of_unity(settings.recording_bits, 1).filter(|&field| field != self.field);
        let (mut lifted, mut primes) = (Vec::new(), 0);
        while let Some(lifter) = lifters.get_mut(lifted.len()) {
            control.proceed()?;
            match lifter.guess() {
                Some(coefficients) if self.is_a_multiple(self.members[lifted.len()], &coefficients) => {
                    lifted.push(coefficients);
                    continue;
                }
                Some(_) if !lifter.distrust() => {
                    return Err(Error::internal("a Gröbner basis fails its check modulo a fresh prime"));
                }
                _ => {}
            }
            let batch = Vec::from_iter(fields.by_ref().take(Lifter::next_primes(primes, control.threads)));
            if batch.is_empty() {
                return Err(Error::internal("the primes for a Gröbner basis have run out"));
            }
            let image =
                |k: usize| control.remember(Topic::Basis, &[batch[k].prime()], &mut || self.image(batch[k], control));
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
        Ok(lifted)
    }

    fn is_a_multiple(&self, member: PolynomialId, coefficients: &[Int]) -> bool {
        let (field, lead) = (self.field, self.field.residue(&coefficients[0]));
        let scaled = self.groebner.coefficients(member).iter().map(|&monic| field.mul(monic, lead));
        scaled.eq(coefficients.iter().map(|coefficient| field.residue(coefficient)))
    }
}

/// For the degree reverse lexicographic order of the kept names, ascending, each with coprime integer coefficients.
pub(crate) fn elimination_ideal(problem: &Problem, settings: Settings, control: &Control) -> Result<Vec<Expansion>> {
    let special = Special::new(problem.clone(), control)?;
    let basis = ModularBasis::new(&special, control)?;
    if basis.groebner.is_unit() {
        return Err(no_solution(&special));
    }
    let lifted = basis.lifted(settings, control)?;
    special.announce(control);
    let expansion = |(support, coefficients): (&Vec<Exponents>, Vec<Int>)| {
        let mut builder = ExpansionBuilder::new(problem.kept.clone());
        support.iter().zip(coefficients).for_each(|(exponents, coefficient)| builder.push(exponents, coefficient));
        builder.finish_up_to_sign(Int::ONE)
    };
    Ok(basis.supports.iter().zip(lifted).map(expansion).collect())
}
