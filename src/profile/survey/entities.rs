//! The rules of OWL 2 DL for names and literals: declarations, punning, the reserved vocabulary and
//! the datatype map (Structural Specification, sections 3 to 5). Each name is reported once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{Findings, Site, ViolationKind};
use crate::datatypes::{LiteralFault, Value};
use crate::model::vocabulary::{self, XSD};
use crate::model::{
    AnnotationAxiom, Axiom, DocumentId, Entity, EntityKind as Kind, Iri, LiteralId, Part, Place,
    StatementId, Terms,
};
use crate::profile::describe::Describer;
use crate::syntax::rdf::is_built_in_annotation_property;

const EXCLUSIVE: [(Kind, Kind); 4] = [
    (Kind::Class, Kind::Datatype),
    (Kind::ObjectProperty, Kind::DataProperty),
    (Kind::ObjectProperty, Kind::AnnotationProperty),
    (Kind::DataProperty, Kind::AnnotationProperty),
];

/// The part of the OWL 2 datatype map in which every intersection is empty or infinite.
const XSD_OF_EL_AND_QL: &str = "decimal integer nonNegativeInteger string normalizedString token \
    Name NCName NMTOKEN hexBinary base64Binary anyURI dateTime dateTimeStamp";
const OTHER_XSD: &str = "nonPositiveInteger positiveInteger negativeInteger long int short byte \
    unsignedLong unsignedInt unsignedShort unsignedByte double float language boolean";

fn is_among(terms: &Terms, datatype: Iri, names: &str) -> bool {
    let local = terms[datatype].strip_prefix(XSD);
    local.is_some_and(|local| names.split(' ').any(|name| name == local))
}

pub fn is_datatype_of_el_and_ql(terms: &Terms, datatype: Iri) -> bool {
    use vocabulary::{
        OWL_RATIONAL, OWL_REAL, RDF_LANG_STRING, RDF_PLAIN_LITERAL, RDF_XML_LITERAL, RDFS_LITERAL,
    };
    matches!(
        datatype,
        RDFS_LITERAL
            | RDF_PLAIN_LITERAL
            | RDF_LANG_STRING
            | RDF_XML_LITERAL
            | OWL_REAL
            | OWL_RATIONAL
    ) || is_among(terms, datatype, XSD_OF_EL_AND_QL)
}

pub fn is_in_datatype_map(terms: &Terms, datatype: Iri) -> bool {
    is_datatype_of_el_and_ql(terms, datatype) || is_among(terms, datatype, OTHER_XSD)
}

fn is_built_in(terms: &Terms, Entity { kind, iri }: Entity) -> bool {
    use vocabulary::{
        OWL_BOTTOM_DATA_PROPERTY, OWL_BOTTOM_OBJECT_PROPERTY, OWL_NOTHING, OWL_THING,
        OWL_TOP_DATA_PROPERTY, OWL_TOP_OBJECT_PROPERTY,
    };
    match kind {
        Kind::Class => matches!(iri, OWL_THING | OWL_NOTHING),
        Kind::ObjectProperty => matches!(iri, OWL_TOP_OBJECT_PROPERTY | OWL_BOTTOM_OBJECT_PROPERTY),
        Kind::DataProperty => matches!(iri, OWL_TOP_DATA_PROPERTY | OWL_BOTTOM_DATA_PROPERTY),
        Kind::AnnotationProperty => is_built_in_annotation_property(&terms[iri]),
        Kind::Datatype => is_in_datatype_map(terms, iri),
        Kind::Individual => false,
    }
}

fn noun(kind: Kind) -> &'static str {
    match kind {
        Kind::Class => "a class",
        Kind::ObjectProperty => "an object property",
        Kind::DataProperty => "a data property",
        Kind::AnnotationProperty => "an annotation property",
        Kind::Datatype => "a datatype",
        Kind::Individual => "an individual",
    }
}

pub struct Entities<'a> {
    describer: &'a Describer<'a>,
    first_mention: FxHashMap<Entity, Site>,
    declared: FxHashSet<Entity>,
    defined: FxHashSet<Iri>,
    /// The first use of each datatype in a logical axiom.
    reasoned_with: FxHashMap<Iri, Site>,
}

impl<'a> Entities<'a> {
    pub fn new(describer: &'a Describer<'a>) -> Self {
        let statements = describer.model.statements.iter();
        let defined = statements.filter_map(|statement| match statement.axiom {
            Axiom::DatatypeDefinition(datatype, _) => Some(datatype.0),
            _ => None,
        });
        Self {
            describer,
            first_mention: FxHashMap::default(),
            declared: FxHashSet::default(),
            defined: defined.collect(),
            reasoned_with: FxHashMap::default(),
        }
    }

