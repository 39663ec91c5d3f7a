//! The clauses and qualifiers that become annotations. None of them can stop a load.

use super::Reader;
use super::clause::{Clause, Cursor, Qualifiers, Xref};
use super::identifiers::{OBO, OBO_IN_OWL};
use super::stanza::LOGICAL_QUALIFIERS;
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue, Axiom,
    Datatype, Entity, EntityKind, Iri, vocabulary,
};

/// The namespace and local name of the property for a tag.
fn property_for(tag: &str) -> (&str, &str) {
    let local = match tag {
        "name" => return (vocabulary::RDFS, "label"),
        "comment" | "remark" => return (vocabulary::RDFS, "comment"),
        "is_obsolete" => return (vocabulary::OWL, "deprecated"),
        "def" => return (OBO, "IAO_0000115"),
        "replaced_by" => return (OBO, "IAO_0100001"),
        "expand_expression_to" => return (OBO, "IAO_0000424"),
        "expand_assertion_to" => return (OBO, "IAO_0000425"),
        "is_anti_symmetric" => return (OBO, "IAO_0000427"),
        "format-version" => "hasOBOFormatVersion",
        "namespace" => "hasOBONamespace",
        "alt_id" => "hasAlternativeId",
        "subset" => "inSubset",
        "xref" | "xref_analog" | "xref_unknown" => "hasDbXref",
        "EXACT" | "exact_synonym" => "hasExactSynonym",
        "NARROW" | "narrow_synonym" => "hasNarrowSynonym",
        "BROAD" | "broad_synonym" => "hasBroadSynonym",
        "RELATED" | "related_synonym" | "synonym" => "hasRelatedSynonym",
        other => other,
    };
    (OBO_IN_OWL, local)
}

fn plain(property: AnnotationProperty, value: AnnotationValue) -> Annotation {
    Annotation {
        property,
        value,
        annotations: Vec::new(),
    }
}

impl Reader<'_, '_> {
    fn tag(&mut self, tag: &str) -> AnnotationProperty {
        AnnotationProperty(match property_for(tag) {
            _ if tag == "name" => vocabulary::RDFS_LABEL,
            _ if tag.contains(':') => self.iri(tag),
            (namespace, local) => self
                .model
                .terms
                .iri(&[namespace, &local.replace(' ', "%20")].concat()),
        })
    }

    fn string(&mut self, text: &str) -> AnnotationValue {
        AnnotationValue::Literal(self.model.terms.text_literal(text, None))
    }

    fn typed(&mut self, text: &str, datatype: Iri) -> AnnotationValue {
        AnnotationValue::Literal(self.model.terms.typed_literal(text, Datatype(datatype)))
    }

    fn text_annotation(&mut self, tag: &str, text: &str) -> Annotation {
        plain(self.tag(tag), self.string(text))
    }

    fn link_annotation(&mut self, tag: &str, id: &str) -> Annotation {
        plain(self.tag(tag), AnnotationValue::Iri(self.iri(id)))
    }

    fn xref_annotation(&mut self, (id, description): Xref) -> Annotation {
        let annotations = description
            .map(|text| self.text_annotation("name", &text))
            .into_iter()
            .collect();
        Annotation {
            annotations,
            ..self.text_annotation("xref", &id)
        }
    }

    pub(super) fn qualifier_annotations(&mut self, qualifiers: &Qualifiers) -> Vec<Annotation> {
        let kept = if self.keeps_everything() {
            &qualifiers[..]
        } else {
            &[]
        };
        let plain_ones = kept
            .iter()
            .filter(|(key, _)| !LOGICAL_QUALIFIERS.contains(key));
        plain_ones
            .map(|(key, value)| self.text_annotation(key, value))
            .collect()
    }

    fn assert(&mut self, subject: Iri, annotation: Annotation, line: u32) {
        let assertion = AnnotationAxiom::Assertion(
            annotation.property,
            AnnotationSubject::Iri(subject),
            annotation.value,
        );
        self.add(Axiom::Annotation(assertion), line, annotation.annotations);
    }

    #[inline]
    pub(super) fn annotate(&mut self, subject: Entity, clause: &Clause) {
        if clause.tag == "alt_id" {
            self.declare_merged(subject, clause);
        }
        if self.keeps_everything() || matches!(clause.tag, "name" | "is_obsolete") {
            let annotation = self.annotation(clause);
            self.assert(subject.iri, annotation, clause.line);
        }
    }

