//! The homotopy from powers of the variables, which have Bézout's number of roots. It suits dense systems.

use super::lanes::{LANES, Lanes, Reals};
use super::monomials::Table;
use super::tracker::{self, Homotopy, RightSide, Settings, Start};
use crate::error::Result;
use crate::resultant::solve::extended::{Extended, log_size};
use crate::resultant::solve::solutions::Point;
use crate::resultant::solve::system::{System, Terms};
use crate::run::Control;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// A system whose variables and polynomials are scaled by powers of two, so that its coefficients are near 1.
pub(super) struct Balanced {
    pub polynomials: Vec<Terms<f64>>,
    /// A root of the given system is one of this, times 2 to these powers.
    shifts: Vec<i64>,
    /// The most bits between two coefficients of one polynomial.
    pub spread_bits: i64,
}

/// The exponents of two that bring the terms of each polynomial closest in size: least squares, a variable at a time.
fn balancing_shifts(system: &System, mut sizes: Vec<Vec<f64>>) -> Vec<i64> {
    const SWEEPS: usize = 24;
    let mut shifts = vec![0.0; system.unknowns()];
    for variable in (0..system.unknowns()).cycle().take(SWEEPS * system.unknowns()) {
        // The curvature starts above zero for the sake of a variable that changes no ratio of terms.
        let (mut slope, mut curvature) = (0.0, 1e-3);
        for (terms, sizes) in system.polynomials.iter().zip(&sizes) {
            let powers = || terms.iter().map(|(exponents, _)| f64::from(exponents[variable]));
            let mean = powers().sum::<f64>() / terms.len() as f64;
            for (power, size) in powers().zip(sizes) {
                slope += (power - mean) * size;
                curvature += (power - mean) * (power - mean);
            }
        }
        shifts[variable] -= slope / curvature;
        for ((exponents, _), size) in system.polynomials.iter().flatten().zip(sizes.iter_mut().flatten()) {
            *size -= slope / curvature * f64::from(exponents[variable]);
        }
    }
    shifts.into_iter().map(|shift: f64| shift.round() as i64).collect()
}

impl Balanced {
    pub fn new(system: &System) -> Self {
        let sizes_of = |terms: &Terms| Vec::from_iter(terms.iter().map(|(_, coefficient)| log_size(coefficient)));
        let shifts = balancing_shifts(system, system.polynomials.iter().map(sizes_of).collect());
        let mut balanced = Self { polynomials: Vec::new(), shifts, spread_bits: 0 };
        for terms in &system.polynomials {
            let mut sizes = sizes_of(terms);
            for ((exponents, _), size) in terms.iter().zip(&mut sizes) {
                let shifts = exponents.iter().zip(&balanced.shifts);
                *size += shifts.map(|(&exponent, &shift)| f64::from(exponent) * shift as f64).sum::<f64>();
            }
            let top = sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let mut scaled = Terms::new();
            for ((exponents, coefficient), size) in terms.iter().zip(sizes) {
                let sign = if coefficient.is_negative() { -1.0 } else { 1.0 };
                scaled.push((exponents.clone(), sign * (size - top).exp2()));
                balanced.spread_bits = balanced.spread_bits.max((top - size) as i64);
            }
            balanced.polynomials.push(scaled);
        }
        balanced
    }

    /// The same point in the variables of the given system.
    pub fn unscaled(&self, point: &[Complex64]) -> Vec<Extended> {
        point.iter().zip(&self.shifts).map(|(&z, &shift)| Extended::new(z, shift)).collect()
    }
}

/// time · γᵢ · (xᵢ^dᵢ − 1) + (1 − time) · fᵢ, for random γᵢ of size 1.
struct TotalDegree {
    table: Table,
    /// Each entry of the target's rows, as places in the table with their coefficients.
    target: Vec<Vec<(usize, f64)>>,
    start: Vec<StartPolynomial>,
}

struct StartPolynomial {
    gamma: Complex64,
    degree: f64,
    /// The place of xᵢ^(dᵢ − 1) in the table.
    lower_power: usize,
}

impl Homotopy for TotalDegree {
    fn scratch_length(&self) -> usize {
        self.table.len()
    }

    #[inline(always)]
    fn evaluate(&self, point: &[Lanes], times: Reals, right: RightSide, monomials: &mut [Lanes], rows: &mut [Lanes]) {
        let size = point.len();
        monomials[1..=size].copy_from_slice(point);
        self.table.complete(monomials);
        for (entry, form) in rows.iter_mut().zip(&self.target) {
            let mut sum = Lanes::default();
            for &(place, coefficient) in form {
                sum = sum + monomials[place].scaled([coefficient; LANES]);
            }
            *entry = sum;
        }
        let remaining = times.map(|time| 1.0 - time);
        for (variable, (row, start)) in rows.chunks_exact_mut(size + 1).zip(&self.start).enumerate() {
            let target_value = row[size];
            for entry in row.iter_mut() {
                *entry = entry.scaled(remaining);
            }
            let gamma = Lanes::all(start.gamma);
            let lower = gamma * monomials[start.lower_power];
            let start_value = lower * point[variable] - gamma;
            row[variable] = row[variable] + lower.scaled(times).scaled([start.degree; LANES]);
            row[size] = match right {
                RightSide::Value => row[size] + start_value.scaled(times),
                RightSide::TimeDerivative => start_value - target_value,
            };
        }
    }

    /// Relative, but for a coordinate that passes near zero.
    fn error_unit(coordinate_size: f64) -> f64 {
        coordinate_size + 1e-2
    }

    fn has_diverged(coordinate: Complex64) -> bool {
        coordinate.l1_norm() > 1e10
    }

    fn longest_step(time: f64) -> f64 {
        time
    }
}

/// For a system whose degrees are positive.
pub(super) fn guesses(
    system: &System,
    balanced: &Balanced,
    settings: Settings,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Result<Vec<Vec<Extended>>> {
    let mut homotopy = TotalDegree { table: Table::new(system.unknowns()), target: Vec::new(), start: Vec::new() };
    let mut roots = vec![Point::new()];
    for (variable, (terms, degree)) in balanced.polynomials.iter().zip(system.degrees()).enumerate() {
        for form in homotopy.table.forms(terms) {
            homotopy.target.push(form.iter().map(|own| (own.monomial, own.factor * terms[own.term].1)).collect());
        }
        let lower_power = homotopy.table.place(&system.power(variable, degree - 1));
        let gamma = Complex64::cis(TAU * rng.f64());
        homotopy.start.push(StartPolynomial { gamma, degree: degree.into(), lower_power });
        let values = (0..degree).map(|k| Complex64::cis(TAU * f64::from(k) / f64::from(degree)));
        roots = values.flat_map(|z| roots.iter().map(move |root| [&root[..], &[z]].concat())).collect();
    }
    let starts = Vec::from_iter(roots.into_iter().map(|point| Start { point, time: 1.0 }));
    Ok(tracker::ends(&homotopy, &starts, settings, control)?.iter().map(|end| balanced.unscaled(end)).collect())
}
