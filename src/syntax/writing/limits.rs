//! What a syntax cannot say, or would read back as something else.

use rayon::prelude::*;

use super::xml;
use crate::model::vocabulary::RDF;
use crate::model::{Document, EntityKind, Iri, LiteralId, Signature, Terms};
use crate::syntax::scope::is_absolute;
use crate::syntax::structure::{Keyword as K, Tree};
use crate::syntax::{Format, excerpt};

/// The names that RDF/XML keeps for its own syntax.
const SYNTAX_TERMS: &str = "RDF ID about parseType resource nodeID datatype Description li aboutEach aboutEachPrefix bagID";

struct Limits<'a> {
    format: Format,
    terms: &'a Terms,
    /// Whether a reader would resolve a relative IRI.
    has_base: bool,
    signature: &'a Signature,
}

/// Describes the first thing that would be lost.
pub fn check(
    format: Format,
    header: &Document,
    trees: &[Tree],
    signature: &Signature,
    terms: &Terms,
) -> Result<(), String> {
    let is_textual = matches!(format, Format::Functional | Format::Manchester);
    let limits = Limits {
        format,
        terms,
        has_base: !is_textual || header.iri.is_some_and(|iri| is_absolute(&terms[iri])),
        signature,
    };
    let imports = header.imports.iter().map(|import| import.iri);
    let mut names = header.iri.into_iter().chain(header.version).chain(imports);
    let in_trees = || trees.par_iter().find_map_first(|tree| limits.tree(tree));
    (names.find_map(|iri| limits.iri(iri)).or_else(in_trees)).map_or(Ok(()), Err)
}

impl Limits<'_> {
    fn tree(&self, tree: &Tree) -> Option<String> {
        match tree {
            Tree::Construct(_, parts) | Tree::Group(parts) => {
                (self.construct(tree)).or_else(|| parts.iter().find_map(|part| self.tree(part)))
            }
            Tree::Literal(id) => self.literal(*id),
            Tree::Facet(facet) => self.iri(facet.name).or_else(|| self.literal(facet.value)),
            leaf => self.iri(leaf.iri()?),
        }
    }

    fn iri(&self, iri: Iri) -> Option<String> {
        let text = &self.terms[iri];
        let ends_it = |byte| match self.format {
            Format::Functional => matches!(byte, b'<' | b'>' | b'\n' | b'\r'),
            Format::Manchester => matches!(byte, b'<' | b'>' | b'\n' | b'\r' | b'"'),
            _ => false,
        };
        if self.has_base && !is_absolute(text) {
            return Some(format!("the relative IRI {:?}", excerpt(text)));
        }
        (text.bytes().any(ends_it)).then(|| format!("the malformed IRI {:?}", excerpt(text)))
    }

    fn literal(&self, id: LiteralId) -> Option<String> {
        let literal = self.terms.written(id);
        let Some(tag) = &literal.language else {
            return self.iri(literal.datatype.0);
        };
        let is_subtag = |s: &str| !s.is_empty() && s.bytes().all(|b| b.is_ascii_alphanumeric());
        let fits = match self.format {
            Format::OwlXml | Format::RdfXml => true,
            Format::Turtle => {
                let mut first = tag.bytes().take_while(|&byte| byte != b'-');
                tag.split('-').all(is_subtag) && first.all(|byte| byte.is_ascii_alphabetic())
            }
            _ => tag.chars().all(|c| c.is_alphanumeric() || c == '-'),
        };
        (!fits).then(|| format!("the language tag {:?}; the XML syntaxes can", excerpt(tag)))
    }

    fn construct(&self, tree: &Tree) -> Option<String> {
        let name = |iri: Iri| format!("<{}>", excerpt(&self.terms[iri]).escape_debug());
        let (keyword, _, operands) = tree.parts();
        if self.format == Format::RdfXml
            && let Some(property) = tree.predicate()
            && xml::split(&self.terms[property]).is_none_or(|(namespace, local)| {
                namespace == RDF && SYNTAX_TERMS.split(' ').any(|term| term == local)
            })
        {
            let property = name(property);
            return Some(format!(
                "the property {property}, which can be no element's name; Turtle can"
            ));
        }
        match (self.format, keyword, operands) {
            (Format::Turtle | Format::RdfXml, K::AnnotationAssertion, [property, _, value]) => {
                let kind = match value {
                    Tree::Literal(_) => EntityKind::DataProperty,
                    _ => EntityKind::ObjectProperty,
                };
                let iri = property.iri()?;
                self.signature.contains(kind, iri).then(|| {
                    format!(
                        "an annotation with {}, which is also a logical property: it would become \
                         an assertion; OWL/XML and functional syntax can",
                        name(iri)
                    )
                })
            }
            (Format::Manchester, K::HasKey, [_, Tree::Group(objects), Tree::Group(data)]) => {
                (objects.is_empty() && data.is_empty()).then(|| "a key with no property".into())
            }
            (Format::Manchester, K::BuiltInAtom, [Tree::Iri(iri), arguments @ ..]) => {
                let is_known = self.terms[*iri].starts_with("http://www.w3.org/2003/11/swrlb#");
                (arguments.len() < if is_known { 1 } else { 3 })
                    .then(|| format!("the built-in {}, which would read as an entity", name(*iri)))
            }
            _ => None,
        }
    }
}
