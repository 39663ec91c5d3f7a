//! Taking over what a successor has guessed.
//!
//! A successor is shared, and its guess suits some predecessors and not others. One that it does
//! not suit refuses it, and looks for a successor that guessed otherwise:
//!
//! 1. It withholds its trust from the link, and reads only what is certain of the target. If it
//!    pushes something that contradicts the guess, the link moves to a larger core.
//! 2. When nothing moves any more, trust is granted. If the guess is still unwelcome, the link
//!    moves to a context that *excludes* the atoms that sent it. That one refuses in its turn.
//!
//! New and moved links start without trust too, so that a guess does not spread from a target that
//! is about to be left. None of this bears on an answer: the first pass is over, and a context is
//! complete only when it has read all that its targets return.

use super::context::{Graph, Link, Trust};
use super::repair::Failure;
use super::successors::{Destination, Move};
use super::workspace::Workspace;
use crate::normalize::{Atom, Universal};

impl Workspace<'_> {
    /// Reads the rest of what each trusted link returns, unless that clashes.
    pub fn borrow(&mut self, graph: &Graph, moves: &mut Vec<Move>) -> Result<(), Failure> {
        for position in 0..self.links.len() {
            let link = self.links[position];
            if link.is_covered() || link.trust == Trust::Withheld {
                continue;
            }
            let universals = &graph.target(&link).universals;
            let offered = self.offered(&link, &universals[link.cursor as usize..]);
            let before = self.checkpoint();
            if self.assume(graph, &offered).is_ok() {
                self.links[position].cursor = universals.len() as u32;
                self.links[position].trust = Trust::Established;
                continue;
            }
            if !self.kb.tuning.refusals {
                return Err(Failure::Successor(position));
            }
            self.roll_back(before);
            self.links[position].trust = Trust::Withheld;
            if link.trust == Trust::Granted {
                moves.push(self.refusal(graph, &link, offered));
            }
        }
        Ok(())
    }

    /// The new atoms that these universals of the link's target return.
    pub fn offered(&self, link: &Link, universals: &[Universal]) -> Vec<Atom> {
        let back = link.role.inverse();
        let is_new =
            |all: &&Universal| self.kb.roles.is_sub(back, all.role) && !self.has(all.filler);
        let new = universals.iter().filter(is_new);
        new.map(|all| all.filler).collect()
    }

    fn refusal(&mut self, graph: &Graph, link: &Link, offered: Vec<Atom>) -> Move {
        // The shortest start of the list that clashes ends in an atom that is to blame.
        let end = (1..offered.len()).find(|&end| !self.can_take(graph, &offered[..end]));
        let culprit = offered[end.unwrap_or(offered.len()) - 1];
        let senders = self.flow.senders(culprit).iter().filter(|sender| {
            sender.atom != Atom::TOP && self.kb.roles.is_sub(link.role.inverse(), sender.role)
        });
        let key = graph.target(link).key.clone();
        Move {
            leader: link.leader,
            to: Destination::New(key.excluding(senders.map(|sender| sender.atom))),
        }
    }
}
