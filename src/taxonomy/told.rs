//! Classes that need no reasoning, because their told parents say everything.
//!
//! A class is *plain* if no rule mentions it but those that name its parents. Adding it to an
//! element of those parents then changes nothing else. So if at most one parent has any other
//! rule above it, the class's subsumers are just its parents and theirs.

use crate::normalize::{Atom, Kb};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Unvisited,
    /// Also while it is being visited, so that a class on a cycle gets no shortcut.
    Reasoned,
    /// Plain, with one parent that is not inert.
    Follower,
    /// Plain, and so are all its ancestors.
    Inert,
}

/// For each class, whether its told parents are all there is to know.
pub fn follows_its_parents(kb: &Kb) -> Vec<bool> {
    let mut kinds = vec![Kind::Unvisited; kb.classes.len()];
    kinds[..=Atom::BOTTOM.index()].fill(Kind::Reasoned);
    let is_plain = |class: Atom| {
        kb.tuning.told_shortcut
            && kb.rules(class).is_empty()
            && kb.joins(class).is_empty()
            && kb.complement(class).is_none()
            && kb.implied(class).iter().all(|&parent| kb.is_class(parent))
    };
    let mut pending = Vec::new();
    for start in (0..kinds.len()).map(Atom::new) {
        pending.push((start, false));
        while let Some((class, has_parents_done)) = pending.pop() {
            let parents = kb.implied(class);
            if has_parents_done {
                kinds[class.index()] = match parents
                    .iter()
                    .filter(|parent| kinds[parent.index()] != Kind::Inert)
                    .count()
                {
                    0 => Kind::Inert,
                    1 => Kind::Follower,
                    _ => Kind::Reasoned,
                };
            } else if kinds[class.index()] == Kind::Unvisited {
                kinds[class.index()] = Kind::Reasoned;
                if is_plain(class) {
                    pending.push((class, true));
                    let unvisited = parents
                        .iter()
                        .filter(|parent| kinds[parent.index()] == Kind::Unvisited);
                    pending.extend(unvisited.map(|&parent| (parent, false)));
                }
            }
        }
    }
    kinds.iter().map(|&kind| kind != Kind::Reasoned).collect()
}
