//! Resultants and roots against values that are known otherwise.

use crate::common::*;
use serde_json::{Value, json};

fn resultant(input: &str) -> String {
    Scratch::with(input).text("resultant in").trim().to_owned()
}

#[test]
fn the_resultant_is_the_product_over_the_roots() {
    let mut rng = fastrand::Rng::with_seed(60);
    for _ in 0..25 {
        // The roots of the first two are a grid. Small coefficients often make the minor vanish.
        let [a, b, c, d, p, q, r] = [0; 7].map(|_| rng.i64(1..4) * (2 * rng.i64(0..2) - 1));
        let input = format!("eliminate s, t\n(s - {a})*(s - {b})\n(t - {c})*(t - {d})\n{p}*s*t + {q}*s + t + {r}");
        let product: i64 = [(a, c), (a, d), (b, c), (b, d)].iter().map(|(s, t)| p * s * t + q * s + t + r).product();
        assert_eq!(resultant(&input), product.abs().to_string(), "{input}");
    }
}

#[test]
fn a_resultant_is_found_where_every_minor_vanishes() {
    // Multiples of one quadric have common roots; so does each pair in any minor.
    let quadric = "(1 + s + t + s^2 + s*t + t^2)";
    assert_eq!(resultant(&format!("eliminate s, t\n{quadric}\n2*{quadric}\n3*{quadric}")), "0");
    // Res(f, f + g, f + h) = Res(f, g, h), and that of three powers of linear forms is a power of their determinant.
    let f = "(1 + s + t)^2";
    assert_eq!(
        resultant(&format!("eliminate s, t\n{f}\n{f} + (1 + 3s + t)^2\n{f} + (1 + s + 4t)^2")),
        6i64.pow(8).to_string()
    );
}

#[test]
fn symbolic_and_fractional_coefficients_and_lattices_are_right() {
    assert_eq!(resultant("eliminate t\nt^3 + p*t + q\n3t^2 + p"), "4*p^3 + 27*q^2");
    assert_eq!(resultant("eliminate t\nt/2 - a\nt^2 - 1/3"), "a^2 - 1/12");
    assert_eq!(
        Scratch::with("eliminate t\nt^2 - a\nt^2 - b").text("resultant in --lattice ambient").trim(),
        "a^2 - 2*a*b + b^2"
    );
    assert_eq!(resultant("eliminate s, t\ns - a\ns - b\nt - c"), "a - b");
}

#[test]
fn the_newton_polytope_of_a_symbolic_resultant_is_the_resultant_polytope() {
    let mut rng = fastrand::Rng::with_seed(61);
    let example_2_5 = json!([[[0, 0], [2, 2], [1, 3]], [[0, 0], [2, 0], [1, 2]], [[3, 0], [1, 1]]]).to_string();
    assert_eq!(ask(&example_2_5, "resultant in")["terms"].as_array().unwrap().len(), 20);
    let random = (0..16).map(|round| json!(random_supports(&mut rng, 1 + round % 2, 3)).to_string());
    for input in random.chain([example_2_5, sylvester(5, 4)]) {
        let terms = ask(&input, "resultant in");
        let exponents =
            rows(&terms["terms"].as_array().unwrap().iter().map(|term| term["exponents"].clone()).collect());
        let polytope = ask(&input, "polytope in --facets");
        assert!(rows(&polytope["vertices"]).iter().all(|vertex| exponents.contains(vertex)), "{input}");
        for plane in polytope["facets"].as_array().unwrap().iter().chain(polytope["equations"].as_array().unwrap()) {
            let normal = &rows(&json!([plane["normal"]]))[0];
            assert!(
                exponents
                    .iter()
                    .all(|e| Some(e.iter().zip(normal).map(|(x, y)| x * y).sum()) <= plane["offset"].as_i64()),
                "{input}"
            );
        }
    }
}

#[test]
fn a_matrix_has_its_labels_and_a_large_one_is_refused() {
    let scratch = Scratch::with("eliminate t\na*t^2 + 2t\nt/2 - 3");
    let matrix = scratch.json("matrix in");
    assert_eq!(matrix["entries"], json!([[0, 0, "-3"], [0, 1, "1/2"], [1, 0, "2"], [1, 1, "a"]]));
    assert_eq!((&matrix["columns"], &matrix["rows"][0]), (&json!([[1], [2]]), &json!({"polynomial": 1, "shift": [1]})));
    assert!(scratch.refusal("matrix in --to mtx").contains("names"));
    assert!(
        Scratch::with("eliminate t\nt + 2\nt - 3")
            .text("matrix in --to mtx")
            .ends_with("2 2 4\n1 1 -3\n1 2 1\n2 1 2\n2 2 1\n")
    );
    assert!(
        Scratch::with("eliminate t\nt^70000 + t + 1\nt - 1")
            .refusal("matrix in")
            .contains("70001, past the limit of 50000")
    );
}

