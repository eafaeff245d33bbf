//! The walks that list: to an iterator, to a callback, or to a file.

use super::listed_cells::{CONFIGURATIONS, Item, TRIANGULATIONS};
use super::listing::refuse_checkpoint;
use super::{Configuration, ListedTriangulation, Listing, Options, Output, Symmetry, System, Triangulation};
use crate::error::Error;
use crate::exact::Int;
use crate::format::listing::{Line, Style};
use crate::run::Control;
use crate::search::{self, Discard, Sink, Tally};
use crate::triangulation::{Found, Walk};

fn list(
    walk: Walk,
    style: Style,
    write: &(dyn Fn(&Line, &mut Vec<u8>) + Sync),
    control: &Control,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let order = walk.group_order();
    let style = Style { has_orbits: !order.is_one(), has_heights: walk.wants_heights, ..style };
    let listener = |found: &Found, line: &mut Vec<u8>| write(&Line { style, found }, line);
    let tree = walk.with_listener(&listener).tree();
    note_orbits(&search::run(&*tree, control, sink)?, &order, control);
    Ok(())
}

pub(super) fn note_orbits(Tally { found, total, .. }: &Tally, order: &Int, control: &Control) {
    if !order.is_one() {
        control.note(format!(
            "listed one of each of {found} orbits under a group of order {order}; there are {total} in all"
        ));
    }
}

/// # Listings
impl System {
    /// The regular triangulations, or one of each orbit under [`Options::symmetry`].
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let polygon = System::from_points((0..40).map(|i| [i, i * i]))?;
    /// for triangulation in polygon.triangulations(&options).take(3) {
    ///     assert_eq!(triangulation?.simplices().len(), 38);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn triangulations(&self, options: &Options) -> Listing<ListedTriangulation> {
        Listing::start(
            self,
            options,
            |system, options, control, sink| {
                list(system.triangulation_walk(options, control)?, TRIANGULATIONS, &Item::encode, control, sink)
            },
            |reader| Item::decode(TRIANGULATIONS, reader).map(ListedTriangulation),
        )
    }

    /// The mixed-cell configurations of n+1 or n supports.
    ///
    /// ```
    /// # use resultope::*;
    /// let lines: System = "eliminate t \n a*t + b \n c*t + d".parse()?;
    /// # let options = Options::default();
    /// assert_eq!(lines.configurations(&options).count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn configurations(&self, options: &Options) -> Listing<Configuration> {
        Listing::start(
            self,
            options,
            |system, _, control, sink| list(system.configuration_walk()?, CONFIGURATIONS, &Item::encode, control, sink),
            |reader| Item::decode(CONFIGURATIONS, reader).map(Configuration),
        )
    }

    /// Writes the items of [`triangulations`](Self::triangulations), one a line. In a file, this can be resumed.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// let mut text = Vec::new();
    /// square.write_triangulations(Output::stream(&mut text), &options)?;
    /// assert!(text.starts_with(b"T[0] := {{0,1,3},{0,2,3}};\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_triangulations(&self, output: Output, options: &Options) -> Result<(), Error> {
        self.run_long(options, |control| {
            let (walk, job) = self.named_walk(options, control)?;
            let job = format!("{job} heights={}", options.wants_heights);
            self.write_cells(walk, TRIANGULATIONS, &job, output, options, control)
        })
    }

    /// Writes the items of [`configurations`](Self::configurations), one a line. In a file, this can be resumed.
    ///
    /// ```
    /// # use resultope::*;
    /// let lines: System = "eliminate t \n a*t + b \n c*t + d".parse()?;
    /// # let options = Options::default();
    /// let mut text = Vec::new();
    /// lines.write_configurations(Output::stream(&mut text).json(true), &options)?;
    /// assert!(text.starts_with(br#"{"cells":[["#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_configurations(&self, output: Output, options: &Options) -> Result<(), Error> {
        self.run_long(options, |control| {
            self.write_cells(self.configuration_walk()?, CONFIGURATIONS, "configurations", output, options, control)
        })
    }

    fn write_cells(
        &self,
        walk: Walk,
        style: Style,
        job: &str,
        output: Output,
        options: &Options,
        control: &Control,
    ) -> Result<(), Error> {
        let is_json = output.is_json;
        output.list(options, control, &|sink| {
            let control = &self.saving(&format!("{job} list json={is_json}"), options, control)?;
            list(walk.clone(), style, &|line, bytes| line.write(is_json, bytes), control, sink)?;
            Ok(control.clone())
        })
    }

    /// Calls `visit` once for every regular triangulation, from several threads and in no fixed order.
    ///
    /// The input's symmetries count only if [`Options::symmetry`] is set. After a [`Cancel`](crate::Cancel), a few
    /// more calls may come.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// let sizes = std::sync::Mutex::new(Vec::new());
    /// square.for_each_triangulation(&options, |found| sizes.lock().unwrap().push(found.simplices().len()))?;
    /// assert_eq!(*sizes.lock().unwrap(), [2, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_each_triangulation(
        &self,
        options: &Options,
        visit: impl Fn(Triangulation<'_>) + Sync,
    ) -> Result<(), Error> {
        refuse_checkpoint(options)?;
        let options = &options.clone().symmetry(options.symmetry.unwrap_or(Symmetry::None)).heights(false);
        let listener = |found: &Found, _: &mut Vec<u8>| visit(Triangulation(found.cells));
        self.run(options, |control| {
            let tree = self.triangulation_walk(options, control)?.with_listener(&listener).tree();
            search::run(&*tree, control, &mut Discard).map(drop)
        })
    }
}
