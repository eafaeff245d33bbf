//! The length of an edge of a resultant polytope, from the mixed cells in the quotient by its circuit's span.
//!
//! For generic heights on the edge's normal cone, take each cell that has the circuit, and one segment of each support
//! that the circuit leaves out. The edge is the sum of the relations of these cells, each written in its minors
//! (Jensen and Yu).
//!
//! Each point a is an affine function x ↦ x·a + height(a), and a cell is an x at which its points are the largest of
//! their supports. The search chooses a segment of each support in turn. That is an equation, which eliminates one
//! variable without fractions (Bareiss), so the last pivot is the cell's minor.

use crate::configuration::Supports;
use crate::exact::ring::Ring;
use crate::exact::{Int, Vector};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::Range;

/// Heights are first perturbed by random numbers below this. A larger range makes ties rarer, and numbers longer.
const PERTURBATION: i64 = 1 << 14;

/// The points of a circuit in one support, if it has any.
pub(crate) type Ends = Option<[usize; 2]>;

/// Two quantities are equal that generic heights would tell apart.
struct Tie;

/// Measures edges. Its answers are exact, and chance only breaks ties.
pub(crate) struct Ruler {
    pub rng: fastrand::Rng,
    /// One for each number of eliminated variables.
    short_systems: Vec<System<i64>>,
    long_systems: Vec<System<Int>>,
}

impl Default for Ruler {
    fn default() -> Self {
        Self { rng: fastrand::Rng::with_seed(0), short_systems: Vec::new(), long_systems: Vec::new() }
    }
}

impl Ruler {
    /// The exponent that moves along the circuit's first segment on the edge where `heights` are best, or zero if they
    /// are best on a vertex. Their best face must be one of the two.
    ///
    /// In no circuit may the absolute values of the entries add up to more than `norm`.
    pub fn moved(&mut self, supports: &MeasuredSupports, circuit: &[Ends], heights: &[Int], norm: &Int) -> Int {
        let mut range = PERTURBATION;
        loop {
            // The heights change by at least 1 along each other edge, and this makes that more than a perturbation can
            // add. One point's perturbation is implied by the others, and is at most the norm times their range.
            let magnifier = norm * norm * Int::from(range);
            let perturb = |height: &Int| height * &magnifier + Int::from(self.rng.i64(0..range));
            let perturbed: Vector = heights.iter().map(perturb).collect();
            let systems = &mut self.long_systems;
            if let Ok(moved) = moved_exponent(&supports.ranges, circuit, &supports.points, &perturbed, systems) {
                return moved;
            }
            range = range.saturating_mul(2);
        }
    }

    /// The same, unless the heights have a tie, or are so long that a word might overflow.
    pub fn moved_in_words(&mut self, supports: &MeasuredSupports, circuit: &[Ends], heights: &[i64]) -> Option<i64> {
        let short = supports.short.as_ref()?;
        let fits = heights.iter().all(|height| height.unsigned_abs() <= short.largest_height);
        fits.then(|| moved_exponent(&supports.ranges, circuit, &short.points, heights, &mut self.short_systems).ok())?
    }
}

/// An essential family in its own lattice, with its points one after the other.
pub(crate) struct MeasuredSupports {
    ranges: Vec<Range<usize>>,
    points: Vec<Vector>,
    short: Option<ShortPoints>,
}

impl MeasuredSupports {
    pub fn new(supports: &Supports) -> Self {
        let points = supports.sets.concat();
        Self { ranges: point_ranges(supports), short: ShortPoints::new(&points), points }
    }

    pub fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }
}

/// The points of each support, numbered through all supports.
pub(crate) fn point_ranges(supports: &Supports) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for set in &supports.sets {
        let start = ranges.last().map_or(0, |last| last.end);
        ranges.push(start..start + set.len());
    }
    ranges
}

/// The points of a family in words.
struct ShortPoints {
    points: Vec<Vec<i64>>,
    /// No number in the search overflows with heights up to this size.
    largest_height: u64,
}

impl ShortPoints {
    /// Each entry of a system is a minor of points and of their differences, with at most one column of heights. Each
    /// step adds two products of entries, of which at most one has heights.
    fn new(points: &[Vector]) -> Option<Self> {
        let dimension = points[0].len();
        let difference = Int::from(2) * points.iter().flatten().map(Int::abs).fold(Int::ONE, Int::max);
        let minor: Int = (1..=dimension).map(|order| &difference * Int::from(order)).product();
        let growth = &minor * &minor * Int::from(8 * (dimension + 1));
        let largest_height = (Int::from(i64::MAX) / growth).small().filter(|&height| height > 0)?.unsigned_abs();
        let short = |point: &Vector| point.iter().map(Int::small).collect();
        Some(Self { points: points.iter().map(short).collect::<Option<_>>()?, largest_height })
    }
}