    /// An alternative identifier names an obsolete entity that was merged into this one.
    fn declare_merged(&mut self, subject: Entity, clause: &Clause) {
        let Some(id) = Cursor(clause.rest).word() else {
            return;
        };
        let iri = self.iri(id);
        self.add(
            Axiom::Declaration(Entity { iri, ..subject }),
            clause.line,
            Vec::new(),
        );
        let deprecated = plain(
            AnnotationProperty(vocabulary::OWL_DEPRECATED),
            self.typed("true", vocabulary::XSD_BOOLEAN),
        );
        self.assert(iri, deprecated, clause.line);
        if self.keeps_everything() {
            let reason = plain(
                self.tag("IAO:0000231"),
                AnnotationValue::Iri(self.iri("IAO:0000227")),
            );
            let successor = plain(self.tag("replaced_by"), AnnotationValue::Iri(subject.iri));
            self.assert(iri, reason, clause.line);
            self.assert(iri, successor, clause.line);
        }
    }

    fn annotation(&mut self, clause: &Clause) -> Annotation {
        let mut cursor = Cursor(clause.rest);
        let mut annotation = self.structured(clause.tag, &mut cursor).unwrap_or_else(|| {
            cursor = Cursor(clause.rest);
            self.text_annotation(clause.tag, &cursor.text())
        });
        let qualifiers = cursor.qualifiers().unwrap_or_default();
        annotation
            .annotations
            .extend(self.qualifier_annotations(&qualifiers));
        annotation
    }

    /// `None` if the value is just text, or is not of the form that its tag calls for.
    fn structured(&mut self, tag: &str, cursor: &mut Cursor) -> Option<Annotation> {
        match tag {
            "def"
            | "expand_expression_to"
            | "expand_assertion_to"
            | "synonym"
            | "exact_synonym"
            | "narrow_synonym"
            | "broad_synonym"
            | "related_synonym" => {
                let text = cursor.quoted()?;
                let mut word = || {
                    if cursor.0.starts_with('[') {
                        None
                    } else {
                        cursor.word()
                    }
                };
                let scope = if tag == "synonym" { word() } else { None };
                let kind = word().map(|kind| self.link_annotation("hasSynonymType", kind));
                let sources = cursor
                    .xrefs()
                    .into_iter()
                    .map(|xref| self.xref_annotation(xref));
                let annotations = kind.into_iter().chain(sources).collect();
                Some(Annotation {
                    annotations,
                    ..self.text_annotation(scope.unwrap_or(tag), &text)
                })
            }
            "xref" | "xref_analog" | "xref_unknown" => Some(self.xref_annotation(cursor.xref())),
            "subset" | "replaced_by" => Some(self.link_annotation(tag, cursor.word()?)),
            "property_value" | "relationship" => {
                let property = AnnotationProperty(self.iri(cursor.word()?));
                let quoted = cursor.quoted();
                let value = match (quoted.as_deref(), cursor.word(), cursor.word()) {
                    (Some(text), Some(datatype), _) | (None, Some(text), Some(datatype)) => {
                        let datatype = self.iri(datatype);
                        self.typed(text, datatype)
                    }
                    (Some(text), None, _) => self.string(text),
                    (None, id, _) => AnnotationValue::Iri(self.iri(id?)),
                };
                Some(plain(property, value))
            }
            _ if tag.starts_with("is_") || tag == "builtin" => {
                let truth = cursor
                    .word()
                    .filter(|word| matches!(*word, "true" | "false"))?;
                Some(plain(
                    self.tag(tag),
                    self.typed(truth, vocabulary::XSD_BOOLEAN),
                ))
            }
            _ => None,
        }
    }

    /// A subset or a synonym type is an annotation property; any other clause is about the ontology.
    pub(super) fn header_annotation(&mut self, clause: &Clause) -> Option<Annotation> {
        let (family, description_tag) = match clause.tag {
            "subsetdef" => ("SubsetProperty", "comment"),
            "synonymtypedef" => ("SynonymTypeProperty", "name"),
            _ => return Some(self.annotation(clause)),
        };
        let mut cursor = Cursor(clause.rest);
        let (iri, family) = (self.iri(cursor.word()?), self.tag(family));
        self.add(
            Axiom::Declaration(Entity {
                kind: EntityKind::AnnotationProperty,
                iri,
            }),
            clause.line,
            Vec::new(),
        );
        self.add(
            Axiom::Annotation(AnnotationAxiom::SubPropertyOf(
                AnnotationProperty(iri),
                family,
            )),
            clause.line,
            Vec::new(),
        );
        let description = cursor
            .quoted()
            .map(|text| self.text_annotation(description_tag, &text));
        let scope = cursor.word().map(|scope| {
            plain(
                self.tag("hasScope"),
                AnnotationValue::Iri(self.tag(scope).0),
            )
        });
        description
            .into_iter()
            .chain(scope)
            .for_each(|annotation| self.assert(iri, annotation, clause.line));
        None
    }
}
