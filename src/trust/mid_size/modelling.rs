//! Draws a population and describes it, as an ontology engineer would.
//!
//! Each number in an axiom is counted in the population, so the bounds are tight and the population
//! is a model. Only the axioms of [`Modeller::mistakes`] are false in it.

use std::ops::RangeInclusive;

use super::population::{
    Bound, Concept, Kind, Population, Role, elements, listed, literal, set_of,
};
use crate::trust::random::Random;
use crate::trust::semantics::{Set, has};
use crate::trust::term::{Case, Term};

const AXIOMS: RangeInclusive<usize> = 30..=300;
const MOST_INDIVIDUALS: usize = 40;
const LARGEST_CARDINALITY: usize = 12;
const QUESTIONS: usize = 10;
const QUESTIONS_ABOUT_NAMES: usize = 30;

/// A case, and the population that it describes.
pub fn draw(random: &mut Random) -> (Case, Population) {
    loop {
        let mut modeller = Modeller {
            scale: random.within(1..=4),
            population: Population::default(),
            taxonomy: Vec::new(),
            groups: Vec::new(),
            axioms: Vec::new(),
            random,
        };
        let mut questions = modeller.model();
        if AXIOMS.contains(&modeller.axioms.len()) {
            questions.extend(modeller.questions_about_names());
            let axioms = modeller.axioms;
            return (Case { axioms, questions }, modeller.population);
        }
    }
}

/// Classes that share out the successors which the members of one class have.
#[derive(Clone)]
struct Group {
    owner: Concept,
    role: Role,
    fillers: Vec<Concept>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Multiplicity {
    Many,
    Functional,
    InverseFunctional,
}

struct Modeller<'a> {
    random: &'a mut Random,
    /// Roughly in proportion to the number of axioms.
    scale: usize,
    population: Population,
    /// The primitive classes, each after its parent.
    taxonomy: Vec<Concept>,
    groups: Vec<Group>,
    axioms: Vec<Term>,
}

