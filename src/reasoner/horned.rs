//! Loading an ontology that was built with the horned-owl crate.

use horned_owl::model::{ForIRI, Ontology};

use super::{Error, InputError, Loader};
use crate::syntax::horned;

impl Loader {
    /// Adds an ontology of horned-owl, with the name that messages call it by. It counts as a
    /// document in functional syntax. This needs the feature `horned-owl`.
    ///
    /// # Errors
    ///
    /// [`Error::Load`] if a key holds an annotation property, which OWL 2 cannot express.
    pub fn horned_owl<A: ForIRI>(
        self,
        name: impl Into<String>,
        ontology: &impl Ontology<A>,
    ) -> Result<Self, Error> {
        let name = name.into();
        match horned::document(ontology) {
            Ok(text) => Ok(self.text(name, text)),
            Err(cause) => Err(Error::Load(InputError::new(format!("{name}: {cause}")))),
        }
    }
}

#[cfg(test)]
mod tests {
    use horned_owl::model::{Build, HasKey, MutableOntology, PropertyExpression, SubClassOf};
    use horned_owl::ontology::set::SetOntology;

    use crate::{Loader, Reasoner};

    #[test]
    fn a_built_ontology_is_reasoned_over_with_other_documents() {
        let (build, mut built) = (Build::new_rc(), SetOntology::new_rc());
        built.insert(SubClassOf {
            sub: build.class("urn:e#Cow").into(),
            sup: build.class("urn:e#Animal").into(),
        });
        let data = "Ontology(ClassAssertion(<urn:e#Cow> <urn:e#daisy>))";
        let loader = Loader::new().horned_owl("built", &built).unwrap();
        let ontology = loader.text("data", data).load().unwrap();
        let reasoner = Reasoner::new(&ontology);
        assert!(reasoner.entails("daisy Type Animal").unwrap());
        assert!(!reasoner.entails("Animal SubClassOf Cow").unwrap());

        built.insert(HasKey {
            ce: build.class("urn:e#Cow").into(),
            vpe: vec![PropertyExpression::AnnotationProperty(
                build.annotation_property("urn:e#tag"),
            )],
        });
        let error = Loader::new().horned_owl("built", &built).unwrap_err();
        assert!(error.to_string().contains("annotation property"));
    }
}
