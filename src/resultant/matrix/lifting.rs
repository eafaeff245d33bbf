//! Lifted points, and the row that a cell of their mixed subdivision gives.

use super::locator::Locator;
use super::{Cell, Content, Contents, Family};
use crate::error::Result;
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::polytope::extreme_points;
use crate::run::Control;
use rayon::prelude::*;

/// A rational point of a summand. Summands past the family's members only move and widen the sum.
#[derive(Clone)]
pub(super) struct Site {
    pub summand: usize,
    pub point: Vector,
    pub denominator: Int,
    /// The point of the support that it is, or stands in for.
    pub term: usize,
    pub is_raised: bool,
}

#[derive(Clone)]
pub(super) struct Lifting {
    pub sites: Vec<Site>,
    pub members: usize,
}

impl Lifting {
    /// The vertices of the supports, under linear heights alone.
    pub fn linear(family: &Family, control: &Control) -> Result<Self> {
        let mut sites = Vec::new();
        for (summand, set) in family.supports.sets.iter().enumerate() {
            let mut vertices = extreme_points(set, control)?;
            vertices.sort_by_key(|&term| &set[term]);
            sites.extend(vertices.into_iter().map(|term| Site {
                summand,
                point: set[term].clone(),
                denominator: Int::ONE,
                term,
                is_raised: false,
            }));
        }
        Ok(Self { sites, members: family.members.len() })
    }

    /// Adds a summand.
    pub fn widen(&mut self, points: Vec<Vector>, denominator: &Int) {
        let summand = self.summands();
        self.sites.extend(points.into_iter().map(|point| Site {
            summand,
            point,
            denominator: denominator.clone(),
            term: 0,
            is_raised: false,
        }));
    }

    fn summands(&self) -> usize {
        self.sites.iter().map(|site| site.summand + 1).max().unwrap_or_default()
    }

    /// The level at which the favoured sites of a summand lie below its others.
    fn favouring(&self, summand: usize, is_favoured: impl Fn(usize) -> bool) -> Vector {
        let height = |(i, site): (usize, &Site)| {
            if site.summand == summand && !is_favoured(i) { site.denominator.clone() } else { Int::ZERO }
        };
        self.sites.iter().enumerate().map(height).collect()
    }

    /// The levels, most significant first: the site `first`, each summand's raised sites, and then the linear heights
    /// λᵢ⟨v, x⟩ of Checa and Emiris, in the limit λ₀ ≫ λ₁ ≫ … and v = −(1, ε, ε², …).
    pub fn locator(&self, first: Option<usize>) -> Locator {
        let (summands, dimension) = (self.summands(), self.sites[0].point.len());
        let mut levels =
            Vec::from_iter(first.map(|first| self.favouring(self.sites[first].summand, |site| site == first)));
        let has_raised = |&summand: &usize| self.sites.iter().any(|site| site.is_raised && site.summand == summand);
        levels.extend(
            (0..summands).filter(has_raised).map(|summand| self.favouring(summand, |site| self.sites[site].is_raised)),
        );
        let top = self
            .sites
            .iter()
            .flat_map(|site| site.point.iter().map(|x| x.div_ceil(&site.denominator)))
            .max()
            .unwrap_or_default();
        for (summand, axis) in (0..summands).flat_map(|summand| (0..dimension).map(move |axis| (summand, axis))) {
            let height = |site: &Site| {
                if site.summand == summand { &top * &site.denominator - &site.point[axis] } else { Int::ZERO }
            };
            levels.push(self.sites.iter().map(height).collect());
        }
        let column = |site: &Site| {
            [site.point.clone(), vector::scaled(&vector::unit(summands, site.summand), &site.denominator)].concat()
        };
        Locator::new(self.sites.iter().map(column).collect(), dimension, levels)
    }

    /// The last of the given members that has a single site in the cell gives the row. It is mixed if no other has.
    pub fn content(&self, cell: &[usize], members: impl DoubleEndedIterator<Item = usize>) -> Content {
        let lone = |member: usize| {
            let mut own = cell.iter().map(|&site| &self.sites[site]).filter(|site| site.summand == member);
            own.next().filter(|_| own.next().is_none())
        };
        let mut lone_sites = members.rev().filter_map(lone);
        let site = lone_sites.next().expect("n+1 members of a cell of dimension n are not all segments");
        Content { member: site.summand, apex: site.term, is_mixed: lone_sites.next().is_none() }
    }

    pub fn contents(&self, points: Vec<Vector>, control: &Control) -> Result<Contents> {
        let start = self.locator(None);
        let row = |locator: &mut Locator, point: Vector| {
            control.proceed()?;
            Ok(locator.locate(&point).then(|| (point, self.content(&locator.cell(), 0..self.members))))
        };
        let rows: Vec<_> = points.into_par_iter().with_min_len(64).map_with(start, row).collect::<Result<_>>()?;
        Ok(rows.into_iter().flatten().collect())
    }

    pub fn describe(&self, cell: &[usize], content: Content) -> Cell {
        let mut summands = vec![Vec::new(); self.summands()];
        cell.iter().map(|&site| &self.sites[site]).for_each(|site| {
            summands[site.summand].push([site.point.clone(), vec![site.denominator.clone()]].concat())
        });
        Cell { summands, content }
    }

    pub fn cells(&self) -> Vec<Cell> {
        let describe = |cell: Vec<usize>| self.describe(&cell, self.content(&cell, 0..self.members));
        self.locator(None).at_every_cell().iter().map(Locator::cell).map(describe).collect()
    }
}
