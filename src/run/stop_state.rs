//! What a watchdog on another thread can see of a job that is to stop.

use super::limits::{Limit, Limits};
use super::memory;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

/// Why a job that is past its end has not yet returned.
#[derive(Debug, Default)]
pub(crate) struct StopState {
    /// The number of saves under way.
    pub saves: AtomicUsize,
    pub is_out_of_memory: AtomicBool,
    /// Of the job on the process's lasting pool, which has no other thread to watch it.
    pub gauge: Mutex<Option<MemoryGauge>>,
}

/// A job's limit of memory, and the flag that stops it there.
#[derive(Debug)]
pub(crate) struct MemoryGauge {
    pub(super) limits: Limits,
    pub(super) is_full: Arc<AtomicBool>,
}

impl MemoryGauge {
    /// Stops the job a little before the limit, since memory is looked at only now and then.
    pub fn read(&self, state: &StopState) {
        if memory::resident() > self.limits.get(Limit::Memory) / 16 * 15 {
            self.is_full.store(true, Ordering::Relaxed);
            state.is_out_of_memory.store(true, Ordering::Relaxed);
        }
    }
}
