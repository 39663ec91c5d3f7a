//! The truth of DL-safe SWRL rules in a finite interpretation, as `docs/rules.md` defines it.
//!
//! Every binding is tried: of a variable for an individual to each named element, and of a data
//! variable to each value that a property or a built-in gives it. Atoms are taken from left to
//! right, so a data variable must be bound before it is tested.

use std::collections::BTreeMap;

use super::datum::Datum;
use super::semantics::{Interpretation, Set, has};
use crate::model::{DataArgument, IndividualArgument, Iri, Rule, RuleAtom, Terms};

#[derive(Clone, Default)]
struct Binding {
    elements: BTreeMap<Iri, usize>,
    data: BTreeMap<Iri, Datum>,
}

struct Evaluation<'a> {
    model: &'a Interpretation,
    terms: &'a Terms,
    named: Set,
}

pub fn holds(rule: &Rule, model: &Interpretation, terms: &Terms) -> bool {
    let evaluation = Evaluation {
        model,
        terms,
        named: model.named(),
    };
    let mut bindings = vec![Binding::default()];
    for atom in &rule.body {
        bindings = evaluation.extend(bindings, atom);
        bindings.retain(|binding| evaluation.is_true(atom, binding));
    }
    let follows = |atom| {
        let mut bindings = evaluation.extend(bindings.clone(), atom).into_iter();
        bindings.all(|binding| evaluation.is_true(atom, &binding))
    };
    bindings.is_empty() || !rule.head.is_empty() && rule.head.iter().all(follows)
}

impl Evaluation<'_> {
    /// Binds the atom's free variables in every way.
    fn extend(&self, mut bindings: Vec<Binding>, atom: &RuleAtom) -> Vec<Binding> {
        let individuals = match *atom {
            RuleAtom::Class(_, x) | RuleAtom::DataProperty(_, x, _) => vec![x],
            RuleAtom::ObjectProperty(_, x, y)
            | RuleAtom::Same(x, y)
            | RuleAtom::Different(x, y) => {
                vec![x, y]
            }
            RuleAtom::DataRange(..) | RuleAtom::BuiltIn(..) => Vec::new(),
        };
        for argument in individuals {
            let bind = |binding| self.bind_individual(binding, argument);
            bindings = bindings.into_iter().flat_map(bind).collect();
        }
        let bind = |binding| self.bind_value(binding, atom);
        bindings.into_iter().flat_map(bind).collect()
    }

    fn bind_individual(&self, binding: Binding, argument: IndividualArgument) -> Vec<Binding> {
        match argument {
            IndividualArgument::Variable(name) if !binding.elements.contains_key(&name) => {
                let bound = |x| {
                    let mut binding = binding.clone();
                    binding.elements.insert(name, x);
                    binding
                };
                let named = (0..self.model.size).filter(|&x| has(self.named, x));
                named.map(bound).collect()
            }
            _ => vec![binding],
        }
    }

    fn bind_value(&self, binding: Binding, atom: &RuleAtom) -> Vec<Binding> {
        let is_free = |name| !binding.data.contains_key(&name);
        let (name, values) = match *atom {
            RuleAtom::DataProperty(p, x, DataArgument::Variable(name)) if is_free(name) => {
                let x = self.element(x, &binding);
                let is_exact = |v: &Datum| !self.model.inexact.contains(&(p, x, v.clone()));
                let values = self.model.data(p, x).iter().cloned();
                (name, values.filter(is_exact).collect())
            }
            RuleAtom::BuiltIn(built_in, ref arguments) => match arguments[0] {
                DataArgument::Variable(name) if is_free(name) => {
                    let operands = self.data(&arguments[1..], &binding);
                    let result = Datum::computed(&self.terms[built_in], &operands);
                    (name, Vec::from_iter(result))
                }
                _ => return vec![binding],
            },
            _ => return vec![binding],
        };
        let bound = |value| {
            let mut binding = binding.clone();
            binding.data.insert(name, value);
            binding
        };
        values.into_iter().map(bound).collect()
    }

    fn element(&self, argument: IndividualArgument, binding: &Binding) -> usize {
        match argument {
            IndividualArgument::Variable(name) => binding.elements[&name],
            IndividualArgument::Individual(individual) => self.model.individuals[&individual],
        }
    }

    fn datum(&self, argument: DataArgument, binding: &Binding) -> Datum {
        match argument {
            DataArgument::Variable(name) => binding.data[&name].clone(),
            DataArgument::Literal(literal) => Datum::of(self.terms, literal),
        }
    }

    fn data(&self, arguments: &[DataArgument], binding: &Binding) -> Vec<Datum> {
        arguments.iter().map(|&v| self.datum(v, binding)).collect()
    }

    fn is_true(&self, atom: &RuleAtom, binding: &Binding) -> bool {
        let (model, terms) = (self.model, self.terms);
        let (at, datum) = (|x| self.element(x, binding), |v| self.datum(v, binding));
        match *atom {
            RuleAtom::Class(class, x) => has(model.extension(terms, class), at(x)),
            RuleAtom::DataRange(range, v) => datum(v).is_in(terms, &model.datatypes, range),
            RuleAtom::ObjectProperty(r, x, y) => has(model.successors(r, at(x)), at(y)),
            RuleAtom::DataProperty(p, x, v) => model.data(p, at(x)).contains(&datum(v)),
            RuleAtom::Same(x, y) => at(x) == at(y),
            RuleAtom::Different(x, y) => at(x) != at(y),
            RuleAtom::BuiltIn(built_in, ref arguments) => {
                Datum::satisfy(&terms[built_in], &self.data(arguments, binding))
            }
        }
    }
}
