//! Absorption: concept inclusions become rules that fire only where they have to.
//!
//! A concept `C` has up to two atoms. Its *enforcer* implies `C`: rules make it come true. Its
//! *detector* is implied by `C`: rules derive it, always if `C` is exact and otherwise where `C`
//! is evident. Both mean just `C`, which makes every rule sound. An inclusion is read as a clause;
//! whatever can be detected moves into the guard, and only the rest is left to choose from.
//! This covers lazy unfolding and binary, role, nominal and partial absorption.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::concept::{Concept, Concepts, List, Values, View};

use super::definitions::Definitions;
use super::kb::{Atom, Kb, Mark, Property, Restriction, Rule, SetId};

use super::roles::Role;
use super::rules::{Reach, RuleSet};
use super::translate::{Theory, pairs};
use super::tuning::Tuning;
use crate::control::{Control, Stopped};
use crate::datatypes::ValueSet;

/// In a disjointness axiom of up to this many members, one that is not exact is set against
/// each of the others, which needs no choice. In a longer one that would be too many rules.
const PAIRWISE_LIMIT: usize = 32;

type Guards = SmallVec<[Atom; 4]>;

pub struct Absorber {
    pub concepts: Concepts,
    pub definitions: Definitions,
    pub rules: RuleSet,
    pub enforcers: FxHashMap<Concept, Atom>,
    pub detectors: FxHashMap<Concept, Atom>,
    /// Each option of a choice, with the guard of the choice.
    pub options: Vec<(Atom, Concept)>,
    /// Enforcers that have no rules yet.
    pending: Vec<(Atom, Concept)>,
    has_nominals: bool,
    pub value_sets: Vec<ValueSet>,
    /// The data ranges that each value of a property has to be found in or outside of, and that
    /// have no rules for it yet.
    pub detected_ranges: Vec<(Role, Concept)>,
    /// The filler that any data value has.
    any_value: Option<Atom>,
}

pub fn compile(
    mut theory: Theory,
    counterexamples: &[Vec<Concept>],
    wants_hierarchy: bool,
    tuning: Tuning,
    control: &Control,
) -> Result<Kb, Stopped> {
    let mut absorber = Absorber {
        definitions: if tuning.lazy_definitions {
            Definitions::choose(&mut theory)
        } else {
            Definitions::default()
        },
        concepts: theory.concepts,
        rules: RuleSet::new(theory.atoms, theory.groups, theory.abox.names.len()),
        enforcers: FxHashMap::default(),
        detectors: FxHashMap::default(),
        options: Vec::new(),
        pending: Vec::new(),
        has_nominals: false,
        value_sets: theory.value_sets,
        detected_ranges: Vec::new(),
        any_value: None,
    };
    for &(sub, sup) in &theory.inclusions {
        control.check()?;
        absorber.told_inclusion(sub, sup);
    }
    for &(first, second) in &theory.equivalences {
        control.check()?;
        absorber.equivalence(first, second);
    }
    for members in &theory.disjoint {
        control.check()?;
        absorber.disjoint(members);
    }
    let mut kb = Kb {
        classes: theory.classes,
        abox: theory.abox,
        tuning,
        wants_hierarchy,
        ..Kb::default()
    };
    for &(individual, concept) in &theory.types {
        kb.abox.types.push((individual, absorber.enforcer(concept)));
    }
    kb.roles = theory.roles.close(control)?;
    let is_simple = |role| {
        !theory
            .roles
            .chains
            .iter()
            .any(|chain| kb.roles.is_sub(chain.sup, role))
    };
    let property = |&(entity, role): &(_, Role)| Property {
        entity,
        role,
        is_simple: is_simple(role) && is_simple(role.inverse()),
    };
    kb.properties = theory.properties.iter().map(property).collect();
    let named: Vec<_> = kb.abox.named().into_iter().map(|(id, _)| id).collect();
    for key in &theory.keys {
        let rule = absorber.key(key, &named, is_simple);
        kb.abox
            .types
            .extend(named.iter().map(|&individual| (individual, rule.named)));
        kb.keys.push(rule);
    }
    if !theory.rules.is_empty() {
        kb.safe_rules =
            absorber.safe_rules(theory.rules, &theory.opaque, &named, is_simple, tuning);
        kb.abox.types.extend(
            named
                .iter()
                .map(|&individual| (individual, kb.safe_rules.named)),
        );
    }
    kb.wanted = absorber.wanted(&theory.request, &named, is_simple, &mut kb.complements);
    for concepts in counterexamples {
        kb.counterexamples
            .push(concepts.iter().map(|&c| absorber.enforcer(c)).collect());
    }
    if wants_hierarchy {
        for class in absorber.definitions.lazy_classes() {
            kb.complements.insert(class, absorber.suspect(class));
        }
    }
    while !absorber.pending.is_empty() || !absorber.detected_ranges.is_empty() {
        while let Some((atom, concept)) = absorber.pending.pop() {
            control.check()?;
            absorber.enforce(atom, concept);
        }
        absorber.decide_ranges(tuning.ranges_per_choice);
    }
    if tuning.denials {
        kb.deniable = absorber.deny_options(&theory.roles.chains);
    }
    for (concept, &detector) in &absorber.detectors {
        if let Some(&enforcer) = absorber.enforcers.get(concept) {
            absorber.rules.imply(enforcer, detector);
            kb.detectors.insert(enforcer, detector);
        }
    }
    for class in absorber.definitions.lazy_classes() {
        let complement = absorber.enforcers.get(&!Concept::class(class));
        kb.lazy.push((class, complement.copied()));
    }
    kb.lazy.sort_unstable();
    kb.has_nominals = absorber.has_nominals;
    kb.value_sets = absorber.value_sets;
    absorber.rules.finish(kb, &theory.roles.chains, control)
}

