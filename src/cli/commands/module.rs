//! `owlr module`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::{Failure, Session, Status};
use crate::explain::locality;
use crate::explain::module::Module;
use crate::report::{self, diagnostics};

/// Cut out the part of the ontology that says all it says about some names
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  owlr module --term Cow --term eats -o cow.ofn animals.ttl
  owlr module --method star --term-file terms.txt animals.ttl")]
pub struct Extract {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A class, property or individual; may be repeated
    #[arg(
        short,
        long,
        value_name = "NAME",
        required_unless_present = "term_file"
    )]
    term: Vec<String>,

    /// A file with one name a line, in which " #" starts a comment
    #[arg(short = 'T', long, value_name = "FILE")]
    term_file: Option<PathBuf>,

    /// What to keep besides
    #[arg(long, default_value = "bottom", ignore_case = true)]
    method: Method,

    /// How to write the result
    #[arg(long, default_value = "ofn")]
    format: Format,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Method {
    /// All that lies above the names
    #[value(alias = "bot")]
    Bottom,
    /// All that lies below them
    Top,
    /// Only what relates them to each other
    Star,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Ofn,
    Json,
}

impl Extract {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let listed = self.term_file.as_ref().map(|path| {
            let unreadable = |why| Failure::Usage(format!("cannot read {}: {why}", path.display()));
            std::fs::read_to_string(path).map_err(unreadable)
        });
        let listed = listed.transpose()?.unwrap_or_default();
        let lines = listed
            .trim_start_matches('\u{feff}')
            .lines()
            .map(without_comment);
        let names = self.term.iter().map(String::as_str);
        let names: Vec<&str> = names.chain(lines.filter(|name| !name.is_empty())).collect();
        let method = match self.method {
            Method::Bottom => locality::Method::Bottom,
            Method::Top => locality::Method::Top,
            Method::Star => locality::Method::Star,
        };
        let ontology = session.load_annotated(&self.files)?;
        session.show_warnings(ontology)?;
        let module = session.watch(|| Module::of(ontology, &names, method))?;
        if module.logical.is_empty() {
            session.remark(|text| diagnostics::warning(text, "the module has no logical axiom"));
        }
        session.write(|| match self.format {
            Format::Ofn => Ok(ontology.pool.install(|| module.document())),
            Format::Json => ontology
                .pool
                .install(|| report::module::json(ontology, &module)),
        })?;
        Ok(true.into())
    }
}

/// A `#` within an IRI starts no comment.
fn without_comment(line: &str) -> &str {
    let mut marks = line
        .match_indices('#')
        .map(|(position, _)| &line[..position]);
    let is_start = |before: &&str| before.chars().next_back().is_none_or(char::is_whitespace);
    marks.find(is_start).unwrap_or(line).trim()
}