/// The real parts, once all imaginary parts are zero, each with its multiplicity.
fn real_roots(answer: &Value) -> Vec<(Vec<f64>, u64)> {
    let roots: Vec<Vec<[f64; 2]>> = serde_json::from_value(answer["roots"].clone()).unwrap();
    assert!(roots.iter().flatten().all(|z| z[1] == 0.0), "{answer}");
    let rounded = |root: &Vec<[f64; 2]>| root.iter().map(|z| format!("{:.9e}", z[0]).parse().unwrap()).collect();
    roots
        .iter()
        .map(rounded)
        .zip(answer["multiplicities"].as_array().unwrap().iter().map(|m| m.as_u64().unwrap()))
        .collect()
}

#[test]
fn roots_at_zero_multiple_roots_and_roots_of_any_size_are_found_once() {
    let cases = [
        ("x*y; x + y - 1", vec![(vec![0.0, 1.0], 1), (vec![1.0, 0.0], 1)]),
        ("y - x^2; y", vec![(vec![0.0, 0.0], 2)]),
        ("(x - 1)^3*(x + 2)", vec![(vec![-2.0], 1), (vec![1.0], 3)]),
        ("(x - 1)^2; (y - x - 1)^2", vec![(vec![1.0, 2.0], 4)]),
        ("x^2 + y^2 - 25; (x - 6)^2 + y^2 - 25", vec![(vec![3.0, -4.0], 1), (vec![3.0, 4.0], 1)]),
        ("x + y - 1; x + y - 2", vec![]),
        ("x - 1/x; y*x^-2 - 3", vec![(vec![-1.0, 3.0], 1), (vec![1.0, 3.0], 1)]),
        ("x - 1e40; x*y - 2", vec![(vec![1e40, 2e-40], 1)]),
        ("(x - 1e-6)*(x - 1)*(x - 1e6)", vec![(vec![1e-6], 1), (vec![1.0], 1), (vec![1e6], 1)]),
        ("x^2 + y^2 - 5; x*y - 2; x - y - 1", vec![(vec![-1.0, -2.0], 1), (vec![2.0, 1.0], 1)]),
        ("x^2; x*y; y^2", vec![(vec![0.0, 0.0], 3)]),
        ("x^2 - 1; x^3 - 1", vec![(vec![1.0], 1)]),
        ("x - 1; y - 2; x + y", vec![]),
        ("(x - 1)*(x - 1.000001)", vec![(vec![1.0], 1), (vec![1.000001], 1)]),
    ];
    cases.iter().for_each(|(input, roots)| assert_eq!(&real_roots(&ask(input, "solve in")), roots, "{input}"));
    let wilkinson = Vec::from_iter((1..=20).map(|k| format!("(x - {k})"))).join("*");
    assert_eq!(real_roots(&ask(&wilkinson, "solve in")), Vec::from_iter((1..=20).map(|k| (vec![f64::from(k)], 1))));
}

#[test]
fn a_note_says_whether_i_is_an_unknown_or_the_imaginary_unit() {
    let note = |input: &str| complaint(&Scratch::with(input).run("solve in"));
    assert!(note("x - I; x^2 - 4").contains("`I` is an unknown"));
    assert!(note("x - I").contains("`I` is read as the imaginary unit"));
    assert_eq!(ask("eliminate x; x - I; x^2 + 1", "solve in")["roots"], json!([[[0.0, 1.0]]]));
}

#[test]
fn infinitely_many_roots_get_a_message() {
    assert!(Scratch::with("x + y - 1; 2x + 2y - 2").refusal("solve in").contains("infinitely many"));
    assert!(Scratch::with("y^2; x*y^3 + x^2*y^3").refusal("solve in").contains("infinitely many"));
    let answer = ask("(x - 2)*(x^2 + y^2 - 1); (y - 3)*(x^2 + y^2 - 1)", "solve in");
    assert_eq!((real_roots(&answer), &answer["infinite"]), (vec![(vec![2.0, 3.0], 1)], &json!(true)));
}

#[test]
fn the_classical_resultant_has_sylvesters_sign_and_powers_by_every_method() {
    let classical = |input: &str| Scratch::with(input).text("resultant in --classical");
    // The product of the second polynomial over the roots of the first, and Res(x^a, y^b, 1) = 1.
    assert_eq!(classical("x - 2; x^3 + x"), "10\n");
    assert_eq!(classical("x^3 + x; x - 2"), "-10\n");
    assert_eq!(classical("x^2 - x; x^2 + x"), "0\n");
    assert_eq!(classical("eliminate x; x^2 - a; x^2 - b"), "a^2 - 2*a*b + b^2\n");
    assert_eq!(classical("eliminate x; a*x + b; c*x^2 + d*x + f"), "a^2*f - a*b*d + b^2*c\n");
    assert_eq!(classical("eliminate x, y, z; a*x; b*y^2; c*z^3"), "a^6*b^3*c^2\n");
    assert_eq!(classical("eliminate x, y, z; y; x; z"), "-1\n");
    assert!(complaint(&Scratch::with("x^2 - 1; x^2 - 5").run("resultant in")).contains("--classical"));
}
