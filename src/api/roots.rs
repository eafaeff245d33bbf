//! The roots of a system.

use super::{Options, System};
use crate::error::Error;
use crate::format::spelling::{complex, joined};
use crate::resultant::solve;
use std::fmt;

/// The isolated complex roots of a system. Its three lists have an item for each root.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Roots {
    /// The names of the unknowns.
    pub variables: Vec<String>,
    /// For each root and unknown, the real and the imaginary part.
    pub roots: Vec<Vec<[f64; 2]>>,
    /// The largest |f| at each root, over the sum of the sizes of its terms.
    pub residuals: Vec<f64>,
    /// How often each root counts.
    pub multiplicities: Vec<usize>,
    /// Whether there are also infinitely many roots that are not isolated.
    pub infinite: bool,
    /// Whether every root is enclosed and none can be missing. Where it is false, a note says what is in doubt.
    pub certified: bool,
}

impl System {
    /// The isolated complex roots of n or more equations in n unknowns, each rounded to doubles.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let conics: System = "x^2 + y^2 - 5 \n x*y - 2".parse()?;
    /// assert_eq!(conics.solve(&options)?.roots[3], [[2.0, 0.0], [1.0, 0.0]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve(&self, options: &Options) -> Result<Roots, Error> {
        self.run_remembering("solve", options, |control| {
            let equations = self.input.equations_to_solve()?;
            let found = solve(&equations, control)?;
            Ok(Roots {
                variables: found.variables,
                roots: found.roots.iter().map(|root| root.coordinates.iter().map(|z| [z.re, z.im]).collect()).collect(),
                residuals: found.roots.iter().map(|root| root.residual).collect(),
                multiplicities: found.roots.iter().map(|root| root.multiplicity).collect(),
                infinite: found.is_infinite,
                certified: found.doubt.is_none(),
            })
        })
    }
}

impl fmt::Display for Roots {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "roots: {}", self.roots.len())?;
        for ((root, residual), &times) in self.roots.iter().zip(&self.residuals).zip(&self.multiplicities) {
            let values = self.variables.iter().zip(root).map(|(name, &z)| format!("{name} = {}", complex(z)));
            let times = if times > 1 { format!(", multiplicity {times}") } else { String::new() };
            write!(out, "\n  {}  (residual {residual:.0e}{times})", joined(values, ", "))?;
        }
        Ok(())
    }
}
