//! Finds the kinds of entities across all graphs: from declarations, and failing those from use.
//!
//! Evidence comes in ranks, and each rank speaks only of IRIs that the ones before it left open.
//! Within a rank all evidence counts, so the order of triples and documents never matters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::{self, Kinds, PROPERTIES, Reach, Sort};
use super::view::View;
use crate::model::{EntityKind, Iri};
use crate::syntax::rdf::graph::{Node, Tag, Triple};
use crate::syntax::rdf::words::Word;

/// IRIs that some axiom needs to be of one kind.
type Links = FxHashMap<Iri, Vec<Iri>>;

#[derive(Default)]
struct Evidence {
    found: Vec<(EntityKind, Iri)>,
    links: Links,
    /// Properties in axioms that object and data properties have, but annotation properties lack.
    logical: FxHashSet<Iri>,
    /// From each property to those whose assertions imply its own.
    below: Links,
    /// Properties whose assertions have consequences by some axiom of their own.
    constrained: Vec<Iri>,
    /// Properties with a domain or a range.
    described: Vec<Iri>,
}

pub fn infer(views: &[View], kinds: &mut Kinds) {
    let triples = || {
        views
            .iter()
            .flat_map(|view| view.triples().map(move |(_, triple)| (view, triple)))
    };
    let schema = || {
        triples().filter_map(|(view, triple)| Some((view, view.word(triple.predicate)?, triple)))
    };

    for (view, word, triple) in schema() {
        if let (Word::Type, Node::Iri(iri)) = (word, triple.subject) {
            let kind = match view.node_word(triple.object) {
                None => Some(EntityKind::Individual),
                // Every datatype is an `rdfs:Class` too, so that type is only a hint.
                Some(Word::RdfsClass) => None,
                Some(class) => kinds::declared_by(class),
            };
            kind.into_iter().for_each(|kind| kinds.add(kind, iri));
        }
    }

    let mut evidence = Evidence::default();
    schema().for_each(|(view, word, triple)| evidence.of_ranges(view, kinds, word, triple));
    for (view, triple) in triples() {
        if let Node::Literal(id) = triple.object
            && let (_, Tag::Typed(datatype)) = view.graph.literal(id)
            && !kinds.has(EntityKind::Datatype, datatype.0)
        {
            evidence.found.push((EntityKind::Datatype, datatype.0));
        }
    }
    let is_range = |kinds: &Kinds, iri| {
        kinds.has(EntityKind::Class, iri) || kinds.has(EntityKind::Datatype, iri)
    };
    evidence.settle(kinds, &[EntityKind::Class, EntityKind::Datatype], is_range);

    let mut evidence = Evidence::default();
    schema().for_each(|(view, word, triple)| evidence.of_properties(view, kinds, word, triple));
    let logical = &PROPERTIES[..2];
    let is_logical = |kinds: &Kinds, iri| logical.iter().any(|&kind| kinds.has(kind, iri));
    let declared = kinds.clone();
    for (view, word, triple) in schema() {
        if let Node::Iri(iri) = triple.subject
            && !is_logical(&declared, iri)
            && let Some(sort) = overrides_annotation(view, kinds, word, triple)
        {
            kinds.add(sort.property(), iri);
        }
    }
    evidence.settle(kinds, logical, Kinds::is_property);

    evidence.logical.retain(|&iri| !kinds.is_property(iri));
    if !evidence.logical.is_empty() {
        for (_, triple) in
            triples().filter(|(_, triple)| evidence.logical.contains(&triple.predicate))
        {
            evidence
                .found
                .push((Sort::of_value(triple.object).property(), triple.predicate));
        }
        evidence.settle(kinds, logical, Kinds::is_property);
        let open = evidence.logical.iter();
        evidence
            .found
            .extend(open.map(|&iri| (EntityKind::ObjectProperty, iri)));
        evidence.settle(kinds, logical, Kinds::is_property);
    }

    let inferred = |iri: &Iri| is_logical(kinds, *iri) && !is_logical(&declared, *iri);
    let mut described = std::mem::take(&mut evidence.described);
    // A property that is declared, or stands right above a declared one, is as good as described.
    for (&sup, subs) in &evidence.below {
        if subs
            .iter()
            .chain([&sup])
            .any(|&iri| is_logical(&declared, iri))
        {
            described.push(sup);
        }
    }
    let (described, constrained) = (
        evidence.and_below(described),
        evidence.and_below(evidence.constrained.clone()),
    );
    let properties = evidence
        .links
        .keys()
        .chain(&constrained)
        .chain(&described)
        .copied()
        .filter(inferred);
    let limited = properties.filter_map(|iri| match iri {
        _ if declared.has(EntityKind::AnnotationProperty, iri) => Some((iri, Reach::Individuals)),
        _ if described.contains(&iri) => None,
        _ if constrained.contains(&iri) => Some((iri, Reach::Individuals)),
        _ => Some((iri, Reach::Nothing)),
    });
    kinds.limited = limited.collect();
}

