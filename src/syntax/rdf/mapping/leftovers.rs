//! Notices about the triples that yield no axiom.

use super::kinds::Sort;
use super::mapper::Mapper;
use crate::control::{Control, Stopped};
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{Notice, NoticeKind};
use crate::syntax::rdf::graph::{Node, Triple};
use crate::syntax::rdf::words::{SWRL, Word};

/// How many characters of a literal a notice quotes.
const QUOTED: usize = 40;

impl Mapper<'_> {
    pub fn leftovers(&mut self, control: &Control) -> Result<(), Stopped> {
        for (id, triple) in self.view.triples() {
            control.check()?;
            if !self.used[id.index()] && self.is_whole_expression(triple) {
                let reason = "no axiom uses this expression, so it says nothing";
                self.report(NoticeKind::UnusedExpression, triple, reason);
            }
        }
        for (_, triple) in self.view.triples() {
            match (
                self.view.word(triple.predicate),
                triple.subject,
                triple.object,
            ) {
                (None, _, list @ Node::Blank(_)) | (Some(Word::First), list @ Node::Iri(_), _) => {
                    self.list_as_annotations(list)
                }
                _ => {}
            }
        }
        for (id, triple) in self.view.triples() {
            if !self.used[id.index()] {
                // A list says nothing by itself, and what refers to it has a notice of its own.
                let kind = match self.view.word(triple.predicate) {
                    Some(Word::First | Word::Rest) => NoticeKind::UnusedExpression,
                    _ => NoticeKind::UnreadTriple,
                };
                self.report(kind, triple, "it is part of no axiom");
            }
        }
        Ok(())
    }

    /// Uses up the triple's subject as an expression, if it is a sound one. Parts come before their
    /// whole in some files and after it in others, so a part may get a notice of its own.
    fn is_whole_expression(&mut self, triple: Triple) -> bool {
        let node = triple.subject;
        let Node::Blank(blank) = node else {
            return false;
        };
        if self.classes.contains_key(&blank) || self.ranges.contains_key(&blank) {
            return false;
        }
        match self.view.word(triple.predicate) {
            Some(Word::InverseOf) => return self.object_property(node).is_ok(),
            // Published files have such strays, left behind by their editors.
            Some(
                word @ (Word::QualifiedCardinality
                | Word::MinQualifiedCardinality
                | Word::MaxQualifiedCardinality),
            ) if self.view.about(node).count() == 1 => {
                return self.take(node, word).is_some();
            }
            _ => {}
        }
        let (outcome, is_expression) = match self.kinds.sort_of_range(self.view, node) {
            Some(Sort::Data) => (self.range(node).map(drop), true),
            Some(Sort::Object) => (self.class(node).map(drop), true),
            None => (self.class(node).map(drop), false),
        };
        if let Err(fault) = outcome
            && is_expression
        {
            self.report(NoticeKind::UnreadTriple, triple, fault);
        }
        outcome.is_ok()
    }

    pub fn report(&mut self, kind: NoticeKind, triple: Triple, reason: &str) {
        let nodes = [triple.subject, Node::Iri(triple.predicate), triple.object];
        let [subject, predicate, object] = nodes.map(|node| self.show(node));
        self.notices.push(Notice {
            kind,
            place: self.place(triple),
            detail: format!("{subject} {predicate} {object}: {reason}"),
        });
    }

    fn show(&self, node: Node) -> String {
        match node {
            Node::Blank(_) => "[]".to_owned(),
            Node::Literal(id) => {
                let (text, _) = self.view.graph.literal(id);
                let start: String = text.chars().take(QUOTED).collect();
                let more = if start.len() < text.len() { "..." } else { "" };
                format!("{start:?}{more}")
            }
            Node::Iri(iri) => {
                let text = &self.model.terms[iri];
                let mut prefixes = STANDARD_PREFIXES.into_iter().chain([("swrl", SWRL)]);
                prefixes
                    .find_map(|(name, namespace)| {
                        Some(format!("{name}:{}", text.strip_prefix(namespace)?))
                    })
                    .unwrap_or_else(|| format!("<{text}>"))
            }
        }
    }
}
