//! Sparse linear relations between points.

use crate::exact::Int;
use indexmap::IndexSet;

/// A linear relation between points: its entries that are not zero, each with its point.
pub(crate) type Relation = smallvec::SmallVec<[(usize, Int); 8]>;

/// The product of a relation with heights.
pub(crate) fn slope(relation: &Relation, heights: &[Int]) -> Int {
    relation.iter().map(|(point, entry)| entry * &heights[*point]).sum()
}

pub(super) fn are_positive(relations: &[Relation], heights: &[Int]) -> bool {
    relations.iter().all(|relation| slope(relation, heights).is_positive())
}

pub(super) fn largest_entry(relation: &Relation) -> Int {
    relation.iter().map(|(_, entry)| entry.abs()).max().unwrap_or(Int::ONE)
}

/// The points of the relations, in the order of a breadth-first search from the first relation. Points of one relation
/// then stand close together (Cuthill and McKee).
pub(super) fn breadth_first(relations: &[Relation]) -> IndexSet<usize> {
    let count = relations.iter().flatten().map(|&(point, _)| point + 1).max().unwrap_or_default();
    let mut around = vec![Vec::new(); count];
    for relation in relations {
        relation.iter().for_each(|&(point, _)| around[point].push(relation));
    }
    let mut order = IndexSet::new();
    let mut next = 0;
    for &(start, _) in relations.iter().flatten() {
        order.insert(start);
        while let Some(&point) = order.get_index(next) {
            order.extend(around[point].iter().copied().flatten().map(|&(neighbour, _)| neighbour));
            next += 1;
        }
    }
    order
}

/// The same relations, with each point replaced by its place in `order`, which must have it.
pub(super) fn renumbered(relations: &[Relation], order: &IndexSet<usize>) -> Vec<Relation> {
    let place = |point: &usize| order.get_index_of(point).expect("the order has every point of the relations");
    let renumber = |relation: &Relation| relation.iter().map(|(point, entry)| (place(point), entry.clone())).collect();
    relations.iter().map(renumber).collect()
}
