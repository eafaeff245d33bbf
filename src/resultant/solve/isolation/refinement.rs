//! From isolated roots of a class's polynomial to the coordinates of a system's roots, each rounded to doubles.
//!
//! A disc of radius degree · |p / p′| around any point holds a root. Newton's method shrinks it until the coordinates
//! vary by less than their rounding within it.

use super::class::Class;
use super::float::Float;
use super::horner::Horner;
use super::weierstrass::{self, Disc};
use crate::error::{Error, Result};
use crate::exact::vector;
use crate::polynomial::univariate;
use crate::resultant::solve::extended::{Extended, log_sum};
use crate::resultant::solve::solutions::{Point, Root, Solutions};
use crate::resultant::solve::system::{System, Terms};
use crate::resultant::solve::tuning::Tuning;
use crate::run::{Control, Limit, in_parallel};
use num_complex::Complex64;

/// Bits that must be right, so that rounding to a double is all the error that is left.
const SHARP: f64 = 90.0;

/// The precision of coordinates and residuals.
const BITS: i64 = 128;

struct Refiner {
    polynomial: Horner,
    derivative: Horner,
    /// None for a coordinate that is zero.
    numerators: Vec<Option<Horner>>,
    denominator: Horner,
    most_bits: f64,
}

struct Coordinates {
    values: Vec<Extended>,
    is_sharp: bool,
}

/// A point near a root, and the radius of a disc around it that holds that root.
struct Approximation {
    centre: Float,
    radius: f64,
    /// About the size of the derivative there, once it is known.
    slope: Option<f64>,
}

/// The value to so many bits, or as many as `most_bits` of precision give, and its error. `expected` guesses its size.
fn relative_value(polynomial: &Horner, z: &Float, bits: f64, expected: Option<f64>, most_bits: f64) -> (Float, f64) {
    let largest = polynomial.largest_term(z.size()).max(-1e15);
    let mut error = expected.unwrap_or(largest - 40.0) - bits - 4.0;
    loop {
        let value = polynomial.at(z, error);
        let size = value.size();
        if error <= size - bits || largest - error > most_bits {
            return (value, error);
        }
        error = if size > error + 2.0 { size - bits - 2.0 } else { error - (largest - error).max(64.0) };
    }
}

impl Refiner {
    fn new(class: &Class, most_bits: f64) -> Self {
        let numerator = |own: &vector::Vector| (!vector::is_zero(own)).then(|| Horner::new(own));
        Self {
            polynomial: Horner::new(&class.polynomial),
            derivative: Horner::new(&univariate::derivative(&class.polynomial)),
            numerators: class.numerators.iter().map(numerator).collect(),
            denominator: Horner::new(&class.denominator),
            most_bits,
        }
    }

    /// Newton's method, until the radius is at most `goal`. False if the precision runs out.
    fn refine(&self, root: &mut Approximation, disc: &Disc, goal: f64, control: &Control) -> Result<bool> {
        let degree_bits = (self.derivative.sizes().len() as f64).log2();
        // The errors square at each step, as shares of the clearance. So no step needs more digits than that gives.
        let after_step = |error: f64| 2.0 * error - disc.clearance;
        let final_error = goal - degree_bits - 4.0;
        let (mut centre, mut expected) = (root.centre.clone(), root.radius - degree_bits);
        let mut steps = 0.0;
        while root.radius > goal {
            control.proceed()?;
            let size = centre.size();
            let aim = (after_step(expected) - 16.0).min(expected - 32.0).max(final_error.min(expected) - 4.0);
            steps += 1.0;
            if size - aim > self.most_bits || steps > self.most_bits {
                return Ok(false);
            }
            let (slope, slope_error) =
                relative_value(&self.derivative, &centre, (expected - aim).max(8.0), root.slope, self.most_bits);
            if slope_error > slope.size() - 4.0 {
                return Ok(false);
            }
            root.slope = Some(slope.size());
            let value_error = slope.size() + aim;
            let value = self.polynomial.at(&centre, value_error);
            let step_size = log_sum(value.size(), value_error) - slope.size() + 0.2;
            let radius = step_size + degree_bits;
            let is_same_root = log_sum(centre.difference(&disc.centre).size() + 0.1, radius) < disc.clearance;
            if is_same_root && radius < root.radius {
                root.centre = centre.clone();
                root.radius = radius;
            }
            let bits = (size - aim) as i64 + 8;
            let step = value.over(&slope, (step_size - aim) as i64 + 8);
            centre = centre.minus(&step, bits).rounded(bits);
            expected = after_step(step_size).max(aim + 1.0);
        }
        Ok(true)
    }

