//! Counts that theorems give, and `compare`.

use crate::common::*;
use serde_json::json;

#[test]
fn polygons_have_catalan_many_triangulations() {
    for (corners, catalan) in [(3, 1), (4, 2), (6, 14), (9, 429), (12, 16796)] {
        assert_eq!(ask(&polygon(corners), "triangulations in --count")["triangulations"], catalan);
    }
}

#[test]
fn a_prism_over_a_simplex_has_factorial_many_triangulations_in_one_orbit() {
    for (n, factorial) in [(2, 6), (4, 120), (8, 362_880)] {
        let counts = ask(&simplex_product(1, n), "triangulations in --count --symmetry auto");
        assert_eq!(counts, json!({"triangulations": factorial, "orbits": 1, "group_order": 2 * factorial}));
    }
    assert_eq!(ask(&simplex_product(1, 5), "triangulations in --count")["orbits"], 720);
}

#[test]
fn sylvester_polytope_has_binomial_many_vertices() {
    for (m, n, binomial) in [(1, 1, 2), (2, 3, 10), (4, 4, 70), (6, 3, 84)] {
        assert_eq!(ask(&sylvester(m, n), "census in")["vertices"], binomial);
        for method in ["enumerate", "oracle"] {
            assert_eq!(
                rows(&ask(&sylvester(m, n), &format!("polytope in --method {method}"))["vertices"]).len(),
                binomial
            );
        }
    }
}

#[test]
fn results_do_not_depend_on_the_threads() {
    let scratch = Scratch::with("[[[0,0],[1,0],[0,1],[2,2]],[[0,0],[2,0],[1,2]],[[0,0],[1,1],[0,2],[2,1]]]");
    let commands = [
        "census in",
        "triangulations in",
        "configurations in",
        "polytope in --facets",
        "polytope in --project 0,4,7",
        "resultant in",
    ];
    for command in commands {
        let [one, two, seven] =
            [1, 2, 7].map(|threads| unnumbered(&scratch.text(&format!("{command} --threads {threads}"))));
        assert!(!one.is_empty() && one == two && one == seven, "{command}");
    }
}

#[test]
fn an_affine_map_with_thirty_digits_changes_no_count() {
    let small = [[0, 0], [4, 0], [0, 4], [1, 1], [2, 1], [1, 2], [4, 4], [2, 2], [3, 1], [2, 0]];
    let big = 10i128.pow(30);
    let wide: Vec<String> =
        small.iter().map(|[x, y]| format!("[{},{}]", (big + 1) * x + big * y - big, big * x + (big - 1) * y)).collect();
    let (small, wide) =
        (points(small.map(|point| point.map(|x| x as i64).to_vec())), format!("{{\"points\": [{}]}}", wide.join(",")));
    for flags in [
        "",
        "--fine",
        "--unimodular",
        "--symmetry auto",
        "--include-nonregular",
        "--fine --include-nonregular --symmetry auto",
    ] {
        let line = format!("triangulations in --count {flags}");
        assert_eq!(ask(&small, &line), ask(&wide, &line), "{flags}");
    }
}

/// Two nested triangles have 18 triangulations, of which two are not regular.
const NESTED: &str = "[[0,0,1],[4,0,1],[0,4,1],[1,1,1],[2,1,1],[1,2,1]] [[1,2,0,4,5,3],[0,2,1,3,5,4]]";

#[test]
fn compare_names_each_kind_of_difference() {
    let scratch = Scratch::with(NESTED);
    let regular = scratch.text("triangulations in --symmetry none");
    let cases = [
        (regular.clone(), 0, json!({"ours": 16, "theirs": 16})),
        (
            scratch.text("triangulations in --symmetry none --include-nonregular"),
            0,
            json!({"nonregular": 2, "theirs": 18}),
        ),
        (scratch.text("triangulations in --json --heights"), 0, json!({"by_orbits": true, "missing": 0})),
        (regular.split_once('\n').unwrap().1.to_owned(), 1, json!({"missing": 1})),
        (regular.clone() + "T[16] := {{0,1,3},{0,1,2}};", 1, json!({"invalid": 1, "missing": 0})),
        ("18".to_owned(), 0, json!({"nonregular": 2})),
        ("17".to_owned(), 1, json!({"ours": 16})),
    ];
    for (listing, status, facts) in cases {
        scratch.write("theirs", &listing);
        let output = scratch.run("compare in theirs --json");
        let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!((output.status.code(), &answer["agree"]), (Some(status), &json!(status == 0)), "{listing}");
        facts.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&answer[key], value, "{listing}"));
    }
    scratch.write("theirs", scratch.text("triangulations in --symmetry none --fine"));
    assert!(String::from_utf8_lossy(&scratch.run("compare in theirs").stdout).contains("--fine"));
}

#[test]
fn a_closed_pipe_ends_a_listing_quietly() {
    let scratch = Scratch::with(&polygon(30));
    let mut child = scratch.command("triangulations in").spawn().unwrap();
    std::io::Read::read_exact(&mut child.stdout.take().unwrap(), &mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), complaint(&output)), (Some(0), String::new()));
}
