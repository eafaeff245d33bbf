//! One line of a listing of triangulations or configurations.

use super::numbers::Lazy;
use super::spelling::joined;
use crate::triangulation::{Found, Simplex, members};
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::io::Write;

/// Stands for the line's number, which only the writer of the file knows.
pub(crate) const NUMBER: u8 = 0;

/// What the lines of a listing hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    /// `T` and `simplices`, or `C` and `cells`.
    pub letter: u8,
    pub key: &'static str,
    pub has_orbits: bool,
    pub has_heights: bool,
}

pub(crate) struct Line<'a> {
    pub style: Style,
    pub found: &'a Found<'a>,
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (Self { style, found }, mut map) = (self, out.serialize_map(None)?);
        let points = |&cell: &Simplex| Lazy(move || members(cell).map(|point| point as u8));
        map.serialize_entry(style.key, &Lazy(|| found.cells.iter().map(points)))?;
        if style.has_orbits {
            map.serialize_entry("orbit", found.orbit)?;
        }
        if style.has_heights {
            map.serialize_entry("heights", &found.heights)?;
        }
        map.end()
    }
}

/// JSON comes a byte or two at a time, which is too little to pay for a call.
struct ShortWrites<'a>(&'a mut Vec<u8>);

impl std::io::Write for ShortWrites<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        for &byte in bytes {
            self.0.push(byte);
        }
        Ok(())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

pub(crate) fn write_cells(cells: &[Simplex], line: &mut Vec<u8>) {
    let [open, close] = *b"{}";
    line.push(open);
    for &cell in cells {
        line.push(open);
        for point in members(cell).map(|point| point as u8) {
            for unit in [100, 10, 1] {
                if point >= unit || unit == 1 {
                    line.push(b'0' + point / unit % 10);
                }
            }
            line.push(b',');
        }
        line.pop();
        line.push(close);
        line.push(b',');
    }
    line.pop_if(|last| *last == b',');
    line.push(close);
}

impl Line<'_> {
    /// Appends it with its line end.
    pub fn write(&self, is_json: bool, line: &mut Vec<u8>) {
        if is_json {
            serde_json::to_writer(ShortWrites(line), self).ok();
        } else {
            line.extend([self.style.letter, b'[', NUMBER].iter().chain(b"] := "));
            write_cells(self.found.cells, line);
            line.push(b';');
            match &self.found.heights {
                Some(heights) => _ = write!(line, " // heights [{}]", joined(heights, ",")),
                None if self.style.has_heights => line.extend(b" // nonregular"),
                None => {}
            }
        }
        line.push(b'\n');
    }
}

/// `{{0,1,2},{1,2,3}}`
pub(crate) fn braced(cells: &[Vec<usize>]) -> String {
    format!("{{{}}}", joined(cells.iter().map(|cell| format!("{{{}}}", joined(cell, ","))), ","))
}
