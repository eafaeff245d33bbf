//! Sets of points as machine words. A walk takes the narrowest word, so that a vector register holds more simplices.

use super::Simplex;
use crate::error::Result;
use crate::run::wire;
use crate::search::NodeBytes;
use num_traits::{PrimInt, WrappingSub};

/// Sets are scanned in blocks of this many, padded with empty ones.
pub(super) const LANES: usize = 16;

pub(super) trait Mask:
    PrimInt + WrappingSub + std::hash::Hash + Default + Send + Sync + Into<Simplex> + 'static
{
    fn narrow(wide: Simplex) -> Self;

    #[inline]
    fn bit(point: usize) -> Self {
        Self::one() << point
    }

    #[inline]
    fn has(self, point: usize) -> bool {
        !(self & Self::bit(point)).is_zero()
    }

    #[inline]
    fn covers(self, other: Self) -> bool {
        (other & !self).is_zero()
    }

    #[inline]
    fn lowest(self) -> usize {
        self.trailing_zeros() as usize
    }

    #[inline]
    fn count_below(self, point: usize) -> usize {
        (self & (Self::bit(point) - Self::one())).count_ones() as usize
    }

    #[inline]
    fn without_lowest(self) -> Self {
        self & self.wrapping_sub(&Self::one())
    }

    #[inline]
    fn points(mut self) -> impl Iterator<Item = usize> + Clone {
        std::iter::from_fn(move || {
            let point = (!self.is_zero()).then(|| self.lowest());
            self = self.without_lowest();
            point
        })
    }

    #[inline]
    fn permuted(self, images: &[u8]) -> Self {
        self.points().fold(Self::zero(), |image, point| image | Self::bit(usize::from(images[point])))
    }
}

macro_rules! mask {
    ($($word:ty),*) => {$(
        impl Mask for $word {
            #[inline]
            fn narrow(wide: Simplex) -> Self {
                wide as Self
            }
        }
    )*};
}
mask!(u16, u32, u64, u128);

/// The points of a simplex, ascending.
pub(crate) fn members(simplex: Simplex) -> impl Iterator<Item = usize> {
    simplex.points()
}

/// The cells in ascending order, each in the fewest bytes that hold `points` bits.
pub(super) fn encode<M: Mask>(cells: &[M], points: usize) -> NodeBytes {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().flat_map(|cell| cell.into().to_le_bytes().into_iter().take(points.div_ceil(8))).collect()
}

pub(super) fn decode<M: Mask>(bytes: &[u8], points: usize) -> Result<Vec<M>> {
    let words = bytes
        .chunks(points.div_ceil(8))
        .map(|word| word.iter().rfold(0, |cell: Simplex, &b| cell << 8 | Simplex::from(b)));
    let cells: Vec<Simplex> = words.collect();
    let fits = cells.iter().all(|cell| cell >> (points - 1) <= 1) && cells.is_sorted_by(|a, b| a < b);
    if fits { Ok(cells.into_iter().map(M::narrow).collect()) } else { Err(wire::damaged()) }
}
