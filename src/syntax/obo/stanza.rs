//! Terms, Typedefs and Instances: the clauses that have a logical meaning.

use indexmap::map::{Entry, IndexMap};
use rustc_hash::FxBuildHasher;

use super::Reader;
use super::clause::{Clause, Cursor, Qualifiers};
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, Axiom, Bound, Characteristic, Class,
    ClassExpr, Entity, EntityKind, ExprId, Individual, Iri, Numbering, ObjectProperty,
    PropertyExpr, Renumber,
};
use crate::syntax::{Parsed, SyntaxError, excerpt};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stanza {
    Term,
    Typedef,
    Instance,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Connective {
    Intersection,
    Union,
}

/// One definition is spread over several clauses, and perhaps over several stanzas.
#[derive(Default)]
pub struct Definition {
    line: u32,
    parts: Vec<ExprId>,
    annotations: Vec<Annotation>,
}

pub type Definitions = IndexMap<(Iri, Connective), Definition, FxBuildHasher>;

/// The value of a logical clause: one or two identifiers, and qualifiers.
struct Operands<'a> {
    first: &'a str,
    second: Option<&'a str>,
    qualifiers: Qualifiers<'a>,
    offset: usize,
}

/// The qualifiers that change what a clause means. Any other is an annotation.
pub const LOGICAL_QUALIFIERS: [&str; 7] = [
    "cardinality",
    "minCardinality",
    "maxCardinality",
    "all_only",
    "all_some",
    "gci_relation",
    "gci_filler",
];

impl<'a> Operands<'a> {
    #[inline]
    fn of(clause: &Clause<'a>, counts: std::ops::RangeInclusive<usize>) -> Parsed<Self> {
        let mut cursor = Cursor(clause.rest);
        let (first, second, qualifiers) = (cursor.word(), cursor.word(), cursor.qualifiers());
        let fault =
            |what: &str| SyntaxError::new(clause.offset, format!("`{}` {what}", clause.tag));
        let qualifiers = qualifiers
            .ok_or_else(|| fault("has qualifiers that are not like `{key=\"value\"}`"))?;
        match first
            .filter(|_| cursor.is_done() && counts.contains(&(1 + usize::from(second.is_some()))))
        {
            Some(first) => Ok(Self {
                first,
                second,
                qualifiers,
                offset: clause.offset,
            }),
            None => Err(fault(match counts.into_inner() {
                (1, 1) => "takes one identifier, and a comment starts with `!`",
                (1, _) => "takes one or two identifiers, and a comment starts with `!`",
                _ => "takes two identifiers, and a comment starts with `!`",
            })),
        }
    }

    fn last(&self) -> &'a str {
        self.second.unwrap_or(self.first)
    }

    fn qualifier(&self, key: &str) -> Option<&str> {
        self.qualifiers
            .iter()
            .find(|(other, _)| *other == key)
            .map(|(_, value)| &**value)
    }

    fn number(&self, key: &str) -> Parsed<Option<u32>> {
        let fault = |_| {
            SyntaxError::new(
                self.offset,
                format!("`{key}` must be a whole number from 0 to {}", u32::MAX),
            )
        };
        self.qualifier(key)
            .map(|value| value.trim().parse().map_err(fault))
            .transpose()
    }
}

impl Reader<'_, '_> {
    pub(super) fn stanza(
        &mut self,
        stanza: Stanza,
        heading: &Clause,
        clauses: &[Clause],
    ) -> Parsed<()> {
        let mut ids = clauses.iter().filter(|clause| clause.tag == "id");
        let named = ids
            .next()
            .ok_or_else(|| SyntaxError::new(heading.offset, "this stanza has no `id`"))?;
        if let Some(second) = ids.next() {
            return Err(SyntaxError::new(
                second.offset,
                "a second `id` in one stanza; is a heading such as `[Term]` missing?",
            ));
        }
        let id = Operands::of(named, 1..=1)?.first;
        let kind = match stanza {
            Stanza::Term => EntityKind::Class,
            Stanza::Instance => EntityKind::Individual,
            Stanza::Typedef if self.identifiers.relation(id).is_metadata => {
                EntityKind::AnnotationProperty
            }
            Stanza::Typedef => EntityKind::ObjectProperty,
        };
        let subject = Entity {
            kind,
            iri: self.iri(id),
        };
        self.add(Axiom::Declaration(subject), named.line, Vec::new());
        for clause in clauses {
            let is_logical = match kind {
                EntityKind::Class => self.term_clause(subject.iri, clause)?,
                EntityKind::ObjectProperty => {
                    self.typedef_clause(ObjectProperty(subject.iri).into(), clause)?
                }
                EntityKind::Individual => {
                    self.instance_clause(Individual::Named(subject.iri), clause)?
                }
                _ => self.metadata_clause(AnnotationProperty(subject.iri), clause)?,
            };
            if !is_logical {
                self.annotate(subject, clause);
            }
        }
        if self.keeps_everything()
            && let Some(rest) = self
                .identifiers
                .default_namespace
                .filter(|_| clauses.iter().all(|clause| clause.tag != "namespace"))
        {
            self.annotate(
                subject,
                &Clause {
                    tag: "namespace",
                    rest,
                    ..*named
                },
            );
        }
        Ok(())
    }

