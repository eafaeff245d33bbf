//! The coordinates that a polytope keeps.

use super::Input;
use crate::configuration::Weights;
use crate::error::{Error, Result};
use crate::resultant::point_names;
use crate::run::{Control, Limit};

pub(super) struct Projection {
    pub coordinates: Vec<String>,
    pub weights: Weights,
}

impl Input {
    /// Onto the chosen points, or else onto those that the input keeps.
    pub(super) fn onto_points(&self, choice: Option<&[String]>, control: &Control) -> Result<Projection> {
        let names = match self {
            Self::Points { rows, .. } => (0..rows.len()).map(|i| format!("p{i}")).collect(),
            _ => point_names(self.supports()?),
        };
        if let Some(projection) = choice.and_then(|choice| self.onto_coefficients(choice).transpose()) {
            return projection;
        }
        let chosen = match (self, choice) {
            (Self::Supports { kept, .. }, None) => kept.clone(),
            _ => choose(&names, choice)?,
        };
        let size = names.len() * chosen.len();
        control.limits.check(Limit::Expansion, size, "the number of points times that of coordinates")?;
        let coordinates = chosen.iter().map(|&i| names[i].clone()).collect();
        Ok(Projection { coordinates, weights: Weights::keeping(&chosen, names.len()) })
    }

    /// Onto names in the coefficients, if the choice has one. A point weighs the exponents in its coefficient.
    fn onto_coefficients(&self, choice: &[String]) -> Result<Option<Projection>> {
        let Self::Formulas { equations, .. } = self else { return Ok(None) };
        let of_points = point_names(&equations.supports);
        let is_among = |names: &[String], word: &String| names.iter().any(|name| name == word.trim());
        if !choice.iter().any(|word| is_among(&equations.kept, word) && !is_among(&of_points, word)) {
            return Ok(None);
        }
        let chosen = choose(&equations.kept, Some(choice))?;
        let mut weights = Vec::new();
        for coefficient in equations.coefficients.iter().flatten() {
            let mut exponents = coefficient.terms().map(|(monomial, _)| monomial.exponents(chosen.iter().copied()));
            let weight = exponents.next().unwrap_or_default();
            if exponents.any(|other| other != weight) {
                return Err(Error::input(
                    "a chosen name stands in a coefficient that is a sum, and this polytope has one coordinate for \
                     each coefficient; give that coefficient a name of its own",
                ));
            }
            weights.push(weight);
        }
        let coordinates = chosen.iter().map(|&name| equations.kept[name].clone()).collect();
        Ok(Some(Projection { coordinates, weights: Weights(weights) }))
    }
}

/// The positions of coordinates that are given by name or by index. No choice, or `all`, takes them all.
pub(super) fn choose(names: &[String], choice: Option<&[String]>) -> Result<Vec<usize>> {
    let Some(choice) = choice.filter(|choice| *choice != ["all"]) else { return Ok((0..names.len()).collect()) };
    let mut chosen = Vec::new();
    for word in choice.iter().map(|word| word.trim()).filter(|word| !word.is_empty()) {
        let found = names
            .iter()
            .position(|name| name == word)
            .or_else(|| word.parse().ok().filter(|&index| index < names.len()));
        let last = names.len() - 1;
        match found {
            Some(position) if !chosen.contains(&position) => chosen.push(position),
            Some(_) => return Err(Error::input(format!("the projection names `{word}` twice"))),
            None => {
                let (first, final_name) = (&names[0], &names[last]);
                return Err(Error::input(format!(
                    "there is no coordinate `{word}`; they run from {first} to {final_name}, or from 0 to {last}"
                )));
            }
        }
    }
    if chosen.is_empty() {
        Err(Error::input("the projection is empty: name at least one coordinate"))
    } else {
        Ok(chosen)
    }
}
