//! The exponents of all terms in one array, of the narrowest type that holds them, and their graded order.

use crate::exact::{Int, Vector};
use std::ops::Range;

/// It widens only when an entry needs it, so equal contents have one form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Exponents {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
    /// Some exponent is negative or huge.
    Wide(Vec<Int>),
}

/// Consecutive entries of the array: the exponents of one term.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(untagged)]
pub(crate) enum Row<'a> {
    U8(&'a [u8]),
    U16(&'a [u16]),
    U32(&'a [u32]),
    Wide(&'a [Int]),
}

impl Row<'_> {
    #[inline]
    pub fn get(self, position: usize) -> Int {
        match self {
            Self::U8(row) => u32::from(row[position]).into(),
            Self::U16(row) => u32::from(row[position]).into(),
            Self::U32(row) => row[position].into(),
            Self::Wide(row) => row[position].clone(),
        }
    }

    pub fn to_vector(self) -> Vector {
        match self {
            Self::U8(row) => row.iter().map(|&entry| u32::from(entry).into()).collect(),
            Self::U16(row) => row.iter().map(|&entry| u32::from(entry).into()).collect(),
            Self::U32(row) => row.iter().map(|&entry| entry.into()).collect(),
            Self::Wide(row) => row.to_vec(),
        }
    }
}

/// Evaluates `$body` with the array, whatever its type.
macro_rules! with_entries {
    ($exponents:expr, $entries:ident => $body:expr) => {
        match $exponents {
            Exponents::U8($entries) => $body,
            Exponents::U16($entries) => $body,
            Exponents::U32($entries) => $body,
            Exponents::Wide($entries) => $body,
        }
    };
}

impl Exponents {
    #[inline]
    pub fn slice(&self, range: Range<usize>) -> Row<'_> {
        match self {
            Self::U8(entries) => Row::U8(&entries[range]),
            Self::U16(entries) => Row::U16(&entries[range]),
            Self::U32(entries) => Row::U32(&entries[range]),
            Self::Wide(entries) => Row::Wide(&entries[range]),
        }
    }

    pub fn extend(&mut self, row: &[u32]) {
        let largest = row.iter().copied().max().unwrap_or(0);
        loop {
            match self {
                Self::U8(entries) if largest <= u8::MAX.into() => return entries.extend(row.iter().map(|&e| e as u8)),
                Self::U16(entries) if largest <= u16::MAX.into() => {
                    return entries.extend(row.iter().map(|&e| e as u16));
                }
                Self::U32(entries) => return entries.extend_from_slice(row),
                Self::Wide(entries) => return entries.extend(row.iter().map(|&e| Int::from(e))),
                _ => self.widen(),
            }
        }
    }

    pub fn extend_wide(&mut self, row: Vector) {
        loop {
            match self {
                Self::Wide(entries) => return entries.extend(row),
                _ => self.widen(),
            }
        }
    }

    /// Moves to the next wider type.
    fn widen(&mut self) {
        *self = match self {
            Self::U8(entries) => Self::U16(entries.iter().map(|&entry| u16::from(entry)).collect()),
            Self::U16(entries) => Self::U32(entries.iter().map(|&entry| entry.into()).collect()),
            Self::U32(entries) => Self::Wide(entries.iter().map(|&entry| entry.into()).collect()),
            Self::Wide(_) => return,
        };
    }

    /// How many entries from `start` on equal those one row earlier.
    #[inline]
    pub fn shared_prefix(&self, start: usize, width: usize) -> usize {
        with_entries!(self, entries => {
            let (previous, own) = entries[start - width..start + width].split_at(width);
            previous.iter().zip(own).take_while(|(a, b)| a == b).count()
        })
    }

    /// The rows by descending degree, and lexicographically descending within a degree. None if they are in that order.
    pub fn graded_order(&self, width: usize) -> Option<Vec<u64>> {
        match self {
            _ if width == 0 => None,
            Self::U8(entries) => order_of_words(entries, width),
            Self::U16(entries) => order_of_words(entries, width),
            Self::U32(entries) => order_of_words(entries, width),
            Self::Wide(entries) => {
                let keys = Vec::from_iter(entries.chunks(width).map(|row| (row.iter().sum::<Int>(), row)));
                let mut order = Vec::from_iter(0..keys.len() as u64);
                order.sort_unstable_by(|&a, &b| keys[b as usize].cmp(&keys[a as usize]));
                Some(order)
            }
        }
    }

    pub fn permute(&mut self, order: &[u64], width: usize) {
        with_entries!(self, entries => {
            let mut permuted = Vec::with_capacity(entries.len());
            for &row in order {
                permuted.extend_from_slice(&entries[row as usize * width..][..width]);
            }
            *entries = permuted;
        });
    }
}

fn bit_length(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// Sorts one word for each row: its degree, as many of its first exponents as fit, and its number.
/// The rows themselves are compared only where those leading parts are equal.
fn order_of_words<T: Copy + Ord + Into<u64>>(entries: &[T], width: usize) -> Option<Vec<u64>> {
    let graded = |row| (degree(row), row);
    let rows = || entries.chunks_exact(width);
    if rows().map(graded).is_sorted_by(|a, b| a > b) {
        return None;
    }
    let (mut lowest, mut highest, mut largest) = (u64::MAX, 0, vec![0u64; width]);
    for row in rows() {
        lowest = lowest.min(degree(row));
        highest = highest.max(degree(row));
        largest.iter_mut().zip(row).for_each(|(largest, &entry)| *largest |= entry.into());
    }
    let number_bits = bit_length(rows().len() as u64);
    let degree_bits = bit_length(highest - lowest);
    // A degree that does not fit loses its low bits, and then no exponent may follow it.
    let dropped_bits = (number_bits + degree_bits).saturating_sub(u64::BITS);
    let mut used_bits = number_bits + degree_bits;
    let mut column_bits = Vec::new();
    for bits in largest.into_iter().map(bit_length) {
        used_bits += bits;
        if used_bits > u64::BITS {
            break;
        }
        column_bits.push(bits);
    }

    let key = |(number, row): (usize, &[T])| {
        let start = (degree(row) - lowest) >> dropped_bits;
        let leading = column_bits.iter().zip(row).fold(start, |key, (&bits, &entry)| key << bits | entry.into());
        !leading << number_bits | number as u64
    };
    let mut keys = Vec::from_iter(rows().enumerate().map(key));
    keys.sort_unstable();

    let mask = (1 << number_bits) - 1;
    let row = |key: u64| &entries[(key & mask) as usize * width..][..width];
    for tied in keys.chunk_by_mut(|a, b| a >> number_bits == b >> number_bits) {
        if dropped_bits == 0 {
            tied.sort_unstable_by(|&a, &b| row(b).cmp(row(a)));
        } else {
            tied.sort_unstable_by(|&a, &b| graded(row(b)).cmp(&graded(row(a))));
        }
    }
    keys.iter_mut().for_each(|key| *key &= mask);
    Some(keys)
}

fn degree<T: Copy + Into<u64>>(row: &[T]) -> u64 {
    row.iter().map(|&entry| entry.into()).sum()
}
