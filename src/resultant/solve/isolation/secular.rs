//! Aberth's iteration on the secular equation 1 + Σ Wⱼ / (z − bⱼ) = 0, as in Bini and Robol's MPSolve.
//!
//! With the Weierstrass corrections Wⱼ of a polynomial at the nodes bⱼ, the equation has the same roots. It is the
//! better conditioned the closer the nodes are to them, so the precision of a double is enough to find better nodes.

use super::aberth::BATCHES;
use crate::error::Result;
use crate::resultant::solve::extended::Extended;
use crate::run::{Control, in_parallel};
use num_complex::Complex64;
use std::ops::{Add, Mul, Sub};

/// Beyond this, new nodes help more than more sweeps.
const MOST_SWEEPS: usize = 60;

/// A complex number with the precision of a double.
pub(super) trait Number:
    Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn of(z: Extended) -> Self;
    fn extended(self) -> Extended;
    fn inverse(self) -> Self;
    /// A real number within a factor of √2 above its size.
    fn bound(self) -> Self;
}

impl Number for Complex64 {
    fn of(z: Extended) -> Self {
        z.to_complex()
    }

    fn extended(self) -> Extended {
        self.into()
    }

    fn inverse(self) -> Self {
        self.conj() * self.norm_sqr().recip()
    }

    fn bound(self) -> Self {
        self.l1_norm().into()
    }
}

impl Number for Extended {
    fn of(z: Extended) -> Self {
        z
    }

    fn extended(self) -> Extended {
        self
    }

    fn inverse(self) -> Self {
        Extended::inverse(self)
    }

    fn bound(self) -> Self {
        Self { mantissa: self.mantissa.l1_norm().into(), ..self }
    }
}

/// Aberth's step for one root, which lies at its node plus its offset. None if rounding hides it.
///
/// The polynomial is h(δ) = δ · (1 + Σ Wⱼ / (z − bⱼ)) + Wᵢ times the product of the z − bⱼ, both over the other nodes.
fn step<N: Number>(root: usize, differences: &[N], corrections: &[N], offsets: &[N]) -> Option<N> {
    let (zero, one, offset) = (N::of(Extended::ZERO), N::of(Extended::ONE), offsets[root]);
    let (mut sum, mut majorant, mut slope, mut pull) = (one, one, zero, zero);
    for other in (0..root).chain(root + 1..offsets.len()) {
        let to_node = differences[other] + offset;
        let reciprocal = to_node.inverse();
        let term = corrections[other] * reciprocal;
        sum = sum + term;
        majorant = majorant + term.bound();
        slope = slope + term * reciprocal;
        pull = pull + (reciprocal - (to_node - offsets[other]).inverse());
    }
    let value = offset * sum + corrections[root];
    let noise = (offset.bound() * majorant + corrections[root].bound()).extended().size() - 46.0;
    if value.extended().size() <= noise {
        return None;
    }
    let step = value.extended() * (sum - offset * slope + value * pull).extended().inverse();
    (step.is_finite() && step.size() > offset.extended().size() - 50.0).then(|| N::of(step))
}

/// How far each root is from its node. `differences` gives a node less each of the nodes.
pub(super) fn offsets<N: Number>(
    corrections: &[Extended],
    differences: &(dyn Fn(usize) -> Vec<N> + Sync),
    control: &Control,
) -> Result<Vec<Extended>> {
    let corrections = Vec::from_iter(corrections.iter().copied().map(N::of));
    let mut offsets = vec![N::of(Extended::ZERO); corrections.len()];
    let mut moving = Vec::from_iter(0..corrections.len());
    for _ in 0..MOST_SWEEPS {
        let mut still_moving = Vec::new();
        for batch in moving.chunks(moving.len().div_ceil(BATCHES).max(1)) {
            let step =
                |k: usize| control.proceed().map(|()| step(batch[k], &differences(batch[k]), &corrections, &offsets));
            for (&root, step) in batch.iter().zip(in_parallel(batch.len(), &step)?) {
                if let Some(step) = step {
                    offsets[root] = offsets[root] - step;
                    still_moving.push(root);
                }
            }
        }
        moving = still_moving;
    }
    Ok(offsets.into_iter().map(N::extended).collect())
}
