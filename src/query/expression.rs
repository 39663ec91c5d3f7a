//! The named classes and individuals that stand in some relation to a class expression.
//!
//! An expression gets its place in the hierarchy as the definition of a fresh class.

use super::place::Place;
use crate::model::{Axiom, Class, EntityKind, ExprId, Iri, Signature, Terms};
use crate::normalize::Request;
use crate::reasoner::{Error, Hierarchy, Reasoner};
use crate::syntax::question::parse_expression;

/// How a name can stand to a class expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// The classes that are strictly more general, `owl:Thing` among them.
    Superclasses,
    /// The classes with the same members in every model. A named class is one of its own.
    Equivalents,
    /// The satisfiable classes that are strictly more specific.
    Subclasses,
    /// The named individuals that are members in every model.
    Instances,
}

/// How far a [`Relation`] reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// Only to names with no named class strictly between them and the expression.
    Direct,
    /// To every name.
    All,
}

/// The answer of [`Reasoner::query`].
#[derive(Clone, Debug)]
pub struct Matches<'o> {
    terms: &'o Terms,
    is_satisfiable: bool,
    /// In the order of the relations, each sorted by IRI.
    pub(crate) lists: Vec<(Relation, Vec<Iri>)>,
}

impl<'o> Matches<'o> {
    /// Whether the expression can have a member. If not, it is below every satisfiable class and
    /// equivalent to every other.
    pub fn is_satisfiable(&self) -> bool {
        self.is_satisfiable
    }

    /// The sorted IRIs of the names in this relation, or `None` if it was not asked for.
    pub fn get(&self, relation: Relation) -> Option<Vec<&'o str>> {
        let (_, iris) = self.lists.iter().find(|list| list.0 == relation)?;
        Some(iris.iter().map(|&iri| &self.terms[iri]).collect())
    }
}

impl<'o> Reasoner<'o> {
    /// The names that stand in these relations to a class expression, which is written as for
    /// [`Self::entails`]. Unless the expression is a name or only all instances are wanted, each
    /// call classifies the ontology anew.
    ///
    /// ```
    /// use owlr::{Depth, Ontology, Reasoner, Relation};
    ///
    /// let ontology = Ontology::load("ontologies/family.ofn")?;
    /// let wanted = [Relation::Equivalents, Relation::Instances];
    /// let found = Reasoner::new(&ontology).query("Woman and Parent", &wanted, Depth::All)?;
    /// assert_eq!(found.get(Relation::Equivalents).unwrap(), ["http://example.org/family#Mother"]);
    /// assert_eq!(found.get(Relation::Instances).unwrap().len(), 2);
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`], and [`Error::Inconsistent`].
    pub fn query(
        &self,
        expression: &str,
        relations: &[Relation],
        depth: Depth,
    ) -> Result<Matches<'o>, Error> {
        let mut class = ExprId::THING;
        let (mut terms, _) = self.question("expression", expression, |terms, names| {
            class = parse_expression(expression, terms, names)?;
            // A definition has the expression on both sides of an inclusion.
            Ok(vec![
                Axiom::SubClassOf(ExprId::THING, class),
                Axiom::SubClassOf(class, ExprId::NOTHING),
            ])
        })?;
        let mut relations = relations.to_vec();
        relations.sort_unstable();
        relations.dedup();
        let needs_place = depth == Depth::Direct || relations != [Relation::Instances];
        let place = (needs_place.then(|| self.place(&mut terms, class))).transpose()?;
        let mut lists = Vec::new();
        for relation in relations {
            let mut names = match (relation, &place, depth) {
                (Relation::Superclasses, Some(place), Depth::Direct) => place.parents.clone(),
                (Relation::Superclasses, Some(place), Depth::All) => place.ancestors.clone(),
                (Relation::Equivalents, Some(place), _) => place.equivalents.clone(),
                (Relation::Subclasses, Some(place), Depth::Direct) => place.children.clone(),
                (Relation::Subclasses, Some(place), Depth::All) => place.descendants.clone(),
                (Relation::Instances, Some(place), Depth::Direct) => {
                    self.members(&mut terms, class, &place.children)?
                }
                _ => self.members(&mut terms, class, &[])?,
            };
            names.sort_unstable_by_key(|&iri| &terms[iri]);
            lists.push((relation, names));
        }
        let is_satisfiable = match place {
            Some(place) => place.is_satisfiable,
            None if lists.iter().any(|(_, members)| !members.is_empty()) => true,
            None => self.verdicts(&terms, &[Axiom::SubClassOf(class, ExprId::NOTHING)])? == [false],
        };
        Ok(Matches {
            terms: &self.ontology.model.terms,
            is_satisfiable,
            lists,
        })
    }

    pub(super) fn place(&self, terms: &mut Terms, class: ExprId) -> Result<Place, Error> {
        if let Some(Class(name)) = terms.as_class(class) {
            return Ok(Place::of(self.classify()?, name));
        }
        let mut text = String::from("urn:owlr:query");
        while terms.find_iri(&text).is_some() {
            text.push('-');
        }
        let fresh = terms.iri(&text);
        let definition = Axiom::EquivalentClasses([terms.class(Class(fresh)), class].into());
        let terms = &*terms;
        let mut signature = Signature::of(terms, [&definition]);
        signature.include(&self.ontology.signature);
        let place = self.ask_if_consistent(terms, &signature, |engine| {
            let taxonomy = engine.assuming(&definition).classify()?;
            Ok(taxonomy.map(|t| Place::of(&Hierarchy::new(terms, &t, EntityKind::Class), fresh)))
        })?;
        let mut place = place.ok_or(Error::Inconsistent)?;
        place.equivalents.retain(|&name| name != fresh);
        Ok(place)
    }

    /// The instances of the class that are not known to be in any of the `excepted` ones.
    pub(super) fn members(
        &self,
        terms: &mut Terms,
        class: ExprId,
        excepted: &[Iri],
    ) -> Result<Vec<Iri>, Error> {
        let excepted = excepted.iter().map(|&iri| terms.class(Class(iri)));
        let request = Request {
            classes: excepted.chain([class]).collect(),
            ..Request::default()
        };
        let signature = &self.ontology.signature;
        let found = self.ask_if_consistent(terms, signature, |engine| engine.retrieve(&request))?;
        let mut lists = found.ok_or(Error::Inconsistent)?.instances;
        let mut members = lists.pop().unwrap_or_default();
        let mut below = lists.concat();
        below.sort_unstable();
        members.retain(|member| below.binary_search(member).is_err());
        Ok(members)
    }

    /// Whether each of some admissible questions is entailed.
    pub(super) fn verdicts(&self, terms: &Terms, questions: &[Axiom]) -> Result<Vec<bool>, Error> {
        let signature = &self.ontology.signature;
        self.ask_if_consistent(terms, signature, |engine| engine.entails(questions))?
            .ok_or(Error::Inconsistent)
    }
}
