//! The simple roots of a square system in double precision: guessed by homotopy, and enclosed by Krawczyk's test.

mod krawczyk;
mod lanes;
mod monomials;
mod polyhedral;
mod search;
mod toric;
mod total_degree;
mod tracker;

pub(super) use search::Search;
