//! The sizes at which a walk changes its method or drops a cache. A test shrinks them to reach those paths.

#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    /// A thread drops its table of simplices past this many bytes, so that memory does not grow with the walk.
    pub table_bytes: usize,
    /// The bytes of mixed cells that a census keeps, to spare the classes that it meets first their search. Small inputs
    /// fit whole, and large ones gain little from any size that is constant.
    pub class_cache_bytes: usize,
    /// A class with more members is remembered by its mixed cells instead of searched. Checkpoints depend on this number.
    pub largest_class_search: usize,
    /// A thread forgets its proved conflicts between circuits at this number, which is about 5 MB.
    pub most_conflicts: usize,
    /// Past this many bytes, `--all` works out the simplices that go with one each time. Their table grows with the
    /// square of the number of simplices.
    pub compatibility_bytes: usize,
    /// `--all` lists the elements of a stabiliser. With a larger one it searches without symmetries, and they only choose
    /// among its finds.
    pub largest_stabiliser: usize,
    /// Up to this many points, `--all` stands in for flips where both find the same. With more, its list of all simplices
    /// and circuits comes near the limit `candidates`. Checkpoints depend on this number.
    pub most_points_without_flips: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            table_bytes: 24 << 20,
            class_cache_bytes: 4 << 20,
            largest_class_search: 4096,
            most_conflicts: 100_000,
            compatibility_bytes: 32 << 20,
            largest_stabiliser: 100_000,
            most_points_without_flips: 48,
        }
    }
}
