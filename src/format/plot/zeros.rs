//! The real zeros of a polynomial in two variables, from its exact signs on a grid (marching squares).

use super::curve::{frame_around, spread_over_line, window};
use super::frame::Frame;
use super::picture::{Panel, Picture};
use super::svg::{self, Spot};
use crate::exact::{Int, Vector, vector};
use crate::format::spelling::joined;
use crate::polynomial::Expansion;
use num_bigint::BigInt;
use num_traits::FromPrimitive;

/// The cells along each axis: of the search over the whole plane, and of the picture.
const SEARCH_CELLS: usize = 160;
const CELLS: usize = 320;

/// The exact values on the grid take some seconds at this degree, and their time grows with its square.
const HIGHEST_DEGREE: usize = 120;

/// A term counts as tiny if it is shorter than the mean by so many bits.
const NEGLIGIBLE_BITS: f64 = 6.0;

/// Entry `[i][j]` is the coefficient of xⁱ yʲ. Both run up to the total degree.
struct Dense(Vec<Vector>);

/// Values over one denominator.
struct Grid {
    lines: [Vector; 2],
    denominator: Int,
}

fn nearest(value: f64) -> Int {
    BigInt::from_f64(value.round()).unwrap_or_default().into()
}

/// The least-squares solution of equations `a u + b v = c`. An unknown that they leave open is 0.
fn least_squares(equations: &[[f64; 3]]) -> [f64; 2] {
    let sum = |i: usize, j: usize| equations.iter().map(|row| row[i] * row[j]).sum::<f64>();
    let damping = 1e-13 * (sum(0, 0) + sum(1, 1));
    let (a, b, d) = (sum(0, 0) + damping, sum(0, 1), sum(1, 1) + damping);
    let solution = [d * sum(0, 2) - b * sum(1, 2), a * sum(1, 2) - b * sum(0, 2)].map(|x| x / (a * d - b * b));
    solution.map(|x| if x.is_finite() { x } else { 0.0 })
}

impl Dense {
    /// None unless it has two variables, no negative exponent, and a degree that can be drawn.
    fn of(polynomial: &Expansion) -> Option<Self> {
        let mut terms = Vec::new();
        for term in polynomial.terms.unpacked() {
            let [i, j] = &term.exponents[..] else { return None };
            terms.push((usize::try_from(i.small()?).ok()?, usize::try_from(j.small()?).ok()?, term.numerator));
        }
        let degree =
            terms.iter().map(|(i, j, _)| i + j).max().filter(|degree| (1..=HIGHEST_DEGREE).contains(degree))?;
        let mut table = vec![vector::zeros(degree + 1); degree + 1];
        terms.into_iter().for_each(|(i, j, numerator)| table[i][j] = numerator);
        Some(Self(table))
    }

    fn degree(&self) -> usize {
        self.0.len() - 1
    }

    fn transposed(&self) -> Self {
        Self((0..self.0.len()).map(|j| self.0.iter().map(|row| row[j].clone()).collect()).collect())
    }

    /// In the numerators of coordinates that have this denominator, up to a positive factor.
    fn in_numerators(&self, denominator: &Int) -> Self {
        let powers = Vector::from_iter((0..=self.degree()).rev().map(|exponent| denominator.pow(exponent as u32)));
        let row = |(i, row): (usize, &Vector)| {
            row.iter().enumerate().map(|(j, entry)| entry * powers.get(i + j).unwrap_or(&Int::ZERO)).collect()
        };
        Self(self.0.iter().enumerate().map(row).collect())
    }

    /// With x + shift in the place of x, by Horner's scheme.
    fn shifted(mut self, shift: &Int) -> Self {
        for first in 0..self.degree() {
            for i in (first..self.degree()).rev() {
                let (lower, higher) = self.0.split_at_mut(i + 1);
                vector::add_multiple(&mut lower[i], shift, &higher[0]);
            }
        }
        self
    }

    /// The point about which the terms of the second highest degree are least. For a conic it is the centre.
    fn centre(&self) -> [f64; 2] {
        let (degree, table) = (self.degree(), &self.0);
        let unit = (0..=degree).map(|i| table[i][degree - i].abs()).max().unwrap_or(Int::ONE);
        let at = |i: usize, j: usize| table[i][j].ratio_to_f64(&unit);
        let equation =
            |(i, j): (usize, usize)| [(i + 1) as f64 * at(i + 1, j), (j + 1) as f64 * at(i, j + 1), -at(i, j)];
        least_squares(&Vec::from_iter((0..degree).map(|i| (i, degree - 1 - i)).map(equation)))
    }

