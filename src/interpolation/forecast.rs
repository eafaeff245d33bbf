//! An estimate of the primes that a job needs, for the time that is left.
//!
//! The parts at one point of small integers are about as long as their coefficients, plus what the point adds. Two
//! points of different lengths show that share.

use super::black_box::BlackBox;
use super::lifting::Lifter;
use super::settings::Settings;
use crate::exact::field::Field;
use crate::run::Control;

/// Shorter integers too often make a point unlucky.
const SHORT_BITS: u32 = 6;

/// None if the point is unlucky.
fn primes_at_a_point(black_box: &BlackBox, bits: u32, settings: Settings, control: &Control) -> Option<usize> {
    let mut rng = fastrand::Rng::with_seed(bits.into());
    let point = Vec::from_iter(black_box.degrees.iter().map(|_| rng.u64(1 << (bits - 1)..1 << bits)));
    let parts = black_box.parts();
    let (recording, mut lifter) = match &black_box.ratios {
        Some(ratios) => (ratios, Lifter::up_to_scale(parts, Vec::from_iter(parts.saturating_sub(2)..parts))),
        None => (&black_box.values, Lifter::exact(parts)),
    };
    let mut fields = Field::with_roots_of_unity(settings.prime_bits, 1);
    while lifter.guess().is_none() {
        let known = lifter.primes();
        for field in fields.by_ref().take(Lifter::next_primes(known, 1)) {
            lifter.add(field, recording.evaluate(field, &point)?);
        }
        if lifter.primes() == known || control.proceed().is_err() {
            return None;
        }
    }
    Some(lifter.primes())
}

pub(super) fn expected_primes(black_box: &BlackBox, settings: Settings, control: &Control) -> Option<usize> {
    let short = primes_at_a_point(black_box, SHORT_BITS, settings, control)?;
    let long = primes_at_a_point(black_box, 2 * SHORT_BITS, settings, control)?;
    (2 * short).checked_sub(long)
}
