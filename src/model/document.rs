//! Documents, and the statements read from them.

use rustc_hash::FxHashMap;

use super::{
    Annotation, AnnotationProperty, AnonymousId, Axiom, Iri, Numbering, Renumber, Terms, id_type,
    vocabulary,
};

id_type!(DocumentId);
/// A position in [`Model::statements`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatementId(pub usize);

/// Where something was written. Lines count from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub document: DocumentId,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub axiom: Axiom,
    pub place: Place,
}

// A large ABox is mostly these.
const _: () = assert!(size_of::<Statement>() <= 32);

#[derive(Clone, Copy, Debug)]
pub struct Import {
    pub iri: Iri,
    pub place: Place,
}

/// One file, apart from its axioms.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// What messages call it: its path as the user gave it.
    pub name: String,
    /// Whether it was read only because another imports it.
    pub is_imported: bool,
    pub iri: Option<Iri>,
    pub version: Option<Iri>,
    pub imports: Vec<Import>,
    /// Prefix names, without the colon, and their namespaces.
    pub prefixes: Vec<(String, String)>,
    pub annotations: Vec<Annotation>,
}

/// Which annotations readers keep. They are most of a large file, and reasoning needs none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Retain {
    /// Only assertions of `rdfs:label` and `owl:deprecated`.
    #[default]
    Labels,
    Everything,
}

impl Retain {
    pub fn keeps_assertions_of(self, property: AnnotationProperty) -> bool {
        self == Self::Everything
            || matches!(
                property.0,
                vocabulary::RDFS_LABEL | vocabulary::OWL_DEPRECATED
            )
    }
}

/// All the documents that are reasoned over together.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub terms: Terms,
    pub documents: Vec<Document>,
    pub statements: Vec<Statement>,
    /// The annotations on axioms, under [`Retain::Everything`].
    pub annotations: FxHashMap<StatementId, Vec<Annotation>>,
    pub retain: Retain,
}

/// The extent of a model at some time.
#[derive(Clone, Copy)]
pub struct Mark {
    documents: usize,
    statements: usize,
    anonymous: usize,
}

impl Model {
    pub fn mark(&self) -> Mark {
        Mark {
            documents: self.documents.len(),
            statements: self.statements.len(),
            anonymous: self.terms.anonymous,
        }
    }

    /// Takes back the documents since the mark, in order to read them again. Their terms stay, and
    /// so keep their ids.
    pub fn rewind(&mut self, mark: Mark) {
        self.documents.truncate(mark.documents);
        self.statements.truncate(mark.statements);
        self.annotations.retain(|id, _| id.0 < mark.statements);
        self.terms.anonymous = mark.anonymous;
    }

    /// A model for a stretch of one document, which is read apart from the rest.
    pub fn part(retain: Retain) -> (Self, DocumentId) {
        let mut model = Self {
            retain,
            ..Self::default()
        };
        let document = model.add_document(String::new());
        (model, document)
    }

    /// Adds the statements of a [`Self::part`] to a document, with the ids that reading them into
    /// this model would give. `anonymous` has the id here of each of its anonymous individuals.
    pub fn append(
        &mut self,
        mut part: Self,
        document: DocumentId,
        anonymous: Vec<AnonymousId>,
    ) -> Numbering {
        let new = self.terms.append(part.terms, anonymous);
        for (StatementId(index), mut annotations) in part.annotations {
            annotations.renumber(&new);
            let id = StatementId(self.statements.len() + index);
            self.annotations.insert(id, annotations);
        }
        for statement in &mut part.statements {
            statement.axiom.renumber(&new);
            statement.place.document = document;
        }
        self.statements.append(&mut part.statements);
        new
    }

    /// Makes room for the statements of so much text. Room that stays unused is never touched,
    /// while growing touches new pages each time.
    pub fn expect_text(&mut self, bytes: usize) {
        const BYTES_PER_STATEMENT: usize = 64;
        _ = self.statements.try_reserve(bytes / BYTES_PER_STATEMENT);
    }

    pub fn add_document(&mut self, name: String) -> DocumentId {
        self.documents.push(Document {
            name,
            ..Document::default()
        });
        DocumentId::new(self.documents.len() - 1)
    }

    /// An axiom with its annotations, if those were kept.
    pub fn annotated(&self, id: StatementId) -> (&Axiom, &[Annotation]) {
        let annotations = self.annotations.get(&id).map_or(&[][..], Vec::as_slice);
        (&self.statements[id.0].axiom, annotations)
    }

    #[inline]
    pub fn add(&mut self, axiom: Axiom, place: Place, annotations: Vec<Annotation>) {
        if !annotations.is_empty() && self.retain == Retain::Everything {
            self.annotations
                .insert(StatementId(self.statements.len()), annotations);
        }
        self.statements.push(Statement { axiom, place });
    }
}
