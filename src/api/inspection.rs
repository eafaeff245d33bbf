//! What can be said of a triangulation that the user brings.

use super::numbers::{self, widened};
use super::{Options, Output, System};
use crate::configuration::Points;
use crate::error::Error;
use crate::exact::vector;
use crate::format::entries::Entries;
use crate::format::spelling::joined;
use crate::run::{Control, Progress, in_parallel};
use crate::triangulation::{Cells, Entry, Relation, single};
use num_bigint::BigInt;
use std::fmt;
use std::io::Read;

/// Lines of a listing that are inspected together, for each thread.
const BATCH: usize = 32;

/// Whether some simplices are a triangulation, and of which kind. If they are none, all but `reason` is empty or false.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// Its line in a listing, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// Whether they are a triangulation.
    pub valid: bool,
    /// Why they are none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Whether some heights induce it.
    pub regular: bool,
    /// Whether it uses every point.
    pub fine: bool,
    /// Whether every simplex has volume 1: among the integer points of the affine hull if the rows lie on a hyperplane,
    /// and otherwise among those of their span.
    pub unimodular: bool,
    /// Heights that induce it.
    #[serde(serialize_with = "numbers::optional_integers")]
    pub heights: Option<Vec<BigInt>>,
    /// For each point, the volume of the simplices that have it. Vectors are not rescaled for this.
    #[serde(serialize_with = "numbers::vector")]
    pub gkz: Vec<BigInt>,
    /// All its bistellar flips, also those to triangulations that are not regular.
    pub flips: Vec<Flip>,
    /// With [`Options::cone`]: heights induce it just if each of these rows has a positive product with them.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "numbers::optional_rows")]
    pub cone: Option<Vec<Vec<BigInt>>>,
    /// The simplices, as they were given.
    #[serde(skip)]
    pub simplices: Vec<Vec<usize>>,
}

/// A bistellar flip. It happens on a circuit: a least dependent set of points, in two parts whose hulls meet.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Flip {
    /// The part that becomes a face.
    pub positive: Vec<usize>,
    /// The part that is a face now.
    pub negative: Vec<usize>,
    /// The simplices that go.
    pub removed: Vec<Vec<usize>>,
    /// Those that come.
    pub added: Vec<Vec<usize>>,
}

impl Inspection {
    pub(super) fn of(points: &Points, simplices: Cells, wants_cone: bool, control: &Control) -> Result<Self, Error> {
        let facts = match single::inspect(points, &simplices, control)? {
            Ok(facts) => facts,
            Err(reason) => return Ok(Self { reason: Some(reason), simplices, ..Self::default() }),
        };
        let row = |fold: &Relation| {
            let mut row = vector::zeros(points.count());
            fold.iter().for_each(|(point, entry)| row[*point] = entry.clone());
            widened(&row)
        };
        let flip = |single::Flip { positive, negative, removed, added }| Flip { positive, negative, removed, added };
        Ok(Self {
            valid: true,
            regular: facts.heights.is_some(),
            fine: facts.is_fine,
            unimodular: facts.is_unimodular,
            heights: facts.heights.as_deref().map(widened),
            gkz: widened(&facts.gkz),
            flips: facts.flips.into_iter().map(flip).collect(),
            cone: wants_cone.then(|| facts.folds.iter().map(row).collect()),
            simplices,
            ..Self::default()
        })
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.iter().try_for_each(|line| write!(out, "line {line}: "))?;
        if let Some(reason) = &self.reason {
            return write!(out, "no triangulation: {reason}");
        }
        let kinds = [(self.regular, "regular"), (self.fine, "fine"), (self.unimodular, "unimodular")];
        out.write_str(&joined(kinds.map(|(is, kind)| format!("{}{kind}", if is { "" } else { "not " })), ", "))?;
        self.heights.iter().try_for_each(|heights| write!(out, "; heights [{}]", joined(heights, ",")))?;
        let flips = self
            .flips
            .iter()
            .map(|flip| format!("{{{}}}->{{{}}}", joined(&flip.negative, ","), joined(&flip.positive, ",")));
        write!(out, "; gkz [{}]; flips [{}]", joined(&self.gkz, ","), joined(flips, ", "))?;
        let row = |row: &Vec<BigInt>| format!("[{}]", joined(row, ","));
        self.cone.iter().try_for_each(|rows| write!(out, "; cone [{}]", joined(rows.iter().map(row), ",")))
    }
}

