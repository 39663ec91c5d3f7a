//! Our readers against those of horned-owl.

use std::collections::BTreeSet;
use std::path::Path;

use horned_owl::io::{ofn, owx, rdf};
use horned_owl::model::{RcAnnotatedComponent, RcStr};
use horned_owl::ontology::set::SetOntology;

use super::document;
use crate::model::Axiom;
use crate::syntax::manchester;
use crate::{Loader, Ontology};

fn read_by_horned(path: &Path) -> SetOntology<RcStr> {
    let mut bytes = std::fs::read(path).unwrap();
    match path.extension().unwrap().to_str().unwrap() {
        "ofn" => {
            return ofn::reader::read(&mut &*bytes, Default::default())
                .unwrap()
                .0;
        }
        "owx" => {
            return owx::reader::read(&mut &*bytes, Default::default())
                .unwrap()
                .0;
        }
        "ttl" => {
            let mut xml = oxrdfxml::RdfXmlSerializer::new().for_writer(Vec::new());
            for triple in oxttl::TurtleParser::new().for_slice(&bytes) {
                xml.serialize_triple(&triple.unwrap()).unwrap();
            }
            bytes = xml.finish().unwrap();
        }
        _ => {}
    }
    let read = rdf::reader::read::<RcStr, RcAnnotatedComponent, _, _>;
    read(&mut &*bytes, Default::default()).unwrap().0.into()
}

/// The logical axioms in Manchester syntax, with the operands of symmetric axioms in one order.
fn logical_axioms(ontology: &Ontology) -> BTreeSet<String> {
    let (terms, statements) = (&ontology.model.terms, &ontology.model.statements);
    let write = |axiom: &Axiom| manchester::write(axiom, terms, &|entity| terms[entity.iri].into());
    let logical = statements
        .iter()
        .map(|s| &s.axiom)
        .filter(|axiom| axiom.is_logical());
    let written = logical.map(|axiom| {
        let mut turned = axiom.clone();
        match &mut turned {
            Axiom::EquivalentClasses(list) | Axiom::DisjointClasses(list) => list.reverse(),
            Axiom::SameIndividual(list) | Axiom::DifferentIndividuals(list) => list.reverse(),
            Axiom::InverseObjectProperties(r, s) => std::mem::swap(r, s),
            _ => {}
        }
        write(axiom).min(write(&turned))
    });
    written.collect()
}

#[test]
fn horned_owl_reads_the_same_axioms_from_the_samples() {
    for path in [
        "ontologies/animals.ttl",
        "ontologies/cars.owx",
        "ontologies/family.ofn",
        "ontologies/pizza.owl",
        "fuzz/seeds/constructs.ofn",
    ] {
        let theirs = document(&read_by_horned(Path::new(path))).unwrap();
        let theirs = logical_axioms(&Loader::new().text(path, theirs).load().unwrap());
        let ours = logical_axioms(&Ontology::load(path).unwrap());
        // The RDF reader of horned-owl 4 does not know `owl:AllDisjointClasses`.
        let is_rdf = path.ends_with(".ttl") || path.ends_with(".owl");
        let is_beyond_them = |axiom: &&String| is_rdf && axiom.starts_with("DisjointClasses:");
        let only_ours = ours
            .difference(&theirs)
            .filter(|axiom| !is_beyond_them(axiom));
        let differences: Vec<_> = only_ours.chain(theirs.difference(&ours)).collect();
        assert!(
            !ours.is_empty() && differences.is_empty(),
            "{path}: {differences:#?}"
        );
    }
}
