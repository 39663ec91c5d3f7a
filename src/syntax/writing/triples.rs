//! From axioms to triples, after the W3C's "OWL 2 Mapping to RDF Graphs", section 2, and section 5
//! of "SWRL". Blank nodes are nested wherever only one triple refers to them.

use std::fmt;

use indexmap::IndexMap;

use super::labels::hash;
use super::vocabulary::{TYPE, iri, shape};
use crate::model::{AnonymousId, Document, EntityKind, Terms};
use crate::syntax::structure::{Keyword as K, Tree};

pub type Properties<'a> = Vec<(&'a str, Term<'a>)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Term<'a> {
    Iri(&'a str),
    Blank(Label),
    /// The text, the language, and the datatype unless it is a string.
    Literal(std::borrow::Cow<'a, str>, Option<&'a str>, Option<&'a str>),
    List(Vec<Term<'a>>),
    Nested(Properties<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label {
    Individual(AnonymousId),
    /// A hash of the topic's name and a count, so that an edit elsewhere leaves the label alone.
    Shared(u64, usize),
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Individual(id) => write!(f, "a{}", id.index()),
            Self::Shared(topic, count) => write!(f, "b{topic:016x}n{count}"),
        }
    }
}

/// Triples with one subject, which has no name if nothing refers to it.
pub struct Description<'a> {
    pub subject: Option<Term<'a>>,
    pub properties: Properties<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Ontology,
    Named(&'a str),
    Anonymous(AnonymousId),
    Other(usize),
}

/// The axioms about one subject.
pub struct Topic<'a> {
    key: Key<'a>,
    trees: Vec<&'a Tree>,
}

/// The ontology itself comes first.
pub fn topics<'a>(trees: &'a [Tree], terms: &'a Terms) -> Vec<Topic<'a>> {
    let mut topics = IndexMap::<_, Vec<_>, rustc_hash::FxBuildHasher>::default();
    topics.insert(Key::Ontology, Vec::new());
    let mut others = 0;
    for tree in trees {
        let key = match tree.subject() {
            _ if tree.parts().0 == K::Annotation => Key::Ontology,
            Tree::Anonymous(id) => Key::Anonymous(*id),
            subject => subject.iri().map_or_else(
                || {
                    others += 1;
                    Key::Other(others)
                },
                |iri| Key::Named(&terms[iri]),
            ),
        };
        topics.entry(key).or_default().push(tree);
    }
    (topics.into_iter().map(|(key, trees)| Topic { key, trees })).collect()
}

impl<'a> Topic<'a> {
    pub fn describe(&self, header: &Document, terms: &'a Terms) -> Vec<Description<'a>> {
        let mut mapper = Mapper {
            terms,
            topic: hash(self.key),
            labels: 0,
            main: Vec::new(),
            rest: Vec::new(),
        };
        let subject = match self.key {
            Key::Ontology => {
                let name = |iri| Term::Iri(&terms[iri]);
                let mut node = vec![(TYPE, Term::Iri(iri!(owl Ontology)))];
                node.extend(header.version.map(|iri| (iri!(owl versionIRI), name(iri))));
                node.extend((header.imports.iter()).map(|one| (iri!(owl imports), name(one.iri))));
                mapper.annotated(header.iri.map(name), node, self.trees.iter().copied());
                return mapper.rest;
            }
            Key::Named(iri) => Some(Term::Iri(iri)),
            Key::Anonymous(id) => Some(Term::Blank(Label::Individual(id))),
            Key::Other(_) => None,
        };
        self.trees.iter().for_each(|tree| mapper.axiom(tree));
        // Axioms that differ only in their annotations have one triple.
        mapper.main.dedup();
        let properties = mapper.main;
        if !properties.is_empty() {
            mapper.rest.insert(
                0,
                Description {
                    subject,
                    properties,
                },
            );
        }
        mapper.rest
    }
}

/// The first cell of a list, which is not empty.
fn cell(mut members: Vec<Term<'_>>) -> Properties<'_> {
    let first = members.remove(0);
    vec![
        (iri!(rdf first), first),
        (iri!(rdf rest), Term::List(members)),
    ]
}

struct Mapper<'a> {
    terms: &'a Terms,
    topic: u64,
    labels: usize,
    /// What is said of the topic's own subject.
    main: Properties<'a>,
    rest: Vec<Description<'a>>,
}

impl<'a> Mapper<'a> {
    fn label(&mut self) -> Term<'a> {
        self.labels += 1;
        Term::Blank(Label::Shared(self.topic, self.labels))
    }

    fn describe(&mut self, subject: Option<Term<'a>>, properties: Properties<'a>) {
        self.rest.push(Description {
            subject,
            properties,
        });
    }

    /// The term in a form that can stand in two triples.
    fn shared(&mut self, term: Term<'a>) -> Term<'a> {
        let properties = match term {
            Term::Nested(properties) => properties,
            Term::List(members) if !members.is_empty() => cell(members),
            other => return other,
        };
        let label = self.label();
        self.describe(Some(label.clone()), properties);
        label
    }

    /// Describes a node that carries annotations, and then the annotations on those.
    fn annotated<'t>(
        &mut self,
        mut subject: Option<Term<'a>>,
        mut node: Properties<'a>,
        annotations: impl IntoIterator<Item = &'t Tree>,
    ) {
        let mut deeper = Vec::new();
        for annotation in annotations {
            if let (_, inner, [property, value]) = annotation.parts() {
                let pair = (self.name(property), self.term(value));
                if !inner.is_empty() {
                    let source = subject.get_or_insert_with(|| self.label());
                    let about = reified(iri!(owl Annotation), source.clone(), pair.clone());
                    deeper.push((about, inner));
                }
                if node.last() != Some(&pair) {
                    node.push(pair);
                }
            }
        }
        self.describe(subject, node);
        for (about, inner) in deeper {
            self.annotated(None, about, inner);
        }
    }

    fn axiom(&mut self, tree: &Tree) {
        let (keyword, annotations, operands) = tree.parts();
        if let Some(node) = self.node(keyword, operands) {
            return self.annotated(None, node, annotations);
        }
        let (predicate, mut object) = self.statement(keyword, operands);
        let mut subject = self.term(tree.subject());
        if !annotations.is_empty() {
            object = self.shared(object);
        }
        let pair = (predicate, object);
        let copy = (!annotations.is_empty()).then(|| pair.clone());
        if let Term::Nested(properties) = &mut subject {
            let mut properties = std::mem::take(properties);
            properties.push(pair);
            subject = self.label();
            self.describe(copy.as_ref().map(|_| subject.clone()), properties);
        } else {
            self.main.push(pair);
        }
        if let Some(pair) = copy {
            self.annotated(None, reified(iri!(owl Axiom), subject, pair), annotations);
        }
    }

    /// The node of an axiom that is no single triple.
    fn node(&mut self, keyword: K, operands: &[Tree]) -> Option<Properties<'a>> {
        let negative = |mapper: &mut Self, target| {
            let roles = [
                iri!(owl assertionProperty),
                iri!(owl sourceIndividual),
                target,
            ];
            mapper.typed(iri!(owl NegativePropertyAssertion), &roles, operands)
        };
        let class = match keyword {
            K::NegativeObjectPropertyAssertion => {
                return Some(negative(self, iri!(owl targetIndividual)));
            }
            K::NegativeDataPropertyAssertion => return Some(negative(self, iri!(owl targetValue))),
            K::DLSafeRule => {
                return Some(self.typed(
                    iri!(swrl Imp),
                    &[iri!(swrl body), iri!(swrl head)],
                    operands,
                ));
            }
            _ if operands.len() == 2 => return None,
            K::DisjointClasses => iri!(owl AllDisjointClasses),
            K::DisjointObjectProperties | K::DisjointDataProperties => {
                iri!(owl AllDisjointProperties)
            }
            K::DifferentIndividuals => iri!(owl AllDifferent),
            _ => return None,
        };
        Some(vec![
            (TYPE, Term::Iri(class)),
            (iri!(owl members), self.list(operands)),
        ])
    }

    /// The predicate and the object of the triple about an axiom's subject.
    fn statement(&mut self, keyword: K, operands: &[Tree]) -> (&'a str, Term<'a>) {
        let a = |class| (TYPE, Term::Iri(class));
        let predicate = match (keyword, operands) {
            (K::Declaration, [typed]) => {
                return a(match typed.parts().0.entity_kind() {
                    Some(EntityKind::Class) => iri!(owl Class),
                    Some(EntityKind::ObjectProperty) => iri!(owl ObjectProperty),
                    Some(EntityKind::DataProperty) => iri!(owl DatatypeProperty),
                    Some(EntityKind::AnnotationProperty) => iri!(owl AnnotationProperty),
                    Some(EntityKind::Datatype) => iri!(rdfs Datatype),
                    _ => iri!(owl NamedIndividual),
                });
            }
            (K::FunctionalObjectProperty | K::FunctionalDataProperty, _) => {
                return a(iri!(owl FunctionalProperty));
            }
            (K::InverseFunctionalObjectProperty, _) => {
                return a(iri!(owl InverseFunctionalProperty));
            }
            (K::ReflexiveObjectProperty, _) => return a(iri!(owl ReflexiveProperty)),
            (K::IrreflexiveObjectProperty, _) => return a(iri!(owl IrreflexiveProperty)),
            (K::SymmetricObjectProperty, _) => return a(iri!(owl SymmetricProperty)),
            (K::AsymmetricObjectProperty, _) => return a(iri!(owl AsymmetricProperty)),
            (K::TransitiveObjectProperty, _) => return a(iri!(owl TransitiveProperty)),
            (K::ClassAssertion, [class, _]) => return (TYPE, self.term(class)),
            (K::DisjointUnion, [_, parts @ ..]) => {
                return (iri!(owl disjointUnionOf), self.list(parts));
            }
            (K::HasKey, [_, Tree::Group(objects), Tree::Group(data)]) => {
                return (iri!(owl hasKey), self.list(objects.iter().chain(data)));
            }
            (K::SubObjectPropertyOf, [Tree::Construct(K::ObjectPropertyChain, steps), _]) => {
                return (iri!(owl propertyChainAxiom), self.list(steps));
            }
            (K::SubClassOf, _) => iri!(rdfs subClassOf),
            (K::EquivalentClasses | K::DatatypeDefinition, _) => iri!(owl equivalentClass),
            (K::DisjointClasses, _) => iri!(owl disjointWith),
            (K::SubObjectPropertyOf | K::SubDataPropertyOf | K::SubAnnotationPropertyOf, _) => {
                iri!(rdfs subPropertyOf)
            }
            (K::EquivalentObjectProperties | K::EquivalentDataProperties, _) => {
                iri!(owl equivalentProperty)
            }
            (K::DisjointObjectProperties | K::DisjointDataProperties, _) => {
                iri!(owl propertyDisjointWith)
            }
            (K::InverseObjectProperties, _) => iri!(owl inverseOf),
            (K::ObjectPropertyDomain | K::DataPropertyDomain | K::AnnotationPropertyDomain, _) => {
                iri!(rdfs domain)
            }
            (K::ObjectPropertyRange | K::DataPropertyRange | K::AnnotationPropertyRange, _) => {
                iri!(rdfs range)
            }
            (K::SameIndividual, _) => iri!(owl sameAs),
            (K::DifferentIndividuals, _) => iri!(owl differentFrom),
            (_, [property, _, _]) => self.name(property),
            _ => unreachable!("{keyword:?} is no axiom"),
        };
        (predicate, self.term(&operands[operands.len() - 1]))
    }

    fn name(&self, named: &Tree) -> &'a str {
        &self.terms[named.iri().expect("a predicate is a name")]
    }

    fn list<'t>(&mut self, members: impl IntoIterator<Item = &'t Tree>) -> Term<'a> {
        Term::List(members.into_iter().map(|one| self.term(one)).collect())
    }

    /// A node of this class, with each operand in its role.
    fn typed(&mut self, class: &'a str, roles: &[&'a str], operands: &[Tree]) -> Properties<'a> {
        let mut node = vec![(TYPE, Term::Iri(class))];
        for (&role, operand) in roles.iter().zip(operands) {
            node.push((role, self.term(operand)));
        }
        node
    }

    fn term(&mut self, tree: &Tree) -> Term<'a> {
        let terms = self.terms;
        match tree {
            Tree::Entity(_) | Tree::Iri(_) => Term::Iri(self.name(tree)),
            Tree::Anonymous(id) => Term::Blank(Label::Individual(*id)),
            Tree::Literal(id) => {
                let literal = terms.written(*id);
                let (language, datatype) = (literal.language, &terms[literal.datatype.0]);
                let is_typed = language.is_none() && datatype != iri!(xsd string);
                Term::Literal(
                    literal.lexical.into(),
                    language,
                    is_typed.then_some(datatype),
                )
            }
            Tree::Count(count) => Term::Literal(
                count.to_string().into(),
                None,
                Some(iri!(xsd nonNegativeInteger)),
            ),
            Tree::Facet(facet) => Term::Nested(vec![(
                &terms[facet.name],
                self.term(&Tree::Literal(facet.value)),
            )]),
            Tree::Group(members) | Tree::Construct(K::Body | K::Head, members) => {
                self.list(members)
            }
            Tree::Construct(K::Variable, name) => {
                let name = Some(self.term(&name[0]));
                if !self.rest.iter().any(|known| known.subject == name) {
                    self.describe(name, vec![(TYPE, Term::Iri(iri!(swrl Variable)))]);
                }
                self.term(tree.subject())
            }
            Tree::Construct(keyword, operands) => Term::Nested(self.construct(*keyword, operands)),
        }
    }

    fn construct(&mut self, keyword: K, operands: &[Tree]) -> Properties<'a> {
        if keyword == K::ObjectInverseOf {
            return vec![(iri!(owl inverseOf), self.term(&operands[0]))];
        }
        let (class, roles, list) = shape(keyword, operands.len() == 3);
        let mut node = self.typed(class, roles, operands);
        node.extend(list.map(|role| (role, self.list(&operands[roles.len()..]))));
        if keyword == K::ObjectHasSelf {
            node.push((
                iri!(owl hasSelf),
                Term::Literal("true".into(), None, Some(iri!(xsd boolean))),
            ));
        }
        node
    }
}

fn reified<'a>(
    class: &'a str,
    source: Term<'a>,
    (property, target): (&'a str, Term<'a>),
) -> Properties<'a> {
    vec![
        (TYPE, Term::Iri(class)),
        (iri!(owl annotatedSource), source),
        (iri!(owl annotatedProperty), Term::Iri(property)),
        (iri!(owl annotatedTarget), target),
    ]
}
