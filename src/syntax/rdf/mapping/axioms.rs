//! The axiom that each triple stands for (tables 7, 16 and 18 of the mapping).

use rustc_hash::FxHashSet;

use super::kinds::{self, Sort};
use super::mapper::{Mapper, name};
use super::view::Fault;
use crate::model::{
    AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue, Axiom, Characteristic,
    Class, Datatype, Entity, EntityKind, Key, vocabulary,
};
use crate::syntax::rdf::graph::{Node, Triple, TripleId};
use crate::syntax::rdf::words::Word;

pub fn characteristic(class: Word) -> Option<Characteristic> {
    Some(match class {
        Word::FunctionalProperty => Characteristic::Functional,
        Word::InverseFunctionalProperty => Characteristic::InverseFunctional,
        Word::ReflexiveProperty => Characteristic::Reflexive,
        Word::IrreflexiveProperty => Characteristic::Irreflexive,
        Word::SymmetricProperty => Characteristic::Symmetric,
        Word::AsymmetricProperty => Characteristic::Asymmetric,
        Word::TransitiveProperty => Characteristic::Transitive,
        _ => return None,
    })
}

impl Mapper<'_> {
    /// Maps a triple, unless it is only a part of something that another triple refers to.
    pub fn triple(&mut self, id: TripleId, triple: Triple) -> Result<(), Fault> {
        let Triple {
            subject, object, ..
        } = triple;
        let Some(word) = self.view.word(triple.predicate) else {
            return self.assertion(id, triple);
        };
        let pair = [subject, object];
        let axiom = match word {
            Word::Type => return self.typing(id, triple),
            Word::Imports | Word::VersionIri => {
                name(object)?;
                self.used[id.index()] = true;
                return Ok(());
            }
            Word::Members | Word::DistinctMembers | Word::AssertionProperty | Word::Head => {
                self.used[id.index()] = true;
                let axiom = match word {
                    Word::AssertionProperty => self.negative_assertion(subject, object)?,
                    Word::Head => self.rule(subject, object)?,
                    _ => self.all_distinct(subject, word, object)?,
                };
                self.add_held(triple, axiom);
                return Ok(());
            }
            Word::SubClassOf => Axiom::SubClassOf(self.class(subject)?, self.class(object)?),
            Word::EquivalentClass => self.equivalence(subject, object)?,
            Word::DisjointWith => Axiom::DisjointClasses(self.each(&pair, Self::class)?),
            Word::DisjointUnionOf => {
                Axiom::DisjointUnion(Class(name(subject)?), self.list_of(object, Self::class)?)
            }
            Word::HasKey => self.key(subject, object)?,
            // The drafts of OWL 2 wrote a chain as a blank node.
            Word::SubPropertyOf
                if matches!(subject, Node::Blank(_))
                    && let Some(chain) = self.take(subject, Word::PropertyChain) =>
            {
                self.chain(chain, object)?
            }
            Word::SubPropertyOf => self.sub_property(triple)?,
            Word::PropertyChainAxiom => self.chain(object, subject)?,
            Word::EquivalentProperty => match self.sort_of_all(&pair)? {
                Sort::Object => {
                    Axiom::EquivalentObjectProperties(self.each(&pair, Self::object_property)?)
                }
                Sort::Data => {
                    Axiom::EquivalentDataProperties(self.each(&pair, Self::data_property)?)
                }
            },
            Word::PropertyDisjointWith => self.disjoint_properties(&pair)?,
            // A blank node's first inverse says which property it is.
            Word::InverseOf
                if matches!(subject, Node::Blank(_))
                    && self.view.object(subject, word) == Some(object) =>
            {
                return Ok(());
            }
            Word::InverseOf => Axiom::InverseObjectProperties(
                self.object_property(subject)?,
                self.object_property(object)?,
            ),
            Word::Domain => self.domain(triple)?,
            Word::Range => self.property_range(subject, object)?,
            Word::SameAs => Axiom::SameIndividual(self.each(&pair, Self::individual)?),
            Word::DifferentFrom => Axiom::DifferentIndividuals(self.each(&pair, Self::individual)?),
            _ => match self.definition(subject, word, object)? {
                Some(axiom) => axiom,
                None => return Ok(()),
            },
        };
        self.add(id, triple, axiom);
        Ok(())
    }

    /// In OWL 1, three of the characteristics also declared an object property.
    fn declare_as_in_owl_1(&mut self, triple: Triple, class: Word) {
        let view = self.view;
        let declares = |(_, other): (TripleId, Triple)| {
            view.word(other.predicate) == Some(Word::Type)
                && matches!(
                    view.node_word(other.object),
                    Some(Word::ObjectProperty | Word::DatatypeProperty)
                )
        };
        if let (
            Word::TransitiveProperty | Word::SymmetricProperty | Word::InverseFunctionalProperty,
            Node::Iri(iri),
        ) = (class, triple.subject)
            && !view.about(triple.subject).any(declares)
        {
            let kind = EntityKind::ObjectProperty;
            let place = self.place(triple);
            self.model
                .add(Axiom::Declaration(Entity { kind, iri }), place, Vec::new());
        }
    }

    fn typing(&mut self, id: TripleId, triple: Triple) -> Result<(), Fault> {
        let Triple {
            subject, object, ..
        } = triple;
        let Some(class) = self.view.node_word(object) else {
            let axiom = Axiom::ClassAssertion(self.class(object)?, self.individual(subject)?);
            self.add(id, triple, axiom);
            return Ok(());
        };
        self.declare_as_in_owl_1(triple, class);
        let axiom = match (class, subject) {
            (Word::RdfsClass, Node::Iri(iri)) if !self.kinds.has(EntityKind::Class, iri) => None,
            (_, Node::Iri(iri)) if let Some(kind) = kinds::declared_by(class) => {
                Some(Axiom::Declaration(Entity { kind, iri }))
            }
            (Word::FunctionalProperty, _)
                if self.kinds.sort_of_properties(&[subject]) == Some(Sort::Data) =>
            {
                Some(Axiom::FunctionalDataProperty(self.data_property(subject)?))
            }
            _ if let Some(characteristic) = characteristic(class) => Some(Axiom::Characteristic(
                characteristic,
                self.object_property(subject)?,
            )),
            (Word::DeprecatedClass | Word::DeprecatedProperty, Node::Iri(iri)) => {
                let value = self
                    .model
                    .terms
                    .typed_literal("true", Datatype(vocabulary::XSD_BOOLEAN));
                Some(Axiom::Annotation(AnnotationAxiom::Assertion(
                    AnnotationProperty(vocabulary::OWL_DEPRECATED),
                    AnnotationSubject::Iri(iri),
                    AnnotationValue::Literal(value),
                )))
            }
            (Word::SelfRestriction, Node::Iri(_)) => {
                self.definition(subject, Word::Type, object)?
            }
            // These types add nothing to what the node's other triples say.
            (
                Word::Ontology
                | Word::Property
                | Word::List
                | Word::AtomList
                | Word::NamedIndividual
                | Word::Variable
                | Word::BuiltinType,
                _,
            )
            | (Word::Restriction, Node::Iri(_)) => None,
            _ => return Ok(()),
        };
        match axiom {
            Some(axiom) => self.add(id, triple, axiom),
            None => self.used[id.index()] = true,
        }
        Ok(())
    }

    /// A constructor directly on a name defines that name.
    fn definition(
        &mut self,
        subject: Node,
        word: Word,
        object: Node,
    ) -> Result<Option<Axiom>, Fault> {
        let Node::Iri(iri) = subject else {
            return Ok(None);
        };
        let lists_literals = word == Word::OneOf
            && matches!(
                self.view.object(object, Word::First),
                Some(Node::Literal(_))
            );
        if lists_literals
            || word == Word::OnDatatype
            || self.kinds.sort_of_range(self.view, subject) == Some(Sort::Data)
        {
            let range = self.range_constructor(subject, word, object)?;
            return Ok(range.map(|range| Axiom::DatatypeDefinition(Datatype(iri), range)));
        }
        let Some(expression) = self.constructor(subject, word, object)? else {
            return Ok(None);
        };
        Ok(Some(Axiom::EquivalentClasses(
            [self.class(subject)?, expression].into(),
        )))
    }

    fn equivalence(&mut self, left: Node, right: Node) -> Result<Axiom, Fault> {
        let sorts = [left, right].map(|node| self.kinds.sort_of_range(self.view, node));
        if sorts.contains(&Some(Sort::Object))
            && !(matches!(right, Node::Blank(_)) && sorts[1] == Some(Sort::Data))
            || !sorts.contains(&Some(Sort::Data))
        {
            return self
                .each(&[left, right], Self::class)
                .map(Axiom::EquivalentClasses);
        }
        let (defined, range) = if matches!(left, Node::Blank(_)) {
            (right, left)
        } else {
            (left, right)
        };
        Ok(Axiom::DatatypeDefinition(
            Datatype(name(defined)?),
            self.range(range)?,
        ))
    }

    fn key(&mut self, class: Node, list: Node) -> Result<Axiom, Fault> {
        let members = self.take_list(list)?.into_iter();
        let (data, objects): (Vec<Node>, Vec<Node>) = members
            .partition(|&member| self.kinds.sort_of_properties(&[member]) == Some(Sort::Data));
        Ok(Axiom::HasKey(Box::new(Key {
            class: self.class(class)?,
            object_properties: self.each(&objects, Self::object_property)?,
            data_properties: self.each(&data, Self::data_property)?,
        })))
    }

    fn all_distinct(&mut self, node: Node, word: Word, list: Node) -> Result<Axiom, Fault> {
        const TYPES: [Word; 3] = [
            Word::AllDifferent,
            Word::AllDisjointClasses,
            Word::AllDisjointProperties,
        ];
        let class = self.view.types(node).find(|class| TYPES.contains(class));
        self.take_types(node, class.as_slice());
        let mut members = self.take_list(list)?;
        // The members form a set, so a repeated one is not distinct from itself, unless it is alone.
        if members.iter().any(|&member| member != members[0]) {
            let mut seen = FxHashSet::default();
            members.retain(|&member| seen.insert(member));
        }
        match (class, word) {
            (Some(Word::AllDisjointClasses), _) => {
                self.each(&members, Self::class).map(Axiom::DisjointClasses)
            }
            (Some(Word::AllDisjointProperties), _) => self.disjoint_properties(&members),
            (Some(_), _) | (_, Word::DistinctMembers) => self
                .each(&members, Self::individual)
                .map(Axiom::DifferentIndividuals),
            _ => Err("no type says what these are the members of"),
        }
    }

    fn negative_assertion(&mut self, node: Node, property: Node) -> Result<Axiom, Fault> {
        self.take_types(node, &[Word::NegativePropertyAssertion]);
        let source = self.take(node, Word::SourceIndividual);
        let target = self
            .take(node, Word::TargetIndividual)
            .or_else(|| self.take(node, Word::TargetValue));
        let (source, target) = source
            .zip(target)
            .ok_or("a negative assertion lacks its source or its target")?;
        let source = self.individual(source)?;
        Ok(match Sort::of_value(target) {
            Sort::Object => Axiom::NegativeObjectPropertyAssertion(
                self.object_property(property)?,
                source,
                self.individual(target)?,
            ),
            Sort::Data => Axiom::NegativeDataPropertyAssertion(
                self.data_property(property)?,
                source,
                self.literal(target)?,
            ),
        })
    }
}
