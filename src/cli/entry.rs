//! The list of commands, and the start of the program.

use super::arguments::Common;
use super::commands::{
    census, compare, configurations, convert, discriminant, eliminate, implicitize, inspect, matrix, mixed_volume,
    polytope, resultant, solve, triangulate, triangulations,
};
use super::session::Session;
use super::status::{Failure, Result, Status};
use super::{manual, signals, topcom};
use crate::api::Cluster;
use clap::{Args, CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

/// Exact resultant polytopes, regular triangulations, implicit equations and resultants
#[derive(Parser)]
#[command(name = "resultope", version, max_term_width = 100)]
#[command(after_help = "Example:\n  resultope polytope examples/three_supports.txt\n\n\
                        Exit status: 0 done, 1 `compare` found a difference, 2 refused, 75 stopped early, 130 Ctrl-C.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Args)]
struct WithInput<T: Args> {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    job: T,
}

fn example(line: &str) -> String {
    format!("Example:\n  resultope {line}")
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Count the regular triangulations, mixed-cell configurations and resultant vertices of n+1 supports
    #[command(after_help = example("census examples/three_supports.txt"))]
    Census(WithInput<census::Census>),
    /// Compute a resultant, secondary or discriminant polytope, or a projection of it
    #[command(after_help = example("polytope examples/three_supports.txt --project 0,3,6 --f-vector"))]
    Polytope(WithInput<polytope::Polytope>),
    /// List or count the regular triangulations of points, or of a Cayley configuration
    #[command(after_help = example("triangulations examples/cube.dat --count --symmetry auto"))]
    Triangulations(WithInput<triangulations::Triangulations>),
    /// Find one regular triangulation: any, that of given heights, or a random sample
    #[command(after_help = example("triangulate examples/sites.csv --fine --heights"))]
    Triangulate(WithInput<triangulate::Triangulate>),
    /// Say of each triangulation in a listing whether it is one, and of which kind
    #[command(after_help = example("inspect examples/square.csv examples/square_listing.txt"))]
    Inspect(WithInput<inspect::Inspect>),
    /// List or count the mixed-cell configurations of n+1 or n supports
    #[command(after_help = example("configurations examples/three_supports.txt --count"))]
    Configurations(WithInput<configurations::Configurations>),
    /// Check TOPCOM's count or listing for an input, and say why it differs
    #[command(after_help = example("compare examples/cube.dat examples/cube_count.txt"))]
    Compare(WithInput<compare::Compare>),
    /// Compute the mixed volume of n supports
    #[command(after_help = example("mixed-volume examples/two_conics.txt"))]
    MixedVolume(WithInput<mixed_volume::MixedVolume>),
    /// Find the condition on the kept names for any system to have a solution
    #[command(after_help = example("eliminate examples/conic_and_lines.txt"))]
    Eliminate(WithInput<eliminate::Eliminate>),
    /// Compute the discriminant of points, of supports or of polynomials
    #[command(after_help = example("discriminant examples/cube.dat"))]
    Discriminant(WithInput<discriminant::Discriminant>),
    /// Find the implicit equation of a parameterization, or its Newton polytope
    #[command(after_help = example("implicitize examples/folium.txt"))]
    Implicitize(WithInput<implicitize::Implicitize>),
    /// Build a resultant matrix H and its minor E, with det H / det E = ±resultant
    #[command(after_help = example("matrix examples/bilinear.txt --method canny-emiris"))]
    Matrix(WithInput<matrix::Matrix>),
    /// Compute the resultant of n+1 polynomials in n variables
    #[command(after_help = example("resultant examples/discriminant.txt"))]
    Resultant(WithInput<resultant::Resultant>),
    /// Find the isolated complex roots of n equations in n unknowns
    #[command(after_help = example("solve examples/two_conics.txt"))]
    Solve(WithInput<solve::Solve>),
    /// Write the input for TOPCOM, ResPol or Gfan, or as JSON
    #[command(after_help = example("convert examples/three_supports.txt --to topcom"))]
    Convert(WithInput<convert::Convert>),
    /// Act as one of TOPCOM's programs, or put links with their names in a folder
    #[command(after_help = example("topcom points2ntriangs --regular -i examples/cube.dat"))]
    Topcom(topcom::Topcom),
    /// Print a script that completes this command in a shell
    #[command(after_help = example("completions bash"))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for `man -l -`
    #[command(after_help = example("man"))]
    Man,
}

impl Command {
    fn run(&self, cluster: &Cluster, program: &Path) -> Result {
        match self {
            Self::Census(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Polytope(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Triangulations(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Triangulate(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Inspect(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Configurations(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Compare(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::MixedVolume(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Eliminate(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Discriminant(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Implicitize(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Matrix(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Resultant(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Solve(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Convert(WithInput { common, job }) => Session::run(common, job, cluster),
            Self::Topcom(call) => call.run(program),
            Self::Completions { shell } => manual::completions(*shell, Arguments::command()),
            Self::Man => manual::page(Arguments::command()),
        }
    }
}

fn run(command: &Command, program: &Path) -> Result {
    let cluster = Cluster::join()?;
    if cluster.is_first() {
        return Ok(command.run(&cluster, program).unwrap_or_else(Failure::report));
    }
    // The first rank decides when to stop and says why, and the others must live until it has saved.
    signals::ignore()?;
    command.run(&cluster, program).ok();
    Ok(Status::Done)
}

/// Runs the `resultope` command inside another program, such as Python, and returns its exit status.
///
/// `arguments` begin with the name that it was called by. `program` is the file that TOPCOM's links are to point at. It
/// may end the process, and leaves signal handlers behind.
///
/// ```
/// let arguments = ["resultope", "mixed-volume", "examples/two_conics.txt"].map(Into::into);
/// assert_eq!(resultope::run_command_line(arguments.into(), "resultope".as_ref()), 0);
/// ```
pub fn run_command_line(arguments: Vec<OsString>, program: &Path) -> u8 {
    let outcome = match topcom::called_as(&arguments) {
        Some(call) => call.run(program),
        None => run(&Arguments::parse_from(arguments).command, program),
    };
    let status = outcome.unwrap_or_else(Failure::report);
    signals::pass_on_interrupt();
    status as u8
}

/// Runs the `resultope` command on this process's arguments. It is the whole of the binary's `main`.
///
/// ```no_run
/// let status: std::process::ExitCode = resultope::command_line();
/// ```
pub fn command_line() -> ExitCode {
    ExitCode::from(run_command_line(std::env::args_os().collect(), &std::env::current_exe().unwrap_or_default()))
}
