//! Sums of many products, which are reduced only at the end.

use super::reducer::{Block, DELAY, Reducer, WIDTH, product};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};

impl Reducer {
    /// Entry by entry, for rows of `count` entries.
    #[inline]
    pub fn sum_of_products(self, pairs: &[[&[u32]; 2]], count: usize) -> Vec<u32> {
        let mut sums = Vec::new();
        #[cfg(target_arch = "x86_64")]
        if self.isa.has_avx2() && pairs.len() <= DELAY {
            // SAFETY: an `Isa` is made only after its features are detected.
            sums = unsafe {
                if self.isa.has_avx512() {
                    avx512::sum_of_products(self, pairs, count)
                } else {
                    avx2::sum_of_products(self, pairs, count)
                }
            };
        }
        for k in sums.len()..count {
            let add = |sum: u32, pairs: &[[&[u32]; 2]]| {
                self.reduce(pairs.iter().fold(sum.into(), |sum, [a, b]| sum + product(a[k], b[k])))
            };
            sums.push(pairs.chunks(DELAY).fold(0, add));
        }
        sums
    }

    /// Adds to each of `R` blocks the combination of `panel` with its own factors.
    #[inline(always)]
    pub fn accumulate<const R: usize>(self, blocks: &mut [Block; R], factors: &[[u32; R]], panel: &[Block]) {
        #[cfg(target_arch = "x86_64")]
        if self.isa.has_avx512() {
            // SAFETY: an `Isa` is made only after its features are detected.
            return unsafe { avx512::accumulate(self, blocks, factors, panel) };
        } else if self.isa.has_avx2() {
            // SAFETY: likewise.
            return unsafe { avx2::accumulate(self, blocks, factors, panel) };
        }
        self.accumulate_portably(blocks, factors, panel);
    }

    #[inline(never)]
    fn accumulate_portably<const R: usize>(self, blocks: &mut [Block; R], factors: &[[u32; R]], panel: &[Block]) {
        for (factors, panel) in factors.chunks(DELAY).zip(panel.chunks(DELAY)) {
            let mut sums = [[0u64; WIDTH]; R];
            for (factors, block) in factors.iter().zip(panel) {
                for row in 0..R {
                    for lane in 0..WIDTH {
                        sums[row][lane] = sums[row][lane].wrapping_add(product(factors[row], block[lane]));
                    }
                }
            }
            for row in 0..R {
                for lane in 0..WIDTH {
                    blocks[row][lane] = self.reduce(sums[row][lane].wrapping_add(u64::from(blocks[row][lane])));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::field::Field;
    use crate::exact::isa::Isa;

    #[test]
    fn every_instruction_set_sums_the_largest_products() {
        let field = Field::narrow().next().unwrap();
        let row = Vec::from_iter((1..=37).map(|k| field.prime() as u32 - k));
        for (isa, terms) in Isa::available().flat_map(|isa| [0, 3, DELAY, 3 * DELAY].map(|terms| (isa, terms))) {
            let sums = Reducer::new(field, isa).sum_of_products(&vec![[&row[..]; 2]; terms], row.len());
            assert_eq!(sums, Vec::from_iter((1..=37).map(|k| k * k * terms as u32)));
        }
    }

    #[test]
    fn every_instruction_set_accumulates_as_the_field_does() {
        let (field, mut rng) = (Field::narrow().next().unwrap(), fastrand::Rng::with_seed(12));
        for (isa, terms) in Isa::available().flat_map(|isa| [0, 3, DELAY, 3 * DELAY + 1].map(|terms| (isa, terms))) {
            let mut large = || field.prime() as u32 - rng.u32(1..1 << 20);
            let panel: Vec<Block> = (0..terms).map(|_| std::array::from_fn(|_| large())).collect();
            let factors: Vec<[u32; 2]> = (0..terms).map(|_| [large(), large()]).collect();
            let start = [[large(); WIDTH], [0; WIDTH]];
            let mut blocks = start;
            Reducer::new(field, isa).accumulate(&mut blocks, &factors, &panel);
            for (row, lane) in (0..2 * WIDTH).map(|k| (k / WIDTH, k % WIDTH)) {
                let add = |sum, k: usize| field.mul_add(factors[k][row].into(), panel[k][lane].into(), sum);
                assert_eq!(u64::from(blocks[row][lane]), (0..terms).fold(start[row][lane].into(), add));
            }
        }
    }
}
