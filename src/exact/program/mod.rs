//! Straight-line programs: a computation is recorded once, and then repeated without a branch, for any prime.

mod compiled;
mod recorder;
mod recording;

pub(crate) use compiled::{BoundProgram, Program};
pub(crate) use recorder::Recorder;
pub(crate) use recording::{Node, Recording, Value};

#[cfg(test)]
mod tests;
