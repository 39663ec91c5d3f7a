//! The clauses before the first stanza.

use super::Reader;
use super::clause::{Clause, Cursor, unescape};
use super::identifiers::{OBO, OBO_IN_OWL};
use crate::model::{Document, Import};
use crate::syntax::{Parsed, SyntaxError, functional};

impl<'a> Reader<'a, '_> {
    fn head(&mut self) -> &mut Document {
        &mut self.model.documents[self.document.index()]
    }

    pub(super) fn header(&mut self, clauses: &[Clause<'a>]) -> Parsed<()> {
        let name = self.identifiers.ontology;
        let is_named = clauses.iter().any(|clause| clause.tag == "ontology");
        for clause in clauses {
            let mut cursor = Cursor(clause.rest);
            match clause.tag {
                "ontology" => {
                    let iri = if name.contains(':') {
                        name.into()
                    } else {
                        format!("{OBO}{name}.owl")
                    };
                    self.head().iri = Some(self.model.terms.iri(&iri));
                }
                "data-version" if is_named && !name.contains(':') => {
                    let version = format!(
                        "{OBO}{name}/{}/{name}.owl",
                        cursor.text().replace(' ', "%20")
                    );
                    self.head().version = Some(self.model.terms.iri(&version));
                }
                "import" => {
                    let target = cursor.text();
                    // A bare word names an ontology of the OBO library; anything else is a place.
                    let iri = if target.contains([':', '.']) {
                        target.into()
                    } else {
                        format!("{OBO}{target}.owl")
                    };
                    let import = Import {
                        iri: self.model.terms.iri(&iri),
                        place: self.place(clause.line),
                    };
                    self.head().imports.push(import);
                }
                "owl-axioms" => self.embedded_axioms(clause)?,
                "idspace" => {}
                _ => {
                    if self.keeps_everything() {
                        let annotation = self.header_annotation(clause);
                        self.head().annotations.extend(annotation);
                    }
                }
            }
        }
        let mut spaces = self.identifiers.spaces.clone();
        spaces.entry("obo").or_insert(OBO);
        spaces.entry("oboInOwl").or_insert(OBO_IN_OWL);
        let mut prefixes: Vec<_> = spaces
            .into_iter()
            .map(|(space, namespace)| (space.into(), namespace.into()))
            .collect();
        prefixes.sort_unstable();
        self.head().prefixes = prefixes;
        Ok(())
    }

    /// What OBO cannot say travels in the header, as a document in functional syntax.
    fn embedded_axioms(&mut self, clause: &Clause) -> Parsed<()> {
        let (head, first, place) = (
            self.head().clone(),
            self.model.statements.len(),
            self.place(clause.line),
        );
        functional::read(
            &unescape(clause.rest),
            self.document,
            self.model,
            self.control,
        )
        .map_err(|error| {
            SyntaxError::new(clause.offset, format!("in `owl-axioms`: {}", error.message))
        })?;
        self.model.statements[first..]
            .iter_mut()
            .for_each(|statement| statement.place = place);
        *self.head() = head;
        Ok(())
    }
}
