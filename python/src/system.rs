//! An input, from text or from Python's numbers.

use crate::answer::Answer;
use crate::call::{Call, raised};
use crate::listing::Listing;
use crate::terms::{TermTable, Terms, polynomial};
use crate::{integer, jobs};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use resultope::Polynomial;
use std::path::PathBuf;

type Rows<'py> = Vec<Vec<Bound<'py, PyAny>>>;

#[pyclass(frozen, module = "resultope._native")]
pub struct System(pub resultope::System);

#[pymethods]
impl System {
    #[staticmethod]
    fn read(py: Python, path: PathBuf, keywords: &Bound<PyDict>) -> PyResult<Self> {
        Call::new(keywords)?.run(py, |options| resultope::System::from_file(path, options)).map(Self)
    }

    #[staticmethod]
    fn parse(py: Python, text: &[u8], keywords: &Bound<PyDict>) -> PyResult<Self> {
        Call::new(keywords)?.run(py, |options| resultope::System::from_bytes(text, options)).map(Self)
    }

    #[staticmethod]
    fn points(rows: Rows) -> PyResult<Self> {
        resultope::System::from_points(integer::rows(rows)?).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn vectors(rows: Rows) -> PyResult<Self> {
        resultope::System::from_vectors(integer::rows(rows)?).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn supports(sets: Vec<Rows>) -> PyResult<Self> {
        let sets: Vec<_> = sets.into_iter().map(integer::rows).collect::<PyResult<_>>()?;
        resultope::System::from_supports(sets).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn polynomials(given: Vec<TermTable>, eliminate: Vec<String>) -> PyResult<Self> {
        let polynomials: Vec<Polynomial> = given.into_iter().map(polynomial).collect::<PyResult<_>>()?;
        let names = Vec::from_iter(eliminate.iter().map(String::as_str));
        resultope::System::from_polynomials(&polynomials, &names).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn parameterization(given: Vec<(String, TermTable, TermTable)>) -> PyResult<Self> {
        let coordinate = |(name, above, below)| Ok((name, polynomial(above)?, polynomial(below)?));
        let coordinates: Vec<(String, _, _)> = given.into_iter().map(coordinate).collect::<PyResult<_>>()?;
        let coordinates = coordinates.iter().map(|(name, above, below)| (name.as_str(), above, below));
        resultope::System::from_parameterization(coordinates).map(Self).map_err(raised)
    }

    fn with_symmetries(&self, generators: Vec<Vec<usize>>) -> PyResult<Self> {
        self.0.with_symmetries(generators).map(Self).map_err(raised)
    }

    /// `detail` is what the job takes besides its options.
    fn run(&self, job: &str, detail: &Bound<PyAny>, keywords: &Bound<PyDict>) -> PyResult<Vec<Answer>> {
        jobs::run(&self.0, job, detail, &Call::new(keywords)?)
    }

    /// The variables, and the one polynomial or the generators of the ideal.
    fn polynomials_of(&self, py: Python, job: &str, keywords: &Bound<PyDict>) -> PyResult<(Vec<String>, Vec<Terms>)> {
        let (variables, polynomials) =
            Call::new(keywords)?.run(py, |options| jobs::polynomials(&self.0, job, options))?;
        Ok((variables, polynomials.into_iter().map(|polynomial| Terms(polynomial.into())).collect()))
    }

    fn list(&self, job: &str, keywords: &Bound<PyDict>) -> PyResult<Listing> {
        Ok(Listing::start(&self.0, job, Call::new(keywords)?))
    }
}
