//! Random systems and point sets, printed in each language, come back as they were. A stray line or word is never lost.

use super::{Reading, read};
use crate::error::Result;
use crate::exact::Int;
use crate::input::Input;
use crate::run::Control;
use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// The coefficient of each monomial, which is the exponent of each name that it has.
type Polynomial = BTreeMap<BTreeMap<String, i64>, BigRational>;

#[derive(Debug, PartialEq)]
enum Content {
    System(Vec<Polynomial>),
    Points(Vec<Vec<BigRational>>),
    Other,
}

fn ratio(above: &Int, below: &Int) -> BigRational {
    BigRational::new(BigInt::from(above), BigInt::from(below))
}

fn content(input: &Input) -> Content {
    match input {
        Input::Formulas { equations, .. } if equations.kept.is_empty() => {
            let polynomial = |position: usize| {
                let terms = equations.supports.sets[position].iter().zip(&equations.coefficients[position]);
                let term = |(point, coefficient): (&Vec<Int>, &crate::polynomial::Polynomial)| {
                    let powers = equations.variables.iter().cloned().zip(point.iter().map(|own| own.small().unwrap()));
                    let number = ratio(&coefficient.as_constant().unwrap(), &equations.scales[position]);
                    (powers.filter(|&(_, exponent)| exponent != 0).collect(), number)
                };
                terms.map(term).collect()
            };
            Content::System((0..equations.supports.count()).map(polynomial).collect())
        }
        Input::Points { rows, axes, .. } => {
            let plain =
                |row: &Vec<Int>| row[..row.len() - 1].iter().map(|entry| ratio(entry, &axes.denominator)).collect();
            Content::Points(rows.iter().map(plain).collect())
        }
        _ => Content::Other,
    }
}

