//! Builds a matrix by the chosen construction.

use super::content::{Cell, Content, Contents, columns};
use super::type_function::Product;
use super::{Family, canny_emiris, dandrea, greedy, lifting, single_lifting};
use crate::configuration::Supports;
use crate::error::Result;
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::run::Control;
use crate::run::Limit;

/// How a resultant matrix is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The rows of `CannyEmiris` that the mixed ones need.
    #[default]
    Greedy,
    /// Every lattice point, under Checa and Emiris's liftings.
    CannyEmiris,
    /// D'Andrea's recursion over facets.
    Dandrea,
    /// Emiris and Konaxis's one lifting, for multiples of one polytope.
    SingleLifting,
}

/// One of the input's polynomials, times the monomial with these exponents.
pub(crate) struct Multiple {
    pub polynomial: usize,
    pub shift: Vector,
}

pub(crate) struct Matrix {
    pub family: Family,
    construction: Construction,
    pub(super) contents: Contents,
    /// For each row, the column of each term of its polynomial.
    columns: Vec<Vec<usize>>,
}

impl Matrix {
    pub fn new(mut family: Family, construction: Construction, control: &Control) -> Result<Self> {
        let least = family.degrees.iter().sum::<Int>().saturating_usize();
        control.limits.check(Limit::Matrix, least, "the size of the matrix, at least,")?;
        let contents = match construction {
            _ if family.supports.dimension == 0 => {
                Contents::from_iter([(Vec::new(), Content { member: 0, apex: 0, is_mixed: true })])
            }
            Construction::Dandrea => dandrea::Recursion::standard(&family, control)?.contents(control)?,
            Construction::SingleLifting => single_lifting::contents(&family, control)?,
            Construction::Greedy | Construction::CannyEmiris => match Product::of(&family, control)? {
                Some((rebased, product)) => {
                    family = rebased;
                    product.contents(control)?
                }
                None => canny_emiris::contents(&family, control)?,
            },
        };
        let contents = if construction == Construction::Greedy { greedy::reduce(&family, &contents) } else { contents };
        control.limits.check(Limit::Matrix, contents.len(), "the size of the matrix")?;
        Ok(Self::assemble(family, construction, contents))
    }

    pub(super) fn assemble(family: Family, construction: Construction, contents: Contents) -> Self {
        let columns =
            contents.iter().map(|(point, &content)| columns(&family, &contents, point, content).collect()).collect();
        Self { family, construction, contents, columns }
    }

    pub fn size(&self) -> usize {
        self.contents.len()
    }

    /// Each row's content, and the column of each term of its polynomial.
    pub fn rows(&self) -> impl Iterator<Item = (Content, &[usize])> {
        self.contents.values().copied().zip(self.columns.iter().map(Vec::as_slice))
    }

    /// The rows, and columns, of the minor.
    pub fn minor(&self) -> Vec<usize> {
        (0..self.size()).filter(|&row| !self.contents[row].is_mixed).collect()
    }

    /// The exponents of the columns, in the input's variables.
    pub fn monomials(&self) -> Vec<Vector> {
        self.contents.keys().map(|point| self.family.monomial(point)).collect()
    }

    /// What each row is, for the input's supports.
    pub fn multiples(&self, input: &Supports) -> Vec<Multiple> {
        let multiple = |(content, monomial): (&Content, Vector)| {
            let polynomial = self.family.members[content.member];
            Multiple { polynomial, shift: vector::subtract(&monomial, &input.sets[polynomial][content.apex]) }
        };
        self.contents.values().zip(self.monomials()).map(multiple).collect()
    }

    /// The subdivision that the rows come from.
    pub fn cells(&self, control: &Control) -> Result<Vec<Cell>> {
        Ok(match self.construction {
            Construction::Greedy | Construction::CannyEmiris => {
                lifting::Lifting::linear(&self.family, control)?.cells()
            }
            Construction::SingleLifting => single_lifting::lifting(&self.family, control)?.cells(),
            Construction::Dandrea => dandrea::Recursion::standard(&self.family, control)?.cells(control)?,
        })
    }
}
