//! The word of each choice. Flags take them, and checkpoints hold them, so they stay.

use super::{Construction, Format, Lattice, Method, PolytopeFormat, Subject, Symmetry, Target};
use crate::error::Error;
use std::fmt;
use std::str::FromStr;

macro_rules! words {
    ($choice:ident: $($value:ident $word:literal),*) => {
        impl $choice {
            pub(crate) const WORDS: [(Self, &str); [$($word),*].len()] = [$((Self::$value, $word)),*];
        }

        /// The word that the command line takes.
        impl fmt::Display for $choice {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str(match self { $(Self::$value => $word),* })
            }
        }

        /// From the word that the command line takes.
        impl FromStr for $choice {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let found = Self::WORDS.into_iter().find(|&(_, word)| word == text);
                let refusal = || Error::input(format!("`{text}` is none of {}", [$($word),*].join(", ")));
                found.map(|(value, _)| value).ok_or_else(refusal)
            }
        }
    };
}

words!(Construction: Greedy "greedy", CannyEmiris "canny-emiris", Dandrea "dandrea", SingleLifting "single-lifting");
words!(Format: Parameterization "parameterization", System "system", Respol "respol", Topcom "topcom", Gfan "gfan", Json "json", Points "points", Vectors "vectors", Polynomials "polynomials", Bezier "bezier");
words!(Lattice: Essential "essential", Ambient "ambient");
words!(Method: Auto "auto", Enumerate "enumerate", Silhouette "silhouette", Oracle "oracle", Graph "graph");
words!(PolytopeFormat: Ext "ext", Ine "ine", Off "off");
words!(Subject: Resultant "resultant", Secondary "secondary", Discriminant "discriminant");
words!(Symmetry: File "file", Auto "auto", None "none");
words!(Target: Topcom "topcom", Respol "respol", Gfan "gfan", Json "json");
