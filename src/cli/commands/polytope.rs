//! `polytope`.

use super::shape::Questions;
use crate::api::{Job, Lattice, Method, Options, Subject, Symmetry, System};
use crate::cli::arguments::{LongRun, Saving};
use crate::cli::choices;
use crate::cli::plot;
use crate::cli::session::{Command, Session};
use crate::cli::status::Result;

#[derive(clap::Args)]
pub(in crate::cli) struct Polytope {
    /// The coordinates to keep, by name or by index from 0, or `all`. It overrules the file's
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    project: Option<Vec<String>>,
    /// How to compute it. All methods give the same polytope
    #[arg(long, value_parser = choices::method(), default_value_t)]
    method: Method,
    /// Which polytope
    #[arg(long, value_parser = choices::subject(), default_value_t)]
    of: Subject,
    /// The lattice in which the resultant is taken
    #[arg(long, value_parser = choices::lattice(), default_value_t)]
    lattice: Lattice,
    /// Print the number of vertices and the dimension, and with --facets the number of facets
    #[arg(long, group = "tour", conflicts_with_all = NEED_ALL_VERTICES)]
    count: bool,
    /// Print each vertex as it is found, one a line, and with --facets a note with the number of facets
    #[arg(long, group = "tour", conflicts_with_all = NEED_ALL_VERTICES)]
    list: bool,
    /// With --count or --list: visit one vertex of each orbit under this group [default: none]
    #[arg(long, value_parser = choices::symmetry(), requires = "tour")]
    symmetry: Option<Symmetry>,
    #[command(flatten)]
    questions: Questions,
    #[command(flatten)]
    run: LongRun,
}

const NEED_ALL_VERTICES: [&str; 5] = ["f_vector", "volume", "lattice_points", "to", "plot"];

impl Command for Polytope {
    fn saving(&self) -> Option<&Saving> {
        Some(&self.run.saving)
    }

    fn is_estimate(&self) -> bool {
        self.run.estimate
    }

    fn run(&self, session: Session, options: Options) -> Result {
        let file = self.questions.plot_file(&session)?;
        let options = self.questions.apply(options).of(self.of).method(self.method).lattice(self.lattice);
        let options = self.project.iter().fold(options, Options::project);
        let options = self.symmetry.into_iter().fold(options, Options::symmetry);
        if self.run.estimate {
            return session.estimate(if self.count || self.list { Job::Vertices } else { Job::Polytope }, &options);
        }
        if self.list {
            return session.list(options, System::write_vertices);
        } else if self.count {
            let count = session.system.count_vertices(&options)?;
            return session.write(count);
        }
        let polytope = session.system.polytope(&options)?;
        plot::draw(file, || polytope.plot(&options))?;
        self.questions.answer(session, polytope, &options)
    }
}
