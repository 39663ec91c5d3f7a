//! Whether given individuals are in given classes.

use std::sync::OnceLock;

use super::realize::crowds;
use super::streak::Streak;
use super::test_each;
use crate::control::{Control, Counter, Stopped};
use crate::normalize::{Atom, IndividualId, Kb};
use crate::tableau::{Assumption, Tableau};

/// For each membership, whether it holds in every model. The tableau must hold one.
pub fn test_memberships(
    memberships: &[(IndividualId, Atom)],
    kb: &Kb,
    model: &Tableau,
    control: &Control,
) -> Result<Vec<bool>, Stopped> {
    let proved = vec![OnceLock::new(); memberships.len()];
    let crowds: Vec<_> = crowds(memberships).zip(crowds(&proved)).collect();
    control.add(Counter::StepsTotal, crowds.len());
    test_each(&crowds, model, control, |tableau, (crowd, proved)| {
        let (mut next, mut streak) = (0, Streak::default());
        while next < crowd.len() {
            let tested = &crowd[next..][..streak.size(kb).min(crowd.len() - next)];
            let has_model =
                tableau.assume_all(tested.iter().copied().map(Assumption::outside), |_| {})?;
            streak.note(has_model);
            if !has_model && tested.len() == 1 {
                proved[next].get_or_init(|| ());
            }
            if has_model || tested.len() == 1 {
                next += tested.len();
            }
        }
        Ok(())
    })?;
    Ok(proved.iter().map(|proof| proof.get().is_some()).collect())
}
