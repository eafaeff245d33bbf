//! Disjoint discs around all roots of a square-free polynomial p of degree n.
//!
//! At distinct nodes bᵢ, the Weierstrass corrections are Wᵢ = p(bᵢ) / (lead · Π (bᵢ − bⱼ)). The discs of radii n·|Wᵢ|
//! around the nodes hold all roots, and one that meets no other holds just one (Gershgorin; Braess and Hadeler).
//! Only the values of p need a high precision. The nodes are improved until the discs are disjoint.

use super::aberth::{circles, rough_roots};
use super::float::Float;
use super::horner::Horner;
use super::secular::{self, Number};
use crate::error::Result;
use crate::exact::Int;
use crate::resultant::solve::extended::{Extended, log_sum};
use crate::resultant::solve::tuning::Tuning;
use crate::run::{Control, Progress, in_parallel};
use num_complex::Complex64;

/// A disc is isolated if its radius is so many bits below the distance to the next node. Newton's method then converges.
const ISOLATION_BITS: f64 = 4.0;

/// A node whose correction is so many bits further below that distance stays where it is, and keeps its value.
const SETTLED_BITS: f64 = 12.0;

/// The bits of a value that the secular equation can use.
const VALUE_BITS: f64 = 50.0;

/// Doubles find the first nodes if the first and last coefficient are within so many bits of the largest.
const MOST_SPREAD_BITS: f64 = 500.0;

pub(super) struct Disc {
    pub centre: Float,
    pub radius: f64,
    /// No other root is within this distance of the centre.
    pub clearance: f64,
    /// The disc that holds the conjugate root, which may be this one.
    pub conjugate: Option<usize>,
}

struct Node {
    point: Float,
    rounded: Extended,
    /// The polynomial there, with its error.
    value: Option<(Extended, f64)>,
    /// How many bits below the largest term that error was.
    bits: f64,
}

impl Node {
    fn new(point: Float, bits: f64) -> Self {
        Self { rounded: point.to_extended(), point, value: None, bits }
    }

    /// With a relative error below 2⁻³².
    fn minus(&self, other: &Self) -> Extended {
        let rough = self.rounded - other.rounded;
        if rough.exponent > self.rounded.exponent - 18 { rough } else { self.point.difference(&other.point) }
    }
}

struct Correction {
    value: Extended,
    /// n times a bound on its size.
    radius: f64,
    /// The distance to the next node.
    distance: f64,
}

struct Isolation<'a> {
    polynomial: &'a Horner,
    lead: Extended,
    nodes: Vec<Node>,
    most_bits: f64,
}

fn first_nodes(coefficients: &[Int], sizes: &[f64], control: &Control) -> Result<Vec<Extended>> {
    let top = sizes.iter().copied().fold(0.0, f64::max);
    if sizes[0].min(sizes[sizes.len() - 1]) <= top - MOST_SPREAD_BITS {
        return Ok(circles(sizes));
    }
    let scaled = |(c, size): (&Int, &f64)| if c.is_negative() { -(size - top).exp2() } else { (size - top).exp2() };
    let rough = rough_roots(&Vec::from_iter(coefficients.iter().zip(sizes).map(scaled)), control)?;
    // Guesses that are equal, or conjugate, would stay so.
    Ok((1..).zip(rough).map(|(k, z)| (z * (1.0 + 1e-13 * Complex64::cis(f64::from(k)))).into()).collect())
}

