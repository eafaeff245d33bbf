//! The tests of the library and of the command line. They are one program, since each more would be compiled and linked anew.

mod batch;
mod checkpoint_format;
mod cluster;
mod common;
mod counts;
mod layout;
mod library;
mod manual;
mod noisy_points;
mod pictures;
mod polytopes;
mod released;
mod released_5ac8bbf;
mod resultants;
mod topcom;
mod vectors;
mod vertices;
