//! A program against what commit 5ac8bbf added to the exports, with that commit's answers. It must never be edited.

use resultope::*;
use serde::Serialize;
use serde_json::json;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

type Call<T> = fn(&System, &Options) -> Result<T, Error>;
type Writing = fn(&System, Output, &Options) -> Result<(), Error>;
type Cells = Vec<Vec<usize>>;

fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
fn record<T: Clone + Debug + Eq + Serialize + Send + Sync + 'static>() {}
fn printed<T: Display + Serialize>() {}
fn copied<T: Copy + Debug + PartialEq>() {}
fn sent<T: Send + Debug>() {}

fn words<T: Copy + Debug + Eq + Display + FromStr<Err = Error>>(choices: &[T]) -> String {
    assert!(choices.iter().all(|&choice| choice.to_string().parse::<T>().unwrap() == choice));
    Vec::from_iter(choices.iter().map(T::to_string)).join(" ")
}

fn numbers(row: &[i32]) -> Vec<BigInt> {
    row.iter().map(|&entry| entry.into()).collect()
}

fn options() -> Options {
    Options::default().threads(1)
}

/// With its centre.
fn square() -> System {
    System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]]).unwrap()
}

fn quadratics() -> System {
    System::from_supports([[[0], [1], [2]]; 2]).unwrap()
}

