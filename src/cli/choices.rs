//! The values that flags take, with their help. The library knows their words.

use crate::api::{Construction, Error, Format, Lattice, Method, PolytopeFormat, Subject, Symmetry, Target};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser};
use std::str::FromStr;

fn one_of<T: FromStr<Err = Error> + Clone + Send + Sync + 'static>(
    words: &[(&'static str, &'static str)],
) -> ValueParser {
    let value = |&(word, help): &(&'static str, &'static str)| match help {
        "" => PossibleValue::new(word),
        _ => PossibleValue::new(word).help(help),
    };
    PossibleValuesParser::new(words.iter().map(value)).try_map(|word| word.parse::<T>()).into()
}

pub(super) fn format() -> ValueParser {
    one_of::<Format>(
        &[
            "parameterization",
            "system",
            "respol",
            "topcom",
            "gfan",
            "json",
            "points",
            "vectors",
            "polynomials",
            "bezier",
        ]
        .map(|word| (word, "")),
    )
}

pub(super) fn target() -> ValueParser {
    one_of::<Target>(&["topcom", "respol", "gfan", "json"].map(|word| (word, "")))
}

pub(super) fn lattice() -> ValueParser {
    one_of::<Lattice>(&[
        ("essential", "The lattice that the essential subfamily spans: the irreducible resultant"),
        ("ambient", "All integer points: that resultant to the power of its multiplicity"),
    ])
}

pub(super) fn subject() -> ValueParser {
    one_of::<Subject>(&[
        ("resultant", "The Newton polytope of the resultant"),
        ("secondary", "The secondary polytope of the points or of the Cayley configuration"),
        ("discriminant", "The Newton polytope of their irreducible A-discriminant"),
    ])
}

pub(super) fn method() -> ValueParser {
    one_of::<Method>(&[
        ("auto", "The one that is expected to be fastest"),
        ("enumerate", "An exhaustive walk, for at most 128 points"),
        ("silhouette", "Gift wrapping, for 1 to 3 coordinates"),
        ("oracle", "A hull that grows until a vertex oracle confirms each facet"),
        ("graph", "A walk along the polytope's own edges, in constant memory"),
    ])
}

pub(super) fn polytope_format() -> ValueParser {
    one_of::<PolytopeFormat>(&[
        ("ext", "Vertices, for cdd and lrs"),
        ("ine", "Inequalities, for cdd and lrs"),
        ("off", "A mesh, in up to three dimensions"),
    ])
}

pub(super) fn symmetry() -> ValueParser {
    one_of::<Symmetry>(&[
        ("file", "The affine symmetries that the file's generators generate"),
        ("auto", "All affine symmetries"),
        ("none", "None"),
    ])
}

pub(super) fn construction() -> ValueParser {
    one_of::<Construction>(&[
        ("greedy", "The rows of canny-emiris that the mixed ones need"),
        ("canny-emiris", "Every lattice point, under Checa and Emiris's liftings"),
        ("dandrea", "D'Andrea's recursion over facets"),
        ("single-lifting", "Emiris and Konaxis's one lifting, for multiples of one polytope"),
    ])
}
