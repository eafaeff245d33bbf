//! The choice of a group.

/// The group under which a walk visits one member of each orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// The affine symmetries that the input's own generators generate. [`Options::all`](crate::Options::all) takes combinatorial ones too.
    #[default]
    File,
    /// All affine symmetries.
    Auto,
    /// The identity alone.
    None,
}
