//! The lexicographically largest image of a vector under a group.
//!
//! The search goes down the stabiliser chain and keeps only the cosets that are best so far, so it tries a few
//! elements for each level, whatever the order of the group.

use super::group::{Group, identity};
use crate::exact::Int;

/// Past this many cosets, those that give one image are merged.
const MOST_UNMERGED_COSETS: usize = 24;

pub(crate) struct Canonizer<'a> {
    group: &'a Group,
    /// The points that the chain moves, each with its images.
    levels: Vec<(usize, Vec<u8>)>,
    /// The best cosets so far, as elements laid end to end, and for how many each stands.
    elements: Vec<u8>,
    weights: Vec<Int>,
    spare_elements: Vec<u8>,
    spare_weights: Vec<Int>,
    ties: Vec<(usize, usize)>,
    start: Vec<u8>,
    words: Vec<u32>,
}

impl<'a> Canonizer<'a> {
    pub fn new(group: &'a Group) -> Self {
        let level = |point: usize| (point, group.transversal(point).iter().map(|element| element[point]).collect());
        Self {
            group,
            levels: (0..group.degree()).map(level).collect(),
            elements: Vec::new(),
            weights: Vec::new(),
            spare_elements: Vec::new(),
            spare_weights: Vec::new(),
            ties: Vec::new(),
            words: Vec::new(),
            start: identity(group.degree()),
        }
    }

    /// An element `g` for which `i ↦ values[g[i]]` is largest, and the order of the vector's stabiliser.
    pub fn largest(&mut self, values: &[u32]) -> (&[u8], Int) {
        self.descend(values, |element| element.iter().map(|&point| values[usize::from(point)]).collect::<Vec<_>>());
        (&self.elements[..values.len()], self.weights.iter().sum())
    }

    /// The same for any integers. Those that are no words are replaced by their ranks.
    #[inline]
    pub fn largest_of(&mut self, values: &[Int]) -> (&[u8], Int) {
        let mut words = std::mem::take(&mut self.words);
        words.clear();
        words.extend(values.iter().map_while(|entry| u32::try_from(entry.small()?).ok()));
        if words.len() < values.len() {
            words = values.iter().map(|entry| values.iter().filter(|other| *other < entry).count() as u32).collect();
        }
        let stabiliser = self.largest(&words).1;
        self.words = words;
        (&self.elements[..values.len()], stabiliser)
    }

    /// The least `image` among the elements that make `values` largest, and how many elements give it. `image` must
    /// determine the image of `values`; then the result is the same for the whole orbit.
    pub fn least_image<K: Ord + Default>(&mut self, values: &[u32], image: impl Fn(&[u8]) -> K) -> (K, Int) {
        self.descend(values, &image);
        self.merge(&image);
        (image(&self.elements[..values.len()]), self.weights[0].clone())
    }

    fn descend<K: Ord>(&mut self, values: &[u32], image: impl Fn(&[u8]) -> K) {
        let degree = values.len();
        self.elements.clone_from(&self.start);
        self.weights.clear();
        self.weights.push(Int::ONE);
        for level in 0..degree {
            let (point, targets) = &self.levels[level];
            if targets.len() == 1 && self.weights.len() == 1 {
                continue;
            }
            self.ties.clear();
            let mut best = 0;
            for (coset, element) in self.elements.chunks_exact(degree).enumerate() {
                for (step, &target) in targets.iter().enumerate() {
                    let value = values[usize::from(element[usize::from(target)])];
                    if value > best {
                        best = value;
                        self.ties.clear();
                    }
                    if value == best {
                        self.ties.push((coset, step));
                    }
                }
            }
            if targets.len() == 1 && self.ties.len() == self.weights.len() {
                continue;
            }
            self.spare_elements.clear();
            self.spare_weights.clear();
            for &(coset, step) in &self.ties {
                let element = &self.elements[coset * degree..][..degree];
                self.spare_elements
                    .extend(self.group.transversal(*point)[step].iter().map(|&p| element[usize::from(p)]));
                self.spare_weights.push(self.weights[coset].clone());
            }
            std::mem::swap(&mut self.elements, &mut self.spare_elements);
            std::mem::swap(&mut self.weights, &mut self.spare_weights);
            if self.weights.len() > MOST_UNMERGED_COSETS {
                self.merge(&image);
            }
        }
    }

    /// Cosets with one image have one future, so one can stand for all. Sorts them by image.
    fn merge<K: Ord>(&mut self, image: impl Fn(&[u8]) -> K) {
        let mut classes = std::collections::BTreeMap::new();
        for (element, weight) in self.elements.chunks_exact(self.start.len()).zip(self.weights.drain(..)) {
            classes.entry(image(element)).or_insert((element, Int::ZERO)).1 += weight;
        }
        self.spare_elements.clear();
        for (element, weight) in classes.into_values() {
            self.spare_elements.extend_from_slice(element);
            self.weights.push(weight);
        }
        std::mem::swap(&mut self.elements, &mut self.spare_elements);
    }
}
