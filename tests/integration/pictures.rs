//! Pictures show the user's own numbers, at a scale that they state.

use crate::common::*;
use resultope::{Options, Polynomial, System};

fn drawing(input: &str, command: &str) -> String {
    let scratch = Scratch::with(input);
    scratch.text(&format!("{command} in --plot p.svg"));
    scratch.read("p.svg")
}

fn texts(svg: &str) -> Vec<&str> {
    svg.split("<text ").skip(1).map(|rest| rest.split(['>', '<']).nth(1).unwrap()).collect()
}

/// The width and the height of the curve in a drawing.
fn size_of_curve(svg: &str) -> [f64; 2] {
    let steps = svg.split("<path d=\"").nth(1).unwrap().split('"').next().unwrap();
    let numbers = Vec::from_iter(steps.split(['M', ' ', ',']).filter_map(|number| number.parse::<f64>().ok()));
    [0, 1].map(|axis| {
        let values = || numbers.iter().copied().skip(axis).step_by(2);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    })
}

#[test]
fn decimal_points_are_drawn_in_their_own_coordinates_under_their_own_names() {
    let svg = drawing("east,lat<b>\n23.7275,37.9838\n22.9444,40.6401\n21.7346,38.2466", "triangulate");
    assert!(svg.contains("0: (23.7275, 37.9838)") && !svg.contains("379838"));
    assert!(
        ["east", "lat&lt;b&gt;", "38.0", "23.0"].iter().all(|text| texts(&svg).contains(text)),
        "{:?}",
        texts(&svg)
    );
    assert!(drawing("[[0.5,0,1],[1,0.25,1],[0,1,1]] []", "triangulate").contains("1: (1, 0.25)"));
    assert!(drawing("a,b,c\n0,0,7\n5,0,2\n0,5,7", "triangulate").contains("1: (5, 0, 2)"));
}

#[test]
fn an_ellipse_keeps_its_aspect_or_its_axis_says_how_it_is_stretched() {
    let svg = drawing("x = 3*cos(t); y = sin(t)", "implicitize");
    let [width, height] = size_of_curve(&svg);
    assert!((width / height - 3.0).abs() < 0.02 && !svg.contains("stretched"));
    assert!(texts(&drawing("x = 300*cos(t); y = sin(t)", "implicitize")).contains(&"y, stretched 300 times"));
}

#[test]
fn a_pyramid_shows_several_faces_in_different_shades() {
    let svg = drawing(include_str!("../../examples/conic_and_lines.txt"), "polytope");
    let shades = std::collections::BTreeSet::from_iter(svg.split("hsl(").skip(1).map(|rest| &rest[..14]));
    assert!(shades.len() >= 2, "{shades:?}");
}

#[test]
fn a_patch_stands_beside_its_polytope_and_a_bare_picture_has_only_its_axes() {
    let patch = include_str!("../../examples/patch.txt");
    let svg = drawing(patch, "implicitize");
    assert!(svg.contains("panel1") && texts(&svg).contains(&"in") && svg.matches("<polygon").count() > 400);
    let ranges = ["x (0 to 2)", "y (0 to 2)", "z (0 to 1)", "x (0 to 4)", "y (0 to 1)", "z (0 to 1)"];
    assert_eq!(texts(&drawing(patch, "implicitize --bare")), ranges);
}

#[test]
fn the_zeros_of_a_small_ellipse_are_found_wherever_it_lies() {
    let options = Options::default().threads(1);
    for (a, b, scale) in [("0", "0", "1"), ("1000", "-7/3", "1"), ("1/2", "0", "1000"), ("0", "50000", "1/1000")] {
        let ellipse: System = format!("x = {a} + 2*cos(t)/({scale}); y = {b} + sin(t)/({scale})").parse().unwrap();
        let equation: Polynomial = ellipse.implicit_equation(&options).unwrap();
        let plot = equation.newton_polytope(&options).unwrap().plot(&options).unwrap();
        let [width, height] = size_of_curve(&plot.with_zeros(&equation).svg(""));
        assert!(width > 300.0 && (width / height - 2.0).abs() < 0.02, "{a} {b} {scale}: {width} {height}");
    }
}
