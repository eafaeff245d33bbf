//! The sums of products in AVX-512, where a block is one register.

use super::reducer::{Block, DELAY, Reducer, WIDTH};
use std::arch::x86_64::*;
use std::iter::zip;
use std::mem::transmute;

#[inline]
#[target_feature(enable = "avx512f")]
fn whole(block: Block) -> __m512i {
    // SAFETY: both types are 64 bytes of plain integers.
    unsafe { transmute::<Block, __m512i>(block) }
}

/// `Reducer::reduce` on the sums of the even and of the odd entries.
#[inline]
#[target_feature(enable = "avx512f")]
fn reduce(reducer: Reducer, [even, odd]: [__m512i; 2]) -> Block {
    let all = |word: u32| _mm512_set1_epi32(word as i32);
    let rest = |sum: __m512i| {
        let carried = _mm512_mul_epu32(_mm512_srli_epi64::<32>(sum), all(reducer.carry));
        let folded = _mm512_add_epi64(carried, _mm512_maskz_mov_epi32(0x5555, sum));
        let scaled = _mm512_mul_epu32(_mm512_srli_epi64::<29>(folded), all(reducer.reciprocal));
        _mm512_sub_epi32(folded, _mm512_mul_epu32(_mm512_srli_epi64::<30>(scaled), all(reducer.prime)))
    };
    let mut rests = _mm512_mask_blend_epi32(0xaaaa, rest(even), _mm512_slli_epi64::<32>(rest(odd)));
    for doublings in (0..3).rev() {
        rests = _mm512_min_epu32(rests, _mm512_sub_epi32(rests, all(reducer.prime << doublings)));
    }
    // SAFETY: as in `whole`.
    unsafe { transmute::<__m512i, Block>(rests) }
}

/// As far as whole blocks reach.
#[target_feature(enable = "avx512f")]
pub(super) fn sum_of_products(reducer: Reducer, pairs: &[[&[u32]; 2]], count: usize) -> Vec<u32> {
    let mut reduced = Vec::with_capacity(count.div_ceil(WIDTH));
    for block in 0..count / WIDTH {
        let [mut even, mut odd] = [_mm512_setzero_si512(); 2];
        for [a, b] in pairs {
            let (a, b) = (whole(a.as_chunks().0[block]), whole(b.as_chunks().0[block]));
            even = _mm512_add_epi64(even, _mm512_mul_epu32(a, b));
            odd = _mm512_add_epi64(odd, _mm512_mul_epu32(_mm512_srli_epi64::<32>(a), _mm512_srli_epi64::<32>(b)));
        }
        reduced.push(reduce(reducer, [even, odd]));
    }
    reduced.into_flattened()
}

#[target_feature(enable = "avx512f")]
pub(super) fn accumulate<const R: usize>(
    reducer: Reducer,
    blocks: &mut [Block; R],
    factors: &[[u32; R]],
    panel: &[Block],
) {
    for (factors, panel) in zip(factors.chunks(DELAY), panel.chunks(DELAY)) {
        let mut sums = [[_mm512_setzero_si512(); 2]; R];
        for row in 0..R {
            let own = whole(blocks[row]);
            sums[row] = [_mm512_maskz_mov_epi32(0x5555, own), _mm512_srli_epi64::<32>(own)];
        }
        for (factors, &block) in zip(factors, panel) {
            let entries = [whole(block), _mm512_srli_epi64::<32>(whole(block))];
            for row in 0..R {
                let factor = _mm512_set1_epi32(factors[row] as i32);
                for parity in 0..2 {
                    let product = _mm512_mul_epu32(factor, entries[parity]);
                    sums[row][parity] = _mm512_add_epi64(sums[row][parity], product);
                }
            }
        }
        for row in 0..R {
            blocks[row] = reduce(reducer, sums[row]);
        }
    }
}
