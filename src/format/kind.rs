//! The formats that can be read, and the other choices of a reading.

use std::fmt;

/// The format of an input, for where its content would be taken for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Lines such as `x = t^2`.
    Parameterization,
    /// A polynomial or an equation a line.
    System,
    /// ResPol's: the dimension, the sizes of the supports, and their points.
    Respol,
    /// TOPCOM's: rows in homogeneous coordinates.
    Topcom,
    /// Gfan's: polynomials over a ring, or their supports.
    Gfan,
    /// An object with `supports`, `points`, `vectors` or `control_points`.
    Json,
    /// Rows of plain coordinates.
    Points,
    /// Rows of a vector configuration, as TOPCOM reads them.
    Vectors,
    /// A system in which every `name =` is a label.
    Polynomials,
    /// Rows that are the control points of a Bézier curve.
    Bezier,
}

/// What the user says about how a file is to be read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub format: Option<Format>,
    pub by_columns: bool,
    pub eliminated: Vec<String>,
    pub patch: Option<usize>,
    pub entry: Option<usize>,
    /// Whether the job is known to need a parameterization. It only spares the notes on other readings.
    pub wants_parameterization: bool,
}

/// Part of the name of a job, and so of the checkpoint format.
impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(format) = self.format {
            write!(out, "{format}")?;
        }
        if self.by_columns {
            out.write_str(" columns")?;
        }
        for name in &self.eliminated {
            write!(out, " eliminate={name}")?;
        }
        if let Some(patch) = self.patch {
            write!(out, " patch={patch}")?;
        }
        if let Some(entry) = self.entry {
            write!(out, " entry={entry}")?;
        }
        Ok(())
    }
}
