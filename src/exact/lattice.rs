//! Sublattices of Zⁿ, in Hermite normal form.

use super::vector::{self, Vector};
use super::{Int, tableau};

/// The rows of `basis` are in echelon form, with positive pivots and reduced entries above them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    ambient: usize,
    basis: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Lattice {
    pub fn spanned_by(generators: impl IntoIterator<Item = Vector>, ambient: usize) -> Self {
        let mut lattice = Self { ambient, basis: Vec::new(), pivots: Vec::new() };
        for generator in generators {
            lattice.insert(generator);
        }
        lattice
    }

    fn insert(&mut self, mut generator: Vector) {
        let mut has_grown = false;
        while let Some(lead) = generator.iter().position(|x| !x.is_zero()) {
            match self.pivots.binary_search(&lead) {
                Ok(i) => {
                    let quotient = generator[lead].div_floor(&self.basis[i][lead]);
                    vector::add_multiple(&mut generator, &-quotient, &self.basis[i]);
                    if !generator[lead].is_zero() {
                        std::mem::swap(&mut generator, &mut self.basis[i]);
                        has_grown = true;
                    }
                }
                Err(i) => {
                    let row = if generator[lead].is_negative() { vector::negated(&generator) } else { generator };
                    self.basis.insert(i, row);
                    self.pivots.insert(i, lead);
                    has_grown = true;
                    break;
                }
            }
        }
        if has_grown {
            for i in (0..self.rank()).rev() {
                let mut row = std::mem::take(&mut self.basis[i]);
                self.divide(&mut row, i + 1);
                self.basis[i] = row;
            }
        }
    }

    /// Leaves the remainder by the basis vectors from `first` on, and returns the quotients.
    fn divide(&self, point: &mut [Int], first: usize) -> Vector {
        let step = |(row, &pivot): (&Vector, &usize)| {
            let quotient = point[pivot].div_floor(&row[pivot]);
            vector::add_multiple(point, &-&quotient, row);
            quotient
        };
        self.basis[first..].iter().zip(&self.pivots[first..]).map(step).collect()
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    pub fn basis(&self) -> &[Vector] {
        &self.basis
    }

    /// Coordinates that tell the vectors of the lattice apart.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The coordinates in the basis of a vector of the lattice.
    pub fn coordinates(&self, point: &[Int]) -> Vector {
        self.divide(&mut point.to_vec(), 0)
    }

    /// One vector for the whole coset of `point`.
    pub fn remainder(&self, point: &[Int]) -> Vector {
        let mut rest = point.to_vec();
        self.divide(&mut rest, 0);
        rest
    }

    pub fn point(&self, coordinates: &[Int]) -> Vector {
        let mut point = vector::zeros(self.ambient);
        for (factor, row) in coordinates.iter().zip(&self.basis) {
            vector::add_multiple(&mut point, factor, row);
        }
        point
    }

    /// All integer vectors that are orthogonal to the lattice.
    pub fn orthogonal(&self) -> Self {
        let (rank, ambient) = (self.rank(), self.ambient);
        let graph =
            (0..ambient).map(|i| self.basis.iter().map(move |row| row[i].clone()).chain(vector::unit(ambient, i)));
        let graph = Self::spanned_by(graph.map(Iterator::collect), rank + ambient);
        Self::spanned_by(graph.basis[rank..].iter().map(|row| row[rank..].to_vec()), ambient)
    }

    /// All integer vectors of the lattice's linear span.
    pub fn saturation(&self) -> Self {
        self.orthogonal().orthogonal()
    }

    /// The index of the lattice in its saturation.
    pub fn index(&self) -> Int {
        let columns = (0..self.ambient).map(|i| self.basis.iter().map(|row| row[i].clone()).collect());
        tableau::volume(&Self::spanned_by(columns, self.rank()).basis)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_is_the_determinant_in_the_saturation() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let rows: Vec<Vector> = (0..3).map(|_| (0..4).map(|_| rng.i64(-4..5).into()).collect()).collect();
            let lattice = Lattice::spanned_by(rows.clone(), 4);
            assert_eq!(lattice, Lattice::spanned_by(rows.iter().rev().cloned(), 4));
            assert!(rows.iter().all(|row| lattice.point(&lattice.coordinates(row)) == *row));
            let saturation = lattice.saturation();
            let inside: Vec<Vector> = lattice.basis().iter().map(|row| saturation.coordinates(row)).collect();
            assert_eq!(lattice.index(), tableau::volume(&inside));
        }
    }
}