/// The sort that a property has even if it is declared an annotation property: by the OWL 1
/// compatibility rules (table 6), or because no annotation property can have such a range.
fn overrides_annotation(view: &View, kinds: &Kinds, word: Word, triple: Triple) -> Option<Sort> {
    match (word, view.node_word(triple.object), triple.object) {
        (
            Word::Type,
            Some(
                Word::InverseFunctionalProperty
                | Word::TransitiveProperty
                | Word::SymmetricProperty,
            ),
            _,
        ) => Some(Sort::Object),
        (Word::Range, _, range @ Node::Blank(_)) => kinds.sort_of_range(view, range),
        _ => None,
    }
}

impl Evidence {
    fn note(&mut self, kind: EntityKind, node: Node) {
        if let Node::Iri(iri) = node {
            self.found.push((kind, iri));
        }
    }

    fn link(&mut self, one: Node, other: Node) {
        if let (Node::Iri(one), Node::Iri(other)) = (one, other) {
            self.links.entry(one).or_default().push(other);
            self.links.entry(other).or_default().push(one);
        }
    }

    /// Notes a property in a logical axiom, with its sort if that shows.
    fn used(&mut self, property: Node, sort: Option<Sort>) {
        if let Node::Iri(iri) = property {
            self.constrained.push(iri);
            match sort {
                Some(sort) => self.found.push((sort.property(), iri)),
                None => self.logical.extend([iri]),
            }
        }
    }

    fn and_below(&self, mut pending: Vec<Iri>) -> FxHashSet<Iri> {
        let mut all = FxHashSet::default();
        while let Some(iri) = pending.pop() {
            if all.insert(iri) {
                pending.extend(self.below.get(&iri).into_iter().flatten());
            }
        }
        all
    }

    /// Gives the kinds found to the IRIs that have none, and spreads `spreading` kinds along links.
    fn settle(
        &mut self,
        kinds: &mut Kinds,
        spreading: &[EntityKind],
        is_settled: impl Fn(&Kinds, Iri) -> bool,
    ) {
        self.found.retain(|&(_, iri)| !is_settled(kinds, iri));
        self.found
            .drain(..)
            .for_each(|(kind, iri)| kinds.add(kind, iri));
        let before = kinds.clone();
        for &kind in spreading {
            let mut pending: Vec<Iri> = self
                .links
                .keys()
                .copied()
                .filter(|&iri| before.has(kind, iri))
                .collect();
            while let Some(iri) = pending.pop() {
                for &other in &self.links[&iri] {
                    if !is_settled(&before, other) && !kinds.has(kind, other) {
                        kinds.add(kind, other);
                        pending.push(other);
                    }
                }
            }
        }
    }

