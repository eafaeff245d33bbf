//! The options that several commands share.

use super::choices;
use crate::api::Format;
use clap::Args;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
#[command(next_display_order = 100)]
pub(super) struct Common {
    /// The input, or - for standard input
    pub file: PathBuf,
    /// Print one JSON document, or JSON Lines for a listing
    #[arg(long)]
    pub json: bool,
    /// Write the result to FILE, which appears only once it is whole
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The number of threads [default: all cores that the process may use]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Print no progress and no notes
    #[arg(long, short)]
    pub quiet: bool,
    /// Overrule the detection of the input's format
    #[arg(long, value_name = "FORMAT", value_parser = choices::format())]
    pub from: Option<Format>,
    /// The points are the columns of the input, not its rows
    #[arg(long)]
    pub columns: bool,
    /// The variables to eliminate, or the parameters of a parameterization. Other names are kept
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub eliminate: Vec<String>,
    /// Which entry of a list of polytopes, from 0
    #[arg(long, value_name = "K")]
    pub entry: Option<usize>,
    /// Which patch of a file of Bézier patches, from 0
    #[arg(long, value_name = "K")]
    pub patch: Option<usize>,
    /// Stop with status 75 after this time, and save first if there is a checkpoint
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub max_time: Option<Duration>,
    /// Change a limit, by the name that its refusal gives, such as memory=8G
    #[arg(long, value_name = "NAME=N", value_parser = limit)]
    pub limit: Vec<(String, u64)>,
}

#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(super) struct Saving {
    /// Save progress to FILE, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// The time between two saves
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub checkpoint_every: Duration,
}

#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub(super) struct LongRun {
    #[command(flatten)]
    pub saving: Saving,
    /// Do not walk: estimate the count and the time, from random descents for 2 seconds or --max-time
    #[arg(long)]
    pub estimate: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const CENTURY: f64 = 3.2e9;
    let seconds = text
        .parse()
        .ok()
        .filter(|&seconds: &f64| seconds >= 0.0)
        .ok_or("expected a number of seconds, such as 60 or 0.5")?;
    Ok(Duration::from_secs_f64(seconds.min(CENTURY)))
}

fn limit(text: &str) -> Result<(String, u64), &'static str> {
    let parsed = text.split_once('=').and_then(|(name, value)| {
        let digits = value.trim_end_matches(char::is_alphabetic);
        let unit = value[digits.len()..].to_uppercase();
        let power = ["", "K", "M", "G", "T"]
            .iter()
            .position(|prefix| ["", "B", "IB"].iter().any(|end| unit == format!("{prefix}{end}")));
        let power = power.filter(|&power| power == 0 || ["memory", "file-size"].contains(&name))?;
        Some((name.to_owned(), digits.parse::<u64>().ok()?.checked_mul(1 << (10 * power))?))
    });
    parsed.ok_or("expected a name and a whole number, such as matrix=100000 or memory=8G")
}
