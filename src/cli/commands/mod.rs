//! The commands, one in each file.

mod arguments;
mod check;
mod check_consistency;
mod classify;
mod completions;
mod diff;
mod entails;
mod explain;
mod init;
mod man;
mod module;
mod profile;
mod query;
mod realize;
mod reason;
mod satisfiable;
mod shell;
mod sparql;

use clap::Subcommand;

use super::Status;
use super::failure::Failure;
use super::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {
    Classify(classify::Classify),
    CheckConsistency(check_consistency::CheckConsistency),
    Entails(entails::Entails),
    Satisfiable(satisfiable::Satisfiable),
    #[command(alias = "realise")]
    Realize(realize::Realize),
    Explain(explain::Explain),
    Query(query::Query),
    Shell(shell::Shell),
    Sparql(sparql::Sparql),
    Diff(diff::Compare),
    Reason(reason::Reason),
    Check(check::Check),
    Init(init::Init),
    Profile(profile::Profile),
    Module(module::Extract),
    Completions(completions::Completions),
    Man(man::Manual),
}

impl Command {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        match self {
            Self::Classify(command) => command.run(session),
            Self::CheckConsistency(command) => command.run(session),
            Self::Entails(command) => command.run(session),
            Self::Satisfiable(command) => command.run(session),
            Self::Realize(command) => command.run(session),
            Self::Explain(command) => command.run(session),
            Self::Query(command) => command.run(session),
            Self::Shell(command) => command.run(session),
            Self::Sparql(command) => command.run(session),
            Self::Diff(command) => command.run(session),
            Self::Reason(command) => command.run(session),
            Self::Check(command) => command.run(session),
            Self::Init(command) => command.run(session),
            Self::Profile(command) => command.run(session),
            Self::Module(command) => command.run(session),
            Self::Completions(command) => command.run(session),
            Self::Man(command) => command.run(session),
        }
    }
}
