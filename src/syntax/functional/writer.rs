//! Writes a document in functional syntax.

use std::fmt::Write;

use crate::model::{Annotation, Axiom, Document, Iri, LiteralId, Terms, vocabulary};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::structure::Tree;

struct Writer<'a> {
    terms: &'a Terms,
    prefixes: &'a Prefixes<'a>,
    text: String,
}

/// The header's prefixes, name, imports and annotations, and then one axiom a line, as ordered.
pub fn write<'a>(
    header: &Document,
    axioms: impl IntoIterator<Item = (&'a Axiom, &'a [Annotation])>,
    terms: &Terms,
) -> String {
    let annotations = (header.annotations.iter()).map(|one| Tree::of_annotation(one, terms));
    let axioms = (axioms.into_iter()).map(|(axiom, notes)| Tree::of_axiom(axiom, notes, terms));
    write_trees(
        header,
        &annotations.chain(axioms).collect::<Vec<_>>(),
        terms,
    )
}

/// The header's prefixes, name and imports, and then one tree a line.
pub fn write_trees(header: &Document, trees: &[Tree], terms: &Terms) -> String {
    let prefixes = &Prefixes::new(&header.prefixes);
    let declare = |(name, namespace)| format!("Prefix({name}:={})\n", bracketed(namespace));
    let mut text: String = prefixes.iter().map(declare).collect();
    let names = header.iri.into_iter().chain(header.iri.and(header.version));
    let names: Vec<_> = names.map(|iri| bracketed(&terms[iri])).collect();
    text += &format!("\nOntology({}\n", names.join(" "));
    for import in &header.imports {
        text += &format!("Import({})\n", bracketed(&terms[import.iri]));
    }
    let mut writer = Writer {
        terms,
        prefixes,
        text,
    };
    for tree in trees {
        writer.tree(tree);
        writer.text.push('\n');
    }
    writer.text + ")\n"
}

/// The syntax has no escapes in an IRI, so what would end one is percent-encoded.
fn bracketed(iri: &str) -> String {
    let mut text = String::from('<');
    for character in iri.chars() {
        match character {
            '<' | '>' | '\n' | '\r' => _ = write!(text, "%{:02X}", u32::from(character)),
            _ => text.push(character),
        }
    }
    text + ">"
}

impl Writer<'_> {
    fn tree(&mut self, tree: &Tree) {
        match tree {
            Tree::Construct(keyword, operands) => {
                self.text += keyword.name();
                self.group(operands);
            }
            Tree::Group(members) => self.group(members),
            Tree::Entity(entity) => self.iri(entity.iri),
            Tree::Iri(iri) => self.iri(*iri),
            Tree::Anonymous(id) => _ = write!(self.text, "_:a{}", id.index()),
            Tree::Literal(id) => self.literal(*id),
            Tree::Count(count) => _ = write!(self.text, "{count}"),
            Tree::Facet(facet) => {
                self.iri(facet.name);
                self.text.push(' ');
                self.literal(facet.value);
            }
        }
    }

    fn group(&mut self, members: &[Tree]) {
        self.text.push('(');
        for (position, member) in members.iter().enumerate() {
            self.text.extend((position > 0).then_some(' '));
            self.tree(member);
        }
        self.text.push(')');
    }

    fn iri(&mut self, iri: Iri) {
        match self.prefixes.split(&self.terms[iri]) {
            Some((prefix, local)) => self.text.extend([prefix, ":", local]),
            None => self.text += &bracketed(&self.terms[iri]),
        }
    }

    fn literal(&mut self, id: LiteralId) {
        let literal = self.terms.written(id);
        self.text.push('"');
        for character in literal.lexical.chars() {
            self.text
                .extend(matches!(character, '"' | '\\').then_some('\\'));
            self.text.push(character);
        }
        self.text.push('"');
        if let Some(language) = &literal.language {
            self.text.extend(["@", language]);
        } else if literal.datatype.0 != vocabulary::XSD_STRING {
            self.text += "^^";
            self.iri(literal.datatype.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::model::{Model, Retain, StatementId};

    const EVERY_SHAPE: &str = r#"Prefix(:=<http://example.org/>)
Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)

Ontology(<urn:o> <urn:o:1>
Import(<urn:other>)
Annotation(Annotation(:by _:a0) rdfs:comment "a \"b\" \\"@en)
Declaration(NamedIndividual(<http://example.org/a.b>))
SubClassOf(Annotation(:why :A) ObjectMinCardinality(2 ObjectInverseOf(:r)) DataMaxCardinality(1 :d xsd:int))
DisjointUnion(:A ObjectOneOf(:a) ObjectHasSelf(:r))
SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)
DatatypeDefinition(:D DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))
HasKey(:A () (:d))
DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:v)) BuiltInAtom(:less Variable(:v) "x")) Head())
AnnotationAssertion(rdfs:label :A "A")
)
"#;

    #[test]
    fn a_document_is_written_as_it_was_read() {
        let mut model = Model {
            retain: Retain::Everything,
            ..Model::default()
        };
        let document = model.add_document("test".into());
        super::super::read(EVERY_SHAPE, document, &mut model, &Default::default()).unwrap();
        let axioms = (0..model.statements.len()).map(|index| model.annotated(StatementId(index)));
        assert_eq!(
            super::write(&model.documents[0], axioms, &model.terms),
            EVERY_SHAPE
        );
    }
}
