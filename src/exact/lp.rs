//! The small exact linear program: is a vector a non-negative combination of others?
//!
//! The criss-cross rule of least indices (Bland, Terlaky) cannot cycle, so degenerate cones need no perturbation.

use super::Int;
use super::tableau::Tableau;
use super::vector::{self, Vector};

/// Decides whether column `generators` lies in the cone of the columns before it. If not, returns a row in which
/// either all those columns are zero and it is not, or none is negative and it is: Farkas's certificate.
fn separating_row(tableau: &mut Tableau, generators: usize) -> Option<usize> {
    for row in 0..tableau.height() {
        match tableau.row(row)[..generators].iter().position(|x| !x.is_zero()) {
            Some(column) => tableau.pivot(row, column),
            None if tableau.at(row, generators).is_zero() => {}
            None => return Some(row),
        }
    }
    loop {
        let infeasible = tableau.basis().filter(|&(row, _)| tableau.at(row, generators).is_negative());
        let (row, _) = infeasible.min_by_key(|&(_, column)| column)?;
        match tableau.row(row)[..generators].iter().position(Int::is_negative) {
            Some(column) => tableau.pivot(row, column),
            None => return Some(row),
        }
    }
}

pub(crate) fn is_in_cone(generators: &[Vector], target: &[Int]) -> bool {
    let mut tableau = Tableau::default();
    tableau.fill(target.len(), generators.len() + 1, |i, j| generators.get(j).map_or(target, |g| g)[i].clone());
    separating_row(&mut tableau, generators.len()).is_none()
}

/// A functional that is negative on `target` and on no generator, or none if `target` lies in their cone.
pub(crate) fn separator(generators: &[Vector], target: &[Int]) -> Option<Vector> {
    let (count, height) = (generators.len(), target.len());
    let mut tableau = Tableau::default();
    // The identity on the right records which combination of the coordinates each row is.
    tableau.fill(height, count + 1 + height, |i, j| match j.checked_sub(count) {
        None => generators[j][i].clone(),
        Some(0) => target[i].clone(),
        Some(k) => usize::from(k - 1 == i).into(),
    });
    let row = separating_row(&mut tableau, count)?;
    let functional = vector::primitive(tableau.row(row)[count + 1..].to_vec());
    Some(if tableau.at(row, count).is_positive() { vector::negated(&functional) } else { functional })
}

/// A functional that is positive on every vector, if there is one (Gordan's alternative).
pub(crate) fn positive_functional(vectors: &[Vector], length: usize) -> Option<Vector> {
    let lifted: Vec<Vector> = vectors.iter().map(|v| vector::homogenized(v)).collect();
    let mut functional = separator(&lifted, &vector::unit(length + 1, length))?;
    functional.pop();
    Some(vector::primitive(functional))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combinations_lie_in_the_cone_and_separators_separate() {
        let mut chance = fastrand::Rng::with_seed(2);
        let mut separated = 0;
        for _ in 0..300 {
            let mut random = || (0..4).map(|_| Int::from(chance.i64(-2..3))).collect::<Vector>();
            let generators: Vec<Vector> = (0..6).map(|_| random()).collect();
            assert_eq!(separator(&generators, &vector::add(&generators[1], &generators[5])), None);
            let target = random();
            if let Some(functional) = separator(&generators, &target) {
                separated += 1;
                assert!(vector::dot(&functional, &target).is_negative());
                assert!(generators.iter().all(|g| !vector::dot(&functional, g).is_negative()));
            }
        }
        assert!(separated > 50);
    }
}
