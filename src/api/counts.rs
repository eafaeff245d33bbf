//! The walks that count.

use super::{Options, System, numbers};
use crate::error::Error;
use crate::run::Control;
use crate::search::{self, Discard, Tally};
use crate::triangulation::Walk;
use num_bigint::BigInt;
use std::fmt;

/// The three counts of n+1 supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Census {
    /// The regular triangulations of the Cayley configuration.
    pub triangulations: u64,
    /// Their classes with equal mixed cells.
    pub configurations: u64,
    /// The vertices of the resultant polytope.
    pub vertices: u64,
}

/// The number of triangulations, and of their orbits under a group.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct TriangulationCount {
    /// All of them.
    #[serde(serialize_with = "numbers::integer")]
    pub triangulations: BigInt,
    /// Their orbits.
    pub orbits: u64,
    /// The order of the group.
    #[serde(serialize_with = "numbers::integer")]
    pub group_order: BigInt,
}

/// The number of mixed-cell configurations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ConfigurationCount {
    /// The sets of mixed cells that some regular triangulation has.
    pub configurations: u64,
}

impl fmt::Display for Census {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { triangulations, configurations, vertices } = self;
        write!(out, "triangulations: {triangulations}\nconfigurations: {configurations}\nvertices: {vertices}")
    }
}

impl fmt::Display for TriangulationCount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { triangulations, orbits, group_order } = self;
        write!(out, "triangulations: {triangulations}\norbits: {orbits}\ngroup order: {group_order}")
    }
}

impl fmt::Display for ConfigurationCount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "configurations: {}", self.configurations)
    }
}

/// # Counts
impl System {
    /// Walks all regular triangulations of the Cayley configuration of n+1 supports.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// # let options = Options::default();
    /// assert_eq!(quadratics.census(&options)?.vertices, 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn census(&self, options: &Options) -> Result<Census, Error> {
        self.run_long(options, |control| {
            let tally = self.count(&self.census_walk()?, "census", options, control)?;
            let vertices = tally.points.len() as u64;
            Ok(Census { triangulations: tally.found, configurations: tally.class_count(), vertices })
        })
    }

    /// The number of regular triangulations. The input's symmetries, if it has any, speed this up.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// # let options = Options::default();
    /// assert_eq!(cube.count_triangulations(&options)?, 74.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_triangulations(&self, options: &Options) -> Result<BigInt, Error> {
        self.count_orbits(options).map(|count| count.triangulations)
    }

    /// The same number, with that of the orbits under [`Options::symmetry`].
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// # let options = Options::default();
    /// let count = cube.count_orbits(&options.symmetry(Symmetry::Auto))?;
    /// assert_eq!(serde_json::to_string(&count)?, r#"{"triangulations":74,"orbits":6,"group_order":48}"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_orbits(&self, options: &Options) -> Result<TriangulationCount, Error> {
        self.run_long(options, |control| {
            let (walk, job) = self.named_walk(options, control)?;
            let Tally { total, found, .. } = self.count(&walk, &job, options, control)?;
            Ok(TriangulationCount {
                triangulations: (&total).into(),
                orbits: found,
                group_order: (&walk.group_order()).into(),
            })
        })
    }

    /// The number of mixed-cell configurations of n+1 or n supports.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// # let options = Options::default();
    /// assert_eq!(quadratics.count_configurations(&options)?.configurations, quadratics.census(&options)?.configurations);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_configurations(&self, options: &Options) -> Result<ConfigurationCount, Error> {
        self.run_long(options, |control| {
            let tally = self.count(&self.configuration_walk()?, "configurations", options, control)?;
            Ok(ConfigurationCount { configurations: tally.found })
        })
    }

    fn count(&self, walk: &Walk, job: &str, options: &Options, control: &Control) -> Result<Tally, Error> {
        search::run(&*walk.tree(), &self.saving(job, options, control)?, &mut Discard)
    }

    pub(super) fn census_walk(&self) -> Result<Walk<'static>, Error> {
        Walk::census(&self.input.supports()?.with_surplus(1)?)
    }

    pub(super) fn configuration_walk(&self) -> Result<Walk<'static>, Error> {
        Walk::configurations(&self.input.square_or_overdetermined()?)
    }
}
