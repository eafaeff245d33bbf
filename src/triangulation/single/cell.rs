//! A simplex with the inverse of its matrix, which gives any point's coordinates in it.

use crate::exact::Int;
use crate::exact::tableau::Tableau;
use crate::exact::vector::{self, Vector};
use crate::triangulation::Relation;
use smallvec::SmallVec;

/// A set of points, ascending.
pub(super) type Wall = SmallVec<[usize; 6]>;

#[derive(Clone)]
pub(super) struct Cell {
    pub corners: Vec<usize>,
    /// For each corner, the form that is the volume there and zero at the others.
    pub forms: Vec<Vector>,
    pub volume: Int,
    /// For each corner, the cell across the wall opposite it.
    pub neighbours: Vec<Option<usize>>,
}

impl Cell {
    /// None unless the corners are a basis.
    pub fn new(vectors: &[Vector], corners: &[usize]) -> Option<Self> {
        let (rank, mut tableau) = (Some(corners.len()).filter(|&rank| rank == vectors[0].len())?, Tableau::default());
        tableau.fill(rank, 2 * rank, |i, j| {
            if j < rank { vectors[corners[j]][i].clone() } else { usize::from(j == rank + i).into() }
        });
        (0..rank).all(|column| tableau.extend_basis(column)).then(|| Self {
            corners: tableau.basis().map(|(_, column)| corners[column]).collect(),
            forms: (0..rank).map(|row| tableau.row(row)[rank..].to_vec()).collect(),
            volume: tableau.scale().clone(),
            neighbours: vec![None; rank],
        })
    }

    /// Times the volume.
    pub fn coordinates(&self, vector: &[Int]) -> Vector {
        self.forms.iter().map(|form| vector::dot(form, vector)).collect()
    }

    /// With a point of these coordinates in the place of a corner.
    pub fn exchanged(&self, place: usize, point: usize, coordinates: &[Int]) -> Self {
        let pivots = if coordinates[place].is_negative() {
            vector::negated(&self.forms[place])
        } else {
            self.forms[place].clone()
        };
        let (mut corners, volume) = (self.corners.clone(), coordinates[place].abs());
        corners[place] = point;
        let form = |(k, form): (usize, &Vector)| {
            let entry = |(x, y): (&Int, &Int)| {
                if k == place { y.clone() } else { Int::cross(x, &volume, y, &coordinates[k], &self.volume) }
            };
            form.iter().zip(&pivots).map(entry).collect()
        };
        Self {
            forms: self.forms.iter().enumerate().map(form).collect(),
            neighbours: vec![None; corners.len()],
            corners,
            volume,
        }
    }

    /// The corners other than one.
    pub fn wall(&self, place: usize) -> Wall {
        let mut wall = Wall::from_slice(&self.corners);
        wall.swap_remove(place);
        wall.sort_unstable();
        wall
    }

    pub fn sorted(&self) -> Vec<usize> {
        let mut corners = self.corners.clone();
        corners.sort_unstable();
        corners
    }

    /// Between the corners and one more point, at which it is positive.
    pub fn relation(&self, point: usize, vector: &[Int]) -> Relation {
        let entries =
            vector::primitive([vector::negated(&self.coordinates(vector)), vec![self.volume.clone()]].concat());
        let mut relation: Relation =
            self.corners.iter().copied().chain([point]).zip(entries).filter(|(_, entry)| !entry.is_zero()).collect();
        relation.sort_by_key(|&(point, _)| point);
        relation
    }
}
