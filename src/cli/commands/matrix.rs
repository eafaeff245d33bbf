//! `matrix`.

use crate::api::{Construction, Options};
use crate::cli::choices;
use crate::cli::plot::{self, PlotFile, PlotStyle};
use crate::cli::session::{Command, Session};
use crate::cli::status::Result;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// Matrix Market, for numeric entries
    #[value(alias = "matrix-market")]
    Mtx,
}

#[derive(clap::Args)]
pub(in crate::cli) struct Matrix {
    /// The construction
    #[arg(long, value_parser = choices::construction(), default_value_t)]
    method: Construction,
    /// Write the matrix for another program
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,
    /// Draw the mixed subdivision of a system in two variables, as .svg or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    style: PlotStyle,
}

impl Command for Matrix {
    fn run(&self, session: Session, options: Options) -> Result {
        let file = PlotFile::open(self.plot.as_deref(), self.style, &session)?;
        let matrix = session.system.matrix(&options.clone().construction(self.method))?;
        let export = self.to.map(|Target::Mtx| matrix.matrix_market()).transpose()?;
        plot::draw(file, || matrix.plot(&options))?;
        match export {
            Some(export) => session.write(export),
            None => session.write(matrix),
        }
    }
}
