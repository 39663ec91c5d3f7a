//! The state of mapping one graph, and the small steps that all parts of the mapping share.

use rustc_hash::{FxHashMap, FxHashSet};

use super::MapError;
use super::expressions::{Memo, TOO_DEEP};
use super::kinds::Kinds;
use super::reification::Reifications;
use super::view::{Fault, View};
use crate::control::Control;
use crate::model::{
    Annotation, AnonymousId, Axiom, DataProperty, ExprId, Individual, Iri, LiteralId, Model,
    Notice, NoticeKind, ObjectProperty, Place, PropertyExpr, RangeId, Retain, StatementId,
};
use crate::syntax::rdf::graph::{BlankId, Node, Triple, TripleId};
use crate::syntax::rdf::words::Word;

pub struct Mapper<'a> {
    pub view: &'a View<'a>,
    pub reifications: &'a Reifications,
    pub kinds: &'a Kinds,
    pub model: &'a mut Model,
    pub notices: &'a mut Vec<Notice>,
    /// The triples that are accounted for.
    pub used: Vec<bool>,
    pub classes: Memo<ExprId>,
    pub ranges: Memo<RangeId>,
    /// How many expressions are being read, and the greatest height among the parts read so far.
    pub depth: usize,
    pub height: usize,
    /// The names that some triple makes variables of rules.
    pub variables: FxHashSet<Node>,
    /// The undeclared properties that have had their notice.
    pub doubted: FxHashSet<Iri>,
    anonymous: FxHashMap<BlankId, AnonymousId>,
    /// Some writers annotate a copy of a blank node, so that only the axioms are equal, and not the
    /// triples. Kept only for graphs in which that may have happened.
    with_blanks: Option<FxHashMap<Axiom, StatementId>>,
}

impl<'a> Mapper<'a> {
    pub fn new(
        view: &'a View<'a>,
        reifications: &'a Reifications,
        kinds: &'a Kinds,
        model: &'a mut Model,
        notices: &'a mut Vec<Notice>,
    ) -> Self {
        let is_variable = |triple: &&Triple| view.node_word(triple.object) == Some(Word::Variable);
        let variables = view.graph.triples.iter().filter(is_variable);
        let has_copies = reifications.of.keys().any(|&id| !view.is_written(id));
        Self {
            view,
            reifications,
            kinds,
            model,
            notices,
            used: vec![false; view.graph.triples.len()],
            classes: Memo::default(),
            ranges: Memo::default(),
            depth: 0,
            height: 0,
            variables: variables.map(|triple| triple.subject).collect(),
            doubted: FxHashSet::default(),
            anonymous: FxHashMap::default(),
            with_blanks: has_copies.then(FxHashMap::default),
        }
    }

    pub fn run(mut self, control: &Control) -> Result<(), MapError> {
        for (id, triple) in self.view.triples() {
            control.check()?;
            if !self.used[id.index()]
                && let Err(fault) = self.triple(id, triple)
            {
                if fault == TOO_DEEP {
                    return Err(MapError::TooDeep(self.place(triple)));
                }
                self.used[id.index()] = true;
                self.report(NoticeKind::UnreadTriple, triple, fault);
            }
        }
        Ok(self.leftovers(control)?)
    }

    pub fn place(&self, triple: Triple) -> Place {
        Place {
            document: self.view.graph.document,
            line: triple.line,
        }
    }

    /// Adds the axiom that a triple stands for, with the annotations on that triple.
    pub fn add(&mut self, id: TripleId, triple: Triple, axiom: Axiom) {
        self.used[id.index()] = true;
        // Each node that annotates the triple stands for an axiom of its own.
        if self.model.retain == Retain::Everything
            && let Some(nodes) = self
                .reifications
                .of
                .get(&id)
                .filter(|nodes| nodes.len() > 1)
        {
            for &node in nodes {
                let annotations = self.annotations_by(node, 0);
                self.add_annotated(triple, axiom.clone(), annotations);
            }
            return;
        }
        let annotations = self.annotations_on(id, 0);
        self.add_annotated(triple, axiom, annotations);
    }

    fn add_annotated(&mut self, triple: Triple, axiom: Axiom, mut annotations: Vec<Annotation>) {
        if let Some(statements) = &mut self.with_blanks
            && matches!(
                (triple.subject, triple.object),
                (Node::Blank(_), _) | (_, Node::Blank(_))
            )
        {
            let fresh = StatementId(self.model.statements.len());
            let statement = *statements.entry(axiom.clone()).or_insert(fresh);
            if statement != fresh {
                if self.model.retain == Retain::Everything && !annotations.is_empty() {
                    self.model
                        .annotations
                        .entry(statement)
                        .or_default()
                        .append(&mut annotations);
                }
                return;
            }
        }
        self.model.add(axiom, self.place(triple), annotations);
    }

