//! What every command does around its call: reading the input, guarding a long run, and writing the result.

use super::arguments::{Common, Saving};
use super::progress::Reporter;
use super::status::{Failure, Result, Status, tell};
use super::watchdog::Watchdog;
use crate::api::{Cluster, Error, Job, Options, Output, System};
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// What an estimate may take past its time, so that the descent under way still counts.
const LAST_DESCENT: Duration = Duration::from_millis(700);

/// A command that reads an input.
pub(super) trait Command {
    /// The other files that it reads or keeps, which no output may overwrite.
    fn files(&self) -> Option<&Path> {
        self.saving()?.checkpoint.as_deref()
    }

    fn saving(&self) -> Option<&Saving> {
        None
    }

    /// Whether `--max-time` is the time to spend, and no reason to stop.
    fn is_estimate(&self) -> bool {
        false
    }

    /// Whether it takes its input as a parameterization.
    fn wants_parameterization(&self) -> bool {
        false
    }

    fn run(&self, session: Session, options: Options) -> Result;
}

pub(super) struct Session<'a> {
    pub common: &'a Common,
    pub system: System,
    pub files: Vec<&'a Path>,
    /// Ranks other than the first only help with a walk, and write nothing.
    pub is_first: bool,
    pub output: Output<'static>,
    reporter: Arc<Reporter>,
}

pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The bytes of this thread's stack, or 0 if they are not known.
fn own_stack() -> usize {
    #[cfg(target_os = "linux")]
    if std::thread::current().name() == Some("main") {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the call only writes to `limit`.
        unsafe { libc::getrlimit(libc::RLIMIT_STACK, &mut limit) };
        return limit.rlim_cur.try_into().unwrap_or(usize::MAX);
    }
    0
}

fn options_of(common: &Common) -> Options {
    let threads = common.threads.map_or(0, usize::from);
    let mut options = Options::default().threads(threads).columns(common.columns).eliminate(&common.eliminate);
    for (name, value) in &common.limit {
        options = options.limit(name, *value);
    }
    if let Some(format) = common.from {
        options = options.format(format);
    }
    if let Some(patch) = common.patch {
        options = options.patch(patch);
    }
    if let Some(entry) = common.entry {
        options = options.entry(entry);
    }
    options
}

impl<'a> Session<'a> {
    pub fn run(common: &'a Common, command: &'a dyn Command, cluster: &Cluster) -> Result {
        let start = Instant::now();
        let reporter = Arc::new(Reporter::new());
        let is_first = cluster.is_first();
        let mut options = options_of(common).cluster(cluster).for_parameterization(command.wants_parameterization());
        if !common.quiet {
            options = reporter.attend(options);
        }
        let saving = command.saving().filter(|_| !command.is_estimate());
        let checkpoint = saving.and_then(|saving| Some((saving.checkpoint.as_ref()?, saving.checkpoint_every)));
        if let Some((path, interval)) = checkpoint {
            options = options.checkpoint(path).checkpoint_every(interval);
        }
        if is_first {
            let deadline = common.max_time.map(|time| start + time);
            let watchdog = Watchdog {
                deadline,
                has_checkpoint: checkpoint.is_some(),
                reporter: (!common.quiet).then(|| reporter.clone()),
            };
            options = options.cancel(&watchdog.start()?);
            if let Some(deadline) = deadline {
                options = options.deadline(if command.is_estimate() { deadline + LAST_DESCENT } else { deadline });
            }
            options.settle(own_stack())?;
        }
        let files =
            Vec::from_iter(command.files().into_iter().chain([&*common.file]).filter(|file| !is_standard(file)));
        let output = match &common.output {
            _ if !is_first => Output::stream(io::sink()),
            // Through its own handle, a log that was not opened to append to keeps its order.
            Some(path) if ["/dev/stderr", "/dev/fd/2"].map(Path::new).contains(&&**path) => {
                Output::stream(io::stderr())
            }
            Some(path) if !is_standard(path) && path != Path::new("/dev/stdout") => Output::file(path, &files)?,
            _ => Output::stream(io::stdout()),
        };
        let system = match is_standard(&common.file) {
            true => {
                if io::stdin().is_terminal() {
                    reporter.mute();
                }
                System::from_reader(io::stdin(), "standard input", &options)?
            }
            false => System::from_file(&common.file, &options)?,
        };
        if is_first && !common.quiet && io::stderr().is_terminal() {
            tell(format_args!("read {}", system.summary()));
        }
        let output = output.json(common.json);
        let outcome =
            command.run(Self { common, system, files, is_first, output, reporter: reporter.clone() }, options);
        reporter.mute();
        outcome
    }

    /// Opens a listing of triangulations, and names it.
    pub fn listing(&self, path: &Path) -> Result<(Box<dyn Read + Send>, String)> {
        let name = path.display().to_string();
        if !is_standard(path) {
            let file = std::fs::File::open(path).map_err(|cause| Failure::io(format_args!("read {name}"), &cause))?;
            Ok((Box::new(file), name))
        } else if is_standard(&self.common.file) {
            Err(Failure::Usage("the input and the listing cannot both come from standard input".to_owned()))
        } else {
            Ok((Box::new(io::stdin()), "standard input".to_owned()))
        }
    }

    pub fn estimate(self, job: Job, options: &Options) -> Result {
        let estimate = self.system.estimate(job, self.common.max_time.unwrap_or(Duration::from_secs(2)), options)?;
        self.write(estimate)
    }

    /// Lines on a terminal show progress themselves.
    pub fn list(
        self,
        options: Options,
        write: impl FnOnce(&System, Output, &Options) -> std::result::Result<(), Error>,
    ) -> Result {
        let is_watched = self.common.output.as_deref().is_none_or(is_standard) && io::stdout().is_terminal();
        if is_watched {
            self.reporter.mute();
        }
        write(&self.system, self.output, &options)?;
        Ok(Status::Done)
    }

    pub fn write(self, result: impl Serialize + Display) -> Result {
        self.reporter.mute();
        self.output.write(&result)?;
        // The end of the process frees its many small parts at once.
        std::mem::forget(result);
        Ok(Status::Done)
    }
}
