//! Loops over fixed blocks, in the form that becomes vector instructions.

/// As `array::from_fn`, but sure to be inlined, so that it has its caller's instruction set.
#[inline(always)]
pub(crate) fn each_lane<T: Copy, const N: usize>(entry: impl Fn(usize) -> T) -> [T; N] {
    let mut block = [entry(0); N];
    #[expect(clippy::needless_range_loop, reason = "a counted loop is unrolled soonest")]
    for lane in 1..N {
        block[lane] = entry(lane);
    }
    block
}

/// The whole blocks of a slice. Only the loop inside a block is given to vector instructions: one across blocks would
/// take much code, and need more blocks than a node has.
#[inline(always)]
pub(crate) fn blocks<T, const N: usize>(entries: &[T]) -> impl DoubleEndedIterator<Item = &[T; N]> {
    entries.as_chunks().0.iter().inspect(|_| std::hint::black_box(()))
}
