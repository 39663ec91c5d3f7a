//! From a seed to a case, by the productions of `grammar`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::grammar::{FLAVOURS, RULE_FLAVOURS};
use super::random::Random;
use super::term::{Case, Term};
use super::{mid_size, relations};

/// Below this many nested symbols, only first productions are used.
const DEPTH: usize = 3;
const QUESTIONS: usize = 6;

/// Each symbol's templates, repeated by weight.
#[derive(Default)]
pub struct Productions {
    told: BTreeMap<String, Vec<Vec<Term>>>,
    only_asked: Vec<Vec<Term>>,
}

static PRODUCTIONS: LazyLock<[Productions; FLAVOURS.len()]> =
    LazyLock::new(|| FLAVOURS.map(|flavour| Productions::of(flavour.fragments)));
static RULE_PRODUCTIONS: LazyLock<[Productions; RULE_FLAVOURS.len()]> =
    LazyLock::new(|| RULE_FLAVOURS.map(|flavour| Productions::of(flavour.fragments)));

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
    /// Each flavour in turn.
    General,
    /// Each flavour with SWRL rules in turn. Only the engines can evaluate these.
    Rules,
    /// Like ontologies that import the Relation Ontology.
    Relations,
    /// Like real modelling, and too large for the plain tableau.
    MidSize,
}

impl Family {
    pub fn flavour_name(self, seed: u64) -> &'static str {
        match self {
            Self::General => in_turn(&FLAVOURS, seed).name,
            Self::Rules => in_turn(&RULE_FLAVOURS, seed).name,
            Self::Relations => "relations",
            Self::MidSize => "mid-size",
        }
    }

    pub fn generate(self, seed: u64) -> Case {
        let (productions, least) = match self {
            Self::General => (in_turn(&*PRODUCTIONS, seed), 5),
            // It takes more axioms to give a body something to match.
            Self::Rules => (in_turn(&*RULE_PRODUCTIONS, seed), 9),
            Self::Relations => return relations::generate(seed),
            Self::MidSize => return mid_size::draw(&mut Random::for_check(seed)).0,
        };
        let mut generator = Generator {
            productions,
            random: Random::new(seed),
        };
        let size = least + generator.random.below(9);
        Case {
            axioms: generator.axioms(size, false),
            questions: generator.axioms(QUESTIONS, true),
        }
    }
}

fn in_turn<T>(items: &[T], seed: u64) -> &T {
    &items[(seed % items.len() as u64) as usize]
}
