//! SWRL rules as plans for the tableau: conditions in an order in which each can be evaluated.
//!
//! A rule is DL-safe: its variables stand for named individuals and for known data values. Every
//! condition must be decided for those, so a class that is not exact is chosen one way or the other.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::absorb::Absorber;
use super::concept::Concept;
use super::kb::{self, Atom, IndividualId};
use super::roles::Role;
use super::rule_paths::Paths;
use super::translate::Translator;
use super::tuning::Tuning;
use crate::datatypes::{BuiltIn, Value, ValueSet};
use crate::model::{self, DataArgument, IndividualArgument, RuleAtom, id_type};

id_type! {
    /// A variable or a constant of one rule.
    Slot
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    Known(Value),
    /// A literal of an unknown datatype, by its atom.
    Opaque(Atom),
}

/// Binds the slots that are still free, or tests them.
#[derive(Debug)]
pub enum Condition {
    /// Any named individual.
    Named(Slot),
    Individual(Slot, IndividualId, Atom),
    Literal(Slot, Datum),
    Has(Slot, Atom),
    Edge(Slot, Role, Slot),
    /// For a role that is not simple: the atom of those who reach each individual in demand.
    Path(Slot, FxHashMap<Atom, IndividualId>, Slot),
    Data(Slot, Role, Slot),
    Same(Slot, Slot),
    Different(Slot, Slot),
    /// The known values of a range, or else the atom of its members.
    Within(Slot, Result<ValueSet, Atom>),
    BuiltIn(BuiltIn, Vec<Slot>),
}

#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Has(Slot, Atom),
    Edge(Slot, Role, Slot),
    Data(Slot, Role, Slot),
    Same(Slot, Slot),
    Different(Slot, Slot),
}

#[derive(Debug)]
pub struct SafeRule {
    pub slots: usize,
    pub body: Vec<Condition>,
    pub head: Vec<Effect>,
}

#[derive(Debug, Default)]
pub struct SafeRules {
    /// Whether the ontology has rules, even if all were dropped as idle.
    pub are_stated: bool,
    pub plans: Vec<SafeRule>,
    /// The atom of all named individuals.
    pub named: Atom,
    /// The filler of a value that a rule gives.
    pub any_value: Atom,
    /// The atoms of the literals of unknown datatypes.
    pub opaque: Vec<Atom>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Argument {
    Object(IndividualArgument),
    Data(DataArgument),
}

#[derive(Debug)]
pub enum Predicate {
    Individual(IndividualId),
    Literal(Result<Value, Concept>),
    Class(Concept),
    Object(Role),
    Data(Role),
    Same,
    Different,
    Range(Result<ValueSet, Concept>),
    BuiltIn(BuiltIn),
}

type Term = (Predicate, Vec<Slot>);

/// A rule with its parts translated. Each constant is a condition on its slot.
#[derive(Debug)]
pub struct RuleAxiom {
    arguments: IndexSet<Argument>,
    pub body: Vec<Term>,
    pub head: Vec<Term>,
}

impl Translator<'_> {
    pub fn safe_rule(&mut self, rule: &model::Rule) -> RuleAxiom {
        let mut arguments = IndexSet::new();
        let mut condition = |atom: &RuleAtom| match *atom {
            // As a class, it is reasoned about by cases.
            RuleAtom::DataProperty(p, x, DataArgument::Literal(value)) => {
                let slot = Slot::new(arguments.insert_full(Argument::Object(x)).0);
                (Predicate::Class(self.data_has_value(p, value)), vec![slot])
            }
            _ => self.term(atom, &mut arguments),
        };
        let mut body: Vec<Term> = rule.body.iter().map(&mut condition).collect();
        let effects = rule.head.iter();
        let mut head: Vec<Term> = effects.map(|it| self.term(it, &mut arguments)).collect();
        if head.is_empty() {
            // Any element will do to hold the contradiction.
            let anyone = self.fresh_individual(None);
            let slot = Slot::new(arguments.len());
            body.push((Predicate::Individual(anyone), vec![slot]));
            head.push((Predicate::Class(Concept::BOTTOM), vec![slot]));
        }
        for (index, argument) in arguments.iter().enumerate() {
            let constant = match *argument {
                Argument::Object(IndividualArgument::Individual(a)) => {
                    Predicate::Individual(self.individual(a))
                }
                Argument::Data(DataArgument::Literal(id)) => {
                    let concept = self.literal(id).concept;
                    Predicate::Literal(Value::of(self.terms, id).or(Err(concept)))
                }
                _ => continue,
            };
            body.push((constant, vec![Slot::new(index)]));
        }
        RuleAxiom {
            arguments,
            body,
            head,
        }
    }