    /// The units of x and y in which the coefficients are most nearly of one size. They are the sizes of most zeros.
    fn natural_units(&self, usual_bits: f64) -> [f64; 2] {
        let mut sizes = Vec::new();
        for (i, row) in self.0.iter().enumerate() {
            let terms = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            sizes.extend(
                terms.map(|(j, entry)| [i as f64, j as f64, -(entry.bits() as f64) - usual_bits * (i + j) as f64]),
            );
        }
        loop {
            let mean = [0, 1, 2].map(|k| sizes.iter().map(|row| row[k]).sum::<f64>() / sizes.len() as f64);
            sizes.iter_mut().for_each(|row| *row = [0, 1, 2].map(|k| row[k] - mean[k]));
            let bits = least_squares(&sizes);
            // A term that is tiny in these units has no say in where the zeros are.
            let count = sizes.len();
            sizes.retain(|[i, j, smallness]| smallness - i * bits[0] - j * bits[1] < NEGLIGIBLE_BITS);
            if sizes.len() == count {
                return bits.map(|bits| bits.clamp(-200.0, 200.0).exp2());
            }
        }
    }

    /// For each cell that the curve crosses, its way through it, in units of cells.
    fn segments(&self, grid: &Grid) -> Vec<[Spot; 2]> {
        let table = self.in_numerators(&grid.denominator).transposed();
        let horner = |coefficients: &[Int], x: &Int| coefficients.iter().rfold(Int::ZERO, |sum, entry| sum * x + entry);
        let column = |x: &Int| {
            let in_y = Vector::from_iter(table.0.iter().map(|row| horner(row, x)));
            Vector::from_iter(grid.lines[1].iter().map(|y| horner(&in_y, y)))
        };
        let (mut segments, mut left) = (Vec::new(), column(&grid.lines[0][0]));
        for (i, x) in grid.lines[0][1..].iter().enumerate() {
            let right = column(x);
            for j in 0..left.len() - 1 {
                let corners =
                    [(&left[j], i, j), (&right[j], i + 1, j), (&right[j + 1], i + 1, j + 1), (&left[j + 1], i, j + 1)];
                let crossing = |side: usize| {
                    let ((a, ai, aj), (b, bi, bj)) = (corners[side], corners[(side + 1) % 4]);
                    (a.is_negative() != b.is_negative()).then(|| {
                        let share = a.ratio_to_f64(&(a - b));
                        [(ai, bi), (aj, bj)].map(|(from, to)| from as f64 + share * (to as f64 - from as f64))
                    })
                };
                segments.extend_from_slice(Vec::from_iter((0..4).filter_map(crossing)).as_chunks().0);
            }
            left = right;
        }
        segments
    }

    /// A frame around the zeros that a grid over the whole plane finds.
    fn search(&self) -> Frame {
        // The centre is rounded to a multiple of this, so that one which is simple comes out exactly.
        const STEPS: f64 = 720_720.0 * 1000.0;
        let centre = self.centre().map(|x| nearest(x * STEPS));
        let about_centre = self.in_numerators(&nearest(STEPS)).shifted(&centre[0]).transposed().shifted(&centre[1]);
        let units = about_centre.transposed().natural_units(STEPS.log2());
        let centre = centre.map(|x| x.to_f64() / STEPS);
        let at = |axis: usize, cells: f64| {
            centre[axis] + units[axis] * spread_over_line((cells + 0.5) / (SEARCH_CELLS + 1) as f64)
        };
        let denominator = nearest(1e4 / units[0].min(units[1])).max(Int::ONE);
        let line =
            |axis: usize| (0..=SEARCH_CELLS).map(|k| nearest(at(axis, k as f64) * denominator.to_f64())).collect();
        let zeros = self.segments(&Grid { lines: [line(0), line(1)], denominator });
        let windows = [0, 1].map(|axis| match zeros.is_empty() {
            true => [centre[axis] - units[axis], centre[axis] + units[axis]],
            false => window(zeros.iter().map(|[spot, _]| at(axis, spot[axis])), false),
        });
        frame_around(&windows, 0.08).centred()
    }
}

fn panel(polynomial: &Expansion) -> Option<Panel> {
    let dense = Dense::of(polynomial)?;
    let frame = dense.search();
    let cells = Int::from(CELLS);
    let line =
        |axis: usize| (0..=CELLS).map(|k| &frame.low[axis] * &cells + &frame.extent[axis] * Int::from(k)).collect();
    let segments = dense.segments(&Grid { lines: [line(0), line(1)], denominator: frame.denominator() * &cells });
    let fractions = Vec::from_iter(segments.iter().map(|ends| ends.map(|spot| spot.map(|x| x / CELLS as f64))));
    let names = &polynomial.names;
    let caption = match segments.is_empty() {
        true => format!("No change of sign was found in the plane of {}.", joined(names, " and ")),
        false => format!("The real curve in the plane of {}, where the sign changes.", joined(names, " and ")),
    };
    Some(Panel::flat(
        frame.axes(&[&names[0], &names[1]]) + &svg::curve(fractions.iter().map(|ends| &ends[..])),
        caption,
    ))
}

impl Picture {
    /// Puts the zeros before the other panels, if they are a plane curve of a degree that can be drawn.
    pub fn with_zeros(self, polynomial: &Expansion) -> Self {
        self.preceded_by(panel(polynomial))
    }
}