    /// The value of a polynomial at the root, and whether it is sharp.
    fn value(
        &self,
        polynomial: &Horner,
        root: &mut Approximation,
        disc: &Disc,
        control: &Control,
    ) -> Result<(Float, bool)> {
        loop {
            let variation = polynomial.variation(&root.centre, root.radius);
            let value = polynomial.at(&root.centre, variation - 1.0);
            let lacking = variation + 1.0 - (value.size() - SHARP);
            if lacking <= 0.0 {
                return Ok((value, true));
            }
            let known_bits = (root.centre.size() - root.radius).max(64.0);
            let more = if value.size() > variation + 2.0 { lacking + 16.0 } else { known_bits };
            if !self.refine(root, disc, root.radius - more, control)? {
                return Ok((value, false));
            }
        }
    }

    fn coordinates(&self, disc: &Disc, is_real: bool, is_isolated: bool, control: &Control) -> Result<Coordinates> {
        let centre = if is_real { disc.centre.real_part() } else { disc.centre.clone() };
        let radius = disc.radius.clamp(-1e15, disc.centre.size());
        let mut root = Approximation { centre, radius, slope: None };
        let mut is_sharp = is_isolated;
        if is_isolated {
            // A numerator cancels about as much as the derivative does.
            let size = root.centre.size();
            let slope = relative_value(&self.derivative, &root.centre, 8.0, None, self.most_bits).0.size();
            let is_constant = self.denominator.sizes().len() == 1;
            let cancelled =
                if is_constant { 0.0 } else { self.derivative.variation(&root.centre, size - 64.0) + 64.0 - slope };
            root.slope = Some(slope);
            self.refine(&mut root, disc, size - cancelled.min(self.most_bits / 2.0) - SHARP - 12.0, control)?;
        }
        let mut value = |polynomial: &Horner| {
            if !is_isolated {
                return Ok(relative_value(polynomial, &root.centre, SHARP, None, self.most_bits).0);
            }
            let (value, is_own_sharp) = self.value(polynomial, &mut root, disc, control)?;
            is_sharp &= is_own_sharp;
            Ok(value)
        };
        let below = value(&self.denominator)?;
        let mut values = Vec::new();
        for numerator in &self.numerators {
            values.push(match numerator {
                Some(numerator) => value(numerator)?.over(&below, BITS).to_extended(),
                None => Extended::ZERO,
            });
        }
        Ok(Coordinates { values, is_sharp })
    }
}

fn power(base: &Float, exponent: u32) -> Float {
    if exponent == 1 {
        return base.clone();
    }
    let half = power(base, exponent / 2);
    let square = half.times(&half, BITS);
    if exponent % 2 == 1 { square.times(base, BITS) } else { square }
}

