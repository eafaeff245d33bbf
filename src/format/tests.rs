use super::convert::{self, Target};
use super::entries::Entries;
use super::listing::{Line, Style};
use super::samples::{NOTES, REFUSALS, SPELLINGS};
use super::spelling::{self, joined};
use super::*;
use crate::configuration::Supports;
use crate::error::Result;
use crate::exact::Int;
use crate::input::Input;
use crate::polynomial::Expansion;
use crate::run::Control;
use crate::triangulation::{Entry, Found};

fn parse(text: impl AsRef<[u8]>) -> Result<Input> {
    read(text.as_ref(), &Reading::default(), &Control::default())
}

/// All that an input says, with terms in order.
fn meaning(text: impl AsRef<[u8]>) -> String {
    let (equations, map) = match parse(&text) {
        Ok(Input::Formulas { equations, map, .. }) => (equations, map),
        Ok(Input::Points { rows, generators, .. }) => return format!("{rows:?} {generators:?}"),
        Err(error) | Ok(Input::Relations { refusal: error, .. }) => return format!("refused: {error}"),
        Ok(supports) => return format!("{supports:?}"),
    };
    let polynomial = |i: usize| {
        let terms = equations.supports.sets[i].iter().zip(&equations.coefficients[i]);
        terms
            .map(|(point, c)| (point, spelling::coefficient(&equations.kept, c, &equations.scales[i])))
            .collect::<std::collections::BTreeSet<_>>()
    };
    format!(
        "{:?} {} {:?}",
        equations.variables,
        map.is_some_and(|map| equations.kept.contains(&map.names[0])),
        (0..equations.supports.count()).map(polynomial).collect::<Vec<_>>()
    )
}

