//! The latest finds of all threads, which each takes in when it suits it.

use crate::run::lock;
use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A thread reads the log at each vertex, so it is seldom this far behind. What it misses, it finds again.
const LENGTH: usize = 4096;

pub(crate) struct SharedLog<T> {
    latest: Mutex<VecDeque<T>>,
    /// How many entries there have been. It changes only under the lock.
    count: AtomicUsize,
}

impl<T> Default for SharedLog<T> {
    fn default() -> Self {
        Self { latest: Mutex::default(), count: AtomicUsize::new(0) }
    }
}

impl<T: Clone> SharedLog<T> {
    pub fn append(&self, entry: T) {
        let mut latest = lock(&self.latest);
        if latest.len() == LENGTH {
            latest.pop_front();
        }
        latest.push_back(entry);
        self.count.fetch_add(1, Relaxed);
    }

    /// The entries after the first `seen`, which then counts them too.
    pub fn unread(&self, seen: &mut usize) -> Vec<T> {
        if self.count.load(Relaxed) == *seen {
            return Vec::new();
        }
        let latest = lock(&self.latest);
        let count = self.count.load(Relaxed);
        let first = latest.len().saturating_sub(count - *seen);
        *seen = count;
        latest.range(first..).cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_gets_each_entry_once_and_a_late_one_gets_the_latest() {
        let (log, mut seen) = (SharedLog::default(), 0);
        (0..3).for_each(|entry| log.append(entry));
        assert_eq!(log.unread(&mut seen), [0, 1, 2]);
        assert!(log.unread(&mut seen).is_empty());
        (3..LENGTH + 10).for_each(|entry| log.append(entry));
        assert_eq!(log.unread(&mut seen), Vec::from_iter(10..LENGTH + 10));
    }
}
