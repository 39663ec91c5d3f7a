//! The instances of some classes and the values of some properties, and nothing else.
//!
//! What is not so in one model is not entailed, and what rests on no decision is. Only the rest is
//! tested.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};

use rayon::slice::ParallelSliceMut;
use rustc_hash::FxHashMap;

use super::{Engine, discard};
use crate::abstraction::Abstraction;
use crate::control::{Phase, Stopped};
use crate::datatypes::Value;
use crate::model::{Axiom, Individual, Iri, Literal, LiteralId, Terms};
use crate::normalize::{Atom, IndividualId, Kb, Purpose, Request};
use crate::tableau::{Held, Subject, Tableau};
use crate::taxonomy::{representatives, test_memberships};

/// A value that must differ from others is tried as each of this many at most. With more to choose
/// from, only as many siblings could force it.
const FEW_VALUES: u64 = 4096;

/// In the order of the [`Request`]. Each list is sorted by id, and has only named individuals.
#[derive(Clone, Debug, Default)]
pub struct Retrieved {
    pub instances: Vec<Vec<Iri>>,
    pub pairs: Vec<Vec<(Iri, Iri)>>,
    /// Only values that some axiom writes as a literal, or that a rule computes.
    pub values: Vec<Vec<(Iri, Literal)>>,
    /// Each individual with one that stands for all that are the same as it.
    pub same: Vec<(Iri, Iri)>,
}

/// Requested lists go by their position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Instance(usize, Iri),
    Pair(usize, Iri, Iri),
    Value(usize, Iri, LiteralId),
}

#[derive(Default)]
struct Claims {
    certain: Vec<Claim>,
    /// Those that the same tableau can test, by denying an atom.
    memberships: Vec<((IndividualId, Atom), Claim)>,
    /// Those that must be asked as axioms.
    doubtful: Vec<Claim>,
}

impl Claims {
    fn add(&mut self, claim: Claim, is_certain: bool) {
        if is_certain {
            &mut self.certain
        } else {
            &mut self.doubtful
        }
        .push(claim);
    }

    fn add_membership(&mut self, claim: Claim, is_certain: bool, membership: (IndividualId, Atom)) {
        if is_certain {
            self.certain.push(claim);
        } else {
            self.memberships.push((membership, claim));
        }
    }
}

impl Engine<'_> {
    /// The signature must hold the names of the request, and its classes must be fit to be asked
    /// about.
    pub fn retrieve(&self, request: &Request) -> Result<Option<Retrieved>, Stopped> {
        let (kb, abstraction) = self.summarise(Purpose::Retrieval(request))?;
        let saturation = self.saturate(&kb, Vec::new())?;
        let Some(model) = self.model(&kb, &saturation)? else {
            return Ok(None);
        };
        let Some(aliases) = abstraction.aliases(|individual| model.host(individual)) else {
            drop(model);
            drop((kb, abstraction, saturation));
            return self.unsummarised().retrieve(request);
        };
        let phase = self.control.enter(Phase::Realisation);
        let grown = RefCell::new(Cow::Borrowed(self.terms));
        let reader = Reader::new(&kb, &model, &abstraction, self.terms, &grown);
        let mut claims = Claims::default();
        for &(individual, name) in &reader.named {
            self.control.check()?;
            reader.classes(individual, name, &mut claims);
            reader.pairs(individual, name, &mut claims);
            reader.values(individual, name, &mut claims);
        }
        let mut same = Vec::new();
        if request.same {
            let names = reader.named.iter().map(|&(_, name)| name);
            same.extend(names.zip(representatives(&reader.named, &model)?));
            for &(_, name) in &reader.named {
                same.extend(abstraction.copies(name).iter().map(|&copy| (copy, copy)));
            }
            same.sort_unstable();
        }
        let Claims {
            mut certain,
            memberships,
            mut doubtful,
        } = claims;
        let (memberships, claimed): (Vec<_>, Vec<_>) = memberships.into_iter().unzip();
        let verdicts = test_memberships(&memberships, &kb, &model, self.control)?;
        certain.extend(upheld(claimed, verdicts));
        drop((phase, model));
        discard(saturation);
        let terms = grown.into_inner();

        let mut asserted = Vec::new();
        abstraction.pairs(&kb, &aliases, self.control, |at, a, b| {
            asserted.push(Claim::Pair(at, a, b))
        })?;
        abstraction.values(&kb, |at, a, value| {
            asserted.push(Claim::Value(at, a, value))
        });
        if !doubtful.is_empty() {
            asserted.par_sort_unstable();
            certain.sort_unstable();
            let is_asserted = |claim: &Claim| asserted.binary_search(claim).is_ok();
            // That a pair is asserted of an original says nothing of its copies.
            for position in 0..doubtful.len() {
                if is_asserted(&doubtful[position]) {
                    doubtful[position].extend_to_copies(&abstraction, &mut doubtful);
                }
            }
            doubtful.sort_unstable();
            doubtful.dedup();
            doubtful.retain(|claim| certain.binary_search(claim).is_err() && !is_asserted(claim));
        }
        certain.extend(self.entailed(doubtful, request, &terms)?);
        let mut all = asserted;
        for claim in certain {
            all.push(claim);
            claim.extend_to_copies(&abstraction, &mut all);
        }
        discard((kb, abstraction));
        all.par_sort_unstable();
        all.dedup();

        let mut found = Retrieved {
            instances: vec![Vec::new(); request.classes.len()],
            pairs: vec![Vec::new(); request.object_properties.len()],
            values: vec![Vec::new(); request.data_properties.len()],
            same,
        };
        for claim in all {
            match claim {
                Claim::Instance(class, a) => found.instances[class].push(a),
                Claim::Pair(property, a, b) => found.pairs[property].push((a, b)),
                Claim::Value(property, a, value) => {
                    found.values[property].push((a, terms.written(value).owned()))
                }
            }
        }
        Ok(Some(found))
    }

    /// Those of the claims that follow when they are asked as axioms over these terms.
    fn entailed(
        &self,
        claims: Vec<Claim>,
        request: &Request,
        terms: &Terms,
    ) -> Result<Vec<Claim>, Stopped> {
        if claims.is_empty() {
            return Ok(claims);
        }
        let questions: Vec<_> = claims.iter().map(|claim| claim.axiom(request)).collect();
        let engine = Engine {
            terms,
            axioms: self.axioms.clone(),
            ..*self
        };
        let verdicts = engine.entails(&questions)?.unwrap_or_default();
        Ok(upheld(claims, verdicts).collect())
    }
}