    /// What the triple shows to be a class or a datatype.
    fn of_ranges(&mut self, view: &View, kinds: &Kinds, word: Word, triple: Triple) {
        let Triple {
            subject, object, ..
        } = triple;
        let (class, datatype) = (EntityKind::Class, EntityKind::Datatype);
        let is_data = |property| kinds.sort_of_properties(&[property]) == Some(Sort::Data);
        match word {
            Word::SubClassOf | Word::DisjointWith => {
                self.note(class, subject);
                self.note(class, object);
            }
            Word::Type if view.node_word(object) == Some(Word::RdfsClass) => {
                self.note(class, subject)
            }
            Word::Type | Word::OnClass | Word::ClassPredicate => self.note(class, object),
            Word::OnDatatype | Word::DatatypeComplementOf => {
                self.note(datatype, subject);
                self.note(datatype, object);
            }
            Word::OnDataRange | Word::AtomDataRange => self.note(datatype, object),
            Word::Range if is_data(subject) => self.note(datatype, object),
            Word::SomeValuesFrom | Word::AllValuesFrom
                if view.object(subject, Word::OnProperty).is_some_and(is_data) =>
            {
                self.note(datatype, object);
            }
            Word::EquivalentClass => {
                self.link(subject, object);
                if matches!(object, Node::Blank(_))
                    && kinds.sort_of_range(view, object) == Some(Sort::Data)
                {
                    self.note(datatype, subject);
                }
            }
            _ => {}
        }
    }

    /// What the triple shows to be an object or a data property.
    fn of_properties(&mut self, view: &View, kinds: &Kinds, word: Word, triple: Triple) {
        let Triple {
            subject, object, ..
        } = triple;
        let objects = Some(Sort::Object);
        match word {
            Word::Type => match view.node_word(object) {
                Some(Word::FunctionalProperty) => self.used(subject, None),
                Some(class) if super::axioms::characteristic(class).is_some() => {
                    self.used(subject, objects)
                }
                _ => {}
            },
            Word::InverseOf => {
                self.used(subject, objects);
                self.used(object, objects);
            }
            Word::PropertyChainAxiom => {
                self.used(subject, objects);
                view.members(object)
                    .for_each(|link| self.used(link, objects));
            }
            Word::SubPropertyOf | Word::EquivalentProperty | Word::PropertyDisjointWith => {
                self.link(subject, object);
                match (word, subject, object) {
                    (Word::SubPropertyOf, Node::Iri(sub), Node::Iri(sup)) => {
                        self.below.entry(sup).or_default().push(sub)
                    }
                    (Word::EquivalentProperty, Node::Iri(one), Node::Iri(other)) => {
                        self.below.entry(one).or_default().push(other);
                        self.below.entry(other).or_default().push(one);
                        self.logical.extend([one, other]);
                    }
                    _ => {
                        let has_inverse =
                            matches!((subject, object), (Node::Blank(_), _) | (_, Node::Blank(_)));
                        let sort = objects.filter(|_| has_inverse);
                        self.used(subject, sort);
                        self.used(object, sort);
                    }
                }
            }
            Word::PropertyChain => view
                .members(object)
                .for_each(|link| self.used(link, objects)),
            Word::Members
                if view
                    .types(subject)
                    .any(|class| class == Word::AllDisjointProperties) =>
            {
                let members: Vec<Node> = view.members(object).collect();
                members
                    .windows(2)
                    .for_each(|pair| self.link(pair[0], pair[1]));
                members
                    .into_iter()
                    .for_each(|member| self.used(member, None));
            }
            Word::HasKey => view.members(object).for_each(|key| self.used(key, None)),
            Word::Domain | Word::Range if let Node::Iri(iri) = subject => {
                self.described.push(iri);
                let sort = (word == Word::Range)
                    .then(|| kinds.sort_of_range(view, object).unwrap_or(Sort::Object));
                self.used(subject, sort);
            }
            Word::OnProperty | Word::AssertionProperty | Word::PropertyPredicate => {
                let sort =
                    view.about(subject)
                        .find_map(|(_, part)| match view.word(part.predicate)? {
                            Word::SomeValuesFrom
                            | Word::AllValuesFrom
                            | Word::OnClass
                            | Word::OnDataRange => kinds.sort_of_range(view, part.object),
                            Word::HasValue | Word::TargetIndividual | Word::TargetValue => {
                                Some(Sort::of_value(part.object))
                            }
                            Word::HasSelf => objects,
                            Word::Type => match view.node_word(part.object)? {
                                Word::IndividualPropertyAtom | Word::SelfRestriction => objects,
                                Word::DatavaluedPropertyAtom => Some(Sort::Data),
                                _ => None,
                            },
                            _ => None,
                        });
                self.used(object, sort);
            }
            _ => {}
        }
    }
}
