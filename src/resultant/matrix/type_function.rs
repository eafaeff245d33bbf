//! The rows of zonotopes and multihomogeneous systems, from their type functions (Checa and Emiris).
//!
//! In the partial sums of each block of variables, a product of simplices is part of a box. Under the linear liftings,
//! the supports fill each such coordinate in turn, and the type function names the one that is filling it.

use super::{Content, Contents, Family};
use crate::error::Result;
use crate::exact::tableau::Tableau;
use crate::exact::vector::{self, Vector};
use crate::exact::{Int, lp};
use crate::polytope::extreme_points;
use crate::run::Control;
use crate::run::Limit;
use hashbrown::HashMap;

/// Supports that are products of simplices, with a corner at the origin.
pub(super) struct Product {
    /// For each variable, the first of its block.
    blocks: Vec<usize>,
    /// For each support, the degree of each variable's block.
    degrees: Vec<Vec<usize>>,
    terms: Vec<HashMap<Vector, usize>>,
}

/// The primitive directions of the edges at the lexicographically first vertex.
fn edges(set: &[Vector], control: &Control) -> Result<Vec<Vector>> {
    let mut vertices: Vec<Vector> = extreme_points(set, control)?.into_iter().map(|i| set[i].clone()).collect();
    vertices.sort();
    let rays: Vec<Vector> = vector::differences(&vertices).map(vector::primitive).collect();
    let is_extreme = |&i: &usize| lp::separator(&[&rays[..i], &rays[i + 1..]].concat(), &rays[i]).is_some();
    Ok((0..rays.len()).rev().filter(is_extreme).take(set[0].len() + 1).map(|i| rays[i].clone()).collect())
}

/// The family in the basis of its edges, if they are one.
fn rebased(family: &Family, control: &Control) -> Result<Option<Family>> {
    let (dimension, edges) = (family.supports.dimension, edges(&family.supports.sets[0], control)?);
    let identity: Vec<Vector> = (0..dimension).map(|axis| vector::unit(dimension, axis)).collect();
    let inverse = Tableau::from_columns(&[edges.as_slice(), &identity].concat(), dimension).reduced();
    if edges.len() != dimension || !inverse.scale().is_one() {
        return Ok(None);
    }
    let mut rebased = family.clone();
    let mut corners = vector::zeros(dimension);
    for set in &mut rebased.supports.sets {
        let corner = set.iter().min().cloned().unwrap_or_default();
        for point in set {
            let offset = vector::subtract(point, &corner);
            inverse.basis().for_each(|(row, edge)| point[edge] = vector::dot(&inverse.row(row)[dimension..], &offset));
        }
        corners = vector::add(&corners, &corner);
    }
    rebased.basis = edges.iter().map(|edge| vector::subtract(&family.monomial(edge), &family.origin)).collect();
    rebased.origin = family.monomial(&corners);
    Ok(Some(rebased))
}

impl Product {
    pub fn of(family: &Family, control: &Control) -> Result<Option<(Family, Self)>> {
        Ok(rebased(family, control)?.and_then(|family| Self::recognise(&family).map(|product| (family, product))))
    }

    fn recognise(family: &Family) -> Option<Self> {
        let (sets, dimension) = (&family.supports.sets, family.supports.dimension);
        let sides: Vec<Vector> = sets.iter().map(|set| vector::bounding_box(set).1).collect();
        let are_apart = |j: usize, k: usize| {
            j != k && sets[0].iter().any(|point| point[j] == sides[0][j] && point[k] == sides[0][k])
        };
        let blocks: Vec<usize> = (0..dimension).map(|k| (0..k).find(|&j| !are_apart(j, k)).unwrap_or(k)).collect();
        let block = |first: usize| (0..dimension).filter(|&k| blocks[k] == first).collect::<Vec<_>>();
        let corners = (0..dimension).fold(1usize, |count, first| count.saturating_mul(block(first).len() + 1));
        let is_product = |(set, side): (&Vec<Vector>, &Vector)| {
            let fits = |point: &Vector, k: usize| {
                !point[k].is_negative() && block(k).iter().map(|&j| &point[j]).sum::<Int>() <= side[k]
            };
            let is_corner = |point: &&Vector| point.iter().zip(side).all(|(x, side)| x.is_zero() || x == side);
            (0..dimension)
                .all(|k| side[k].is_positive() && side[k] == side[blocks[k]] && blocks[blocks[k]] == blocks[k])
                && set.iter().all(|point| (0..dimension).all(|k| fits(point, k)))
                && set.iter().filter(is_corner).count() == corners
        };
        let degrees = sides.iter().map(|side| side.iter().map(Int::saturating_usize).collect()).collect();
        let terms = sets.iter().map(|set| set.iter().cloned().zip(0..).collect()).collect();
        sets.iter().zip(&sides).all(is_product).then(|| Self { blocks: blocks.clone(), degrees, terms })
    }

    /// The sum of the coordinates of a variable's block, as far as the point goes.
    fn partial_sum(&self, point: &[usize], variable: usize) -> usize {
        point.iter().zip(&self.blocks).filter(|&(_, &block)| block == self.blocks[variable]).map(|(x, _)| x).sum()
    }

    fn content(&self, point: &[usize]) -> Content {
        let filling = |k: usize| {
            let filled =
                self.degrees.iter().scan(0, |sum, degrees| Some(*sum + degrees[k]).inspect(|&next| *sum = next));
            filled.take_while(|&sum| sum <= self.partial_sum(&point[..=k], k)).count()
        };
        let types: Vec<usize> = (0..point.len()).map(filling).collect();
        let mut absent = (0..self.degrees.len()).rev().filter(|member| !types.contains(member));
        let member = absent.next().unwrap_or_default();
        let is_step =
            |k: usize| types[k] > member && !(0..k).any(|j| self.blocks[j] == self.blocks[k] && types[j] > member);
        let apex: Vector =
            (0..point.len()).map(|k| if is_step(k) { self.degrees[member][k].into() } else { Int::ZERO }).collect();
        Content { member, apex: self.terms[member][&apex], is_mixed: absent.next().is_none() }
    }

    pub fn contents(&self, control: &Control) -> Result<Contents> {
        let mut points: Vec<Vec<usize>> = vec![Vec::new()];
        for k in 0..self.blocks.len() {
            let room = |start: &Vec<usize>| {
                self.degrees.iter().map(|degrees| degrees[k]).sum::<usize>() - self.partial_sum(start, k)
            };
            control.limits.check(
                Limit::LatticePoints,
                points.iter().map(room).sum(),
                "the number of lattice points, at least,",
            )?;
            points = points
                .iter()
                .flat_map(|start| (0..room(start)).map(move |x| [start.as_slice(), &[x]].concat()))
                .collect();
        }
        Ok(points.iter().map(|point| (vector::from_machine(point), self.content(point))).collect())
    }
}
