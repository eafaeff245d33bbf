//! `discriminant`.

use crate::api::Options;
use crate::cli::arguments::Saving;
use crate::cli::session::{Command, Session};
use crate::cli::status::Result;

#[derive(clap::Args)]
pub(in crate::cli) struct Discriminant {
    /// That of one polynomial for its total degree, with the sign and scale of SymPy and Macaulay2
    #[arg(long)]
    classical: bool,
    #[command(flatten)]
    saving: Saving,
}

impl Command for Discriminant {
    fn saving(&self) -> Option<&Saving> {
        Some(&self.saving)
    }

    fn run(&self, session: Session, options: Options) -> Result {
        let discriminant = session.system.discriminant(&options.classical(self.classical))?;
        session.write(discriminant)
    }
}
