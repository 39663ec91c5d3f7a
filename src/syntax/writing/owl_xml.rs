//! Writes OWL/XML.

use super::xml::{self, attribute, content};
use super::{append_all, new_line};
use crate::model::vocabulary::{OWL, XSD_STRING};
use crate::model::{Document, LiteralId, Terms};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::structure::{Keyword as K, Tree};

pub fn write(header: &Document, trees: &[Tree], terms: &Terms) -> String {
    let mut out = [xml::DECLARATION, "<Ontology"].concat();
    attribute(&mut out, "xmlns", OWL);
    for (name, iri) in [("ontologyIRI", header.iri), ("versionIRI", header.version)] {
        if let Some(iri) = iri {
            attribute(&mut out, name, &terms[iri]);
        }
    }
    out.push('>');
    for (name, namespace) in Prefixes::new(&header.prefixes).iter() {
        out += "\n    <Prefix";
        attribute(&mut out, "name", name);
        attribute(&mut out, "IRI", namespace);
        out += "/>";
    }
    for import in &header.imports {
        out += "\n    <Import";
        content(&mut out, &terms[import.iri], "Import");
    }
    append_all(&mut out, trees, |out, tree| element(out, tree, 1, terms));
    out + "\n</Ontology>\n"
}

fn element(out: &mut String, tree: &Tree, depth: usize, terms: &Terms) {
    let mut open = |name: &str| {
        new_line(out, depth);
        out.extend(["<", name]);
    };
    match tree {
        // A declaration names the kind of its entity, which here the entity's element does.
        Tree::Construct(keyword, _) if keyword.entity_kind().is_some() => {
            element(out, tree.subject(), depth, terms);
        }
        Tree::Construct(keyword, parts) => {
            open(keyword.name());
            let children = match (keyword, &parts[..]) {
                (_, [Tree::Count(count), rest @ ..]) => {
                    attribute(out, "cardinality", &count.to_string());
                    rest
                }
                (K::Variable | K::BuiltInAtom, [Tree::Iri(name), rest @ ..]) => {
                    attribute(out, "IRI", &terms[*name]);
                    rest
                }
                (_, all) => all,
            };
            if children.is_empty() {
                return out.push_str("/>");
            }
            out.push('>');
            (children.iter()).for_each(|child| element(out, child, depth + 1, terms));
            new_line(out, depth);
            out.extend(["</", keyword.name(), ">"]);
        }
        Tree::Group(members) => (members.iter()).for_each(|one| element(out, one, depth, terms)),
        Tree::Entity(entity) => {
            open(K::of_entity(entity.kind).name());
            attribute(out, "IRI", &terms[entity.iri]);
            out.push_str("/>");
        }
        Tree::Iri(iri) => {
            open("IRI");
            content(out, &terms[*iri], "IRI");
        }
        Tree::Anonymous(id) => {
            open("AnonymousIndividual");
            attribute(out, "nodeID", &format!("a{}", id.index()));
            out.push_str("/>");
        }
        Tree::Literal(id) => {
            new_line(out, depth);
            literal(out, *id, terms);
        }
        Tree::Facet(facet) => {
            open("FacetRestriction");
            attribute(out, "facet", &terms[facet.name]);
            out.push('>');
            literal(out, facet.value, terms);
            out.push_str("</FacetRestriction>");
        }
        // An attribute of its construct.
        Tree::Count(_) => {}
    }
}

fn literal(out: &mut String, id: LiteralId, terms: &Terms) {
    let literal = terms.written(id);
    out.push_str("<Literal");
    if let Some(language) = &literal.language {
        attribute(out, "xml:lang", language);
    } else if literal.datatype.0 != XSD_STRING {
        attribute(out, "datatypeIRI", &terms[literal.datatype.0]);
    }
    content(out, literal.lexical, "Literal");
}
