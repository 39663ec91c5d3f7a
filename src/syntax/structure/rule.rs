//! SWRL rules, after Glimm, Horridge, Parsia and Patel-Schneider: "A Syntax for Rules in OWL 2".

use super::{Keyword as K, Parser, Source};
use crate::model::{DataArgument, IndividualArgument, Iri, Rule, RuleAtom};
use crate::syntax::Parsed;

impl<S: Source> Parser<'_, S> {
    pub(super) fn rule(&mut self) -> Parsed<Rule> {
        Ok(Rule {
            body: self.atoms(K::Body)?,
            head: self.atoms(K::Head)?,
        })
    }

    fn atoms(&mut self, keyword: K) -> Parsed<Box<[RuleAtom]>> {
        if self.source.keyword() != Some(keyword) {
            return Err(self.source.expected(&format!("`{}`", keyword.name())));
        }
        self.source.open()?;
        self.nested(keyword, |parser| parser.list(0, Self::atom))
    }

    fn atom(&mut self) -> Parsed<RuleAtom> {
        use RuleAtom as A;
        let Some(keyword) = self.source.keyword() else {
            return Err(self.source.expected("an atom"));
        };
        let operands: fn(&mut Self) -> Parsed<RuleAtom> = match keyword {
            K::ClassAtom => |p| Ok(A::Class(p.class()?, p.object()?)),
            K::DataRangeAtom => |p| Ok(A::DataRange(p.range()?, p.value()?)),
            K::ObjectPropertyAtom => {
                |p| Ok(A::ObjectProperty(p.property()?, p.object()?, p.object()?))
            }
            K::DataPropertyAtom => {
                |p| Ok(A::DataProperty(p.data_property()?, p.object()?, p.value()?))
            }
            K::SameIndividualAtom => |p| Ok(A::Same(p.object()?, p.object()?)),
            K::DifferentIndividualsAtom => |p| Ok(A::Different(p.object()?, p.object()?)),
            K::BuiltInAtom => {
                let name = self.source.open_named(self.terms)?;
                return self.nested(keyword, |p| Ok(A::BuiltIn(name, p.list(0, Self::value)?)));
            }
            _ => return Err(self.source.expected("an atom")),
        };
        self.source.open()?;
        self.nested(keyword, operands)
    }

    fn variable(&mut self) -> Parsed<Option<Iri>> {
        if self.source.keyword() != Some(K::Variable) {
            return Ok(None);
        }
        let name = self.source.open_named(self.terms)?;
        self.source.close(K::Variable)?;
        Ok(Some(name))
    }

    fn object(&mut self) -> Parsed<IndividualArgument> {
        Ok(match self.variable()? {
            Some(name) => IndividualArgument::Variable(name),
            None => IndividualArgument::Individual(self.individual()?),
        })
    }

    fn value(&mut self) -> Parsed<DataArgument> {
        Ok(match self.variable()? {
            Some(name) => DataArgument::Variable(name),
            None => DataArgument::Literal(self.literal()?),
        })
    }
}
