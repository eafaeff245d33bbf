//! What an input holds, in one line: "2 polynomials in x, y".

use super::Input;
use std::fmt;

/// More names than this would fill the line.
const MOST_NAMES: usize = 8;

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn listed(names: &[String]) -> String {
    match names {
        [] => "no variable".to_owned(),
        [first, second, .., last] if names.len() > MOST_NAMES => {
            format!("{first}, {second}, …, {last} ({} names)", names.len())
        }
        _ => names.join(", "),
    }
}

fn keeping(names: &[String]) -> String {
    if names.is_empty() { String::new() } else { format!(", keeping {}", listed(names)) }
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Points { rows, generators, .. } => {
                let width = rows[0].len();
                if rows.iter().all(|row| row.last().is_some_and(|last| last.is_one())) {
                    write!(out, "{} in dimension {}", counted(rows.len(), "point"), width - 1)?;
                } else {
                    write!(out, "{} of {}", counted(rows.len(), "row"), counted(width, "homogeneous coordinate"))?;
                }
                if !generators.is_empty() {
                    write!(out, ", with {}", counted(generators.len(), "generator"))?;
                }
                Ok(())
            }
            Self::Supports { supports, .. } => {
                let points = counted(supports.owners().len(), "point");
                write!(
                    out,
                    "{} with {points} in dimension {}",
                    counted(supports.count(), "support"),
                    supports.dimension
                )
            }
            Self::Formulas { equations, map: Some(map), .. }
                if map.names.iter().all(|name| equations.kept.contains(name)) =>
            {
                let (coordinates, constants) = map.names.split_at(equations.supports.count().min(map.names.len()));
                let parameters = listed(&equations.variables);
                write!(out, "{} as functions of {parameters}{}", listed(coordinates), keeping(constants))
            }
            Self::Formulas { equations, .. } => {
                let polynomials = counted(equations.supports.count(), "polynomial");
                write!(out, "{polynomials} in {}{}", listed(&equations.variables), keeping(&equations.kept))
            }
            Self::Relations { problem, .. } => {
                let equations = counted(problem.equations.len(), "equation");
                write!(
                    out,
                    "{equations} with {} to eliminate{}",
                    counted(problem.eliminated, "name"),
                    keeping(&problem.kept)
                )
            }
        }
    }
}
