//! The most general classes that are disjoint with a class.
//!
//! What is below a disjoint class is disjoint, and what is above an overlapping one overlaps. The
//! search goes down the hierarchy, a level in each run of the engines. Where a level is wide, it
//! first tries many leaves in one conjunction: a common member clears them all, with their ancestors.

use super::place::{names, reach};
use crate::model::{Axiom, Class, ClassExpr, ExprId, Iri, Terms};
use crate::reasoner::{Error, Group, Reasoner};

/// Testing this many classes one by one costs about as much as a further run of the engines.
const FEW: usize = 256;
/// A level with more classes than this is wide.
const WIDE: usize = 4 * FEW;
/// The leaves in one conjunction, at each attempt.
const WIDTHS: [usize; 2] = [32, 4];
/// The same once a disjoint class has been seen. Leaves then tend to exclude each other too, which
/// spoils most conjunctions of many.
const WARY_WIDTHS: [usize; 2] = [2, 1];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Open,
    Overlaps,
    Disjoint,
}

/// By group.
struct Standings(Vec<Standing>);

impl Standings {
    fn is(&self, group: Group, standing: Standing) -> bool {
        self.0[group.index()] == standing
    }

    fn has_only_overlapping_parents(&self, group: Group) -> bool {
        (group.parents()).all(|parent| self.is(parent, Standing::Overlaps))
    }

    /// Also settles all that follows from it.
    fn settle(&mut self, groups: &[Group], standing: Standing) {
        let mut pending = groups.to_vec();
        while let Some(group) = pending.pop() {
            if self.is(group, Standing::Open) {
                self.0[group.index()] = standing;
                match standing {
                    Standing::Disjoint => pending.extend(group.children()),
                    _ => pending.extend(group.parents()),
                }
            }
        }
    }
}

/// Unsatisfiable classes are disjoint with everything, and are left out on either side.
pub fn most_general(reasoner: &Reasoner, terms: &mut Terms, class: Iri) -> Result<Vec<Iri>, Error> {
    let hierarchy = reasoner.classify()?;
    let Some(own) = hierarchy.group_of(class) else {
        return Ok(Vec::new());
    };
    let mut standings = Standings(vec![Standing::Open; hierarchy.groups().len()]);
    standings.settle(&reach([own], Group::children), Standing::Overlaps);
    // In this order neighbours share most of their ancestors, which keeps a conjunction small.
    let mut open = reach([hierarchy.top()], Group::children);
    let mut attempts = 0..WIDTHS.len();
    loop {
        open.retain(|&group| standings.is(group, Standing::Open));
        if open.is_empty() {
            break;
        }
        let (mut tried, mut width) = (open.clone(), 1);
        if open.len() > FEW {
            tried.retain(|&group| standings.has_only_overlapping_parents(group));
            descend(&mut tried, &standings);
        }
        if tried.len() > WIDE
            && let Some(attempt) = attempts.next()
        {
            let is_wary = standings.0.contains(&Standing::Disjoint);
            let next = if is_wary { WARY_WIDTHS } else { WIDTHS }[attempt];
            let is_leaf = |g: &Group| !g.children().any(|c| standings.is(c, Standing::Open));
            (tried, width) = (open.iter().copied().filter(is_leaf).collect(), next);
        }
        let questions: Vec<_> = (tried.chunks(width))
            .map(|groups| have_no_common_member(terms, class, groups))
            .collect();
        for (groups, is_empty) in tried
            .chunks(width)
            .zip(reasoner.verdicts(terms, &questions)?)
        {
            match (groups, is_empty) {
                (_, false) => standings.settle(groups, Standing::Overlaps),
                ([_], true) => standings.settle(groups, Standing::Disjoint),
                (_, true) => {}
            }
        }
    }
    Ok(names(hierarchy.groups().filter(|&group| {
        standings.is(group, Standing::Disjoint) && standings.has_only_overlapping_parents(group)
    })))
}

/// Adds the levels below while they are few, so that a deep hierarchy does not take a run for each.
fn descend(groups: &mut Vec<Group>, standings: &Standings) {
    let mut next = 0;
    while let Some(&group) = groups.get(next) {
        next += 1;
        for child in group.children() {
            if groups.len() >= FEW {
                return;
            }
            if standings.is(child, Standing::Open) && !groups.contains(&child) {
                groups.push(child);
            }
        }
    }
}

fn have_no_common_member(terms: &mut Terms, class: Iri, groups: &[Group]) -> Axiom {
    let iris = groups.iter().map(|group| group.iris()[0]).chain([class]);
    let conjuncts = iris.map(|iri| terms.class(Class(iri))).collect();
    Axiom::SubClassOf(terms.expression(ClassExpr::And(conjuncts)), ExprId::NOTHING)
}
