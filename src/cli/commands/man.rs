//! `owlr man`: one manual page for all commands, made from the same text as `--help`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::{Failure, Session, Status};
use crate::cli::Arguments;

/// Write the manual page, in roff
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  owlr man | man -l -
  owlr man -o ~/.local/share/man/man1/owlr.1")]
pub struct Manual {}

impl Manual {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        session.write_bytes(|sink| page(sink))?;
        Ok(Status::Yes)
    }
}

fn page(sink: &mut dyn Write) -> io::Result<()> {
    // It is not built yet, so the options of every command have not been copied into each.
    let owlr = Arguments::command();
    let man = Man::new(owlr.clone());
    man.render_title(sink)?;
    man.render_name_section(sink)?;
    man.render_synopsis_section(sink)?;
    man.render_description_section(sink)?;
    notes(&owlr, sink)?;
    man.render_options_section(sink)?;
    (owlr.get_subcommands()).try_for_each(|command| section(command, sink))
}

fn section(command: &Command, sink: &mut dyn Write) -> io::Result<()> {
    let name = format!("owlr {}", command.get_name());
    let man = Man::new(command.clone().bin_name(&name).disable_help_flag(true));
    let mut parts = Vec::new();
    man.render_synopsis_section(&mut parts)?;
    man.render_description_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    (Roff::new().control("SH", [name.to_uppercase().as_str()])).to_writer(sink)?;
    // What would be the sections of a page of its own are paragraphs here.
    for line in String::from_utf8_lossy(&parts).lines() {
        let is_heading = line.starts_with(".SH ");
        writeln!(sink, "{}", if is_heading { ".PP" } else { line })?;
    }
    notes(command, sink)
}

/// What `--help` ends with. Indented lines are examples, and keep their layout.
fn notes(command: &Command, sink: &mut dyn Write) -> io::Result<()> {
    let Some(notes) = command.get_after_help() else {
        return Ok(());
    };
    let mut roff = Roff::new();
    for paragraph in notes.to_string().split("\n\n") {
        roff.control("PP", []);
        for line in paragraph.lines() {
            let mode = if line.starts_with(' ') { "nf" } else { "fi" };
            roff.control(mode, []).text([roman(line)]);
        }
        roff.control("fi", []);
    }
    roff.to_writer(sink)
}
