//! How modular work uses its journal, if it has one. All numbers in a journal are below 2⁶³.

use super::control::Control;
use super::journal::{Journal, Topic};
use crate::error::{ErrorKind, Result};
use std::sync::Arc;

impl Control {
    /// Runs `work` with a journal in the checkpoint of `saving`, and saves it however the work ends.
    pub fn with_journal<T>(&self, saving: &Control, work: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        let Some(checkpoint) = saving.checkpoint.clone() else { return work(self) };
        let journal = Arc::new(Journal::open(checkpoint, self)?);
        let outcome = work(&Control { journal: Some(journal.clone()), ..self.clone() });
        journal.save(self)?;
        outcome.map_err(|error| match error.kind() {
            ErrorKind::Cancelled => saving.stopped(&format!("{} modular results", journal.count())),
            _ => journal.checkpoint.blame(error),
        })
    }

    /// Whether an earlier run has left work on this topic.
    pub fn has_work_on(&self, topic: Topic) -> bool {
        self.journal.as_ref().is_some_and(|journal| journal.has(topic))
    }

    pub fn recall(&self, topic: Topic, key: &[u64]) -> Option<Vec<u64>> {
        self.journal.as_ref()?.get(topic, key)
    }

    pub fn keep(&self, topic: Topic, key: &[u64], piece: &[u64]) -> Result<()> {
        let Some(journal) = &self.journal else { return Ok(()) };
        journal.insert(topic, key, piece.to_vec());
        if journal.checkpoint.claim_if_due() { journal.save(self) } else { Ok(()) }
    }

    /// Drops the pieces whose keys begin so, once their result is kept.
    pub fn forget(&self, topic: Topic, beginning: &[u64]) {
        if let Some(journal) = &self.journal {
            journal.remove(topic, beginning);
        }
    }

    /// What `work` gives, or gave in an earlier run.
    pub fn remember(&self, topic: Topic, key: &[u64], work: &mut dyn FnMut() -> Result<Vec<u64>>) -> Result<Vec<u64>> {
        if let Some(known) = self.recall(topic, key) {
            return Ok(known);
        }
        let piece = work()?;
        self.keep(topic, key, &piece)?;
        Ok(piece)
    }
}
