//! Axioms as the trees that functional syntax and OWL/XML both spell out.

use super::Keyword as K;
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue,
    AnonymousId, Axiom, Bound, Characteristic, Class, ClassExpr, DataArgument, DataProperty,
    DataRange, Datatype, Entity, EntityKind, ExprId, Facet, Individual, IndividualArgument, Iri,
    LiteralId, PropertyExpr, RangeId, RuleAtom, Terms,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Construct(K, Vec<Tree>),
    Entity(Entity),
    /// The subject or value of an annotation, or the name of a variable or a built-in.
    Iri(Iri),
    Anonymous(AnonymousId),
    Literal(LiteralId),
    Count(u32),
    Facet(Facet),
    /// The properties of one kind in a key.
    Group(Vec<Tree>),
}

impl Tree {
    pub fn of_axiom(axiom: &Axiom, annotations: &[Annotation], terms: &Terms) -> Self {
        let mut tree = axiom.tree(terms);
        if let Self::Construct(_, operands) = &mut tree {
            operands.splice(..0, annotations.iter().map(|one| one.tree(terms)));
        }
        tree
    }

    pub fn of_annotation(annotation: &Annotation, terms: &Terms) -> Self {
        annotation.tree(terms)
    }
}

trait Operand {
    fn tree(&self, terms: &Terms) -> Tree;
}

macro_rules! construct {
    ($terms:ident, $keyword:expr $(, $operand:expr)*) => {
        Tree::Construct($keyword, vec![$($operand.tree($terms)),*])
    };
}

fn trees(list: &[impl Operand], terms: &Terms) -> Vec<Tree> {
    list.iter().map(|member| member.tree(terms)).collect()
}

fn of_list(keyword: K, list: &[impl Operand], terms: &Terms) -> Tree {
    Tree::Construct(keyword, trees(list, terms))
}

/// For a construct that needs two operands, and means the same if one is repeated.
fn of_set(keyword: K, list: &[impl Operand], terms: &Terms) -> Tree {
    match list {
        [only] => construct!(terms, keyword, only, only),
        _ => of_list(keyword, list, terms),
    }
}

fn entity(kind: EntityKind, iri: Iri) -> Tree {
    Tree::Entity(Entity { kind, iri })
}

macro_rules! leaves {
    ($($name:ident: $source:ty => $tree:expr,)*) => {$(
        impl Operand for $source {
            fn tree(&self, _: &Terms) -> Tree {
                let $name = self;
                $tree
            }
        }
    )*};
}

leaves! {
    tree: Tree => tree.clone(),
    iri: Iri => Tree::Iri(*iri),
    id: LiteralId => Tree::Literal(*id),
    facet: Facet => Tree::Facet(*facet),
    class: Class => entity(EntityKind::Class, class.0),
    datatype: Datatype => entity(EntityKind::Datatype, datatype.0),
    property: DataProperty => entity(EntityKind::DataProperty, property.0),
    property: AnnotationProperty => entity(EntityKind::AnnotationProperty, property.0),
    expression: PropertyExpr => match entity(EntityKind::ObjectProperty, expression.property.0) {
        named if expression.inverted => Tree::Construct(K::ObjectInverseOf, vec![named]),
        named => named,
    },
    individual: Individual => match *individual {
        Individual::Named(iri) => entity(EntityKind::Individual, iri),
        Individual::Anonymous(id) => Tree::Anonymous(id),
    },
    subject: AnnotationSubject => match *subject {
        AnnotationSubject::Iri(iri) => Tree::Iri(iri),
        AnnotationSubject::Anonymous(id) => Tree::Anonymous(id),
    },
    value: AnnotationValue => match *value {
        AnnotationValue::Iri(iri) => Tree::Iri(iri),
        AnnotationValue::Anonymous(id) => Tree::Anonymous(id),
        AnnotationValue::Literal(id) => Tree::Literal(id),
    },
}

impl Operand for Annotation {
    fn tree(&self, terms: &Terms) -> Tree {
        let mut operands = trees(&self.annotations, terms);
        operands.extend([self.property.tree(terms), self.value.tree(terms)]);
        Tree::Construct(K::Annotation, operands)
    }
}

