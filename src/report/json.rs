//! JSON reports. Each is one object: the answer's fields, and then what the answer rests on.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use serde::{Serialize, Serializer};

use super::asserted::Asserted;
use crate::materialize::Draft;
use crate::model::{EntityKind, Iri};
use crate::reasoner::{self, Entailments, Hierarchy, Ontology, Realization};

/// Standard output would otherwise be written line by line.
const BUFFER_BYTES: usize = 64 << 10;

#[derive(Serialize)]
struct Report<'a, Answer> {
    consistent: bool,
    #[serde(flatten)]
    answer: Answer,
    left_out: usize,
    warnings: Vec<Warning<'a>>,
}

impl<'a, Answer> Report<'a, Answer> {
    fn new(
        ontology: &'a Ontology,
        consistent: bool,
        answer: Answer,
        further: &'a [reasoner::Warning],
    ) -> Self {
        let warnings = ontology.warnings().iter().chain(further).map(Warning::from);
        Self {
            consistent,
            answer,
            left_out: ontology.left_out(),
            warnings: warnings.collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Warning<'a> {
    kind: &'static str,
    left_out: bool,
    file: &'a str,
    line: usize,
    detail: &'a str,
}

impl<'a> From<&'a reasoner::Warning> for Warning<'a> {
    fn from(warning: &'a reasoner::Warning) -> Self {
        Self {
            kind: warning.kind().code(),
            left_out: warning.kind().leaves_out(),
            file: warning.location().file(),
            line: warning.location().line(),
            detail: warning.detail(),
        }
    }
}

pub(super) type Labels<'a> = BTreeMap<&'a str, &'a str>;

#[derive(Default, Serialize)]
struct Classification<'a> {
    classes: Vec<Group<'a>>,
    unsatisfiable: Vec<&'a str>,
    #[serde(flatten)]
    properties: Option<Properties<'a>>,
    labels: Labels<'a>,
}

#[derive(Default, Serialize)]
struct Properties<'a> {
    object_properties: Vec<Group<'a>>,
    unsatisfiable_object_properties: Vec<&'a str>,
    data_properties: Vec<Group<'a>>,
    unsatisfiable_data_properties: Vec<&'a str>,
}

#[derive(Serialize)]
struct Group<'a> {
    iri: &'a str,
    equivalents: Vec<&'a str>,
    parents: Vec<Link<'a>>,
}

#[derive(Serialize)]
struct Link<'a> {
    iri: &'a str,
    inferred: bool,
}

#[derive(Serialize)]
struct Individuals<'a> {
    individuals: Placements<'a>,
    labels: Labels<'a>,
}

/// The individuals, each described only as it is written.
struct Placements<'a>(&'a Realization<'a>, Asserted);

impl Serialize for Placements<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(realization, asserted) = self;
        serializer.collect_seq(realization.individuals().map(|individual| {
            Individual {
                iri: individual.iri(),
                same_as: individual.same_as().collect(),
                types: (individual.types())
                    .map(|class| Type {
                        iri: class.representative(),
                        equivalents: class.members().skip(1).collect(),
                        inferred: !asserted.types(individual.name(), class),
                    })
                    .collect(),
            }
        }))
    }
}

#[derive(Serialize)]
struct Individual<'a> {
    iri: &'a str,
    same_as: Vec<&'a str>,
    types: Vec<Type<'a>>,
}

#[derive(Serialize)]
struct Type<'a> {
    iri: &'a str,
    equivalents: Vec<&'a str>,
    inferred: bool,
}

#[derive(Serialize)]
struct Entailment<'a> {
    axiom: &'a str,
    entailed: bool,
}

#[derive(Serialize)]
struct DocumentEntailment<'a> {
    entailed: bool,
    tested: usize,
    not_entailed: Vec<Axiom<'a>>,
}

#[derive(Serialize)]
pub(super) struct Axiom<'a> {
    pub file: &'a str,
    pub line: usize,
    pub axiom: &'a str,
}

#[derive(Serialize)]
struct Satisfiability<'a> {
    expression: &'a str,
    satisfiable: bool,
}

pub(super) type Json = serde_json::Result<String>;

pub(super) fn report(ontology: &Ontology, consistent: bool, answer: impl Serialize) -> Json {
    report_with_warnings(ontology, consistent, answer, &[])
}

