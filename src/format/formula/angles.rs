//! The names that stand in sines, cosines and exponentials.

use crate::exact::Int;
use crate::format::token::Token;
use indexmap::IndexMap;

/// Functions of different periods have no common rational form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Period {
    pub is_exponential: bool,
    /// Whether π multiplies the name.
    pub has_pi: bool,
}

#[derive(Clone)]
pub(super) struct Angle {
    /// The first function that has it.
    pub function: Token,
    pub period: Period,
    /// It stands only in whole multiples of this fraction of it.
    pub unit: (Int, Int),
    /// The name of the sine of its unit, unless it stands in exponentials.
    pub sine: Option<usize>,
}

/// What the name of an angle stands for once its sines and cosines are read. In exponentials, it is that of its unit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum AngleForm {
    /// The tangent of half its unit, which makes a parameterization rational.
    #[default]
    HalfTangent,
    /// The cosine of its unit. The sine has a name of its own.
    SineAndCosine,
}

#[derive(Clone, Default)]
pub(super) struct Angles {
    pub by_name: IndexMap<String, Angle>,
    /// Whether a unit has become smaller, so that the text must be read again.
    pub are_refined: bool,
    pub form: AngleForm,
}
