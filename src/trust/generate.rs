//! From a seed to a case, by the productions of `grammar`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::grammar::{DATATYPE_FLAVOURS, FLAVOURS, Flavour, RULE_FLAVOURS};
use super::random::Random;
use super::subject::with_atomic_questions;
use super::term::{Case, Term};
use super::{counting, crowds, mid_size, relations};

/// Below this many nested symbols, only first productions are used.
const DEPTH: usize = 3;
const QUESTIONS: usize = 6;

/// Each symbol's templates, repeated by weight.
#[derive(Default)]
pub struct Productions {
    told: BTreeMap<String, Vec<Vec<Term>>>,
    only_asked: Vec<Vec<Term>>,
}

impl Productions {
    pub fn of(fragments: &[&str]) -> Self {
        let mut productions = Self::default();
        let text = fragments.concat().replace("\n ", " ");
        for line in text.lines().skip(1) {
            let terms = Term::parse(line);
            let template = terms[2..].to_vec();
            match terms[1].head().parse() {
                Ok(weight) => (productions.told.entry(terms[0].to_string()).or_default())
                    .extend(std::iter::repeat_n(template, weight)),
                Err(_) => productions.only_asked.push(template),
            }
        }
        productions
    }
}

pub struct Generator<'a> {
    pub productions: &'a Productions,
    pub random: Random,
}

type Bindings = BTreeMap<String, Vec<Term>>;

impl Generator<'_> {
    pub fn expand(&mut self, symbol: &str, depth: usize) -> Vec<Term> {
        let templates = &self.productions.told[symbol];
        let is_recursive = matches!(symbol, "c" | "d");
        let template = if is_recursive && depth >= DEPTH {
            &templates[0]
        } else {
            self.random.pick(templates)
        };
        self.fill(template, depth + 1, &mut Bindings::new())
    }

    fn fill(&mut self, template: &[Term], depth: usize, bound: &mut Bindings) -> Vec<Term> {
        let mut filled = Vec::new();
        for term in template {
            match (term, term.head().strip_prefix('$')) {
                (Term::Form(keyword, parts), _) => {
                    filled.push(Term::Form(keyword.clone(), self.fill(parts, depth, bound)));
                }
                (_, None) => filled.push(term.clone()),
                (_, Some(variable)) => filled.extend(match variable.split_once('.') {
                    None => self.expand(variable, depth),
                    Some((symbol, _)) => (bound.entry(variable.into()))
                        .or_insert_with(|| self.expand(symbol, depth))
                        .clone(),
                }),
            }
        }
        filled
    }

    pub fn axioms(&mut self, count: usize, are_asked: bool) -> Vec<Term> {
        let mut axioms = Vec::new();
        while axioms.len() < count {
            let batch = if are_asked && self.random.one_in(4) {
                let template = self.random.pick(&self.productions.only_asked);
                self.fill(template, 1, &mut Bindings::new())
            } else {
                self.expand("axiom", 0)
            };
            let is_fit =
                |axiom: &Term| !(axiom.is_ambiguous() || are_asked && axiom.head() == "DLSafeRule");
            axioms.extend(batch.into_iter().filter(is_fit));
        }
        axioms
    }
}

/// The cases that a check runs on.
#[derive(Clone, Copy)]
pub enum Family {
    /// From EL to all of SROIQ(D).
    General,
    /// With SWRL rules.
    Rules,
    /// With datatype definitions.
    Datatypes,
    /// Cardinalities and keys over a handful of individuals or values.
    Counting,
    /// Nested cardinalities whose successors crowd on a few individuals.
    Crowds,
    /// Like ontologies that import the Relation Ontology.
    Relations,
    /// Like real modelling, and too large for the plain tableau.
    MidSize,
}

impl Family {
    /// The flavours take turns.
    pub fn flavour(self, seed: u64) -> Option<&'static Flavour> {
        let flavours: &[Flavour] = match self {
            Self::General => &FLAVOURS,
            Self::Rules => &RULE_FLAVOURS,
            Self::Datatypes => &DATATYPE_FLAVOURS,
            Self::Counting => &counting::FLAVOURS,
            Self::Crowds => &crowds::FLAVOURS,
            Self::Relations | Self::MidSize => return None,
        };
        Some(&flavours[(seed % flavours.len() as u64) as usize])
    }

    pub fn generate(self, seed: u64) -> Case {
        let of_size = |size| from_grammar(self.flavour(seed).unwrap(), size, seed);
        with_atomic_questions(match self {
            Self::General | Self::Datatypes => of_size(5..=13),
            // It takes more axioms to give a body something to match.
            Self::Rules => of_size(9..=17),
            Self::Counting => of_size(2..=6),
            Self::Crowds => of_size(6..=12),
            Self::Relations => relations::generate(seed),
            // It has a sample of the atomic questions. All of them would be thousands.
            Self::MidSize => return mid_size::draw(&mut Random::for_check(seed)).0,
        })
    }
}

/// The size is the least number of axioms after the prelude.
fn from_grammar(flavour: &Flavour, size: RangeInclusive<usize>, seed: u64) -> Case {
    let productions = &Productions::of(flavour.fragments);
    let random = Random::new(seed);
    let mut generator = Generator {
        productions,
        random,
    };
    let (size, mut axioms) = (generator.random.within(size), Vec::new());
    if productions.told.contains_key("prelude") {
        axioms = generator.expand("prelude", 0);
    }
    axioms.extend(generator.axioms(size, false));
    let questions = generator.axioms(QUESTIONS, true);
    Case { axioms, questions }
}