#[test]
fn every_way_to_type_and_save_an_input_gives_the_clean_one() {
    let mut faults = Vec::new();
    for group in SPELLINGS {
        assert!(parse(group[0]).is_ok());
        for text in *group {
            let wide =
                |text: String, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
            let savings = [
                text.as_bytes().to_vec(),
                format!("\u{feff}{}\r\n\u{1a}", text.replace('\n', "\r\n")).into_bytes(),
                format!("\r\r{}", text.replace('\n', "\r")).into_bytes(),
                wide(format!("\u{feff}{text}"), u16::to_le_bytes),
                wide(format!("\u{feff}{text}"), u16::to_be_bytes),
                wide(text.to_string(), u16::to_le_bytes),
            ];
            let differs = |bytes: &&Vec<u8>| meaning(bytes) != meaning(group[0]);
            faults.extend(savings.iter().find(differs).map(|bytes| format!("{text}\n  is {}", meaning(bytes))));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert_eq!(meaning(b"# r\xe9sultant\nx = 2\xb7t\xb2\ny = t"), meaning("x = 2*t^2\ny = t"));
}

#[test]
fn what_is_wrong_or_ambiguous_is_refused_with_its_cause() {
    let is_missed =
        |(text, cause): &&(&str, &str)| !meaning(text).starts_with("refused") || !meaning(text).contains(cause);
    let missed = Vec::from_iter(REFUSALS.iter().filter(is_missed).map(|(text, _)| (text, meaning(text))));
    assert!(missed.is_empty(), "{missed:#?}");
    let shown = "line 2: `st` is ambiguous beside the other names\n  y = st + 1\n      ^^ write s*t for a product, or s_t for a name";
    assert_eq!(parse("x = s + t\ny = st + 1").unwrap_err().to_string(), shown);
    for deep in ["(".repeat(100_000) + "t", "[".repeat(100_000), "t^".repeat(100_000) + "t"] {
        assert!(parse(deep).unwrap_err().to_string().contains("--limit nesting"));
    }
}

#[test]
fn a_guess_has_a_note_that_names_the_other_reading() {
    for &(text, words) in NOTES {
        let (notes, mut control) = (std::sync::Arc::new(std::sync::Mutex::new(String::new())), Control::default());
        let heard = notes.clone();
        control.observer.notes = Some(std::sync::Arc::new(move |note| heard.lock().unwrap().push_str(note)));
        let input = read(text.as_bytes(), &Reading::default(), &control).unwrap_or_else(|error| panic!("{error}"));
        input.points(&control).unwrap();
        assert!(notes.lock().unwrap().contains(words), "{text}: {notes:?}");
    }
}

fn random_integer(rng: &mut fastrand::Rng) -> Int {
    Int::from(rng.i64(-9..10)).pow([1, 1, 40][rng.usize(..3)])
}

#[test]
fn supports_points_and_polynomials_come_back_from_each_format() {
    let (mut rng, control) = (fastrand::Rng::with_seed(40), Control::default());
    let again = |input: &Input, target| parse(convert::write(input, target, &control).unwrap()).unwrap();
    for _ in 0..200 {
        let (dimension, count) = (rng.usize(1..4), rng.usize(1..4));
        let mut set =
            |_| (0..rng.usize(1..5)).map(|_| (0..dimension).map(|_| random_integer(&mut rng)).collect()).collect();
        let supports = Supports { dimension, sets: (0..count).map(&mut set).collect() };
        let mut kept = Vec::from_iter(0..supports.owners().len());
        rng.shuffle(&mut kept);
        kept.truncate(rng.usize(1..=kept.len()));
        let input = Input::Supports { supports: supports.clone(), kept };
        [Target::Respol, Target::Json]
            .into_iter()
            .for_each(|target| assert_eq!(format!("{:?}", again(&input, target)), format!("{input:?}")));
        assert_eq!(again(&input, Target::Gfan).supports().unwrap(), &supports);
        let points = again(&input, Target::Topcom);
        let relations = |input: &Input| input.points(&control).unwrap().tableau().reduced().kernel();
        assert_eq!(relations(&points), relations(&input));

        let names: Vec<String> = ["u", "v_1", "theta"].map(String::from).into();
        let exponents: std::collections::BTreeSet<Vec<Int>> =
            (0..5).map(|_| (0..3).map(|_| rng.i64(-2..4).into()).collect()).collect();
        let terms =
            exponents.into_iter().map(|exponents| (exponents, random_integer(&mut rng) * Int::from(2) + Int::ONE));
        let polynomial = Expansion::up_to_sign(names.clone(), terms, Int::from(2));
        let input = parse(format!("eliminate {}\n{}", joined(&names, ", "), spelling::expansion(&polynomial))).unwrap();
        let equations = input.equations().unwrap();
        let terms = equations.supports.sets[0]
            .iter()
            .cloned()
            .zip(equations.coefficients[0].iter().map(|c| c.as_constant().unwrap()));
        assert_eq!(Expansion::up_to_sign(names, terms, equations.scales[0].clone()), polynomial);
    }
}

#[test]
fn names_are_written_in_ascii_and_stay_apart() {
    let names = ["a[0]", "a_0", "b[1,2]", "λ", "Ω_1", "x(3)", "c0_1", "ζ", "Γ_2"].map(String::from);
    assert_eq!(
        portable::portable(&names),
        ["va_0", "a_0", "b1_2", "lamda", "Omega_1", "x_3", "c0_1", "vzeta", "vGamma_2"]
    );
}

const LISTING: &str = "checking...\r\nT[0] := {{0,1,2},{1,2,103}};\rh[{{0,1,2}}] := [0,1/2];\nT[1]:=[1->4,3:{{0,1,2},{1,2,103}}];\n\
                       (2.0): [0->4,3:{{0,1,2},{1,2,103}}] gkz: [1,2]\nseed: {{0,1,2}}\nTorbit[0,1] := {{0,1,2},{1,2,103}};\n17\n3: [0->4,3:{{0,1,2},{1,2,103}}]\n";

#[test]
fn listings_of_every_style_are_read() {
    let mut listing = LISTING.as_bytes().to_vec();
    for is_json in [false, true] {
        let style = Style { letter: b'T', key: "simplices", has_orbits: true, has_heights: true };
        let found = &Found { cells: &[0b111, 0b110 | 1 << 103], orbit: &Int::ONE, heights: Some(vec![Int::ONE]) };
        Line { style, found }.write(is_json, &mut listing);
    }
    let limits = Default::default();
    let line = |entry: Result<Entry>| match entry.unwrap() {
        Entry::Triangulation { line, cells } => Some(line).filter(|_| cells == [[0, 1, 2], [1, 2, 103]]),
        Entry::Count(count) => count.small().map(|count| count as usize),
    };
    assert_eq!(
        Entries::new(&listing[..], &limits).map(line).collect::<Vec<_>>(),
        [2, 4, 5, 7, 17, 9, 10, 11].map(Some)
    );
    assert!(Entries::new(&b"T[0] := {{0,1,2},{1,"[..], &limits).next().unwrap().is_err());
}

fn mutate(bytes: &mut Vec<u8>, seeds: &[&str], rng: &mut fastrand::Rng) {
    const PIECES: [&str; 34] = [
        "\\",
        ";",
        "\t",
        "cos",
        "<",
        ":",
        "->",
        "(*",
        "&",
        "é",
        "[",
        "]",
        "(",
        ")",
        "{",
        "}",
        ",",
        "\n",
        "-",
        "^",
        "/",
        "=",
        "|",
        "0",
        "1",
        "99999999999999999999",
        "e9",
        ".",
        "\"",
        "⁻",
        "²",
        "Q[",
        " ",
        "[]",
    ];
    let start = rng.usize(..=bytes.len());
    let end = (start + rng.usize(..3) * rng.usize(..5)).min(bytes.len());
    let other = seeds[rng.usize(..seeds.len())].as_bytes();
    let from = rng.usize(..other.len());
    let new = match rng.u8(..8) {
        0 => vec![rng.u8(..)],
        1 | 2 => Vec::new(),
        3 => other[from..rng.usize(from..=other.len())].to_vec(),
        4 => bytes[start..end].repeat(rng.usize(2..40)),
        _ => PIECES[rng.usize(..PIECES.len())].into(),
    };
    bytes.splice(start..end, new);
}

/// `FUZZ_ROUNDS` and `FUZZ_SEED` make this a long campaign.
#[test]
fn mutated_inputs_are_read_or_refused_and_what_is_read_can_be_written() {
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (mut rng, control) = (fastrand::Rng::with_seed(setting("FUZZ_SEED", 41)), Control::default());
    let printed = super::property_tests::seeds();
    let seeds: Vec<&str> = SPELLINGS
        .concat()
        .into_iter()
        .chain(REFUSALS.iter().chain(NOTES).map(|&(text, _)| text).filter(|text| !text.contains("500")))
        .chain([LISTING])
        .chain(printed.iter().map(String::as_str))
        .collect();
    let formats = Format::WORDS.map(|(format, _)| format);
    let mut accepted = 0;
    for _ in 0..setting("FUZZ_ROUNDS", 20_000) {
        let mut bytes = seeds[rng.usize(..seeds.len())].as_bytes().to_vec();
        (0..rng.usize(1..4)).for_each(|_| mutate(&mut bytes, &seeds, &mut rng));
        let format = formats.get(rng.usize(..30)).copied();
        let attempt = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            Entries::new(&bytes[..], &control.limits).take_while(Result::is_ok).for_each(drop);
            let input = read(
                &bytes,
                &Reading {
                    format,
                    by_columns: bytes.len().is_multiple_of(16),
                    entry: bytes.len().is_multiple_of(15).then_some(1),
                    ..Reading::default()
                },
                &control,
            )
            .map_err(|error| error.to_string())
            .ok()?;
            assert!(!input.to_string().is_empty());
            input.elimination_problem().ok();
            for target in [Target::Respol, Target::Json, Target::Gfan] {
                convert::write(&input, target, &control).map(|text| parse(text).unwrap()).ok();
            }
            convert::write(&input, Target::Topcom, &control).ok()
        }));
        accepted += usize::from(
            attempt.unwrap_or_else(|_| panic!("{format:?} {:?}", String::from_utf8_lossy(&bytes))).is_some(),
        );
    }
    assert!(accepted > 1000);
}

