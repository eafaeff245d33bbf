//! Ideals whose coefficients are recorded, so that all that is done with them can be repeated at other points.

use super::problem::Problem;
use crate::error::{Error, Result};
use crate::exact::program::{Recorder, Value};
use crate::exact::scalars::Scalars;
use crate::polynomial::Polynomial;
use crate::polynomial::f4::{Exponents, Groebner, PolynomialId, Replay, Terms};
use crate::polynomial::recorded::MonomialValues;
use crate::run::Control;
use indexmap::IndexMap;

/// The variables to eliminate come first, and then the kept names that have no value.
#[derive(Clone)]
pub(super) struct RecordedIdeal {
    pub eliminated: usize,
    pub kept: usize,
    pub generators: Vec<Terms<Value>>,
}

/// The sum of the products for each monomial.
pub(super) fn collected(recorder: &mut Recorder, products: Vec<(Exponents, [Value; 2])>) -> Terms<Value> {
    let mut sums: IndexMap<Exponents, Vec<[Value; 2]>> = IndexMap::new();
    for (exponents, product) in products {
        sums.entry(exponents).or_default().push(product);
    }
    let terms = sums.into_iter().map(|(exponents, mut sum)| (exponents, recorder.take(&mut sum)));
    terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect()
}

impl RecordedIdeal {
    /// The solutions of a problem where the kept names have the values of `point`, but for the `free` ones.
    pub fn new(problem: &Problem, point: &[Value], free: &[usize], recorder: &mut Recorder) -> Self {
        let mut values = MonomialValues::new(point);
        let mut specialized = |polynomial: &Polynomial| {
            let mut products = Vec::new();
            for (monomial, number) in polynomial.terms() {
                let (mut exponents, mut powers) = (vec![0; problem.eliminated + free.len()], Vec::new());
                for (name, exponent) in monomial.powers() {
                    let kept = name.checked_sub(problem.eliminated);
                    match kept.map(|kept| (kept, free.iter().position(|&other| other == kept))) {
                        None => exponents[name] = exponent as u32,
                        Some((_, Some(position))) => exponents[problem.eliminated + position] = exponent as u32,
                        Some((kept, None)) => powers.push((kept, exponent as u64)),
                    }
                }
                products.push((exponents, [recorder.literal(number), values.monomial(recorder, &powers)]));
            }
            collected(recorder, products)
        };
        let generators = problem.equations.iter().map(&mut specialized).collect();
        let nonzero = Vec::from_iter(problem.nonzero.iter().map(specialized));
        let mut ideal = Self { eliminated: problem.eliminated, kept: free.len(), generators };
        nonzero.into_iter().for_each(|polynomial| ideal.exclude(polynomial));
        ideal
    }

    pub fn variables(&self) -> usize {
        self.eliminated + self.kept
    }

    /// Drops the solutions at which a polynomial in the last variables vanishes, by a new first variable for its inverse.
    pub fn exclude(&mut self, polynomial: Terms<Value>) {
        if let [(exponents, _)] = &polynomial[..]
            && exponents.iter().all(|&exponent| exponent == 0)
        {
            return;
        }
        self.eliminated += 1;
        for (exponents, _) in self.generators.iter_mut().flatten() {
            exponents.insert(0, 0);
        }
        let mut relation = vec![(vec![0; self.variables()], -Value::ONE)];
        for (exponents, coefficient) in polynomial {
            let mut product = vec![0; self.variables() - exponents.len()];
            product[0] = 1;
            product.extend(exponents);
            relation.push((product, coefficient));
        }
        self.generators.push(relation);
    }

    pub fn coefficients(&self) -> Vec<Vec<Value>> {
        self.generators.iter().map(|terms| terms.iter().map(|&(_, coefficient)| coefficient).collect()).collect()
    }

    /// For the order with blocks of these sizes.
    pub fn basis(&self, blocks: &[usize], recorder: &Recorder, control: &Control) -> Result<RecordedBasis> {
        let residues = |terms: &Terms<Value>| -> Terms {
            terms.iter().map(|(exponents, coefficient)| (exponents.clone(), recorder.residue(*coefficient))).collect()
        };
        let generators = Vec::from_iter(self.generators.iter().map(residues));
        let groebner = Groebner::new(recorder.field, blocks, &generators, control)?;
        Ok(RecordedBasis { groebner, replay: Replay::new(self.coefficients()) })
    }

    pub fn has_solutions(&self, recorder: &Recorder, control: &Control) -> Result<bool> {
        Ok(!self.basis(&[self.variables()], recorder, control)?.groebner.is_unit())
    }
}

/// A Gröbner basis, of which only what is asked for is recorded.
pub(super) struct RecordedBasis {
    pub groebner: Groebner,
    replay: Replay<Recorder>,
}

impl RecordedBasis {
    pub fn record(&mut self, polynomials: &[PolynomialId], recorder: &mut Recorder, control: &Control) -> Result<()> {
        if self.groebner.replay(&mut self.replay, polynomials, recorder, control)? {
            return Ok(());
        }
        Err(Error::internal("the trace of a Gröbner basis fails on the numbers that made it"))
    }

    /// Of a polynomial that has been recorded.
    pub fn coefficients(&self, polynomial: PolynomialId) -> &[Value] {
        self.replay.coefficients(polynomial)
    }

    /// The members of the basis that have none of the first `eliminated` variables, descending.
    pub fn members_without(&self, eliminated: usize) -> Vec<PolynomialId> {
        let groebner = &self.groebner;
        let lacks = |&monomial| groebner.exponents(monomial)[..eliminated].iter().all(|&exponent| exponent == 0);
        groebner.basis().into_iter().filter(|&member| groebner.monomials(member).iter().all(lacks)).collect()
    }

    /// Those members, in the other variables.
    pub fn eliminate(
        &mut self,
        eliminated: usize,
        recorder: &mut Recorder,
        control: &Control,
    ) -> Result<Vec<Terms<Value>>> {
        let members = self.members_without(eliminated);
        self.record(&members, recorder, control)?;
        let terms = |member: PolynomialId| {
            let monomials = self.groebner.monomials(member).iter();
            let exponents = monomials.map(|&monomial| self.groebner.exponents(monomial).split_off(eliminated));
            exponents.zip(self.coefficients(member).iter().copied()).collect()
        };
        Ok(members.into_iter().map(terms).collect())
    }
}
