//! Files of several Bézier patches: `.bpt`, and Newell's, whose patches are indices into one list of points.

use super::cells::{self, Line};
use crate::error::Result;
use crate::format::lexer::Lexer;
use crate::format::lists::{Item, Reader};
use crate::format::rows::choose;
use crate::format::{Reading, bezier};
use crate::input::Input;

/// The lines of a patch's control points, and how many make a row of its net.
type Net<'l> = (Vec<&'l Line>, usize);

/// None if the lines are no such file.
pub(super) fn read(reader: &Reader, lines: &[Line], reading: &Reading) -> Result<Option<Input>> {
    let lexer = &reader.lexer;
    let nets = match by_degrees(lexer, lines)? {
        Some(nets) => Some(nets),
        None => by_indices(lexer, lines)?,
    };
    let Some(nets) = nets else { return Ok(None) };
    let (points, width) = choose(&nets, reading.patch.or(reading.entry), "patches", "--patch")?;
    let points: Vec<Item> =
        points.iter().map(|line| cells::row(lexer, &line.span, line.filled())).collect::<Result<_>>()?;
    let net = Vec::from_iter(points.chunks(*width).filter_map(|row| Item::of(row.to_vec())));
    bezier::read(reader, &net, None, reading).map(Some)
}

/// The number of patches, and for each its two degrees and its control points.
fn by_degrees<'l>(lexer: &Lexer, lines: &'l [Line]) -> Result<Option<Vec<Net<'l>>>> {
    let has_length = |position: usize| {
        lines.get(position).is_some_and(|line| line.cells.len() == position + 1 && line.is_numeric(lexer.limits))
    };
    if !(0..3).all(has_length) {
        return Ok(None);
    }
    let (mut nets, mut rest) = (Vec::new(), &lines[1..]);
    while let [head, after @ ..] = rest {
        let net = match head.sizes()[..] {
            [m, n] if head.cells.len() == 2 && m.max(n) < lines.len() => {
                after.get(..(m + 1) * (n + 1)).map(|net| (net, n + 1))
            }
            _ => None,
        };
        let Some((points, width)) = net else {
            let remedy = "give two degrees m and n, and then (m+1)(n+1) control points";
            return Err(lexer.fault(head.span.clone(), "this patch is cut short or malformed", remedy));
        };
        // A stray line would shift every later patch.
        cells::rows(lexer, points)?;
        nets.push((points.iter().collect(), width));
        rest = &after[points.len()..];
    }
    if lines[0].sizes() != [nets.len()] {
        let cause = format!("this is not the number of patches, which is {}", nets.len());
        return Err(lexer.fault(lines[0].span.clone(), cause, ""));
    }
    Ok(Some(nets))
}

/// The number of patches, a line of indices for each, the number of points, and those. Indices start at 1, or at a 0.
fn by_indices<'l>(lexer: &Lexer, lines: &'l [Line]) -> Result<Option<Vec<Net<'l>>>> {
    let count_at = |position: usize| lines.get(position).filter(|line| line.cells.len() == 1)?.sizes().pop();
    let Some(count) = count_at(0).filter(|&count| count > 0 && count < lines.len()) else { return Ok(None) };
    let Some(promised) = count_at(count + 1) else { return Ok(None) };
    let (patches, points) = (&lines[1..=count], &lines[count + 2..]);
    let is_net = |line: &Line| {
        line.sizes().len() == line.cells.len()
            && line.cells.len() > 1
            && line.cells.len().isqrt().pow(2) == line.cells.len()
    };
    if !patches.iter().all(is_net) || points.first().is_none_or(|point| point.cells.len() != 3) {
        return Ok(None);
    }
    cells::rows(lexer, points)?;
    if points.len() != promised {
        let cause = format!("this promises {promised} control points, and {} follow", points.len());
        return Err(lexer.fault(lines[count + 1].span.clone(), cause, ""));
    }
    let first = usize::from(!patches.iter().any(|line| line.sizes().contains(&0)));
    let mut nets = Vec::new();
    for line in patches {
        let net: Option<Vec<&Line>> = line.sizes().into_iter().map(|index| points.get(index - first)).collect();
        let remedy = format!("the points are numbered from {first} to {}", points.len() + first - 1);
        let net =
            net.ok_or_else(|| lexer.fault(line.span.clone(), "this patch has a point that is not listed", &remedy))?;
        nets.push((net, line.cells.len().isqrt()));
    }
    Ok(Some(nets))
}
