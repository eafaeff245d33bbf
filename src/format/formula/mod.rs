//! Reads polynomial text: parameterizations and systems, as papers print them and as other programs keep them.

mod ambiguity;
mod angles;
mod conditions;
mod containers;
mod declarations;
mod expression;
mod headers;
mod meaning;
mod names;
mod numbering;
mod operands;
mod parsed;
mod problem;
mod program;
mod statement;
mod system;

pub(super) use declarations::starts_program;
pub(super) use headers::has_header;
pub(super) use meaning::read;
