//! The two restrictions on property chains: regularity in OWL 2 DL (Structural Specification,
//! section 11.2), and ranges in OWL 2 EL (Profiles, section 2.2.6).

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{Findings, Profile, ViolationKind};
use crate::model::{Axiom, ExprId, ObjectProperty, PropertyExpr, StatementId};
use crate::profile::describe::Describer;
use crate::profile::graph::{Graph, trace};

fn chains<'a>(
    describer: &Describer<'a>,
) -> impl Iterator<Item = (StatementId, &'a [PropertyExpr], PropertyExpr)> + use<'a> {
    let statements = describer.model.statements.iter().enumerate();
    statements.filter_map(|(index, statement)| match &statement.axiom {
        Axiom::SubPropertyChainOf(parts, whole) if parts.len() > 1 => {
            Some((StatementId(index), &**parts, *whole))
        }
        _ => None,
    })
}

/// The parts of a chain that must come before its property in a strict order.
fn earlier(parts: &[PropertyExpr], whole: PropertyExpr) -> &[PropertyExpr] {
    match parts {
        _ if whole.property == ObjectProperty::TOP || parts == [whole; 2] => &[],
        [first, rest @ ..] if *first == whole => rest,
        [rest @ .., last] if *last == whole => rest,
        all => all,
    }
}

/// No property may have to come before itself, or before one that it includes.
pub fn check_order(describer: &Describer, findings: &mut Findings) {
    let roles = describer.roles;
    let numbered = |parts: &[PropertyExpr], whole| -> Vec<usize> {
        let parts = earlier(parts, whole).iter();
        parts
            .filter_map(|part| roles.number(part.property))
            .collect()
    };
    let mut edges = Vec::new();
    for (_, parts, whole) in chains(describer) {
        if let Some(from) = roles.number(whole.property) {
            edges.extend(numbered(parts, whole).into_iter().map(|to| (from, to)));
        }
    }
    let built_from = Graph::new(roles.property_count(), edges);
    for (id, parts, whole) in chains(describer) {
        let reached = built_from.reach(numbered(parts, whole));
        let above = roles.above(whole).into_iter();
        let mut above = above.filter_map(|r| roles.number(r.property));
        let Some(clash) = above.find(|&number| reached[number].is_some()) else {
            continue;
        };
        let mut path: Vec<_> = trace(&reached, clash).map(|n| roles.property(n)).collect();
        path.push(whole.property);
        let names: Vec<_> = path.iter().rev().map(|p| describer.name(p.0)).collect();
        let mut detail = format!("each is built from the next: {}", names.join(" → "));
        if roles.property(clash) != whole.property {
            detail += &format!(", which includes {}", names[0]);
        }
        findings.add(Profile::Dl, ViolationKind::IrregularHierarchy, id, detail);
    }
}

/// Each range that is imposed on the property of a chain must be imposed on its last part.
pub fn check_ranges(describer: &Describer, findings: &mut Findings) {
    let mut ranges = FxHashMap::<_, Vec<_>>::default();
    for statement in &describer.model.statements {
        if let Axiom::ObjectPropertyRange(r, range) = statement.axiom
            && !r.inverted
            && range != ExprId::THING
        {
            ranges.entry(r).or_default().push((range, statement.place));
        }
    }
    let imposed = |r| {
        let above = describer.roles.above(r).into_iter();
        above.flat_map(|above| ranges.get(&above).into_iter().flatten())
    };
    for (id, parts, whole) in chains(describer) {
        let Some(&last) = parts.last() else { continue };
        let of_last: FxHashSet<_> = imposed(last).map(|(range, _)| range).collect();
        if let Some(&(_, place)) = imposed(whole).find(|(range, _)| !of_last.contains(range)) {
            let (last, place) = (describer.name(last.property.0), describer.place(place));
            let detail = format!("{last} lacks the range at {place}");
            findings.add(Profile::El, ViolationKind::ChainRange, id, detail);
        }
    }
}