fn report_with_warnings(
    ontology: &Ontology,
    consistent: bool,
    answer: impl Serialize,
    further: &[reasoner::Warning],
) -> Json {
    let report = Report::new(ontology, consistent, answer, further);
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}

pub fn consistency(ontology: &Ontology, consistent: bool) -> Json {
    report(ontology, consistent, ())
}

pub fn entailment(ontology: &Ontology, consistent: bool, axiom: &str, entailed: bool) -> Json {
    report(ontology, consistent, Entailment { axiom, entailed })
}

pub fn entailments(ontology: &Ontology, consistent: bool, all: &Entailments) -> Json {
    let not_entailed = all.not_entailed().iter().map(|axiom| Axiom {
        file: axiom.location().file(),
        line: axiom.location().line(),
        axiom: axiom.text(),
    });
    let answer = DocumentEntailment {
        entailed: all.all_entailed(),
        tested: all.tested(),
        not_entailed: not_entailed.collect(),
    };
    report_with_warnings(ontology, consistent, answer, all.warnings())
}

pub fn satisfiability(
    ontology: &Ontology,
    consistent: bool,
    expression: &str,
    satisfiable: bool,
) -> Json {
    report(
        ontology,
        consistent,
        Satisfiability {
            expression,
            satisfiable,
        },
    )
}

pub fn classification(ontology: &Ontology, hierarchies: &[&Hierarchy<'_>]) -> Json {
    let mut all = Classification {
        labels: labels(ontology, hierarchies.iter().flat_map(|h| h.iris())),
        ..Classification::default()
    };
    for hierarchy in hierarchies {
        let found = (
            groups(ontology, hierarchy),
            hierarchy.unsatisfiable().collect(),
        );
        match hierarchy.kind() {
            EntityKind::ObjectProperty => {
                let into = all.properties.get_or_insert_default();
                (into.object_properties, into.unsatisfiable_object_properties) = found;
            }
            EntityKind::DataProperty => {
                let into = all.properties.get_or_insert_default();
                (into.data_properties, into.unsatisfiable_data_properties) = found;
            }
            _ => (all.classes, all.unsatisfiable) = found,
        }
    }
    report(ontology, true, all)
}

pub fn realization(
    ontology: &Ontology,
    realization: &Realization<'_>,
    sink: &mut (dyn Write + Send),
) -> io::Result<()> {
    let asserted = Asserted::new(&ontology.model, realization.classes());
    let mentioned = realization.individuals().flat_map(|individual| {
        let classes = individual.types().flat_map(|class| class.iris()).copied();
        classes.chain([individual.name()])
    });
    let answer = Individuals {
        individuals: Placements(realization, asserted),
        labels: labels(ontology, mentioned),
    };
    let mut sink = BufWriter::with_capacity(BUFFER_BYTES, sink);
    serde_json::to_writer_pretty(&mut sink, &Report::new(ontology, true, answer, &[]))?;
    sink.write_all(b"\n")?;
    sink.flush()
}

fn groups<'a>(ontology: &Ontology, hierarchy: &'a Hierarchy<'_>) -> Vec<Group<'a>> {
    let asserted = Asserted::new(&ontology.model, hierarchy);
    let groups = hierarchy.groups().map(|group| Group {
        iri: group.representative(),
        equivalents: group.members().skip(1).collect(),
        parents: (group.parents())
            .map(|parent| Link {
                iri: parent.representative(),
                inferred: !asserted.links(group, parent),
            })
            .collect(),
    });
    groups.collect()
}

pub(super) fn labels(ontology: &Ontology, iris: impl Iterator<Item = Iri>) -> Labels<'_> {
    let (names, terms) = (ontology.names(), &ontology.model.terms);
    // Collecting would first make a list, with every repeat in it.
    let mut labels = Labels::new();
    labels.extend(iris.filter_map(|iri| Some((&terms[iri], names.label(iri)?))));
    labels
}

pub fn inferences(ontology: &Ontology, consistent: bool, draft: &Draft) -> Json {
    #[derive(Serialize)]
    struct Inferences {
        inferred: Vec<String>,
        removed: usize,
    }
    let (inferred, removed) = (draft.inferences(), draft.removed);
    report(ontology, consistent, Inferences { inferred, removed })
}
