//! Puts panels together into an image or a page.

use super::svg::{self, SIZE, escaped};
use serde_json::Value;

const PAGE: &str = include_str!("page.html");

/// The strip at the top of the panels that holds the title.
const TITLE_HEIGHT: f64 = 30.0;
const LINE_HEIGHT: f64 = 17.0;
/// The characters of a caption's line that fit a panel.
const LINE_LENGTH: usize = 76;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Svg,
    Html,
}

#[derive(Clone, Debug)]
pub(super) struct Panel {
    pub drawing: String,
    /// What it shows, and what its axes are.
    pub caption: String,
    /// For the page's script, the solid that it shows, or null.
    pub solid: Value,
}

impl Panel {
    pub fn flat(drawing: String, caption: String) -> Self {
        Self { drawing, caption, solid: Value::Null }
    }
}

/// Square panels side by side.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    panels: Vec<Panel>,
    is_bare: bool,
}

impl Picture {
    pub(super) fn of(panel: Panel) -> Self {
        Self { panels: vec![panel], is_bare: false }
    }

    pub(super) fn preceded_by(mut self, panel: Option<Panel>) -> Self {
        self.panels.splice(0..0, panel);
        self
    }

    /// Without the title and the captions.
    pub fn bare(self, is_bare: bool) -> Self {
        Self { is_bare, ..self }
    }

    /// The title and the captions, and the height that they end at.
    fn lettering(&self, title: &str) -> (String, f64) {
        let mut lettering = format!("<text x=\"50%\" y=\"24\" font-size=\"16\">{title}</text>\n");
        let mut bottom = SIZE;
        for (place, panel) in self.panels.iter().enumerate() {
            for (number, line) in (1..).zip(wrapped(&panel.caption)) {
                let down = SIZE + LINE_HEIGHT * f64::from(number);
                lettering += &svg::text([SIZE * (place as f64 + 0.5), down], &line);
                bottom = bottom.max(down + 12.0);
            }
        }
        (lettering, bottom)
    }

    pub fn render(&self, title: &str, medium: Medium) -> String {
        let title = escaped(title);
        let (lettering, bottom) = if self.is_bare { (String::new(), SIZE) } else { self.lettering(&title) };
        let top = if self.is_bare { TITLE_HEIGHT } else { 0.0 };
        let (width, height) = (SIZE * self.panels.len() as f64, bottom - top);
        let group = |(place, panel): (usize, &Panel)| {
            format!(
                "<g id=\"panel{place}\" transform=\"translate({} 0)\">\n{}</g>\n",
                SIZE * place as f64,
                panel.drawing
            )
        };
        let panels: String = self.panels.iter().enumerate().map(group).collect();
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 {top} {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" text-anchor=\"middle\" stroke-linejoin=\"round\">\n\
             <title>{title}</title>\n<rect y=\"{top}\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n{panels}{lettering}</svg>\n"
        );
        if medium == Medium::Svg {
            return svg;
        }
        // The page is filled in one pass, so that no text of the user's is taken for a gap.
        let solids = Value::from_iter(self.panels.iter().map(|panel| panel.solid.clone()));
        let solids = solids.to_string().replace('<', "\\u003c");
        PAGE.split("@@").zip([&title, &svg, &solids, ""]).flat_map(|(fixed, filling)| [fixed, filling]).collect()
    }
}

/// In lines that fit a panel.
fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < LINE_LENGTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
