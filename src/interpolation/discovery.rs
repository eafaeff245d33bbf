//! Finds the terms of a black box modulo one prime, at a cost that follows their number.
//!
//! The grid grows until each bucket has more than twice as many rows as terms. Rows are added while few buckets are
//! open, and otherwise the buckets are doubled. Both keep all values so far.

use super::grid::{Anchor, Grid, Hash};
use super::kronecker::Kronecker;
use super::prony::{Prony, Sums};
use super::sampler::Sampler;
use super::support::decode_part;
use crate::error::Result;
use crate::exact::batch::LANES;
use crate::exact::field::Field;
use crate::run::{Limit, in_parallel};

struct Part {
    /// For each grid, the sums of the buckets row by row. They are dropped once no bucket is open.
    sums: Vec<Vec<u64>>,
    open: Vec<usize>,
    /// The codes and the coefficient of each term so far.
    terms: Vec<u64>,
}

struct Discovery<'a> {
    sampler: &'a Sampler<'a>,
    kronecker: &'a Kronecker,
    prony: Prony<'a>,
    parts: Vec<Part>,
    rows: usize,
    buckets: usize,
    anchor: Option<Anchor>,
}

/// For each part, the codes and the coefficient of each term. None if the prime or the black box is unlucky.
pub(super) fn discover(sampler: &Sampler, field: Field, kronecker: &Kronecker) -> Result<Option<Vec<Vec<u64>>>> {
    let (degrees, settings) = (&sampler.black_box.degrees, sampler.settings);
    let mut rng = fastrand::Rng::with_seed(sampler.fingerprint);
    let start = degrees.iter().map(|_| field.random(&mut rng)).collect();
    let grid = Grid { field, start, ratio: Vec::new(), hash: Hash::random(degrees.len(), &mut rng), buckets: 1 };
    let prony = Prony::new(grid, kronecker, degrees, settings.code_bits, &mut rng);
    let part = |_| Part { sums: vec![Vec::new(); prony.grids.len()], open: vec![0], terms: Vec::new() };
    let parts = (0..sampler.black_box.parts()).map(part).collect();
    let mut discovery = Discovery { sampler, kronecker, prony, parts, rows: 0, buckets: 1, anchor: None };

    // Each of many buckets has a few terms at most, so a black box that needs more is no polynomial.
    let most_buckets = kronecker.volume().saturating_mul(64).min(1 << settings.code_bits.min(31));
    while let Some(most_open) = discovery.parts.iter().map(|part| part.open.len()).max().filter(|&open| open > 0) {
        let (rows, buckets) = (discovery.rows, discovery.buckets);
        let has_grown = if rows < settings.bucket_size {
            discovery.add_rows(LANES.min(settings.bucket_size))?
        } else if rows < 2 * settings.bucket_size && 4 * most_open <= 3 * buckets {
            discovery.add_rows(
                (settings.bucket_size / 6).max((LANES / buckets).min(settings.bucket_size)).next_multiple_of(2),
            )?
        } else {
            (buckets as u64) < most_buckets && discovery.double_buckets()?
        };
        if !has_grown || !discovery.solve()? {
            return Ok(None);
        }
    }
    Ok(Some(discovery.parts.into_iter().map(|part| part.terms).collect()))
}