impl Absorber {
    pub fn is_exact(&mut self, concept: Concept) -> bool {
        self.definitions.is_exact(&self.concepts, concept)
    }

    /// All that is told of a lazily unfolded class follows from its definition anyway.
    fn told_inclusion(&mut self, sub: Concept, sup: Concept) {
        match (self.concepts.as_class(sub), self.concepts.as_class(sup)) {
            (Some(sub), Some(sup)) => self.rules.imply(sub, sup),
            // The commonest axiom after that, and one in which there is nothing to absorb.
            (Some(sub), None) if matches!(self.concepts.view(sup), View::AtLeast(..)) => {
                let enforcer = self.enforcer(sup);
                self.rules.imply(sub, enforcer);
            }
            (Some(sub), None) => self.imply(&[sub], sup),
            _ => self.inclusion(sub, sup),
        }
    }

    fn equivalence(&mut self, first: Concept, second: Concept) {
        self.told_inclusion(first, second);
        if self
            .concepts
            .as_class(first)
            .and_then(|class| self.definitions.lazy(class))
            .is_some()
        {
            let evident = self.detectors_of(second);
            self.imply(&evident, first);
        } else {
            self.told_inclusion(second, first);
        }
    }

    fn inclusion(&mut self, sub: Concept, sup: Concept) {
        for case in self.concepts.disjuncts(sub) {
            let (is_exact, mut disjuncts) = (self.is_exact(case), self.concepts.disjuncts(sup));
            if is_exact || disjuncts.len() < 2 {
                let evident = self.detectors_of(case);
                self.imply(&evident, sup);
            }
            if !is_exact && sup != Concept::TOP {
                disjuncts.extend(self.concepts.disjuncts(!case));
                self.clause(&[], &disjuncts);
            }
        }
    }

    fn disjoint(&mut self, members: &[Concept]) {
        let mut atoms = Vec::new();
        for &member in members {
            if self.is_exact(member) {
                atoms.push(self.detector(member));
            } else if members.len() > PAIRWISE_LIMIT {
                let atom = self.rules.fresh_atom();
                let name = self.concepts.name(atom);
                self.inclusion(member, name);
                atoms.push(atom);
            }
        }
        if atoms.len() < members.len() {
            for (c, d) in pairs(members) {
                if !self.is_exact(c) || !self.is_exact(d) {
                    let both = self.concepts.and([c, d]);
                    self.inclusion(both, Concept::BOTTOM);
                }
            }
        }
        // Marks also tell at-most restrictions that two individuals differ; a join is cheaper.
        if atoms.len() == 2 && !matches!(self.concepts.view(members[0]), View::Nominal(_)) {
            self.rules.clause(&atoms, &[]);
        } else if atoms.len() > 1 {
            self.rules.separate(&atoms);
        }
    }

