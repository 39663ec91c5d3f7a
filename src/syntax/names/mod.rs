//! What people call the entities of an ontology: for showing them, and for finding them again.

pub(super) mod built_in;
mod lookup;
mod suggest;

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::model::vocabulary::{RDFS_LABEL, STANDARD_PREFIXES};
use crate::model::{
    AnnotationAxiom, AnnotationSubject, AnnotationValue, Axiom, Iri, Literal, LiteralId, Model,
    Signature,
};

const OBO: &str = "http://purl.obolibrary.org/obo/";

/// Free to make: each index is built when it is first needed.
#[derive(Debug)]
pub struct Names<'a> {
    model: &'a Model,
    signature: &'a Signature,
    /// By IRI.
    preferred_labels: OnceLock<Vec<Option<LiteralId>>>,
    by_local_name: OnceLock<lookup::Index<'a>>,
    by_label: OnceLock<lookup::Index<'a>>,
}

impl<'a> Names<'a> {
    pub fn new(model: &'a Model, signature: &'a Signature) -> Self {
        Self {
            model,
            signature,
            preferred_labels: OnceLock::new(),
            by_local_name: OnceLock::new(),
            by_label: OnceLock::new(),
        }
    }

    /// The label if there is one, else the short name. The IRI must be one of the model's.
    pub fn display(&self, iri: Iri) -> Cow<'a, str> {
        self.label(iri)
            .map_or_else(|| short_name(&self.model.terms[iri]), Cow::Borrowed)
    }

    /// The `rdfs:label` in English, else the one in no language, else any. Ties go to the least.
    /// A label that only translates a readable name is none: the name is what its authors type.
    pub fn label(&self, iri: Iri) -> Option<&'a str> {
        let terms = &self.model.terms;
        let preferred = self.preferred_labels.get_or_init(|| {
            let mut preferred = vec![None; self.model.terms.iri_count()];
            for (iri, label) in self.label_ids() {
                let best = &mut preferred[iri.index()];
                if best.is_none_or(|best| {
                    preference(terms.written(label)) < preference(terms.written(best))
                }) {
                    *best = Some(label);
                }
            }
            preferred
        });
        let label = terms.written((*preferred.get(iri.index())?)?);
        let is_foreign = label
            .language
            .is_some_and(|tag| tag != "en" && !tag.starts_with("en-"));
        let is_readable = || !local_name(&self.model.terms[iri]).contains(char::is_numeric);
        (!is_foreign || !is_readable()).then(|| label.lexical.trim())
    }

    fn labels(&self) -> impl Iterator<Item = (Iri, Literal<&'a str>)> + use<'a> {
        let terms = &self.model.terms;
        self.label_ids().map(|(iri, id)| (iri, terms.written(id)))
    }

    fn label_ids(&self) -> impl Iterator<Item = (Iri, LiteralId)> + use<'a> {
        let model = self.model;
        let labels = model
            .statements
            .iter()
            .filter_map(|statement| match statement.axiom {
                Axiom::Annotation(AnnotationAxiom::Assertion(
                    property,
                    AnnotationSubject::Iri(iri),
                    AnnotationValue::Literal(label),
                )) if property.0 == RDFS_LABEL => Some((iri, label)),
                _ => None,
            });
        labels.filter(|&(_, label)| !model.terms.written(label).lexical.trim().is_empty())
    }
}

fn preference(label: Literal<&str>) -> impl Ord {
    let language = label.language;
    let rank = match language {
        Some("en") => 0,
        Some(tag) if tag.starts_with("en-") => 1,
        None => 2,
        Some(_) => 3,
    };
    (rank, language, label.lexical)
}

/// `owl:Thing` for a built-in name, `GO:0008150` for an OBO one, else the local name.
pub fn short_name(iri: &str) -> Cow<'_, str> {
    for (prefix, namespace) in STANDARD_PREFIXES {
        if let Some(local) = iri.strip_prefix(namespace) {
            return format!("{prefix}:{local}").into();
        }
    }
    match iri.strip_prefix(OBO).and_then(|id| id.rsplit_once('_')) {
        Some((space, number))
            if !space.contains(['/', '#'])
                && number.contains(|c: char| c.is_ascii_digit())
                && !number.contains(['/', '#']) =>
        {
            format!("{space}:{number}").into()
        }
        _ => local_name(iri).into(),
    }
}

/// What follows the `#`, else the last segment of the path or of a URN.
fn local_name(iri: &str) -> &str {
    let trimmed = iri.trim_end_matches(['#', '/']);
    let cut = ['#', '/', ':']
        .into_iter()
        .find_map(|mark| trimmed.rsplit_once(mark));
    cut.map(|(_, local)| local)
        .filter(|local| !local.is_empty())
        .unwrap_or(iri)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::model_of;

    #[test]
    fn english_labels_are_preferred() {
        let model = model_of(
            r#"AnnotationAssertion(rdfs:label :A "Kuh"@de) AnnotationAssertion(rdfs:label :A "cow"@en-GB)
            AnnotationAssertion(rdfs:label :A "bos") AnnotationAssertion(rdfs:label :B1 "Stier"@de)
            AnnotationAssertion(rdfs:label :C " ")"#,
        );
        let signature = Signature::default();
        let names = Names::new(&model, &signature);
        let shown = ["A", "B1", "C"].map(|local| {
            let iri = model.terms.find_iri(&format!("http://example.org/{local}"));
            names.display(iri.unwrap())
        });
        assert_eq!(shown, ["cow", "Stier", "C"]);
    }

    #[test]
    fn short_names_are_never_empty() {
        for (iri, short) in [
            ("http://www.w3.org/2002/07/owl#Thing", "owl:Thing"),
            ("http://purl.obolibrary.org/obo/GO_0008150", "GO:0008150"),
            ("http://purl.obolibrary.org/obo/go#part_of2", "part_of2"),
            ("http://example.org/a#b/c", "b/c"),
            ("http://example.org/cow/", "cow"),
            ("urn:x:cow", "cow"),
            ("urn:", "urn:"),
        ] {
            assert_eq!(short_name(iri), short);
        }
    }
}
