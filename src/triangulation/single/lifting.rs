//! Heights that induce a triangulation of the kind that is asked for.

use super::complex::Complex;
use super::lower_hull::lower_hull;
use crate::configuration::Points;
use crate::error::{Error, Result};
use crate::exact::vector::{self, Vector};
use crate::exact::{Int, lp};
use crate::run::Control;
use crate::triangulation::certificate::{slope, small_heights};
use crate::triangulation::{Cells, Heights};

#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub is_fine: bool,
    pub star: Option<usize>,
}

/// Each simplex is a facet of the lower hull of the lifted points, and holds no other lifted point.
pub(crate) struct Lifted {
    pub simplices: Cells,
    pub heights: Heights,
}

impl Demand {
    pub(super) fn check(self, points: &Points) -> Result<()> {
        if self.is_fine && points.has_repeats() {
            Err(Error::input("no triangulation is fine: two of the points or rays are the same, or a vector is zero"))
        } else if let Some(centre) = self.star.filter(|&centre| !points.has_star_at(centre)) {
            Err(Error::input(format!(
                "no triangulation is a star at {centre}: the opposite of that vector lies in the cone of the vectors"
            )))
        } else {
            Ok(())
        }
    }
}

fn power_of_two(bits: u64) -> Int {
    Int::from(2).pow(bits as u32)
}

fn noise(bits: u64, rng: &mut fastrand::Rng) -> Int {
    (0..bits.div_ceil(30))
        .fold(Int::ZERO, |sum, k| sum + power_of_two(30 * k) * Int::from(rng.u32(..1 << (bits - 30 * k).min(30))))
}

/// Enough to make a tie between random heights rare.
fn noise_bits(points: &Points) -> u64 {
    12 + u64::from(points.count().ilog2())
}

/// Positive and convex. Points stay corners of it when less than 2 to the `bits` is added to each.
fn convex(points: &Points, bits: u64) -> Vector {
    let scale = power_of_two(bits);
    let height = |own: &Vector| match points.is_vector_configuration() {
        true => Int::from((vector::dot(own, own) * &scale * &scale * &scale * &scale).big().sqrt() + 1),
        false => vector::dot(own, own) * &scale,
    };
    points.vectors().iter().map(height).collect()
}

/// Adds random multiples of |ℓ| for some linear forms ℓ, which keeps the heights convex.
fn add_creases(points: &Points, heights: &mut [Int], rng: &mut fastrand::Rng) {
    let (vectors, top) = (points.vectors(), heights.iter().max().cloned().unwrap_or_default());
    for _ in 0..2 * points.rank() {
        let mut form = Vector::from_iter(vectors[0].iter().map(|_| rng.i64(-9..10).into()));
        if !points.is_vector_configuration() {
            let offset = vector::dot(&form, &vectors[rng.u64(..vectors.len() as u64) as usize]);
            form[points.rank() - 1] -= offset;
        }
        let crease = Vector::from_iter(vectors.iter().map(|own| vector::dot(&form, own).abs()));
        let deepest = crease.iter().fold(Int::ONE, |deepest, x| deepest.max(x.clone()));
        vector::add_multiple(heights, &(&top * Int::from(rng.i64(0..256)) / (deepest * Int::from(128))), &crease);
    }
}

fn is_strict(complex: &Complex, heights: &[Int]) -> bool {
    complex.folds().iter().all(|fold| slope(fold, heights).is_positive())
}

/// From convex heights with a little noise, or if `is_random`, from varied ones. The demand must pass its check.
pub(super) fn draw<'a>(
    points: &'a Points,
    demand: Demand,
    is_random: bool,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Result<(Complex<'a>, Heights)> {
    let (vectors, mut bits) = (points.vectors(), noise_bits(points));
    loop {
        let mut heights = convex(points, bits);
        let top = heights.iter().map(Int::bits).max().unwrap_or_default().max(bits);
        let loudness = if is_random && !demand.is_fine { rng.u64(bits..top + 3) } else { bits };
        if is_random {
            add_creases(points, &mut heights, rng);
        }
        heights.iter_mut().for_each(|height| *height += noise(loudness, rng));
        bits *= 2;
        if demand.is_fine
            && points.is_vector_configuration()
            && !lower_hull(vectors, &heights, control)?.unused().is_empty()
        {
            continue;
        }
        let mut depth = top + 8;
        let complex = loop {
            demand.star.into_iter().for_each(|centre| heights[centre] = -power_of_two(depth));
            let complex = lower_hull(vectors, &heights, control)?;
            if demand.star.is_none_or(|centre| complex.live().all(|(_, cell)| cell.corners.contains(&centre))) {
                break complex;
            }
            depth += 2 * (depth - top);
        };
        if let (true, Some(centre), Some(point)) = (demand.is_fine, demand.star, complex.unused().first()) {
            return Err(Error::input(format!(
                "no star at {centre} is fine: none can use point {point}, since every facet with that point has point {centre} too"
            )));
        } else if is_strict(&complex, &heights) {
            return Ok((complex, heights));
        }
    }
}

