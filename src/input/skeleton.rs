//! What is left of an input in a format that holds only points.

use super::Input;
use crate::configuration::Supports;
use crate::error::{Error, Result};
use crate::exact::Vector;
use crate::exact::lattice::Lattice;
use crate::run::Control;

pub(crate) struct Skeleton {
    pub supports: Supports,
    pub kept: Vec<usize>,
}

/// The same rows, in as many coordinates as their rank.
pub(crate) fn of_full_rank(rows: Vec<Vector>) -> Vec<Vector> {
    let span = Lattice::spanned_by(rows.iter().cloned(), rows[0].len());
    if span.rank() == rows[0].len() {
        return rows;
    }
    let span = span.saturation();
    rows.iter().map(|row| span.coordinates(row)).collect()
}

/// Points are one support, and a coefficient has a point for each monomial.
pub(crate) fn skeleton(input: &Input, control: &Control) -> Result<Skeleton> {
    match input {
        Input::Supports { supports, kept } => Ok(Skeleton { supports: supports.clone(), kept: kept.clone() }),
        Input::Relations { refusal, .. } => Err(refusal.clone()),
        Input::Points { rows, .. } => {
            let ends_in_one = |row: &Vector| row.len() > 1 && row[row.len() - 1].is_one();
            let points = input.points(control)?;
            if points.is_vector_configuration() || points.rank() == 1 && !rows.iter().all(ends_in_one) {
                return Err(Error::input("only TOPCOM's format can hold these vectors"));
            }
            let rows = if rows.iter().all(ends_in_one) { rows } else { points.columns() };
            let dimension = rows[0].len() - 1;
            Ok(Skeleton {
                supports: Supports {
                    dimension,
                    sets: vec![rows.iter().map(|row| row[..dimension].to_vec()).collect()],
                },
                kept: (0..rows.len()).collect(),
            })
        }
        Input::Formulas { equations, .. } if equations.variables.is_empty() => {
            Err(Error::input("the polynomials have no variable"))
        }
        Input::Formulas { equations, .. } => {
            let has_name = |c: &crate::polynomial::Polynomial| equations.kept.is_empty() || c.as_constant().is_none();
            let kept: Vec<usize> = equations
                .coefficients
                .iter()
                .flatten()
                .enumerate()
                .filter(|(_, c)| has_name(c))
                .map(|(i, _)| i)
                .collect();
            control.note("this format holds only the supports, so the coefficients are left out");
            Ok(Skeleton {
                supports: equations.supports.clone(),
                kept: if kept.is_empty() { (0..equations.supports.owners().len()).collect() } else { kept },
            })
        }
    }
}