    fn term(&mut self, atom: &RuleAtom, known: &mut IndexSet<Argument>) -> Term {
        use Argument::{Data, Object};
        let (predicate, arguments) = match *atom {
            RuleAtom::Class(class, x) => (Predicate::Class(self.concept(class)), vec![Object(x)]),
            RuleAtom::ObjectProperty(r, x, y) => {
                (Predicate::Object(self.role(r)), vec![Object(x), Object(y)])
            }
            RuleAtom::DataProperty(p, x, v) => {
                let role = self
                    .data_role(p)
                    .expect("the top data property is not admitted in a rule");
                (Predicate::Data(role), vec![Object(x), Data(v)])
            }
            RuleAtom::Same(x, y) => (Predicate::Same, vec![Object(x), Object(y)]),
            RuleAtom::Different(x, y) => (Predicate::Different, vec![Object(x), Object(y)]),
            RuleAtom::DataRange(range, v) => (
                Predicate::Range(self.data_range(range).known()),
                vec![Data(v)],
            ),
            RuleAtom::BuiltIn(name, ref values) => {
                let built_in = BuiltIn::named(&self.terms[name], values.len());
                let built_in = built_in.expect("other built-ins are not admitted");
                (
                    Predicate::BuiltIn(built_in),
                    values.iter().copied().map(Data).collect(),
                )
            }
        };
        let slot = |argument| Slot::new(known.insert_full(argument).0);
        (predicate, arguments.into_iter().map(slot).collect())
    }
}

impl Absorber {
    /// `literals` are those of unknown datatypes.
    pub fn safe_rules(
        &mut self,
        rules: Vec<RuleAxiom>,
        literals: &[Concept],
        named: &[IndividualId],
        is_simple: impl Fn(Role) -> bool,
        tuning: Tuning,
    ) -> SafeRules {
        let mut all = SafeRules {
            are_stated: true,
            plans: Vec::new(),
            named: self.rules.fresh_atom(),
            any_value: self.rules.fresh_atom(),
            opaque: literals
                .iter()
                .map(|&literal| self.enforcer(literal))
                .collect(),
        };
        for &filler in all.opaque.iter().chain([&all.any_value]) {
            self.rules.add(filler, kb::Rule::Value);
        }
        let decided = self.rules.fresh_atom();
        self.rules.imply(all.named, decided);
        let mut paths = Paths::new(decided, tuning.skip_idle_rules);
        for rule in rules {
            let mut planner = Planner {
                is_bound: vec![false; rule.arguments.len() + 1],
                decided,
                targets: named.to_vec(),
                absorber: self,
            };
            let mut plan = planner.plan(rule);
            let targets = planner.targets;
            paths.replace_edges(self, &mut plan.body, &targets, &is_simple);
            all.plans.push(plan);
        }
        all
    }
}

struct Planner<'a> {
    absorber: &'a mut Absorber,
    is_bound: Vec<bool>,
    /// The atom of all that a slot can stand for.
    decided: Atom,
    /// The individuals that a slot can stand for.
    targets: Vec<IndividualId>,
}

