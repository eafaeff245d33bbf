//! TOPCOM's programs, with its flags, its meanings and its output.

mod call;
mod chirotopes;
mod enumeration;
mod examples;
mod flags;
mod notation;
mod programs;
mod singles;

pub use call::TopcomCall;
