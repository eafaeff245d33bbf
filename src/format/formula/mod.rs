//! Reads polynomial text: parameterizations and systems, as papers print them and as other programs keep them.
//!
//! `program` runs through the statements, `selection` keeps those that the text is about, and `meaning` makes them a
//! system or a parameterization.

mod ambiguity;
mod angles;
mod arguments;
mod callees;
mod calls;
mod commands;
mod conditions;
mod containers;
mod declarations;
mod definitions;
mod expression;
mod field;
mod functions;
mod gfan;
mod inequations;
mod labels;
mod meaning;
mod name_lists;
mod names;
mod numbering;
mod operands;
mod parameterization;
mod parser;
mod problem;
mod program;
mod rings;
mod selection;
mod statement;
mod system;
mod text;
mod trigonometry;
mod values;

pub(super) use definitions::read;
