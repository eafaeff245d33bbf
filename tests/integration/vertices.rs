//! The walk on a polytope's graph, its counts, listings and orbits, and discriminants.

use crate::common::*;
use serde_json::{Value, json};

/// Supports with a repeated point, on a line, with an inessential support, in a sublattice, or generic and wide.
fn degenerate_supports(rng: &mut fastrand::Rng, round: usize) -> Vec<Vec<Vec<i64>>> {
    let dimension = 1 + round % 3;
    let mut supports = random_supports(rng, dimension, [6, 4, 3][round % 3]);
    match round / 3 % 5 {
        0 => supports[0].extend_from_within(..1),
        1 => supports[1] = (0..3).map(|step| vec![step; dimension]).collect(),
        2 => {
            supports.iter_mut().flatten().for_each(|point| point.push(0));
            supports.push(vec![vec![0; dimension + 1], vec![1; dimension + 1], vec![-2; dimension + 1]]);
        }
        3 => supports.iter_mut().flatten().for_each(|point| point[0] *= 3),
        _ => {
            // Generic points have far more vertices than small ones, so there are fewer of them.
            supports[1..].iter_mut().for_each(|support| support.truncate(3));
            supports.iter_mut().flatten().flatten().for_each(|x| *x = rng.i64(0..1 << 40));
        }
    }
    supports
}