/// # Inspecting
impl System {
    /// Says whether simplices are a triangulation of the points, and what kind. Each is the numbers of its points.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// let found = square.inspect([[0, 1, 2], [1, 2, 3]], &options)?;
    /// assert!(found.valid && found.regular && !found.fine);
    /// assert!(!square.inspect([[0, 1, 2]], &options)?.valid);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inspect<S: IntoIterator<Item = usize>>(
        &self,
        simplices: impl IntoIterator<Item = S>,
        options: &Options,
    ) -> Result<Inspection, Error> {
        self.inspect_cells(simplices.into_iter().map(Vec::from_iter).collect(), options)
    }

    /// With notes on what its volumes mean.
    fn inspected_points(&self, control: &Control) -> Result<Points, Error> {
        let points = self.input.vectors(control)?;
        self.note_lattice(&points, control);
        if points.is_vector_configuration() && !points.is_cyclic() {
            control.note(
                "the GKZ vector sums determinants of the vectors as given; the secondary polytope is that of the vectors \
                 rescaled onto one hyperplane, so this need not be one of its vertices",
            );
        }
        Ok(points)
    }

    fn inspect_cells(&self, cells: Cells, options: &Options) -> Result<Inspection, Error> {
        self.run(options, |control| {
            Inspection::of(&self.inspected_points(control)?, cells, options.wants_cone, control)
        })
    }

    /// Writes a line for each triangulation of a listing, and returns the first that is valid. Errors call it `name`.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// let mut text = Vec::new();
    /// square.write_inspections(&b"{{0,1,7}}"[..], "mine", Output::stream(&mut text), &options)?;
    /// assert_eq!(text, b"line 1: no triangulation: there is no point 7\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_inspections(
        &self,
        mut listing: impl Read + Send,
        name: &str,
        output: Output,
        options: &Options,
    ) -> Result<Option<Inspection>, Error> {
        self.inspect_stream(&mut listing, name, output, options)
    }

    fn inspect_stream(
        &self,
        listing: &mut (dyn Read + Send),
        name: &str,
        output: Output,
        options: &Options,
    ) -> Result<Option<Inspection>, Error> {
        let (is_json, mut first) = (output.is_json, None);
        self.run(options, |control| {
            let points = self.inspected_points(control)?;
            let entries = Entries::new(listing, &control.limits).filter_map(|entry| match entry {
                Ok(Entry::Count(_)) => None,
                Ok(Entry::Triangulation { line, cells }) => Some(Ok((line, cells))),
                Err(error) => Some(Err(error.in_file(name))),
            });
            let mut entries = entries.peekable();
            if entries.peek().is_none() {
                return Err(Error::input(
                    "the listing has no triangulation; write each on a line, as {{0,1,2},{1,2,3}}",
                )
                .in_file(name));
            }
            output.fill(&mut |sink| {
                while let batch @ [.., (last, _)] =
                    &entries.by_ref().take(BATCH * control.threads).collect::<Result<Vec<_>, _>>()?[..]
                {
                    let one = |k: usize| Inspection::of(&points, batch[k].1.clone(), options.wants_cone, control);
                    for (found, &(line, _)) in in_parallel(batch.len(), &one)?.into_iter().zip(batch) {
                        let found = Inspection { line: Some(line), ..found };
                        sink.write(&super::output::line(&found, is_json))?;
                        first = first.take().or(found.valid.then_some(found));
                    }
                    control.report(Progress::Steps { what: "lines read", done: *last });
                }
                Ok(())
            })
        })?;
        Ok(first)
    }
}