    /// An atom that an element with the atom `among` has just if it is in the class.
    pub fn decided(&mut self, class: Concept, among: Atom) -> Atom {
        if self.is_exact(class) {
            return self.detector(class);
        }
        let decider = self.decider(class);
        self.rules.imply(among, decider);
        self.enforcer(class)
    }

    /// Marks the elements that may be in a lazily unfolded class, and gives its complement.
    fn suspect(&mut self, class: Atom) -> Atom {
        let necessary = self
            .definitions
            .weaken(&mut self.concepts, Concept::class(class));
        let trigger = self.detector(necessary);
        self.rules.add(trigger, Rule::Suspect(class));
        self.enforcer(!Concept::class(class))
    }

    /// `guards ⊑ concept`
    fn imply(&mut self, guards: &[Atom], concept: Concept) {
        for conjunct in self.concepts.conjuncts(concept) {
            self.clause(guards, &self.concepts.disjuncts(conjunct));
        }
    }

    /// `guards ⊑ disjuncts`
    fn clause(&mut self, guards: &[Atom], disjuncts: &[Concept]) {
        let (mut guards, mut heads) = (Guards::from(guards), List::new());
        for &disjunct in disjuncts {
            // Detecting a data range takes a choice at every value, so a lone one is enforced.
            let is_lone_range = disjuncts.len() == 1
                && matches!(self.concepts.view(disjunct), View::ForAll(role, _) if self.concepts.data_roles.contains(&role));
            if !is_lone_range && self.is_exact(!disjunct) {
                guards.extend(self.detectors_of(!disjunct));
            } else {
                heads.push(disjunct);
            }
        }
        if heads.len() > 1 {
            let mut seen = FxHashSet::default();
            heads.retain(|head| seen.insert(*head));
        }
        if let [head] = heads[..]
            && let View::ForAll(role, filler) = self.concepts.view(head)
        {
            let (source, filler) = (self.rules.conjunction(&guards), self.enforcer(filler));
            return self.rules.reach(Reach {
                source,
                role,
                filler,
                owns_filler: false,
            });
        }
        if heads.len() > 1 || guards.is_empty() {
            // A disjunct fails only where its complement might hold.
            for &head in &heads {
                let risk = self.definitions.weaken(&mut self.concepts, !head);
                guards.extend(self.detectors_of(risk));
            }
        }
        heads.sort_by_key(|&head| self.cost(head));
        let options: Guards = heads.iter().map(|&head| self.enforcer(head)).collect();
        if let Some(guard) = self.rules.choice(&guards, &options) {
            self.options.extend(heads.iter().map(|&head| (guard, head)));
        }
    }

    /// Orders disjuncts. A named class comes late, because each one that is guessed is a
    /// possible subsumer that a later test has to rule out.
    fn cost(&self, concept: Concept) -> u8 {
        match self.concepts.view(concept) {
            View::ForAll(..) | View::AtMost(..) | View::Without(_) => 0,
            View::NotName(_) | View::And(_) | View::Loop(_) => 1,
            View::AtLeast(1, ..) => 2,
            View::AtLeast(..) => 3,
            View::Nominal(_) => 5,
            _ => 4,
        }
    }

    pub fn enforcer(&mut self, concept: Concept) -> Atom {
        match self.concepts.view(concept) {
            View::Top => Atom::TOP,
            View::Bottom => Atom::BOTTOM,
            View::Name(atom) => atom,
            View::Nominal(individual) => {
                self.has_nominals = true;
                self.rules.nominal(individual)
            }
            _ => *self.enforcers.entry(concept).or_insert_with(|| {
                let atom = self.rules.fresh_atom();
                self.pending.push((atom, concept));
                atom
            }),
        }
    }

