//! Arithmetic at a random point modulo a random prime, which writes down what it does.
//!
//! What vanishes there is taken to vanish everywhere. So an algorithm may test for zero, and its recording holds for all
//! inputs outside a hypersurface, where it divides by zero.

use super::recording::{Node, Recording, Value, sum_of_products};
use crate::exact::Int;
use crate::exact::field::Field;
use crate::exact::scalars::Scalars;
use hashbrown::HashMap;

pub(crate) struct Recorder {
    pub field: Field,
    recording: Recording,
    /// For each node: its value at the point, and whether it depends on the inputs.
    residues: Vec<u64>,
    is_varying: Vec<bool>,
    literals: HashMap<Int, Value>,
    keeps_products: bool,
}

/// The random constants are positive integers of this many bits.
const RANDOM_BITS: u32 = 47;

impl Recorder {
    /// For a prime of at most 50 bits.
    pub fn new(field: Field) -> Self {
        Self {
            field,
            recording: Recording::new(),
            residues: vec![0, 1],
            is_varying: vec![false; 2],
            literals: HashMap::new(),
            keeps_products: true,
        }
    }

    /// One that only computes, for a check. It has no recording to give.
    pub fn forgetful(field: Field) -> Self {
        Self { keeps_products: false, ..Self::new(field) }
    }

    fn push(&mut self, node: Node, residue: u64, is_varying: bool) -> Value {
        self.recording.nodes.push(node);
        self.residues.push(residue);
        self.is_varying.push(is_varying);
        Value::of(self.residues.len() - 1)
    }

    /// The inputs 0, 1, …, at these values.
    pub fn inputs(&mut self, point: &[u64]) -> Vec<Value> {
        point.iter().enumerate().map(|(input, &residue)| self.push(Node::Input(input), residue, true)).collect()
    }

    pub fn random_inputs(&mut self, count: usize, rng: &mut fastrand::Rng) -> Vec<Value> {
        let point = Vec::from_iter((0..count).map(|_| self.field.random(rng)));
        self.inputs(&point)
    }

    pub fn literal(&mut self, number: &Int) -> Value {
        if let Some(&known) = self.literals.get(number) {
            return known;
        }
        let value = match self.field.residue(number) {
            0 => Value::ZERO,
            _ if number.abs().is_one() => Value::ONE.negated_if(number.is_negative()),
            residue => self.push(Node::Literal(number.clone()), residue, false),
        };
        self.literals.insert(number.clone(), value);
        value
    }

    /// An integer that is random now, and the same in every run.
    pub fn random_constant(&mut self, rng: &mut fastrand::Rng) -> Value {
        loop {
            let constant = self.literal(&Int::from(rng.u64(2..1 << RANDOM_BITS)));
            if !constant.is_zero() {
                return constant;
            }
        }
    }

    pub fn residue(&self, value: Value) -> u64 {
        value.residue(self.field, &self.residues)
    }

    /// Whether it depends on the inputs.
    pub fn is_varying(&self, value: Value) -> bool {
        self.is_varying[value.node()]
    }

    pub fn dot(&mut self, products: impl IntoIterator<Item = [Value; 2]>) -> Value {
        self.take(&mut products.into_iter().collect())
    }

    pub fn power(&mut self, base: Value, exponent: u64) -> Value {
        let mut power = Value::ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.product(power, base);
            }
        }
        power
    }

    /// The outputs of another recording on these inputs. None if it divides by zero.
    pub fn call(&mut self, function: &Recording, inputs: &[Value]) -> Option<Vec<Value>> {
        let (mut images, mut sum) = (Vec::with_capacity(function.nodes.len()), Vec::new());
        for node in &function.nodes {
            let image = match node {
                Node::Input(input) => inputs[*input],
                Node::Literal(number) => self.literal(number),
                Node::Sum(range) => {
                    let products = function.products[range.clone()].iter();
                    sum.extend(products.map(|factors| factors.map(|factor| factor.translated(&images))));
                    self.take(&mut sum)
                }
                Node::Reciprocal(value) => self.reciprocal(value.translated(&images))?,
            };
            images.push(image);
        }
        Some(function.outputs.iter().map(|output| output.translated(&images)).collect())
    }

    /// All that leads to these values.
    pub fn recording(&self, outputs: &[Value]) -> Recording {
        debug_assert!(self.keeps_products);
        self.recording.restricted_to(outputs)
    }

    fn varies(&self, factors: &[Value; 2]) -> bool {
        factors.iter().any(|&factor| self.is_varying(factor))
    }

    fn push_sum(&mut self, products: &[[Value; 2]], is_varying: bool) -> Value {
        match *products {
            [[unit, other]] | [[other, unit]] if unit.node() == Value::ONE.node() => {
                return other.negated_if(unit.is_negated());
            }
            _ => {}
        }
        let residue = sum_of_products(self.field, products, &self.residues);
        if residue == 0 {
            return Value::ZERO;
        }
        let start = self.recording.products.len();
        if self.keeps_products {
            self.recording.products.extend_from_slice(products);
        }
        self.push(Node::Sum(start..self.recording.products.len()), residue, is_varying)
    }
}

impl Scalars for Recorder {
    type Value = Value;
    type Sum = Vec<[Value; 2]>;

    fn one(&self) -> Value {
        Value::ONE
    }

    fn is_zero(&self, value: Value) -> bool {
        value.is_zero()
    }

    fn add_product(&self, sum: &mut Self::Sum, a: Value, b: Value) {
        sum.push([a, b]);
    }

    fn add_to(&self, sum: &mut Self::Sum, value: Value) {
        sum.push([Value::ONE, value]);
    }

    #[inline]
    fn subtract_product(&self, sum: &mut Self::Sum, a: Value, b: Value) {
        sum.push([-a, b]);
    }

    /// The constant products get a node of their own, which is computed once for each prime. A sum that varies then has
    /// at most one constant product, with the first factor 1.
    fn take(&mut self, sum: &mut Self::Sum) -> Value {
        sum.retain(|[a, b]| !a.is_zero() && !b.is_zero());
        let constants = Vec::from_iter(sum.extract_if(.., |factors| !self.varies(factors)));
        let constant = self.push_sum(&constants, false);
        if sum.is_empty() {
            return constant;
        }
        if !constant.is_zero() {
            self.add_to(sum, constant);
        }
        let value = self.push_sum(sum, true);
        sum.clear();
        value
    }

    fn clear(&self, sum: &mut Self::Sum) {
        sum.clear();
    }

    fn product(&mut self, a: Value, b: Value) -> Value {
        self.push_sum(&[[a, b]], self.varies(&[a, b]))
    }

    fn reciprocal(&mut self, value: Value) -> Option<Value> {
        if value.node() == Value::ONE.node() {
            return Some(value);
        }
        let residue = self.field.reciprocal(self.residues[value.node()])?;
        let reciprocal = self.push(Node::Reciprocal(Value::of(value.node())), residue, self.is_varying[value.node()]);
        Some(reciprocal.negated_if(value.is_negated()))
    }
}
