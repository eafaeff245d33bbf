//! Shares runs of points among the ranks of a cluster. The others need no input: the first sends them its recordings.

use super::grid::{Grid, Hash};
use super::sampling::{Request, Sampling};
use crate::error::{Error, Result};
use crate::exact::field::Field;
use crate::exact::program::{Node, Program, Recording, Value};
use crate::run::ranks::Cluster;
use crate::run::wire::{Reader, Writer};
use crate::run::{Control, in_parallel};
use std::ops::Range;

/// The first number of an order.
const LOAD: u64 = 2;
const SAMPLE: u64 = 3;

fn write_numbers(writer: &mut Writer, numbers: impl ExactSizeIterator<Item = impl TryInto<u64>>) {
    writer.list(numbers, |writer, number| writer.number(number.try_into().unwrap_or_default()));
}

fn read_numbers<T: TryFrom<u64>>(reader: &mut Reader) -> Result<Vec<T>> {
    reader.list(|reader| reader.number()?.try_into().map_err(|_| Error::internal("a rank got a number out of range")))
}

fn write_recording(writer: &mut Writer, recording: &Recording) {
    writer.list(recording.nodes.iter(), |writer, node| match node {
        Node::Input(input) => write_numbers(writer, [0, *input].into_iter()),
        Node::Sum(range) => write_numbers(writer, [1, range.start, range.end].into_iter()),
        Node::Reciprocal(value) => write_numbers(writer, [2, value.0].into_iter()),
        Node::Literal(number) => {
            write_numbers(writer, [3].into_iter());
            writer.integer(number);
        }
    });
    write_numbers(writer, recording.products.as_flattened().iter().map(|value| value.0));
    write_numbers(writer, recording.outputs.iter().map(|value| value.0));
}

fn read_recording(reader: &mut Reader) -> Result<Recording> {
    let nodes = reader.list(|reader| {
        Ok(match read_numbers::<usize>(reader)?[..] {
            [0, input] => Node::Input(input),
            [1, start, end] => Node::Sum(start..end),
            [2, value] => Node::Reciprocal(Value(value as u32)),
            _ => Node::Literal(reader.integer()?),
        })
    })?;
    let products = read_numbers(reader)?.as_chunks().0.iter().map(|factors| factors.map(Value)).collect();
    Ok(Recording { nodes, products, outputs: read_numbers(reader)?.into_iter().map(Value).collect() })
}

pub(super) fn write_request(writer: &mut Writer, Request { grid, parts, divisor }: &Request) {
    writer.number(grid.field.prime());
    write_numbers(writer, grid.start.iter().copied());
    write_numbers(writer, grid.ratio.iter().copied());
    write_numbers(writer, grid.hash.0.iter().copied());
    writer.number(grid.buckets as u64);
    write_numbers(writer, parts.iter().copied());
    write_numbers(writer, divisor.iter().copied());
}

fn read_request(reader: &mut Reader) -> Result<Request> {
    let grid = Grid {
        field: Field::of_prime(reader.number()?),
        start: read_numbers(reader)?,
        ratio: read_numbers(reader)?,
        hash: Hash(read_numbers(reader)?),
        buckets: reader.number()? as usize,
    };
    Ok(Request { grid, parts: read_numbers(reader)?, divisor: read_numbers(reader)?.pop() })
}

/// One reply from each other rank, by its number. All are received before a failure is reported.
fn replies(cluster: &Cluster) -> Result<Vec<Vec<u8>>> {
    let mut replies = Vec::from_iter((1..cluster.link.size()).map(|_| cluster.wait()));
    replies.sort_by_key(|&(rank, _)| rank);
    let body = |(rank, reply): (usize, Vec<u8>)| match reply.split_first() {
        Some((0, body)) => Ok(body.to_vec()),
        _ => Err(Error::input(format!(
            "rank {rank} failed: {}",
            String::from_utf8_lossy(&reply).trim_start_matches('\u{1}')
        ))),
    };
    replies.into_iter().map(body).collect()
}

/// Gives the other ranks the values of a black box, and then its ratios.
pub(super) fn load(cluster: &Cluster, recordings: &[&Recording]) -> Result<()> {
    let mut order = Writer::default();
    order.number(LOAD);
    order.list(recordings.iter(), |writer, recording| write_recording(writer, recording));
    (1..cluster.link.size()).for_each(|rank| cluster.link.send(rank, &order.0));
    replies(cluster).map(drop)
}

/// The values on each run, or none for an unlucky one. Each rank takes an equal share, and `own` does that of the first.
pub(super) fn share(
    cluster: &Cluster,
    request: &Request,
    runs: &[Range<usize>],
    own: impl FnOnce(&[Range<usize>]) -> Result<Vec<Vec<u64>>>,
) -> Result<Vec<Vec<u64>>> {
    let size = cluster.link.size();
    let share_of = |rank: usize| &runs[rank * runs.len() / size..(rank + 1) * runs.len() / size];
    for rank in 1..size {
        let mut order = Writer::default();
        order.number(SAMPLE);
        write_request(&mut order, request);
        order.list(share_of(rank).iter(), |writer, run| write_numbers(writer, [run.start, run.end].into_iter()));
        cluster.link.send(rank, &order.0);
    }
    let (pieces, replies) = (own(share_of(0)), replies(cluster));
    let mut pieces = pieces?;
    for reply in replies? {
        pieces.extend(Reader(&reply).list::<_, Vec<_>>(read_numbers)?);
    }
    Ok(pieces)
}

/// Works for the first rank until it ends.
pub(crate) fn serve(cluster: &Cluster, control: &Control) -> Error {
    let mut programs = Vec::new();
    let mut carry_out = |order: &[u8]| -> Result<Vec<u8>> {
        let (mut reader, mut reply) = (Reader(order), Writer::default());
        if reader.number()? == LOAD {
            programs = reader.list(|reader| Ok(Program::new(&read_recording(reader)?)))?;
            return Ok(reply.0);
        }
        let request = read_request(&mut reader)?;
        let runs: Vec<Vec<usize>> = reader.list(read_numbers)?;
        let sampling = Sampling::new(&programs[usize::from(request.divisor.is_some())], &request);
        let values =
            |run: usize| Ok(sampling.as_ref().and_then(|sampling| sampling.values(runs[run][0]..runs[run][1])));
        let pieces = in_parallel(runs.len(), &values)?.into_iter().map(Option::unwrap_or_default);
        reply.list(pieces, |writer, piece| write_numbers(writer, piece.into_iter()));
        Ok(reply.0)
    };
    while let Some(order) = cluster.next_order() {
        cluster.reply(carry_out(&order).map_err(|error| control.explained(error)));
    }
    Error::cancelled()
}
