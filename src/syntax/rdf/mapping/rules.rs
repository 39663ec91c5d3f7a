//! SWRL rules, after section 5 of the W3C member submission "SWRL".

use super::mapper::{Mapper, name};
use super::view::Fault;
use crate::model::{Axiom, DataArgument, IndividualArgument, Rule, RuleAtom};
use crate::syntax::rdf::graph::Node;
use crate::syntax::rdf::words::Word;

const ATOMS: [Word; 7] = [
    Word::ClassAtom,
    Word::DataRangeAtom,
    Word::IndividualPropertyAtom,
    Word::DatavaluedPropertyAtom,
    Word::SameIndividualAtom,
    Word::DifferentIndividualsAtom,
    Word::BuiltinAtom,
];

impl Mapper<'_> {
    pub fn rule(&mut self, node: Node, head: Node) -> Result<Axiom, Fault> {
        self.take_types(node, &[Word::Imp]);
        let body = self
            .take(node, Word::Body)
            .ok_or("a rule lacks its swrl:body")?;
        Ok(Axiom::Rule(Box::new(Rule {
            body: self.list_of(body, Self::atom)?,
            head: self.list_of(head, Self::atom)?,
        })))
    }

    fn atom(&mut self, node: Node) -> Result<RuleAtom, Fault> {
        let class = self.view.types(node).find(|class| ATOMS.contains(class));
        self.take_types(node, class.as_slice());
        let words = [
            Word::Argument1,
            Word::Argument2,
            Word::PropertyPredicate,
            Word::ClassPredicate,
            Word::AtomDataRange,
            Word::Builtin,
            Word::Arguments,
        ];
        let [
            first,
            second,
            property,
            expression,
            range,
            built_in,
            arguments,
        ] = words.map(|word| {
            self.take(node, word)
                .ok_or("an atom of a rule lacks a part")
        });
        Ok(match class {
            Some(Word::ClassAtom) => {
                RuleAtom::Class(self.class(expression?)?, self.argument(first?)?)
            }
            Some(Word::DataRangeAtom) => {
                RuleAtom::DataRange(self.range(range?)?, self.data_argument(first?)?)
            }
            Some(Word::IndividualPropertyAtom) => RuleAtom::ObjectProperty(
                self.object_property(property?)?,
                self.argument(first?)?,
                self.argument(second?)?,
            ),
            Some(Word::DatavaluedPropertyAtom) => RuleAtom::DataProperty(
                self.data_property(property?)?,
                self.argument(first?)?,
                self.data_argument(second?)?,
            ),
            Some(Word::SameIndividualAtom) => {
                RuleAtom::Same(self.argument(first?)?, self.argument(second?)?)
            }
            Some(Word::DifferentIndividualsAtom) => {
                RuleAtom::Different(self.argument(first?)?, self.argument(second?)?)
            }
            Some(_) => RuleAtom::BuiltIn(
                name(built_in?)?,
                self.list_of(arguments?, Self::data_argument)?,
            ),
            None => return Err("an atom of a rule has no type"),
        })
    }

    fn argument(&mut self, node: Node) -> Result<IndividualArgument, Fault> {
        if self.variables.contains(&node) {
            name(node).map(IndividualArgument::Variable)
        } else {
            self.individual(node).map(IndividualArgument::Individual)
        }
    }

    fn data_argument(&mut self, node: Node) -> Result<DataArgument, Fault> {
        match node {
            Node::Iri(iri) => Ok(DataArgument::Variable(iri)),
            _ => self.literal(node).map(DataArgument::Literal),
        }
    }
}
