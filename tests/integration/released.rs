//! A program against everything that commit 4e54a59 exported, with that commit's answers. It must never be edited.

use resultope::{
    BigInt, Cancel, Census, Error, ErrorKind, Lattice, Method, Options, Polynomial, Polytope, System, Triangulation,
};
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Mutex;

type Call<T> = fn(&System, &Options) -> Result<T, Error>;

fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn comparable<T: Eq>() {}
fn copied<T: Copy>() {}
fn failure<T: std::error::Error + Display>() {}

fn numbers(row: &[i32]) -> Vec<BigInt> {
    row.iter().map(|&entry| entry.into()).collect()
}

#[test]
fn the_types_keep_their_traits() {
    let _ =
        [plain::<Cancel>, plain::<Options>, plain::<System>, plain::<Polytope>, plain::<Polynomial>, plain::<Error>];
    let _ = [plain::<Census>, plain::<ErrorKind>, plain::<Lattice>, plain::<Method>, plain::<Triangulation>];
    let _ = [comparable::<Census>, comparable::<Polytope>, comparable::<Polynomial>, comparable::<ErrorKind>];
    let _ = [copied::<Census>, copied::<ErrorKind>, copied::<Lattice>, copied::<Method>, copied::<Triangulation>];
    let _ = failure::<Error>;
    #[cfg(feature = "cli")]
    let _: fn() -> std::process::ExitCode = resultope::command_line;
    assert_eq!((Method::default(), Lattice::default()), (Method::Auto, Lattice::Essential));
}

#[test]
fn polytopes_are_the_same() {
    let (resultant, secondary): (Call<Polytope>, Call<Polytope>) =
        (System::resultant_polytope, System::secondary_polytope);
    let squares: System = "[[[0], [2], [4]], [[0], [2]]]".parse().unwrap();
    for method in [Method::Auto, Method::Enumerate, Method::Silhouette, Method::Oracle] {
        let options = Options::default().threads(2).method(method).lattice(Lattice::Ambient).project(["c0_0", "4"]);
        let polygon = resultant(&squares, &options).unwrap();
        let (coordinates, vertices): (&[String], &[Vec<BigInt>]) = (polygon.coordinates(), polygon.vertices());
        assert_eq!(coordinates, ["c0_0", "c1_1"]);
        assert_eq!((vertices, polygon.dimension()), (&[[0, 0], [0, 2], [2, 4]].map(|row| numbers(&row))[..], 2));
    }
    let (halved, options) = ("[[[0], [1], [2]], [[0], [1]]]".parse().unwrap(), Options::default());
    assert_eq!(resultant(&squares, &options).unwrap(), resultant(&halved, &options).unwrap());
    assert_eq!(secondary(&halved, &options.project([0, 1])).unwrap().vertices().len(), 5);
}

#[test]
fn counts_are_the_same() {
    let (census, count, volume): (Call<Census>, Call<BigInt>, Call<BigInt>) =
        (System::census, System::count_triangulations, System::mixed_volume);
    let options = Options::default().threads(0);
    let Census { triangulations, configurations, vertices, .. } =
        census(&include_str!("../../examples/three_supports.txt").parse().unwrap(), &options).unwrap();
    assert_eq!((triangulations, configurations, vertices), (138u64, 138u64, 15u64));
    assert_eq!(volume(&"x^2 + y^2 - 5; x*y - 2".parse().unwrap(), &options).unwrap(), 4.into());

    let square = System::from_bytes(b"[[0,0,1],[1,0,1],[0,1,1],[1,1,1]] [[1,0,3,2]]", &options).unwrap();
    assert_eq!(count(&square, &options).unwrap(), 2.into());
    let all = Mutex::new(Vec::<Vec<Vec<usize>>>::new());
    let visit = |found: Triangulation<'_>| all.lock().unwrap().push(found.simplices().collect());
    square.for_each_triangulation(&options, visit).unwrap();
    all.lock().unwrap().sort();
    assert_eq!(*all.lock().unwrap(), [[[0, 1, 2], [1, 2, 3]], [[0, 1, 3], [0, 2, 3]]]);
}

#[test]
fn polynomials_are_the_same() {
    let (equation, resultant): (Call<Polynomial>, Call<Polynomial>) = (System::implicit_equation, System::resultant);
    let options = Options::default();
    assert_eq!(
        equation(&"x = t^2; y = t^3 - t".parse().unwrap(), &options).unwrap().to_string(),
        "x^3 - 2*x^2 - y^2 + x"
    );
    let found = resultant(&"eliminate t\nt/2 - a\nt^2 - 1/3".parse().unwrap(), &options).unwrap();
    assert_eq!((found.variables(), found.terms().len(), found.denominator()), (&["a".to_owned()][..], 2, 12.into()));
    assert_eq!(Vec::from_iter(found.terms()), [(numbers(&[2]), 12.into()), (numbers(&[0]), (-1).into())]);
}

#[test]
fn errors_are_the_same() {
    let error: Error = "x = t\ny = (t".parse::<System>().unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Input, Some(2)));
    assert_eq!(error.to_string(), "line 2: this bracket is never closed\n  y = (t\n      ^ add `)`");
    let kind = |options: Options| System::from_bytes(b"x = t^9; y = t", &options).unwrap_err().kind();
    assert_eq!(kind(Options::default().limit("degree", 8)), ErrorKind::Limit);
    assert_eq!(kind(Options::default().limit("no such limit", 8)), ErrorKind::Input);
    let cancel = Cancel::default();
    cancel.clone().cancel();
    assert_eq!(kind(Options::default().cancel(&cancel)), ErrorKind::Cancelled);
    assert_ne!(ErrorKind::Io, ErrorKind::Checkpoint);
}
