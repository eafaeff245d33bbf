//! A table that gives each monomial a number, and orders them.

use std::cmp::Ordering;

/// The exponent of each variable.
pub(crate) type Exponents = Vec<u32>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MonomialId(u32);

impl MonomialId {
    /// Marks a free place of the index.
    const NONE: Self = Self(u32::MAX);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Keys are padded to a multiple of this, so that they are compared by vector instructions.
const CHUNK: usize = 4;

/// The variables come in blocks. An earlier block decides first, by the degree reverse lexicographic order.
///
/// A monomial is kept as a key: for each block its degree, and then its negated exponents from the last. So the order is
/// that of the keys, and a product is their sum.
pub(super) struct Monomials {
    /// The place of each variable in a key, and that of each block's degree.
    places: Vec<usize>,
    degree_places: Vec<usize>,
    width: usize,
    keys: Vec<i32>,
    /// A hash is a linear form on the key, so it adds up too.
    weights: Vec<u64>,
    hashes: Vec<u64>,
    /// A divisor's bits are among those of its multiples.
    masks: Vec<u64>,
    /// Open addressing, at most half full: the low bits of a hash, with its monomial.
    index: Vec<(u32, MonomialId)>,
    scratch: Vec<i32>,
}

impl Monomials {
    pub fn new(blocks: &[usize]) -> Self {
        let (mut places, mut degree_places, mut width) = (Vec::new(), Vec::new(), 0);
        for &size in blocks {
            degree_places.push(width);
            places.extend((width + 1..=width + size).rev());
            width += size + 1;
        }
        let width = width.next_multiple_of(CHUNK);
        let mut rng = fastrand::Rng::with_seed(0);
        Self {
            places,
            degree_places,
            width,
            keys: Vec::new(),
            weights: (0..width).map(|_| rng.u64(..)).collect(),
            hashes: Vec::new(),
            masks: Vec::new(),
            index: vec![(0, MonomialId::NONE); 256],
            scratch: vec![0; width],
        }
    }

    pub fn blocks(&self) -> usize {
        self.degree_places.len()
    }

    pub fn count(&self) -> usize {
        self.hashes.len()
    }

    fn key(&self, monomial: MonomialId) -> &[i32] {
        &self.keys[monomial.index() * self.width..][..self.width]
    }

    pub fn exponents(&self, monomial: MonomialId) -> Exponents {
        let key = self.key(monomial);
        self.places.iter().map(|&place| key[place].unsigned_abs()).collect()
    }

    pub fn degree(&self, monomial: MonomialId) -> u32 {
        let key = self.key(monomial);
        self.degree_places.iter().map(|&place| key[place].unsigned_abs()).sum()
    }

    pub fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.key(a).cmp(self.key(b))
    }

    #[inline]
    pub fn divides(&self, divisor: MonomialId, multiple: MonomialId) -> bool {
        if self.masks[divisor.index()] & !self.masks[multiple.index()] != 0 {
            return false;
        }
        self.key(divisor).iter().zip(self.key(multiple)).all(|(a, b)| a.abs() <= b.abs())
    }

    pub fn enter(&mut self, exponents: &[u32]) -> MonomialId {
        for (&place, &exponent) in self.places.iter().zip(exponents) {
            self.scratch[place] = -(exponent as i32);
        }
        self.enter_exponents_in_scratch()
    }

    #[inline]
    pub fn product(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let hash = self.hashes[a.index()].wrapping_add(self.hashes[b.index()]);
        let [first, second] = [a, b].map(|factor| self.key(factor).as_chunks::<CHUNK>().0);
        let is_product = |key: &[i32]| {
            let mut difference = [0; CHUNK];
            for ((x, y), sum) in first.iter().zip(second).zip(key.as_chunks::<CHUNK>().0) {
                for k in 0..CHUNK {
                    difference[k] |= (x[k] + y[k]) ^ sum[k];
                }
            }
            difference == [0; CHUNK]
        };
        self.find(hash, is_product).unwrap_or_else(|| {
            self.combine(a, b, |x, y| x + y);
            self.insert_scratch(hash)
        })
    }

    pub fn quotient(&mut self, multiple: MonomialId, divisor: MonomialId) -> MonomialId {
        self.combine(multiple, divisor, |x, y| x - y);
        self.enter_scratch(self.hashes[multiple.index()].wrapping_sub(self.hashes[divisor.index()]))
    }

    pub fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        self.combine(a, b, i32::min);
        self.enter_exponents_in_scratch()
    }

    #[inline]
    fn combine(&mut self, a: MonomialId, b: MonomialId, entry: impl Fn(i32, i32) -> i32) {
        let a = &self.keys[a.index() * self.width..][..self.width];
        let b = &self.keys[b.index() * self.width..][..self.width];
        for ((sum, &x), &y) in self.scratch.iter_mut().zip(a).zip(b) {
            *sum = entry(x, y);
        }
    }

    fn enter_exponents_in_scratch(&mut self) -> MonomialId {
        let mut end = self.width;
        for &place in self.degree_places.iter().rev() {
            self.scratch[place] = -self.scratch[place + 1..end].iter().sum::<i32>();
            end = place;
        }
        let terms = self.scratch.iter().zip(&self.weights).map(|(&entry, weight)| weight.wrapping_mul(entry as u64));
        self.enter_scratch(terms.fold(0, u64::wrapping_add))
    }

    fn enter_scratch(&mut self, hash: u64) -> MonomialId {
        self.find(hash, |key| key == self.scratch).unwrap_or_else(|| self.insert_scratch(hash))
    }

    fn first_place(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.index.len().ilog2())) as usize
    }

    #[inline]
    fn find(&self, hash: u64, is_wanted: impl Fn(&[i32]) -> bool) -> Option<MonomialId> {
        let mut place = self.first_place(hash);
        loop {
            match self.index[place] {
                (_, MonomialId::NONE) => return None,
                (low_bits, monomial) if low_bits == hash as u32 && is_wanted(self.key(monomial)) => {
                    return Some(monomial);
                }
                _ => place = (place + 1) & (self.index.len() - 1),
            }
        }
    }

    fn insert_scratch(&mut self, hash: u64) -> MonomialId {
        let monomial = self.count();
        self.keys.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        self.masks.push(self.mask_of_scratch());
        let mut unplaced = monomial..self.count();
        if 2 * self.count() > self.index.len() {
            self.index = vec![(0, MonomialId::NONE); 2 * self.index.len()];
            unplaced.start = 0;
        }
        for monomial in unplaced {
            let mut place = self.first_place(self.hashes[monomial]);
            while self.index[place].1 != MonomialId::NONE {
                place = (place + 1) & (self.index.len() - 1);
            }
            self.index[place] = (self.hashes[monomial] as u32, MonomialId(monomial as u32));
        }
        MonomialId(monomial as u32)
    }

    /// Each variable has an equal share of the bits, and fills it as far as its exponent goes.
    fn mask_of_scratch(&self) -> u64 {
        let share = (64 / self.places.len().max(1)).clamp(1, 32) as u32;
        let mut mask = 0u64;
        for &place in &self.places {
            let filled = self.scratch[place].unsigned_abs().min(share);
            mask = mask.rotate_left(share) | ((1 << filled) - 1);
        }
        mask
    }
}
