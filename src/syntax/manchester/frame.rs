//! The frames of a document, and the axioms in their sections.

use super::Parser;
use super::expression::Property;
use super::heading::Heading;
use super::lexer::{Lexer, Token};
use super::scope::FrameScope;
use super::section::{Section, Subject};
use crate::control::Control;
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, Axiom, Datatype,
    EntityKind, Individual, Retain,
};
use crate::syntax::{Parsed, SyntaxError};

pub type DocumentParser<'a, 'k> = Parser<'a, &'a mut FrameScope<'k>>;

/// An axiom, with its offset in the text.
pub struct Entry {
    pub axiom: Axiom,
    pub start: usize,
    pub annotations: Vec<Annotation>,
}

#[derive(Default)]
pub struct Content {
    pub entries: Vec<Entry>,
    /// Those of the ontology.
    pub annotations: Vec<Annotation>,
}

/// What a frame is about.
#[derive(Clone, Copy)]
enum Topic {
    Logical(Subject),
    Annotation(AnnotationProperty),
}

pub struct Frames<'a, 'k> {
    pub parser: DocumentParser<'a, 'k>,
    pub retain: Retain,
    pub content: Content,
}

impl Frames<'_, '_> {
    /// Reads all that follows the name of the ontology.
    pub fn read(mut self, control: &Control) -> Parsed<Content> {
        loop {
            control.check()?;
            let (parser, retain) = (&mut self.parser, self.retain);
            let at = parser.at;
            match at.token {
                Token::End => return Ok(self.content),
                Token::Heading(Heading::Annotations) => {
                    self.content.annotations.extend(parser.annotations(retain)?);
                }
                Token::Heading(Heading::Import) => {
                    parser.advance()?;
                    parser.iri()?;
                }
                Token::Heading(Heading::Frame(kind)) => {
                    parser.advance()?;
                    self.frame(kind)?;
                }
                Token::Heading(Heading::Group(group)) => {
                    parser.advance()?;
                    self.entry(at.start, |parser| parser.group(group).map(Some))?;
                }
                Token::Heading(Heading::Rule) => {
                    parser.advance()?;
                    self.entry(at.start, |parser| {
                        Ok(Some(Axiom::Rule(parser.rule()?.into())))
                    })?;
                }
                _ => return Err(stray(at)),
            }
        }
    }

    fn entry(
        &mut self,
        start: usize,
        axiom: impl FnOnce(&mut DocumentParser) -> Parsed<Option<Axiom>>,
    ) -> Parsed<()> {
        let annotations = self.parser.annotations(self.retain)?;
        if let Some(axiom) = axiom(&mut self.parser)? {
            self.content.entries.push(Entry {
                axiom,
                start,
                annotations,
            });
        }
        Ok(())
    }

    fn frame(&mut self, kind: EntityKind) -> Parsed<()> {
        let topic = self.topic(kind)?;
        while let Token::Heading(heading @ (Heading::Section(_) | Heading::Annotations)) =
            self.parser.at.token
        {
            let opening = self.parser.at;
            self.parser.advance()?;
            // The OWL API leaves some sections empty.
            let mut has_more = match self.parser.at.token {
                Token::Heading(next) => next == Heading::Annotations,
                token => token != Token::End,
            };
            while has_more {
                match heading {
                    Heading::Section(section) => self.member(topic, section, opening)?,
                    _ => self.assertion(topic, opening)?,
                }
                has_more = self.parser.eat(&[","])?;
            }
        }
        Ok(())
    }

    /// The OWL API puts expressions here too, for axioms that are about no name.
    fn topic(&mut self, kind: EntityKind) -> Parsed<Topic> {
        let parser = &mut self.parser;
        parser.annotations(Retain::Labels)?;
        Ok(Topic::Logical(match kind {
            EntityKind::Class => Subject::Class(parser.class()?),
            EntityKind::ObjectProperty => {
                Subject::Property(Property::Object(parser.object_property()?))
            }
            EntityKind::DataProperty => Subject::Property(Property::Data(parser.data_property()?)),
            EntityKind::Datatype => Subject::Datatype(Datatype(parser.entity(kind)?)),
            EntityKind::Individual => Subject::Individual(parser.individual()?),
            EntityKind::AnnotationProperty => {
                return parser.annotation_property().map(Topic::Annotation);
            }
        }))
    }

    fn member(&mut self, topic: Topic, section: Section, opening: Lexer) -> Parsed<()> {
        let keeps_all = self.retain == Retain::Everything;
        self.entry(self.parser.at.start, |parser| {
            let property = match topic {
                Topic::Logical(subject) => {
                    let axiom = parser.entry(subject, section)?;
                    return axiom
                        .map(Some)
                        .ok_or_else(|| misplaced(opening, subject.phrase()));
                }
                Topic::Annotation(property) => property,
            };
            let axiom = match section {
                Section::SubPropertyOf => {
                    AnnotationAxiom::SubPropertyOf(property, parser.annotation_property()?)
                }
                Section::Domain => AnnotationAxiom::Domain(property, parser.iri()?),
                Section::Range => AnnotationAxiom::Range(property, parser.iri()?),
                _ => return Err(misplaced(opening, "an annotation property")),
            };
            Ok(keeps_all.then_some(Axiom::Annotation(axiom)))
        })
    }

    fn assertion(&mut self, topic: Topic, opening: Lexer) -> Parsed<()> {
        use AnnotationSubject::{Anonymous, Iri};
        let subject = match topic {
            Topic::Annotation(property) => Iri(property.0),
            Topic::Logical(subject) => match subject {
                Subject::Class(class) => {
                    self.parser.terms.as_class(class).map(|class| Iri(class.0))
                }
                Subject::Property(Property::Object(r)) => {
                    (!r.inverted).then_some(Iri(r.property.0))
                }
                Subject::Property(Property::Data(p)) => Some(Iri(p.0)),
                Subject::Datatype(datatype) => Some(Iri(datatype.0)),
                Subject::Individual(Individual::Named(iri)) => Some(Iri(iri)),
                Subject::Individual(Individual::Anonymous(id)) => Some(Anonymous(id)),
            }
            .ok_or_else(|| misplaced(opening, "an expression"))?,
        };
        let (start, retain) = (self.parser.at.start, self.retain);
        let kept =
            (self.parser).annotation(retain, |property| retain.keeps_assertions_of(property))?;
        self.content.entries.extend(kept.map(|annotation| Entry {
            axiom: Axiom::Annotation(AnnotationAxiom::Assertion(
                annotation.property,
                subject,
                annotation.value,
            )),
            start,
            annotations: annotation.annotations,
        }));
        Ok(())
    }
}

fn misplaced(heading: Lexer, subject: &str) -> SyntaxError {
    SyntaxError::new(
        heading.start,
        format!("`{}` cannot follow {subject}", heading.written()),
    )
}

fn stray(at: Lexer) -> SyntaxError {
    let mut error = at.expected("`,`, a section or a frame such as `Class:`");
    if let Some(near) = Heading::nearest(at.spelling()) {
        error.message += &format!("; did you mean `{near}:`?");
    }
    error
}