impl Planner<'_> {
    /// Tests come as early as they can, and every individual is tried only where no link leads to
    /// a slot. A built-in computes last, so that it compares with a stated value if there is one.
    fn plan(
        &mut self,
        RuleAxiom {
            arguments,
            body: mut open,
            head,
        }: RuleAxiom,
    ) -> SafeRule {
        let mut body = Vec::new();
        loop {
            let costs = open
                .iter()
                .enumerate()
                .filter_map(|(at, term)| Some((self.cost(term)?, at)));
            let is_free = |&index: &usize| {
                matches!(arguments[index], Argument::Object(_)) && !self.is_bound[index]
            };
            let computes = |(predicate, slots): &Term| {
                matches!(predicate, Predicate::BuiltIn(built_in) if built_in.computes())
                    && self.are_bound(&slots[1..])
            };
            if let Some((_, next)) = costs.min() {
                body.push(self.condition(open.remove(next)));
            } else if let Some(index) = (0..arguments.len()).find(is_free) {
                self.is_bound[index] = true;
                body.push(Condition::Named(Slot::new(index)));
            } else if let Some(next) = open.iter().position(computes) {
                body.push(self.condition(open.remove(next)));
            } else {
                assert!(
                    open.is_empty(),
                    "a rule with an unbound value is not admitted"
                );
                let head = head.into_iter().map(|term| self.effect(term)).collect();
                return SafeRule {
                    slots: self.is_bound.len(),
                    body,
                    head,
                };
            }
        }
    }

    fn are_bound(&self, slots: &[Slot]) -> bool {
        slots.iter().all(|slot| self.is_bound[slot.index()])
    }

    /// `None` if it has to wait.
    fn cost(&self, (predicate, slots): &Term) -> Option<u8> {
        let is_bound = |at: usize| self.is_bound[slots[at].index()];
        match predicate {
            Predicate::Individual(_) | Predicate::Literal(_) => Some(0),
            _ if self.are_bound(slots) => Some(1),
            Predicate::Same if is_bound(0) || is_bound(1) => Some(2),
            Predicate::Data(_) if is_bound(0) => Some(3),
            Predicate::Object(_) if is_bound(0) || is_bound(1) => Some(4),
            _ => None,
        }
    }

    fn condition(&mut self, (predicate, slots): Term) -> Condition {
        let (x, y) = (slots[0], slots[slots.len() - 1]);
        let is_reversed = !self.is_bound[x.index()];
        let (from, to) = if is_reversed { (y, x) } else { (x, y) };
        slots
            .iter()
            .for_each(|slot| self.is_bound[slot.index()] = true);
        let absorber = &mut *self.absorber;
        match predicate {
            Predicate::Individual(individual) => {
                self.targets.push(individual);
                let nominal = absorber.rules.nominal(individual);
                absorber.rules.imply(nominal, self.decided);
                Condition::Individual(x, individual, nominal)
            }
            Predicate::Literal(Ok(value)) => Condition::Literal(x, Datum::Known(value)),
            Predicate::Literal(Err(concept)) => {
                Condition::Literal(x, Datum::Opaque(absorber.enforcer(concept)))
            }
            Predicate::Class(class) => {
                // The join shows the classifier that more follows from the class than its parents.
                let parts = [self.decided, absorber.decided(class, self.decided)];
                Condition::Has(x, absorber.rules.conjunction(&parts))
            }
            Predicate::Object(role) => {
                let role = if is_reversed { role.inverse() } else { role };
                Condition::Edge(from, role, to)
            }
            Predicate::Data(role) => Condition::Data(x, role, y),
            Predicate::Same => Condition::Same(from, to),
            Predicate::Different => Condition::Different(x, y),
            Predicate::Range(range) => {
                Condition::Within(x, range.map_err(|concept| absorber.detector(concept)))
            }
            Predicate::BuiltIn(built_in) => Condition::BuiltIn(built_in, slots),
        }
    }

    fn effect(&mut self, (predicate, slots): Term) -> Effect {
        let (x, y) = (slots[0], slots[slots.len() - 1]);
        match predicate {
            Predicate::Class(class) => Effect::Has(x, self.absorber.enforcer(class)),
            Predicate::Object(role) => Effect::Edge(x, role, y),
            Predicate::Data(role) => Effect::Data(x, role, y),
            Predicate::Same => Effect::Same(x, y),
            Predicate::Different => Effect::Different(x, y),
            _ => unreachable!("nothing else is admitted in a head"),
        }
    }
}
