//! Writes a Manchester document: a frame for each entity, and then the axioms that fit in none.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::append_all;
use super::phrases::Phrases;
use crate::model::{AnonymousId, Document, Entity, EntityKind, Terms};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::structure::{Keyword as K, Tree};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Frame {
    Named(Entity),
    Anonymous(AnonymousId),
    /// The axiom at this position stands alone.
    Alone(usize),
}

pub fn write(header: &Document, trees: &[Tree], terms: &Terms) -> String {
    let prefixes = &Prefixes::new(&header.prefixes);
    let mut out = String::new();
    for (name, namespace) in prefixes.iter() {
        out.extend(["Prefix: ", name, ": <", namespace, ">\n"]);
    }
    out += "\nOntology:";
    for iri in header.iri.into_iter().chain(header.iri.and(header.version)) {
        out.extend([" <", &terms[iri], ">"]);
    }
    for import in &header.imports {
        out.extend(["\nImport: <", &terms[import.iri], ">"]);
    }
    // Annotations on a punned name go to the last of its frames.
    let entities: FxHashMap<_, _> = (trees.iter().filter_map(Tree::declared))
        .map(|entity| (entity.iri, entity))
        .collect();
    let mut frames = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
    for (position, tree) in trees.iter().enumerate() {
        let frame = match subject(tree) {
            _ if free_heading(tree).is_some() => Frame::Alone(position),
            Tree::Entity(entity) => Frame::Named(*entity),
            Tree::Iri(iri) => Frame::Named(entities[iri]),
            Tree::Anonymous(id) => Frame::Anonymous(*id),
            _ => Frame::Alone(position),
        };
        frames.entry(frame).or_default().push(tree);
    }
    let frames: Vec<_> = frames.into_values().collect();
    append_all(&mut out, &frames, |out, trees| {
        Phrases {
            out,
            prefixes,
            terms,
        }
        .frame(trees);
    });
    out + "\n"
}

/// A general class axiom goes to the frame of its superclass, if that has a name.
fn subject(tree: &Tree) -> &Tree {
    match tree.parts() {
        (K::SubClassOf, _, [Tree::Construct(..), class @ Tree::Entity(_)]) => class,
        _ => tree.subject(),
    }
}

/// The heading of a statement that stands in no frame.
fn free_heading(tree: &Tree) -> Option<&'static str> {
    Some(match tree.parts() {
        (K::Annotation, ..) => "Annotations",
        (K::DLSafeRule, ..) => "Rule",
        (_, _, [Tree::Entity(_), _]) => return None,
        (K::EquivalentObjectProperties | K::EquivalentDataProperties, ..) => "EquivalentProperties",
        (K::DisjointObjectProperties | K::DisjointDataProperties, ..) => "DisjointProperties",
        (
            keyword @ (K::EquivalentClasses
            | K::DisjointClasses
            | K::SameIndividual
            | K::DifferentIndividuals),
            ..,
        ) => keyword.name(),
        _ => return None,
    })
}

fn section(tree: &Tree) -> &'static str {
    match tree.parts() {
        (K::AnnotationAssertion, ..) => "Annotations",
        (K::SubClassOf, _, [Tree::Construct(..), Tree::Entity(_)]) => "SuperClassOf",
        (K::SubClassOf, ..) => "SubClassOf",
        (
            K::EquivalentClasses
            | K::EquivalentObjectProperties
            | K::EquivalentDataProperties
            | K::DatatypeDefinition,
            ..,
        ) => "EquivalentTo",
        (K::DisjointClasses | K::DisjointObjectProperties | K::DisjointDataProperties, ..) => {
            "DisjointWith"
        }
        (K::DisjointUnion, ..) => "DisjointUnionOf",
        (K::HasKey, ..) => "HasKey",
        (_, _, [Tree::Construct(K::ObjectPropertyChain, _), _]) => "SubPropertyChain",
        (K::SubObjectPropertyOf | K::SubDataPropertyOf | K::SubAnnotationPropertyOf, ..) => {
            "SubPropertyOf"
        }
        (K::InverseObjectProperties, ..) => "InverseOf",
        (K::ObjectPropertyDomain | K::DataPropertyDomain | K::AnnotationPropertyDomain, ..) => {
            "Domain"
        }
        (K::ObjectPropertyRange | K::DataPropertyRange | K::AnnotationPropertyRange, ..) => "Range",
        (K::ClassAssertion, ..) => "Types",
        (K::SameIndividual, ..) => "SameAs",
        (K::DifferentIndividuals, ..) => "DifferentFrom",
        (_, _, [_]) => "Characteristics",
        _ => "Facts",
    }
}

impl Phrases<'_> {
    fn frame(&mut self, trees: &[&Tree]) {
        if let Some(heading) = free_heading(trees[0]) {
            self.put("\n\n").put(heading).put(": ");
            match trees[0].parts() {
                (K::Annotation, ..) => self.tree(trees[0]),
                (K::DLSafeRule, notes, halves) => self.annotations(notes).list(halves, " -> "),
                (_, notes, members) => self.annotations(notes).list(members, ", "),
            };
            return;
        }
        let declarations = trees
            .iter()
            .take_while(|tree| tree.declared().is_some())
            .count();
        for declaration in &trees[..declarations] {
            self.heading(declaration.subject(), declaration.parts().1);
        }
        if declarations == 0 {
            self.heading(subject(trees[0]), &[]);
        }
        let mut open = "";
        let mut members = trees[declarations..].to_vec();
        // The OWL API can fail on a disjoint union that follows another section.
        members.sort_by_key(|tree| tree.parts().0 != K::DisjointUnion);
        for tree in members {
            let section = section(tree);
            // In these sections a comma separates the parts of one axiom.
            if section == open
                && !matches!(section, "HasKey" | "DisjointUnionOf" | "SubPropertyChain")
            {
                self.put(",");
            } else {
                self.put("\n    ").put(section).put(":");
            }
            open = section;
            self.put("\n        ").member(tree, section);
        }
    }

    fn heading(&mut self, subject: &Tree, annotations: &[Tree]) {
        let heading = match subject {
            Tree::Entity(entity) if entity.kind != EntityKind::Individual => {
                K::of_entity(entity.kind).name()
            }
            Tree::Construct(K::ObjectInverseOf, _) => "ObjectProperty",
            Tree::Construct(..) => "Class",
            _ => "Individual",
        };
        self.put("\n\n").put(heading).put(": ");
        self.annotations(annotations).tree(subject);
    }

    fn member(&mut self, tree: &Tree, section: &str) {
        let (keyword, annotations, operands) = tree.parts();
        self.annotations(annotations);
        if matches!(
            keyword,
            K::NegativeObjectPropertyAssertion | K::NegativeDataPropertyAssertion
        ) {
            self.put("not ");
        }
        match (section, operands) {
            ("Annotations" | "Facts", [property, _, value]) => self.list([property, value], " "),
            ("SuperClassOf" | "SubPropertyChain" | "Types", [first, _]) => self.tree(first),
            ("HasKey", [_, Tree::Group(objects), Tree::Group(data)]) => {
                self.list(objects.iter().chain(data), ", ")
            }
            // The OWL API takes no prefixed name here.
            ("Domain" | "Range", [_, Tree::Iri(iri)]) => {
                let iri = &self.terms[*iri];
                self.put("<").put(iri).put(">")
            }
            ("Characteristics", _) => {
                let name = keyword.name().trim_end_matches("ObjectProperty");
                self.put(name.trim_end_matches("DataProperty"))
            }
            _ => self.list(&operands[1..], ", "),
        };
    }
}
