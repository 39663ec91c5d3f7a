//! A module as JSON.

use serde::Serialize;

use super::json::Warning;
use crate::explain::module::Module;
use crate::model::{Statement, StatementId};
use crate::reasoner::Ontology;
use crate::syntax::manchester;

#[derive(Serialize)]
struct Report<'a> {
    axioms: Vec<Located<'a>>,
    entities: Vec<&'a str>,
    warnings: Vec<Warning<'a>>,
}

#[derive(Serialize)]
struct Located<'a> {
    axiom: String,
    file: &'a str,
    line: u32,
}

pub fn json(ontology: &Ontology, module: &Module) -> serde_json::Result<String> {
    let (model, names) = (&ontology.model, ontology.names());
    let naming = |entity| names.spelling(&model.terms, entity);
    let locate = |id: &StatementId| {
        let Statement { axiom, place } = &model.statements[id.0];
        Located {
            axiom: manchester::write(axiom, &model.terms, &naming),
            file: &model.documents[place.document.index()].name,
            line: place.line,
        }
    };
    let report = Report {
        axioms: module.logical.iter().map(locate).collect(),
        entities: module
            .entities
            .iter()
            .map(|entity| &model.terms[entity.iri])
            .collect(),
        warnings: ontology.warnings().iter().map(Warning::from).collect(),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}
