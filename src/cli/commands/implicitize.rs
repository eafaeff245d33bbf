//! `implicitize`.

use super::Job;
use super::shape::{Questions, Shape};
use crate::cli::Status;
use crate::cli::session::Session;
use crate::error::{Error, Result};
use crate::format::document::Document;
use crate::implicit::{self, Newton};

#[derive(clap::Args)]
pub(in crate::cli) struct Implicitize {
    /// Give the Newton polytope without the equation: exact for a curve, and otherwise a bound
    #[arg(long)]
    polytope: bool,
    #[command(flatten)]
    questions: Questions,
}

impl Job for Implicitize {
    fn run(&self, session: Session) -> Result<Status> {
        let (map, control) = (session.input.parameterization()?, &session.control);
        let plotter = session.plotter(self.questions.plot.as_deref())?;
        let shape = |polytope| Shape { polytope, coordinates: map.names.clone() };
        if self.polytope {
            let Newton { polytope, is_exact } = map.polytope(control)?;
            let plot = plotter.map(|plotter| (plotter, Some(map)));
            let label = if is_exact { "yes" } else { "no, a bound that is exact for generic coefficients" };
            return self.questions.answer(&session, shape(polytope), plot, |document| {
                _ = document.set("multiplicity", 1).fact("exact", is_exact, label)
            });
        } else if self.questions.are_asked() {
            return Err(Error::input("these options describe the Newton polytope: add --polytope"));
        }
        let equation = map.equation(control)?;
        if let Some(plotter) = plotter {
            plotter.draw(&shape(implicit::newton_polytope(&equation, control)?).picture(Some(map), control)?)?;
        }
        session.finish(Document::polynomial(&equation))
    }
}
