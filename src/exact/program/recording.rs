//! A list of sums of products and of reciprocals, which is a rational function of its inputs over the integers.

use crate::exact::Int;
use crate::exact::field::Field;
use std::ops::Range;

/// The result of a node, or its negative: twice the node's number, plus one for the negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Value(pub u32);

impl Value {
    /// The first two nodes of every recording.
    pub const ZERO: Self = Self::of(0);
    pub const ONE: Self = Self::of(1);

    pub(super) const fn of(node: usize) -> Self {
        Self(2 * node as u32)
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_zero(self) -> bool {
        self.node() == Self::ZERO.node()
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn negated_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }

    /// What it becomes where each node is replaced by its image.
    pub(super) fn translated(self, images: &[Self]) -> Self {
        images[self.node()].negated_if(self.is_negated())
    }

    #[inline]
    pub(super) fn residue(self, field: Field, residues: &[u64]) -> u64 {
        if self.is_negated() { field.neg(residues[self.node()]) } else { residues[self.node()] }
    }
}

impl std::ops::Neg for Value {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Input(usize),
    Literal(Int),
    /// Of these products.
    Sum(Range<usize>),
    Reciprocal(Value),
}

/// A node uses only earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Recording {
    pub nodes: Vec<Node>,
    pub products: Vec<[Value; 2]>,
    pub outputs: Vec<Value>,
}

/// What a sum and a reciprocal cost beside their products, in the time of one product.
const SUM_COST: usize = 3;
const RECIPROCAL_COST: usize = 120;

impl Recording {
    pub(super) fn new() -> Self {
        let nodes = vec![Node::Literal(Int::ZERO), Node::Literal(Int::ONE)];
        Self { nodes, products: Vec::new(), outputs: Vec::new() }
    }

    pub(super) fn operands<'a>(&'a self, node: &'a Node) -> &'a [Value] {
        match node {
            Node::Input(_) | Node::Literal(_) => &[],
            Node::Sum(range) => self.products[range.clone()].as_flattened(),
            Node::Reciprocal(value) => std::slice::from_ref(value),
        }
    }

    /// The part that these outputs need.
    pub fn restricted_to(&self, outputs: &[Value]) -> Self {
        let mut is_needed = vec![false; self.nodes.len()];
        for output in outputs {
            is_needed[output.node()] = true;
        }
        for (number, node) in self.nodes.iter().enumerate().rev() {
            if is_needed[number] {
                self.operands(node).iter().for_each(|operand| is_needed[operand.node()] = true);
            }
        }
        let (mut part, mut images) = (Self::new(), vec![Value::ZERO, Value::ONE]);
        for (node, is_needed) in self.nodes.iter().zip(is_needed).skip(images.len()) {
            images.push(Value::of(part.nodes.len()));
            let copy = match node {
                _ if !is_needed => continue,
                Node::Sum(range) => {
                    let start = part.products.len();
                    let products = self.products[range.clone()].iter();
                    part.products.extend(products.map(|factors| factors.map(|factor| factor.translated(&images))));
                    Node::Sum(start..part.products.len())
                }
                Node::Reciprocal(value) => Node::Reciprocal(value.translated(&images)),
                _ => node.clone(),
            };
            part.nodes.push(copy);
        }
        part.outputs = outputs.iter().map(|output| output.translated(&images)).collect();
        part
    }

    /// About the time of one run, in products.
    pub fn cost(&self) -> usize {
        let cost = |node: &Node| match node {
            Node::Input(_) | Node::Literal(_) => 0,
            Node::Sum(range) => SUM_COST + range.len(),
            Node::Reciprocal(_) => RECIPROCAL_COST,
        };
        self.nodes.iter().map(cost).sum()
    }

    /// The outputs at one point, for a prime of at most 50 bits. None if it divides by zero there.
    pub fn evaluate(&self, field: Field, inputs: &[u64]) -> Option<Vec<u64>> {
        let mut residues = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            residues.push(match node {
                Node::Input(input) => inputs[*input],
                Node::Literal(number) => field.residue(number),
                Node::Sum(range) => sum_of_products(field, &self.products[range.clone()], &residues),
                Node::Reciprocal(value) => match value.residue(field, &residues) {
                    0 => return None,
                    residue => field.inverse(residue),
                },
            });
        }
        Some(self.outputs.iter().map(|output| output.residue(field, &residues)).collect())
    }
}

pub(super) fn sum_of_products(field: Field, products: &[[Value; 2]], residues: &[u64]) -> u64 {
    let product = |[a, b]: &[Value; 2]| {
        let first = residues[a.node()];
        let first = if a.is_negated() == b.is_negated() { first } else { field.prime() - first };
        u128::from(first) * u128::from(residues[b.node()])
    };
    field.reduce_wide(products.iter().map(product).sum())
}
