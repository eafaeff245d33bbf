//! What a walk is asked to do.

use super::all::Catalogue;
use super::tuning::Tuning;
use super::{Filter, Heights, Simplex};
use crate::configuration::{Group, Permutation, Points, Supports, Weights};
use crate::error::Result;
use crate::exact::{Int, Vector};
use crate::polytope::Visitor;
use crate::run::Control;
use std::sync::Arc;

/// What a node of a walk is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nodes {
    Triangulations,
    /// The mixed cells of a triangulation of a Cayley configuration.
    Configurations,
}

/// The triangulations that a walk visits, before its filter.
#[derive(Clone)]
pub(crate) enum Reach {
    Regular,
    /// All that flips connect to the regular ones.
    Flips,
    /// All that flips between fine ones connect to the regular fine ones.
    FineFlips,
    All(Arc<Catalogue>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcut {
    All,
    FineFlips,
}

/// A point for each triangulation.
pub(crate) trait Image: Sync {
    fn of(&self, cells: &[Simplex]) -> Vector;
}

/// What is collected beside the count, in a walk without a filter or nonregular triangulations.
#[derive(Clone)]
pub(crate) enum Goal<'a> {
    Count,
    /// The classes of equal mixed cells, and their vertices of the resultant polytope.
    Census,
    /// The sum, over the cells, of the volume times the weights of the points. In a walk over configurations, only
    /// the point that is alone in its support counts.
    Vertices(&'a Weights, Visitor<'a>),
    /// The point that a rule gives for the cells.
    Images(&'a dyn Image),
}

/// A triangulation or configuration that passed the filter.
pub(crate) struct Found<'a> {
    /// In lexicographic order of their points.
    pub cells: &'a [Simplex],
    pub orbit: &'a Int,
    /// None if they were not asked for, or if it is not regular.
    pub heights: Option<Heights>,
}

/// Hears of each find, on any thread, and may append a line of the listing.
pub(crate) type Listener<'a> = dyn Fn(&Found, &mut Vec<u8>) + Sync + 'a;

#[derive(Clone)]
pub(crate) struct Walk<'a> {
    pub(super) points: Points,
    /// The points of each support, for a Cayley configuration whose mixed cells matter.
    pub(super) supports: Vec<Simplex>,
    /// The number of points of a mixed cell.
    pub(super) mixed_size: usize,
    pub(super) nodes: Nodes,
    /// Affine symmetries, of which one triangulation of each orbit is visited.
    pub group: Option<Group>,
    pub filter: Filter,
    /// The point that every simplex must have. The group fixes it.
    pub star: Option<usize>,
    pub reach: Reach,
    /// Where flips start, in the place of the regular triangulations.
    pub seed: Option<Vec<Simplex>>,
    /// Whether a fine walk climbs a convex lifting instead of sweeping, as it must to go on with some checkpoints.
    pub climbs_lifting: bool,
    /// Whether the objective is the least GKZ vector instead of the largest.
    pub(super) pushes: bool,
    pub(super) tuning: Tuning,
    pub wants_heights: bool,
    pub goal: Goal<'a>,
    pub listener: Option<&'a Listener<'a>>,
}

