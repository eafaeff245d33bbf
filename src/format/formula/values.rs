//! What the statements of a text come to, and what its names can stand for.

use crate::format::token::Token;
use crate::polynomial::Fraction;
use std::ops::Range;

/// One definition or equation.
#[derive(Clone)]
pub(super) struct Statement {
    /// The name on the left of `name = value`. Without one, the value is to be zero.
    pub left: Option<usize>,
    /// Those of a left side like `x(t)`.
    pub arguments: Vec<String>,
    pub form: Form,
    pub value: Fraction,
    pub span: Range<usize>,
    /// The names that it has outside sines, cosines and exponentials.
    pub bare_names: Vec<usize>,
    /// The earlier statements whose values were put in for their names.
    pub definitions: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// No sign of equality.
    Formula,
    /// `name = value`, where the name is new. It may be a definition, a label, a coordinate or an unknown.
    Naming,
    /// The name on the left is only a label, as in `f = a == b` or `poly f = a`.
    Labelled,
    /// Any other equation. A name on its left is no label.
    Equation,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ListKind {
    /// Entries in brackets: equations, or the coordinates of a point.
    Tuple,
    /// The generators of an ideal, or what a solver is given.
    System,
    /// The coordinates of a plot or a ring map.
    Map,
}

#[derive(Clone)]
pub(super) struct List {
    pub items: Vec<Statement>,
    pub kind: ListKind,
    pub span: Range<usize>,
    /// Whether a later list has taken it in.
    pub is_absorbed: bool,
}

#[derive(Clone, Default)]
pub(super) struct Ring {
    pub variables: Vec<String>,
}

/// What a program has given a name.
pub(super) enum Binding {
    /// The position of the statement.
    Formula(usize),
    /// The position of the list.
    List(usize),
    Names(Vec<Token>),
    Ring(Ring),
    /// What a command that is not run would return.
    Result,
}

/// Which names stand for their values below their definitions.
#[derive(Clone)]
pub(super) enum Substitution {
    Of(Vec<String>),
    Everything,
}

impl Substitution {
    pub const NOTHING: Self = Self::Of(Vec::new());

    pub fn covers(&self, name: &str) -> bool {
        match self {
            Self::Of(names) => names.iter().any(|own| own == name),
            Self::Everything => true,
        }
    }
}
