//! The command line: arguments in, an exit code out.

mod commands;
mod failure;
mod interrupt;
mod limit;
mod memory;
mod options;
mod output;
mod session;
mod shell;
mod watch;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
pub use memory::Allocator;
use options::Options;
use session::Session;

#[derive(Debug, Parser)]
#[command(
    name = "owlr",
    version,
    about = "An OWL 2 DL reasoner and classifier",
    after_help = "\
Examples:
  owlr check                                    every check of a repository
  owlr classify pizza.owl                       the class hierarchy
  owlr entails \"Cow SubClassOf Herbivore\"       does it follow?
  owlr explain \"Cow SubClassOf Herbivore\"       why, or why not?
  owlr explain                                  what is broken?
  owlr help explain                             more on one command

Without FILE, the ontology is the one that OWLR_ONTOLOGY names, or else the nearest owlr.toml, \
or else the only src/ontology/*-edit.*, or else the only one in this folder.

Exit codes: 0 yes or done, 1 no, 2 bad input or usage, 3 no answer."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    NoAnswer = 3,
}

impl From<bool> for Status {
    fn from(answer: bool) -> Self {
        if answer { Self::Yes } else { Self::No }
    }
}

/// The whole of the `owlr` binary. It may end the process, and leaks what it loads.
pub fn run_command_line() -> ExitCode {
    let Arguments { command, options } = Arguments::parse();
    let session = Session::new(options);
    let status = session.finish(command.run(&session));
    ExitCode::from(status as u8)
}
