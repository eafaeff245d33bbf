//! Vectors of different lengths, and the lattice in which volumes are measured.

use crate::common::*;
use resultope::{Options, Symmetry, System};

#[test]
fn a_symmetry_that_changes_lengths_does_not_count_unimodular_triangulations() {
    for input in [r#"{"vectors": [[1,0],[0,1],[0,2]]}"#, "[[1,0],[0,1],[0,2]] [[0,2,1]]"] {
        for flags in ["", "--symmetry auto", "--all", "--symmetry auto --all", "--symmetry auto --include-nonregular"] {
            assert_eq!(ask(input, &format!("triangulations in --count --unimodular {flags}"))["triangulations"], 1);
        }
    }
    let scratch = Scratch::with("[[1,0],[0,1],[0,2]] [[0,2,1]]");
    assert_eq!(scratch.text("topcom points2triangs --unimodular -i in"), "T[0] := {{0,1}};\n");
    scratch.write("theirs", "1");
    let verdict = scratch.run("compare in theirs --unimodular --symmetry auto");
    assert!(String::from_utf8_lossy(&verdict.stdout).starts_with("agree: yes\nours: 1\n"));
}

/// Rays with a mirror symmetry, each with one or two vectors whose lengths have none.
fn mirrored_rays(rng: &mut fastrand::Rng, dimension: usize, is_acyclic: bool) -> Vec<Vec<i64>> {
    let mut vectors = Vec::new();
    while vectors.len() < 5 {
        let mut ray = Vec::from_iter((0..dimension).map(|_| rng.i64(-1..2)));
        if is_acyclic {
            ray[dimension - 1] = 1;
        }
        for sign in [1, -1] {
            ray[0] *= sign;
            let lengths = [&[1][..], &[1], &[2], &[1, 2], &[3, 1]][rng.usize(..5)];
            vectors.extend(lengths.iter().map(|length| Vec::from_iter(ray.iter().map(|entry| entry * length))));
        }
    }
    vectors
}

#[test]
fn every_filter_gives_the_same_total_with_and_without_symmetry() {
    let mut rng = fastrand::Rng::with_seed(29);
    let mut smaller_groups = 0;
    for round in 0..24 {
        let vectors = mirrored_rays(&mut rng, 2 + round % 2, round % 4 < 3);
        let system = System::from_vectors(vectors.clone()).unwrap();
        let plain = Options::default().threads(1);
        for reach in [plain.clone(), plain.clone().include_nonregular(true), plain.clone().all(true)] {
            let mut orders = Vec::new();
            for filters in 0..8 {
                let mut options = reach.clone().unimodular(filters & 1 > 0).fine(filters & 2 > 0);
                if filters & 4 > 0 {
                    options = options.star(round % vectors.len());
                }
                let count = |symmetry| system.count_orbits(&options.clone().symmetry(symmetry)).unwrap();
                let symmetric = count(Symmetry::Auto);
                assert_eq!(symmetric.triangulations, count(Symmetry::None).triangulations, "{filters} {vectors:?}");
                orders.push(symmetric.group_order);
            }
            smaller_groups += usize::from(orders[1] < orders[0]);
        }
    }
    assert!(smaller_groups > 20, "{smaller_groups}");
}

#[test]
fn a_note_says_in_which_lattice_a_cone_of_determinant_three_is_unimodular() {
    let scratch = Scratch::with(r#"{"vectors": [[2,0,1],[0,1,1],[1,2,1],[1,1,1]]}"#);
    assert_eq!(complaint(&scratch.run("triangulations in --count --unimodular")), "");
    scratch.write("in", r#"{"vectors": [[2,1],[1,2]]}"#);
    scratch.write("cone", "{{0,1}}");
    for command in ["triangulations in --count --unimodular", "inspect in cone"] {
        assert!(complaint(&scratch.run(command)).contains("a cone of determinant 3"), "{command}");
    }
}

#[test]
fn a_note_says_that_only_the_secondary_polytope_rescales_vectors() {
    let scratch = Scratch::with(r#"{"vectors": [[1,0],[1,1],[0,3]]}"#);
    scratch.write("cones", "{{0,1},{1,2}}");
    assert_eq!(scratch.json("inspect in cones")["gkz"], serde_json::json!([1, 4, 3]));
    for command in ["polytope in --of secondary", "inspect in cones"] {
        assert!(complaint(&scratch.run(command)).contains("rescaled"), "{command}");
    }
}
