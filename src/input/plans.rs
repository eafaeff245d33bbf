//! The polytopes that an input has.

use super::Input;
use super::projection::{Projection, choose};
use crate::configuration::{Supports, Symmetries, Weighted, Weights};
use crate::error::Result;
use crate::polytope::Plan;
use crate::resultant::{self, Lattice};
use crate::run::Control;
use crate::secondary;

/// Which polytope of an input is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The Newton polytope of the resultant of n+1 supports.
    #[default]
    Resultant,
    /// The secondary polytope of the points or of the Cayley configuration, in GKZ coordinates.
    Secondary,
    /// The Newton polytope of the irreducible A-discriminant of the points or of the Cayley configuration.
    Discriminant,
}

/// A polytope to compute, with the names of its coordinates.
pub(crate) struct NamedPlan {
    pub coordinates: Vec<String>,
    pub plan: Plan,
    /// What it is the polytope of: the supports unless the input is points, and the weights of the points.
    supports: Option<Supports>,
    weights: Weights,
}

impl Input {
    pub fn plan(
        &self,
        of: Subject,
        choice: Option<&[String]>,
        lattice: Lattice,
        control: &Control,
    ) -> Result<NamedPlan> {
        let (supports, Projection { coordinates, weights }) = match (of, self) {
            (Subject::Resultant, Self::Formulas { equations, .. }) if !equations.kept.is_empty() => {
                let chosen = choose(&equations.kept, choice)?;
                let Weighted { supports, weights } = equations.weighted(&chosen);
                (
                    Some(supports),
                    Projection { coordinates: chosen.iter().map(|&i| equations.kept[i].clone()).collect(), weights },
                )
            }
            (Subject::Resultant, _) => (Some(self.supports()?.clone()), self.onto_points(choice, control)?),
            _ => (self.supports().ok().cloned(), self.onto_points(choice, control)?),
        };
        if of != Subject::Resultant && supports.is_none() && self.points(&control.inner())?.is_vector_configuration() {
            control.note(
                "the vectors are rescaled onto one hyperplane, and the polytope is that of the rescaled ones; \
                 the GKZ vector of `inspect` is of the vectors as given",
            );
        }
        let plan = match (of, supports.clone()) {
            (Subject::Resultant, Some(supports)) => {
                resultant::plan(&Weighted { supports, weights: weights.clone() }, lattice, control)?
            }
            (Subject::Discriminant, _) => {
                secondary::discriminant_plan(self.points(control)?, weights.clone(), control)?
            }
            _ => secondary::plan(self.points(control)?, weights.clone()),
        };
        Ok(NamedPlan { coordinates, plan, supports, weights })
    }
}

impl NamedPlan {
    /// All its symmetries, or only those among the ones that the input names.
    pub fn symmetries(&self, input: &Input, are_all: bool, control: &Control) -> Result<Symmetries> {
        let (points, owners) = match &self.supports {
            Some(supports) => (supports.cayley(), supports.owners()),
            None => (input.points(&control.inner())?, vec![0; self.weights.len()]),
        };
        Symmetries::check_size(&points, &self.weights)?;
        let named = (!are_all).then(|| input.symmetries(&points, control));
        Ok(Symmetries::find(&points, &owners, &self.weights, named.as_ref()))
    }
}