impl Operand for ExprId {
    fn tree(&self, t: &Terms) -> Tree {
        use ClassExpr as C;
        let counted = |keywords: [K; 3], bound: Bound, count, property, filler: Option<Tree>| {
            let operands = [Tree::Count(count), property].into_iter().chain(filler);
            Tree::Construct(keywords[bound as usize], operands.collect())
        };
        match &t[*self] {
            C::Class(class) => class.tree(t),
            C::And(list) => of_set(K::ObjectIntersectionOf, list, t),
            C::Or(list) => of_set(K::ObjectUnionOf, list, t),
            C::Not(c) => construct!(t, K::ObjectComplementOf, c),
            C::OneOf(list) => of_list(K::ObjectOneOf, list, t),
            C::Some(r, c) => construct!(t, K::ObjectSomeValuesFrom, r, c),
            C::All(r, c) => construct!(t, K::ObjectAllValuesFrom, r, c),
            C::HasValue(r, a) => construct!(t, K::ObjectHasValue, r, a),
            C::HasSelf(r) => construct!(t, K::ObjectHasSelf, r),
            &C::Cardinality(bound, count, r, c) => {
                let keywords = [
                    K::ObjectMinCardinality,
                    K::ObjectMaxCardinality,
                    K::ObjectExactCardinality,
                ];
                let filler = (c != ExprId::THING).then(|| c.tree(t));
                counted(keywords, bound, count, r.tree(t), filler)
            }
            C::DataSome(p, range) => construct!(t, K::DataSomeValuesFrom, p, range),
            C::DataAll(p, range) => construct!(t, K::DataAllValuesFrom, p, range),
            C::DataHasValue(p, value) => construct!(t, K::DataHasValue, p, value),
            &C::DataCardinality(bound, count, p, range) => {
                let keywords = [
                    K::DataMinCardinality,
                    K::DataMaxCardinality,
                    K::DataExactCardinality,
                ];
                let filler = (range != RangeId::LITERAL).then(|| range.tree(t));
                counted(keywords, bound, count, p.tree(t), filler)
            }
        }
    }
}

impl Operand for RangeId {
    fn tree(&self, t: &Terms) -> Tree {
        match &t[*self] {
            DataRange::Datatype(datatype) => datatype.tree(t),
            DataRange::And(list) => of_set(K::DataIntersectionOf, list, t),
            DataRange::Or(list) => of_set(K::DataUnionOf, list, t),
            DataRange::Not(range) => construct!(t, K::DataComplementOf, range),
            DataRange::OneOf(list) => of_list(K::DataOneOf, list, t),
            DataRange::Restriction(datatype, facets) => {
                headed(K::DatatypeRestriction, datatype, facets, t)
            }
        }
    }
}

fn headed(keyword: K, first: &impl Operand, rest: &[impl Operand], terms: &Terms) -> Tree {
    let mut operands = vec![first.tree(terms)];
    operands.extend(trees(rest, terms));
    Tree::Construct(keyword, operands)
}

impl Operand for IndividualArgument {
    fn tree(&self, t: &Terms) -> Tree {
        match self {
            Self::Variable(name) => construct!(t, K::Variable, name),
            Self::Individual(individual) => individual.tree(t),
        }
    }
}

impl Operand for DataArgument {
    fn tree(&self, t: &Terms) -> Tree {
        match self {
            Self::Variable(name) => construct!(t, K::Variable, name),
            Self::Literal(id) => Tree::Literal(*id),
        }
    }
}

impl Operand for RuleAtom {
    fn tree(&self, t: &Terms) -> Tree {
        match self {
            Self::Class(c, x) => construct!(t, K::ClassAtom, c, x),
            Self::DataRange(range, v) => construct!(t, K::DataRangeAtom, range, v),
            Self::ObjectProperty(r, x, y) => construct!(t, K::ObjectPropertyAtom, r, x, y),
            Self::DataProperty(p, x, v) => construct!(t, K::DataPropertyAtom, p, x, v),
            Self::Same(x, y) => construct!(t, K::SameIndividualAtom, x, y),
            Self::Different(x, y) => construct!(t, K::DifferentIndividualsAtom, x, y),
            Self::BuiltIn(name, arguments) => headed(K::BuiltInAtom, name, arguments, t),
        }
    }
}

