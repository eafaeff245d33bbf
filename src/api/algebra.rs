//! Implicit equations, resultants and mixed volumes.

use super::{Options, Polynomial, Polytope, System, numbers};
use crate::error::Error;
use crate::format::portable;
use crate::implicit::{self, Newton};
use crate::polynomial::Expansion;
use crate::run::Control;
use crate::{mixed, resultant};
use num_bigint::BigInt;
use std::fmt;

/// A [mixed volume](System::mixed_volume), in the form that is written out.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct MixedVolume {
    /// The volume, where n unimodular simplices have 1.
    #[serde(serialize_with = "numbers::integer")]
    pub mixed_volume: BigInt,
}

impl From<BigInt> for MixedVolume {
    fn from(mixed_volume: BigInt) -> Self {
        Self { mixed_volume }
    }
}

impl fmt::Display for MixedVolume {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "mixed volume: {}", self.mixed_volume)
    }
}

/// # Algebra
impl System {
    /// The mixed volume of n supports in dimension n: the number of roots of a generic system on the torus.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let conics: System = "x^2 + y^2 - 5 \n x*y - 2".parse()?;
    /// assert_eq!(conics.mixed_volume(&options)?, 4.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn mixed_volume(&self, options: &Options) -> Result<BigInt, Error> {
        self.run(options, |control| {
            Ok((&mixed::mixed_volume(&self.input.supports()?.with_surplus(0)?, control)?).into())
        })
    }

    /// The irreducible equation of a parameterized curve or hypersurface, with coprime integer coefficients.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(curve.implicit_equation(&options)?.to_string(), "x^3 - y^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn implicit_equation(&self, options: &Options) -> Result<Polynomial, Error> {
        self.run_interpolating("implicitize", options, |control| {
            Ok(Polynomial::announced(self.input.parameterization()?.equation(control)?, control))
        })
    }

    /// The Newton polytope of that equation, found without it. For more than a curve it may be a bound.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(curve.implicit_polytope(&options)?.dimension(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn implicit_polytope(&self, options: &Options) -> Result<Polytope, Error> {
        self.run(options, |control| {
            let map = self.input.parameterization()?;
            let Newton { polytope, is_exact } =
                map.polytope(&self.saving("implicitize polytope", options, control)?)?;
            Ok(Polytope::new(map.names.clone(), polytope, options, control)?.judged(is_exact))
        })
    }

    /// The sparse resultant of n+1 polynomials in n variables, up to sign, or the [classical](Options::classical) one.
    ///
    /// ```
    /// # use resultope::*;
    /// let lines: System = "eliminate t \n a*t + b \n c*t + d".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(lines.resultant(&options)?.to_string(), "a*d - b*c");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn resultant(&self, options: &Options) -> Result<Polynomial, Error> {
        let job = format!("resultant lattice={} classical={}", options.lattice, options.is_classical);
        self.run_interpolating(&job, options, |control| {
            let equations = self.input.equations()?;
            let (count, variables) = (equations.supports.count(), equations.supports.dimension);
            if !equations.kept.is_empty() && count != variables && count != variables + 1 {
                control.note("`eliminate` takes any number of equations");
            }
            if options.is_classical {
                return Ok(Polynomial::announced(resultant::classical_resultant(&equations, control)?, control));
            }
            resultant::note_on_classical(&equations, options.lattice, control);
            Ok(Polynomial::announced(resultant::resultant(&equations, options.lattice, control)?, control))
        })
    }
}

impl Polynomial {
    pub(super) fn announced(expansion: Expansion, control: &Control) -> Self {
        portable::note_changes(&expansion.names, control);
        Self(expansion)
    }

    /// The convex hull of its exponents. The zero polynomial has none.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(curve.implicit_equation(&options)?.newton_polytope(&options)?.vertices().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn newton_polytope(&self, options: &Options) -> Result<Polytope, Error> {
        if self.0.terms.is_empty() || self.0.names.is_empty() {
            return Err(Error::input("the polynomial is zero or has no variable, so it has no Newton polytope"));
        }
        options.run(|control| {
            Polytope::new(self.0.names.clone(), implicit::newton_polytope(&self.0, control)?, options, control)
        })
    }
}
