//! Projections of resultant and secondary polytopes, by any method.

use crate::configuration::{Essential, MOST_POINTS, Points, Supports};
use crate::error::{Error, Result};
use crate::exact::vector::{self, Vector};
use crate::exact::{Int, tableau};
use crate::mixed::{CellOracle, Weighted, mixed_volume};
use crate::polytope::{Hulling, Polytope, extreme_points};
use crate::search::{self, Control, Discard};
use crate::triangulation::{Goal, Walk};

/// How a polytope is computed. All methods give the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The one that is expected to be fastest.
    #[default]
    Auto,
    /// An exhaustive walk, for at most 128 points.
    Enumerate,
    /// Gift wrapping, for at most three coordinates.
    Silhouette,
    /// A hull that grows until a vertex oracle confirms each facet.
    Oracle,
}

/// The lattice in which the resultant is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lattice {
    /// The one that the essential subfamily spans. The resultant is irreducible.
    #[default]
    Essential,
    /// That of all integer points. The resultant is the irreducible one to the power of its multiplicity.
    Ambient,
}

pub(super) const TRIVIAL: &str = "the supports have no unique essential subfamily, so the resultant is 1";

/// The essential subfamily, with the power of its resultant that the whole family has (D'Andrea and Sombra).
pub(super) fn essential_part(supports: &Supports, control: &Control) -> Result<Option<(Essential, Int)>> {
    let Some(essential) = Essential::of(supports) else { return Ok(None) };
    if essential.members.len() < supports.count() {
        let members: Vec<String> = essential.members.iter().map(usize::to_string).collect();
        control.note(format!("the resultant depends only on the essential subfamily {{{}}}", members.join(", ")));
    }
    let multiplicity = essential.lattice.index() * mixed_volume(&essential.quotient, &control.inner())?;
    Ok(Some((essential, multiplicity)))
}

enum Subject {
    Origin(usize),
    Resultant(Weighted),
    Secondary(Points, Vec<Vector>),
}

/// A polytope to compute.
pub(crate) struct Plan {
    subject: Subject,
    pub multiplicity: Int,
}

impl Plan {
    /// The image of the resultant polytope of n+1 supports under the map that takes each point to its weights.
    pub fn resultant(input: &Weighted, lattice: Lattice, control: &Control) -> Result<Self> {
        let Some((essential, multiplicity)) = essential_part(&input.supports.with_surplus(1)?, control)? else {
            control.note(format!("{TRIVIAL} and its polytope is the origin"));
            return Ok(Self { subject: Subject::Origin(input.width()), multiplicity: Int::ONE });
        };
        let power = if lattice == Lattice::Ambient { &multiplicity } else { &Int::ONE };
        let owned = input
            .supports
            .owners()
            .into_iter()
            .zip(&input.weights)
            .filter(|(owner, _)| essential.members.contains(owner));
        let weights = owned.map(|(_, weight)| vector::scaled(weight, power)).collect();
        Ok(Self { subject: Subject::Resultant(Weighted { supports: essential.supports, weights }), multiplicity })
    }

    /// The vertex oracle of a resultant polytope that is not the origin.
    pub(super) fn oracle<'a>(&self, control: &'a Control) -> Result<Option<CellOracle<'a>>> {
        let Subject::Resultant(input) = &self.subject else { return Ok(None) };
        CellOracle::resultant(input, control).map(Some)
    }

    pub fn secondary(points: Points, weights: Vec<Vector>) -> Self {
        Self { subject: Subject::Secondary(points, weights), multiplicity: Int::ONE }
    }

    fn weights(&self) -> &[Vector] {
        match &self.subject {
            Subject::Origin(_) => &[],
            Subject::Resultant(Weighted { weights, .. }) | Subject::Secondary(_, weights) => weights,
        }
    }

    /// Whether nothing is projected away, so that every triangulation gives a true vertex.
    fn is_whole(&self) -> bool {
        let weights = self.weights();
        weights.first().is_some_and(|weight| weight.len() >= weights.len()) && tableau::rank(weights) == weights.len()
    }

    /// What `Auto` stands for. A walk wins only where it needs no hull and meets each vertex few times.
    ///
    /// The choice is part of a checkpoint's job, so a release that changes it must still resume the old one.
    pub fn resolve(&self, method: Method, needs_facets: bool) -> Method {
        let count = self.weights().len();
        let is_walk_faster = match &self.subject {
            Subject::Origin(_) => false,
            Subject::Resultant(input) => input.supports.dimension == 1 && count > 10,
            Subject::Secondary(..) => true,
        };
        match method {
            Method::Auto if is_walk_faster && !needs_facets && count <= MOST_POINTS && self.is_whole() => {
                Method::Enumerate
            }
            Method::Auto => Method::Oracle,
            chosen => chosen,
        }
    }

    /// The walk of `Method::Enumerate`, unless the polytope is the origin.
    pub fn walk(&self) -> Result<Option<Walk<'static>>> {
        let mut walk = match &self.subject {
            Subject::Origin(_) => return Ok(None),
            Subject::Resultant(input) => Walk::configurations(&input.supports)?,
            Subject::Secondary(points, _) => Walk::triangulations(points.clone())?,
        };
        walk.goal = Goal::Vertices(self.weights().to_vec());
        Ok(Some(walk))
    }

    pub fn compute(&self, method: Method, control: &Control) -> Result<Polytope> {
        let width = match self.subject {
            Subject::Origin(width) => width,
            _ => self.weights()[0].len(),
        };
        if method == Method::Silhouette && width > 3 {
            return Err(Error::input(format!(
                "a silhouette has at most 3 coordinates, and this projection has {width}; use --project or --method oracle"
            )));
        }
        let hulling = if method == Method::Silhouette { Hulling::Silhouette } else { Hulling::BeneathBeyond };
        let oracle = match &self.subject {
            _ if method == Method::Enumerate => return self.enumerate(width, control),
            Subject::Origin(_) => return Ok(Polytope::from_vertices(vec![vector::zeros(width)])),
            Subject::Resultant(input) => CellOracle::resultant(input, control)?,
            Subject::Secondary(points, weights) => {
                let dimension = points.rank() - 1;
                let sets = vec![points.columns().iter().map(|column| column[..dimension].to_vec()).collect()];
                CellOracle::secondary(
                    &Weighted { supports: Supports { dimension, sets }, weights: weights.clone() },
                    control,
                )?
            }
        };
        let polytope = Polytope::from_oracle(&oracle, hulling, control);
        control.release(oracle);
        polytope
    }

    fn enumerate(&self, width: usize, control: &Control) -> Result<Polytope> {
        let Some(walk) = self.walk()? else { return Ok(Polytope::from_vertices(vec![vector::zeros(width)])) };
        let points: Vec<Vector> = search::run(&*walk.tree(), control, &mut Discard)?.points.into_iter().collect();
        if points.is_empty() || points.iter().any(|point| point.len() != width) {
            return Err(search::wire::damaged());
        }
        if self.is_whole() {
            Ok(Polytope::from_vertices(points))
        } else if width <= 5 {
            Polytope::hull_of(&points, control)
        } else {
            Ok(Polytope::from_vertices(
                extreme_points(&points, control)?.into_iter().map(|i| points[i].clone()).collect(),
            ))
        }
    }
}
