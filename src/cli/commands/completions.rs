//! `owlr completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Failure, Session, Status};
use crate::cli::Arguments;

/// Write the script that completes commands and options in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  owlr completions bash -o ~/.local/share/bash-completion/completions/owlr
  owlr completions fish -o ~/.config/fish/completions/owlr.fish")]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        // The generator panics if a write fails, so it is given memory to write to.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "owlr", &mut script);
        session.write_bytes(|sink| sink.write_all(&script))?;
        Ok(Status::Yes)
    }
}
