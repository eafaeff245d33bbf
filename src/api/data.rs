//! An input from a program's own numbers.

use super::numbers::narrowed;
use super::system::Origin;
use super::{Polynomial, System};
use crate::error::Error;
use crate::exact::Vector;
use crate::input::{Definition, Generator, Input};
use crate::polynomial::Expansion;
use crate::run::checkpoint;
use crate::run::wire::Writer;
use num_bigint::BigInt;
use std::sync::Arc;

fn rows<R: IntoIterator<Item: Into<BigInt>>>(rows: impl IntoIterator<Item = R>) -> Vec<Vector> {
    rows.into_iter().map(narrowed).collect()
}

/// What a checkpoint knows data by. docs/checkpoints.md specifies it.
struct Fingerprint(Writer);

impl Fingerprint {
    fn of(kind: &str) -> Self {
        let mut writer = Writer::default();
        writer.bytes(kind.as_bytes());
        Self(writer)
    }

    fn rows(mut self, rows: &[Vector]) -> Self {
        self.0.list(rows.iter(), |writer, row| writer.vector(row));
        self
    }

    fn names(mut self, names: &[String]) -> Self {
        self.0.list(names.iter(), |writer, name| writer.bytes(name.as_bytes()));
        self
    }

    fn polynomial(self, Expansion { names, terms, denominator }: &Expansion) -> Self {
        let terms = terms.unpacked().map(|term| [term.exponents, vec![term.numerator]].concat());
        self.names(names).rows(&Vec::from_iter(terms.chain([vec![denominator.clone()]])))
    }

    fn system(self, input: Input) -> System {
        System { input: Arc::new(input), origin: Origin::Data, hash: checkpoint::hash(&self.0.0) }
    }
}

/// # Building from data
///
/// Integers may be of any machine type, or [`BigInt`]. The limits of each later call apply.
impl System {
    /// Points, each as its plain coordinates.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let far = BigInt::from(10).pow(30);
    /// let segment = System::from_points([[-&far], [BigInt::ZERO], [far]])?;
    /// assert_eq!(segment.count_triangulations(&options)?, 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_points<R: IntoIterator<Item: Into<BigInt>>>(
        points: impl IntoIterator<Item = R>,
    ) -> Result<Self, Error> {
        let points = rows(points);
        Ok(Fingerprint::of("points").rows(&points).system(Input::of_points(&points)?))
    }

    /// Rows as TOPCOM takes them: points in homogeneous coordinates, or vectors in an open half-space.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let square = System::from_vectors([[0, 0, 1], [1, 0, 1], [0, 1, 1], [1, 1, 1]])?;
    /// assert_eq!(square.count_triangulations(&options)?, 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_vectors<R: IntoIterator<Item: Into<BigInt>>>(
        vectors: impl IntoIterator<Item = R>,
    ) -> Result<Self, Error> {
        let vectors = rows(vectors);
        Ok(Fingerprint::of("vectors").rows(&vectors).system(Input::of_vectors(vectors)?))
    }

    /// The same points or vectors, with generators of a group. Each lists the image of every point, from 0.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// # let options = Options::default();
    /// let turned = square.with_symmetries([[1, 3, 0, 2]])?;
    /// assert_eq!(turned.count_orbits(&options)?.orbits, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_symmetries<G: IntoIterator<Item = usize>>(
        &self,
        generators: impl IntoIterator<Item = G>,
    ) -> Result<Self, Error> {
        let generators: Vec<Generator> = generators.into_iter().map(Vec::from_iter).collect();
        let mut input = Input::clone(&self.input);
        input.add_symmetries(&generators)?;
        let mut fingerprint = Fingerprint::of("symmetries").rows(&rows(generators));
        fingerprint.0.bytes(&self.job_hash(""));
        Ok(fingerprint.system(input))
    }

    /// Supports, each as the exponents of one polynomial's terms.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let lines = System::from_supports([[[0, 0], [1, 0], [0, 1]]; 2])?;
    /// assert_eq!(lines.mixed_volume(&options)?, 1.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_supports<S: IntoIterator<Item: IntoIterator<Item: Into<BigInt>>>>(
        supports: impl IntoIterator<Item = S>,
    ) -> Result<Self, Error> {
        let sets = Vec::from_iter(supports.into_iter().map(rows));
        let fingerprint = sets.iter().fold(Fingerprint::of("supports"), |fingerprint, set| fingerprint.rows(set));
        Ok(fingerprint.system(Input::of_supports(sets)?))
    }

    /// Polynomials, and the names to eliminate from them. With no such name, every name is a variable.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let square = Polynomial::from_terms(["t", "a"], [([2, 0], 1), ([0, 1], -1)])?;
    /// let line = Polynomial::from_terms(["t"], [([1], 1), ([0], -3)])?;
    /// let system = System::from_polynomials([&square, &line], &["t"])?;
    /// assert_eq!(system.resultant(&options)?.to_string(), "a - 9");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_polynomials<'a>(
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        eliminate: &[&str],
    ) -> Result<Self, Error> {
        let polynomials = Vec::from_iter(polynomials.into_iter().map(|polynomial| &polynomial.0));
        let names = Vec::from_iter(eliminate.iter().map(ToString::to_string));
        let fingerprint =
            polynomials.iter().copied().fold(Fingerprint::of("polynomials").names(&names), Fingerprint::polynomial);
        Ok(fingerprint.system(Input::of_polynomials(&polynomials, names)?))
    }

    /// A parameterization: for each coordinate its name, its numerator and its denominator.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let power = |exponent: i32| Polynomial::from_terms(["t"], [([exponent], 1)]);
    /// let cusp = System::from_parameterization([("x", &power(2)?, &power(0)?), ("y", &power(4)?, &power(1)?)])?;
    /// assert_eq!(cusp.implicit_equation(&options)?.to_string(), "x^3 - y^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_parameterization<'a>(
        coordinates: impl IntoIterator<Item = (&'a str, &'a Polynomial, &'a Polynomial)>,
    ) -> Result<Self, Error> {
        let (mut fingerprint, mut definitions) = (Fingerprint::of("parameterization"), Vec::new());
        for (name, Polynomial(above), Polynomial(below)) in coordinates {
            fingerprint = fingerprint.names(&[name.to_owned()]).polynomial(above).polynomial(below);
            definitions.push(Definition {
                name: name.to_owned(),
                numerator: above.clone(),
                denominator: below.clone(),
            });
        }
        Ok(fingerprint.system(Input::of_definitions(&definitions)?))
    }
}
