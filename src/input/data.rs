//! Inputs from a program's own numbers. They get the checks that a reader makes on a file.

use super::{Axes, Generator, Input};
use crate::configuration::{Support, Supports};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::implicit::Coordinate;
use crate::polynomial::{Expansion, Monomial, Polynomial, Term};
use crate::resultant::Scaled;
use crate::run::{Limit, Limits};
use indexmap::IndexSet;

/// `name = numerator / denominator`.
pub(crate) struct Definition {
    pub name: String,
    pub numerator: Expansion,
    pub denominator: Expansion,
}

fn common_width<'a>(rows: impl Iterator<Item = &'a Vector>) -> Result<usize> {
    let mut lengths = rows.map(Vec::len).enumerate();
    let (_, width) = lengths.next().ok_or_else(|| Error::input("the input is empty: it has no point"))?;
    match lengths.find(|&(_, length)| length != width) {
        Some((point, length)) => {
            Err(Error::input(format!("point {point} has {length} coordinates instead of {width}")))
        }
        None if width == 0 => Err(Error::input("the points have no coordinates")),
        None => Ok(width),
    }
}

/// The same polynomial in numbered names. Names that are new join `names`.
fn numbered(polynomial: &Expansion, names: &mut IndexSet<String>) -> Result<Polynomial> {
    let most = Int::from(Limit::Degree.most());
    let mut term = |Term { exponents, numerator }: Term| {
        let mut power = |(name, exponent): (&String, &Int)| match exponent.small().filter(|_| exponent.abs() <= most) {
            Some(exponent) => Ok((names.insert_full(name.clone()).0, exponent)),
            None => Err(Error::input(format!("an exponent of `{name}` is too large: it can be at most {most}"))),
        };
        let powers = polynomial.names.iter().zip(&exponents).filter(|(_, exponent)| !exponent.is_zero());
        Ok((powers.map(&mut power).collect::<Result<Monomial>>()?, numerator))
    };
    polynomial.terms.unpacked().map(&mut term).collect()
}

impl Input {
    pub fn of_points(points: &[Vector]) -> Result<Self> {
        common_width(points.iter())?;
        Self::of_vectors(points.iter().map(|point| vector::homogenized(point)).collect())
    }

    pub fn of_vectors(rows: Vec<Vector>) -> Result<Self> {
        common_width(rows.iter()).map(|_| Self::Points {
            rows,
            generators: Vec::new(),
            are_vectors: true,
            axes: Axes::default(),
        })
    }

    pub fn of_supports(sets: Vec<Support>) -> Result<Self> {
        if let Some(empty) = sets.iter().position(Vec::is_empty) {
            return Err(Error::input(format!("support {empty} is empty")));
        }
        let supports = Supports { dimension: common_width(sets.iter().flatten())?, sets };
        Ok(Self::Supports { kept: (0..supports.owners().len()).collect(), supports })
    }

    /// With no name to eliminate, every name is a variable.
    pub fn of_polynomials(polynomials: &[&Expansion], eliminated: Vec<String>) -> Result<Self> {
        let mut names = IndexSet::from_iter(eliminated);
        let (declared, mut scaled) = (names.len(), Vec::new());
        for (position, polynomial) in polynomials.iter().enumerate() {
            if polynomial.terms.is_empty() {
                return Err(Error::input(format!("polynomial {position} is zero, so it has no support")));
            }
            scaled.push(Scaled { numerator: numbered(polynomial, &mut names)?, scale: polynomial.denominator.clone() });
        }
        let is_unknown = |name: &&String| !polynomials.iter().any(|polynomial| polynomial.names.contains(name));
        if polynomials.is_empty() {
            return Err(Error::input("the input is empty: it has no polynomial"));
        } else if let Some(name) = names.iter().find(is_unknown) {
            return Err(Error::input(format!("`{name}` is to be eliminated, but no polynomial has it")));
        }
        let variables = Vec::from_iter(0..if declared == 0 { names.len() } else { declared });
        Ok(Self::system(&Vec::from_iter(names), &variables, &scaled))
    }

    pub fn of_definitions(definitions: &[Definition]) -> Result<Self> {
        let (mut names, mut defined, mut coordinates) = (IndexSet::new(), Vec::new(), Vec::new());
        for Definition { name, numerator, denominator } in definitions {
            if denominator.terms.is_empty() {
                return Err(Error::input(format!("the denominator of `{name}` is zero")));
            }
            defined.push(names.insert_full(name.clone()).0);
            let above = numbered(numerator, &mut names)?.scaled(&denominator.denominator);
            let (number, monomial, rest) = numbered(denominator, &mut names)?.split_unit();
            coordinates.push(Coordinate {
                numerator: above.times(&Polynomial::term(monomial.inverse(), &number / number.abs())),
                scale: &numerator.denominator * number.abs(),
                denominator: rest,
            });
        }
        let sides = || coordinates.iter().flat_map(|coordinate| [&coordinate.numerator, &coordinate.denominator]);
        let is_used = |name: usize| sides().flat_map(Polynomial::terms).any(|(m, _)| m.exponent(name) != 0);
        match defined.iter().enumerate().find(|&(i, &name)| defined[..i].contains(&name) || is_used(name)) {
            Some((_, &name)) => Err(Error::input(format!("`{}` is defined twice, or is a parameter too", names[name]))),
            None if defined.is_empty() => Err(Error::input("the input is empty: it has no coordinate")),
            None => Ok(Self::map(&Vec::from_iter(names), &defined, &[], &coordinates)),
        }
    }

    pub fn add_symmetries(&mut self, more: &[Generator]) -> Result<()> {
        let Self::Points { rows, generators, .. } = self else {
            return Err(Error::input("only points and vectors take symmetries"));
        };
        for (position, images) in more.iter().enumerate() {
            let mut sorted = images.clone();
            sorted.sort_unstable();
            if !sorted.into_iter().eq(0..rows.len()) {
                return Err(Error::input(format!(
                    "generator {position} is no permutation of the {} points",
                    rows.len()
                )));
            }
        }
        generators.extend_from_slice(more);
        Ok(())
    }

    /// The limits that a reader applies as it goes, besides those of `check`.
    pub fn check_data(&self, limits: &Limits) -> Result<()> {
        self.check(limits)?;
        let dimension = match self {
            Self::Points { rows, .. } => rows[0].len() - 1,
            Self::Supports { supports, .. } => supports.dimension,
            Self::Relations { problem, .. } => problem.eliminated,
            Self::Formulas { equations, .. } => {
                let of_kept = equations.coefficients.iter().flatten().flat_map(Polynomial::terms);
                let of_kept = of_kept.flat_map(|(m, _)| m.powers().map(|(_, exponent)| Int::from(exponent)));
                let exponents = equations.supports.sets.iter().flatten().flatten().cloned().chain(of_kept);
                let highest = exponents.map(|exponent| exponent.abs().saturating_usize()).max();
                limits.check(Limit::Degree, highest.unwrap_or_default(), "an exponent")?;
                limits.check(Limit::Names, equations.variables.len() + equations.kept.len(), "the number of names")?;
                equations.variables.len()
            }
        };
        limits.check(Limit::Dimension, dimension, "the dimension")
    }
}