    pub(super) fn iri(&mut self, id: &str) -> Iri {
        self.identifiers.iri(id, &mut self.model.terms)
    }

    fn class(&mut self, id: &str) -> ExprId {
        let iri = self.iri(id);
        self.model.terms.class(Class(iri))
    }

    fn property(&mut self, id: &str) -> PropertyExpr {
        ObjectProperty(self.iri(id)).into()
    }

    fn state(&mut self, axiom: Axiom, clause: &Clause, operands: &Operands) -> Parsed<bool> {
        let annotations = self.qualifier_annotations(&operands.qualifiers);
        self.add(axiom, clause.line, annotations);
        Ok(true)
    }

    fn is_about_metadata(&self, clause: &Clause) -> bool {
        Cursor(clause.rest)
            .word()
            .is_some_and(|relation| self.identifiers.relation(relation).is_metadata)
    }

    /// False if the clause has no logical meaning. So it is with the other kinds of stanza.
    fn term_clause(&mut self, term: Iri, clause: &Clause) -> Parsed<bool> {
        let counts = match clause.tag {
            "is_a" | "equivalent_to" | "disjoint_from" | "union_of" => 1..=1,
            "intersection_of" => 1..=2,
            "relationship" if !self.is_about_metadata(clause) => 2..=2,
            _ => return Ok(false),
        };
        let operands = Operands::of(clause, counts)?;
        let object = match operands.second {
            Some(filler) => self.restriction(operands.first, filler, &operands)?,
            None => self.class(operands.first),
        };
        let mut subject = self.model.terms.class(Class(term));
        match (
            operands.qualifier("gci_relation"),
            operands.qualifier("gci_filler"),
        ) {
            (Some(relation), Some(filler)) => {
                let context = ClassExpr::Some(self.property(relation), self.class(filler));
                let parts = [subject, self.model.terms.expression(context)];
                subject = self.model.terms.expression(ClassExpr::And(parts.into()));
            }
            (None, None) => {}
            _ => {
                return Err(SyntaxError::new(
                    clause.offset,
                    "`gci_relation` and `gci_filler` must be given together",
                ));
            }
        }
        let connective = match clause.tag {
            "intersection_of" => Connective::Intersection,
            "union_of" => Connective::Union,
            "equivalent_to" => {
                return self.state(
                    Axiom::EquivalentClasses([subject, object].into()),
                    clause,
                    &operands,
                );
            }
            "disjoint_from" => {
                return self.state(
                    Axiom::DisjointClasses([subject, object].into()),
                    clause,
                    &operands,
                );
            }
            _ => return self.state(Axiom::SubClassOf(subject, object), clause, &operands),
        };
        let annotations = self.qualifier_annotations(&operands.qualifiers);
        let definition = self
            .definitions
            .entry((term, connective))
            .or_insert_with(|| Definition {
                line: clause.line,
                ..Definition::default()
            });
        definition.parts.push(object);
        definition.annotations.extend(annotations);
        Ok(true)
    }

    fn restriction(&mut self, relation: &str, filler: &str, operands: &Operands) -> Parsed<ExprId> {
        let (property, is_set) = (self.property(relation), |key| {
            operands.qualifier(key) == Some("true")
        });
        let (exact, min, max) = (
            operands.number("cardinality")?,
            operands.number("minCardinality")?,
            operands.number("maxCardinality")?,
        );
        if exact.or(min).or(max).is_none()
            && !is_set("all_only")
            && self.identifiers.relation(relation).is_class_level
        {
            let value = Individual::Named(self.iri(filler));
            return Ok(self
                .model
                .terms
                .expression(ClassExpr::HasValue(property, value)));
        }
        let (class, terms) = (self.class(filler), &mut self.model.terms);
        let counted = |bound, count| ClassExpr::Cardinality(bound, count, property, class);
        let mut both =
            |parts: [ClassExpr; 2]| ClassExpr::And(parts.map(|part| terms.expression(part)).into());
        let expression = match (exact, min, max) {
            (Some(count @ 1..), ..) => counted(Bound::Exact, count),
            (Some(0), ..) | (_, _, Some(0)) => {
                ClassExpr::All(property, terms.expression(ClassExpr::Not(class)))
            }
            (_, Some(min), Some(max)) => both([counted(Bound::Min, min), counted(Bound::Max, max)]),
            (_, Some(min), None) => counted(Bound::Min, min),
            (_, None, Some(max)) => counted(Bound::Max, max),
            _ if is_set("all_only") && is_set("all_some") => both([
                ClassExpr::Some(property, class),
                ClassExpr::All(property, class),
            ]),
            _ if is_set("all_only") => ClassExpr::All(property, class),
            _ => ClassExpr::Some(property, class),
        };
        Ok(terms.expression(expression))
    }

