//! `triangulate`.

use crate::api::Options;
use crate::cli::plot::{self, PlotFile, PlotStyle};
use crate::cli::session::{Command, Session};
use crate::cli::status::{Result, Status};
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(in crate::cli) struct Triangulate {
    /// One that uses every point
    #[arg(long)]
    fine: bool,
    /// One in which every simplex has the point P, counted from 0
    #[arg(long, value_name = "P")]
    star: Option<usize>,
    /// The one that these heights induce, a number for each point
    #[arg(long, value_name = "H0,H1,…", value_delimiter = ',', allow_hyphen_values = true, conflicts_with = "sample")]
    lift: Option<Vec<String>>,
    /// N different ones at random, or all if there are fewer. The distribution is not uniform
    #[arg(long, value_name = "N")]
    sample: Option<NonZeroUsize>,
    /// The seed that fixes the sample
    #[arg(long, value_name = "S", default_value_t, requires = "sample")]
    seed: u64,
    /// Give integer heights that induce each one
    #[arg(long)]
    heights: bool,
    /// Draw it, or the first of a sample, in an .svg or .html file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    style: PlotStyle,
}

impl Command for Triangulate {
    fn run(&self, session: Session, options: Options) -> Result {
        let options = self.star.into_iter().fold(options.fine(self.fine).heights(self.heights), Options::star);
        let (file, system) = (PlotFile::open(self.plot.as_deref(), self.style, &session)?, &session.system);
        let found = match (&self.lift, self.sample) {
            (Some(heights), _) => vec![system.triangulate_by(heights, &options)?],
            (None, Some(count)) => system.sample_triangulations(count.get(), self.seed, &options)?,
            (None, None) => vec![system.triangulate(&options)?],
        };
        plot::draw(file, || system.plot_triangulation(&found[0].simplices, &options))?;
        session.list(options, |_, output, _| output.write_lines(&found))?;
        Ok(Status::Done)
    }
}
