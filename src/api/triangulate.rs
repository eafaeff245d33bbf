//! One regular triangulation, or a sample of them.

use super::numbers::{self, widened};
use super::{Options, System};
use crate::configuration::Points;
use crate::error::Error;
use crate::format::cleared_numbers;
use crate::format::listing::braced;
use crate::format::spelling::joined;
use crate::triangulation::single::{self, Demand, Lifted};
use num_bigint::BigInt;
use std::fmt;

/// A regular triangulation of points or vectors. It displays as a line of a listing.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct RegularTriangulation {
    /// Each as the ascending numbers of its points, counted from 0. They are in lexicographic order.
    pub simplices: Vec<Vec<usize>>,
    /// Heights whose lower hull it is, if [`Options::heights`] asked for them.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "numbers::optional_integers")]
    pub heights: Option<Vec<BigInt>>,
    #[serde(skip)]
    number: usize,
}

impl RegularTriangulation {
    fn new(number: usize, Lifted { simplices, heights }: Lifted, options: &Options) -> Self {
        Self { simplices, heights: options.wants_heights.then(|| widened(&heights)), number }
    }
}

impl fmt::Display for RegularTriangulation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "T[{}] := {};", self.number, braced(&self.simplices))?;
        self.heights.iter().try_for_each(|heights| write!(out, " // heights [{}]", joined(heights, ",")))
    }
}

impl Options {
    fn demand(&self, points: &Points) -> Result<Demand, Error> {
        if self.is_unimodular {
            return Err(Error::input(
                "only a search finds a unimodular triangulation: take the first of `triangulations --unimodular`",
            ));
        }
        Ok(Demand { is_fine: self.is_fine, star: self.checked_star(points)? })
    }
}

/// # Single triangulations
impl System {
    /// One regular triangulation, [fine](Options::fine) or a [star](Options::star) on request.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.triangulate(&options.star(0))?.simplices, [[0, 1, 3], [0, 2, 3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn triangulate(&self, options: &Options) -> Result<RegularTriangulation, Error> {
        self.run(options, |control| {
            let points = self.input.vectors(control)?;
            Ok(RegularTriangulation::new(0, single::regular(&points, options.demand(&points)?, control)?, options))
        })
    }

    /// The triangulation that heights induce: the lower hull of the points lifted to them. Ties are broken, with a note.
    ///
    /// Each height is spelled as an integer, a fraction or a decimal.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.triangulate_by([1, 0, 0, 1, 5], &options)?.simplices, [[0, 1, 2], [1, 2, 3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn triangulate_by(
        &self,
        heights: impl IntoIterator<Item: ToString>,
        options: &Options,
    ) -> Result<RegularTriangulation, Error> {
        self.lift(&Vec::from_iter(heights.into_iter().map(|height| height.to_string())), options)
    }

    fn lift(&self, heights: &[String], options: &Options) -> Result<RegularTriangulation, Error> {
        if options.is_fine || options.is_unimodular || options.star.is_some() {
            return Err(Error::input(
                "the heights fix the triangulation, so they go with no filter such as --fine or --star",
            ));
        }
        self.run(options, |control| {
            let heights = cleared_numbers(heights, "height", &control.limits)?;
            Ok(RegularTriangulation::new(
                0,
                single::induced(&self.input.vectors(control)?, &heights, control)?,
                options,
            ))
        })
    }

    /// So many different regular triangulations at random, or all if there are fewer. The seed alone fixes them.
    ///
    /// They come from random heights, so the distribution is not uniform.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.sample_triangulations(10, 1, &options)?.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sample_triangulations(
        &self,
        count: usize,
        seed: u64,
        options: &Options,
    ) -> Result<Vec<RegularTriangulation>, Error> {
        self.run(options, |control| {
            let points = self.input.vectors(control)?;
            let sample = single::sample(&points, options.demand(&points)?, count, seed, control)?;
            Ok(sample
                .into_iter()
                .enumerate()
                .map(|(k, lifted)| RegularTriangulation::new(k, lifted, options))
                .collect())
        })
    }
}
