//! What a clash teaches, beyond the branch that it is on.
//!
//! A *lemma* is about any node with some label, and is learned from the first clash on. A *nogood*
//! is about particular nodes. Nogoods are the clause learning of a SAT solver, and cost enough that
//! they are learned only in a search that has stalled. They last for all later tests.
//!
//! | To see | Read |
//! |---|---|
//! | Names for nodes and facts that outlast a backtrack | `terms`, `literals` |
//! | From a clash to nogoods | `analysis` |
//! | From nogoods to facts | `nogoods` |
//! | Which choice is next, and when to start again | `activity`, `pace` |

mod activity;
mod analysis;
mod lemma;
mod literals;
mod nogoods;
mod pace;
mod terms;

pub use self::activity::Activity;
pub use self::lemma::{Condition, Lemmas, taint};
pub use self::literals::Literals;
pub use self::nogoods::Nogoods;
pub use self::pace::Pace;
pub use self::terms::{TermId, Terms};
