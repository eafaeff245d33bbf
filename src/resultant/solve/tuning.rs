//! The thresholds of `solve`. They change its time, and never its answer.

#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// How often all paths are tracked before exact arithmetic takes over. Each attempt has a tenth of the tolerance.
    pub attempts: i32,
    /// The error that a step of the first attempt aims at. With a larger one paths jump to their neighbours.
    pub tolerance: f64,
    /// A regular path takes some tens of steps, so one that takes this many is lost.
    pub most_steps: u32,
    /// A path from the total degree costs about a third of a polyhedral one, and needs no mixed cells.
    /// So that start system serves while Bézout's number is at most this multiple of the mixed volume.
    pub most_paths_per_root: usize,
    /// It also needs the balanced coefficients of each polynomial within so many bits, or its paths turn too late.
    pub most_spread_bits: i64,
    /// The secular equation is solved in plain doubles while its numbers lie within 2 to this power of 1.
    /// Their squares then fit. Numbers with an exponent of their own take five times as long.
    pub most_plain_exponent: f64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            attempts: 3,
            tolerance: 1e-3,
            most_steps: 1000,
            most_paths_per_root: 3,
            most_spread_bits: 64,
            most_plain_exponent: 450.0,
        }
    }
}
