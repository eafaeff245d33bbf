//! What a user hands in: points, vectors, supports, equations or a parameterization, however they arrived.

mod bezier;
mod data;
mod elimination;
mod formulas;
mod model;
mod plans;
mod projection;
mod skeleton;
mod summary;

pub(crate) use bezier::ControlNet;
pub(crate) use data::Definition;
pub(crate) use elimination::without_negative_exponents;
pub(crate) use formulas::{coordinate, coordinate_names};
pub(crate) use model::{Axes, Generator, Input};
pub(crate) use plans::NamedPlan;
pub use plans::Subject;
pub(crate) use skeleton::{Skeleton, of_full_rank, skeleton};
