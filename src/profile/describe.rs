//! Why an axiom is kept from the engines, in words.

use std::borrow::Cow;

use super::definitions::{Definition, Flaw};
use super::obstacle::{Obstacle, Obstacles};
use super::roles::Roles;
use crate::model::{Iri, Model, NoticeKind, ObjectProperty, Place, Terms};
use crate::syntax::excerpt;
use crate::syntax::names::short_name;

pub struct Describer<'a> {
    pub model: &'a Model,
    /// The model's, or those of a question.
    pub terms: &'a Terms,
    pub roles: &'a Roles,
}

impl Describer<'_> {
    pub fn name(&self, iri: Iri) -> Cow<'_, str> {
        short_name(&self.terms[iri])
    }

    fn place(&self, place: Place) -> String {
        let file = &self.model.documents[place.document.index()].name;
        format!("{file}:{}", place.line)
    }

    pub fn obstacle(&self, obstacle: Obstacle, obstacles: &Obstacles) -> (NoticeKind, String) {
        match obstacle {
            Obstacle::Rule => (NoticeKind::Unsupported, "a SWRL rule".into()),
            Obstacle::TopDataProperty => {
                let what = "owl:topDataProperty in this place, which OWL 2 DL forbids";
                (NoticeKind::Unsupported, what.into())
            }
            Obstacle::IllFormed(id) => {
                let literal = &self.terms[id];
                let tag = literal.language.as_deref().map(excerpt);
                let tag = tag.map_or_else(String::new, |tag| format!("@{tag}"));
                let (text, datatype) = (excerpt(&literal.lexical), self.name(literal.datatype.0));
                let detail = format!("{text:?}{tag} is not a valid {datatype}");
                (NoticeKind::IllFormedLiteral, detail)
            }
            Obstacle::Restriction(id) => (
                NoticeKind::InvalidRestriction,
                obstacles.fault(id).to_string(),
            ),
            Obstacle::BuiltInDefined(datatype) => {
                let detail = format!(
                    "{} is built in, and cannot be defined",
                    self.name(datatype.0)
                );
                (NoticeKind::InvalidDefinition, detail)
            }
            Obstacle::NonSimple(property) => {
                (NoticeKind::NonSimpleProperty, self.non_simple(property))
            }
        }
    }

    pub fn flaw(&self, definition: Definition, flaw: Flaw) -> String {
        let name = self.name(definition.datatype.0);
        match flaw {
            Flaw::Circular => format!("{name} is defined in terms of itself"),
            Flaw::Rival(other) => {
                let place = self.place(self.model.statements[other].place);
                format!("{name} has another definition ({place})")
            }
        }
    }

    fn non_simple(&self, property: ObjectProperty) -> String {
        let cause = self.roles.composite_below(property);
        let mut detail = self.name(property.0).into_owned();
        if cause.property != property {
            detail += &format!(" includes {}, which", self.name(cause.property.0));
        }
        match cause.axiom {
            None => format!("{detail} relates everything"),
            Some((place, true)) => format!("{detail} is transitive ({})", self.place(place)),
            Some((place, false)) => format!("{detail} has a chain ({})", self.place(place)),
        }
    }
}
