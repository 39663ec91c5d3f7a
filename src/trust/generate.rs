//! From a seed to a case, by the productions of `grammar`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::grammar::{FLAVOURS, Flavour};
use super::random::Random;
use super::term::{Case, Term};

/// Below this many nested symbols, only first productions are used.
const DEPTH: usize = 3;
const QUESTIONS: usize = 6;

/// Each symbol's templates, repeated by weight.
#[derive(Default)]
struct Productions {
    told: BTreeMap<String, Vec<Vec<Term>>>,
    only_asked: Vec<Vec<Term>>,
}

static PRODUCTIONS: LazyLock<Vec<Productions>> =
    LazyLock::new(|| FLAVOURS.iter().map(Productions::of).collect());

impl Productions {
    fn of(flavour: &Flavour) -> Self {
        let mut productions = Self::default();
        let text = flavour.fragments.concat().replace("\n ", " ");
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

struct Generator {
    productions: &'static Productions,
    random: Random,
}

type Bindings = BTreeMap<String, Vec<Term>>;

impl Generator {
    fn expand(&mut self, symbol: &str, depth: usize) -> Vec<Term> {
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

    fn axioms(&mut self, count: usize, are_asked: bool) -> Vec<Term> {
        let mut axioms = Vec::new();
        while axioms.len() < count {
            let batch = if are_asked && self.random.one_in(4) {
                let template = self.random.pick(&self.productions.only_asked);
                self.fill(template, 1, &mut Bindings::new())
            } else {
                self.expand("axiom", 0)
            };
            axioms.extend(batch.into_iter().filter(|axiom| !axiom.is_ambiguous()));
        }
        axioms
    }
}

fn flavour_index(seed: u64) -> usize {
    (seed % FLAVOURS.len() as u64) as usize
}

pub fn flavour_name(seed: u64) -> &'static str {
    FLAVOURS[flavour_index(seed)].name
}

pub fn generate(seed: u64) -> Case {
    let mut generator = Generator {
        productions: &PRODUCTIONS[flavour_index(seed)],
        random: Random::new(seed),
    };
    let size = 5 + generator.random.below(9);
    Case {
        axioms: generator.axioms(size, false),
        questions: generator.axioms(QUESTIONS, true),
    }
}
