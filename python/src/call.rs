//! What every call does: it reads its keywords, releases the interpreter, passes on notes and heeds Ctrl-C.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use resultope::{Cancel, Error, ErrorKind, Options, Progress};
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pyo3::import_exception!(resultope.errors, InputError);
pyo3::import_exception!(resultope.errors, LimitError);
pyo3::import_exception!(resultope.errors, FileError);
pyo3::import_exception!(resultope.errors, CheckpointError);
pyo3::import_exception!(resultope.errors, Stopped);
pyo3::import_exception!(resultope.errors, InternalError);

/// The time between two looks at Python's signals.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Limit => LimitError::new_err(message),
        ErrorKind::Io => FileError::new_err(message),
        ErrorKind::Checkpoint => CheckpointError::new_err(message),
        ErrorKind::Cancelled => Stopped::new_err(message),
        ErrorKind::Internal => InternalError::new_err(message),
        _ => InputError::new_err(message),
    }
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn seconds(value: &Bound<PyAny>) -> PyResult<Duration> {
    const CENTURY: f64 = 3.2e9;
    let seconds = Some(value.extract::<f64>()?).filter(|&seconds| seconds >= 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(CENTURY)))
        .ok_or_else(|| InputError::new_err("a time is a number of seconds, such as 60 or 0.5"))
}

pub fn whole(name: &str, value: &Bound<PyAny>) -> PyResult<usize> {
    value.extract().map_err(|_| {
        InputError::new_err(format!("`{name}` is a whole number that is not negative, and {value} is none"))
    })
}

pub fn choice<T: std::str::FromStr<Err = Error>>(value: &Bound<PyAny>) -> PyResult<T> {
    value.str()?.to_cow()?.parse().map_err(raised)
}

fn with_keyword(options: Options, name: &str, value: &Bound<PyAny>) -> PyResult<Options> {
    Ok(match name {
        "threads" => options.threads(whole(name, value)?),
        "max_time" => options.max_time(seconds(value)?),
        "checkpoint" => options.checkpoint(value.extract::<PathBuf>()?),
        "checkpoint_every" => options.checkpoint_every(seconds(value)?),
        "limit" => {
            let mut limits = value.cast::<PyDict>()?.iter();
            limits.try_fold(options, |options, (name, most)| -> PyResult<Options> {
                let name = name.extract::<String>()?.replace('_', "-");
                Ok(options.limit(&name, whole(&name, &most)? as u64))
            })?
        }
        "format" => options.format(choice(value)?),
        "columns" => options.columns(value.is_truthy()?),
        "eliminate" => options.eliminate(value.extract::<Vec<String>>()?),
        "patch" => options.patch(whole(name, value)?),
        "entry" => options.entry(whole(name, value)?),
        "quiet" if value.is_truthy()? => options.on_note(|_| ()),
        "quiet" => options,
        "of" => options.of(choice(value)?),
        "method" => options.method(choice(value)?),
        "construction" => options.construction(choice(value)?),
        "lattice" => options.lattice(choice(value)?),
        "symmetry" => options.symmetry(choice(value)?),
        "project" => options.project(value.extract::<Vec<String>>()?),
        "star" => options.star(whole(name, value)?),
        "classical" => options.classical(value.is_truthy()?),
        "facets" => options.facets(value.is_truthy()?),
        "f_vector" => options.f_vector(value.is_truthy()?),
        "volume" => options.volume(value.is_truthy()?),
        "lattice_points" => options.lattice_points(value.is_truthy()?),
        "fine" => options.fine(value.is_truthy()?),
        "unimodular" => options.unimodular(value.is_truthy()?),
        "heights" => options.heights(value.is_truthy()?),
        "include_nonregular" => options.include_nonregular(value.is_truthy()?),
        "all" => options.all(value.is_truthy()?),
        "cone" => options.cone(value.is_truthy()?),
        _ => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))),
    })
}

#[derive(Default)]
struct Mail {
    notes: Vec<String>,
    progress: Option<Progress>,
}

/// The job's threads never touch Python. What they report waits in the mail for the calling thread.
pub struct Call {
    pub options: Options,
    cancel: Cancel,
    mail: Arc<Mutex<Mail>>,
    on_progress: Option<Py<PyAny>>,
}

impl Call {
    /// A keyword that is `None` is left out.
    pub fn new(keywords: &Bound<PyDict>) -> PyResult<Self> {
        let (cancel, mail, mut on_progress) = (Cancel::default(), Arc::<Mutex<Mail>>::default(), None);
        let for_notes = mail.clone();
        let mut options =
            Options::default().cancel(&cancel).on_note(move |note| lock(&for_notes).notes.push(note.to_owned()));
        for (name, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
            let name: String = name.extract()?;
            if name == "progress" {
                let mail = mail.clone();
                options = options
                    .on_progress(move |&progress| lock(&mail).progress = Some(progress))
                    .forecast_after(Duration::from_secs(1));
                on_progress = Some(value.unbind());
            } else {
                options = with_keyword(options, &name, &value)?;
            }
        }
        Ok(Self { options, cancel, mail, on_progress })
    }

    fn deliver(&self, py: Python) -> PyResult<()> {
        let Mail { notes, progress } = std::mem::take(&mut *lock(&self.mail));
        for note in notes {
            py.import("resultope.errors")?.call_method1("warn", (note,))?;
        }
        if let Some((receiver, progress)) = self.on_progress.as_ref().zip(progress) {
            receiver.call1(py, (progress.to_string(), progress.share()))?;
        }
        py.check_signals()
    }

    /// Runs `work` on a thread of its own. An exception meanwhile, such as Ctrl-C, stops it after it has saved.
    pub fn run<T: Send>(&self, py: Python, work: impl FnOnce(&Options) -> Result<T, Error> + Send) -> PyResult<T> {
        let (mut work, mut outcome) = (Some(work), None);
        self.attend(py, &mut || outcome = work.take().map(|work| work(&self.options)))?;
        outcome.ok_or_else(|| Stopped::new_err("stopped before the end"))?.map_err(raised)
    }

    fn attend(&self, py: Python, work: &mut (dyn FnMut() + Send)) -> PyResult<()> {
        let watch = || {
            std::thread::scope(|scope| {
                let (alive, ended) = channel::<()>();
                std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, move || {
                    work();
                    drop(alive);
                })?;
                while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    Python::attach(|py| self.deliver(py)).inspect_err(|_| self.cancel.cancel())?;
                }
                PyResult::Ok(())
            })
        };
        py.detach(watch)?;
        self.deliver(py).inspect_err(|_| self.cancel.cancel())
    }
}
