//! What a user hands in, and the forms of it that the computations take.

use crate::configuration::{Group, Permutation, Points, Supports};
use crate::elimination::Problem;
use crate::error::{Error, Result};
use crate::exact::{Int, Vector};
use crate::implicit::Parameterization;
use crate::resultant::Equations;
use crate::run::Control;
use crate::run::{Limit, Limits};
use std::borrow::Cow;

/// A symmetry as the user gives it: the image of each point.
pub(crate) type Generator = Vec<usize>;

/// What a picture needs to show points as the user wrote them.
#[derive(Clone, Debug)]
pub(crate) struct Axes {
    /// The header of each coordinate, or none.
    pub names: Vec<String>,
    /// The user's coordinates are the entries over this.
    pub denominator: Int,
}

impl Default for Axes {
    fn default() -> Self {
        Self { names: Vec::new(), denominator: Int::ONE }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    /// `kept` lists the points that a polytope has as its coordinates.
    Supports { supports: Supports, kept: Vec<usize> },
    /// In homogeneous coordinates.
    Points {
        rows: Vec<Vector>,
        generators: Vec<Generator>,
        /// Whether the user has said that the rows are vectors.
        are_vectors: bool,
        axes: Axes,
    },
    Formulas {
        equations: Equations,
        map: Option<Parameterization>,
        /// The words in which the file names a finite field. Only the supports have a meaning then.
        finite_field: Option<String>,
        /// As a text poses it, with the denominators that cancel. None if the equations say it all.
        problem: Option<Box<Problem>>,
        /// For a parameterization whose names may be labels, the system without those.
        to_solve: Option<Box<Equations>>,
    },
    /// Equations that only `eliminate` takes: they have roots, angles, denominators or inequations.
    Relations {
        problem: Problem,
        /// What every other job answers.
        refusal: Error,
    },
}

impl Input {
    pub fn check(&self, limits: &Limits) -> Result<()> {
        let (points, families) = match (self, self.supports()) {
            (Self::Points { rows, .. }, _) => (rows.len(), 1),
            (Self::Relations { problem, .. }, _) => {
                (problem.equations.iter().map(|equation| equation.terms().len()).sum(), problem.equations.len().max(1))
            }
            (_, supports) => supports.map(|supports| (supports.owners().len(), supports.count()))?,
        };
        limits.check(Limit::Points, points, "the number of points")?;
        limits.check(Limit::Dimension, families - 1, "the number of supports, less one,")
    }

    /// The same input, whose later refusals name its file.
    pub fn in_file(self, name: &str) -> Self {
        match self {
            Self::Relations { problem, refusal } => Self::Relations { problem, refusal: refusal.in_file(name) },
            other => other,
        }
    }

    pub fn supports(&self) -> Result<&Supports> {
        match self {
            Self::Supports { supports, .. } | Self::Formulas { equations: Equations { supports, .. }, .. } => {
                Ok(supports)
            }
            Self::Relations { refusal, .. } => Err(refusal.clone()),
            Self::Points { .. } => Err(Error::input(
                "this needs supports or polynomials, and the input is one set of points; \
                 `triangulations` and `polytope --of secondary` take points",
            )),
        }
    }

    /// The supports of a command that takes n or n+1 of them.
    pub fn square_or_overdetermined(&self) -> Result<Supports> {
        let supports = self.supports()?;
        supports.with_surplus(usize::from(supports.count() != supports.dimension))
    }

    pub(super) fn check_field(&self) -> Result<()> {
        let Self::Formulas { finite_field: Some(words), .. } = self else { return Ok(()) };
        Err(Error::input(format!(
            "the system is over a finite field (`{words}`), and coefficients are only read in characteristic 0; \
             the commands that need only its supports take it"
        )))
    }

    pub fn equations(&self) -> Result<Cow<'_, Equations>> {
        self.check_field()?;
        match self {
            Self::Formulas { equations, .. } => Ok(Cow::Borrowed(equations)),
            _ => Ok(Cow::Owned(Equations::generic(self.supports()?))),
        }
    }

    /// The same, where `f = …` and `g = …` are labels. As coordinates, they would leave nothing to solve.
    pub fn equations_to_solve(&self) -> Result<Cow<'_, Equations>> {
        match self {
            Self::Formulas { to_solve: Some(equations), .. } => {
                self.check_field().map(|()| Cow::Borrowed(&**equations))
            }
            _ => self.equations(),
        }
    }

    pub fn parameterization(&self) -> Result<&Parameterization> {
        self.check_field()?;
        match self {
            Self::Formulas { map: Some(map), .. } => Ok(map),
            Self::Relations { refusal, .. } => Err(refusal.clone()),
            _ => Err(Error::input(
                "this needs a parameterization: lines such as `x = t^2`, each with a new name on the left that no right side uses",
            )),
        }
    }

    /// The points, or the Cayley configuration of the supports. Vectors must be acyclic.
    pub fn points(&self, control: &Control) -> Result<Points> {
        Some(self.vectors(control)?).filter(|points| !points.is_cyclic()).ok_or_else(|| {
            Error::input(
                "the vectors lie in no open half-space, and only `triangulations`, `triangulate`, `inspect` and `compare` \
                 take those; add --from points if they are plain points",
            )
        })
    }

    /// The same, or any vectors if the user has said that they are.
    pub fn vectors(&self, control: &Control) -> Result<Points> {
        let Self::Points { rows, are_vectors, .. } = self else { return Ok(self.supports()?.cayley()) };
        let points = Points::homogeneous(rows)?;
        if points.is_cyclic() && !are_vectors {
            return Err(Error::input(
                "the rows are neither points in homogeneous coordinates nor an acyclic vector configuration: they \
                 lie in no open half-space; add --from points if they are plain points, or --from vectors",
            ));
        } else if points.is_vector_configuration() && !are_vectors {
            control.note("the rows lie on no hyperplane, so they are read as an acyclic vector configuration, as by --from vectors; for plain points, add --from points");
        }
        Ok(points)
    }

    /// The file's generators, for points that fit a walk.
    pub fn generators(&self) -> Vec<Permutation> {
        let Self::Points { generators, .. } = self else { return Vec::new() };
        generators.iter().map(|images| images.iter().map(|&image| image as u8).collect()).collect()
    }

    /// The affine symmetries among those of the file.
    pub fn symmetries(&self, points: &Points, control: &Control) -> Group {
        let (group, are_all_affine) = points.affine_subgroup(&self.generators());
        if !are_all_affine {
            let order = group.order();
            control.note(format!("some generators are not affine, so they do not keep regularity; using the affine subgroup, of order {order}"));
        }
        group
    }
}