impl Modeller<'_> {
    /// Returns the questions.
    fn model(&mut self) -> Vec<Term> {
        let roots = self.taxonomy();
        for _ in 0..self.random.below(4) {
            self.enumeration();
        }
        for _ in 0..self.random.within(2..=self.scale + 1) {
            self.object_property(&roots);
        }
        for _ in 0..self.random.below(3) {
            self.data_property(&roots);
        }
        if !self.random.one_in(4) {
            self.assertions();
            if self.random.one_in(2) {
                self.key();
            }
        }
        for _ in 0..self.random.within(1..=3 * self.scale) {
            self.definition();
        }
        for _ in 0..self.random.below(self.scale + 1) {
            self.class_without_members();
        }
        if self.random.one_in(6) {
            self.mistakes();
        }
        (0..QUESTIONS).flat_map(|_| self.question()).collect()
    }

    fn tell(&mut self, axioms: String) {
        self.axioms.extend(Term::parse(&axioms));
    }

    fn class(&mut self, members: Set) -> Concept {
        let text = format!(":C{}", self.population.classes.len());
        let class = Concept { text, members };
        self.population.classes.push(class.clone());
        class
    }

    fn role(&mut self, kind: Kind, successors: Vec<Set>) -> Role {
        let letter = match kind {
            Kind::Object => 'r',
            Kind::Data => 'p',
        };
        let role = Role {
            text: format!(":{letter}{}", self.population.roles.len()),
            kind,
            successors,
        };
        self.population.roles.push(role.clone());
        role
    }

    fn new_name(&mut self, x: usize) -> String {
        self.population.individuals.push(x);
        format!(":i{}", self.population.individuals.len() - 1)
    }

    fn name(&self, x: usize) -> Option<String> {
        let position = self.population.individuals.iter().position(|&y| y == x);
        position.map(|n| format!(":i{n}"))
    }

    fn named(&self) -> Set {
        set_of(self.population.individuals.iter().copied())
    }

    fn names(&self, set: Set) -> Vec<String> {
        let members = elements(set).into_iter();
        members.filter_map(|x| self.name(x)).collect()
    }

    /// So many members of the set, or all that it has.
    fn sample(&mut self, set: Set, count: usize) -> Set {
        set_of(self.random.sample(elements(set), count))
    }

    fn primitives(&mut self, count: usize, test: impl Fn(&Concept) -> bool) -> Vec<Concept> {
        let fitting = self.taxonomy.iter().filter(|class| test(class));
        self.random.sample(fitting.cloned().collect(), count)
    }

    /// Returns the roots.
    fn taxonomy(&mut self) -> Vec<Concept> {
        let (count, width) = (self.random.within(2..=4), self.random.within(20..=30));
        self.population.size = count * width;
        let root = |n| self.class(set_of(n * width..(n + 1) * width));
        let roots = Vec::from_iter((0..count).map(root));
        self.tell(format!("DisjointClasses({})", listed(&roots)));
        self.taxonomy = roots.clone();
        let mut leaves = Vec::new();
        for root in &roots {
            leaves.extend(self.subclasses(root));
        }
        for _ in 1..2 * self.scale {
            leaves.retain(|leaf| leaf.size() >= 4);
            self.random.shuffle(&mut leaves);
            if let Some(parent) = leaves.pop() {
                leaves.extend(self.subclasses(&parent));
            }
        }
        roots
    }

    fn subclasses(&mut self, parent: &Concept) -> Vec<Concept> {
        let mut parts = vec![0; self.random.within(2..=5.min(parent.size() - 1))];
        let (are_disjoint, cover) = (!self.random.one_in(4), self.random.one_in(2));
        for (position, x) in elements(parent.members).into_iter().enumerate() {
            let part = match position < parts.len() {
                true => position,
                false => self.random.below(parts.len() + usize::from(!cover)),
            };
            let second = (!are_disjoint).then(|| self.random.below(2 * parts.len()));
            for part in [part].into_iter().chain(second) {
                if let Some(members) = parts.get_mut(part) {
                    *members |= 1 << x;
                }
            }
        }
        let children = Vec::from_iter(parts.into_iter().map(|members| self.class(members)));
        let list = listed(&children);
        if are_disjoint && cover && self.random.one_in(2) {
            self.tell(format!("DisjointUnion({parent} {list})"));
        } else {
            for child in &children {
                self.tell(format!("sub({child} {parent})"));
            }
            if are_disjoint {
                self.tell(format!("DisjointClasses({list})"));
            }
            if cover {
                self.tell(format!("sub({parent} or({list}))"));
            }
        }
        self.taxonomy.extend(children.iter().cloned());
        children
    }

    fn enumeration(&mut self) {
        let (named, sizes) = (self.named(), 2..=LARGEST_CARDINALITY);
        let fits = |class: &Concept| sizes.contains(&class.size()) && class.members & named == 0;
        let Some(class) = self.primitives(1, fits).pop() else {
            return;
        };
        let members = elements(class.members);
        let mut names = Vec::from_iter(members.iter().map(|&x| self.new_name(x)));
        match self.random.below(4) {
            0 => names.push(self.new_name(members[0])),
            1 => {
                let some = self.random.within(2..=names.len());
                self.tell(format!("DifferentIndividuals({})", listed(&names[..some])));
            }
            _ => self.tell(format!("DifferentIndividuals({})", listed(&names))),
        }
        self.tell(format!("equal({class} one({}))", listed(names)));
    }

    fn object_property(&mut self, roots: &[Concept]) {
        use Multiplicity::{Functional, InverseFunctional, Many};
        let [domain, range] = [(); 2].map(|()| self.random.pick(roots));
        let multiplicity = *(self.random).pick(&[Many, Many, Many, Functional, InverseFunctional]);
        let named = self.named();
        let role = self.relate(Kind::Object, domain, multiplicity, |this, count| {
            let enumerated =
                |class: &Concept| class.is_within(range) && class.members & !named == 0;
            match this.primitives(count, enumerated) {
                classes if !classes.is_empty() && this.random.one_in(3) => classes,
                _ => this.primitives(count, |class| class.is_within(range)),
            }
        });
        if !self.random.one_in(3) {
            self.tell(format!("ObjectPropertyDomain({role} {domain})"));
        }
        if !self.random.one_in(3) {
            self.tell(format!("ObjectPropertyRange({role} {range})"));
        }
        match multiplicity {
            Many if self.random.one_in(2) => self.subproperties(&role),
            Many => {}
            Functional => self.tell(format!("FunctionalObjectProperty({role})")),
            InverseFunctional => self.tell(format!("InverseFunctionalObjectProperty({role})")),
        }
        if self.random.one_in(2) {
            self.inverse(&role, range);
        }
    }

    fn data_property(&mut self, roots: &[Concept]) {
        use Multiplicity::{Functional, Many};
        let (domain, most) = (self.random.pick(roots), self.random.within(3..=20));
        let multiplicity = *self.random.pick(&[Many, Many, Functional]);
        let range = Concept::interval(1..=most);
        let role = self.relate(Kind::Data, domain, multiplicity, |this, count| {
            let filler = |_| {
                let least = this.random.within(1..=most - 1);
                match this.random.one_in(3) {
                    true => Concept::values(this.sample(range.members, 1 + least % 5)),
                    false => Concept::interval(least..=this.random.within(least + 1..=most)),
                }
            };
            (0..count).map(filler).collect()
        });
        if !self.random.one_in(4) {
            self.tell(format!("DataPropertyRange({role} {range})"));
        }
        match multiplicity {
            Functional => self.tell(format!("FunctionalDataProperty({role})")),
            _ if self.random.one_in(3) => self.subproperties(&role),
            _ => {}
        }
    }

    /// A new property, along which the members of a few classes have much the same successors.
    fn relate(
        &mut self,
        kind: Kind,
        domain: &Concept,
        multiplicity: Multiplicity,
        mut fillers: impl FnMut(&mut Self, usize) -> Vec<Concept>,
    ) -> Role {
        let mut successors = vec![0; self.population.size];
        let (mut served, mut taken, mut owners): (Set, Set, _) = (0, 0, Vec::new());
        for owner in self.primitives(self.scale + 2, |class| class.is_within(domain)) {
            if owner.members & served != 0 {
                continue;
            }
            served |= owner.members;
            let (kinds, total) = match multiplicity {
                Multiplicity::Many => (self.random.within(1..=4), LARGEST_CARDINALITY),
                Multiplicity::Functional => (1, 1),
                Multiplicity::InverseFunctional => (self.random.within(1..=2), 4),
            };
            let fillers = fillers(self, kinds);
            for filler in &fillers {
                let count = self.random.within(1..=total / fillers.len());
                let spread = usize::from(count > 1 && self.random.one_in(3));
                for x in elements(owner.members) {
                    let count = self.random.within(count - spread..=count);
                    let chosen = self.sample(filler.members & !successors[x] & !taken, count);
                    successors[x] |= chosen;
                    if multiplicity == Multiplicity::InverseFunctional {
                        taken |= chosen;
                    }
                }
            }
            owners.push((owner, fillers));
        }
        let role = self.role(kind, successors);
        for (owner, fillers) in owners {
            self.restrict(owner, role.clone(), fillers);
        }
        role
    }

    /// Cardinalities for each filler and for their total, and perhaps a closure axiom.
    fn restrict(&mut self, owner: Concept, role: Role, fillers: Vec<Concept>) {
        let total = (!self.random.one_in(3)).then_some(None);
        for filler in fillers.iter().map(Some).chain(total) {
            if let Some(bound) = self.tight_bound(owner.members, &role, filler) {
                self.tell(format!("sub({owner} {bound})"));
            }
        }
        let closure = role.only(&Concept::union(role.kind, &fillers));
        if owner.is_within(&closure) && self.random.one_in(2) {
            self.tell(format!("sub({owner} {closure})"));
        }
        self.groups.push(Group {
            owner,
            role,
            fillers,
        });
    }

    /// A restriction that all the subjects meet, and some only just.
    fn tight_bound(
        &mut self,
        subjects: Set,
        role: &Role,
        filler: Option<&Concept>,
    ) -> Option<Concept> {
        let (least, most) = role.counts(subjects, filler).into_inner();
        let (bound, limit) = match (self.random.below(5), filler) {
            (0 | 1, _) if least == most => (Bound::Exact, most),
            (0 | 2, Some(filler)) if least == 1 => return Some(role.some(filler)),
            (0..=3, Some(_)) if least > 0 => (Bound::Min, least),
            _ => (Bound::Max, most),
        };
        (limit <= LARGEST_CARDINALITY).then(|| role.cardinality(bound, limit, filler))
    }

    /// Two disjoint properties below this one.
    fn subproperties(&mut self, role: &Role) {
        let mut rest = role.successors.clone();
        let [first, second] = [(); 2].map(|()| {
            let count = self.random.within(1..=4);
            let share = |left: &mut Set| {
                let share = self.sample(*left, count);
                *left &= !share;
                share
            };
            let successors = rest.iter_mut().map(share).collect();
            self.role(role.kind, successors)
        });
        let (sub, disjoint) = match role.kind {
            Kind::Object => ("SubObjectPropertyOf", "DisjointObjectProperties"),
            Kind::Data => ("SubDataPropertyOf", "DisjointDataProperties"),
        };
        self.tell(format!("{sub}({first} {role}) {sub}({second} {role})"));
        if self.random.one_in(2) {
            self.tell(format!("{disjoint}({first} {second})"));
        }
        let groups = self.groups.iter().filter(|it| it.role.text == role.text);
        for group in self.random.sample(groups.cloned().collect(), 2) {
            let union = Concept::union(role.kind, &group.fillers);
            for sub in [&first, &second] {
                self.restrict(group.owner.clone(), sub.clone(), vec![union.clone()]);
            }
        }
    }

    fn inverse(&mut self, role: &Role, range: &Concept) {
        let mut inverse = role.inverse();
        if !self.random.one_in(3) {
            inverse = self.role(Kind::Object, inverse.successors);
            self.tell(format!("InverseObjectProperties({role} {inverse})"));
        }
        let is_reached =
            |class: &Concept| class.is_within(range) && inverse.image(class.members) != 0;
        for owner in self.primitives(2, is_reached) {
            let sources = inverse.image(owner.members);
            let fillers = self.primitives(1, |class| class.members & sources != 0);
            self.restrict(owner, inverse.clone(), fillers);
        }
    }

    /// Names for members of the classes that have restrictions, and some of what is true of them.
    fn assertions(&mut self) {
        let owners = (self.groups.iter()).fold(0, |set, group| set | group.owner.members);
        let room = MOST_INDIVIDUALS - self.population.individuals.len();
        let count = self.random.within(4..=12 * self.scale).min(room);
        let newcomers = self.sample(owners & !self.named(), count);
        for x in elements(newcomers) {
            let name = self.new_name(x);
            let is_its = |class: &&Concept| has(class.members, x);
            let class = self.taxonomy.iter().rfind(is_its).unwrap();
            self.tell(format!("type({class} {name})"));
        }
        if newcomers.count_ones() > 1 && self.random.one_in(2) {
            let names = listed(self.names(newcomers));
            self.tell(format!("DifferentIndividuals({names})"));
        }
        let mut facts = Vec::new();
        for role in &self.population.roles {
            for (n, &x) in self.population.individuals.iter().enumerate() {
                let successors = role.successors[x];
                let (keyword, objects) = match role.kind {
                    Kind::Object => ("edge", self.names(successors)),
                    Kind::Data => {
                        let values = elements(successors).into_iter().map(literal);
                        ("DataPropertyAssertion", values.collect())
                    }
                };
                facts.extend(
                    objects
                        .iter()
                        .map(|y| format!("{keyword}({role} :i{n} {y})")),
                );
            }
        }
        let count = self.random.within(5..=20 * self.scale);
        let facts = self.random.sample(facts, count);
        self.tell(listed(facts));
    }

    /// A key of one or two parts, whose ranges have hardly more values than it needs.
    fn key(&mut self) {
        let named = self.named();
        let has_several = |class: &Concept| (class.members & named).count_ones() > 2;
        let Some(class) = self.primitives(1, has_several).pop() else {
            return;
        };
        let count = (class.members & named).count_ones() as usize + self.random.below(3);
        let widths = match self.random.within(1..=3) {
            1 => vec![count],
            first => vec![first, count.div_ceil(first)],
        };
        let mut codes = Vec::from_iter(0..widths.iter().product());
        self.random.shuffle(&mut codes);
        let keyed = elements(class.members & named);
        let code = |x: usize| codes[keyed.binary_search(&x).unwrap_or(0)];
        let (mut parts, mut unit) = (Vec::new(), 1);
        for width in widths {
            let digit = |x| 1 + code(x) / unit % width;
            let held = |x| Set::from(has(class.members, x)) << digit(x);
            let role = self.role(Kind::Data, (0..self.population.size).map(held).collect());
            let need = role.some(&Concept::interval(1..=width));
            self.tell(format!("sub({class} {need})"));
            if !self.random.one_in(3) {
                self.tell(format!("FunctionalDataProperty({role})"));
            }
            for x in elements(self.sample(class.members & named, count / 3)) {
                let (name, value) = (listed(self.name(x)), literal(digit(x)));
                self.tell(format!("DataPropertyAssertion({role} {name} {value})"));
            }
            parts.push(role);
            unit *= width;
        }
        self.tell(format!("HasKey({class} () ({}))", listed(parts)));
    }

    /// A class that has restrictions, and one more that is close to them but need not hold.
    fn variation(&mut self) -> (Concept, Concept) {
        let Group {
            owner,
            role,
            fillers,
        } = self.random.pick(&self.groups).clone();
        let filler = match self.random.below(3) {
            0 => Concept::union(role.kind, &fillers),
            1 if role.kind == Kind::Object => {
                let image = role.image(owner.members) | fillers[0].members;
                self.primitives(1, |class| class.members & image != 0)
                    .remove(0)
            }
            _ => self.random.pick(&fillers).clone(),
        };
        let counted = (!self.random.one_in(4)).then_some(&filler);
        let (least, most) = role.counts(owner.members, counted).into_inner();
        let limit = self.random.within(least.max(2) - 1..=most + 1);
        let limit = limit.min(LARGEST_CARDINALITY);
        let restriction = match self.random.below(7) {
            0 => role.some(&filler),
            1 => role.only(&filler),
            2 => role.cardinality(Bound::Exact, limit, counted),
            3 | 4 => role.cardinality(Bound::Min, limit, counted),
            _ => role.cardinality(Bound::Max, limit, counted),
        };
        (owner, restriction)
    }

    fn definition(&mut self) {
        let (owner, restriction) = self.variation();
        let genus = self.primitives(1, |class| owner.is_within(class)).remove(0);
        let other = self.random.pick(&self.population.classes).clone();
        let body = match self.random.below(8) {
            0 => Concept::union(Kind::Object, &[genus, other]),
            1 => Concept {
                text: format!("and({genus} not({other}))"),
                members: genus.members & !other.members,
            },
            2 => genus.and(&restriction).and(&self.variation().1),
            _ => genus.and(&restriction),
        };
        let class = self.class(body.members);
        self.tell(format!("equal({class} {body})"));
        let (_, consequence) = self.variation();
        if class.is_within(&consequence) && self.random.one_in(3) {
            self.tell(format!("sub({class} {consequence})"));
        }
    }

    /// Anything is true of it in the population, so it may well be unsatisfiable.
    fn class_without_members(&mut self) {
        let ((owner, restriction), class) = (self.variation(), self.class(0));
        self.tell(format!("sub({class} {owner}) sub({class} {restriction})"));
    }

    fn mistakes(&mut self) {
        for _ in 0..self.random.within(1..=3) {
            let axiom = self.question();
            self.axioms.extend(axiom);
        }
    }

    fn question(&mut self) -> Vec<Term> {
        let (owner, restriction) = self.variation();
        let names = self.names(owner.members);
        Term::parse(&match names.is_empty() || self.random.one_in(2) {
            true => format!("sub({owner} {restriction})"),
            false => format!("type({restriction} {})", self.random.pick(&names)),
        })
    }

    /// Subsumptions and types that hold in the population. Only those can be entailed.
    fn questions_about_names(&mut self) -> Vec<Term> {
        let (classes, mut candidates) = (&self.population.classes, Vec::new());
        // Most of what is true of the first classes is merely told.
        for sup in &classes[classes.len() / 2..] {
            let subs = (classes.iter()).filter(|sub| sub.text != sup.text && sub.is_within(sup));
            candidates.extend(subs.map(|sub| format!("sub({sub} {sup})")));
            let members = self.names(sup.members).into_iter();
            candidates.extend(members.map(|name| format!("type({sup} {name})")));
        }
        Term::parse(&listed(
            self.random.sample(candidates, QUESTIONS_ABOUT_NAMES),
        ))
    }
}
