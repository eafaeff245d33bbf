//! What every command does around its computation: reading the input, guarding a long run, and writing the result.

use super::arguments::{Common, LongRun, word};
use super::output::{self, Destination};
use super::progress::Reporter;
use super::{Status, signals};
use crate::error::{Error, Result};
use crate::format::document::Document;
use crate::format::plot::{Medium, Picture};
use crate::format::{self, Input};
use crate::limits::Limit;
use crate::search::Control;
use crate::search::checkpoint::{self, Checkpoint};
use crate::search::cluster::Cluster;
use crate::search::control::Observer;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

pub(super) struct Session<'a> {
    pub common: &'a Common,
    pub control: Control,
    pub input: Input,
    pub destination: Destination,
    input_hash: checkpoint::Hash,
    start: Instant,
}

pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn display_name(path: &Path) -> String {
    if is_standard(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub(super) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if is_standard(path) {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).map_err(|cause| Error::io(format_args!("read {}", path.display()), &cause))?))
}

/// One byte more than the limit at most, which is enough to refuse the file.
fn read(path: &Path, control: &Control) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = open(path)?.take(control.limits.get(Limit::FileSize) as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::io(format_args!("read {}", display_name(path)), &cause))?;
    Ok(bytes)
}

impl<'a> Session<'a> {
    /// Runs a command's work. On a rank other than the first, the work is silent and only helps with a walk.
    pub fn run(
        common: &'a Common,
        cluster: Option<Arc<Cluster>>,
        work: impl FnOnce(Self) -> Result<Status> + Send,
    ) -> Result<Status> {
        let (start, helped) = (Instant::now(), cluster.clone().filter(|cluster| !cluster.is_first()));
        let reporter = (!common.quiet && helped.is_none()).then(|| Arc::new(Reporter::new()));
        let control = Control::new(common.threads, &common.limit);
        let outcome = control.and_then(|control| {
            let control = Control { observer: reporter.clone().map(|reporter| reporter as _), cluster, ..control };
            let (destination, bytes) = match &helped {
                Some(cluster) => (Destination::Nowhere, cluster.shared().ok_or_else(Error::cancelled)?),
                None => (Destination::new(common.output.as_deref(), &[&common.file])?, read(&common.file, &control)?),
            };
            control.cluster.iter().filter(|cluster| cluster.is_first()).for_each(|cluster| cluster.share(&bytes));
            control.clone().install(|| {
                let input = format::read(&bytes, common.from, &control)
                    .map_err(|error| error.in_file(&display_name(&common.file)))?;
                work(Self { common, control, input, destination, input_hash: checkpoint::hash(&bytes), start })
            })
        });
        reporter.inspect(|reporter| reporter.clear());
        if helped.is_some() { Ok(Status::Done) } else { outcome }
    }

    pub fn is_helper(&self) -> bool {
        matches!(self.destination, Destination::Nowhere)
    }

    /// Arms signals, the deadline and the checkpoint. `job` names the command and all options that shape its result;
    /// its spelling is part of the checkpoint format.
    pub fn guard(&mut self, run: &LongRun, job: &str) -> Result<()> {
        if self.is_helper() {
            return Ok(());
        }
        if let Some(path) = &run.checkpoint {
            output::check_distinct(
                path,
                self.common.output.as_deref().into_iter().chain([self.common.file.as_path()]),
            )?;
            let description = format!("{job} from={}\n", self.common.from.map(word).unwrap_or_default());
            let hash = checkpoint::hash(&[description.as_bytes(), &self.input_hash].concat());
            self.control.checkpoint = Some(Arc::new(Checkpoint::open(path, hash, run.checkpoint_every)?));
        }
        self.control.deadline = run.max_time.map(|time| self.start + time);
        signals::watch(&self.control)
    }

    pub fn finish(&self, mut document: Document) -> Result<Status> {
        self.control.observer.iter().for_each(|observer| observer.clear());
        self.destination.write(document.render(self.common.json).as_bytes())?;
        self.control.release(document);
        Ok(Status::Done)
    }

    /// Checks now, before any long work, that the plot can be written.
    pub fn plotter(&self, path: Option<&Path>) -> Result<Option<Plotter>> {
        let Some(path) = path.filter(|_| !self.is_helper()) else { return Ok(None) };
        let others: Vec<&Path> =
            self.common.output.as_deref().into_iter().chain([self.common.file.as_path()]).collect();
        let title = self
            .common
            .file
            .file_name()
            .filter(|_| !is_standard(&self.common.file))
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        Ok(Some(Plotter { medium: Medium::of(path)?, destination: Destination::new(Some(path), &others)?, title }))
    }
}

pub(super) struct Plotter {
    medium: Medium,
    destination: Destination,
    title: String,
}

impl Plotter {
    pub fn draw(&self, picture: &Picture) -> Result<()> {
        self.destination.write(picture.render(&self.title, self.medium).as_bytes())
    }
}
