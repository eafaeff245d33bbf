//! One triangulation at a time, of any number of points: from heights, at random, or from a user.

mod cell;
mod complex;
mod flips;
mod inspection;
mod lifting;
mod lower_hull;
mod sample;

pub(super) use complex::Complex;
pub(crate) use flips::Flip;
pub(crate) use inspection::{check, flips, inspect};
pub(crate) use lifting::{Demand, Lifted, finest, induced, regular};
pub(crate) use lower_hull::placing;
pub(crate) use sample::sample;
