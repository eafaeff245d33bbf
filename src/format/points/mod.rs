//! Reads points as spreadsheets, other programs and programming languages write them.

mod cells;
mod columns;
mod layout;
mod lines;
mod meshes;
mod pasted;
mod patches;
mod records;
mod sections;
mod sized;
mod table;

pub(super) use lines::read as read_lines;
pub(super) use pasted::read as read_pasted;
