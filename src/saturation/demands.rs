//! What a context's own label pushes to its successors.

use super::context::Context;
use super::flow::{Flow, RoleSet};
use crate::normalize::{Atom, Role, Universal};

/// The universals of a context that can push along some links.
pub struct Demands<'a> {
    flow: &'a Flow<'a>,
    context: &'a Context,
    /// The links that `universals` has been filled for.
    roles: RoleSet,
    universals: Vec<Universal>,
}

impl<'a> Demands<'a> {
    pub fn new(flow: &'a Flow<'a>, context: &'a Context) -> Self {
        Self {
            flow,
            context,
            roles: RoleSet::NONE,
            universals: Vec::new(),
        }
    }

    /// Saves reading the context's universals once for each of these roles.
    pub fn prepare(&mut self, roles: RoleSet) {
        if self.roles | roles != self.roles {
            self.roles |= roles;
            let pushes = |all: &&Universal| self.flow.below(all.role).meets(self.roles);
            let mut universals = Vec::with_capacity(self.context.universals.len());
            universals.extend(self.context.universals.iter().filter(pushes));
            self.universals = universals;
        }
    }

    /// Calls back with each atom that is pushed along any of the roles. Some may come twice.
    #[inline]
    pub fn along(&mut self, roles: &[Role], mut push: impl FnMut(Atom)) {
        let kb = self.flow.kb();
        for &role in roles {
            self.prepare(self.flow.only(role));
            for all in &self.universals {
                if self.flow.is_below(role, all.role) {
                    push(all.filler);
                }
            }
            kb.ranges(role).iter().copied().for_each(&mut push);
        }
    }
}
