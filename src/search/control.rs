//! What the caller of a long computation controls: threads, limits, stopping, saving and reporting.

use super::checkpoint::Checkpoint;
use super::cluster::Cluster;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// How far a computation has come.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Progress {
    /// `nodes` counts earlier runs too; `expected` is an estimate of all nodes.
    Walk {
        nodes: u64,
        expected: Option<f64>,
    },
    Hull {
        vertices: usize,
        open: usize,
        what: &'static str,
    },
    Steps {
        what: &'static str,
        done: usize,
    },
}

pub(crate) trait Observer: Send + Sync {
    fn progress(&self, progress: Progress);
    fn note(&self, note: &str);
    /// Takes the progress off the screen.
    fn clear(&self);
    /// Whether an estimate of the work left is worth a share of the time.
    fn shows_time_left(&self) -> bool;
}

#[derive(Clone)]
pub(crate) struct Control {
    pub threads: usize,
    pub limits: Limits,
    pub cancel: Arc<AtomicBool>,
    pub deadline: Option<Instant>,
    pub checkpoint: Option<Arc<Checkpoint>>,
    pub cluster: Option<Arc<Cluster>>,
    pub observer: Option<Arc<dyn Observer>>,
    /// Whether the process prints this computation's result and ends.
    pub is_last: bool,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            limits: Limits::default(),
            cancel: Arc::default(),
            deadline: None,
            checkpoint: None,
            cluster: None,
            observer: None,
            is_last: false,
        }
    }
}

/// More than any machine has cores, and few enough for any to start.
const MOST_THREADS: usize = 4096;

impl Control {
    pub fn new(threads: Option<NonZeroUsize>, limits: &[(String, u64)]) -> Result<Self> {
        let mut control = Self::default();
        control.threads = threads.map_or(control.threads, usize::from);
        if control.threads > MOST_THREADS {
            return Err(Error::input(format!("the number of threads can be at most {MOST_THREADS}")));
        }
        limits.iter().try_for_each(|(name, value)| control.limits.set(name, *value))?;
        Ok(control)
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    pub fn is_past_deadline(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Fails once cancelled. Work that is not saved ignores the deadline, so that every run gets somewhere.
    pub fn proceed(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::cancelled()) } else { Ok(()) }
    }

    /// The error of a run that stops early, after it has saved what it can.
    pub fn stopped(&self, how_far: &str) -> Error {
        let advice = match &self.checkpoint {
            Some(checkpoint) => format!("saved in {}; the same command goes on from there", checkpoint.name()),
            None => "nothing is saved without --checkpoint".to_owned(),
        };
        Error::new(ErrorKind::Cancelled, format!("stopped after {how_far}; {advice}"))
    }

    pub fn report(&self, progress: Progress) {
        if let Some(observer) = &self.observer {
            observer.progress(progress);
        }
    }

    pub fn note(&self, note: impl AsRef<str>) {
        if let Some(observer) = &self.observer {
            observer.note(note.as_ref());
        }
    }

    /// Frees a structure of many small parts, unless the end of the process is about to do that at once.
    pub fn release<T>(&self, value: T) {
        if self.is_last {
            std::mem::forget(value);
        }
    }

    /// For a computation inside another, which has its own checkpoint and reports.
    pub fn inner(&self) -> Self {
        Self { deadline: None, checkpoint: None, cluster: None, observer: None, is_last: false, ..self.clone() }
    }

    /// Runs `work` on a pool of the chosen number of threads, with stacks for the deepest formula allowed.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let stack = (8 << 20) + 8192 * self.limits.get(crate::limits::Limit::Nesting);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).stack_size(stack).build();
        let refusal = |cause| Error::new(ErrorKind::Io, format!("cannot start {} threads: {cause}", self.threads));
        pool.map_err(refusal)?.install(work)
    }
}
