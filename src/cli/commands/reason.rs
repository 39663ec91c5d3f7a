//! `owlr reason`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Failure, Session, Status};
use crate::materialize::{Draft, Generator, Plan};
use crate::model::EntityKind::{Class, DataProperty, ObjectProperty};
use crate::report::{diagnostics, json};
use crate::syntax::Format;

/// Write the ontology with its inferences added
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Exits with 1, and writes nothing, if the ontology is inconsistent.

Examples:
  owlr reason pizza.owl -o pizza-reasoned.owl
  owlr reason schema.ttl data.ttl -A ClassAssertion,PropertyAssertion -n -o new.ttl"
)]
pub struct Reason {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The kinds of inference, separated by commas or spaces: SubClass, EquivalentClass,
    /// SubObjectProperty, SubDataProperty, EquivalentObjectProperty, EquivalentDataProperty,
    /// ClassAssertion, PropertyAssertion, SameIndividual; or all, or none
    #[arg(short = 'A', long, value_name = "KINDS", default_value = "SubClass,EquivalentClass", value_parser = kinds)]
    axiom_generators: Vec<Kinds>,

    /// Link each class or property to all that are above it, not only to the nearest
    #[arg(short = 'd', long)]
    include_indirect: bool,

    /// Write only the axioms that are new
    #[arg(short = 'n', long)]
    create_new_ontology: bool,

    /// Annotate each new axiom with oboInOwl:is_inferred "true"
    #[arg(short = 'a', long)]
    annotate_inferred_axioms: bool,

    /// Drop stated links between named classes that follow from other links, unless annotated
    #[arg(short = 's', long, conflicts_with = "include_indirect")]
    remove_redundant_subclass_axioms: bool,

    /// The syntax to write [default: by the extension of the output, or ofn for standard output]
    #[arg(long)]
    format: Option<Syntax>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Syntax {
    /// RDF/XML
    #[value(aliases = ["rdfxml", "rdf", "xml"])]
    Owl,
    /// Turtle
    #[value(alias = "turtle")]
    Ttl,
    /// OWL/XML
    #[value(alias = "owlxml")]
    Owx,
    /// Functional syntax
    #[value(alias = "functional")]
    Ofn,
    /// Manchester syntax
    #[value(alias = "manchester")]
    Omn,
    /// A report that lists the new axioms
    Json,
}

#[derive(Clone, Debug)]
struct Kinds(Vec<Generator>);

const KINDS: [(&str, Generator); 9] = [
    ("SubClass", Generator::Links(Class)),
    ("EquivalentClass", Generator::Equivalences(Class)),
    ("SubObjectProperty", Generator::Links(ObjectProperty)),
    ("SubDataProperty", Generator::Links(DataProperty)),
    (
        "EquivalentObjectProperty",
        Generator::Equivalences(ObjectProperty),
    ),
    (
        "EquivalentDataProperty",
        Generator::Equivalences(DataProperty),
    ),
    ("ClassAssertion", Generator::Types),
    ("PropertyAssertion", Generator::PropertyValues),
    ("SameIndividual", Generator::SameIndividuals),
];

fn kinds(text: &str) -> Result<Kinds, String> {
    let mut generators = Vec::new();
    for word in text
        .split([',', ' '])
        .filter(|&word| !word.is_empty() && word != "none")
    {
        let plain = word.replace('-', "");
        let meant = KINDS
            .iter()
            .filter(|(name, _)| word == "all" || name.eq_ignore_ascii_case(&plain));
        let before = generators.len();
        generators.extend(meant.map(|&(_, generator)| generator));
        if generators.len() == before {
            let names = KINDS.map(|(name, _)| name).join(", ");
            return Err(format!("`{word}` is none of {names}, all, none"));
        }
    }
    Ok(Kinds(generators))
}

impl Reason {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let syntax = self.syntax(session.output_file())?;
        let is_chosen = |generator: &Generator| {
            self.axiom_generators
                .iter()
                .any(|kinds| kinds.0.contains(generator))
        };
        let plan = Plan {
            generators: KINDS
                .into_iter()
                .map(|(_, generator)| generator)
                .filter(is_chosen)
                .collect(),
            includes_indirect: self.include_indirect,
            only_new: self.create_new_ontology,
            marks_inferred: self.annotate_inferred_axioms,
            removes_redundant: self.remove_redundant_subclass_axioms,
        };
        let ontology = session.load_annotated(&self.files)?;
        session.show_warnings(ontology)?;
        let reasoner = session.reasoner(ontology);
        let draft = session.watch(|| Draft::of(&reasoner, &plan))?;
        if plan.generators.contains(&Generator::Links(Class)) {
            let broken = reasoner.classify()?.unsatisfiable().len();
            if broken > 0 {
                let message = format!("unsatisfiable classes: {broken}; `owlr explain` tells why");
                session.remark(|text| diagnostics::warning(text, &message));
            }
        }
        let format = match syntax {
            Syntax::Owl => Format::RdfXml,
            Syntax::Ttl => Format::Turtle,
            Syntax::Owx => Format::OwlXml,
            Syntax::Ofn => Format::Functional,
            Syntax::Omn => Format::Manchester,
            Syntax::Json => {
                let consistent = session.watch(|| reasoner.is_consistent())?;
                session.write(|| json::inferences(ontology, consistent, &draft))?;
                return Ok(consistent.into());
            }
        };
        write_document(session, &draft, format)?;
        Ok(Status::Yes)
    }

    fn syntax(&self, output: Option<&Path>) -> Result<Syntax, Failure> {
        let (None, Some(path)) = (self.format, output) else {
            return Ok(self.format.unwrap_or(Syntax::Ofn));
        };
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        Syntax::from_str(&extension, true).map_err(|_| {
            let path = path.display();
            Failure::Usage(format!("{path} does not end in .owl, .rdf, .ttl, .owx, .ofn or .omn; choose a syntax with --format"))
        })
    }
}

pub(super) fn write_document(
    session: &Session,
    draft: &Draft,
    format: Format,
) -> Result<(), Failure> {
    let text = session.watch(|| draft.write(format));
    let text = text.map_err(|why| Failure::Usage(why.to_string()))?;
    session.write(|| Ok(text))
}
