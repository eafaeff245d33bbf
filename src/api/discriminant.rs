//! Discriminants as polynomials.

use super::{Options, Polynomial, System};
use crate::discriminant::{classical_discriminant, discriminant_of_points, discriminant_of_system};
use crate::error::Error;
use crate::input::Input;
use crate::interpolation::Settings;

/// # Discriminants
impl System {
    /// The condition for a polynomial, or a system, to have a singular root; or the [classical](Options::classical) one.
    ///
    /// For points it is their irreducible A-discriminant in `p0, p1, …`. For supports or polynomials it is that of their
    /// Cayley configuration with the coefficients put in, up to sign.
    ///
    /// ```
    /// # use resultope::*;
    /// let cubic: System = "eliminate t \n t^3 + a*t + b".parse()?;
    /// assert_eq!(cubic.discriminant(&Options::default().classical(true))?.to_string(), "-4*a^3 - 27*b^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn discriminant(&self, options: &Options) -> Result<Polynomial, Error> {
        self.run_interpolating(&format!("discriminant classical={}", options.is_classical), options, |control| {
            let discriminant = match &*self.input {
                Input::Points { .. } if options.is_classical => {
                    return Err(Error::input(
                        "the classical discriminant takes a polynomial, and the input is points; leave out --classical",
                    ));
                }
                Input::Points { .. } => discriminant_of_points(&self.input.points(control)?, control)?,
                input if options.is_classical => classical_discriminant(&*input.equations()?, control)?,
                input => discriminant_of_system(&*input.equations()?, Settings::default(), control)?,
            };
            Ok(Polynomial::announced(discriminant, control))
        })
    }
}