fn written(write: impl FnOnce(Output) -> Result<(), Error>) -> String {
    let mut bytes = Vec::new();
    write(Output::stream(&mut bytes)).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn the_types_keep_their_traits() {
    let _ = [plain::<Plot>, plain::<TopcomCall>, plain::<Roots>, plain::<Estimate>, plain::<Progress>];
    let _ = [shared::<Matrix>, shared::<Cluster>, sent::<Output>, sent::<Listing<ListedVertex>>];
    let _ = [record::<MixedVolume>, record::<Comparison>, record::<Fault>, record::<TriangulationCount>];
    let _ = [record::<ConfigurationCount>, record::<Export>, record::<Inspection>, record::<Flip>, record::<Plane>];
    let _ = [record::<MatrixEntry>, record::<MatrixRow>, record::<RegularTriangulation>, record::<VertexCount>];
    let _ = [record::<ListedTriangulation>, record::<Configuration>, record::<ListedVertex>, record::<Census>];
    let _ = [printed::<MixedVolume>, printed::<Comparison>, printed::<Fault>, printed::<TriangulationCount>];
    let _ = [printed::<ConfigurationCount>, printed::<Export>, printed::<Inspection>, printed::<Estimate>];
    let _ = [printed::<Matrix>, printed::<Polynomial>, printed::<Polytope>, printed::<Roots>, printed::<Census>];
    let _ = [printed::<RegularTriangulation>, printed::<VertexCount>];
    let _ = [copied::<Job>, copied::<Interval>, copied::<Estimate>, copied::<ConfigurationCount>];
    let _ = [Job::Census, Job::Triangulations, Job::Configurations, Job::Polytope, Job::Vertices];
    #[cfg(feature = "cli")]
    let _: fn(Vec<std::ffi::OsString>, &Path) -> u8 = run_command_line;
    assert!(!Inspection::default().valid);
}

#[test]
fn the_choices_keep_their_words_and_defaults() {
    use {Construction::*, Format::*};
    assert_eq!(words(&[Greedy, CannyEmiris, Dandrea, SingleLifting]), "greedy canny-emiris dandrea single-lifting");
    assert_eq!(
        words(&[Parameterization, Format::System, Respol, Topcom, Gfan, Json, Points, Vectors, Polynomials]),
        "parameterization system respol topcom gfan json points vectors polynomials"
    );
    assert_eq!(words(&[Lattice::Essential, Lattice::Ambient]), "essential ambient");
    assert_eq!(words(&[Method::Auto, Method::Silhouette, Method::Graph]), "auto silhouette graph");
    assert_eq!(words(&[PolytopeFormat::Ext, PolytopeFormat::Ine, PolytopeFormat::Off]), "ext ine off");
    assert_eq!(
        words(&[Subject::Resultant, Subject::Secondary, Subject::Discriminant]),
        "resultant secondary discriminant"
    );
    assert_eq!(words(&[Symmetry::File, Symmetry::Auto, Symmetry::None]), "file auto none");
    assert_eq!(words(&[Target::Topcom, Target::Respol, Target::Gfan, Target::Json]), "topcom respol gfan json");
    assert_eq!((Greedy, Subject::Resultant, Symmetry::File), Default::default());
}

#[test]
fn inputs_are_built_and_read_alike() {
    let count = |system: Result<System, Error>| system.unwrap().count_orbits(&options()).unwrap().orbits;
    assert_eq!(count(square().with_symmetries([[1, 3, 0, 2, 4]])), 2);
    assert_eq!(count(System::from_vectors([[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1]])), 5);
    let by_columns = options().format(Format::Points).columns(true);
    assert_eq!(count(System::from_reader(&b"[[0,1,0,1],[0,0,1,1]]"[..], "mine", &by_columns)), 2);
    assert_eq!(System::from_file("no such file", &options().patch(0)).unwrap_err().kind(), ErrorKind::Io);
    let Export { format, text, .. } = quadratics().convert(Target::Gfan, &options()).unwrap();
    assert_eq!((format.as_str(), text.trim()), ("gfan", "{{(0),(1),(2)},\n {(0),(1),(2)}}"));

    let power = |exponent: i32| Polynomial::from_terms(["t"], [([exponent], 1)]).unwrap();
    let cusp = System::from_parameterization([("x", &power(2), &power(0)), ("y", &power(3), &power(0))]).unwrap();
    let equation = cusp.implicit_equation(&options()).unwrap();
    let terms = json!([{"exponents": [3, 0], "coefficient": "1"}, {"exponents": [0, 2], "coefficient": "-1"}]);
    assert_eq!(json!(equation), json!({"variables": ["x", "y"], "terms": terms}));
    let polygon = cusp.implicit_polytope(&options()).unwrap();
    assert_eq!(
        (polygon.exact(), polygon.vertices()),
        (Some(true), equation.newton_polytope(&options()).unwrap().vertices())
    );
    let line = Polynomial::from_terms(["t", "a"], [([1, 0], 2), ([0, 1], -2)]).unwrap().divided_by(2).unwrap();
    let system = System::from_polynomials([&power(2), &line], &["t"]).unwrap();
    assert_eq!(system.resultant(&options().classical(true)).unwrap().to_string(), "a^2");
}

#[test]
fn polytopes_have_the_same_parts() {
    let (any, discriminant): (Call<Polytope>, Call<Polytope>) = (System::polytope, System::discriminant_polytope);
    let all = options().of(Subject::Secondary).facets(true).f_vector(true).volume(true).lattice_points(true);
    let triangle = any(&square(), &all).unwrap();
    assert_eq!((triangle.f_vector(), triangle.multiplicity()), (Some(&numbers(&[3, 3])[..]), 1.into()));
    assert_eq!((triangle.volume(), triangle.lattice_points().map(<[_]>::len)), (Some(&16.into()), Some(15)));
    let Plane { normal, offset, .. } = &triangle.facets().unwrap()[0];
    let value = |vertex: &Vec<BigInt>| vertex.iter().zip(normal).map(|(x, a)| x * a).sum::<BigInt>();
    assert_eq!(triangle.vertices().iter().map(value).max().as_ref(), Some(offset));
    assert_eq!(triangle.equations().unwrap().len(), 3);
    assert!(triangle.export(PolytopeFormat::Ext, &options()).unwrap().text.contains("V-representation"));
    assert_eq!(discriminant(&square(), &options()).unwrap().vertices().len(), 3);

    let counting = options().symmetry(Symmetry::Auto).facets(true);
    let VertexCount { vertex_count, dimension, facet_count, orbits, group_order, .. } =
        quadratics().count_vertices(&counting).unwrap();
    assert_eq!((vertex_count, dimension, facet_count), (6.into(), 3, Some(7)));
    assert_eq!((orbits, group_order), (Some(3), Some(4.into())));
    let mut listed: Vec<ListedVertex> = quadratics().vertices(&options()).collect::<Result<_, Error>>().unwrap();
    listed.sort_by(|a, b| a.vertex.cmp(&b.vertex));
    assert_eq!((&listed[0].vertex, &listed[0].orbit), (&numbers(&[0, 0, 2, 2, 0, 0]), &None::<BigInt>));
}

#[test]
fn walks_count_and_list_the_same() {
    let TriangulationCount { triangulations, orbits, group_order, .. } =
        square().count_orbits(&options().symmetry(Symmetry::Auto)).unwrap();
    assert_eq!((triangulations, orbits, group_order), (3.into(), 2u64, 8.into()));
    let filtered = options().fine(true).unimodular(false).include_nonregular(true).all(true).star(4).heights(true);
    let only: ListedTriangulation = square().triangulations(&filtered).next().unwrap().unwrap();
    assert_eq!((only.simplices().len(), only.orbit(), only.heights().map(|h| h.len())), (4, 1.into(), Some(5)));
    let ConfigurationCount { configurations, .. } = quadratics().count_configurations(&options()).unwrap();
    let first: Configuration = quadratics().configurations(&options()).next().unwrap().unwrap();
    assert_eq!((configurations, first.cells().next().map(|cell| cell.len())), (14u64, Some(3)));
    let writers: [Writing; 3] = [System::write_triangulations, System::write_configurations, System::write_vertices];
    assert_eq!(writers.map(|write| written(|out| write(&quadratics(), out, &options())).lines().count()), [14, 14, 6]);

    let Estimate { descents, threads, counted, count, orbits, seconds, .. } =
        square().estimate(Job::Triangulations, Duration::from_millis(5), &options()).unwrap();
    let Interval { estimate, low, high, .. } = count;
    assert!(descents > 0 && threads == 1 && low <= estimate && estimate <= high && seconds.low >= 0.0);
    assert_eq!((counted, orbits), ("triangulations", None));
}

#[test]
fn single_triangulations_are_found_inspected_and_compared_alike() {
    let RegularTriangulation { simplices, heights, .. } = square().triangulate_by([1, 0, 0, 1, 5], &options()).unwrap();
    assert_eq!((&simplices, heights), (&vec![vec![0, 1, 2], vec![1, 2, 3]], None::<Vec<BigInt>>));
    assert_eq!(square().triangulate(&options().star(0)).unwrap().to_string(), "T[0] := {{0,1,3},{0,2,3}};");
    assert_eq!(square().sample_triangulations(2, 1u64, &options()).unwrap().len(), 2);

    let found = square().inspect(simplices.clone(), &options().cone(true)).unwrap();
    let Inspection { line, valid, reason, regular, fine, unimodular, heights, gkz, flips, cone, .. } = found.clone();
    assert_eq!((line, reason, [valid, regular, fine, unimodular]), (None, None, [true, true, false, false]));
    assert_eq!((heights, gkz), (Some(numbers(&[1, 0, 0, 0, 1])), numbers(&[4, 8, 8, 4, 0])));
    assert_eq!((cone.map(|rows| rows.len()), &found.simplices), (Some(2), &simplices));
    let Flip { positive, negative, removed, added, .. } = flips[0].clone();
    assert_eq!((positive, negative, removed, added.len()), (vec![0, 3], vec![1, 2], simplices, 2));
    let report = |out: Output| {
        square().write_inspections(&b"{{0,1,7}}"[..], "mine", out, &options()).map(drop::<Option<Inspection>>)
    };
    assert_eq!(written(report), "line 1: no triangulation: there is no point 7\n");

    let comparison = square().compare(&b"{{0,1,2},{1,2,3}}\n{{0,1,3},{0,2,3}}"[..], "theirs", &options()).unwrap();
    let Comparison { agree, by_orbits, ours, theirs, nonregular, invalid, missing, repeated, outside_filter, .. } =
        comparison.clone();
    assert_eq!(
        [ours, theirs, nonregular, invalid, missing, repeated, outside_filter][..],
        numbers(&[3, 2, 0, 0, 1, 0, 0])
    );
    let Fault { kind, line, simplices, reason, .. } = comparison.examples[0].clone();
    assert_eq!((agree, by_orbits, kind, line, reason), (false, false, "missing", None, None));
    assert_eq!((Cells::len(&simplices), comparison.causes), (4, Vec::<String>::new()));
}

#[test]
fn matrices_and_roots_are_the_same() {
    let lines = System::from_bytes(b"2*t + 3\n5*t + 7", &options().eliminate(["t"])).unwrap();
    let matrix = lines.matrix(&options().construction(Construction::CannyEmiris)).unwrap();
    let Matrix { size, minor, variables, entries, columns, rows, .. } = matrix.clone();
    assert_eq!((size, minor, variables, columns.len()), (2, Vec::<usize>::new(), vec!["t".to_owned()], 2));
    let (MatrixEntry { row, column, value, .. }, MatrixRow { polynomial, shift, .. }) = (&entries[0], &rows[0]);
    assert_eq!((*row, *column, value.as_str(), shift.len()), (0, 0, ["3", "7"][*polynomial], 1));
    assert!(matrix.matrix_market().unwrap().text.starts_with("%%MatrixMarket"));

    let system: System = "(x - 1)^2\ny - 2".parse().unwrap();
    let Roots { variables, roots, residuals, multiplicities, infinite, certified, .. } =
        system.solve(&options()).unwrap();
    assert_eq!(
        (variables.join(" "), roots, residuals),
        ("x y".to_owned(), vec![vec![[1.0, 0.0], [2.0, 0.0]]], vec![0.0])
    );
    assert_eq!((multiplicities, infinite, certified), (vec![2], false, true));
    assert_eq!(MixedVolume::from(BigInt::from(4)).mixed_volume, 4.into());
}

#[test]
fn pictures_and_topcoms_programs_are_still_there() {
    let curve: System = "x = t^2\ny = t^3".parse().unwrap();
    let plot: Plot = curve.implicit_polytope(&options()).unwrap().plot(&options()).unwrap().with_curve(&curve);
    assert!(plot.svg("a < b").contains("<title>a &lt; b</title>") && plot.html("").contains("panel1"));
    assert!(square().plot_triangulation(&[vec![0, 1, 2], vec![1, 2, 3]], &options()).is_ok());
    assert_eq!(quadratics().matrix(&options()).unwrap().plot(&options()).unwrap_err().kind(), ErrorKind::Input);

    assert!(TopcomCall::programs().any(|name: &'static str| name == "points2ntriangs"));
    let call = TopcomCall::new("points2ntriangs", &["-i".to_owned(), "in".to_owned()]).unwrap();
    assert_eq!(call.input_file(), Some(Path::new("in")));
    let run = |out: Output| call.run(&b"[[0,1],[1,1],[2,1]]"[..], out, &options()).map(|is_valid| assert!(is_valid));
    assert_eq!(written(run), "2\n");
}

#[test]
fn runs_are_steered_and_written_alike() {
    let folder = tempfile::tempdir().unwrap();
    let (save, out) = (folder.path().join("save"), folder.path().join("out"));
    let (cancel, cluster) = (Cancel::from(Arc::new(AtomicBool::new(false))), Cluster::join().unwrap());
    let notes = Arc::new(Mutex::new(String::new()));
    let receiver = notes.clone();
    let steered = options()
        .cancel(&cancel)
        .cluster(&cluster)
        .checkpoint(&save)
        .checkpoint_every(Duration::from_secs(9))
        .deadline(Instant::now() + Duration::from_secs(900))
        .forecast_after(Duration::from_secs(9))
        .on_progress(|progress: &Progress| {
            drop((progress.nodes(), progress.expected(), progress.share(), progress.to_string()))
        })
        .on_note(move |note: &str| receiver.lock().unwrap().push_str(note));
    let stopped = square().count_triangulations(&steered.clone().max_time(Duration::ZERO)).unwrap_err();
    assert_eq!((stopped.kind(), stopped.is_closed_pipe()), (ErrorKind::Cancelled, false));
    let count = square().count_orbits(&steered).unwrap();
    assert!(notes.lock().unwrap().contains("resuming"));
    assert!(cluster.is_first() && !cancel.is_saving() && !cancel.is_out_of_memory());

    Output::file(&out, &[&save]).unwrap().json(true).write(&count).unwrap();
    assert_eq!(std::fs::read_to_string(&out).unwrap().trim(), r#"{"triangulations":3,"orbits":3,"group_order":1}"#);
    assert_eq!(written(|out| out.write_lines(&[1, 2])) + &written(|out| out.write_text("3")), "1\n2\n3");
}
