//! The library against the command line, its inputs from data, and its control of a run.

use crate::common::*;
use resultope::{
    BigInt, Error, ErrorKind, MixedVolume, Options, Output, Polynomial, Subject, Symmetry, System, Target,
};
use serde::Serialize;
use std::sync::Arc;
use std::time::{Duration, Instant};

fn json(result: Result<impl Serialize, Error>) -> String {
    serde_json::to_string(&result.unwrap()).unwrap()
}

fn lines<T: Serialize>(listing: impl Iterator<Item = Result<T, Error>>) -> String {
    Vec::from_iter(listing.map(json)).join("\n")
}

#[test]
fn each_result_serialises_as_the_command_lines_json() {
    let check = |input: &str, command: &str, call: &dyn Fn(System, Options) -> String| {
        let scratch = Scratch::with(input);
        scratch.write("theirs", "T[0] := {{0,1,2},{0,1,3}};");
        let printed = String::from_utf8(scratch.run(&format!("{command} --json")).stdout).unwrap();
        assert_eq!(unnumbered(&call(input.parse().unwrap(), Options::default())), unnumbered(&printed), "{command}");
    };
    let (pair, hexagon, curve) =
        (&sylvester(3, 2), "{'points': [[1,0],[1,1],[0,1],[-1,0],[-1,-1],[0,-1]]}", "x = t^2/3; y = t^3");
    let huge = "[[[0], [1], [100000000000000000000000]], [[0], [1]]]";
    check(pair, "census in", &|s, o| json(s.census(&o)));
    check(pair, "configurations in --count", &|s, o| json(s.count_configurations(&o)));
    check(pair, "configurations in", &|s, o| lines(s.configurations(&o)));
    check(hexagon, "triangulations in --count --fine", &|s, o| json(s.count_orbits(&o.fine(true))));
    check(hexagon, "triangulations in --symmetry auto", &|s, o| lines(s.triangulations(&o.symmetry(Symmetry::Auto))));
    check(hexagon, "triangulations in --heights", &|s, o| lines(s.triangulations(&o.heights(true))));
    check(hexagon, "compare in theirs", &|s, o| json(s.compare(&b"T[0] := {{0,1,2},{0,1,3}};"[..], "", &o)));
    check(hexagon, "polytope in --of secondary --f-vector", &|s, o| {
        json(s.polytope(&o.of(Subject::Secondary).f_vector(true)))
    });
    check(pair, "polytope in --count --symmetry auto", &|s, o| json(s.count_vertices(&o.symmetry(Symmetry::Auto))));
    check(huge, "polytope in --list", &|s, o| lines(s.vertices(&o)));
    check(huge, "polytope in --facets --volume", &|s, o| json(s.polytope(&o.facets(true).volume(true))));
    check(curve, "implicitize in", &|s, o| json(s.implicit_equation(&o)));
    check(curve, "implicitize in --polytope --lattice-points", &|s, o| {
        json(s.implicit_polytope(&o.lattice_points(true)))
    });
    check(pair, "matrix in", &|s, o| json(s.matrix(&o)));
    check(pair, "resultant in", &|s, o| json(s.resultant(&o)));
    check(pair, "convert in --to respol", &|s, o| json(s.convert(Target::Respol, &o)));
    check("x^2 + 1; x*y - 1", "solve in", &|s, o| json(s.solve(&o)));
    check("x^2 + 1; x*y - 1", "mixed-volume in", &|s, o| json(s.mixed_volume(&o).map(MixedVolume::from)));
}

#[test]
fn data_gives_what_its_text_gives() {
    let (mut rng, options) = (fastrand::Rng::with_seed(80), Options::default());
    for round in 0..20 {
        let supports = random_supports(&mut rng, 1 + round % 2, 4);
        let read: System = serde_json::json!(supports).to_string().parse().unwrap();
        assert_eq!(
            json(System::from_supports(supports.clone()).unwrap().polytope(&options)),
            json(read.polytope(&options))
        );
        let read: System = points(supports.concat()).parse().unwrap();
        assert_eq!(
            json(System::from_points(supports.concat()).unwrap().count_orbits(&options)),
            json(read.count_orbits(&options))
        );

        let mut polynomial = |names: &[&str]| {
            let mut term = |k| (Vec::from_iter(names.iter().map(|_| rng.i64(0..2) + 2 * k - 1)), rng.i64(1..9));
            Polynomial::from_terms(names, (0..1 + round as i64 % 3).map(&mut term))
                .unwrap()
                .divided_by(rng.i64(-4..0))
                .unwrap()
        };
        let ([a, b, c, d], [f, g]) =
            ([0; 4].map(|_| polynomial(&["t"])), ["u", "v"].map(|name| polynomial(&["t", name])));
        let read: System = format!("x = ({a})/({b}); y = ({c})/({d})").parse().unwrap();
        let built = System::from_parameterization([("x", &a, &b), ("y", &c, &d)]).unwrap();
        assert_eq!(built.implicit_equation(&options).ok(), read.implicit_equation(&options).ok(), "{a}, {b}, {c}, {d}");
        let read: System = format!("eliminate t\n{f}\n{g}").parse().unwrap();
        let built = System::from_polynomials([&f, &g], &["t"]).unwrap();
        assert_eq!(json(built.resultant(&options)), json(read.resultant(&options)), "{f}, {g}");
    }
}

