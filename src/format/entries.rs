//! Reads listings of triangulations: ours, and those of every version of TOPCOM and mptopcom.

use super::text;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::run::{Limit, Limits};
use crate::triangulation::{Cells, Entry};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{BufReader, Bytes, Read};

/// No walk counts so far, and the digits of a longer line would be slow to parse.
const LONGEST_COUNT: usize = 100;

/// The entries of a listing, read as a stream. Lines that hold neither a triangulation nor a count are passed over.
pub(crate) struct Entries<'a> {
    bytes: Bytes<BufReader<Box<dyn Read + 'a>>>,
    limits: &'a Limits,
    line: usize,
    follows_return: bool,
}

impl<'a> Entries<'a> {
    pub fn new(source: impl Read + 'a, limits: &'a Limits) -> Self {
        let decoded: Box<dyn Read> = Box::new(DecodeReaderBytesBuilder::new().build(source));
        Self { bytes: BufReader::new(decoded).bytes(), limits, line: 0, follows_return: false }
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        self.line += 1;
        for byte in &mut self.bytes {
            let byte = byte.map_err(|cause| Error::io("read the listing", &cause))?;
            let follows_return = std::mem::replace(&mut self.follows_return, byte == b'\r');
            match byte {
                b'\n' if follows_return => {}
                b'\n' | b'\r' => return Ok(Some(String::from_utf8_lossy(&line).into_owned())),
                // UTF-16 without a mark, in which all that matters is ASCII.
                0 => self.follows_return = follows_return,
                _ if line.len() < self.limits.get(Limit::FileSize) => line.push(byte),
                _ => return Err(self.limits.refusal(Limit::FileSize, format_args!("line {} is too long", self.line))),
            }
        }
        Ok((!line.is_empty()).then(|| String::from_utf8_lossy(&line).into_owned()))
    }

    fn entry(&self, line: &str) -> Result<Option<Entry>> {
        let line =
            line.split('#').next().unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if line.len() <= LONGEST_COUNT && line.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(line.parse::<num_bigint::BigInt>().ok().map(|count| Entry::Count(Int::from(count))));
        }
        let Some(start) = start_of_cells(line) else { return Ok(None) };
        let cells = cells(&line[start..]).ok_or_else(|| {
            let place = crate::error::Place {
                line: self.line,
                ..text::place(line, start..line.len(), "expected {{0,1,2},{1,2,3}}")
            };
            Error::input("this triangulation is cut short or malformed").at(place)
        })?;
        Ok(Some(Entry::Triangulation { line: self.line, cells }))
    }
}

/// Where the simplices start, if the line is a triangulation in JSON or with one of TOPCOM's or mptopcom's labels.
fn start_of_cells(line: &str) -> Option<usize> {
    if let Some(rest) = line.strip_prefix("{\"simplices\":") {
        return Some(line.len() - rest.len());
    }
    let start = line.find('{').unwrap_or(line.len());
    let label = &line[..start];
    let is_numbered = label.starts_with(|c: char| c.is_ascii_digit() || "([".contains(c))
        && (label.contains("->") || label.trim_end().ends_with(':'));
    let is_named = label.starts_with("t[") || label.contains("T[") || label.contains("Torbit[");
    (label.is_empty() || is_numbered || is_named).then_some(start)
}

/// The list of lists at the start of the text.
pub(super) fn cells(text: &str) -> Option<Cells> {
    let (mut rest, mut cells) = (text.trim_start().strip_prefix(['{', '['])?, Vec::new());
    loop {
        rest = rest.trim_start_matches([',', ' ', '\t']);
        if rest.starts_with(['}', ']']) {
            return Some(cells);
        }
        let points;
        (points, rest) = rest.strip_prefix(['{', '['])?.split_once(['}', ']'])?;
        cells.push(
            points
                .split([',', ' ', '\t'])
                .filter(|point| !point.is_empty())
                .map(|point| point.parse().ok())
                .collect::<Option<_>>()?,
        );
    }
}

impl Iterator for Entries<'_> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let entry = self.next_line().transpose()?.and_then(|line| self.entry(&line)).transpose();
            if entry.is_some() {
                return entry;
            }
        }
    }
}