/// Also the notes.
fn read_aloud(text: &str) -> (Result<Content>, String) {
    let notes = Arc::new(Mutex::new(String::new()));
    let (heard, mut control) = (notes.clone(), Control::default());
    control.observer.notes = Some(Arc::new(move |note| heard.lock().unwrap().push_str(note)));
    let input = read(text.as_bytes(), &Reading::default(), &control);
    let outcome = input.and_then(|input| match input {
        Input::Relations { refusal, .. } => Err(refusal),
        _ => Ok(content(&input)),
    });
    (outcome, notes.lock().unwrap().clone())
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn random_number(rng: &mut Rng) -> BigRational {
    let above = BigInt::from(rng.i64(1..50) * [1, -1][rng.usize(..2)]).pow([1, 1, 1, 15][rng.usize(..4)]);
    BigRational::new(above, BigInt::from([1, 1, 1, 2, 7][rng.usize(..5)]))
}

/// As many polynomials as names. Each has a square, and together they have every name.
fn random_system(rng: &mut Rng) -> (Vec<&'static str>, Vec<Polynomial>) {
    let alphabets = [["x", "y", "z"], ["x1", "x2", "x3"], ["a", "b", "c"], ["u", "v", "w"]];
    let names = alphabets[rng.usize(..alphabets.len())][..rng.usize(2..=3)].to_vec();
    let mut polynomials = Vec::new();
    for own in &names {
        let mut polynomial = Polynomial::from([([(own.to_string(), 2)].into(), random_number(rng))]);
        for _ in 0..rng.usize(1..5) {
            let powers = Vec::from_iter(names.iter().map(|name| (name.to_string(), rng.i64(0..4))));
            polynomial.insert(powers.into_iter().filter(|&(_, exponent)| exponent > 0).collect(), random_number(rng));
        }
        polynomials.push(polynomial);
    }
    (names, polynomials)
}

/// How a language writes a system. In a template, `NAMES` are the variables and `ALL` the polynomials or their labels.
struct Style {
    template: &'static str,
    /// What gives `POLYNOMIAL` the name `LABEL` above the list.
    definition: Option<&'static str>,
    separator: &'static str,
    /// Each has `TEXT` in it. It stands at a line end.
    comment: &'static str,
    power: &'static str,
    equals_zero: &'static str,
}

const TYPED: Style =
    Style { template: "ALL\n", definition: None, separator: "\n", comment: "# TEXT", power: "^", equals_zero: "" };
const LISTED: Style = Style { separator: ", ", definition: Some("LABEL = POLYNOMIAL"), ..TYPED };

const STYLES: [Style; 16] = [
    TYPED,
    Style { equals_zero: " = 0", ..TYPED },
    Style { template: "COUNT\nALL;\n\nTITLE : a \\sum (\n", separator: ";\n", comment: "", power: "**", ..TYPED },
    Style { template: "NAMES\n0\nALL\n", separator: ",\n", comment: "", ..TYPED },
    Style { template: "Q[NAMES]\n{ALL}\n", separator: ",\n", ..TYPED },
    Style {
        template: "ring r = 0,(NAMES),dp;\nDEFINITIONSideal I = ALL;\nstd(I);\n",
        definition: Some("poly LABEL = POLYNOMIAL;"),
        comment: "// TEXT",
        ..LISTED
    },
    Style { template: "R = QQ[NAMES]\nDEFINITIONSI = ideal(ALL)\ndegree I\n", comment: "-- TEXT", ..LISTED },
    Style { template: "R.<NAMES> = PolynomialRing(QQ)\nDEFINITIONSI = R.ideal([ALL])\nI.dimension()\n", ..LISTED },
    Style {
        template: "from sympy import *\nNAMES = symbols('NAMES')\nDEFINITIONSsolve([ALL], [NAMES])\n",
        power: "**",
        ..LISTED
    },
    Style {
        template: "using Oscar\nR, (NAMES) = polynomial_ring(QQ, COUNT)\nDEFINITIONSI = ideal(R, [ALL])\n",
        ..LISTED
    },
    Style {
        template: "@var NAMES\nDEFINITIONSF = System([ALL])\nresult = solve(F)\n",
        comment: "#= TEXT =#",
        ..LISTED
    },
    Style {
        template: "P<NAMES> := PolynomialRing(Rationals(), COUNT);\nDEFINITIONSI := ideal<P | ALL>;\nVariety(I);\n",
        definition: Some("LABEL := POLYNOMIAL;"),
        comment: "// TEXT",
        ..LISTED
    },
    Style {
        template: "syms BLANKS\nDEFINITIONSsolution = solve([ALL], [BLANKS]);\n",
        definition: Some("LABEL = POLYNOMIAL;"),
        separator: "; ",
        comment: "% TEXT",
        equals_zero: " == 0",
        ..LISTED
    },
    Style { template: "DEFINITIONSNSolve[{ALL}, {NAMES}]\n", comment: "(* TEXT *)", equals_zero: " == 0", ..LISTED },
    Style {
        template: "restart;\nDEFINITIONSsolve({ALL}, {NAMES});\n",
        definition: Some("LABEL := POLYNOMIAL:"),
        equals_zero: " = 0",
        ..LISTED
    },
    Style {
        template: "Ideal (ALL) of Multivariate Polynomial Ring in NAMES over Rational Field\n",
        definition: None,
        ..LISTED
    },
];

impl Style {
    /// Perhaps a comment that would change the answer if it were read.
    fn remark(&self, rng: &mut Rng) -> String {
        let text =
            pick(rng, &["(1)", "2", "x + 1", "+ y", "the circle", "\\alpha", "it's [3", "ring r = 7,(x),dp;", "mod 5"]);
        if self.comment.is_empty() || rng.bool() {
            String::new()
        } else {
            format!(" {}", self.comment.replace("TEXT", text))
        }
    }

    fn polynomial(&self, polynomial: &Polynomial, rng: &mut Rng) -> String {
        let mut text = String::new();
        for (monomial, number) in polynomial {
            let spelled = number.to_string();
            let (sign, size) = spelled.strip_prefix('-').map_or(("+", spelled.as_str()), |size| ("-", size));
            if text.is_empty() {
                text += sign.trim_start_matches('+');
            } else if rng.usize(..5) == 0 {
                text += &format!(" {sign}{}\n    ", self.remark(rng));
            } else {
                text += &format!(" {sign} ");
            }
            text += size;
            for (name, &exponent) in monomial {
                text += &if exponent == 1 { format!("*{name}") } else { format!("*{name}{}{exponent}", self.power) };
            }
        }
        text
    }

    fn print(&self, names: &[&str], polynomials: &[Polynomial], rng: &mut Rng) -> String {
        let (mut definitions, mut entries) = (String::new(), Vec::new());
        let stem = pick(rng, &["f", "eq", "g_", "poly"]);
        let has_labels = self.separator == "\n" && rng.bool();
        for (position, polynomial) in polynomials.iter().enumerate() {
            let (mut entry, label) = (self.polynomial(polynomial, rng), format!("{stem}{position}"));
            if let Some(definition) = self.definition.filter(|_| rng.bool()) {
                definitions += &definition.replace("LABEL", &label).replace("POLYNOMIAL", &entry);
                definitions += &format!("{}\n", self.remark(rng));
                entry = label;
            } else if has_labels {
                entry = format!("{label}{} {entry}", pick(rng, &[":", " ="]));
            }
            entry += self.equals_zero;
            entries.push(if self.separator == "\n" { entry + &self.remark(rng) } else { entry });
        }
        let mut separator = self.separator.to_owned();
        if separator.ends_with(' ') && rng.bool() {
            separator += &format!("{}\n  ", self.remark(rng));
        }
        let template = self.template.replace("NAMES", &names.join(", ")).replace("BLANKS", &names.join(" "));
        let template = template.replace("COUNT", &names.len().to_string()).replace("DEFINITIONS", &definitions);
        template.replace("ALL", &entries.join(&separator))
    }
}

/// What stands before the rows, before each, between two numbers, after each row, and after all.
const LAYOUTS: [[&str; 5]; 17] = [
    ["", "", " ", "\n", ""],
    ["x,y,z\n", "", ",", "\n", ""],
    ["name;x;y;z\n", "LABEL;", ";", "\n", ""],
    ["name,x,y,z\n", "LABEL,", ",", "\n", ""],
    ["x\ty\tz\tname\n", "", "\t", "\tLABEL\n", ""],
    ["| x | y | z |\n|---|---|---|\n", "| ", " | ", " |\n", ""],
    ["\\begin{tabular}{ccc}\n", "\\hline ", " & ", " \\\\\n", "\\end{tabular}\n"],
    ["3 rbox\nCOUNT\n", "", " ", "\n", ""],
    ["COUNT 3 M:9 4 N:5 4 H:1,2 [-2]\n", " ", "  ", "\n", ""],
    ["V-representation\nbegin\nCOUNT 4 rational\n", "1 ", " ", "\n", "end\n"],
    ["_application polytope\n\nPOINTS\n", "1 ", " ", "\n", "\nDIM\n3\n"],
    ["OFF\nCOUNT 1 0\n", "", " ", "\n", "3 0 1 2\n"],
    ["o solid\n", "v ", " ", "\n", "vn 0 0 1\nf 1//1 2//1 3//1\n"],
    ["{\"points\": [\n", "  [", ", ", "],\n", "]}\n"],
    ["pts = np.array([\n", "  (", ", ", "),\n", "])\n"],
    ["sage: pts = [\n", "....:  (", ", ", "),\n", "....: ]\n"],
    ["points = [\n", " ", " ", ";\n", "]\n"],
];

fn print_points(layout: [&str; 5], rng: &mut Rng) -> (String, Content) {
    let [head, before, between, after, foot] = layout;
    let points = Vec::from_iter((0..rng.usize(4..8)).map(|_| Vec::from_iter((0..3).map(|_| random_number(rng)))));
    let mut text = head.replace("COUNT", &points.len().to_string());
    for point in &points {
        let label = pick(
            rng,
            &["A", "Y (east)", "\"Room #4\"", "\"a, b; c\"", "\"two\n9,7,1 lines\"", "\"5\"\" pipe\"", "it's"],
        );
        let row = Vec::from_iter(point.iter().map(BigRational::to_string)).join(between);
        text += &format!("{before}{row}{after}").replace("LABEL", label);
        if !head.starts_with("sage") {
            text += pick(rng, &["", "", "", "\n", "# 1, 2, \"3\n"]);
        }
    }
    (text + foot, Content::Points(points))
}

/// One text in each language and layout, with what it says.
fn good_texts(rng: &mut Rng) -> Vec<(String, Content)> {
    let mut texts = Vec::from_iter(LAYOUTS.map(|layout| print_points(layout, rng)));
    for style in &STYLES {
        let (names, polynomials) = random_system(rng);
        texts.push((style.print(&names, &polynomials, rng), Content::System(polynomials)));
    }
    texts
}

/// Texts for the mutation test.
pub(super) fn seeds() -> Vec<String> {
    good_texts(&mut Rng::with_seed(1)).into_iter().map(|(text, _)| text).collect()
}

fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults, such as:\n\n{}", faults.len(), faults[..faults.len().min(14)].join("\n\n"));
}