impl Operand for Axiom {
    fn tree(&self, t: &Terms) -> Tree {
        use AnnotationAxiom as N;
        match self {
            Self::Declaration(entity) => {
                let typed = Tree::Construct(K::of_entity(entity.kind), vec![Tree::Entity(*entity)]);
                construct!(t, K::Declaration, typed)
            }
            Self::SubClassOf(sub, sup) => construct!(t, K::SubClassOf, sub, sup),
            Self::EquivalentClasses(list) => of_set(K::EquivalentClasses, list, t),
            Self::DisjointClasses(list) => of_list(K::DisjointClasses, list, t),
            Self::DisjointUnion(class, list) => headed(K::DisjointUnion, class, list, t),
            Self::SubObjectPropertyOf(r, s) => construct!(t, K::SubObjectPropertyOf, r, s),
            Self::SubPropertyChainOf(steps, r) => {
                let chain = of_list(K::ObjectPropertyChain, steps, t);
                construct!(t, K::SubObjectPropertyOf, chain, r)
            }
            Self::EquivalentObjectProperties(list) => {
                of_set(K::EquivalentObjectProperties, list, t)
            }
            Self::DisjointObjectProperties(list) => of_list(K::DisjointObjectProperties, list, t),
            Self::InverseObjectProperties(r, s) => construct!(t, K::InverseObjectProperties, r, s),
            Self::ObjectPropertyDomain(r, c) => construct!(t, K::ObjectPropertyDomain, r, c),
            Self::ObjectPropertyRange(r, c) => construct!(t, K::ObjectPropertyRange, r, c),
            Self::Characteristic(characteristic, r) => {
                construct!(t, keyword_of(*characteristic), r)
            }
            Self::SubDataPropertyOf(p, q) => construct!(t, K::SubDataPropertyOf, p, q),
            Self::EquivalentDataProperties(list) => of_set(K::EquivalentDataProperties, list, t),
            Self::DisjointDataProperties(list) => of_list(K::DisjointDataProperties, list, t),
            Self::DataPropertyDomain(p, c) => construct!(t, K::DataPropertyDomain, p, c),
            Self::DataPropertyRange(p, range) => construct!(t, K::DataPropertyRange, p, range),
            Self::FunctionalDataProperty(p) => construct!(t, K::FunctionalDataProperty, p),
            Self::DatatypeDefinition(name, range) => {
                construct!(t, K::DatatypeDefinition, name, range)
            }
            Self::HasKey(key) => {
                let objects = Tree::Group(trees(&key.object_properties, t));
                let data = Tree::Group(trees(&key.data_properties, t));
                construct!(t, K::HasKey, key.class, objects, data)
            }
            Self::SameIndividual(list) => of_set(K::SameIndividual, list, t),
            Self::DifferentIndividuals(list) => of_list(K::DifferentIndividuals, list, t),
            Self::ClassAssertion(c, a) => construct!(t, K::ClassAssertion, c, a),
            Self::ObjectPropertyAssertion(r, a, b) => {
                construct!(t, K::ObjectPropertyAssertion, r, a, b)
            }
            Self::NegativeObjectPropertyAssertion(r, a, b) => {
                construct!(t, K::NegativeObjectPropertyAssertion, r, a, b)
            }
            Self::DataPropertyAssertion(p, a, v) => {
                construct!(t, K::DataPropertyAssertion, p, a, v)
            }
            Self::NegativeDataPropertyAssertion(p, a, v) => {
                construct!(t, K::NegativeDataPropertyAssertion, p, a, v)
            }
            Self::Rule(rule) => {
                let (body, head) = (
                    of_list(K::Body, &rule.body, t),
                    of_list(K::Head, &rule.head, t),
                );
                construct!(t, K::DLSafeRule, body, head)
            }
            Self::Annotation(N::Assertion(p, subject, value)) => {
                construct!(t, K::AnnotationAssertion, p, subject, value)
            }
            Self::Annotation(N::SubPropertyOf(p, q)) => {
                construct!(t, K::SubAnnotationPropertyOf, p, q)
            }
            Self::Annotation(N::Domain(p, iri)) => {
                construct!(t, K::AnnotationPropertyDomain, p, iri)
            }
            Self::Annotation(N::Range(p, iri)) => construct!(t, K::AnnotationPropertyRange, p, iri),
        }
    }
}

fn keyword_of(characteristic: Characteristic) -> K {
    match characteristic {
        Characteristic::Functional => K::FunctionalObjectProperty,
        Characteristic::InverseFunctional => K::InverseFunctionalObjectProperty,
        Characteristic::Reflexive => K::ReflexiveObjectProperty,
        Characteristic::Irreflexive => K::IrreflexiveObjectProperty,
        Characteristic::Symmetric => K::SymmetricObjectProperty,
        Characteristic::Asymmetric => K::AsymmetricObjectProperty,
        Characteristic::Transitive => K::TransitiveObjectProperty,
    }
}
