//! TOPCOM's notation for lists.

use crate::format::spelling::joined;

/// A line with a matrix or a list of permutations.
pub(super) fn bracketed(rows: impl Iterator<Item = Vec<usize>>) -> String {
    format!("[{}]\n", joined(rows.map(|row| format!("[{}]", joined(row, ","))), ","))
}

/// The two parts of a circuit or a cocircuit.
pub(super) fn signed(first: &[usize], second: &[usize]) -> String {
    format!("[{{{}}},{{{}}}]", joined(first, ","), joined(second, ","))
}