/// For generic heights.
fn moved_exponent<T: Ring>(
    ranges: &[Range<usize>],
    circuit: &[Ends],
    points: &[Vec<T>],
    heights: &[T],
    systems: &mut Vec<System<T>>,
) -> Result<T, Tie> {
    systems.resize_with(ranges.len(), System::default);
    let Some((system, deeper)) = systems.split_first_mut() else { return Ok(T::ZERO) };
    system.reset(ranges.len(), T::ONE);

    // The circuit's first segment depends on the others. So it gives no equation, and one of its ends stands for both.
    let present = |support: usize| Some((support, circuit[support]?));
    let Some((first, [base, twin])) = (0..ranges.len()).find_map(present) else { return Ok(T::ZERO) };
    for point in ranges[first].clone().filter(|&point| point != base && point != twin) {
        system.entries.extend(points[point].iter().zip(&points[base]).map(|(own, base)| own.minus(base)));
        system.entries.push(heights[point].minus(&heights[base]));
        system.constraints += 1;
    }

    // The circuit's other supports leave no choice, and the largest of the rest is cheapest as the last.
    let mut order: SmallVec<[usize; 8]> = (0..ranges.len()).filter(|&support| support != first).collect();
    order.sort_unstable_by_key(|&support| (circuit[support].is_none(), ranges[support].len()));
    let mut stages = SmallVec::<[Stage; 4]>::new();
    for support in order {
        for point in ranges[support].clone() {
            points[point].iter().for_each(|coordinate| system.entries.push(coordinate.clone()));
            system.entries.push(heights[point].clone());
        }
        let segment = circuit[support].map(|ends| ends.map(|point| point - ranges[support].start));
        stages.push(Stage { size: ranges[support].len(), segment });
    }
    system.sum_of_minors(&stages, deeper)
}

/// A support whose segment is still to be chosen.
struct Stage {
    size: usize,
    /// The positions of the circuit's points in it, if it has some.
    segment: Option<[usize; 2]>,
}

/// Affine functions, each with its constant last: first those that must be negative, then the points of each stage.
#[derive(Default)]
struct System<T> {
    width: usize,
    entries: Vec<T>,
    constraints: usize,
    /// The last pivot.
    scale: T,
}

/// A place on a line. The denominator is positive, or zero at an infinite end.
struct Fraction<T> {
    numerator: T,
    denominator: T,
}

impl<T: Ring> Fraction<T> {
    fn compare(&self, other: &Self) -> Ordering {
        T::compare_products(&self.numerator, &other.denominator, &other.numerator, &self.denominator)
    }
}

impl<T: Ring> System<T> {
    fn reset(&mut self, width: usize, scale: T) {
        self.width = width;
        self.entries.clear();
        self.constraints = 0;
        self.scale = scale;
    }

    fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.width..][..self.width]
    }

    /// Over all cells that satisfy the constraints. `deeper` has room for a system after each stage.
    fn sum_of_minors(&self, stages: &[Stage], deeper: &mut [Self]) -> Result<T, Tie> {
        let (Some((stage, later)), Some((next, deeper))) = (stages.split_first(), deeper.split_first_mut()) else {
            // No variable is left, so each constraint is a constant.
            return match self.entries.iter().max().map(|largest| largest.cmp(&T::ZERO)) {
                None | Some(Ordering::Less) => Ok(self.scale.clone()),
                Some(Ordering::Equal) => Err(Tie),
                Some(Ordering::Greater) => Ok(T::ZERO),
            };
        };
        let points = self.constraints..self.constraints + stage.size;
        let mut sum = T::ZERO;
        let mut choose = |first: usize, second: usize| {
            if next.eliminate(self, &points, [first, second])? {
                sum = sum.plus(&next.sum_of_minors(later, deeper)?);
            }
            Ok(())
        };
        match stage.segment {
            Some([first, second]) => choose(points.start + first, points.start + second)?,
            None if later.is_empty() => return self.sum_on_a_line(points),
            None => {
                let highest = self.highest_of_each_slope(points.clone())?;
                for (position, &second) in highest.iter().enumerate() {
                    highest[..position].iter().try_for_each(|&first| choose(first, second))?;
                }
            }
        }
        Ok(sum)
    }

    /// Many points fall together in the quotient, and only the highest of those can be in a cell.
    fn highest_of_each_slope(&self, points: Range<usize>) -> Result<SmallVec<[usize; 16]>, Tie> {
        let constant = self.width - 1;
        let mut highest = SmallVec::<[usize; 16]>::new();
        for point in points {
            let own = self.row(point);
            let Some(other) = highest.iter_mut().find(|other| self.row(**other)[..constant] == own[..constant]) else {
                highest.push(point);
                continue;
            };
            match own[constant].cmp(&self.row(*other)[constant]) {
                Ordering::Greater => *other = point,
                Ordering::Equal => return Err(Tie),
                Ordering::Less => {}
            }
        }
        Ok(highest)
    }

    /// Becomes `source` on the hyperplane where two of its next `points` are equal. The others must be lower there.
    /// False if there is plainly no such place.
    fn eliminate(&mut self, source: &Self, points: &Range<usize>, ends: [usize; 2]) -> Result<bool, Tie> {
        let [mut base, mut other] = ends.map(|end| source.row(end));
        let Some(axis) = (0..source.width - 1).find(|&axis| base[axis] != other[axis]) else { return Ok(false) };
        if other[axis] < base[axis] {
            std::mem::swap(&mut base, &mut other);
        }
        let pivot = other[axis].minus(&base[axis]);
        let equation: SmallVec<[(usize, T); 4]> =
            (0..source.width).filter(|&column| column != axis).map(|at| (at, other[at].minus(&base[at]))).collect();
        let equation = &equation[..];
        let reduced = |entry: &T, factor: &T, term: &T| T::cross(entry, &pivot, factor, term, &source.scale);
        let push_row = |entries: &mut Vec<T>, row: &[T]| {
            equation.iter().for_each(|(column, term)| entries.push(reduced(&row[*column], &row[axis], term)));
        };

        self.reset(source.width - 1, pivot.clone());
        for point in points.clone().filter(|&point| point != ends[0] && point != ends[1]) {
            let row = source.row(point);
            let factor = row[axis].minus(&base[axis]);
            for (column, term) in equation {
                self.entries.push(reduced(&row[*column].minus(&base[*column]), &factor, term));
            }
            if !self.admit_constraint()? {
                return Ok(false);
            }
        }
        for constraint in 0..source.constraints {
            push_row(&mut self.entries, source.row(constraint));
            if !self.admit_constraint()? {
                return Ok(false);
            }
        }
        for later in source.entries[points.end * source.width..].chunks_exact(source.width) {
            push_row(&mut self.entries, later);
        }
        Ok(true)
    }

    /// Counts the last row as a constraint, or drops it if it is a negative constant. False if it is a positive one.
    #[inline]
    fn admit_constraint(&mut self) -> Result<bool, Tie> {
        let start = self.entries.len() - self.width;
        let (slopes, constant) = self.entries[start..].split_at(self.width - 1);
        if slopes.iter().any(|slope| *slope != T::ZERO) {
            self.constraints += 1;
            return Ok(true);
        }
        let sign = constant[0].cmp(&T::ZERO);
        self.entries.truncate(start);
        if sign.is_eq() { Err(Tie) } else { Ok(sign.is_lt()) }
    }

    /// With one variable, the constraints leave an interval. Each cell in it is a corner of the points' upper envelope,
    /// and its minor is the change of slope there. So only the slopes at the two ends matter.
    fn sum_on_a_line(&self, points: Range<usize>) -> Result<T, Tie> {
        let mut low = Fraction { numerator: T::ZERO.minus(&T::ONE), denominator: T::ZERO };
        let mut high = Fraction { numerator: T::ONE, denominator: T::ZERO };
        let rows = self.entries.as_chunks::<2>().0;
        for [slope, constant] in &rows[..self.constraints] {
            if *slope > T::ZERO {
                let bound = Fraction { numerator: T::ZERO.minus(constant), denominator: slope.clone() };
                if bound.compare(&high).is_lt() {
                    high = bound;
                }
            } else if *slope < T::ZERO {
                let bound = Fraction { numerator: constant.clone(), denominator: T::ZERO.minus(slope) };
                if bound.compare(&low).is_gt() {
                    low = bound;
                }
            } else if *constant >= T::ZERO {
                return if *constant == T::ZERO { Err(Tie) } else { Ok(T::ZERO) };
            }
        }
        let is_bounded = low.denominator != T::ZERO && high.denominator != T::ZERO;
        match low.compare(&high) {
            Ordering::Equal if is_bounded => Err(Tie),
            Ordering::Greater => Ok(T::ZERO),
            _ => Ok(envelope_slope(&rows[points.clone()], &high)?.minus(envelope_slope(&rows[points], &low)?)),
        }
    }
}

/// The slope of the function that is largest at a place.
fn envelope_slope<'a, T: Ring>(functions: &'a [[T; 2]], place: &Fraction<T>) -> Result<&'a T, Tie> {
    let value = |[slope, constant]: &[T; 2]| slope.times(&place.numerator).plus(&constant.times(&place.denominator));
    let (mut top_slope, mut top_value, mut is_tied) = (&functions[0][0], value(&functions[0]), false);
    for function in &functions[1..] {
        let own = value(function);
        match own.cmp(&top_value) {
            Ordering::Greater => (top_slope, top_value, is_tied) = (&function[0], own, false),
            Ordering::Equal => is_tied |= function[0] != *top_slope,
            Ordering::Less => {}
        }
    }
    if is_tied { Err(Tie) } else { Ok(top_slope) }
}
