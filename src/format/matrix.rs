//! Writes a resultant matrix: as text that is aligned while it is small, or for Matrix Market.

use super::spelling::{self, joined};
use crate::error::{Error, Result};
use crate::exact::Vector;
use crate::resultant::Equations;
use crate::resultant::matrix::{Matrix, Multiple};

const MOST_ALIGNED: usize = 40;

/// Each row's columns, ascending, with the entry that `spell` gives for a polynomial and a term.
fn entries(
    matrix: &Matrix,
    equations: &Equations,
    spell: impl Fn(usize, usize) -> String,
) -> Vec<Vec<(usize, String)>> {
    let terms = |&member: &usize| (0..equations.coefficients[member].len()).map(|term| spell(member, term)).collect();
    let spelled: Vec<Vec<String>> = matrix.family.members.iter().map(terms).collect();
    let row = |(content, columns): (crate::resultant::matrix::Content, &[usize])| {
        let mut row: Vec<(usize, String)> =
            columns.iter().copied().zip(spelled[content.member].iter().cloned()).collect();
        row.sort_unstable();
        row
    };
    matrix.rows().map(row).collect()
}

fn triples(entries: &[Vec<(usize, String)>]) -> impl Iterator<Item = (usize, usize, &String)> {
    entries
        .iter()
        .enumerate()
        .flat_map(|(row, entries)| entries.iter().map(move |(column, entry)| (row, *column, entry)))
}

fn aligned(table: &[Vec<String>]) -> String {
    let widths: Vec<usize> =
        (0..table[0].len()).map(|j| table.iter().map(|row| row[j].chars().count()).max().unwrap_or_default()).collect();
    let padded = |(cell, width): (&String, &usize)| " ".repeat(width - cell.chars().count()) + cell;
    joined(table.iter().map(|row| joined(row.iter().zip(&widths).map(padded), "  ")), "\n")
}

fn spelled(matrix: &Matrix, equations: &Equations) -> Vec<Vec<(usize, String)>> {
    let Equations { kept, coefficients, scales, .. } = equations;
    entries(matrix, equations, |i, term| spelling::coefficient(kept, &coefficients[i][term], &scales[i]))
}

/// An entry that is not zero, as a polynomial in the kept names.
pub(crate) struct Cell {
    pub row: usize,
    pub column: usize,
    pub text: String,
}

/// Row by row.
pub(crate) fn cells(matrix: &Matrix, equations: &Equations) -> Vec<Cell> {
    let rows = spelled(matrix, equations).into_iter().enumerate();
    rows.flat_map(|(row, entries)| entries.into_iter().map(move |(column, text)| Cell { row, column, text })).collect()
}

pub(crate) fn text(matrix: &Matrix, equations: &Equations) -> String {
    let (entries, variables) = (spelled(matrix, equations), &equations.variables);
    let label = |Multiple { polynomial, shift }| {
        format!("{}*f{polynomial}", spelling::monomial(variables, &shift)).trim_start_matches('*').to_owned()
    };
    let labels = matrix.multiples(&equations.supports).into_iter().map(label);
    let head =
        |exponents: Vector| spelling::sum([("1".to_owned(), spelling::monomial(variables, &exponents))].into_iter());
    let heads = matrix.monomials().into_iter().map(head);
    let body = if matrix.size() <= MOST_ALIGNED {
        let mut table = vec![[String::new()].into_iter().chain(heads).collect::<Vec<_>>()];
        table.extend(labels.map(|label| [vec![label], vec![".".to_owned(); matrix.size()]].concat()));
        for (row, column, entry) in triples(&entries) {
            table[row + 1][column + 1] = entry.replace(' ', "");
        }
        aligned(&table)
    } else {
        let line = |(label, row): (String, &Vec<(usize, String)>)| {
            format!("{label}: {}", joined(row.iter().map(|(column, entry)| format!("[{column}] {entry}")), ", "))
        };
        format!("columns: {}\n{}", joined(heads, " "), joined(labels.zip(&entries).map(line), "\n"))
    };
    format!("size: {}\nminor: {}\n{body}", matrix.size(), joined(matrix.minor(), " "))
}

/// The format has no fractions, so each polynomial is first cleared of its denominator, and a comment says so.
pub(crate) fn matrix_market(matrix: &Matrix, equations: &Equations) -> Result<String> {
    let Equations { coefficients, scales, .. } = equations;
    if matrix
        .family
        .members
        .iter()
        .flat_map(|&i| &coefficients[i])
        .any(|coefficient| coefficient.as_constant().is_none())
    {
        return Err(Error::input("Matrix Market holds only numbers, and these entries have names; use --json"));
    }
    let entries =
        entries(matrix, equations, |i, term| coefficients[i][term].as_constant().unwrap_or_default().to_string());
    // Readers take integers as machine words, and reals of any length.
    let are_words = triples(&entries).all(|(_, _, entry)| entry.parse::<i64>().is_ok());
    let mut text = format!("%%MatrixMarket matrix coordinate {} general\n", if are_words { "integer" } else { "real" });
    text += if are_words { "" } else { "% the entries are exact integers, some past 64 bits\n" };
    text.extend(
        scales
            .iter()
            .enumerate()
            .filter(|(_, scale)| !scale.is_one())
            .map(|(i, scale)| format!("% polynomial {i} is multiplied by {scale}\n")),
    );
    text.extend(
        matrix.minor().chunks(20).map(|rows| format!("% minor: {}\n", joined(rows.iter().map(|row| row + 1), " "))),
    );
    text += &format!("{0} {0} {1}\n", matrix.size(), triples(&entries).count());
    text.extend(triples(&entries).map(|(row, column, entry)| format!("{} {} {entry}\n", row + 1, column + 1)));
    Ok(text)
}
