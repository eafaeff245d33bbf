//! An input from text or a file, and what every job on it starts with.

use super::Options;
use crate::error::Error;
use crate::format::{self, Reading};
use crate::input::Input;
use crate::run::checkpoint::{self, Checkpoint, Hash};
use crate::run::files::check_distinct;
use crate::run::{Control, Limit};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// What a step may take past the deadline, so that even a short run has something to save.
const LAST_STEP: Duration = Duration::from_millis(500);

/// A parameterization, a system of polynomials, a family of supports, or a set of points.
///
/// It parses from every format that the command line reads, and is built from numbers by the `from_…` functions.
#[derive(Clone, Debug)]
pub struct System {
    pub(super) input: Arc<Input>,
    pub(super) origin: Origin,
    /// Of the bytes or the data that it came from. A checkpoint knows its input by this.
    pub(super) hash: Hash,
}

#[derive(Clone, Debug)]
pub(super) enum Origin {
    Text {
        reading: Reading,
        path: Option<PathBuf>,
    },
    /// No reader has applied the limits, so each call applies its own.
    Data,
}

impl std::str::FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes(), &Options::default())
    }
}

/// # Reading
impl System {
    /// Reads the bytes of a file in any common encoding, within the limits of `options`.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let system = System::from_bytes(b"x = t\r\ny = t\xb2", &options)?;
    /// assert_eq!(system.implicit_equation(&options)?.to_string(), "x^2 - y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_bytes(bytes: &[u8], options: &Options) -> Result<Self, Error> {
        Self::read(bytes, options, &options.control()?)
    }

    /// Reads a file. Errors name it.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let cube = System::from_file("examples/cube.dat", &options)?;
    /// assert_eq!(cube.count_triangulations(&options)?, 74.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_file(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        let system =
            Self::load(&mut |most| read_at_most(File::open(path)?, most), &path.display().to_string(), options)?;
        Ok(Self { origin: Origin::Text { reading: options.reading.clone(), path: Some(path.to_owned()) }, ..system })
    }

    /// Reads a stream to its end. Errors call it `name`.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let refusal = System::from_reader(&b"x = (t"[..], "the pipe", &options).unwrap_err();
    /// assert!(refusal.to_string().starts_with("the pipe, line 1"));
    /// ```
    pub fn from_reader(mut reader: impl Read, name: &str, options: &Options) -> Result<Self, Error> {
        Self::load(&mut |most| read_at_most(&mut reader, most), name, options)
    }

    fn load(
        read: &mut dyn FnMut(u64) -> std::io::Result<Vec<u8>>,
        name: &str,
        options: &Options,
    ) -> Result<Self, Error> {
        let control = options.control()?;
        // One byte more than the limit is enough to refuse the file.
        let most = control.limits.get(Limit::FileSize) as u64 + 1;
        let bytes = control.share(|| read(most).map_err(|cause| Error::io(format_args!("read {name}"), &cause)))?;
        let system = Self::read(&bytes, options, &control).map_err(|error| error.in_file(name))?;
        Ok(Self { input: Arc::new(Arc::unwrap_or_clone(system.input).in_file(name)), ..system })
    }

    fn read(bytes: &[u8], options: &Options, control: &Control) -> Result<Self, Error> {
        let control = Control { threads: 1, cutoff: None, ..control.clone() };
        control.proceed()?;
        let input = Arc::new(control.install(|| format::read(bytes, &options.reading, &control))?);
        Ok(Self {
            input,
            origin: Origin::Text { reading: options.reading.clone(), path: None },
            hash: checkpoint::hash(bytes),
        })
    }

    /// What was read, in a few words.
    #[cfg(feature = "cli")]
    pub(crate) fn summary(&self) -> String {
        self.input.to_string()
    }

    fn admit(&self, control: &Control) -> Result<(), Error> {
        if matches!(self.origin, Origin::Data) { self.input.check_data(&control.limits) } else { Ok(()) }
    }

    /// Runs a job that is neither saved nor shared among ranks.
    pub(super) fn run<T: Send>(
        &self,
        options: &Options,
        work: impl FnOnce(&Control) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        options.run(|control| self.admit(control).and_then(|()| work(control)))
    }

    /// Runs a job that ranks may share, and that calls `saving` once it knows its name.
    pub(super) fn run_long<T: Send>(
        &self,
        options: &Options,
        work: impl FnOnce(&Control) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let mut control = options.control()?;
        if control.is_helper() {
            control.cutoff = None;
        } else if options.checkpoint.is_some() || control.cluster.is_some() {
            control.cutoff = control.deadline.map(|deadline| deadline.max(Instant::now()) + LAST_STEP);
        }
        self.admit(&control)?;
        Control { cutoff: None, ..control.clone() }.proceed()?;
        control.install(|| work(&control))
    }

    /// Runs a job whose modular work is kept in the checkpoint of this name, if there is one.
    pub(super) fn run_remembering<T: Send>(
        &self,
        job: &str,
        options: &Options,
        work: impl FnOnce(&Control) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.run(options, |control| control.with_journal(&self.saving(job, options, control)?, work))
    }

    /// `job` names the command and all options that shape its result. Its spelling is part of the checkpoint format.
    pub(super) fn job_hash(&self, job: &str) -> Hash {
        let from = match &self.origin {
            Origin::Text { reading, .. } => reading.to_string(),
            Origin::Data => "data".to_owned(),
        };
        checkpoint::hash(&[format!("{job} from={from}\n").as_bytes(), &self.hash].concat())
    }

    /// The same control, with the checkpoint of `job` open.
    pub(super) fn saving(&self, job: &str, options: &Options, control: &Control) -> Result<Control, Error> {
        let Some(path) = options.checkpoint.as_ref().filter(|_| !control.is_helper()) else {
            return Ok(control.clone());
        };
        if let Origin::Text { path: Some(own), .. } = &self.origin {
            check_distinct(path, [own.as_path()])?;
        }
        let interval = options.checkpoint_every.unwrap_or(Duration::from_secs(60));
        Ok(Control {
            checkpoint: Some(Arc::new(Checkpoint::open(path, self.job_hash(job), interval, control)?)),
            ..control.clone()
        })
    }
}

fn read_at_most(reader: impl Read, most: u64) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(most).read_to_end(&mut bytes).map(|_| bytes)
}