fn residual(system: &System, point: &Point) -> f64 {
    let exactly = |z: &Complex64| {
        let [re, im] =
            [Complex64::new(z.re, 0.0), Complex64::new(0.0, z.im)].map(|part| Float::from(Extended::from(part)));
        re.plus(&im, BITS)
    };
    let point = Vec::from_iter(point.iter().map(exactly));
    let mut powers = hashbrown::HashMap::<(usize, u32), Float>::new();
    let mut relative = |terms: &Terms| {
        let (mut sum, mut sizes) = (Float::default(), f64::NEG_INFINITY);
        for (exponents, coefficient) in terms {
            let mut term = Float::from(coefficient).rounded(BITS);
            for (variable, &exponent) in exponents.iter().enumerate().filter(|&(_, &exponent)| exponent > 0) {
                if !powers.contains_key(&(variable, exponent)) {
                    let base = &point[variable];
                    let from_lower = powers.get(&(variable, exponent - 1)).map(|lower| lower.times(base, BITS));
                    let from_higher = || powers.get(&(variable, exponent + 1)).map(|higher| higher.over(base, BITS));
                    let own = from_lower.or_else(from_higher).unwrap_or_else(|| power(base, exponent));
                    powers.insert((variable, exponent), own);
                }
                term = term.times(&powers[&(variable, exponent)], BITS);
            }
            sum = sum.plus(&term, BITS);
            sizes = log_sum(sizes, term.size());
        }
        (sum.size() - sizes).exp2()
    };
    system.polynomials.iter().map(&mut relative).fold(0.0, f64::max)
}

/// A part that is below the error of the whole becomes zero.
fn rounded(value: Extended, solutions: &mut Solutions) -> Result<Complex64> {
    if value.size() > 1023.0 {
        let digits = value.size() * 2f64.log10();
        return Err(Error::input(format!(
            "a root has a coordinate near 1e{digits:.0}, past what a double holds; scale that unknown"
        )));
    } else if value.size() < -1021.0 && value.mantissa != Complex64::ZERO {
        solutions.doubt = Some("a coordinate that is not zero is too small for a double; scale that unknown");
    }
    let z = value.to_complex();
    let part = |x: f64| if x.abs() <= (4.0 - SHARP).exp2() * z.norm() { 0.0 } else { x };
    Ok(Complex64::new(part(z.re), part(z.im)))
}

fn add_roots(
    class: &Class,
    system: &System,
    solutions: &mut Solutions,
    tuning: &Tuning,
    control: &Control,
) -> Result<()> {
    let most_bits = (control.limits.get(Limit::Digits) as f64 * 10f64.log2()).max(2.0 * BITS as f64);
    let refiner = Refiner::new(class, most_bits);
    let (discs, is_isolated) = weierstrass::discs(&class.polynomial, &refiner.polynomial, most_bits, tuning, control)?;
    // Of two conjugate roots, one is computed.
    let partner =
        |own: usize| discs[own].conjugate.filter(|&other| other != own && discs[other].conjugate == Some(own));
    let chosen = Vec::from_iter((0..discs.len()).filter(|&own| partner(own).is_none_or(|other| own < other)));
    let coordinates = |k: usize| {
        let disc = &discs[chosen[k]];
        refiner.coordinates(disc, disc.conjugate == Some(chosen[k]), is_isolated, control)
    };
    let mut points = Vec::new();
    for Coordinates { values, is_sharp } in in_parallel(chosen.len(), &coordinates)? {
        if !is_sharp {
            solutions.doubt = Some(
                "their number is right, but some are not enclosed at the limit of precision; raise it with --limit digits=N",
            );
        }
        points.push(values.into_iter().map(|value| rounded(value, solutions)).collect::<Result<Point>>()?);
    }
    let residuals = in_parallel(points.len(), &|k| control.proceed().map(|()| residual(system, &points[k])))?;
    for ((coordinates, residual), own) in points.into_iter().zip(residuals).zip(chosen) {
        let multiplicity = class.multiplicity;
        if partner(own).is_some() {
            let coordinates = coordinates.iter().map(|z| Complex64::new(z.re, 0.0 - z.im)).collect();
            solutions.roots.push(Root { coordinates, multiplicity, residual });
        }
        solutions.roots.push(Root { coordinates, multiplicity, residual });
    }
    Ok(())
}

/// The roots of all these classes.
pub(in crate::resultant::solve) fn solutions(
    classes: &[Class],
    system: &System,
    tuning: &Tuning,
    control: &Control,
) -> Result<Solutions> {
    let mut solutions = Solutions::default();
    for class in classes {
        add_roots(class, system, &mut solutions, tuning, control)?;
    }
    Ok(solutions)
}