    fn enforce(&mut self, atom: Atom, concept: Concept) {
        match self.concepts.view(concept) {
            View::AtLeast(count, role, filler) => {
                let mut filler = self.enforcer(filler);
                if self.concepts.data_roles.contains(&role) {
                    if filler == Atom::TOP {
                        filler = *self
                            .any_value
                            .get_or_insert_with(|| self.rules.fresh_atom());
                    }
                    self.rules.add(filler, Rule::Value);
                }
                self.rules.add(
                    atom,
                    Rule::AtLeast(Restriction {
                        count,
                        role,
                        filler,
                    }),
                );
            }
            View::AtMost(count, role, qualifier) => {
                let filler = if self.is_exact(qualifier) {
                    self.detector(qualifier)
                } else {
                    let decider = self.decider(qualifier);
                    self.rules.reach(Reach {
                        source: atom,
                        role,
                        filler: decider,
                        owns_filler: false,
                    });
                    self.enforcer(qualifier)
                };
                self.rules.add(
                    atom,
                    Rule::AtMost(Restriction {
                        count,
                        role,
                        filler,
                    }),
                );
                if filler != Atom::TOP {
                    self.rules.add(filler, Rule::Counted);
                }
            }
            View::Loop(role) => self.rules.add(atom, Rule::Loop(role)),
            View::Within(Values::Known(set)) => self.rules.add(atom, Rule::Within(set)),
            View::Without(Values::Known(set)) => {
                let complement = self.value_sets[set.index()].complement();
                if complement.is_empty() {
                    self.rules.imply(atom, Atom::BOTTOM);
                }
                self.rules
                    .add(atom, Rule::Within(SetId::new(self.value_sets.len())));
                self.value_sets.push(complement);
            }
            View::Within(Values::Opaque(group)) => {
                self.rules.add(atom, Rule::Mark(Mark { group, member: 0 }))
            }
            View::Without(Values::Opaque(group)) => {
                self.rules.denies_unknown_datatype = true;
                self.rules.add(atom, Rule::Mark(Mark { group, member: 1 }))
            }
            View::NotName(class) if let Some(definition) = self.definitions.lazy(class) => {
                self.rules.clause(&[atom, class], &[]);
                self.imply(&[atom], !definition);
            }
            _ => self.imply(&[atom], concept),
        }
    }

    /// An atom under which every member of the concept carries its enforcer: the choose rule.
    pub fn decider(&mut self, concept: Concept) -> Atom {
        let (decider, enforcer) = (self.rules.fresh_atom(), self.enforcer(concept));
        let mut disjuncts = self.concepts.disjuncts(!concept);
        disjuncts.push(self.concepts.name(enforcer));
        self.clause(&[decider], &disjuncts);
        decider
    }

    fn detectors_of(&mut self, conjunction: Concept) -> Guards {
        self.concepts
            .conjuncts(conjunction)
            .into_iter()
            .map(|part| self.detector(part))
            .collect()
    }

    pub fn detector(&mut self, concept: Concept) -> Atom {
        if let Some(class) = self.concepts.as_class(concept) {
            return class;
        }
        if let Some(&atom) = self.detectors.get(&concept) {
            return atom;
        }
        let atom = match self.concepts.view(concept) {
            View::Nominal(individual) => return self.rules.nominal(individual),
            View::And(_) => {
                let parts = self.detectors_of(concept);
                self.rules.conjunction(&parts)
            }
            View::Or(parts) => {
                let atom = self.rules.fresh_atom();
                for part in parts {
                    let guards = self.detectors_of(part);
                    self.rules.clause(&guards, &[atom]);
                }
                atom
            }
            View::AtLeast(1, role, filler) => {
                let source = if self.concepts.data_roles.contains(&role) && filler != Concept::TOP {
                    self.detected_ranges.push((role, filler));
                    self.enforcer(filler)
                } else {
                    self.detector(filler)
                };
                let filler = self.rules.fresh_atom();
                self.rules.reach(Reach {
                    source,
                    role: role.inverse(),
                    filler,
                    owns_filler: true,
                });
                filler
            }
            View::Loop(role) => self.rules.loop_detector(role),
            _ => return self.enforcer(concept),
        };
        self.detectors.insert(concept, atom);
        atom
    }
}
