//! The switch that stops a call.

use crate::run::StopState;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Stops calls from another thread, or from a callback. Its clones are the same switch.
///
/// ```
/// use resultope::{Cancel, ErrorKind, Options, System};
///
/// let system: System = "[[0,0,1],[1,0,1],[0,1,1],[1,1,1]]".parse()?;
/// let cancel = Cancel::default();
/// let options = Options::default().cancel(&cancel);
/// cancel.cancel();
/// assert_eq!(system.count_triangulations(&options).unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), resultope::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(pub(super) Arc<AtomicBool>, pub(super) Arc<StopState>);

impl Cancel {
    /// Makes the calls that hold this switch end soon, with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    ///
    /// ```
    /// # use resultope::*;
    /// let cancel = Cancel::default();
    /// let stop_at_first = |_: Triangulation| cancel.cancel();
    /// let polygon = System::from_points((0..40).map(|i| [i, i * i]))?;
    /// assert!(polygon.for_each_triangulation(&Options::default().cancel(&cancel), stop_at_first).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether a call that holds this switch is writing its checkpoint. A watchdog should wait for that.
    ///
    /// ```
    /// assert!(!resultope::Cancel::default().is_saving());
    /// ```
    pub fn is_saving(&self) -> bool {
        self.1.saves.load(Ordering::Relaxed) > 0
    }

    /// Whether a call that holds this switch has met the limit `memory`, and so ends soon.
    ///
    /// ```
    /// # use resultope::*;
    /// let (cancel, polygon) = (Cancel::default(), System::from_points((0..40).map(|i| [i, i * i]))?);
    /// let refusal = polygon.count_triangulations(&Options::default().cancel(&cancel).limit("memory", 1000));
    /// assert!(refusal.is_err() && cancel.is_out_of_memory());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_out_of_memory(&self) -> bool {
        self.1.is_out_of_memory.load(Ordering::Relaxed)
    }

    /// Stops a call on a settled thread that is at its limit.
    #[cfg(feature = "cli")]
    pub(crate) fn watch_memory(&self) {
        crate::run::lock(&self.1.gauge).iter().for_each(|gauge| gauge.read(&self.1));
    }
}

/// A flag that is set elsewhere, as by a signal handler, is a switch too.
impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag, Arc::default())
    }
}
