//! Files that lie beside inputs and are none, and displays that leave data out. They are refused by name.

use super::lexer::Lexer;
use super::text;
use super::token::Kind;
use crate::error::Result;
use std::ops::Range;

/// How a file starts, what it is, and what to give instead.
const SIGNATURES: [(&str, &str, &str); 5] = [
    ("<?xml", "this is XML, which is not read", "export the points as a table"),
    ("ply\nformat", "this is a PLY mesh, which is not read", "export it as OBJ or OFF"),
    ("# vtk", "this is a VTK file, which is not read", "export it as OBJ or OFF"),
    ("%%MatrixMarket", "this is a Matrix Market file, which is not read", "export the points as a table"),
    ("$MeshFormat", "this is a Gmsh mesh, which is not read", "export it as OBJ or OFF"),
];

pub(super) fn refuse(lexer: &Lexer) -> Result<()> {
    let fault = other_file(lexer).map(|(cause, remedy)| (lexer.token.span(), cause, remedy));
    match fault.or_else(|| lossy_display(lexer.text)) {
        Some((span, cause, remedy)) => Err(lexer.fault(span, cause, remedy)),
        None => Ok(()),
    }
}

fn other_file(lexer: &Lexer) -> Option<(&'static str, &'static str)> {
    if let Some(&(_, cause, remedy)) = SIGNATURES.iter().find(|(start, ..)| lexer.text.trim_start().starts_with(start))
    {
        return Some((cause, remedy));
    }
    let rest = &lexer.text[lexer.token.start..];
    let head = Vec::from_iter(lexer.tokens().take(4));
    let is_chirotope = matches!(&head[..], [n, comma, r, colon]
        if [n.kind, r.kind] == [Kind::Number; 2] && comma.is(',') && colon.is(':')
            && lexer.text[colon.end..].trim_start().starts_with(['+', '-', '0']));
    let is_listing = ["T[", "Torbit["].iter().any(|label| rest.starts_with(label))
        && rest.lines().next().is_some_and(|line| line.contains(":=") && line.contains("{{"));
    let has_normaliz_polytope = || {
        rest.lines()
            .filter(|line| line.starts_with(char::is_alphabetic))
            .nth(1)
            .is_some_and(|line| line.starts_with("polytope"))
    };
    if is_chirotope {
        Some(("this is a chirotope, which has signs and no coordinates", "give the points that it was made from"))
    } else if is_listing {
        Some((
            "this is a listing of triangulations",
            "give the points; `compare` and `inspect` take a listing after them",
        ))
    } else if rest.contains("\nEvaluating Commandline Options") || rest.contains(" triangulations in total.") {
        Some(("this is a log of TOPCOM", "give the points; `compare` takes TOPCOM's output after them"))
    } else if rest.starts_with("solid") && rest.contains("facet normal") {
        Some(("this is an STL mesh, which is not read", "export it as OBJ or OFF"))
    } else if rest.starts_with("amb_space") && !has_normaliz_polytope() {
        Some(("this file for Normaliz has no plain points", "give them under `polytope`, or as a table"))
    } else {
        None
    }
}

/// Julia, NumPy and pandas leave out the middle of a large table, MATLAB rounds one to a common factor, and Macaulay2
/// and Maple put exponents on a line of their own.
fn lossy_display(text: &str) -> Option<(Range<usize>, &'static str, &'static str)> {
    let (mut follows_number, mut above) = (false, (0..0, ""));
    for (span, line) in text::lines(text) {
        if are_exponents(above.1, line) {
            let remedy = "print the formulas on one line each, as Macaulay2's toString or Maple's lprint does";
            return Some((above.0, "these are exponents, displayed above their formula", remedy));
        }
        above = (span.clone(), line);
        let line = line.split(['#', '%']).next().unwrap_or_default().trim();
        let is_dots = |word: &str| matches!(word.trim_end_matches(','), ".." | "..." | "…" | "⋮" | "⋱");
        let mut words = line.split_whitespace();
        if follows_number && words.next().is_some_and(is_dots) && words.all(is_dots) {
            return Some((span, "this display is shortened: rows are left out here", "save the whole table to a file"));
        } else if line.starts_with("1.0e") && line.ends_with(" *") {
            let remedy = "save the table with writematrix, or show it after `format long g`";
            return Some((span, "MATLAB has divided the table by this factor, and rounded it", remedy));
        }
        follows_number = line.ends_with(|c: char| c.is_ascii_digit() || c == ',' || c == ']');
    }
    None
}

/// Whether a line has only digits, and each run of them stands above the blanks after a name or a bracket.
fn are_exponents(above: &str, below: &str) -> bool {
    if !above.starts_with(' ') || !above.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit()) {
        return false;
    }
    let below: Vec<char> = below.chars().collect();
    let above = above.as_bytes();
    let mut digits = (1..above.len()).filter(|&column| above[column] != b' ').peekable();
    let follows_base = |column: usize| below.get(column - 1).is_some_and(|&c| c.is_alphanumeric() || c == ')');
    let is_raised = |column: usize| {
        below.get(column).is_none_or(|&c| c == ' ') && (above[column - 1] != b' ' || follows_base(column))
    };
    digits.peek().is_some() && below.iter().any(|c| c.is_alphabetic()) && digits.all(is_raised)
}
