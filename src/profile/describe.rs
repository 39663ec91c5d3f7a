//! Why an axiom is kept from the engines, in words.

use std::borrow::Cow;

use super::definitions::{Definition, Flaw};
use super::obstacle::{Obstacle, Obstacles};
use super::roles::{Composite, Roles};
use super::rules::RuleFault;
use crate::model::{Iri, LiteralId, Model, NoticeKind, ObjectProperty, Place, Terms};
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

    pub fn place(&self, place: Place) -> String {
        let file = &self.model.documents[place.document.index()].name;
        format!("{file}:{}", place.line)
    }

    pub fn obstacle(&self, obstacle: Obstacle, obstacles: &Obstacles) -> (NoticeKind, String) {
        match obstacle {
            Obstacle::RuleAsked => (NoticeKind::Unsupported, "a SWRL rule as a question".into()),
            Obstacle::Rule(fault) => (
                NoticeKind::Unsupported,
                format!("a SWRL rule {}", self.rule(fault)),
            ),
            Obstacle::TopDataProperty => {
                let what = "owl:topDataProperty in this place, which OWL 2 DL forbids";
                (NoticeKind::Unsupported, what.into())
            }
            Obstacle::UnknownSize => {
                let what = "owl:topDataProperty over a datatype whose values are unknown";
                (NoticeKind::Unsupported, what.into())
            }
            Obstacle::IllFormed(id) => (NoticeKind::IllFormedLiteral, self.ill_formed(id)),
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

    fn rule(&self, fault: RuleFault) -> String {
        let quoted = |id: LiteralId| format!("{:?}", excerpt(self.terms.written(id).lexical));
        match fault {
            RuleFault::UnknownBuiltIn(name) => format!("with the built-in {}", self.name(name)),
            RuleFault::Arity(name, 1) => format!("that gives {} 1 argument", self.name(name)),
            RuleFault::Arity(name, count) => {
                format!("that gives {} {count} arguments", self.name(name))
            }
            RuleFault::BuiltInInHead(name) => {
                format!("with the built-in {} in its head", self.name(name))
            }
            RuleFault::RangeInHead => "with a data range in its head".into(),
            RuleFault::Unbound(variable) => {
                format!("whose body gives ?{} no value", self.name(variable))
            }
            RuleFault::Mixed(variable) => format!(
                "in which ?{} is both an individual and a value",
                self.name(variable)
            ),
            RuleFault::Opaque(id) => format!(
                "that gives a built-in {}, of an unknown datatype",
                quoted(id)
            ),
            RuleFault::VariablePattern => "with a variable for the pattern of matches".into(),
            RuleFault::Pattern(id, fault) => format!("whose pattern {} {fault}", quoted(id)),
            RuleFault::Endless(name) => format!(
                "that may never stop, as what {} computes can come back to it",
                self.name(name)
            ),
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

    pub fn ill_formed(&self, id: LiteralId) -> String {
        let literal = self.terms.written(id);
        let tag = literal.language.map(excerpt);
        let tag = tag.map_or_else(String::new, |tag| format!("@{tag}"));
        let (text, datatype) = (excerpt(literal.lexical), self.name(literal.datatype.0));
        format!("{text:?}{tag} is not a valid {datatype}")
    }

    fn placed(&self, property: ObjectProperty, place: Option<Place>) -> String {
        let place = place.map(|place| format!(" ({})", self.place(place)));
        format!("{}{}", self.name(property.0), place.unwrap_or_default())
    }

    pub fn cycle(&self, cycle: &[(ObjectProperty, Option<Place>)]) -> String {
        let steps: Vec<_> = cycle
            .iter()
            .map(|&(p, place)| self.placed(p, place))
            .collect();
        format!("each would be built from the next: {}", steps.join(" → "))
    }

    /// The axioms that make the property non-simple.
    pub fn non_simple(&self, property: ObjectProperty) -> String {
        /// Of a longer way down, only the end is shown.
        const STEPS_SHOWN: usize = 12;
        let Composite { steps, axiom } = self.roles.composite_below(property);
        let mut detail = self.name(property.0).into_owned();
        let hidden = steps.len().saturating_sub(STEPS_SHOWN);
        if hidden > 0 {
            detail += &format!(" includes, {hidden} levels down, a property that");
        }
        for &(r, place) in &steps[hidden..] {
            let inverse = if r.inverted { "the inverse of " } else { "" };
            detail += &format!(
                " includes {inverse}{}, which",
                self.placed(r.property, place)
            );
        }
        let last = steps.last().map_or(property, |step| step.0.property);
        match axiom {
            None if last == ObjectProperty::TOP => format!("{detail} relates everything"),
            None => format!("{detail} counts as composite"),
            Some((place, true)) => format!("{detail} is transitive ({})", self.place(place)),
            Some((place, false)) => format!("{detail} has a chain ({})", self.place(place)),
        }
    }
}
