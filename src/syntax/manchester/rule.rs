//! SWRL rules as the OWL API writes them: `Cow(?x), eats(?x, ?y) -> Plant(?y)`.

use super::data::is_literal;
use super::lexer::Lexer;
use super::{PROPERTIES, Parser, TypedScope};
use crate::model::{DataArgument, EntityKind, IndividualArgument, Iri, Rule, RuleAtom};
use crate::syntax::scope::Name;
use crate::syntax::{Parsed, SyntaxError};

const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
/// Where Protégé puts a variable that has no IRI.
const VARIABLES: &str = "urn:swrl:var#";

/// The built-ins that may stand without a prefix even with two arguments, as a property has.
const BINARY_BUILT_INS: &str = "equal notEqual lessThan lessThanOrEqual greaterThan \
    greaterThanOrEqual unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin cos tan \
    booleanNot stringEqualIgnoreCase stringLength normalizeSpace upperCase lowerCase contains \
    containsIgnoreCase startsWith endsWith matches";

/// What the brackets after a predicate hold.
struct Arguments<'a> {
    count: usize,
    last: Lexer<'a>,
}

impl<'a, N: TypedScope> Parser<'a, N> {
    pub(super) fn rule(&mut self) -> Parsed<Rule> {
        let body = self.atoms()?;
        if !self.eat(&["-"])? {
            return Err(self.at.expected("`,` or `->`"));
        }
        self.expect(">")?;
        Ok(Rule {
            body,
            head: self.atoms()?,
        })
    }

    fn atoms(&mut self) -> Parsed<Box<[RuleAtom]>> {
        if self.at.is(&["-"]) || (self.at.name().is_none() && !self.at.is(&["(", "{"])) {
            return Ok([].into());
        }
        self.separated(&[",", "^"], Self::rule_atom).map(Vec::into)
    }

    fn rule_atom(&mut self) -> Parsed<RuleAtom> {
        use RuleAtom as A;
        let start = self.at;
        let is_property = self.could_be(start, PROPERTIES);
        let arguments = self.arguments()?;
        let is_pair = arguments.as_ref().is_some_and(|found| found.count == 2);
        if is_pair
            && !is_property
            && start.is(&["sameAs", "owl:sameAs", "differentFrom", "owl:differentFrom"])
        {
            self.advance()?;
            let (x, y) = self.pair(Self::object)?;
            let is_same = start.is(&["sameAs", "owl:sameAs"]);
            return Ok(if is_same {
                A::Same(x, y)
            } else {
                A::Different(x, y)
            });
        }
        if let Some(arguments) = &arguments
            && !is_property
            && let Some(name) = self.built_in(arguments.count)?
        {
            self.expect("(")?;
            return Ok(A::BuiltIn(
                name,
                self.until(")", |parser| parser.list(Self::value))?.into(),
            ));
        }
        if let Some(arguments) = arguments.filter(|_| is_pair) {
            let is_data = is_literal(arguments.last)
                || (self.could_be(start, &[EntityKind::DataProperty])
                    && !self.could_be(start, &[EntityKind::ObjectProperty]));
            if is_data {
                let property = self.data_property()?;
                let (x, value) = self.pair(Self::value)?;
                return Ok(A::DataProperty(property, x, value));
            }
            let property = self.object_property()?;
            let (x, y) = self.pair(Self::object)?;
            return Ok(A::ObjectProperty(property, x, y));
        }
        if self.at_range()? {
            let range = self.data_primary()?;
            self.expect("(")?;
            return Ok(A::DataRange(range, self.until(")", Self::value)?));
        }
        let class = self.class()?;
        self.expect("(")?;
        Ok(A::Class(class, self.until(")", Self::object)?))
    }

    /// Looks at the arguments, if a name or an inverse is applied to some.
    fn arguments(&mut self) -> Parsed<Option<Arguments<'a>>> {
        let start = self.at;
        let is_applied = self.skip_property()? && self.eat(&["("])?;
        let mut at = std::mem::replace(&mut self.at, start);
        if !is_applied {
            return Ok(None);
        }
        let mut arguments = Arguments { count: 1, last: at };
        while at.name().is_some() || is_literal(at) || at.is(&[",", "^^"]) {
            let is_comma = at.is(&[","]);
            at = at.next()?;
            if is_comma {
                arguments = Arguments {
                    count: arguments.count + 1,
                    last: at,
                };
            }
        }
        Ok(Some(arguments))
    }

    /// Reads the next name if it is a built-in: one of SWRL's, or anything with many arguments.
    fn built_in(&mut self, count: usize) -> Parsed<Option<Iri>> {
        let (start, word) = (self.at, self.at.spelling());
        if start.name().is_none() || start.is(&["inverse", "not"]) {
            return Ok(None);
        }
        let is_bare = !word.is_empty() && !word.contains(':');
        let is_listed = count == 2 && BINARY_BUILT_INS.split(' ').any(|known| known == word);
        let local =
            (word.strip_prefix("swrlb:")).or((is_bare && (count > 2 || is_listed)).then_some(word));
        if let Some(local) = local {
            self.advance()?;
            return Ok(Some(self.terms.iri(&[BUILT_INS, local].concat())));
        }
        if is_bare {
            return Ok(None);
        }
        let name = self.iri()?;
        if count > 2 || self.terms[name].starts_with(BUILT_INS) {
            return Ok(Some(name));
        }
        self.at = start;
        Ok(None)
    }

    fn at_range(&self) -> Parsed<bool> {
        let mut at = self.at;
        while at.is(&["(", "{", "not"]) {
            at = at.next()?;
        }
        Ok(is_literal(at)
            || (self.could_be(at, &[EntityKind::Datatype])
                && !self.could_be(at, &[EntityKind::Class])))
    }

    fn pair<T>(&mut self, second: fn(&mut Self) -> Parsed<T>) -> Parsed<(IndividualArgument, T)> {
        self.expect("(")?;
        let first = self.object()?;
        self.expect(",")?;
        Ok((first, self.until(")", second)?))
    }

    fn variable(&mut self) -> Parsed<Option<Iri>> {
        let Some(word) = self.at.spelling().strip_prefix('?') else {
            return Ok(None);
        };
        let start = self.at.start;
        self.advance()?;
        let name = match word {
            "" => return self.iri().map(Some),
            _ if word.contains(':') => self.scope.resolve(Name::Short(word), None, self.terms),
            _ => Ok(self.terms.iri(&[VARIABLES, word].concat())),
        };
        name.map(Some)
            .map_err(|cause| SyntaxError::new(start, cause))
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
