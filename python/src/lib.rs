//! The compiled part of the Python package. It only calls the library's public face.

mod answer;
mod call;
mod integer;
mod jobs;
mod listing;
mod system;
mod terms;

use pyo3::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;

#[pyfunction]
fn command_line(py: Python, arguments: Vec<OsString>, program: PathBuf) -> u8 {
    py.detach(|| resultope::run_command_line(arguments, &program))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(command_line, module)?)?;
    module.add_function(wrap_pyfunction!(integer::from_decimal, module)?)?;
    module.add_function(wrap_pyfunction!(integer::to_decimal, module)?)?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<listing::Listing>()?;
    module.add_class::<terms::Terms>()?;
    module.add_class::<system::System>()
}
