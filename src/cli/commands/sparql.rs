//! `owlr sparql`.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use sparesults::QueryResultsFormat;

use super::{Failure, Session, Status};
use crate::reasoner::Ontology;
use crate::report::{diagnostics, sparql as report};
use crate::sparql::{Answer, Query, Source};

/// Answer a SPARQL query over what the ontology entails
#[derive(Debug, clap::Args)]
#[command(after_help = "\
The ontology's prefixes are declared already. Variables bind to named things only.
Exits with 1 if the ontology is inconsistent.

Examples:
  owlr sparql 'SELECT ?x { ?x a :Uncle }' family.ofn
  owlr sparql --format csv report.rq schema.owl data.ttl")]
pub struct Sparql {
    /// A SELECT, ASK, CONSTRUCT or DESCRIBE query, or a .rq or .sparql file that holds one
    query: OsString,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    /// How to write the result [default: turtle for CONSTRUCT and DESCRIBE, else text]
    #[arg(long)]
    format: Option<ResultFormat>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum ResultFormat {
    Text,
    Tsv,
    Csv,
    Json,
    Xml,
    #[value(alias = "ttl")]
    Turtle,
    #[value(alias = "nt")]
    Ntriples,
}

impl Sparql {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let (source, files) = self.source_and_files(session)?;
        // A pipe cannot be read again, should the query turn out to need its annotations.
        let mut ontology = if files.iter().all(|file| file != "-" && file.is_file()) {
            session.load_silently(&files)
        } else {
            session.load_annotated(&files)
        }?;
        let query = during(session, "reading", || Ok(Query::parse(&source, ontology)?))?;
        let format = self.format(&query)?;
        if query.lacks_annotations(ontology) {
            ontology = session.load_annotated(&files)?;
        }
        session.show_warnings(ontology)?;
        for warning in query.warnings(ontology) {
            session.remark(|text| diagnostics::warning(text, &warning));
        }

        let reasoner = session.reasoner(ontology);
        let triples = session.watch(|| query.triples(&reasoner))?;
        let answer = during(session, "evaluating", || {
            Ok(query.evaluate(triples, ontology)?)
        })?;
        write(session, format, ontology, &answer)?;
        Ok(Status::Yes)
    }

    fn source_and_files(&self, session: &Session) -> Result<(Source, Vec<PathBuf>), Failure> {
        let mut files: Vec<_> = [&self.query].into_iter().chain(&self.files).collect();
        let position = (files.iter().position(|argument| is_query_file(argument)))
            .or_else(|| files.iter().position(|argument| is_query_text(argument)))
            .ok_or_else(|| Failure::Usage("a query is needed, as text or in a .rq file".into()))?;
        let query = files.remove(position);
        let source = if is_query_file(query) {
            session.spare(Path::new(query))?;
            let name = query.display().to_string();
            let text = std::fs::read_to_string(query)
                .map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
            Source { name, text }
        } else {
            let text = query.to_str().map(String::from);
            Source {
                name: "<query>".into(),
                text: text.ok_or_else(|| Failure::Usage("the query is not UTF-8".into()))?,
            }
        };
        Ok((source, files.into_iter().map(PathBuf::from).collect()))
    }

    fn format(&self, query: &Query) -> Result<ResultFormat, Failure> {
        match (self.format, query.gives_triples()) {
            (Some(ResultFormat::Turtle | ResultFormat::Ntriples), false) => Err(Failure::Usage(
                "only CONSTRUCT and DESCRIBE give triples; use text, tsv, csv, json or xml".into(),
            )),
            (Some(format), _) => Ok(format),
            (None, true) => Ok(ResultFormat::Turtle),
            (None, false) => Ok(ResultFormat::Text),
        }
    }
}

fn is_query_file(argument: &OsStr) -> bool {
    let extension = Path::new(argument).extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("rq") || extension.eq_ignore_ascii_case("sparql")
}

fn is_query_text(argument: &OsStr) -> bool {
    let text = argument.to_string_lossy();
    text.contains([' ', '\n', '{', '<'])
        && !Path::new(argument).exists()
        && !crate::load::is_named_like_an_ontology(Path::new(argument))
}

/// Does work on the query under the limits.
fn during<T>(
    session: &Session,
    activity: &str,
    work: impl FnOnce() -> Result<T, Failure>,
) -> Result<T, Failure> {
    let when = format!("while {activity} the query");
    session.watch_or(work, |limit| Err(Failure::Limit { limit, when }))
}

fn write(
    session: &Session,
    format: ResultFormat,
    ontology: &Ontology,
    answer: &Answer,
) -> Result<(), Failure> {
    if format == ResultFormat::Text {
        return session.write_text(|text| report::text(text, ontology, answer));
    }
    let render = || -> io::Result<Vec<u8>> {
        match (format, answer) {
            (ResultFormat::Turtle, Answer::Triples(triples)) => report::turtle(ontology, triples),
            (ResultFormat::Ntriples, Answer::Triples(triples)) => report::n_triples(triples),
            (ResultFormat::Csv, _) => report::results(QueryResultsFormat::Csv, answer),
            (ResultFormat::Json, _) => report::results(QueryResultsFormat::Json, answer),
            (ResultFormat::Xml, _) => report::results(QueryResultsFormat::Xml, answer),
            _ => report::results(QueryResultsFormat::Tsv, answer),
        }
    };
    let bytes = during(session, "writing the answer to", || Ok(render()))?;
    session.write_bytes(|sink| sink.write_all(&bytes?))
}
