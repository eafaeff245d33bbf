//! The file that `--plot` names.

use super::session::{Session, is_standard};
use super::status::{Failure, Result};
use crate::api::{Error, Output, Plot};
use std::path::Path;

#[derive(Clone, Copy, clap::Args)]
pub(super) struct PlotStyle {
    /// Draw no title and no caption, as for a paper
    #[arg(long, requires = "plot")]
    bare: bool,
}

pub(super) struct PlotFile {
    output: Output<'static>,
    render: fn(&Plot, &str) -> String,
    title: String,
    style: PlotStyle,
}

impl PlotFile {
    /// Checks now, before any long work, that the plot can be written.
    pub fn open(path: Option<&Path>, style: PlotStyle, session: &Session) -> Result<Option<Self>> {
        let Some(path) = path.filter(|_| session.is_first) else { return Ok(None) };
        let render = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("svg") => Plot::svg,
            Some("html" | "htm") => Plot::html,
            _ => {
                return Err(Failure::Usage(format!(
                    "cannot draw {}: a plot's name must end in .svg or .html",
                    path.display()
                )));
            }
        };
        let input = &session.common.file;
        let title =
            input.file_name().filter(|_| !is_standard(input)).unwrap_or_default().to_string_lossy().into_owned();
        let others = Vec::from_iter(session.files.iter().copied().chain(session.common.output.as_deref()));
        Ok(Some(Self { output: Output::file(path, &others)?, render, title, style }))
    }
}

/// Draws only if there is a file.
pub(super) fn draw(file: Option<PlotFile>, plot: impl FnOnce() -> std::result::Result<Plot, Error>) -> Result<()> {
    let Some(PlotFile { output, render, title, style }) = file else { return Ok(()) };
    Ok(output.write_text(&render(&plot()?.bare(style.bare), &title))?)
}