fn listed(scratch: &Scratch, flags: &str) -> Vec<Value> {
    let text = scratch.text(&format!("polytope in --list --json {flags}"));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_graph_has_the_oracles_polytope_and_as_many_vertices_as_the_census() {
    let mut rng = fastrand::Rng::with_seed(52);
    for round in 0..120 {
        let supports = degenerate_supports(&mut rng, round);
        let scratch = Scratch::with(&json!(supports).to_string());
        let by = |method: &str| scratch.json(&format!("polytope in --lattice ambient --facets --method {method}"));
        let (polytope, count) = (by("oracle"), scratch.json("polytope in --count --method graph"));
        assert_eq!(by("graph"), polytope, "{supports:?}");
        let vertices = polytope["vertices"].as_array().unwrap();
        assert_eq!(count, json!({"vertex_count": vertices.len(), "dimension": polytope["dimension"]}));
        assert_eq!(scratch.json("census in")["vertices"], vertices.len(), "{supports:?}");
        let lines = listed(&scratch, "--lattice ambient --method graph");
        assert!(lines.len() == vertices.len() && vertices.iter().all(|v| lines.contains(&json!({"vertex": v}))));
    }
}

#[test]
fn every_method_has_the_same_orbits_and_they_add_up_to_the_vertices() {
    let (mut rng, mut symmetric) = (fastrand::Rng::with_seed(53), 0);
    for round in 0..40 {
        let mut supports = random_supports(&mut rng, 1 + round % 2, [5, 4][round % 2]);
        supports[1] = supports[0].clone();
        let scratch = Scratch::with(&json!(supports).to_string());
        let flags = ["", "--of secondary", "--of discriminant", "--project c0_0,c0_1,c1_0,c1_1"][round / 2 % 4];
        let by = |method: &str| {
            let mut lines = listed(&scratch, &format!("{flags} --symmetry auto --method {method}"));
            lines.sort_by_key(Value::to_string);
            lines
        };
        let (orbits, all) = (by("oracle"), rows(&scratch.json(&format!("polytope in {flags}"))["vertices"]));
        assert!(by("graph") == orbits && by("enumerate") == orbits, "{flags} {supports:?}");
        assert_eq!(orbits.iter().map(|line| line["orbit"].as_u64().unwrap()).sum::<u64>(), all.len() as u64);
        let facets = scratch.json(&format!("polytope in {flags} --facets"))["facets"].as_array().unwrap().len();
        for method in ["oracle", "graph", "enumerate"] {
            let count =
                scratch.json(&format!("polytope in {flags} --count --facets --symmetry auto --method {method}"));
            assert_eq!([&count["vertex_count"], &count["facet_count"]], [all.len(), facets], "{flags} {supports:?}");
        }
        let notes = scratch.run(&format!("polytope in {flags} --list --facets --symmetry auto --method graph")).stderr;
        assert!(String::from_utf8_lossy(&notes).contains(&format!("facet count: {facets}\n")), "{flags} {supports:?}");
        symmetric += usize::from(orbits.len() < all.len());
    }
    assert!(symmetric > 20);
}

#[test]
fn sylvesters_polytope_has_binomial_many_vertices_and_mn_plus_three_facets() {
    let polytope = ask(&sylvester(6, 5), "polytope in --facets");
    assert_eq!(["vertices", "facets"].map(|key| polytope[key].as_array().unwrap().len()), [462, 33]);
    assert_eq!(ask(&sylvester(60, 1), "polytope in --count"), json!({"vertex_count": 61, "dimension": 60}));
}

/// Cayley's trick. In a family with a support of one point, that point's coefficient alone is the resultant.
#[test]
fn the_discriminant_of_a_cayley_configuration_is_the_resultant() {
    let (mut rng, mut compared) = (fastrand::Rng::with_seed(54), 0);
    for round in 0..60 {
        let supports = random_supports(&mut rng, 1 + round % 3, [5, 4, 3][round % 3]);
        let scratch = Scratch::with(&json!(supports).to_string());
        let resultant = rows(&scratch.json("polytope in")["vertices"]);
        if (0..resultant[0].len()).all(|axis| resultant.iter().any(|vertex| vertex[axis] > 0)) {
            for method in ["enumerate", "oracle", "graph"] {
                let discriminant = scratch.json(&format!("polytope in --of discriminant --method {method}"));
                assert_eq!(rows(&discriminant["vertices"]), resultant, "{supports:?}");
            }
            compared += 1;
        }
    }
    assert!(compared > 30);
}

/// The resultant of f and t·f′ is the discriminant times a monomial.
#[test]
fn a_discriminant_in_one_variable_has_the_vertices_of_the_resultant_with_the_derivative() {
    for exponents in [vec![0i64, 1, 2, 3, 4], vec![0, 2, 3, 7], vec![0, 1, 3, 4, 6]] {
        let term = |factor: i64, e: &i64| format!("{factor}*a_{e}*t^{e}");
        let [f, derivative] = [0, 1].map(|k| Vec::from_iter(exponents.iter().map(|e| term(e.pow(k), e))).join("+"));
        let resultant = ask(&format!("eliminate t\n{f}\n{derivative}"), "resultant in");
        let terms = resultant["terms"].as_array().unwrap().iter().map(|term| term["exponents"].clone());
        let mut terms = rows(&terms.collect());
        for axis in 0..exponents.len() {
            let least = terms.iter().map(|term| term[axis]).min().unwrap();
            terms.iter_mut().for_each(|term| term[axis] -= least);
        }
        let polytope = ask(&points(exponents.iter().map(|&e| vec![e])), "polytope in --of discriminant --facets");
        assert!(rows(&polytope["vertices"]).iter().all(|vertex| terms.contains(vertex)), "{exponents:?}");
        for facet in polytope["facets"].as_array().unwrap() {
            let normal = &rows(&json!([facet["normal"]]))[0];
            let height = |term: &Vec<i64>| term.iter().zip(normal).map(|(x, y)| x * y).sum::<i64>();
            assert_eq!(facet["offset"], terms.iter().map(height).max().unwrap(), "{exponents:?}");
        }
    }
}

#[test]
fn a_defective_set_has_the_origin_and_a_note() {
    let output = Scratch::with(&simplex_product(1, 2)).run("polytope in --of discriminant --json");
    assert!(String::from_utf8_lossy(&output.stdout).contains("\"vertices\":[[0,0,0,0,0,0]]"));
    assert!(complaint(&output).contains("the discriminant is 1"));
}
