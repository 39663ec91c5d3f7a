//! Generated ontologies, as trees with the shape of the functional syntax.
//!
//! The first letter of a name tells its kind: `:C` a class, `:D` a datatype, `:r` a simple object
//! property, `:t` a composite one, `:p` a data property, `:i` an individual. No literal holds a
//! space or a bracket.

use std::collections::BTreeSet;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    /// A name, a literal or a number.
    Word(String),
    /// The lists of a key have an empty keyword.
    Form(String, Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    NamedIndividual,
    Other,
}

/// Short forms that [`Term::parse`] takes for the commonest keywords.
const ABBREVIATIONS: [(&str, &str); 19] = [
    ("sub", "SubClassOf"),
    ("equal", "EquivalentClasses"),
    ("and", "ObjectIntersectionOf"),
    ("or", "ObjectUnionOf"),
    ("not", "ObjectComplementOf"),
    ("some", "ObjectSomeValuesFrom"),
    ("only", "ObjectAllValuesFrom"),
    ("min", "ObjectMinCardinality"),
    ("max", "ObjectMaxCardinality"),
    ("exactly", "ObjectExactCardinality"),
    ("one", "ObjectOneOf"),
    ("value", "ObjectHasValue"),
    ("self", "ObjectHasSelf"),
    ("inverse", "ObjectInverseOf"),
    ("chain", "ObjectPropertyChain"),
    ("subrole", "SubObjectPropertyOf"),
    ("type", "ClassAssertion"),
    ("edge", "ObjectPropertyAssertion"),
    ("noedge", "NegativeObjectPropertyAssertion"),
];

impl Term {
    pub fn parse(text: &str) -> Vec<Self> {
        let text = text.replace('(', "( ").replace(')', " ) ");
        Self::parse_list(&mut text.split_whitespace())
    }

    fn parse_list<'a>(tokens: &mut impl Iterator<Item = &'a str>) -> Vec<Self> {
        let mut terms = Vec::new();
        while let Some(token) = tokens.next().filter(|&token| token != ")") {
            terms.push(match token.strip_suffix('(') {
                None => Self::Word(token.into()),
                Some(word) => {
                    let known = ABBREVIATIONS.iter().find(|(short, _)| *short == word);
                    let keyword = known.map_or(word, |(_, keyword)| keyword);
                    Self::Form(keyword.into(), Self::parse_list(tokens))
                }
            });
        }
        terms
    }

    /// The word or the keyword.
    pub fn head(&self) -> &str {
        let (Self::Word(head) | Self::Form(head, _)) = self;
        head
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Word(_) => &[],
            Self::Form(_, parts) => parts,
        }
    }

    pub fn sort(&self) -> Sort {
        let head = self.head();
        let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| head.starts_with(prefix));
        let ends = |suffixes: &[&str]| suffixes.iter().any(|suffix| head.ends_with(suffix));
        match self {
            Self::Word(_) if starts(&[":C", "owl:Thing", "owl:Nothing"]) => Sort::Class,
            Self::Word(_) if starts(&[":r", ":t"]) || ends(&["ObjectProperty"]) => {
                Sort::ObjectProperty
            }
            Self::Word(_) if starts(&[":p"]) || ends(&["DataProperty"]) => Sort::DataProperty,
            Self::Word(_) if starts(&[":i"]) => Sort::NamedIndividual,
            Self::Word(_) if ends(&["clusive", "Length"]) => Sort::Other,
            Self::Word(_) if starts(&[":D", "xsd:", "rdfs:", "owl:"]) => Sort::Datatype,
            Self::Word(_) => Sort::Other,
            _ if head == "ObjectInverseOf" => Sort::ObjectProperty,
            _ if starts(&["Data"]) && ends(&["Of", "Restriction"]) => Sort::Datatype,
            _ if starts(&["Object", "Data"])
                && ends(&["Of", "From", "Cardinality", "Value", "Self"]) =>
            {
                Sort::Class
            }
            _ => Sort::Other,
        }
    }

    /// Whether the order of its parts means nothing.
    pub fn is_set(&self) -> bool {
        let marks = ["Equivalent", "Disjoint", "Individuals", "Same"];
        let operators = ["IntersectionOf", "UnionOf", "OneOf"];
        let mut marks = marks.iter().chain(&operators);
        self.head() != "DisjointUnion" && marks.any(|mark| self.head().contains(mark))
    }

    /// This term and all inside it.
    pub fn subterms(&self) -> Vec<&Self> {
        let inner = self.parts().iter().flat_map(Self::subterms);
        std::iter::once(self).chain(inner).collect()
    }

    /// Whether a disjointness lists an operand twice, which tools read in different ways.
    pub fn is_ambiguous(&self) -> bool {
        let operands = self.parts().iter().map(Self::canonical);
        (self.head().starts_with("Di") || self.head().starts_with("Same"))
            && operands.collect::<BTreeSet<_>>().len() < self.parts().len()
    }

    fn canonical(&self) -> Self {
        let Self::Form(keyword, parts) = self else {
            return self.clone();
        };
        let mut parts: Vec<_> = parts.iter().map(Self::canonical).collect();
        if self.is_set() {
            parts.sort();
            parts.dedup();
        }
        Self::Form(keyword.clone(), parts)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => f.write_str(word),
            Self::Form(keyword, parts) => {
                let parts: Vec<_> = parts.iter().map(Self::to_string).collect();
                write!(f, "{keyword}({})", parts.join(" "))
            }
        }
    }
}

/// An ontology, and axioms that it may or may not entail.
#[derive(Clone, Debug)]
pub struct Case {
    pub axioms: Vec<Term>,
    pub questions: Vec<Term>,
}

impl Case {
    /// The names that are not built in.
    pub fn names(&self) -> BTreeSet<&Term> {
        let all = self.axioms.iter().chain(&self.questions);
        all.flat_map(Term::subterms)
            .filter(|term| term.head().starts_with(':'))
            .collect()
    }

    pub fn defines_its_datatypes(&self) -> bool {
        let is_defined = |name: &Term| {
            let defines = |it: &Term| it.head() == "DatatypeDefinition" && it.parts()[0] == *name;
            self.axioms.iter().any(defines)
        };
        let mut names = self.names().into_iter();
        names.all(|name| name.sort() != Sort::Datatype || is_defined(name))
    }

    pub fn declarations(&self) -> Vec<Term> {
        let declare = |name: &Term| Term::parse(&format!("Declaration({:?}({name}))", name.sort()));
        self.names().into_iter().flat_map(declare).collect()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.axioms.iter()).try_for_each(|axiom| writeln!(f, "  {axiom}"))?;
        (self.questions.iter()).try_for_each(|question| writeln!(f, "? {question}"))
    }
}