impl Discovery<'_> {
    /// The sums of the open parts, from one row on.
    fn sample(&self, grid: &Grid, rows: std::ops::Range<usize>) -> Result<Option<Vec<Vec<u64>>>> {
        let open = (0..self.parts.len()).filter(|&part| !self.parts[part].open.is_empty());
        let wanted = Vec::from_iter(open.map(|part| (part, rows.end)));
        self.sampler.sums(grid, rows.start, &wanted, self.anchor.as_ref())
    }

    /// A grid with today's buckets, and how many times fewer rows it has than the first.
    fn grid(&self, number: usize) -> (Grid, usize) {
        (Grid { buckets: self.buckets, ..self.prony.grids[number].clone() }, if number == 0 { 1 } else { 2 })
    }

    fn open_parts(&mut self) -> impl Iterator<Item = &mut Part> {
        self.parts.iter_mut().filter(|part| !part.open.is_empty())
    }

    fn add_rows(&mut self, more: usize) -> Result<bool> {
        for number in 0..self.prony.grids.len() {
            let (grid, fewer) = self.grid(number);
            let Some(sums) = self.sample(&grid, self.rows / fewer..(self.rows + more) / fewer)? else {
                return Ok(false);
            };
            for (part, sums) in self.open_parts().zip(sums) {
                part.sums[number].extend(sums);
            }
        }
        self.rows += more;
        Ok(true)
    }

    fn double_buckets(&mut self) -> Result<bool> {
        for number in 0..self.prony.grids.len() {
            let (grid, fewer) = self.grid(number);
            let Some(sums) = self.sample(&grid.interleaved(), 0..self.rows / fewer)? else { return Ok(false) };
            let own = Vec::from_iter(self.open_parts().map(|part| std::mem::take(&mut part.sums[number])));
            let merged = in_parallel(own.len(), &|part| Ok(grid.merge(&own[part], &sums[part])))?;
            for (part, merged) in self.open_parts().zip(merged) {
                part.sums[number] = merged;
            }
        }
        let buckets = self.buckets;
        for part in self.open_parts() {
            part.open.extend(Vec::from_iter(part.open.iter().map(|bucket| bucket + buckets)));
        }
        self.buckets *= 2;
        Ok(true)
    }

    fn sums_of(&self, part: &Part, bucket: usize) -> Sums {
        part.sums.iter().map(|sums| sums[bucket..].iter().step_by(self.buckets).copied().collect()).collect()
    }

    /// For buckets, each with its part: the terms of those that can be solved. None if the sums are no polynomial's.
    fn solve_group(&self, group: &[(usize, usize)]) -> Option<Vec<Option<Vec<u64>>>> {
        let sums = Vec::from_iter(group.iter().map(|&(part, bucket)| self.sums_of(&self.parts[part], bucket)));
        let nodes = self.prony.nodes(&Vec::from_iter(sums.iter().map(|sums| &sums[0][..])));
        let lengths = Vec::from_iter(nodes.iter().map(|own| Some(own.as_ref()?.len() * (self.kronecker.codes() + 1))));
        let solved = Vec::from_iter(nodes.into_iter().zip(sums).filter_map(|(nodes, sums)| Some((nodes?, sums))));
        let terms = if solved.is_empty() { Vec::new() } else { self.prony.terms(&solved, self.buckets as u64)? };
        let mut terms = terms.into_iter();
        Some(lengths.into_iter().map(|length| Some(terms.by_ref().take(length?).collect())).collect())
    }

    fn solve(&mut self) -> Result<bool> {
        let open = self.parts.iter_mut().map(|part| std::mem::take(&mut part.open)).enumerate();
        let open =
            Vec::from_iter(open.flat_map(|(part, buckets)| buckets.into_iter().map(move |bucket| (part, bucket))));
        let groups = Vec::from_iter(open.chunks(LANES));
        let outcomes = in_parallel(groups.len(), &|group| {
            self.sampler.control.proceed().map(|()| self.solve_group(groups[group]))
        })?;
        let Some(outcomes) = outcomes.into_iter().collect::<Option<Vec<_>>>() else { return Ok(false) };
        for (&(part, bucket), outcome) in open.iter().zip(outcomes.into_iter().flatten()) {
            match outcome {
                Some(terms) => self.parts[part].terms.extend(terms),
                None => self.parts[part].open.push(bucket),
            }
        }
        self.parts.iter_mut().filter(|part| part.open.is_empty()).for_each(|part| part.sums.clear());

        let found: usize = self.parts.iter().map(|part| part.terms.len() / (self.kronecker.codes() + 1)).sum();
        let hidden: usize = self.parts.iter().map(|part| part.open.len() * (self.rows / 2)).sum();
        self.sampler.control.limits.check(Limit::Terms, found + hidden, "the least number of terms")?;
        self.choose_anchor();
        Ok(true)
    }

    fn choose_anchor(&mut self) {
        if self.anchor.is_some() || self.sampler.black_box.ratios.is_none() {
            return;
        }
        let known = self.parts.iter().enumerate().filter(|(_, part)| part.open.is_empty() && !part.terms.is_empty());
        self.anchor = known.min_by_key(|(_, part)| part.terms.len()).and_then(|(part, known)| {
            let (monomials, coefficients) =
                decode_part(&known.terms, self.kronecker, self.sampler.black_box.degrees.len())?;
            Some(Anchor { part, monomials, coefficients })
        });
    }
}
