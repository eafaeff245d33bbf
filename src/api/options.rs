//! The choices of a call, and those among them that say how it is to run.

use super::{Cancel, Cluster, Construction, Lattice, Method, Progress, Subject, Symmetry};
use crate::error::Error;
use crate::format::Reading;
use crate::run::{Control, Observer};
use std::fmt;
use std::num::NonZeroUsize;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The choices of a call. The defaults are those of the command line, and a call ignores the ones it has no use for.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) threads: Option<NonZeroUsize>,
    pub(super) limits: Vec<(String, u64)>,
    pub(super) cancel: Cancel,
    pub(super) deadline: Option<Instant>,
    pub(super) max_time: Option<Duration>,
    pub(super) hooks: Hooks,
    pub(super) checkpoint: Option<PathBuf>,
    pub(super) checkpoint_every: Option<Duration>,
    pub(super) reading: Reading,
    pub(super) subject: Subject,
    pub(super) method: Method,
    pub(super) lattice: Lattice,
    pub(super) is_classical: bool,
    pub(super) projection: Option<Vec<String>>,
    pub(super) wants_facets: bool,
    pub(super) wants_f_vector: bool,
    pub(super) wants_volume: bool,
    pub(super) wants_lattice_points: bool,
    pub(super) symmetry: Option<Symmetry>,
    pub(super) is_fine: bool,
    pub(super) is_unimodular: bool,
    pub(super) wants_heights: bool,
    pub(super) includes_nonregular: bool,
    pub(super) wants_all: bool,
    pub(super) star: Option<usize>,
    pub(super) wants_cone: bool,
    pub(super) construction: Construction,
}

/// Trait objects would take from `Options` the unwind safety that it was released with.
#[derive(Default)]
pub(super) struct Hooks {
    observer: AssertUnwindSafe<Observer>,
    cluster: AssertUnwindSafe<Option<Cluster>>,
}

impl Clone for Hooks {
    fn clone(&self) -> Self {
        Self { observer: AssertUnwindSafe(self.observer.clone()), cluster: AssertUnwindSafe(self.cluster.clone()) }
    }
}

impl fmt::Debug for Hooks {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("..")
    }
}

/// # Choosing from a list
impl Options {
    /// Chooses an entry of a list of polytopes, from 0, as `--entry` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let options = Options::default().entry(1);
    /// let square = System::from_bytes(b"2 3 triangle\n0 1 0\n0 0 1\n2 4 square\n0 1 0 1\n0 0 1 1", &options)?;
    /// assert_eq!(square.count_triangulations(&options)?, 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entry(mut self, entry: usize) -> Self {
        self.reading.entry = Some(entry);
        self
    }

    /// Says that a file is read for its parameterization, so that no note speaks of another reading.
    #[cfg(feature = "cli")]
    pub(crate) fn for_parameterization(mut self, is_wanted: bool) -> Self {
        self.reading.wants_parameterization = is_wanted;
        self
    }
}

