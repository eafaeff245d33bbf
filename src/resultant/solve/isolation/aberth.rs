//! First guesses at all roots of a polynomial in one variable, by Aberth's iteration in double precision.

use crate::error::Result;
use crate::resultant::solve::extended::Extended;
use crate::resultant::solve::solutions::Point;
use crate::run::{Control, in_parallel};
use num_complex::Complex64;
use std::f64::consts::{LN_2, TAU};

/// A polynomial that doubles can solve takes some twenty sweeps.
const MOST_SWEEPS: usize = 200;

/// The roots of a sweep move in so many batches. Later ones see the earlier moves, which halves the sweeps.
pub(super) const BATCHES: usize = 8;

/// Points on the circles that the upper hull of the logarithms of the coefficients' sizes gives (Bini).
pub(super) fn circles(sizes: &[f64]) -> Vec<Extended> {
    let slope = |a: usize, b: usize| (sizes[b] - sizes[a]) / (b - a) as f64;
    let mut hull = Vec::<usize>::new();
    for power in (0..sizes.len()).filter(|&power| sizes[power].is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, power)) {
            hull.pop();
        }
        hull.push(power);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let (count, size) = (edge[1] - edge[0], -slope(edge[0], edge[1]));
        // Guesses that are real or conjugate would stay so, and each circle is turned by about the golden angle.
        let phase = 0.7 + 2.4 * edge[0] as f64;
        let point = |k: usize| Extended::exp(Complex64::new(size * LN_2, phase + TAU * k as f64 / count as f64));
        points.extend((0..count).map(point));
    }
    points
}

/// Newton's correction, unless the value is all rounding. Outside the unit circle the reverse does not overflow.
fn newton_step(coefficients: &[f64], reversed: &[f64], z: Complex64) -> Option<Complex64> {
    let is_far = z.norm_sqr() > 1.0;
    let (w, own) = if is_far { (z.finv(), reversed) } else { (z, coefficients) };
    let size = w.norm();
    let (mut value, mut slope, mut majorant) = (Complex64::ZERO, Complex64::ZERO, 0.0);
    for coefficient in own.iter().rev() {
        slope = slope * w + value;
        value = value * w + coefficient;
        majorant = majorant * size + coefficient.abs();
    }
    let degree = (own.len() - 1) as f64;
    let step = if is_far { z.fdiv(degree - w * slope.fdiv(value)) } else { value.fdiv(slope) };
    (value.norm() > 8.0 * f64::EPSILON * majorant && step.norm() > f64::EPSILON * z.norm()).then_some(step)
}

/// For a polynomial with a constant term, which comes first.
pub(in crate::resultant::solve) fn rough_roots(coefficients: &[f64], control: &Control) -> Result<Point> {
    let sizes = Vec::from_iter(coefficients.iter().map(|c| c.abs().log2()));
    let mut roots = Point::from_iter(circles(&sizes).into_iter().map(Extended::to_complex));
    let reversed = Vec::from_iter(coefficients.iter().rev().copied());
    let mut moving = Vec::from_iter(0..roots.len());
    for _ in 0..MOST_SWEEPS {
        let mut still_moving = Vec::new();
        for batch in moving.chunks(moving.len().div_ceil(BATCHES).max(1)) {
            let step = |k: usize| {
                control.proceed()?;
                let z = roots[batch[k]];
                let Some(newton) = newton_step(coefficients, &reversed, z) else { return Ok(None) };
                let pull: Complex64 = roots.iter().filter(|&&other| other != z).map(|other| (z - other).inv()).sum();
                Ok(Some(newton / (1.0 - newton * pull)).filter(|step| step.is_finite()))
            };
            for (&root, step) in batch.iter().zip(in_parallel(batch.len(), &step)?) {
                roots[root] -= step.unwrap_or_default();
                still_moving.extend(step.map(|_| root));
            }
        }
        moving = still_moving;
    }
    Ok(roots)
}