    /// Adds the unfinished definitions of a later part.
    pub(super) fn append_definitions(&mut self, later: Definitions, new: &Numbering) {
        for ((mut term, connective), mut definition) in later {
            term.renumber(new);
            definition.parts.renumber(new);
            definition.annotations.renumber(new);
            match self.definitions.entry((term, connective)) {
                Entry::Vacant(entry) => _ = entry.insert(definition),
                Entry::Occupied(entry) => {
                    let begun = entry.into_mut();
                    begun.parts.extend(definition.parts);
                    begun.annotations.extend(definition.annotations);
                }
            }
        }
    }

    pub(super) fn finish_definitions(&mut self) {
        for (
            (term, connective),
            Definition {
                line,
                parts,
                annotations,
            },
        ) in std::mem::take(&mut self.definitions)
        {
            let terms = &mut self.model.terms;
            let definition = terms.expression(match connective {
                Connective::Intersection => ClassExpr::And(parts.into()),
                Connective::Union => ClassExpr::Or(parts.into()),
            });
            let sides = [terms.class(Class(term)), definition];
            self.add(Axiom::EquivalentClasses(sides.into()), line, annotations);
        }
    }

    fn typedef_clause(&mut self, property: PropertyExpr, clause: &Clause) -> Parsed<bool> {
        if let Some(characteristic) = characteristic(clause.tag) {
            let operands = Operands::of(clause, 1..=1)?;
            return match operands.first {
                "true" => self.state(
                    Axiom::Characteristic(characteristic, property),
                    clause,
                    &operands,
                ),
                "false" => Ok(false),
                other => Err(SyntaxError::new(
                    clause.offset,
                    format!("expected `true` or `false`, found `{}`", excerpt(other)),
                )),
            };
        }
        let operands = match clause.tag {
            "is_a" | "equivalent_to" | "disjoint_from" | "inverse_of" | "transitive_over"
            | "domain" | "range" => Operands::of(clause, 1..=1)?,
            "holds_over_chain" | "equivalent_to_chain" => Operands::of(clause, 2..=2)?,
            "intersection_of" | "union_of" => {
                self.leave_out(
                    clause.line,
                    format!("OWL 2 has no `{}` for properties", clause.tag),
                );
                return Ok(false);
            }
            _ => return Ok(false),
        };
        let other = self.property(operands.last());
        let axiom = match clause.tag {
            "is_a" => Axiom::SubObjectPropertyOf(property, other),
            "equivalent_to" => Axiom::EquivalentObjectProperties([property, other].into()),
            "disjoint_from" => Axiom::DisjointObjectProperties([property, other].into()),
            "inverse_of" => Axiom::InverseObjectProperties(property, other),
            "transitive_over" => Axiom::SubPropertyChainOf([property, other].into(), property),
            "domain" => Axiom::ObjectPropertyDomain(property, self.class(operands.first)),
            "range" => Axiom::ObjectPropertyRange(property, self.class(operands.first)),
            _ => Axiom::SubPropertyChainOf([self.property(operands.first), other].into(), property),
        };
        self.state(axiom, clause, &operands)
    }

    fn metadata_clause(&mut self, property: AnnotationProperty, clause: &Clause) -> Parsed<bool> {
        if clause.tag != "is_a" || !self.keeps_everything() {
            return Ok(false);
        }
        let operands = Operands::of(clause, 1..=1)?;
        let axiom =
            AnnotationAxiom::SubPropertyOf(property, AnnotationProperty(self.iri(operands.first)));
        self.state(Axiom::Annotation(axiom), clause, &operands)
    }

    fn instance_clause(&mut self, individual: Individual, clause: &Clause) -> Parsed<bool> {
        let operands = match clause.tag {
            "instance_of" => Operands::of(clause, 1..=1)?,
            "relationship" if !self.is_about_metadata(clause) => Operands::of(clause, 2..=2)?,
            _ => return Ok(false),
        };
        let axiom = match operands.second {
            Some(value) => Axiom::ObjectPropertyAssertion(
                self.property(operands.first),
                individual,
                Individual::Named(self.iri(value)),
            ),
            None => Axiom::ClassAssertion(self.class(operands.first), individual),
        };
        self.state(axiom, clause, &operands)
    }
}

fn characteristic(tag: &str) -> Option<Characteristic> {
    Some(match tag {
        "is_transitive" => Characteristic::Transitive,
        "is_reflexive" => Characteristic::Reflexive,
        "is_symmetric" => Characteristic::Symmetric,
        "is_asymmetric" => Characteristic::Asymmetric,
        "is_functional" => Characteristic::Functional,
        "is_inverse_functional" => Characteristic::InverseFunctional,
        _ => return None,
    })
}