/// # How a call runs
impl Options {
    /// The number of threads, or 0 for all cores. Only the order of a listing depends on it.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// assert_eq!(cube.count_triangulations(&Options::default().threads(1))?, 74.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Sets a limit by the name that its refusal gives. An unknown name makes the call fail.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// let refusal = cube.count_triangulations(&Options::default().limit("points", 7)).unwrap_err();
    /// assert_eq!(refusal.kind(), ErrorKind::Limit);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn limit(mut self, name: &str, value: u64) -> Self {
        self.limits.push((name.to_owned(), value));
        self
    }

    /// Lets `cancel` stop the call.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// let cancel = Cancel::default();
    /// cancel.cancel();
    /// assert_eq!(quadratics.census(&Options::default().cancel(&cancel)).unwrap_err().kind(), ErrorKind::Cancelled);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Stops the call at this moment, as if it were cancelled.
    ///
    /// With a checkpoint, the call has half a second more to end a step that can be saved.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// let options = Options::default().deadline(std::time::Instant::now());
    /// assert_eq!(curve.implicit_equation(&options).unwrap_err().kind(), ErrorKind::Cancelled);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Gives each call a [`deadline`](Self::deadline) this long after its start.
    ///
    /// ```
    /// # use resultope::*;
    /// let polygon = System::from_points((0..40).map(|i| [i, i * i]))?;
    /// let options = Options::default().max_time(std::time::Duration::from_millis(10));
    /// assert_eq!(polygon.count_triangulations(&options).unwrap_err().kind(), ErrorKind::Cancelled);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn max_time(self, time: Duration) -> Self {
        Self { max_time: Some(time), ..self }
    }

    /// Saves a count, a written listing, a polytope, an equation, a resultant or roots in this file, and goes on from it if it exists.
    ///
    /// The command line resumes the same file, if it is given the same bytes as its input.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// # let folder = tempfile::tempdir()?;
    /// let options = Options::default().checkpoint(folder.path().join("cube.checkpoint"));
    /// assert!(cube.count_triangulations(&options.clone().max_time(std::time::Duration::ZERO)).is_err());
    /// assert_eq!(cube.count_triangulations(&options)?, 74.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn checkpoint(self, path: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(path.into()), ..self }
    }

    /// The time between two saves. The default is a minute.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// # let folder = tempfile::tempdir()?;
    /// let options = Options::default().checkpoint(folder.path().join("cube.checkpoint"));
    /// assert_eq!(cube.count_triangulations(&options.checkpoint_every(std::time::Duration::from_secs(5)))?, 74.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn checkpoint_every(self, interval: Duration) -> Self {
        Self { checkpoint_every: Some(interval), ..self }
    }

    /// Tells `receiver` how far the call has come. It is called often, from any thread, and should be quick.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// let (sender, reports) = std::sync::mpsc::channel();
    /// let options = Options::default().on_progress(move |progress| _ = sender.send(progress.to_string()));
    /// curve.implicit_equation(&options)?;
    /// assert!(reports.try_iter().any(|report| report.starts_with("primes")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_progress(mut self, receiver: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.hooks.observer.progress = Some(Arc::new(move |&progress| receiver(&Progress(progress))));
        self
    }

    /// From this long after its start, a walk spends up to a twentieth of its time on [`Progress::expected`].
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// let options = Options::default().forecast_after(std::time::Duration::from_secs(1));
    /// cube.count_triangulations(&options.on_progress(|progress| eprintln!("{:?}", progress.expected())))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn forecast_after(mut self, delay: Duration) -> Self {
        self.hooks.observer.forecast_after = Some(delay);
        self
    }

    /// Gives `receiver` each remark on how the input was read or what the result means.
    ///
    /// ```
    /// # use resultope::*;
    /// let (sender, notes) = std::sync::mpsc::channel();
    /// let options = Options::default().on_note(move |note| _ = sender.send(note.to_owned()));
    /// System::from_bytes(b"My first curve\nx = t^2\ny = t^3", &options)?;
    /// assert_eq!(notes.recv()?, "skipped the title `My first curve`");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_note(mut self, receiver: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.hooks.observer.notes = Some(Arc::new(receiver));
        self
    }

    /// Shares a walk among the ranks of a cluster.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// let cluster = Cluster::join()?;
    /// match cube.count_triangulations(&Options::default().cluster(&cluster)) {
    ///     Ok(count) => assert_eq!(count, 74.into()),
    ///     Err(_) => assert!(!cluster.is_first()),
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cluster(mut self, cluster: &Cluster) -> Self {
        *self.hooks.cluster = Some(cluster.clone());
        self
    }

    /// For a call that starts now. Ranks other than the first report nothing.
    pub(super) fn control(&self) -> Result<Control, Error> {
        let end = self.max_time.and_then(|time| Instant::now().checked_add(time));
        let deadline = self.deadline.into_iter().chain(end).min();
        let cluster = self.hooks.cluster.as_ref().and_then(|cluster| cluster.0.clone());
        let is_helper = cluster.as_ref().is_some_and(|cluster| !cluster.is_first());
        let cluster = cluster.filter(|cluster| !cluster.is_taken());
        if is_helper && cluster.is_none() {
            return Err(Error::cancelled());
        }
        Ok(Control {
            cancel: self.cancel.0.clone(),
            stop_state: self.cancel.1.clone(),
            deadline,
            cutoff: deadline,
            cluster,
            observer: if is_helper { Observer::default() } else { self.hooks.observer.clone() },
            ..Control::new(self.threads, &self.limits)?
        })
    }

    /// Lets the jobs of this thread, which has so many bytes of stack, run on it. Another must call `Cancel::watch_memory`.
    #[cfg(feature = "cli")]
    pub(crate) fn settle(&self, stack: usize) -> Result<(), Error> {
        Control::new(self.threads, &self.limits).map(|control| control.settle(stack))
    }

    /// Runs work that ranks cannot share, on the first rank alone.
    pub(super) fn run<T: Send>(&self, work: impl FnOnce(&Control) -> Result<T, Error> + Send) -> Result<T, Error> {
        let control = self.control()?;
        if control.is_helper() {
            return Err(Error::cancelled());
        }
        control.proceed()?;
        control.install(|| work(&Control { cluster: None, ..control.clone() }))
    }
}
