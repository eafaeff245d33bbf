//! Estimates the size of a tree from random descents.
//!
//! Knuth's estimator follows one path. Search trees are lopsided, so this one keeps a random pack of nodes on each
//! level (Rubinstein's stochastic enumeration), with some of each class of nodes (Chen). It is as unbiased, and varies
//! far less.

use super::{Explorer, NodeBytes, Tally, Tree};
use crate::error::{Error, ErrorKind, Result};
use crate::run::{Control, in_parallel};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// Fewer descents, or a larger ratio between the ends of their range, can put the time left out by a factor of 100.
const FEWEST_DESCENTS: usize = 8;
const WIDEST_RANGE: f64 = 4.0;

/// A mean, with a likely range.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub low: f64,
    pub mean: f64,
    pub high: f64,
}

pub(crate) struct Estimate {
    pub descents: usize,
    pub found: Interval,
    pub total: Interval,
    /// On one thread.
    pub seconds: Interval,
}

#[derive(Clone, Copy, Default)]
struct Descent {
    nodes: f64,
    found: f64,
    total: f64,
    seconds: f64,
}

pub(super) struct Estimator<'a> {
    explorer: Box<dyn Explorer + 'a>,
    root: Option<NodeBytes>,
    rng: fastrand::Rng,
    pack: usize,
    descents: Vec<Descent>,
    start: Instant,
    spent: Duration,
    agreed: Option<f64>,
}

impl<'a> Estimator<'a> {
    pub fn new(tree: &'a dyn Tree, root: Option<NodeBytes>, seed: u64) -> Self {
        let (explorer, rng) = (tree.explorer(), fastrand::Rng::with_seed(seed));
        Self {
            explorer,
            root,
            rng,
            pack: 8,
            descents: Vec::new(),
            start: Instant::now(),
            spent: Duration::ZERO,
            agreed: None,
        }
    }

    /// One descent. The pack doubles while descents are quicker than `aim`.
    fn descend(&mut self, aim: Duration, control: &Control) -> Result<()> {
        let start = Instant::now();
        let mut level = Vec::from_iter(self.root.iter().map(|root| (root.clone(), 1.0)));
        let mut descent = Descent::default();
        while !level.is_empty() {
            let mut strata = BTreeMap::<u32, Vec<Weighted>>::new();
            for (node, weight) in &level {
                control.proceed()?;
                if self.explorer.is_bloated() {
                    self.explorer.shed();
                }
                self.explorer.push(node)?;
                let (mut tally, before) = (Tally::default(), Instant::now());
                self.explorer.whole_step(&mut tally)?;
                descent.seconds += weight * before.elapsed().as_secs_f64();
                descent.nodes += weight * tally.nodes as f64;
                descent.found += weight * tally.found as f64;
                descent.total += weight * tally.total.to_f64();
                for top in (0..self.explorer.pending()).rev() {
                    strata.entry(self.explorer.stratum()).or_default().push((self.explorer.take(top), *weight));
                }
            }
            let share = self.pack.div_ceil(strata.len().max(1));
            level = strata.into_values().flat_map(|nodes| thinned(nodes, share, &mut self.rng)).collect();
        }
        if start.elapsed() < aim && self.pack < 1 << 16 {
            // Descents of a smaller pack vary more, and would only widen the interval.
            self.pack *= 2;
            self.descents.clear();
        }
        self.descents.push(descent);
        self.spent += start.elapsed();
        Ok(())
    }

    /// Spends a first fifth of a second, and then a two-hundredth of the time, on ever larger packs.
    pub fn refine_within_share(&mut self, control: &Control) -> Result<()> {
        let elapsed = self.start.elapsed();
        while self.spent <= (elapsed / 20).min(Duration::from_millis(200) + elapsed / 200) {
            self.descend(Duration::from_millis(10).max(self.spent / 40), control)?;
            let nodes = interval(&self.descents, |descent| descent.nodes);
            if self.descents.len() >= FEWEST_DESCENTS && nodes.high <= WIDEST_RANGE * nodes.low {
                self.agreed = Some(nodes.mean);
            }
        }
        Ok(())
    }

    /// The latest size on which the descents agreed.
    pub fn nodes(&self) -> Option<f64> {
        self.agreed
    }
}

/// A node, and for how many it stands.
type Weighted = (NodeBytes, f64);

/// About `share` of them, which stand for all on average. A node's chance follows its weight.
fn thinned(mut nodes: Vec<Weighted>, share: usize, rng: &mut fastrand::Rng) -> Vec<Weighted> {
    if nodes.len() > share {
        let step = nodes.iter().map(|(_, weight)| weight).sum::<f64>() / share as f64;
        let mut credit = rng.f64() * step;
        rng.shuffle(&mut nodes);
        nodes.retain_mut(|(_, weight)| {
            credit += weight.min(step);
            *weight = weight.max(step);
            (credit >= step).then(|| credit -= step).is_some()
        });
    }
    nodes
}

fn interval(descents: &[Descent], value: impl Fn(&Descent) -> f64) -> Interval {
    let count = descents.len() as f64;
    let mean = descents.iter().map(&value).sum::<f64>() / count;
    // Descents spread on a logarithmic scale. The more they do, the more of the tree is in subtrees that few of them meet.
    let logs = Vec::from_iter(descents.iter().map(|descent| (value(descent).max(mean / 1000.0) / mean).ln()));
    let centre = logs.iter().sum::<f64>() / count;
    let spread = if mean > 0.0 {
        (logs.iter().map(|log| (log - centre).powi(2)).sum::<f64>() / (count - 1.0).max(1.0)).sqrt()
    } else {
        0.0
    };
    let error = (1.0 + 3.0 / count) * spread / count.sqrt();
    Interval { low: mean * (-3.0 * error).exp(), mean, high: mean * (3.0 * error * (1.0 + spread / 2.0)).exp() }
}

/// Descends on all threads for about `length`.
pub(crate) fn estimate(tree: &dyn Tree, length: Duration, control: &Control) -> Result<Estimate> {
    if tree.visited().is_some() {
        return Err(Error::input("--estimate needs a reverse search, and --include-nonregular is none"));
    }
    let root = tree.root(control)?;
    let sample = |seed: usize| {
        let mut estimator = Estimator::new(tree, root.clone(), seed as u64);
        while estimator.descents.len() < 3 || (estimator.spent < length && estimator.descents.len() < 500) {
            match estimator.descend(if estimator.spent < length / 3 { length / 60 } else { Duration::ZERO }, control) {
                // At a deadline, the descents that have ended will do.
                Err(error)
                    if error.kind() == ErrorKind::Cancelled
                        && !control.is_cancelled()
                        && estimator.descents.len() > 1 =>
                {
                    break;
                }
                outcome => outcome?,
            }
        }
        Ok(estimator.descents)
    };
    let descents = in_parallel(control.threads, &sample)?.concat();
    Ok(Estimate {
        descents: descents.len(),
        found: interval(&descents, |descent| descent.found),
        total: interval(&descents, |descent| descent.total),
        seconds: interval(&descents, |descent| descent.seconds),
    })
}