impl Isolation<'_> {
    fn degree_bits(&self) -> f64 {
        (self.nodes.len() as f64).log2()
    }

    /// The value at a node, to `VALUE_BITS` or with at most the error `negligible`. Also the precision that this took.
    fn evaluate(&self, node: &Node, negligible: f64) -> ((Extended, f64), f64) {
        let (largest, mut bits) = (self.polynomial.largest_term(node.rounded.size()), node.bits);
        loop {
            let error = largest - bits;
            let value = self.polynomial.at(&node.point, error).to_extended();
            let lacking = error - (value.size() - VALUE_BITS);
            if lacking <= 0.0 || error <= negligible || bits > self.most_bits {
                // The next node is closer to the root, and its value smaller.
                return ((value, error), (bits + lacking.min(0.0) + 48.0).max(64.0));
            }
            bits += if value.size() > error + 2.0 { lacking + 4.0 } else { 64.0 + bits / 2.0 };
        }
    }

    fn corrections(&mut self, control: &Control) -> Result<Vec<Correction>> {
        let correct = |own: usize| {
            control.proceed()?;
            let node = &self.nodes[own];
            let (mut product, mut least_exponent) = (self.lead, node.rounded.exponent + 1);
            for other in self.nodes[..own].iter().chain(&self.nodes[own + 1..]) {
                let difference = node.minus(other);
                product = product * difference;
                least_exponent = least_exponent.min(difference.exponent);
            }
            let distance = least_exponent as f64 - 0.01;
            let negligible = product.size() + distance - self.degree_bits() - VALUE_BITS;
            let ((value, error), bits) = match node.value {
                Some((value, error)) if error <= negligible.max(value.size() - VALUE_BITS) => {
                    ((value, error), node.bits)
                }
                _ if product.mantissa == Complex64::ZERO => ((Extended::ZERO, f64::INFINITY), node.bits),
                _ => self.evaluate(node, negligible),
            };
            let radius = log_sum(value.size(), error) - product.size() + self.degree_bits() + 0.1;
            Ok((Correction { value: value * product.inverse(), radius, distance }, (value, error), bits))
        };
        let results = in_parallel(self.nodes.len(), &correct)?;
        let keep = |(node, (correction, value, bits)): (&mut Node, _)| {
            node.value = Some(value);
            node.bits = bits;
            correction
        };
        Ok(self.nodes.iter_mut().zip(results).map(keep).collect())
    }

    fn offsets(&self, corrections: &[Correction], tuning: &Tuning, control: &Control) -> Result<Vec<Extended>> {
        let most = tuning.most_plain_exponent;
        let is_plain = |(node, own): (&Node, &Correction)| {
            node.rounded.size() < most && own.radius - own.distance < most && own.distance > -most
        };
        let values = Vec::from_iter(corrections.iter().map(|correction| correction.value));
        if !self.nodes.iter().zip(corrections).all(is_plain) {
            let differences = |own: usize| {
                let difference =
                    |other| if other == own { Extended::ZERO } else { self.nodes[own].minus(&self.nodes[other]) };
                (0..self.nodes.len()).map(difference).collect()
            };
            return secular::offsets::<Extended>(&values, &differences, control);
        }
        let plain = Vec::from_iter(self.nodes.iter().map(|node| node.rounded.to_complex()));
        let differences = |own: usize| {
            let close = 1e-5 * plain[own].l1_norm();
            let difference = |(other, z): (usize, &Complex64)| match plain[own] - z {
                rough if other == own || rough.l1_norm() > close => rough,
                _ => Complex64::of(self.nodes[own].minus(&self.nodes[other])),
            };
            plain.iter().enumerate().map(difference).collect()
        };
        secular::offsets::<Complex64>(&values, &differences, control)
    }

    /// Moves the nodes that are not settled. One that is stuck, or equal to another, is pushed aside at random.
    fn improve(&mut self, corrections: &[Correction], offsets: &[Extended], rng: &mut fastrand::Rng) {
        let degree_bits = self.degree_bits();
        for ((node, correction), &offset) in self.nodes.iter_mut().zip(corrections).zip(offsets) {
            let size = node.rounded.size();
            let is_settled = offset.size() + degree_bits < correction.distance - ISOLATION_BITS - SETTLED_BITS;
            if is_settled && correction.is_isolated() {
                continue;
            }
            let mut offset = offset;
            if !offset.is_finite() || offset.mantissa == Complex64::ZERO || !correction.radius.is_finite() {
                let nudge = (correction.distance - 2.0).max(size - node.bits);
                offset = Extended::new(Complex64::cis(7.0 * rng.f64()), nudge.max(-1e15) as i64);
            }
            let bits = (size - offset.size()).max(0.0) as i64 + 56;
            let mut moved = node.point.plus(&offset.into(), bits).rounded(bits);
            if moved.is_zero() {
                moved = Extended::new(Complex64::cis(7.0 * rng.f64()), node.rounded.exponent - 52).into();
            }
            *node = Node::new(moved, node.bits);
        }
    }

    /// The one disc that the mirror image of a disc meets.
    fn conjugate(&self, own: usize, corrections: &[Correction]) -> Option<usize> {
        let mirrored = Node::new(self.nodes[own].point.conjugate(), 0.0);
        let meets = |&other: &usize| {
            let reach = corrections[own].radius.max(corrections[other].radius) + 1.1;
            let difference = mirrored.minus(&self.nodes[other]);
            difference.exponent as f64 <= reach && difference.size() <= reach
        };
        let mut met = (0..self.nodes.len()).filter(meets);
        met.next().filter(|_| met.next().is_none())
    }
}

impl Correction {
    fn is_isolated(&self) -> bool {
        self.radius < self.distance - ISOLATION_BITS
    }
}

/// A disc for each root of a polynomial with a constant term, and whether they are isolated within `most_bits`.
pub(super) fn discs(
    coefficients: &[Int],
    polynomial: &Horner,
    most_bits: f64,
    tuning: &Tuning,
    control: &Control,
) -> Result<(Vec<Disc>, bool)> {
    let first = first_nodes(coefficients, polynomial.sizes(), control)?;
    let mut isolation = Isolation {
        polynomial,
        lead: Float::from(&coefficients[coefficients.len() - 1]).to_extended(),
        nodes: first.into_iter().map(|z| Node::new(z.into(), 128.0)).collect(),
        most_bits,
    };
    let mut rng = fastrand::Rng::with_seed(3);
    loop {
        let corrections = isolation.corrections(control)?;
        let isolated = corrections.iter().filter(|correction| correction.is_isolated()).count();
        control.report(Progress::Part { what: "roots isolated", done: isolated, total: corrections.len() });
        let is_done = isolated == corrections.len();
        if is_done || isolation.nodes.iter().any(|node| node.bits > most_bits) {
            let disc = |own: usize| {
                control.proceed()?;
                Ok(Disc {
                    centre: isolation.nodes[own].point.clone(),
                    radius: corrections[own].radius,
                    clearance: corrections[own].distance - 1.0,
                    conjugate: isolation.conjugate(own, &corrections).filter(|_| is_done),
                })
            };
            return Ok((in_parallel(corrections.len(), &disc)?, is_done));
        }
        let offsets = if corrections.iter().all(|correction| correction.radius.is_finite()) {
            isolation.offsets(&corrections, tuning, control)?
        } else {
            vec![Extended::ZERO; corrections.len()]
        };
        isolation.improve(&corrections, &offsets, &mut rng);
    }
}