#[test]
fn bad_data_is_refused_with_its_cause() {
    let power = |name: &str, exponent: BigInt| Polynomial::from_terms([name], [([exponent], 1)]).unwrap();
    let (t, zero) = (power("t", 1.into()), Polynomial::from_terms(["t"], [([1], 1), ([1], -1)]).unwrap());
    let refusals = [
        (System::from_points([[0; 2]; 0]), "empty"),
        (System::from_points([[0; 0]; 2]), "no coordinates"),
        (System::from_vectors([vec![0, 1], vec![1]]), "point 1 has 1"),
        (System::from_supports([vec![[0]], vec![]]), "support 1 is empty"),
        (System::from_points([[0], [1]]).unwrap().with_symmetries([[0, 0]]), "no permutation"),
        (System::from_supports([[[0]]]).unwrap().with_symmetries([[0]]), "only points"),
        (System::from_polynomials([], &[]), "empty"),
        (System::from_polynomials([&t, &zero], &[]), "polynomial 1 is zero"),
        (System::from_polynomials([&t], &["s"]), "`s`"),
        (System::from_polynomials([&power("t", BigInt::from(1) << 70)], &[]), "too large"),
        (System::from_parameterization([]), "empty"),
        (System::from_parameterization([("x", &t, &zero)]), "zero"),
        (System::from_parameterization([("t", &t, &power("s", 1.into()))]), "parameter"),
        (System::from_parameterization([("x", &t, &t), ("x", &t, &t)]), "twice"),
    ];
    for (outcome, cause) in refusals {
        assert!(outcome.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{cause}: {outcome:?}");
    }
    assert!(
        Polynomial::from_terms(["t", "t"], [([1, 1], 1)]).is_err()
            && Polynomial::from_terms(["t"], [([1, 1], 1)]).is_err()
    );
    let steep = System::from_polynomials([&power("t", 2_000_000.into())], &[]).unwrap();
    assert_eq!(steep.solve(&Options::default()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn dropping_a_listing_ends_its_walk() {
    let (endless, held) = (polygon(60).parse::<System>().unwrap(), Arc::new(()));
    let witness = held.clone();
    let mut listing = endless.triangulations(&Options::default().on_note(move |_| drop(witness.clone())));
    assert_eq!(listing.by_ref().take(5000).filter(Result::is_ok).count(), 5000);
    assert_eq!(Arc::strong_count(&held), 2);
    drop(listing);
    assert_eq!(Arc::strong_count(&held), 1);
}

#[test]
fn a_listing_ends_with_its_error() {
    let kinds = |input: &str, options: Options| {
        Vec::from_iter(
            input.parse::<System>().unwrap().triangulations(&options).filter_map(|item| Some(item.err()?.kind())),
        )
    };
    assert_eq!(kinds(&polygon(200), Options::default()), [ErrorKind::Limit]);
    assert_eq!(kinds(&polygon(5), Options::default().checkpoint("unused")), [ErrorKind::Input]);
    assert_eq!(kinds(&polygon(60), Options::default().max_time(Duration::from_millis(20))), [ErrorKind::Cancelled]);
}

#[test]
fn a_deadline_stops_the_jobs_that_do_not_walk() {
    let options = || Options::default().deadline(Instant::now() + Duration::from_millis(30));
    let pair: System = sylvester(8, 8).parse().unwrap();
    assert_eq!(pair.resultant(&options()).unwrap_err().kind(), ErrorKind::Cancelled);
    let patch: System = "x = (s + t + 2)^7 + s; y = (s - t + 3)^7 + t; z = (s + 2t + 5)^7".parse().unwrap();
    assert_eq!(patch.implicit_equation(&options()).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_library_and_the_command_line_resume_each_other() {
    let scratch = Scratch::with(&polygon(12));
    let options = Options::default().checkpoint(scratch.path("save"));
    let (system, line) =
        (System::from_file(scratch.path("in"), &options).unwrap(), "triangulations in -o out --checkpoint save");
    let write =
        |options: &Options| system.write_triangulations(Output::file(scratch.path("out"), &[]).unwrap(), options);
    assert_eq!(write(&options.clone().max_time(Duration::ZERO)).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(complaint(&scratch.run(&format!("{line} --max-time 0"))).contains("resuming after"));
    write(&options).unwrap();
    assert!(unnumbered(&scratch.read("out")) == unnumbered(&scratch.text("triangulations in")));

    let options = Options::default().checkpoint(scratch.path("data"));
    let count = |last: i32| System::from_points([[0], [1], [last]]).unwrap().count_triangulations(&options);
    assert_eq!((count(2).unwrap(), count(2).unwrap()), (2.into(), 2.into()));
    assert_eq!(count(3).unwrap_err().kind(), ErrorKind::Checkpoint);
}