#[test]
fn thousands_of_pasted_points_are_not_scaled_as_vectors() {
    let mut rng = fastrand::Rng::with_seed(3);
    let rows = Vec::from_iter((0..5000).map(|_| [(); 3].map(|()| rng.u32(1..1_000_000))));
    let refusal = parse(format!("{rows:?}")).unwrap().vectors(&Control::default()).err().unwrap();
    assert!(refusal.to_string().contains("--from points"), "{refusal}");
}

/// The kept names, the equations and what must not vanish. The names that go are `e0`, `e1`, ….
fn posed(input: Result<Input>) -> String {
    let problem = match input.and_then(|input| input.elimination_problem()) {
        Ok(problem) => problem,
        Err(error) => return format!("refused: {error}"),
    };
    let names = Vec::from_iter((0..problem.eliminated).map(|k| format!("e{k}")).chain(problem.kept.clone()));
    let spelled = |list: &[crate::polynomial::Polynomial]| {
        Vec::from_iter(list.iter().map(|own| spelling::coefficient(&names, own, &Int::ONE))).join(", ")
    };
    format!("{} | {} | {}", problem.kept.join(" "), spelled(&problem.equations), spelled(&problem.nonzero))
}

#[test]
fn a_problem_of_elimination_has_a_name_for_each_root_and_angle_and_keeps_each_denominator() {
    let cases = [
        ("eliminate x\nb*x - a\nx - x\nx^2 = c", "b a c | e0*b - a, e0^2 - c | "),
        (
            "eliminate x\nx*a/x = b/((x + 1)^2*(a - 2))\nx^-1 = c",
            "a b c | e0^2*a^2 - 2*e0^2*a + 2*e0*a^2 - 4*e0*a + a^2 - 2*a - b, 1 - e0*c | e0, e0 + 1, a - 2",
        ),
        ("eliminate x\nx = a\nx^2 = b\nnonzero x*(a + 1), b\nx != 2", "a b | e0 - a, e0^2 - b | e0, a + 1, b, e0 - 2"),
        ("Eliminate[{x == a, x^2 == b, x != 0}, x]", "a b | e0 - a, e0^2 - b | e0"),
        ("eliminate t\nx*cos(t) = tan(t)\ny = sin(2*t)", "x y | e0^2*x - e1, y - 2*e0*e1, e0^2 + e1^2 - 1 | e0"),
        ("eliminate t\n{a - 1/(1 + t), b - t}\nnonzero (a, b)", "a b | a + e0*a - 1, b - e0 | 1 + e0, a, b"),
        ("eliminate t\nf = t + a\ng = t - b", "a b | e0 + a, e0 - b | "),
        ("eliminate t\nE = m*t^2\np = m*t", "E m p | E - e0^2*m, p - e0*m | "),
        ("sqrt(x) + sqrt(1 + sqrt(x)) = y", "x y | e0 + e1 - y, e0^2 - x, e1^2 - 1 - e0 | "),
        ("x = t^(1/2)\ny = 1/(t + 1)", "x y | x - e1, e0*y + y - 1, e1^2 - e0 | e0 + 1"),
        ("x = a*cos(t)\ny = sin(t)", "x a y | x - e0*a, y - e1, e0^2 + e1^2 - 1 | "),
        ("x = exp(t)\ny = cosh(t)", "x y | 2*x - 2*e0, 2*e0*y - e0^2 - 1 | e0"),
        ("[[[0], [1]], [[-1], [1]]]", "c0_0 c0_1 c1_0 c1_1 | c0_0 + e0*c0_1, c1_0 + e0^2*c1_1 | e0"),
        ("x + y\nx - y", "refused: no name is to be eliminated"),
        ("eliminate x, y\nx + y\nx - y", "refused: no name is kept"),
        ("eliminate x\nx + sin(a)\nx - b", "refused: line 2: `sin` is not algebraic here: `a` is not eliminated"),
        ("eliminate x\nx + a\nx - b\nnonzero z", "refused: line 4: `z` is not to vanish"),
    ];
    for (text, expected) in cases {
        let found = posed(parse(text));
        assert!(found == expected || expected.starts_with("refused") && found.starts_with(expected), "{text}\n{found}");
    }
}

