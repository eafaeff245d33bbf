//! The methods of `polytope` against each other and against theorems, and what it writes.

use crate::common::*;
use serde_json::json;

#[test]
fn all_methods_give_one_polytope_that_satisfies_eulers_relation() {
    let mut rng = fastrand::Rng::with_seed(50);
    for round in 0..90 {
        let supports = random_supports(&mut rng, 1 + round % 3, [6, 4, 3][round % 3]);
        let mut kept = Vec::from_iter((0..supports.concat().len()).map(|i| i.to_string()));
        rng.shuffle(&mut kept);
        kept.truncate([1, 2, 3, 3, 4, 99][round / 3 % 6]);
        let scratch = Scratch::with(&json!(supports).to_string());
        for subject in ["resultant", "secondary"] {
            let by = |method: &str| {
                scratch.json(&format!(
                    "polytope in --of {subject} --project {} --facets --f-vector --method {method}",
                    kept.join(",")
                ))
            };
            let polytope = by("enumerate");
            assert_eq!(by("oracle"), polytope, "{supports:?}");
            assert_eq!(by("graph"), polytope, "{supports:?}");
            assert!(kept.len() > 3 || by("silhouette") == polytope, "{supports:?}");
            let (faces, dimension) =
                (&rows(&json!([polytope["f_vector"]]))[0], polytope["dimension"].as_i64().unwrap());
            let euler: i64 = faces.iter().zip([1, -1].iter().cycle()).map(|(count, sign)| count * sign).sum();
            assert_eq!(euler, if dimension == 0 { 1 } else { 2 * (dimension % 2) });
        }
    }
}

#[test]
fn a_vertexs_degree_in_each_support_is_the_mixed_volume_of_the_others() {
    let mut rng = fastrand::Rng::with_seed(51);
    for round in 0..40 {
        let supports = random_supports(&mut rng, 1 + round % 3, 3);
        let vertices = rows(&ask(&json!(supports).to_string(), "polytope in --lattice ambient")["vertices"]);
        let mut start = 0;
        for (i, set) in supports.iter().enumerate() {
            let volume = ask(&json!([&supports[..i], &supports[i + 1..]].concat()).to_string(), "mixed-volume in");
            assert!(
                vertices
                    .iter()
                    .all(|vertex| volume["mixed_volume"] == vertex[start..start + set.len()].iter().sum::<i64>()),
                "{supports:?}"
            );
            start += set.len();
        }
    }
}

#[test]
fn the_secondary_polytope_of_a_polygon_is_an_associahedron() {
    assert_eq!(ask(&polygon(6), "polytope in --of secondary --f-vector")["f_vector"], json!([14, 21, 9]));
    let large = ask(&polygon(10), "polytope in --of secondary --facets");
    assert_eq!([&large["vertices"], &large["facets"]].map(|list| list.as_array().unwrap().len()), [1430, 35]);
}

#[test]
fn the_oracle_is_not_bound_by_the_points_of_a_walk() {
    let scratch = Scratch::with(&sylvester(150, 140));
    assert_eq!(scratch.json("polytope in --project c0_0,c0_150")["vertices"], json!([[0, 0], [0, 140], [140, 0]]));
    assert!(scratch.refusal("census in").contains("128"));
}

#[test]
fn files_for_other_programs_hold_the_polytope() {
    let scratch = Scratch::with("eliminate t\na*t + b\nt - 1");
    assert!(
        scratch.text("polytope in --to ext").ends_with("V-representation\nbegin\n2 3 rational\n1 0 1\n1 1 0\nend\n")
    );
    assert!(scratch.text("polytope in --to ine").contains("linearity 1 1\nbegin\n3 3 rational\n1 -1 -1\n"));
    assert!(Scratch::with(&polygon(6)).text("polytope in --of secondary --to off").starts_with("OFF\n14 9 21\n"));
}

#[test]
fn a_plot_shows_each_vertex_and_keeps_the_users_text_as_text() {
    let scratch = Scratch::with("");
    scratch.write("a&b@@'.txt", "x = s\ny = t\nz = s*t + s^3");
    for plot in ["p.svg", "p.html"] {
        scratch.text(&format!("implicitize a&b@@'.txt --plot {plot}"));
        let drawing = scratch.read(plot);
        assert!(drawing.contains("<title>a&amp;b@@'.txt</title>") && !drawing.contains("a&b"));
        assert!(["(0, 0, 1)", "(1, 1, 0)", "(3, 0, 0)"].iter().all(|vertex| drawing.contains(vertex)));
        assert!(!drawing.replace("http://www.w3.org/2000/svg", "").contains("http"));
    }
    assert!(Scratch::with(&polygon(7)).refusal("polytope in --of secondary --plot p.svg").contains("--project"));
}

#[test]
fn no_output_overwrites_the_input() {
    let scratch = Scratch::with(&sylvester(1, 1));
    for flags in ["--output ./in", "--checkpoint in", "--output both --checkpoint both"] {
        assert!(scratch.refusal(&format!("polytope in {flags}")).contains("overwrite"));
    }
    assert_eq!(scratch.read("in"), sylvester(1, 1));
}
