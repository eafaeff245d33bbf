//! The kinds of triangulation that a walk keeps.

/// A triangulation is *fine* if it uses every point, and *unimodular* if each simplex has volume 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Filter {
    #[default]
    All,
    Fine,
    Unimodular,
    FineUnimodular,
}

impl Filter {
    pub fn new(is_fine: bool, is_unimodular: bool) -> Self {
        match (is_fine, is_unimodular) {
            (false, false) => Self::All,
            (true, false) => Self::Fine,
            (false, true) => Self::Unimodular,
            (true, true) => Self::FineUnimodular,
        }
    }

    pub(super) fn wants_fine(self) -> bool {
        matches!(self, Self::Fine | Self::FineUnimodular)
    }

    pub(super) fn wants_unimodular(self) -> bool {
        matches!(self, Self::Unimodular | Self::FineUnimodular)
    }
}
