//! The condition on the kept names for any system to have a solution.

mod problem;

pub(crate) use problem::Problem;
