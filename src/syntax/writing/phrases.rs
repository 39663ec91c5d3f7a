//! Expressions, annotations and rules in a Manchester document, spelled so that they read back.

use std::fmt::Write;

use crate::model::vocabulary::XSD_STRING;
use crate::model::{Iri, LiteralId, Terms};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::scope::FACETS;
use crate::syntax::structure::{Keyword as K, Tree};

pub struct Phrases<'a> {
    pub out: &'a mut String,
    pub prefixes: &'a Prefixes<'a>,
    pub terms: &'a Terms,
}

impl Phrases<'_> {
    pub fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn iri(&mut self, iri: Iri) -> &mut Self {
        let iri = &self.terms[iri];
        match self.prefixes.split(iri) {
            Some((prefix, local)) => self.put(prefix).put(":").put(local),
            None => self.put("<").put(iri).put(">"),
        }
    }

    fn literal(&mut self, id: LiteralId) -> &mut Self {
        let literal = self.terms.written(id);
        let text = literal.lexical.replace('\\', "\\\\").replace('"', "\\\"");
        self.put("\"").put(&text).put("\"");
        match &literal.language {
            Some(language) => self.put("@").put(language),
            None if literal.datatype.0 == XSD_STRING => self,
            None => self.put("^^").iri(literal.datatype.0),
        }
    }

    /// What stands before an annotated axiom or annotation.
    pub fn annotations(&mut self, annotations: &[Tree]) -> &mut Self {
        if annotations.is_empty() {
            return self;
        }
        self.put("Annotations: ").list(annotations, ", ").put(" ")
    }

    pub fn list<'t>(
        &mut self,
        members: impl IntoIterator<Item = &'t Tree>,
        between: &str,
    ) -> &mut Self {
        for (position, member) in members.into_iter().enumerate() {
            self.put(if position > 0 { between } else { "" });
            match between {
                " and " | " or " => self.operand(member),
                _ => self.tree(member),
            };
        }
        self
    }

    fn operand(&mut self, tree: &Tree) -> &mut Self {
        match tree.parts().0 {
            K::ObjectOneOf | K::DataOneOf | K::DatatypeRestriction | K::ObjectInverseOf => {
                self.tree(tree)
            }
            _ if matches!(tree, Tree::Construct(..)) => self.put("(").tree(tree).put(")"),
            _ => self.tree(tree),
        }
    }

    pub fn tree(&mut self, tree: &Tree) -> &mut Self {
        match tree {
            Tree::Entity(entity) => return self.iri(entity.iri),
            Tree::Iri(iri) => return self.iri(*iri),
            Tree::Literal(id) => return self.literal(*id),
            Tree::Anonymous(id) => _ = write!(self.out, "_:a{}", id.index()),
            Tree::Count(count) => _ = write!(self.out, "{count}"),
            Tree::Group(members) => return self.list(members, ", "),
            Tree::Facet(facet) => {
                let name = &self.terms[facet.name];
                match FACETS
                    .iter()
                    .find(|row| name.strip_prefix(row.1) == Some(row.2))
                {
                    Some(row) => self.put(row.0),
                    None => self.iri(facet.name),
                };
                return self.put(" ").literal(facet.value);
            }
            Tree::Construct(..) => return self.construct(tree),
        }
        self
    }

    fn construct(&mut self, tree: &Tree) -> &mut Self {
        let (keyword, annotations, operands) = tree.parts();
        let word = match keyword {
            K::ObjectSomeValuesFrom | K::DataSomeValuesFrom => " some ",
            K::ObjectAllValuesFrom | K::DataAllValuesFrom => " only ",
            K::ObjectHasValue | K::DataHasValue => " value ",
            K::ObjectMinCardinality | K::DataMinCardinality => " min ",
            K::ObjectMaxCardinality | K::DataMaxCardinality => " max ",
            K::ObjectExactCardinality | K::DataExactCardinality => " exactly ",
            _ => "",
        };
        match (keyword, operands) {
            (K::Annotation, _) => self.annotations(annotations).list(operands, " "),
            (K::ObjectIntersectionOf | K::DataIntersectionOf, _) => self.list(operands, " and "),
            (K::ObjectUnionOf | K::DataUnionOf, _) => self.list(operands, " or "),
            (K::ObjectComplementOf | K::DataComplementOf, [inner]) => {
                self.put("not ").operand(inner)
            }
            (K::ObjectOneOf | K::DataOneOf, _) => self.put("{").list(operands, ", ").put("}"),
            (K::ObjectInverseOf, [property]) => self.put("inverse (").tree(property).put(")"),
            (K::ObjectPropertyChain, _) => self.list(operands, " o "),
            (K::ObjectHasSelf, [property]) => self.tree(property).put(" Self"),
            (K::DatatypeRestriction, [datatype, facets @ ..]) => {
                self.tree(datatype).put("[").list(facets, ", ").put("]")
            }
            (_, [count @ Tree::Count(_), property]) => self.tree(property).put(word).tree(count),
            (_, [count @ Tree::Count(_), property, filler]) => self
                .tree(property)
                .put(word)
                .tree(count)
                .put(" ")
                .operand(filler),
            (_, [property, filler]) if !word.is_empty() => {
                self.tree(property).put(word).operand(filler)
            }
            (K::Body | K::Head, _) => self.list(operands, ", "),
            (K::Variable, [Tree::Iri(name)]) => {
                let name = &self.terms[*name];
                self.put("?<").put(name).put(">")
            }
            (K::SameIndividualAtom, _) => self.put("SameAs").arguments(operands),
            (K::DifferentIndividualsAtom, _) => self.put("DifferentFrom").arguments(operands),
            (_, [predicate, arguments @ ..]) => self.operand(predicate).arguments(arguments),
            _ => unreachable!("{keyword:?} has operands"),
        }
    }

    fn arguments(&mut self, arguments: &[Tree]) -> &mut Self {
        self.put("(").list(arguments, ", ").put(")")
    }
}
