//! Covering: a successor that is there for one need meets the more general needs too.
//!
//! ```text
//!  x ─s→ y    s ⊑ r    B ∈ L(y)    ≥n r.B ∈ L(x)
//!  ─────────────────────────────────────────────
//!       ≥n r.B needs one successor fewer
//! ```
//!
//! A class inherits `∃r.B` beside its own `∃r.B'` with `B' ⊑ B`. Without covering that is two
//! successors, and under `≤1 r.C` or `≤2 r.C` soon one too many.
//!
//! *Sound*, because a covered link is only left unread. *Complete*, because the `needed`
//! successors of different links are different elements of the model, and a link counts only on
//! those whose number is already fixed. One kind of successor may not be there after all: under a
//! limit of one, the predecessor can take its place, and has only its core for certain. So such a
//! link supplies nothing. Bundled links and data values take no part. Nor do the links of a role
//! that nothing counts or pushes along, which cost less to keep than to compare.

use smallvec::SmallVec;

use super::context::{Graph, Link};
use super::flow::Flow;
use crate::normalize::{Kb, Restriction};

/// A link is compared with at most this many others, so that the work stays linear.
const SUPPLIERS: usize = 256;

/// Whether the link's successors are sure to be in the model, with all of its target's label.
pub fn can_supply(kb: &Kb, limits: &[Restriction], link: &Link) -> bool {
    let is_under = |limit: &Restriction| limit.count == 1 && kb.roles.is_sub(link.role, limit.role);
    !link.is_bundled && !link.is_covered() && !limits.iter().any(is_under)
}

/// Whether the link's successors are such as the need asks for.
#[inline]
pub fn suits(kb: &Kb, graph: &Graph, link: &Link, need: &Link) -> bool {
    kb.roles.is_sub(link.role, need.role)
        && (graph.target_if_made(link)).is_some_and(|target| target.has(need.filler))
}

/// Sets `needed` for the links from `first` on. Those before it may supply them.
pub fn cover(flow: &Flow, graph: &Graph, limits: &[Restriction], links: &mut [Link], first: usize) {
    let kb = flow.kb();
    (links[first..].iter_mut()).for_each(|link| link.needed = link.count);
    if !kb.tuning.covering || links.len() < 2 {
        return;
    }
    let takes_part = |link: &Link| flow.only(link.role).meets(flow.worth_covering);
    // A more specific filler has a larger label, so it comes first.
    let size = |link: &Link| graph.plain(link.filler).map_or(0, |plain| plain.known);
    let mut order: SmallVec<[_; 32]> = (links.iter().enumerate().skip(first))
        .filter(|(_, link)| takes_part(link) && !link.is_bundled && link.count < u32::MAX)
        .filter(|(_, link)| !kb.is_value(link.filler))
        .map(|(position, link)| (std::cmp::Reverse(size(link)), position))
        .collect();
    if order.is_empty() {
        return;
    }
    order.sort_unstable();
    let supplier = |position| Supplier {
        position,
        is_relied_on: position < first,
    };
    let earlier = (0..first).filter(|&position| can_supply(kb, limits, &links[position]));
    let mut suppliers: SmallVec<[_; 16]> = earlier.take(SUPPLIERS).map(supplier).collect();
    for (_, position) in order {
        draw(kb, graph, links, position, &mut suppliers);
        if suppliers.len() < SUPPLIERS && can_supply(kb, limits, &links[position]) {
            suppliers.push(supplier(position));
        }
    }
    // A successor may have a filler only by a push or a guess, and so come too late in the order.
    // That matters where successors are counted.
    for place in 0..if limits.is_empty() {
        0
    } else {
        suppliers.len()
    } {
        if !suppliers[place].is_relied_on {
            let position = suppliers[place].position;
            draw(kb, graph, links, position, &mut suppliers[place + 1..]);
        }
    }
}

/// Whether the links have the successors that their needs count on. A supplier may have moved to a
/// target that has guessed otherwise, or its target may have taken a guess back.
pub fn is_cover_intact(kb: &Kb, graph: &Graph, limits: &[Restriction], links: &[Link]) -> bool {
    let is_met = |(position, need): (usize, &Link)| {
        let others = (links.iter().enumerate()).filter(|&(other, link)| {
            other != position && can_supply(kb, limits, link) && suits(kb, graph, link, need)
        });
        let mut totals = others.scan(need.needed, |total, (_, link)| {
            *total = total.saturating_add(link.needed);
            Some(*total)
        });
        need.needed == need.count || totals.any(|total| total >= need.count)
    };
    links.iter().enumerate().all(is_met)
}

struct Supplier {
    position: usize,
    is_relied_on: bool,
}

/// Lessens what one link needs by what these others supply.
fn draw(kb: &Kb, graph: &Graph, links: &mut [Link], position: usize, suppliers: &mut [Supplier]) {
    let mut need = links[position];
    for supplier in suppliers {
        let link = &links[supplier.position];
        if suits(kb, graph, link, &need) {
            supplier.is_relied_on = true;
            need.needed = need.needed.saturating_sub(link.needed);
            if need.is_covered() {
                break;
            }
        }
    }
    links[position] = need;
}
