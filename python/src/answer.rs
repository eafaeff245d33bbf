//! A result of the library, which Python asks for its JSON, its text, its picture or an export.

use crate::call::{Call, choice};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use resultope::{Error, Matrix, Options, Plot, Polynomial, Polytope, System};
use std::fmt::Display;
use std::sync::Arc;

trait Outcome: Display + Send + Sync {
    fn json(&self) -> serde_json::Result<String>;
}

impl<T: Display + serde::Serialize + Send + Sync> Outcome for T {
    fn json(&self) -> serde_json::Result<String> {
        serde_json::to_string(self)
    }
}

/// What can be drawn.
pub enum Figure {
    Polytope(Arc<Polytope>),
    Implicit(Arc<Polytope>),
    Equation(Arc<Polynomial>),
    Eliminant(Arc<Polynomial>),
    NewtonPolytope(Arc<Polynomial>),
    Matrix(Arc<Matrix>),
    Finished(Plot),
}

impl Figure {
    fn plot(&self, system: &System, options: &Options) -> Result<Plot, Error> {
        match self {
            Self::Polytope(polytope) => polytope.plot(options),
            Self::Implicit(polytope) => Ok(polytope.plot(options)?.with_curve(system).with_surface(system)),
            Self::Equation(equation) => {
                Ok(equation.newton_polytope(options)?.plot(options)?.with_curve(system).with_surface(system))
            }
            Self::Eliminant(eliminant) => Ok(eliminant.newton_polytope(options)?.plot(options)?.with_zeros(eliminant)),
            Self::NewtonPolytope(polynomial) => polynomial.newton_polytope(options)?.plot(options),
            Self::Matrix(matrix) => matrix.plot(options),
            Self::Finished(plot) => Ok(plot.clone()),
        }
    }
}

#[pyclass(frozen, module = "resultope._native")]
pub struct Answer {
    outcome: Arc<dyn Outcome>,
    figure: Option<(Figure, System)>,
}

impl Answer {
    pub fn new(outcome: impl Display + serde::Serialize + Send + Sync + 'static) -> Self {
        Self { outcome: Arc::new(outcome), figure: None }
    }

    pub fn drawn<T: Display + serde::Serialize + Send + Sync + 'static>(
        outcome: T,
        system: &System,
        figure: fn(Arc<T>) -> Figure,
    ) -> Self {
        let outcome = Arc::new(outcome);
        Self { figure: Some((figure(outcome.clone()), system.clone())), outcome }
    }

    pub fn of_figure(figure: Figure, system: &System) -> Self {
        Self { figure: Some((figure, system.clone())), ..Self::new("a picture") }
    }
}

#[pymethods]
impl Answer {
    fn json(&self, py: Python) -> PyResult<String> {
        py.detach(|| self.outcome.json()).map_err(|cause| PyValueError::new_err(cause.to_string()))
    }

    fn text(&self, py: Python) -> String {
        py.detach(|| self.outcome.to_string())
    }

    fn plot(
        &self,
        py: Python,
        title: &str,
        is_html: bool,
        is_bare: bool,
        keywords: &Bound<PyDict>,
    ) -> PyResult<String> {
        let (figure, system) =
            self.figure.as_ref().ok_or_else(|| PyValueError::new_err("this result has no picture"))?;
        let plot = Call::new(keywords)?.run(py, |options| figure.plot(system, options))?.bare(is_bare);
        Ok(if is_html { plot.html(title) } else { plot.svg(title) })
    }

    fn export(&self, py: Python, format: &Bound<PyAny>) -> PyResult<String> {
        let call = Call::new(&PyDict::new(py))?;
        let export = match &self.figure {
            Some((Figure::Polytope(polytope) | Figure::Implicit(polytope), _)) => {
                let format = choice(format)?;
                call.run(py, |options| polytope.export(format, options))?
            }
            Some((Figure::Matrix(matrix), _)) => call.run(py, |_| matrix.matrix_market())?,
            _ => return Err(PyValueError::new_err("this result has no export")),
        };
        Ok(export.text)
    }
}