#[test]
fn what_is_printed_in_any_language_is_read_back_equal() {
    let (mut rng, mut faults) = (Rng::with_seed(28), Vec::new());
    for _ in 0..40 {
        for (text, expected) in good_texts(&mut rng) {
            match read_aloud(&text) {
                (Ok(found), _) if found == expected => {}
                (Ok(_), notes) => faults.push(format!("{text}is misread: {notes}")),
                (Err(error), _) => faults.push(format!("{text}is refused: {error}")),
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn a_stray_line_or_word_leaves_the_answer_or_is_named() {
    const STRAYS: [&str; 8] = ["⋮", "???", "#N/A", "see below", "Solution", "...", "@", "TODO:"];
    let (mut rng, mut faults) = (Rng::with_seed(29), Vec::new());
    let mut refused = 0;
    for _ in 0..60 {
        for (mut text, expected) in good_texts(&mut rng) {
            let is_line = rng.bool();
            let stray = pick(&mut rng, &STRAYS);
            let ends = text.match_indices(if is_line { &['\n'][..] } else { &['\n', ' '] }).map(|(at, _)| at + 1);
            let places = Vec::from_iter(ends.chain([0]));
            let at = places[rng.usize(..places.len())];
            // Among formulas `#` starts a comment, and in MATLAB three dots do.
            let is_in_row = is_line && matches!(expected, Content::Points(_));
            if stray.starts_with('#') && !is_in_row || stray == "..." && text.starts_with("syms") {
                continue;
            }
            text.insert_str(at, &format!("{stray}{}", if is_line { '\n' } else { ' ' }));
            let word = stray.split([' ', ':']).next().unwrap();
            match read_aloud(&text) {
                (Ok(found), notes) if found == expected || notes.contains(word) => {}
                (Ok(_), notes) => faults.push(format!("{text}is misread: {notes}")),
                (Err(error), notes) => {
                    refused += 1;
                    let line = text[..at].matches('\n').count() + 1;
                    if !format!("{notes}{error}").contains(word) && error.line() != Some(line) {
                        faults.push(format!("{text}is refused for another cause: {error}"));
                    }
                }
            }
        }
    }
    assert_none(&faults);
    assert!(refused > 500);
}

#[test]
fn the_limits_on_size_hold_in_every_language_and_layout() {
    for (text, _) in good_texts(&mut Rng::with_seed(30)) {
        for (limit, most) in [("points", 3), ("dimension", 1), ("file-size", 20)] {
            let control = Control::new(None, &[(limit.to_owned(), most)]).unwrap();
            let refusal = read(text.as_bytes(), &Reading::default(), &control).unwrap_err();
            assert!(refusal.to_string().contains(&format!("--limit {limit}")), "{text}{refusal}");
        }
    }
}