impl Walk<'_> {
    pub fn triangulations(points: Points) -> Result<Self> {
        points.fit_a_walk()?;
        Ok(Self {
            points,
            supports: Vec::new(),
            mixed_size: 0,
            nodes: Nodes::Triangulations,
            group: None,
            filter: Filter::All,
            star: None,
            reach: Reach::Regular,
            seed: None,
            climbs_lifting: false,
            pushes: false,
            tuning: Tuning::default(),
            wants_heights: false,
            goal: Goal::Count,
            listener: None,
        })
    }

    fn cayley(supports: &Supports) -> Result<Self> {
        let mut walk = Self::triangulations(supports.cayley())?;
        walk.supports = vec![0; supports.count()];
        supports.owners().into_iter().enumerate().for_each(|(point, owner)| walk.supports[owner] |= 1 << point);
        walk.mixed_size = supports.count() + supports.dimension;
        Ok(walk)
    }

    /// For n+1 supports in dimension n.
    pub fn census(supports: &Supports) -> Result<Self> {
        Ok(Self { goal: Goal::Census, ..Self::cayley(supports)? })
    }

    /// For n or n+1 supports in dimension n.
    pub fn configurations(supports: &Supports) -> Result<Self> {
        Ok(Self { nodes: Nodes::Configurations, ..Self::cayley(supports)? })
    }

    pub fn with_listener<'a>(self, listener: &'a Listener<'a>) -> Walk<'a>
    where
        Self: 'a,
    {
        Walk { listener: Some(listener), ..self }
    }

    pub fn points(&self) -> &Points {
        &self.points
    }

    /// Of a group of affine symmetries, those that keep what the filter tests.
    pub fn keeping_filter(&self, group: Group) -> Group {
        if self.filter.wants_unimodular() { self.points.volume_preserving(group) } else { group }
    }

    /// With another filter, and the part of the group that keeps it.
    pub(super) fn with_filter(&self, filter: Filter) -> Self {
        let mut walk = Self { filter, ..self.clone() };
        walk.group = self.group.clone().map(|group| walk.keeping_filter(group));
        walk
    }

    /// The simplices that pass its filters.
    pub fn catalogue(&self, control: &Control) -> Result<Arc<Catalogue>> {
        Catalogue::new(&self.points, self.filter, self.star, self.tuning, control).map(Arc::new)
    }

    pub fn group_order(&self) -> Int {
        self.group.as_ref().map_or(Int::ONE, Group::order)
    }

    /// Whether a simplex is a mixed cell. Each simplex has a point of each support, so the rest is a matter of size.
    #[inline]
    pub(super) fn is_mixed(&self, simplex: Simplex) -> bool {
        simplex.count_ones() as usize == self.mixed_size
            && self.supports.iter().fold(true, |are_edges, support| are_edges & ((support & simplex).count_ones() <= 2))
    }

    /// Whether a set has two points of each support. Only a flip within such a cell moves the resultant's vertex.
    #[inline]
    pub(super) fn is_cubical(&self, cell: Simplex) -> bool {
        self.supports.iter().fold(true, |are_edges, support| are_edges & ((support & cell).count_ones() == 2))
    }

    /// Whether the walk keeps to fine triangulations. Unimodular ones of distinct lattice points are fine.
    pub(super) fn stays_fine(&self) -> bool {
        let are_lattice_points = !self.points.is_vector_configuration();
        let is_implied = self.filter.wants_fine() || (self.filter.wants_unimodular() && are_lattice_points);
        is_implied && matches!(self.reach, Reach::Regular | Reach::FineFlips) && !self.points.has_repeats()
    }

    /// Whether it can keep to fine triangulations by a sweep.
    pub fn can_sweep(&self) -> bool {
        self.stays_fine() && matches!(self.reach, Reach::Regular) && !self.points.is_cyclic()
    }

    /// The same walk with its points in lexicographic order, and the number that each had.
    ///
    /// Each point is then a vertex of the hull of the later ones, so pushing them in turn is an objective inside the cone
    /// of fine heights. It has a level for each point, which rules most children out before they are built.
    pub(super) fn swept(&self) -> (Self, Permutation) {
        let mut labels = Permutation::from_iter(0..self.points.count() as u8);
        labels.sort_by_key(|&point| &self.points.columns()[usize::from(point)]);
        let mut places = vec![0; labels.len()];
        labels.iter().enumerate().for_each(|(place, &label)| places[usize::from(label)] = place);
        let place = |point: usize| places[point];
        let renamed =
            |images: &Permutation| labels.iter().map(|&label| place(images[usize::from(label)].into()) as u8).collect();
        let group = self
            .group
            .as_ref()
            .map(|group| Group::generated_by(&Vec::from_iter(group.generators().iter().map(renamed)), labels.len()));
        (
            Self {
                points: self.points.subset(&Vec::from_iter(labels.iter().map(|&label| usize::from(label)))),
                group,
                star: self.star.map(place),
                pushes: true,
                ..self.clone()
            },
            labels,
        )
    }

    /// The centre, if the walk keeps to stars. They are the face of the secondary polytope where its entry is largest.
    pub(super) fn centre(&self) -> Option<usize> {
        self.star.filter(|_| matches!(self.reach, Reach::Regular))
    }

    /// A reach with the same finds as `Flips` and less work, where theory has one.
    ///
    /// In the plane flips connect all triangulations, and all fine ones (Lawson). With at most two points more than a
    /// simplex has, all are regular (Lee).
    pub fn shortcut(&self) -> Option<Shortcut> {
        let (count, rank) = (self.points.count(), self.points.rank());
        if self.points.is_cyclic() || rank > 3 && count > rank + 2 {
            None
        } else if count <= self.tuning.most_points_without_flips {
            Some(Shortcut::All)
        } else {
            (rank <= 3 && self.filter.wants_fine()).then_some(Shortcut::FineFlips)
        }
    }
}
