//! What is found of a system.

use num_complex::Complex64;

pub(super) type Point = Vec<Complex64>;

pub(crate) struct Root {
    pub coordinates: Point,
    pub multiplicity: usize,
    /// The largest |f| over the sum of the sizes of its terms.
    pub residual: f64,
}

#[derive(Default)]
pub(crate) struct Solutions {
    pub variables: Vec<String>,
    pub roots: Vec<Root>,
    /// Whether there is also a curve, or more, of solutions.
    pub is_infinite: bool,
    /// What could not be shown.
    pub doubt: Option<&'static str>,
}