    pub fn note(&mut self, id: StatementId, parts: &[Part], findings: &mut Findings) {
        let model = self.describer.model;
        let statement = &model.statements[id.0];
        let site = Site {
            place: statement.place,
            statement: Some(id),
        };
        for &part in parts {
            match part {
                Part::Entity(entity) => {
                    self.mention(entity.kind, entity.iri, site);
                    if entity.kind == Kind::Datatype && statement.axiom.is_logical() {
                        self.reasoned_with.entry(entity.iri).or_insert(site);
                    }
                }
                Part::Literal(literal) => self.literal(literal, site, findings),
                _ => {}
            }
        }
        match statement.axiom {
            Axiom::Declaration(entity) => drop(self.declared.insert(entity)),
            Axiom::Annotation(AnnotationAxiom::SubPropertyOf(sub, sup)) => {
                self.mention(Kind::AnnotationProperty, sub.0, site);
                self.mention(Kind::AnnotationProperty, sup.0, site);
            }
            Axiom::Annotation(
                AnnotationAxiom::Assertion(p, ..)
                | AnnotationAxiom::Domain(p, _)
                | AnnotationAxiom::Range(p, _),
            ) => {
                self.mention(Kind::AnnotationProperty, p.0, site);
            }
            _ => {}
        }
    }

    fn mention(&mut self, kind: Kind, iri: Iri, site: Site) {
        let first = self
            .first_mention
            .entry(Entity { kind, iri })
            .or_insert(site);
        *first = site.min(*first);
    }

    fn literal(&self, id: LiteralId, site: Site, findings: &mut Findings) {
        let terms = self.describer.terms;
        let datatype = terms.written(id).datatype.0;
        let detail = match Value::of(terms, id) {
            Err(LiteralFault::IllFormed) if is_in_datatype_map(terms, datatype) => {
                self.describer.ill_formed(id)
            }
            Err(LiteralFault::UnknownDatatype) if self.defined.contains(&datatype) => {
                let name = self.describer.name(datatype);
                format!("{name} has a definition, and so has no literals")
            }
            _ => return,
        };
        findings.add_at(ViolationKind::IllFormedLiteral, site, detail);
    }

    fn headers(&mut self, findings: &mut Findings) {
        let model = self.describer.model;
        for (index, document) in model.documents.iter().enumerate() {
            let place = Place {
                document: DocumentId::new(index),
                line: 1,
            };
            let statement = None;
            let site = Site { place, statement };
            for annotation in &document.annotations {
                self.mention(Kind::AnnotationProperty, annotation.property.0, site);
            }
            for &iri in document.iri.iter().chain(&document.version) {
                if vocabulary::is_reserved(&model.terms[iri]) {
                    let detail = format!("<{}> names the ontology", &model.terms[iri]);
                    findings.add_at(ViolationKind::ReservedVocabulary, site, detail);
                }
            }
        }
    }

    pub fn finish(mut self, findings: &mut Findings) {
        self.headers(findings);
        let (describer, terms) = (self.describer, self.describer.terms);
        for (&entity, &site) in &self.first_mention {
            let Entity { kind, iri } = entity;
            if is_built_in(terms, entity) {
                continue;
            }
            let usage = || format!("{} is used as {}", describer.name(iri), noun(kind));
            let is_of_xsd = kind == Kind::Datatype && terms[iri].starts_with(XSD);
            if vocabulary::is_reserved(&terms[iri]) && !is_of_xsd {
                findings.add_at(ViolationKind::ReservedVocabulary, site, usage());
            } else if kind != Kind::Individual && !self.declared.contains(&entity) {
                findings.add_at(ViolationKind::Undeclared, site, usage());
            }
            for (_, rival) in EXCLUSIVE.into_iter().filter(|pair| pair.0 == kind) {
                if let Some(other) = self.first_mention.get(&Entity { kind: rival, iri }) {
                    let place = describer.place(other.place);
                    let detail = format!("{} and as {} ({place})", usage(), noun(rival));
                    findings.add_at(ViolationKind::Punning, site, detail);
                }
            }
        }
        for (&datatype, &site) in &self.reasoned_with {
            if !is_in_datatype_map(terms, datatype) && !self.defined.contains(&datatype) {
                let name = describer.name(datatype).into();
                findings.add_at(ViolationKind::UnknownDatatype, site, name);
            }
        }
    }
}
