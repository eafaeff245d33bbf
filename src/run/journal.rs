//! The checkpoint of modular work: each finished piece, under a key that says which it is.
//!
//! A resumed job starts from its beginning, and finds those pieces done.

use super::checkpoint::{Checkpoint, Supervisor};
use super::threads::lock;
use super::wire::{Reader, Writer};
use crate::error::Result;
use indexmap::IndexMap;
use std::sync::{Arc, Mutex};

/// The first number of a key. A method that changes what its pieces mean takes a new one.
#[derive(Clone, Copy)]
pub(crate) enum Topic {
    ResultantValues = 0,
    Relation = 1,
    Slice = 2,
    Curve = 3,
    Roots = 4,
    Samples = 10,
    Support = 11,
    Image = 12,
    Basis = 13,
}

pub(crate) struct Journal {
    pub checkpoint: Arc<Checkpoint>,
    pieces: Mutex<IndexMap<Vec<u64>, Vec<u64>>>,
}

fn whole_key(topic: Topic, key: &[u64]) -> Vec<u64> {
    [&[topic as u64], key].concat()
}

impl Journal {
    pub fn open(checkpoint: Arc<Checkpoint>, supervisor: &dyn Supervisor) -> Result<Self> {
        let journal = Self { checkpoint, pieces: Mutex::default() };
        let Some(payload) = journal.checkpoint.load()? else {
            journal.save(supervisor)?;
            return Ok(journal);
        };
        let read = || {
            let mut reader = Reader(&payload);
            let pieces = reader.list(|reader| Ok((reader.list(Reader::number)?, reader.list(Reader::number)?)))?;
            reader.end().map(|()| pieces)
        };
        *lock(&journal.pieces) = read().map_err(|error| journal.checkpoint.blame(error))?;
        supervisor.tell(&format!("resuming after {} modular results", journal.count()));
        Ok(journal)
    }

    pub fn save(&self, supervisor: &dyn Supervisor) -> Result<()> {
        let pieces = lock(&self.pieces);
        self.checkpoint.save(supervisor, &mut |writer, spill| {
            writer.number(pieces.len() as u64);
            for numbers in pieces.iter().flat_map(<[_; 2]>::from) {
                writer.list(numbers.iter().copied(), Writer::number);
                spill(writer);
            }
            Ok(())
        })
    }

    pub fn count(&self) -> usize {
        lock(&self.pieces).len()
    }

    pub fn has(&self, topic: Topic) -> bool {
        lock(&self.pieces).keys().any(|key| key.first() == Some(&(topic as u64)))
    }

    pub fn get(&self, topic: Topic, key: &[u64]) -> Option<Vec<u64>> {
        lock(&self.pieces).get(&whole_key(topic, key)).cloned()
    }

    pub fn insert(&self, topic: Topic, key: &[u64], piece: Vec<u64>) {
        lock(&self.pieces).insert(whole_key(topic, key), piece);
    }

    /// Drops the pieces whose keys begin so.
    pub fn remove(&self, topic: Topic, beginning: &[u64]) {
        let beginning = whole_key(topic, beginning);
        lock(&self.pieces).retain(|key, _| !key.starts_with(&beginning));
    }
}