    /// Adds the axiom that a node stands for, with the node's annotations, at its first line.
    pub fn add_held(&mut self, triple: Triple, axiom: Axiom) {
        let annotations = self.annotations_of(triple.subject, 0);
        let lines = self
            .view
            .about(triple.subject)
            .map(|(_, triple)| triple.line);
        let line = lines.min().unwrap_or(triple.line);
        self.model
            .add(axiom, self.place(Triple { line, ..triple }), annotations);
    }

    /// Uses a triple, and its repetitions. Another object for the same word stays unused.
    pub fn take(&mut self, subject: Node, word: Word) -> Option<Node> {
        let view = self.view;
        let (_, first) = view.objects(subject, word).next()?;
        for (id, object) in view.objects(subject, word) {
            self.used[id.index()] |= view.identity(object) == view.identity(first);
        }
        Some(first)
    }

    /// Uses the triples that give the node one of these types.
    pub fn take_types(&mut self, subject: Node, types: &[Word]) {
        for (id, object) in self.view.objects(subject, Word::Type) {
            self.used[id.index()] |= self
                .view
                .node_word(object)
                .is_some_and(|word| types.contains(&word));
        }
    }

    pub fn take_list(&mut self, list: Node) -> Result<Vec<Node>, Fault> {
        let cells = self.view.list(list)?;
        for &(cell, _) in &cells {
            self.take(cell, Word::First);
            self.take(cell, Word::Rest);
        }
        if let Some(&(last, _)) = cells.last()
            && let Some((id, end)) = self.view.objects(last, Word::Rest).next()
            && self.view.node_word(end) != Some(Word::Nil)
        {
            let triple = self.view.graph.triples[id.index()];
            self.report(
                NoticeKind::UnterminatedList,
                triple,
                "it is read as rdf:nil",
            );
        }
        Ok(cells.into_iter().map(|(_, member)| member).collect())
    }

    pub fn each<T>(
        &mut self,
        nodes: &[Node],
        read: impl Fn(&mut Self, Node) -> Result<T, Fault>,
    ) -> Result<Box<[T]>, Fault> {
        // A plain loop keeps the frames of nested expressions small.
        let mut all = Vec::with_capacity(nodes.len());
        for &node in nodes {
            all.push(read(self, node)?);
        }
        Ok(all.into())
    }

    pub fn list_of<T>(
        &mut self,
        list: Node,
        read: impl Fn(&mut Self, Node) -> Result<T, Fault>,
    ) -> Result<Box<[T]>, Fault> {
        let members = self.take_list(list)?;
        self.each(&members, read)
    }

    pub fn anonymous(&mut self, blank: BlankId) -> AnonymousId {
        *self
            .anonymous
            .entry(blank)
            .or_insert_with(|| self.model.terms.anonymous())
    }

    pub fn individual(&mut self, node: Node) -> Result<Individual, Fault> {
        match node {
            Node::Iri(iri) => Ok(Individual::Named(iri)),
            Node::Blank(blank) => Ok(Individual::Anonymous(self.anonymous(blank))),
            Node::Literal(_) => Err("a literal stands where an individual must"),
        }
    }

    pub fn literal(&mut self, node: Node) -> Result<LiteralId, Fault> {
        match node {
            Node::Literal(id) => Ok(self.view.graph.intern(id, &mut self.model.terms)),
            _ => Err("a resource stands where a literal must"),
        }
    }

    pub fn data_property(&mut self, node: Node) -> Result<DataProperty, Fault> {
        name(node).map(DataProperty)
    }

    pub fn object_property(&mut self, mut node: Node) -> Result<PropertyExpr, Fault> {
        /// OWL has no inverse of an inverse; a few are read all the same, and a circle is not.
        const INVERSIONS: usize = 8;
        for inversions in 0..INVERSIONS {
            if let Node::Iri(iri) = node {
                return Ok(PropertyExpr {
                    property: ObjectProperty(iri),
                    inverted: inversions % 2 == 1,
                });
            }
            let inner = self.take(node, Word::InverseOf);
            self.take_types(node, &[Word::ObjectProperty]);
            node = inner.ok_or("a property is neither a name nor an owl:inverseOf")?;
        }
        Err("an owl:inverseOf never reaches a named property")
    }
}

pub fn name(node: Node) -> Result<Iri, Fault> {
    match node {
        Node::Iri(iri) => Ok(iri),
        Node::Blank(_) => Err("a blank node stands where a name must"),
        Node::Literal(_) => Err("a literal stands where a name must"),
    }
}
