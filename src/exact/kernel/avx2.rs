//! The sums of products in AVX2. Compilers do not keep them in registers, so this does it by hand.

use super::reducer::{Block, DELAY, Reducer, WIDTH};
use std::arch::x86_64::*;
use std::iter::zip;
use std::mem::transmute;

#[inline]
#[target_feature(enable = "avx2")]
fn halves(block: Block) -> [__m256i; 2] {
    // SAFETY: both types are 64 bytes of plain integers.
    unsafe { transmute::<Block, [__m256i; 2]>(block) }
}

/// `Reducer::reduce` on the sums of the even and of the odd entries.
#[inline]
#[target_feature(enable = "avx2")]
fn reduce(reducer: Reducer, sums: [__m256i; 2]) -> __m256i {
    let all = |word: u32| _mm256_set1_epi32(word as i32);
    let rest = |sum: __m256i| {
        let carried = _mm256_mul_epu32(_mm256_srli_epi64::<32>(sum), all(reducer.carry));
        let folded = _mm256_add_epi64(carried, _mm256_and_si256(sum, _mm256_set1_epi64x(0xffff_ffff)));
        let quotient =
            _mm256_srli_epi64::<30>(_mm256_mul_epu32(_mm256_srli_epi64::<29>(folded), all(reducer.reciprocal)));
        _mm256_sub_epi32(folded, _mm256_mul_epu32(quotient, all(reducer.prime)))
    };
    let mut rests = _mm256_blend_epi32::<0b1010_1010>(rest(sums[0]), _mm256_slli_epi64::<32>(rest(sums[1])));
    for doublings in [2, 1, 0] {
        rests = _mm256_min_epu32(rests, _mm256_sub_epi32(rests, all(reducer.prime << doublings)));
    }
    rests
}

/// As far as whole blocks reach.
#[target_feature(enable = "avx2")]
pub(super) fn sum_of_products(reducer: Reducer, pairs: &[[&[u32]; 2]], count: usize) -> Vec<u32> {
    let mut reduced = Vec::with_capacity(count.div_ceil(WIDTH));
    for block in 0..count / WIDTH {
        let mut sums = [[_mm256_setzero_si256(); 2]; 2];
        for [a, b] in pairs {
            let (a, b) = (halves(a.as_chunks().0[block]), halves(b.as_chunks().0[block]));
            for half in 0..2 {
                let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a[half]), _mm256_srli_epi64::<32>(b[half]));
                sums[half][0] = _mm256_add_epi64(sums[half][0], _mm256_mul_epu32(a[half], b[half]));
                sums[half][1] = _mm256_add_epi64(sums[half][1], odd);
            }
        }
        let result = [reduce(reducer, sums[0]), reduce(reducer, sums[1])];
        // SAFETY: as in `halves`.
        reduced.push(unsafe { transmute::<[__m256i; 2], Block>(result) });
    }
    reduced.into_flattened()
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn accumulate<const R: usize>(
    reducer: Reducer,
    blocks: &mut [Block; R],
    factors: &[[u32; R]],
    panel: &[Block],
) {
    for (factors, panel) in zip(factors.chunks(DELAY), panel.chunks(DELAY)) {
        let mut results = [[_mm256_setzero_si256(); 2]; R];
        for half in 0..2 {
            let mut sums = [[_mm256_setzero_si256(); 2]; R];
            for row in 0..R {
                let own = halves(blocks[row])[half];
                sums[row] = [_mm256_and_si256(own, _mm256_set1_epi64x(0xffff_ffff)), _mm256_srli_epi64::<32>(own)];
            }
            for (factors, block) in zip(factors, panel) {
                // SAFETY: a block has 16 entries, and this reads 8 of them from the first or the ninth on.
                let even = unsafe { _mm256_loadu_si256(block.as_ptr().add(8 * half).cast()) };
                let odd = _mm256_srli_epi64::<32>(even);
                for row in 0..R {
                    let factor = _mm256_set1_epi32(factors[row] as i32);
                    sums[row][0] = _mm256_add_epi64(sums[row][0], _mm256_mul_epu32(factor, even));
                    sums[row][1] = _mm256_add_epi64(sums[row][1], _mm256_mul_epu32(factor, odd));
                }
            }
            for (result, &sums) in zip(&mut results, &sums) {
                result[half] = reduce(reducer, sums);
            }
        }
        for row in 0..R {
            // SAFETY: as in `halves`.
            blocks[row] = unsafe { transmute::<[__m256i; 2], Block>(results[row]) };
        }
    }
}
