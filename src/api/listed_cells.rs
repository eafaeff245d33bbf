//! The items of the listings of triangulations and configurations.

use super::numbers::widened;
use crate::error::Error;
use crate::exact::Int;
use crate::format::listing::{Line, Style};
use crate::run::wire::{self, Reader, Writer};
use crate::triangulation::{Found, Heights, Simplex, members};
use num_bigint::BigInt;
use serde::{Serialize, Serializer};

pub(super) const CONFIGURATIONS: Style = Style { letter: b'C', key: "cells", has_orbits: false, has_heights: false };
pub(super) const TRIANGULATIONS: Style = Style { letter: b'T', key: "simplices", ..CONFIGURATIONS };

fn numbered(cells: &[Simplex]) -> impl ExactSizeIterator<Item = Vec<usize>> {
    cells.iter().map(|&simplex| members(simplex).collect())
}

/// A regular triangulation, lent to a callback.
#[derive(Clone, Copy, Debug)]
pub struct Triangulation<'a>(pub(super) &'a [Simplex]);

impl Triangulation<'_> {
    /// Each simplex as the ascending numbers of its points, counted from 0.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// square.for_each_triangulation(&options, |found| assert!(found.simplices().all(|simplex| simplex.len() == 3)))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn simplices(&self) -> impl ExactSizeIterator<Item = Vec<usize>> {
        numbered(self.0)
    }
}

/// A find of a walk that has left its thread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Item {
    style: Style,
    cells: Vec<Simplex>,
    orbit: Int,
    heights: Option<Heights>,
}

impl Item {
    pub fn encode(Line { style, found }: &Line, bytes: &mut Vec<u8>) {
        let mut writer = Writer(std::mem::take(bytes));
        [style.has_orbits, style.has_heights].into_iter().for_each(|has| writer.number(has.into()));
        writer.list(found.cells.iter(), |writer, cell| writer.bytes(&cell.to_le_bytes()));
        writer.integer(found.orbit);
        writer.list(found.heights.iter(), |writer, heights| writer.vector(heights));
        *bytes = writer.0;
    }

    pub fn decode(style: Style, reader: &mut Reader) -> Result<Self, Error> {
        let cell =
            |reader: &mut Reader| reader.bytes()?.try_into().map(Simplex::from_le_bytes).map_err(|_| wire::damaged());
        Ok(Self {
            style: Style { has_orbits: reader.number()? > 0, has_heights: reader.number()? > 0, ..style },
            cells: reader.list(cell)?,
            orbit: reader.integer()?,
            heights: reader.list::<_, Vec<_>>(Reader::vector)?.pop(),
        })
    }
}

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let found = &Found { cells: &self.cells, orbit: &self.orbit, heights: self.heights.clone() };
        Line { style: self.style, found }.serialize(out)
    }
}

/// A triangulation from a [`Listing`](crate::Listing).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct ListedTriangulation(pub(super) Item);

impl ListedTriangulation {
    /// Each simplex as the ascending numbers of its points, counted from 0.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// let first = square.triangulations(&options).next().unwrap()?;
    /// assert_eq!(first.simplices().collect::<Vec<_>>(), [[0, 1, 3], [0, 2, 3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn simplices(&self) -> impl ExactSizeIterator<Item = Vec<usize>> {
        numbered(&self.0.cells)
    }

    /// The number of triangulations that it stands for under [`Options::symmetry`](crate::Options::symmetry).
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.triangulations(&options.symmetry(Symmetry::Auto)).next().unwrap()?.orbit(), 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn orbit(&self) -> BigInt {
        (&self.0.orbit).into()
    }

    /// Heights whose lower hull it is, if [`Options::heights`](crate::Options::heights) asked and it is regular.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// let heights = square.triangulations(&options.heights(true)).next().unwrap()?.heights().unwrap();
    /// assert!(&heights[0] + &heights[3] < &heights[1] + &heights[2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn heights(&self) -> Option<Vec<BigInt>> {
        self.0.heights.as_deref().map(widened)
    }
}

/// The mixed cells of a regular triangulation of a Cayley configuration.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Configuration(pub(super) Item);

impl Configuration {
    /// Each cell as the ascending numbers of its points, counted from 0 through all supports.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// # let options = Options::default();
    /// assert!(quadratics.configurations(&options).next().unwrap()?.cells().all(|cell| cell.len() == 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Vec<usize>> {
        numbered(&self.0.cells)
    }
}
