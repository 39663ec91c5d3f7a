//! In tests, every saturation is unravelled as the argument in `riders` says, and each element is
//! checked against the rules of the knowledge base. A wrong model seldom changes an answer, so this
//! finds faults that comparing answers would miss.

use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use super::anchors::anchored;
use super::context::{ContextId, Graph, bundle};
use crate::normalize::{Atom, Kb, Restriction, Role, Rule};

/// So many elements are checked below the roots.
const ELEMENTS: usize = 150;

type Label = Rc<BTreeSet<Atom>>;

/// A context with a set of riders.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Element {
    context: ContextId,
    riders: BTreeSet<Atom>,
}

/// Some alike elements that an element is related to.
#[derive(Clone)]
struct Neighbours {
    roles: Vec<Role>,
    label: Label,
    count: u64,
}

struct Audit<'a> {
    kb: &'a Kb,
    graph: &'a Graph,
}

/// Panics unless the complete contexts are the roots of models, as far as those are looked at.
pub fn audit(kb: &Kb, graph: &Graph) {
    let audit = Audit { kb, graph };
    let roots = graph.ids().filter(|&id| !graph[id].is_open).take(ELEMENTS);
    let root = |context| {
        let riders = BTreeSet::new();
        (Element { context, riders }, None)
    };
    let mut pending: VecDeque<(Element, Option<Neighbours>)> = roots.map(root).collect();
    let mut seen = BTreeSet::new();
    for _ in 0..pending.len() + ELEMENTS {
        let Some((element, parent)) = pending.pop_front() else {
            return;
        };
        let label = audit.label(&element);
        for (child, link) in audit.check(&element, &label, parent) {
            let parent = Neighbours {
                roles: link.roles.iter().map(|role| role.inverse()).collect(),
                label: label.clone(),
                count: 1,
            };
            // The individual takes the place of an anchor.
            if !graph[child.context].is_open
                && seen.insert((element.clone(), child.clone(), link.roles))
            {
                pending.push_back((child, Some(parent)));
            }
        }
    }
}

impl Audit<'_> {
    fn label(&self, element: &Element) -> Label {
        let context = &self.graph[element.context];
        let is_anchor = anchored(self.kb, context).is_some();
        assert!(!context.is_open || is_anchor, "an open context is reached");
        let mut label: BTreeSet<Atom> = context.label.iter().copied().collect();
        for &rider in &element.riders {
            let riders = context.riders.as_ref();
            let effect = riders.and_then(|riders| riders.delta_and_links(rider));
            label.extend(effect.expect("a missing rider or a hazard is pushed").0);
        }
        Rc::new(label)
    }

    /// What the label sends along any of the roles.
    fn sent(&self, label: &Label, roles: &[Role]) -> BTreeSet<Atom> {
        let kb = self.kb;
        let universals = label.iter().flat_map(|&atom| kb.universals(atom));
        let along = universals.filter(|all| roles.iter().any(|&r| kb.roles.is_sub(r, all.role)));
        let ranges = roles.iter().flat_map(|&role| kb.ranges(role)).copied();
        along.map(|all| all.filler).chain(ranges).collect()
    }

    fn children(&self, element: &Element, label: &Label) -> Vec<(Element, Neighbours)> {
        let context = &self.graph[element.context];
        let mut links = Vec::new();
        for (position, link) in (0..).zip(&context.links) {
            if link.leader == position && !link.is_covered() {
                let roles = bundle(&context.links, link).map(|member| member.role);
                let count = if link.needed == u32::MAX {
                    u64::MAX
                } else {
                    link.needed.into()
                };
                links.push((link.target, roles.collect::<Vec<_>>(), count));
            }
        }
        for &rider in &element.riders {
            let effect = (context.riders.as_ref()).and_then(|it| it.delta_and_links(rider));
            for link in effect.into_iter().flat_map(|(_, links)| links) {
                let target = self.graph.by_atom[link.filler.index()].expect("a target");
                // Nothing counts them, so there are as many as are needed.
                links.push((target, vec![link.role], u64::MAX));
            }
        }
        let child = |(context, roles, count): (ContextId, Vec<Role>, u64)| {
            let mut riders = self.sent(label, &roles);
            riders.retain(|&atom| !self.graph[context].has(atom));
            let child = Element { context, riders };
            let label = self.label(&child);
            (
                child,
                Neighbours {
                    roles,
                    label,
                    count,
                },
            )
        };
        links.into_iter().map(child).collect()
    }

    fn counted(&self, neighbours: &Neighbours, restriction: Restriction) -> u64 {
        let is_sub = |&role: &Role| self.kb.roles.is_sub(role, restriction.role);
        let is_counted =
            neighbours.roles.iter().any(is_sub) && neighbours.label.contains(&restriction.filler);
        if is_counted { neighbours.count } else { 0 }
    }

    /// Gives the children that the parent does not stand in for.
    fn check(
        &self,
        element: &Element,
        label: &Label,
        parent: Option<Neighbours>,
    ) -> Vec<(Element, Neighbours)> {
        let (kb, context) = (self.kb, &self.graph[element.context]);
        let rules = || label.iter().flat_map(|&atom| kb.rules(atom)).copied();
        let mut children = self.children(element, label);
        for rule in rules() {
            if let (Rule::AtMost(limit @ Restriction { count: 1, .. }), Some(parent)) =
                (rule, &parent)
                && self.counted(parent, limit) > 0
            {
                children.retain(|(_, link)| self.counted(link, limit) == 0);
            }
        }
        let loops = rules().filter_map(|rule| match rule {
            Rule::Loop(role) => Some([role, role.inverse()]),
            _ => None,
        });
        let itself = Neighbours {
            roles: loops.flatten().collect(),
            label: label.clone(),
            count: 1,
        };
        let others = children.iter().map(|(_, link)| link).chain(&parent);
        let neighbours: Vec<&Neighbours> = others.chain([&itself]).collect();
        for it in &neighbours {
            let sent = self.sent(label, &it.roles);
            assert!(sent.is_subset(&it.label), "a universal fails");
        }
        let total = |restriction| {
            let counts = neighbours.iter().map(|it| self.counted(it, restriction));
            counts.fold(0, u64::saturating_add)
        };
        assert!(!label.contains(&Atom::BOTTOM));
        let is_value = kb.is_value(context.filler);
        for &atom in label.iter().filter(|&&it| !is_value || it != Atom::TOP) {
            let joins = kb.joins(atom).iter();
            let joined = joins
                .filter(|it| label.contains(&it.partner))
                .map(|it| &it.then);
            let mut conclusions = kb.implied(atom).iter().chain(joined);
            assert!(conclusions.all(|then| label.contains(then)), "a rule fails");
            for &rule in kb.rules(atom) {
                let holds = match rule {
                    Rule::AtLeast(need) => total(need) >= need.count,
                    Rule::AtMost(limit) => total(limit) <= limit.count,
                    Rule::Choose(choice) => kb.options(choice).iter().any(|it| label.contains(it)),
                    Rule::Mark(mark) => {
                        !rules().any(|it| matches!(it, Rule::Mark(other) if other.excludes(mark)))
                    }
                    Rule::Is(_) => false,
                    _ => true,
                };
                assert!(holds, "{rule:?} fails");
            }
        }
        children
    }
}
