//! Class expressions and data ranges (tables 12, 13, 14 and 15 of the mapping).

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::mapper::{Mapper, name};
use super::view::Fault;
use crate::model::{Class, ClassExpr, DataRange, Datatype, ExprId, Facet, NoticeKind, RangeId};
use crate::syntax::MAX_NESTING;
use crate::syntax::rdf::graph::{BlankId, Node};
use crate::syntax::rdf::words::{self, Word};

/// What each blank node was read as, with the height of that term.
pub type Memo<T> = FxHashMap<BlankId, Result<(T, usize), Fault>>;

const UNREAD_RANGE: &str = "urn:owlr:unread-range:";

pub const TOO_DEEP: Fault = "it is nested too deeply";

impl Mapper<'_> {
    /// Reads a blank node once, however often it is shared, and refuses circles and deep nesting.
    fn nested<T: Copy>(
        &mut self,
        blank: BlankId,
        memo: fn(&mut Self) -> &mut Memo<T>,
        read: fn(&mut Self, Node) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let (term, height) = match memo(self).get(&blank) {
            Some(&known) => known?,
            None => {
                if self.depth >= MAX_NESTING {
                    return Err(TOO_DEEP);
                }
                memo(self).insert(blank, Err("an expression contains itself"));
                let outer = std::mem::take(&mut self.height);
                self.depth += 1;
                let term = read(self, Node::Blank(blank));
                self.depth -= 1;
                let height = std::mem::replace(&mut self.height, outer) + 1;
                let result = match term {
                    Ok(_) if height > MAX_NESTING => Err(TOO_DEEP),
                    _ => term.map(|term| (term, height)),
                };
                memo(self).insert(blank, result);
                result?
            }
        };
        self.height = self.height.max(height);
        Ok(term)
    }

    pub fn class(&mut self, node: Node) -> Result<ExprId, Fault> {
        match node {
            Node::Iri(iri) => Ok(self.model.terms.class(Class(iri))),
            Node::Blank(blank) => {
                self.nested(blank, |this| &mut this.classes, Self::described_class)
            }
            Node::Literal(_) => Err("a literal stands where a class must"),
        }
    }

    /// A node with several constructors equals each of them, and so equals their intersection.
    fn described_class(&mut self, node: Node) -> Result<ExprId, Fault> {
        let mut parts = SmallVec::<[ExprId; 2]>::new();
        for (id, triple) in self.view.about(node) {
            if let Some(word) = self.view.word(triple.predicate)
                && let Some(part) = self.constructor(node, word, triple.object)?
            {
                self.used[id.index()] = true;
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        self.take_types(node, &[Word::Class, Word::RdfsClass, Word::Restriction]);
        if parts.is_empty() {
            return Err("a blank node stands for a class, but nothing says for which");
        }
        Ok(self.junction(ClassExpr::And, parts.as_slice().into(), ExprId::THING))
    }

    /// The class expression that this triple about `node` builds, if it builds one.
    pub fn constructor(
        &mut self,
        node: Node,
        word: Word,
        object: Node,
    ) -> Result<Option<ExprId>, Fault> {
        match word {
            Word::IntersectionOf | Word::UnionOf => self.connective(word, object).map(Some),
            Word::ComplementOf => self.complement(object).map(Some),
            Word::OneOf => self.enumeration(object).map(Some),
            _ => self.restriction(node, word, object),
        }
    }

    fn connective(&mut self, word: Word, list: Node) -> Result<ExprId, Fault> {
        let operands = self.list_of(list, Self::class)?;
        Ok(match word {
            Word::UnionOf => self.junction(ClassExpr::Or, operands, ExprId::NOTHING),
            _ => self.junction(ClassExpr::And, operands, ExprId::THING),
        })
    }

    fn complement(&mut self, operand: Node) -> Result<ExprId, Fault> {
        let operand = self.class(operand)?;
        Ok(self.model.terms.expression(ClassExpr::Not(operand)))
    }

    fn enumeration(&mut self, list: Node) -> Result<ExprId, Fault> {
        let members = self.list_of(list, Self::individual)?;
        if members.is_empty() {
            return Ok(ExprId::NOTHING);
        }
        Ok(self.model.terms.expression(ClassExpr::OneOf(members)))
    }

    /// OWL 1 allows fewer than two operands.
    fn junction(
        &mut self,
        join: fn(Box<[ExprId]>) -> ClassExpr,
        operands: Box<[ExprId]>,
        empty: ExprId,
    ) -> ExprId {
        match *operands {
            [] => empty,
            [only] => only,
            _ => self.model.terms.expression(join(operands)),
        }
    }

    pub fn range(&mut self, node: Node) -> Result<RangeId, Fault> {
        match node {
            Node::Iri(iri) => Ok(self.model.terms.range(DataRange::Datatype(Datatype(iri)))),
            Node::Blank(blank) => {
                self.nested(blank, |this| &mut this.ranges, Self::described_range)
            }
            Node::Literal(_) => Err("a literal stands where a data range must"),
        }
    }

    fn described_range(&mut self, node: Node) -> Result<RangeId, Fault> {
        self.take_types(
            node,
            &[
                Word::Datatype,
                Word::DataRange,
                Word::Class,
                Word::RdfsClass,
            ],
        );
        for (_, triple) in self.view.about(node) {
            if let Some(word) = self.view.word(triple.predicate)
                && let Some(range) = self.range_constructor(node, word, triple.object)?
            {
                self.take(node, word);
                return Ok(range);
            }
        }
        Err("a blank node stands for a data range, but nothing says for which")
    }

    /// The data range that this triple about `node` builds, if it builds one.
    pub fn range_constructor(
        &mut self,
        node: Node,
        word: Word,
        object: Node,
    ) -> Result<Option<RangeId>, Fault> {
        let empty = DataRange::Not(RangeId::LITERAL);
        let range = match word {
            Word::IntersectionOf | Word::UnionOf => {
                let operands = self.list_of(object, Self::range)?;
                match (&*operands, word) {
                    (&[only], _) => return Ok(Some(only)),
                    ([], Word::UnionOf) => empty,
                    ([], _) => return Ok(Some(RangeId::LITERAL)),
                    (_, Word::UnionOf) => DataRange::Or(operands),
                    _ => DataRange::And(operands),
                }
            }
            Word::DatatypeComplementOf | Word::ComplementOf => DataRange::Not(self.range(object)?),
            Word::OneOf => match self.list_of(object, Self::literal)? {
                values if values.is_empty() => empty,
                values => DataRange::OneOf(values),
            },
            // The drafts of OWL 2 had `owl:onDataRange` for `owl:onDatatype`.
            Word::OnDatatype | Word::OnDataRange => {
                self.datatype_restriction(node, Datatype(name(object)?))?
            }
            _ => return Ok(None),
        };
        Ok(Some(self.model.terms.range(range)))
    }

    fn datatype_restriction(&mut self, node: Node, datatype: Datatype) -> Result<DataRange, Fault> {
        let mut facets = Vec::new();
        if let Some(list) = self.take(node, Word::WithRestrictions) {
            for member in self.take_list(list)? {
                if self.facets(member, &mut facets)? == 0 {
                    return Err("a member of owl:withRestrictions has no facet");
                }
            }
        }
        if let Some(unknown) = self.with_loose_facets(node) {
            return Ok(DataRange::Datatype(unknown));
        }
        Ok(if facets.is_empty() {
            DataRange::Datatype(datatype)
        } else {
            DataRange::Restriction(datatype, facets.into())
        })
    }

    /// The drafts of OWL 2 put facets on the node itself, under other rules for their values. Like
    /// the OWL API, we read such a range as one of which nothing is known.
    fn with_loose_facets(&mut self, node: Node) -> Option<Datatype> {
        let mut is_loose = false;
        for (id, triple) in self.view.about(node) {
            if words::is_facet(&self.model.terms[triple.predicate]) {
                (self.used[id.index()], is_loose) = (true, true);
                let reason = "a facet belongs in an owl:withRestrictions list";
                self.report(NoticeKind::UnreadTriple, triple, reason);
            }
        }
        let terms = &mut self.model.terms;
        is_loose.then(|| Datatype(terms.iri(&format!("{UNREAD_RANGE}{}", terms.iri_count()))))
    }

    /// Collects the facets on a node, and says how many there were.
    fn facets(&mut self, node: Node, facets: &mut Vec<Facet>) -> Result<usize, Fault> {
        let before = facets.len();
        for (id, triple) in self.view.about(node) {
            if words::is_facet(&self.model.terms[triple.predicate]) {
                self.used[id.index()] = true;
                facets.push(Facet {
                    name: triple.predicate,
                    value: self.literal(triple.object)?,
                });
            }
        }
        Ok(facets.len() - before)
    }
}
