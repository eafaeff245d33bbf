//! What a name on the left of a formula is likely to be, by its letters.

use super::names::stem;
use crate::format::keywords::is_among;

/// With an index, Singular prints the generators of an ideal so.
pub(super) fn is_label(name: &str) -> bool {
    is_among(&stem(name).to_lowercase(), "f g h eq eqn equ equation poly pol expr")
        || name.contains('[') && is_among(stem(name), "I J i j")
        || name.starts_with('_')
}

/// These name polynomials as often as they name points.
pub(super) fn may_be_label(name: &str) -> bool {
    is_label(name) || is_among(stem(name), "p q P Q e E")
}

pub(super) fn is_coordinate(name: &str) -> bool {
    is_among(&stem(name).to_lowercase(), "x y z w u v")
}

/// Whether two names are coordinates of one space, such as `x` and `z`, or `p1` and `p2`.
pub(super) fn are_siblings(first: &str, second: &str) -> bool {
    let are_indexed = stem(first) == stem(second) && first != stem(first) && second != stem(second);
    are_indexed || ["x y z", "X Y Z"].iter().any(|axes| is_among(first, axes) && is_among(second, axes))
}

/// Whether names are `p` and `q`, or one such letter with indices. `E` and `p` are rather an energy and a momentum.
pub(super) fn are_a_series(names: &[&str]) -> bool {
    let is_pair = matches!(names, ["p", "q"] | ["P", "Q"]);
    is_pair || names.iter().all(|name| may_be_label(name) && *name != stem(name) && stem(name) == stem(names[0]))
}