/// A Delaunay triangulation, or the star over one of the boundary.
pub(crate) fn regular(points: &Points, demand: Demand, control: &Control) -> Result<Lifted> {
    demand.check(points)?;
    let (mut complex, mut heights) = draw(points, demand, false, &mut fastrand::Rng::with_seed(0), control)?;
    let mut folds = complex.folds();
    // The noise is to break ties, but it can also outweigh a fold between points that are nearly on one sphere.
    let squared_lengths = convex(points, 0);
    if demand.star.is_none()
        && !points.is_vector_configuration()
        && folds.iter().any(|fold| slope(fold, &squared_lengths).is_negative())
    {
        (complex, heights) = refined(points, &squared_lengths, control)?;
        folds = complex.folds();
    }
    let heights = small_heights(&folds, points.count()).unwrap_or(heights);
    Ok(Lifted { simplices: complex.simplices(), heights })
}

/// The triangulation of these heights. If they have ties, it refines their subdivision and has heights of its own.
pub(crate) fn induced(points: &Points, given: &[Int], control: &Control) -> Result<Lifted> {
    let (vectors, rank) = (points.vectors(), points.rank());
    if given.len() != vectors.len() {
        return Err(Error::input(format!("there are {} heights for {} points", given.len(), vectors.len())));
    } else if points.is_cyclic() {
        let lifted = Vec::from_iter(
            vectors.iter().zip(given).map(|(own, height)| [&own[..], std::slice::from_ref(height)].concat()),
        );
        if lp::separator(&lifted, &vector::negated(&vector::unit(rank + 1, rank))).is_none() {
            return Err(Error::input(
                "these heights induce nothing: a positive combination of the vectors is zero and has a negative height",
            ));
        }
    }
    let complex = lower_hull(vectors, given, control)?;
    if is_strict(&complex, given) {
        return Ok(Lifted { simplices: complex.simplices(), heights: given.to_vec() });
    }
    control.note("these heights have ties, so they induce a subdivision; it is refined to a regular triangulation");
    let (complex, heights) = refined(points, given, control)?;
    Ok(Lifted { simplices: complex.simplices(), heights })
}

/// A regular triangulation that refines the subdivision of `given`, and its heights.
fn refined<'a>(points: &'a Points, given: &[Int], control: &Control) -> Result<(Complex<'a>, Heights)> {
    let (mut rng, mut bits) = (fastrand::Rng::with_seed(0), noise_bits(points));
    let mut weight = 8;
    loop {
        let mut heights =
            Vector::from_iter(convex(points, bits).into_iter().map(|height| height + noise(bits, &mut rng)));
        let scale = power_of_two(heights.iter().map(Int::bits).max().unwrap_or_default() + weight);
        vector::add_multiple(&mut heights, &scale, given);
        let complex = lower_hull(points.vectors(), &heights, control)?;
        if complex.folds().iter().all(|fold| slope(fold, &heights).is_positive() && !slope(fold, given).is_negative()) {
            return Ok((complex, heights));
        }
        (bits, weight) = (bits + 4, 2 * weight);
    }
}

/// A regular triangulation that uses one of each set of equal points or rays, the last, and no zero vector.
pub(crate) fn finest(points: &Points, control: &Control) -> Result<Cells> {
    let kept = points.without_repeats();
    let lifted = regular(&points.subset(&kept), Demand { is_fine: true, star: None }, control)?;
    Ok(lifted.simplices.iter().map(|simplex| simplex.iter().map(|&point| kept[point]).collect()).collect())
}
