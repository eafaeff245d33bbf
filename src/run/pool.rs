//! The threads that a job runs on.

use super::limits::Limit;
use super::stop_state::MemoryGauge;
use super::{Control, lock};
use crate::error::{Error, ErrorKind, Result};
use rayon::ThreadPoolBuilder;
use std::cell::Cell;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// The time between two looks at the memory.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

thread_local! {
    static IS_SETTLED: Cell<bool> = const { Cell::new(false) };
}

impl Control {
    /// Enough for the deepest formula allowed.
    fn stack(&self) -> usize {
        (6 << 20) + 8192 * self.limits.get(Limit::Nesting)
    }

    /// If its `stack` is large enough, makes this thread one of a pool that lasts, on which its later jobs run. That
    /// saves a short job a third of its time. Another thread must then read the gauge of their `StopState`.
    #[cfg(feature = "cli")]
    pub fn settle(&self, stack: usize) {
        let pool = ThreadPoolBuilder::new().num_threads(self.threads).stack_size(self.stack()).use_current_thread();
        if stack >= self.stack()
            && let Ok(pool) = pool.build()
        {
            std::mem::forget(pool);
            IS_SETTLED.set(true);
        }
    }

    /// Runs `work` on a pool of the chosen number of threads, with stacks for the deepest formula allowed.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let (mut work, mut outcome) = (Some(work), Err(Error::cancelled()));
        self.on_pool(&mut || work.take().into_iter().for_each(|work| outcome = work()))?;
        outcome.map_err(|error| self.explained(error))
    }

    /// Not generic, so that the pool's machinery is compiled once.
    fn on_pool(&self, work: &mut (dyn FnMut() + Send)) -> Result<()> {
        let gauge = MemoryGauge { limits: self.limits.clone(), is_full: self.is_full.clone() };
        if self.limits.is_given(Limit::Memory) {
            gauge.read(&self.stop_state);
        }
        if IS_SETTLED.get() {
            let outer = lock(&self.stop_state.gauge).replace(gauge);
            work();
            *lock(&self.stop_state.gauge) = outer;
            return Ok(());
        }
        let pool = ThreadPoolBuilder::new().num_threads(self.threads).stack_size(self.stack()).build();
        let refusal = |cause| Error::new(ErrorKind::Io, format!("cannot start {} threads: {cause}", self.threads));
        pool.map_err(refusal)?.in_place_scope(|scope| {
            let (alive, ended) = channel::<()>();
            scope.spawn(move |_| {
                work();
                drop(alive);
            });
            while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                gauge.read(&self.stop_state);
            }
        });
        Ok(())
    }
}
