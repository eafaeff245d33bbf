//! `polytope`.

use super::shape::{Questions, Shape};
use super::{Job, walk};
use crate::cli::Status;
use crate::cli::arguments::{LatticeChoice, LongRun, word};
use crate::cli::session::Session;
use crate::error::{Error, Result};
use crate::resultant::Method;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Subject {
    /// The Newton polytope of the resultant
    #[default]
    Resultant,
    /// The secondary polytope of the points or of the Cayley configuration
    Secondary,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum MethodChoice {
    /// The one that is expected to be fastest
    #[default]
    Auto,
    /// An exhaustive walk, for at most 128 points
    Enumerate,
    /// Gift wrapping, for 1 to 3 coordinates
    Silhouette,
    /// A hull that grows until a vertex oracle confirms each facet
    Oracle,
}

impl From<MethodChoice> for Method {
    fn from(choice: MethodChoice) -> Self {
        match choice {
            MethodChoice::Auto => Self::Auto,
            MethodChoice::Enumerate => Self::Enumerate,
            MethodChoice::Silhouette => Self::Silhouette,
            MethodChoice::Oracle => Self::Oracle,
        }
    }
}

#[derive(clap::Args)]
pub(in crate::cli) struct Polytope {
    /// The coordinates to keep, by name or by index from 0, or `all`. It overrules the file's
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    project: Option<Vec<String>>,
    /// How to compute it. All methods give the same polytope
    #[arg(long, value_enum, default_value_t)]
    method: MethodChoice,
    /// Which polytope
    #[arg(long, value_enum, default_value_t)]
    of: Subject,
    /// The lattice in which the resultant is taken
    #[arg(long, value_enum, default_value_t)]
    lattice: LatticeChoice,
    #[command(flatten)]
    questions: Questions,
    #[command(flatten)]
    run: LongRun,
}

impl Job for Polytope {
    const IS_SHARED: bool = true;

    fn run(&self, mut session: Session) -> Result<Status> {
        let (plotter, projection) = (session.plotter(self.questions.plot.as_deref())?, self.project.as_deref());
        let ((coordinates, plan), counted) = match self.of {
            Subject::Resultant => {
                (session.input.resultant_plan(projection, self.lattice.into(), &session.control)?, "configurations")
            }
            Subject::Secondary => (session.input.secondary_plan(projection, &session.control)?, "triangulations"),
        };
        let method = plan.resolve(self.method.into(), self.questions.need_facets());
        if self.run.estimate {
            let walk = if method == Method::Enumerate { plan.walk()? } else { None };
            let walk = walk.ok_or_else(|| {
                Error::input("only a walk can be estimated: use --method enumerate, on a resultant other than 1")
            })?;
            return walk::estimate(&session, &self.run, &walk, counted);
        } else if session.is_helper() && method != Method::Enumerate {
            return Ok(Status::Done);
        }
        let job = format!(
            "polytope of={} lattice={} method={} project={}",
            word(self.of),
            word(self.lattice),
            format!("{method:?}").to_lowercase(),
            coordinates.join(",")
        );
        session.guard(&self.run, &job)?;
        session.control.is_last = !self.questions.are_asked() && plotter.is_none();
        let shape = Shape { polytope: plan.compute(method, &session.control)?, coordinates };
        let plot = plotter.map(|plotter| (plotter, None));
        self.questions.answer(&session, shape, plot, |document| _ = document.count("multiplicity", plan.multiplicity))
    }
}
