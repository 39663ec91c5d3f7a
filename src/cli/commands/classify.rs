//! `owlr classify`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueEnum;

use super::check_consistency::write_verdict;
use super::reason::write_document;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::materialize::Draft;
use crate::model::EntityKind;
use crate::reasoner::{Error, Reasoner};
use crate::report::html::{self, Inferences};
use crate::report::scope::Scope;
use crate::report::{hierarchy_graph, json, outline, tsv};
use crate::syntax;

/// Show the inferred class hierarchy
#[derive(Debug, clap::Args)]
#[command(after_help = "Exits with 1 if the ontology is inconsistent.")]
pub struct Classify {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Show the hierarchies of the object and data properties as well
    #[arg(long)]
    properties: bool,

    /// Draw only this class and what is under it
    #[arg(long, value_name = "CLASS", conflicts_with = "properties")]
    root: Option<String>,

    /// Draw only this many levels under the root
    #[arg(long, value_name = "N")]
    depth: Option<usize>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Text,
    Tsv,
    Json,
    /// A page for a browser, with instances and the causes of faults
    Html,
    /// A diagram for Graphviz
    Dot,
    /// A Mermaid flowchart
    Mermaid,
    /// An ontology in RDF/XML
    #[value(aliases = ["rdfxml", "rdf"])]
    Owl,
    /// An ontology in Turtle
    #[value(alias = "turtle")]
    Ttl,
    /// An ontology in OWL/XML
    #[value(alias = "owlxml")]
    Owx,
    /// An ontology in functional syntax
    #[value(alias = "functional")]
    Ofn,
    /// An ontology in Manchester syntax
    #[value(alias = "manchester")]
    Omn,
}

impl Classify {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let draws = matches!(self.format, Format::Text | Format::Dot | Format::Mermaid);
        if !draws && (self.root.is_some() || self.depth.is_some()) {
            let message = "--root and --depth need --format text, dot or mermaid";
            return Err(Failure::Usage(message.into()));
        }
        let is_page = matches!(self.format, Format::Html);
        if is_page && self.properties {
            let message = "--format html shows classes only, so it cannot go with --properties";
            return Err(Failure::Usage(message.into()));
        }
        let ontology = session.load(&self.files)?;
        let root = self.root.as_deref().map(|name| ontology.class(name));
        let scope = Scope {
            root: root.transpose()?,
            depth: self.depth,
        };
        let reasoner = session.reasoner(ontology);
        if is_page {
            return write_page(session, &reasoner);
        }
        let classify = || {
            let mut hierarchies = vec![reasoner.classify()?];
            if self.properties {
                hierarchies.push(reasoner.classify_object_properties()?);
                hierarchies.push(reasoner.classify_data_properties()?);
            }
            Ok(hierarchies)
        };
        let hierarchies = match session.watch(classify) {
            Err(Error::Inconsistent) => {
                let format = match self.format {
                    Format::Text => OutputFormat::Text,
                    Format::Tsv => OutputFormat::Tsv,
                    Format::Json => OutputFormat::Json,
                    _ => return Err(Error::Inconsistent.into()),
                };
                return write_verdict(session, format, ontology, false);
            }
            hierarchies => hierarchies?,
        };
        if let Some(root) = scope
            .root
            .filter(|&root| hierarchies[0].group_of(root).is_none())
        {
            let name = ontology.names().display(root);
            let message = format!("{name} is unsatisfiable, so it has no place in the hierarchy");
            return Err(Failure::Usage(message));
        }
        let document = |format| {
            write_document(
                session,
                &Draft::of_hierarchies(ontology, &hierarchies),
                format,
            )
        };
        match self.format {
            Format::Owl => document(syntax::Format::RdfXml),
            Format::Ttl => document(syntax::Format::Turtle),
            Format::Owx => document(syntax::Format::OwlXml),
            Format::Ofn => document(syntax::Format::Functional),
            Format::Omn => document(syntax::Format::Manchester),
            Format::Text => session
                .write_text(|text| outline::classification(text, ontology, &hierarchies, scope)),
            Format::Tsv => session.stream(ontology, |sink| tsv::classification(&hierarchies, sink)),
            Format::Json => session.write(|| json::classification(ontology, &hierarchies)),
            Format::Html => unreachable!("written above"),
            Format::Dot => {
                session.write(|| Ok(hierarchy_graph::dot(ontology, &hierarchies, scope)))
            }
            Format::Mermaid => {
                session.write(|| Ok(hierarchy_graph::mermaid(ontology, &hierarchies, scope)))
            }
        }?;
        Ok(Status::Yes)
    }
}

fn write_page(session: &Session, reasoner: &Reasoner) -> Result<Status, Failure> {
    let ontology = reasoner.ontology;
    let infer = || {
        let named = ontology.signature.iris(EntityKind::Individual).next();
        let individuals = named.map(|_| reasoner.realize()).transpose()?;
        Ok(Inferences {
            classes: reasoner.classify()?,
            individuals,
        })
    };
    let inferred = match session.watch(infer) {
        Err(Error::Inconsistent) => None,
        inferred => Some(inferred?),
    };
    let faults = session.watch(|| reasoner.diagnose(NonZeroUsize::MIN))?;
    session.write(|| html::page(ontology, inferred, &faults))?;
    session.consistency(reasoner, "the page shows why, and no inferences")?;
    Ok(inferred.is_some().into())
}
