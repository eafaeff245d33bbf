//! The functions of other systems that are read, by what they do.

use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::Token;

/// What a function makes of its formulas, and of the names among its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Callee {
    /// It has only entries.
    Tuple,
    Ideal,
    /// The names are the unknowns. It returns an ideal with the same zeros.
    Basis,
    /// The names are the unknowns.
    Solver,
    /// The names go.
    Eliminator,
    /// The names stay, or a number counts the first variables, which go.
    Keeper,
    /// Each later argument starts with a parameter.
    Plot,
    /// The entries are the images of a ring's variables.
    RingMap,
}

const CALLEES: [(Callee, &str); 8] = [
    (Callee::Tuple, "vector Vector Matrix matrix Tuple And array List Sequence"),
    (Callee::Ideal, "ideal Ideal PolynomialIdeal"),
    (Callee::Basis, "System polySystem groebner groebner_basis GroebnerBasis Basis gbasis std slimgb gb"),
    (Callee::Solver, "solve Solve NSolve Reduce nonlinsolve fsolve vpasolve solve_poly_system solveSystem"),
    (Callee::Eliminator, "eliminate Eliminate elimination_ideal elim resultant Resultant discriminant Discriminant"),
    (Callee::Keeper, "EliminationIdeal"),
    (Callee::Plot, "ParametricPlot ParametricPlot3D parametric_plot parametric_plot3d plot_parametric"),
    (Callee::RingMap, "map hom"),
];
/// Where a call is all that they print, it is read.
pub(super) const PRINTERS: &str = "print println pprint show display disp Print toString";

pub(super) fn callee(word: &str) -> Option<Callee> {
    CALLEES.iter().find(|(_, words)| is_among(word, words)).map(|&(callee, _)| callee)
}

pub(super) struct Call<'a> {
    pub callee: Callee,
    pub name: Token,
    /// What stands before the dot of a method.
    pub receiver: Option<Token>,
    /// The text from its bracket on.
    pub arguments: Lexer<'a>,
}
