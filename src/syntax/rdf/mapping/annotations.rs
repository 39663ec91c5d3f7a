//! Triples whose predicate is the ontology's own: property assertions and annotations (tables 10,
//! 16 and 17 of the mapping).

use super::kinds::Sort;
use super::mapper::Mapper;
use super::view::Fault;
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue, Axiom,
    DataProperty, EntityKind, NoticeKind, ObjectProperty, Retain,
};
use crate::syntax::MAX_NESTING;
use crate::syntax::rdf::graph::{Node, Triple, TripleId};
use crate::syntax::rdf::words::{self, Word};

impl Mapper<'_> {
    pub fn assertion(&mut self, id: TripleId, triple: Triple) -> Result<(), Fault> {
        let Triple {
            subject,
            predicate,
            object,
            ..
        } = triple;
        let is_blank = matches!(subject, Node::Blank(_));
        if self.reifications.holders.contains(&subject)
            || is_blank && words::is_facet(&self.model.terms[predicate])
        {
            return Ok(());
        }
        let sort = Sort::of_value(object);
        let fits = self.kinds.has(sort.property(), predicate);
        if fits && self.kinds.reaches(predicate, subject) {
            let source = self.individual(subject)?;
            let axiom = match sort {
                Sort::Object => Axiom::ObjectPropertyAssertion(
                    ObjectProperty(predicate).into(),
                    source,
                    self.individual(object)?,
                ),
                Sort::Data => Axiom::DataPropertyAssertion(
                    DataProperty(predicate),
                    source,
                    self.literal(object)?,
                ),
            };
            self.add(id, triple, axiom);
            return Ok(());
        }
        if !self.kinds.has(EntityKind::AnnotationProperty, predicate) {
            let doubt = match self.kinds.sort_of_properties(&[Node::Iri(predicate)]) {
                _ if fits => self.doubted.insert(predicate).then_some(
                    "its property is undeclared, so triples like this are read as annotations",
                ),
                Some(Sort::Object) => {
                    Some("an object property has a literal value, so this is read as an annotation")
                }
                Some(Sort::Data) => Some(
                    "a data property has a value that is no literal, so this is read as an annotation",
                ),
                None => words::is_unknown_reserved_property(&self.model.terms[predicate])
                    .then_some("OWL has no such property, so this is read as an annotation"),
            };
            if let Some(reason) = doubt {
                self.report(NoticeKind::UnreadTriple, triple, reason);
            }
        }
        self.annotation_assertion(id, triple);
        Ok(())
    }

    fn annotation_assertion(&mut self, id: TripleId, triple: Triple) {
        let property = AnnotationProperty(triple.predicate);
        let on_ontology = self.view.graph.ontology == Some(triple.subject);
        if on_ontology || !self.model.retain.keeps_assertions_of(property) {
            let annotation = self.annotation(id, triple, 0);
            let document = &mut self.model.documents[self.view.graph.document.index()];
            document.annotations.extend(annotation);
            return;
        }
        let subject = match triple.subject {
            Node::Iri(iri) => AnnotationSubject::Iri(iri),
            Node::Blank(blank) => AnnotationSubject::Anonymous(self.anonymous(blank)),
            Node::Literal(_) => return,
        };
        let axiom = AnnotationAxiom::Assertion(property, subject, self.value(triple.object));
        self.add(id, triple, Axiom::Annotation(axiom));
    }

    /// OWL has no lists as values, but SHACL and SKOS do: their cells are kept as annotations.
    pub fn list_as_annotations(&mut self, value: Node) {
        let mut pending = vec![value];
        while let Some(cell) = pending.pop() {
            for (id, triple) in self.view.about(cell) {
                if matches!(
                    self.view.word(triple.predicate),
                    Some(Word::First | Word::Rest)
                ) && !self.used[id.index()]
                {
                    self.annotation_assertion(id, triple);
                    pending.push(triple.object);
                }
            }
        }
    }

    fn value(&mut self, node: Node) -> AnnotationValue {
        match node {
            Node::Iri(iri) => AnnotationValue::Iri(iri),
            Node::Blank(blank) => AnnotationValue::Anonymous(self.anonymous(blank)),
            Node::Literal(id) => {
                AnnotationValue::Literal(self.view.graph.intern(id, &mut self.model.terms))
            }
        }
    }

    /// Uses the triple as an annotation, which is built only if the model keeps it.
    fn annotation(&mut self, id: TripleId, triple: Triple, depth: usize) -> Option<Annotation> {
        self.used[id.index()] = true;
        let annotations = self.annotations_on(id, depth + 1);
        (self.model.retain == Retain::Everything).then(|| Annotation {
            property: AnnotationProperty(triple.predicate),
            value: self.value(triple.object),
            annotations,
        })
    }

    /// The annotations that other nodes put on a triple.
    pub fn annotations_on(&mut self, id: TripleId, depth: usize) -> Vec<Annotation> {
        let mut annotations = Vec::new();
        if let Some(nodes) = self
            .reifications
            .of
            .get(&id)
            .filter(|_| depth < MAX_NESTING)
        {
            for &node in nodes {
                annotations.append(&mut self.annotations_by(node, depth));
            }
        }
        annotations
    }

    /// The annotations that one node puts on a triple.
    pub fn annotations_by(&mut self, node: Node, depth: usize) -> Vec<Annotation> {
        self.take_types(node, &[Word::Axiom, Word::Annotation]);
        for word in [
            Word::AnnotatedSource,
            Word::AnnotatedProperty,
            Word::AnnotatedTarget,
        ] {
            self.take(node, word);
        }
        self.annotations_of(node, depth)
    }

    /// The annotations of a node that stands for an axiom or an annotation.
    pub fn annotations_of(&mut self, node: Node, depth: usize) -> Vec<Annotation> {
        let mut annotations = Vec::new();
        for (id, triple) in self.view.about(node) {
            if self.view.word(triple.predicate).is_none() && !self.used[id.index()] {
                annotations.extend(self.annotation(id, triple, depth));
            }
        }
        annotations
    }
}
