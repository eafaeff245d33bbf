//! The classes of a system's isolated roots. One prime shows what they are, and more primes lift those that are wanted.
//!
//! A class of a few roots has short coefficients, however many other roots there are.

use super::ideal::Ideal;
use super::image::{Image, SeparatingForm};
use super::traces::Traces;
use crate::error::{Error, Result};
use crate::exact::lift::Residues;
use crate::exact::{Int, Vector};
use crate::polynomial::{modular, univariate};
use crate::resultant::solve::isolation::Class;
use crate::run::{Control, Progress, Topic, in_parallel, wire};

/// A random prime is unlucky so seldom that after this many it is the first prime that must have been.
const MOST_UNLUCKY_PRIMES: usize = 8;

pub(in crate::resultant::solve) struct Representation<'a> {
    ideal: &'a Ideal,
    unknowns: usize,
    form: SeparatingForm,
    first: Image,
}

pub(in crate::resultant::solve) struct SimpleRoots {
    pub count: usize,
    /// For each unknown, in how many of them it is zero.
    pub zero_counts: Vec<usize>,
}

impl<'a> Representation<'a> {
    pub fn new(ideal: &'a Ideal, unknowns: usize, control: &Control) -> Result<Self> {
        let traces = Traces::new(ideal.quotient(control)?, control)?;
        let field = traces.quotient.field;
        if traces.quotient.dimension() == 0 {
            let form = SeparatingForm { weights: Vec::new(), constant: 0 };
            return Ok(Self { ideal, unknowns, form, first: Image { field, classes: Vec::new() } });
        }
        let (form, sums) = SeparatingForm::find(&traces, unknowns, control)?;
        let first = Image::new(field, &sums, form.constant, unknowns, false, control)?;
        Ok(Self { ideal, unknowns, form, first })
    }

    pub fn simple_roots(&self) -> SimpleRoots {
        let mut simple = SimpleRoots { count: 0, zero_counts: vec![0; self.unknowns] };
        for class in self.first.classes.iter().filter(|class| class.multiplicity == 1) {
            let length = class.entries.len() / (self.unknowns + 1);
            simple.count += length - 1;
            for (zeros, numerator) in simple.zero_counts.iter_mut().zip(class.entries.chunks(length)) {
                if numerator.iter().all(|&entry| entry == 0) {
                    *zeros += length - 1;
                }
            }
        }
        simple
    }

    /// The image with this number, from a checkpoint if it is there.
    fn image(&self, number: usize, control: &Control) -> Result<Image> {
        const KEY_OFFSET: i64 = 1 << 50;
        let SeparatingForm { weights, constant } = &self.form;
        let form = weights.iter().copied().chain([*constant as i64]);
        let key = Vec::from_iter(form.map(|weight| (weight + KEY_OFFSET) as u64).chain([number as u64]));
        let words = control.remember(Topic::Roots, &key, &mut || {
            let traces = Traces::new(self.ideal.fresh_quotient(control)?, control)?;
            let field = traces.quotient.field;
            if traces.quotient.dimension() == 0 {
                return Ok(Image { field, classes: Vec::new() }.to_words());
            }
            let sums = self.form.power_sums(&traces, control)?;
            let is_one_simple_class = matches!(self.first.shape()[..], [(1, _)]);
            Ok(Image::new(field, &sums, *constant, self.unknowns, is_one_simple_class, control)?.to_words())
        })?;
        Image::from_words(&words, self.unknowns).ok_or_else(wire::damaged)
    }

    /// The classes of at least this multiplicity over the integers. They are lifted until one more prime confirms them.
    pub fn lift(&self, least_multiplicity: usize, control: &Control) -> Result<Vec<Class>> {
        let classes = &self.first.classes;
        let wanted = Vec::from_iter((0..classes.len()).filter(|&k| classes[k].multiplicity >= least_multiplicity));
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        let mut lifted = Vec::from_iter(wanted.iter().map(|&k| Residues::new(classes[k].entries.len())));
        let add = |lifted: &mut [Residues], image: &Image| {
            lifted.iter_mut().zip(&wanted).for_each(|(own, &k)| own.add(image.field, &image.classes[k].entries));
        };
        add(&mut lifted, &self.first);
        let (quiet, mut used, mut unlucky) = (control.inner(), hashbrown::HashSet::new(), 0);
        used.insert(self.first.field.prime());
        let mut images = 0usize;
        loop {
            let guess: Option<Vec<Vector>> = lifted.iter().map(Residues::direction).collect();
            // A guess costs as much as many primes, so the batches grow.
            let batch = if guess.is_some() { 1 } else { (1 + images / 4).next_multiple_of(control.threads) };
            for image in in_parallel(batch, &|k| self.image(images + k, &quiet))? {
                if image.shape() != self.first.shape() || !used.insert(image.field.prime()) {
                    unlucky += 1;
                    continue;
                }
                let agrees = |(whole, &k): (&Vector, &usize)| {
                    modular::monic(image.field, &modular::reduced(image.field, whole)) == image.classes[k].entries
                };
                if let Some(guess) = guess.as_ref().filter(|guess| guess.iter().zip(&wanted).all(agrees)) {
                    let class = |(entries, &k): (&Vector, &usize)| self.class(entries, classes[k].multiplicity);
                    return Ok(guess.iter().zip(&wanted).map(class).collect());
                }
                add(&mut lifted, &image);
            }
            if unlucky > MOST_UNLUCKY_PRIMES {
                return Err(Error::internal("the primes disagree on the multiplicities of the roots"));
            }
            images += batch;
            control.report(Progress::Steps { what: "primes", done: images });
        }
    }

    fn class(&self, entries: &[Int], multiplicity: usize) -> Class {
        let mut numerators = Vec::from_iter(entries.chunks(entries.len() / (self.unknowns + 1)).map(<[Int]>::to_vec));
        let polynomial = numerators.remove(self.unknowns);
        Class { multiplicity, denominator: univariate::derivative(&polynomial), polynomial, numerators }
    }
}
