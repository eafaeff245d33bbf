//! The elements of a drawing, in the coordinates of one square panel.

use crate::format::spelling::joined;

pub(super) const SIZE: f64 = 560.0;
pub(super) const MARGIN: f64 = 80.0;
pub(super) const INNER: f64 = SIZE - 2.0 * MARGIN;
pub(super) const INK: &str = "#1b4f80";

/// Of the font: the width of a character, and the height of a line.
pub(super) const LETTER: [f64; 2] = [8.0, 14.0];

/// Across and down.
pub(super) type Spot = [f64; 2];

pub(super) fn escaped(text: &str) -> String {
    let printable: String =
        text.chars().map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c }).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn width_of(text: &str) -> f64 {
    LETTER[0] * text.chars().count() as f64
}

/// From fractions of the axes to the panel.
pub(super) fn spot([x, y]: Spot) -> Spot {
    [MARGIN + INNER * x, SIZE - MARGIN - INNER * y]
}

pub(super) fn path(spots: impl IntoIterator<Item = Spot>) -> String {
    joined(spots.into_iter().map(|[x, y]| format!("{x:.1},{y:.1}")), " ")
}

/// Centred on the spot.
pub(super) fn text([x, y]: Spot, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", escaped(content))
}

pub(super) fn text_ending_at([x, y]: Spot, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"end\">{}</text>\n", escaped(content))
}

/// Centred as near to the spot as the panel's sides allow.
pub(super) fn text_inside([x, y]: Spot, content: &str) -> String {
    let half = (width_of(content) / 2.0).min(SIZE / 2.0);
    text([x.clamp(half, SIZE - half), y], content)
}

/// A pointer on it shows the label.
pub(super) fn dot([x, y]: Spot, radius: f64, colour: &str, label: &str) -> String {
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\"><title>{}</title></circle>\n",
        escaped(label)
    )
}

pub(super) fn shape(spots: impl IntoIterator<Item = Spot>, fill: &str) -> String {
    format!("<polygon points=\"{}\" fill=\"{fill}\" stroke=\"{INK}\"/>\n", path(spots))
}

pub(super) fn line(from: Spot, to: Spot, colour: &str) -> String {
    format!("<polyline points=\"{}\" stroke=\"{colour}\"/>\n", path([from, to]))
}

/// Lines within the axes, each through some fractions of them.
pub(super) fn curve<'a>(branches: impl Iterator<Item = &'a [Spot]>) -> String {
    let steps = joined(branches.map(|branch| format!("M{}", path(branch.iter().copied().map(spot)))), "");
    format!(
        "<clipPath id=\"window\"><rect x=\"{MARGIN}\" y=\"{MARGIN}\" width=\"{INNER}\" height=\"{INNER}\"/></clipPath>\n\
         <path d=\"{steps}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"2\" stroke-linecap=\"round\" \
         clip-path=\"url(#window)\"/>\n"
    )
}
