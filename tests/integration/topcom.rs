//! TOPCOM's programs. The expected lines are what TOPCOM 1.1.2 prints.

use crate::common::*;

const SQUARE: &str = "[[0,0,1],[2,0,1],[0,2,1],[2,2,1],[1,1,1]]";
const NESTED: &str = "[[4,0,0],[0,4,0],[0,0,4],[2,1,1],[1,2,1],[1,1,2]] # nested\n[[1,2,0,4,5,3],[2,1,0,5,4,3]]";

fn answer(input: &str, program: &str) -> String {
    Scratch::with(input).text(&format!("topcom {program} -i in"))
}

#[test]
fn counts_are_of_orbits_and_listings_by_regularity_have_every_member() {
    for (program, count) in [
        ("points2ntriangs", "5\n"),
        ("points2ntriangs --regular", "4\n"),
        ("points2ntriangs --nonregular", "1\n"),
        ("points2nalltriangs --nosymmetries --memopt --threads 2", "18\n"),
        ("points2ntriangs --cardinality 7", "2\n"),
    ] {
        assert_eq!(answer(NESTED, program), count, "{program}");
    }
    let listing = answer(NESTED, "points2triangs --regular");
    assert_eq!([listing.matches("T[").count(), listing.matches("Torbit[").count()], [4, 12]);
    assert_eq!(answer(SQUARE, "points2triangs --unimodular"), "T[0] := {{0,1,4},{0,2,4},{1,3,4},{2,3,4}};\n");
    // Of the hexagon's turns on a parabola, none is affine.
    let hexagon = "[[0,0,1],[1,1,1],[2,4,1],[3,9,1],[4,16,1],[5,25,1]] [[1,2,3,4,5,0]]";
    assert_eq!(["", " --regular"].map(|flag| answer(hexagon, &format!("points2ntriangs{flag}"))), ["4\n"; 2]);
}

#[test]
fn single_answers_have_topcoms_form() {
    assert_eq!(answer(SQUARE, "points2placingtriang"), "{{0,1,2},{1,2,3}}\n");
    assert_eq!(
        answer(&format!("{SQUARE} [] {{{{0,1,4}},{{0,2,4}},{{1,3,4}},{{2,3,4}}}}"), "points2flips"),
        "[5,3:{[{0,3},{4}]->0,[{1,2},{4}]->0}]\n"
    );
    let chirotope = answer(SQUARE, "points2chiro");
    assert_eq!(chirotope, "5,3:\n+++--0-0+-\n");
    assert_eq!(unnumbered(&answer(&chirotope, "chiro2circuits")), ["[{0,3},{1,2}];", "[{0,3},{4}];", "[{1,2},{4}];"]);
    assert!(answer(&chirotope, "chiro2cocircuits").starts_with("5,3:\n{\n[{2,3,4},{}]\n[{1,3,4},{}]\n[{1},{2}]\n"));
    assert_eq!(answer(&answer("", "cube 3"), "points2ntriangs"), "6\n");
}

#[test]
fn a_chirotope_is_followed_by_the_list_of_generators_that_was_given() {
    for generators in ["[]", "[[1,0,3,2]]"] {
        for flag in ["", "--nosymmetries"] {
            let input = format!("[[0,0,1],[1,0,1],[0,1,1],[1,1,1]] {generators}");
            assert_eq!(answer(&input, &format!("points2chiro {flag}")), format!("4,3:\n++--\n{generators}\n"));
        }
    }
}

#[test]
fn the_flags_of_newer_clients_are_taken() {
    let seeded = format!("{SQUARE} [] {{{{0,1,4}},{{0,2,4}},{{1,3,4}},{{2,3,4}}}}");
    assert!(answer(&seeded, "points2flips --triangseed --qsoptex --memopt").contains("[{0,3},{4}]"));
}

/// For three letters it is a triangle. TOPCOM's own `B_A 4` has 12 vertices in rank 10, and these triangulations.
#[test]
fn the_birkhoff_polytope_of_the_alternating_group_has_topcoms_counts() {
    assert_eq!(answer(&answer("", "B_A 3"), "points2placingtriang"), "{{0,1,2}}\n");
    let four = answer("", "B_A 4");
    assert!(answer(&four, "points2chiro").starts_with("12,10:"));
    assert_eq!(answer(&four, "points2ntriangs --nosymmetries"), "3\n");
    assert_eq!(answer(&four, "points2ntriangs"), "1\n");
}

/// The rays are so close together that heights with a little noise hide some.
#[test]
fn a_repeated_vector_makes_a_fine_triangulation_drop_no_other() {
    assert_eq!(
        answer("[[100,1],[101,1],[102,1],[103,1],[1,2],[1,2]]", "points2finetriang"),
        "{{0,1},{0,5},{1,2},{2,3}}\n"
    );
    // Over a square with its centre there is one fine triangulation, and over the square alone there are two.
    let cone = "[[1000,0,1],[1002,0,1],[1000,2,1],[1002,2,1],[1001,1,1],[2000,0,2]]";
    assert_eq!(answer(cone, "points2nfinetriangs"), "1\n");
}

#[test]
fn what_is_lacking_or_invalid_is_named() {
    let scratch = Scratch::with(&format!("{SQUARE} [] {{{{0,1,2}}}}"));
    assert!(scratch.refusal("topcom points2triangs --keepcard").contains("--keepcard"));
    let output = scratch.run("topcom points2nflips --checktriang -i in");
    assert!(output.status.code() == Some(1) && complaint(&output).contains("not valid"));
}

#[cfg(unix)]
#[test]
fn a_link_answers_without_an_end_of_file_and_replaces_no_other_file() {
    use std::io::Write;
    let scratch = Scratch::with("");
    (0..2).for_each(|_| _ = scratch.text("topcom --link bin"));
    let mut link = scratch.program(scratch.path("bin/topcom-points2ntriangs").to_str().unwrap());
    let mut child = link.stdin(std::process::Stdio::piped()).spawn().unwrap();
    let mut open = child.stdin.take().unwrap();
    writeln!(open, "{SQUARE}X").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (&output.stdout[..], &*complaint(&output)),
        (&b"3\n"[..], "Evaluating Commandline Options ...\n... done.\n")
    );
    scratch.write("cube", "mine");
    assert!(scratch.refusal("topcom --link .").contains("another file") && scratch.read("cube") == "mine");
}