fn upheld(claims: Vec<Claim>, verdicts: Vec<bool>) -> impl Iterator<Item = Claim> {
    claims
        .into_iter()
        .zip(verdicts)
        .filter_map(|(claim, holds)| holds.then_some(claim))
}

impl Claim {
    /// Only an open individual or the original itself can be the other end of an original's pair.
    /// A value has been claimed for each copy already, since what is forced may differ among them.
    fn extend_to_copies(self, abstraction: &Abstraction, claims: &mut Vec<Self>) {
        let copies = |original| abstraction.copies(original).iter().copied();
        match self {
            Self::Instance(at, a) => claims.extend(copies(a).map(|a| Self::Instance(at, a))),
            Self::Pair(at, a, b) if a == b => {
                claims.extend(copies(a).map(|a| Self::Pair(at, a, a)))
            }
            Self::Pair(at, a, b) => {
                claims.extend(copies(a).map(|a| Self::Pair(at, a, b)));
                claims.extend(copies(b).map(|b| Self::Pair(at, a, b)));
            }
            Self::Value(..) => {}
        }
    }

    fn axiom(self, request: &Request) -> Axiom {
        use Individual::Named;
        match self {
            Self::Instance(at, a) => Axiom::ClassAssertion(request.classes[at], Named(a)),
            Self::Pair(at, a, b) => Axiom::ObjectPropertyAssertion(
                request.object_properties[at].into(),
                Named(a),
                Named(b),
            ),
            Self::Value(at, a, value) => {
                Axiom::DataPropertyAssertion(request.data_properties[at], Named(a), value)
            }
        }
    }
}

/// Reads off a model all that might be entailed.
struct Reader<'a, 't> {
    kb: &'a Kb,
    model: &'a Tableau<'a>,
    abstraction: &'a Abstraction,
    terms: &'a Terms,
    /// The terms, with the literals of computed values.
    grown: &'a RefCell<Cow<'t, Terms>>,
    named: Vec<(IndividualId, Iri)>,
    /// The names of each host, and whether each is one of its names in every model.
    guests: FxHashMap<IndividualId, Vec<(Iri, bool)>>,
    spellings: OnceCell<FxHashMap<Value, LiteralId>>,
}

impl<'a, 't> Reader<'a, 't> {
    fn new(
        kb: &'a Kb,
        model: &'a Tableau<'a>,
        abstraction: &'a Abstraction,
        terms: &'a Terms,
        grown: &'a RefCell<Cow<'t, Terms>>,
    ) -> Self {
        let named = kb.abox.named();
        let mut guests: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for &(individual, name) in &named {
            let (host, is_certain) = model.host(individual);
            guests.entry(host).or_default().push((name, is_certain));
        }
        Self {
            kb,
            model,
            abstraction,
            terms,
            grown,
            named,
            guests,
            spellings: OnceCell::new(),
        }
    }