#[test]
fn an_entry_of_a_list_and_control_points_are_read_as_the_options_say() {
    let with =
        |text: &str, reading: Reading| format!("{:?}", read(text.as_bytes(), &reading, &Control::default()).unwrap());
    let second = || Reading { entry: Some(1), ..Reading::default() };
    let triangle = with("0 0\n2 0\n0 2", Reading::default());
    assert_eq!(with("2 3 H:1,2\n0 1 0\n0 0 1\n2 3 H:3,4\n0 2 0\n0 0 2", second()), triangle);
    assert_eq!(with("[[[0,0],[1,0]], [[0,0],[2,0],[0,2]]]", second()), triangle);
    let block = |size: u8| format!("V-representation\nbegin\n3 3 integer\n1 0 0\n1 {size} 0\n1 0 {size}\nend\n");
    assert_eq!(with(&(block(1) + &block(2)), second()), triangle);
    let bezier = || Reading { format: Some(Format::Bezier), ..Reading::default() };
    let arc = with("{\"control_points\": [[1,0],[1,1],[0,1]], \"weights\": [1,1,2]}", Reading::default());
    assert_eq!(with("x,y,w\n1,0,1\n1,1,1\n0,1,2", bezier()), arc);
}

#[test]
fn a_job_that_needs_a_parameterization_hears_nothing_of_labels() {
    let mut control = Control::default();
    control.observer.notes = Some(std::sync::Arc::new(|note| panic!("{note}")));
    let reading = Reading { wants_parameterization: true, ..Reading::default() };
    let input = read(b"x(s,t) = s + t\ny(s,t) = (s + t)^2", &reading, &control).unwrap();
    assert_eq!(input.parameterization().unwrap().names, ["x", "y"]);
}

#[test]
fn a_sum_with_a_new_denominator_in_each_term_is_rescaled_only_once() {
    // Rescaled at each prime, it would pass the limit on products of terms.
    let text = Vec::from_iter((1..4000).map(|k| format!("x^{k}/{k}"))).join(" + ");
    assert_eq!(parse(text).unwrap().supports().unwrap().sets[0].len(), 3999);
}

#[test]
fn the_summary_says_what_was_read() {
    for (text, summary) in [
        ("x^2 + y^2 - 5\nx*y - 2", "2 polynomials in x, y"),
        ("x(t) = a*t\ny(t) = t^2", "x, y as functions of t, keeping a"),
        ("0 0\n1 0\n0 1", "3 points in dimension 2"),
    ] {
        assert_eq!(parse(text).unwrap().to_string(), summary);
    }
}

#[test]
fn more_labelled_polynomials_than_names_are_coordinates_except_to_solve() {
    let input = parse("f1 = x^2 + y^2 - 5\nf2 = x*y - 2\nf3 = x + y - 3").unwrap();
    assert_eq!(input.equations().unwrap().kept, ["f1", "f2", "f3"]);
    assert!(input.equations_to_solve().unwrap().kept.is_empty());
}