    fn classes(&self, individual: IndividualId, name: Iri, claims: &mut Claims) {
        for (position, signs) in self.kb.wanted.classes.iter().enumerate() {
            let evident = self.model.has(individual, signs.sufficient);
            if evident
                .or_else(|| self.model.has(individual, signs.necessary))
                .is_some()
            {
                let claim = Claim::Instance(position, name);
                claims.add_membership(claim, evident == Some(true), (individual, signs.sufficient));
            }
        }
    }

    fn pairs(&self, individual: IndividualId, name: Iri, claims: &mut Claims) {
        let wanted = &self.kb.wanted;
        for (position, role) in wanted.object_roles.iter().enumerate() {
            for (host, is_certain) in role
                .iter()
                .flat_map(|&role| self.model.neighbours(individual, role))
            {
                for &(other, stays) in self.guests.get(&host).into_iter().flatten() {
                    claims.add(Claim::Pair(position, name, other), is_certain && stays);
                }
            }
        }
        if wanted.reaches.is_empty() {
            return;
        }
        for (atom, is_certain) in self.model.label(Subject::Individual(individual)) {
            if let Some(&(position, target)) = wanted.reaches.get(&atom)
                && let Some(other) = self.kb.abox.names[target.index()]
            {
                claims.add_membership(
                    Claim::Pair(position, name, other),
                    is_certain,
                    (individual, atom),
                );
            }
        }
    }

    fn values(&self, individual: IndividualId, name: Iri, claims: &mut Claims) {
        for (position, role) in self.kb.wanted.data_roles.iter().enumerate() {
            for held in role
                .iter()
                .flat_map(|&role| self.model.data_values(individual, role))
            {
                let is_own = |&(atom, _): &(Atom, bool)| self.abstraction.is_own_value(atom);
                let is_own = held.label.iter().any(is_own);
                for (literal, is_certain) in self.literals(&held) {
                    let copies = match self.abstraction.copies(name) {
                        [_, ..] if is_own && self.has_value(literal) => &[],
                        copies => copies,
                    };
                    for &owner in copies.iter().chain([&name]) {
                        claims.add(
                            Claim::Value(position, owner, literal),
                            held.is_certain && is_certain,
                        );
                    }
                }
            }
        }
    }

    /// What the value may have to be. The literal that it was made for keeps its spelling, and so does
    /// each one of an unknown datatype.
    fn literals(&self, held: &Held) -> Vec<(LiteralId, bool)> {
        let spelled = |&(atom, is_certain): &(Atom, bool)| {
            Some((*self.kb.wanted.literals.get(&atom)?, is_certain))
        };
        let mut written: Vec<_> = held.label.iter().filter_map(spelled).collect();
        let Some((set, is_certain)) = held.values else {
            return written;
        };
        let size = set.size_up_to(if held.is_constrained { FEW_VALUES } else { 2 });
        let mut is_spelled = false;
        if size == 1 {
            written.retain(|&(it, _)| {
                !self.has_value(it) || !std::mem::replace(&mut is_spelled, true)
            });
        }
        if !is_spelled && (size == 1 || held.is_constrained && size < FEW_VALUES) {
            let values = set.values(size as usize);
            let literals = values.iter().filter_map(|value| self.spelling(value));
            written.extend(literals.map(|literal| (literal, is_certain && size == 1)));
        }
        written
    }

    fn has_value(&self, literal: LiteralId) -> bool {
        Value::of(&self.grown.borrow(), literal).is_ok()
    }

    fn spelling(&self, value: &Value) -> Option<LiteralId> {
        self.spellings().get(value).copied().or_else(|| {
            let computed = value.literal().filter(|_| self.kb.safe_rules.are_stated)?;
            Some(self.grown.borrow_mut().to_mut().literal(computed))
        })
    }

    fn spellings(&self) -> &FxHashMap<Value, LiteralId> {
        self.spellings.get_or_init(|| {
            let terms = self.terms;
            let mut literals: Vec<_> = self.kb.wanted.literals.values().copied().collect();
            literals.extend(self.abstraction.literals());
            literals.sort_unstable();
            literals.dedup();
            literals.sort_by_key(|&id| {
                (
                    terms.written(id).lexical,
                    &terms[terms.written(id).datatype.0],
                )
            });
            let valued = literals
                .into_iter()
                .rev()
                .filter_map(|id| Some((Value::of(terms, id).ok()?, id)));
            valued.collect()
        })
    }
}
