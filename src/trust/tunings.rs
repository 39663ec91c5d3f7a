//! Random settings of the switches, with thresholds low enough for small cases to reach.

use super::random::Random;
use crate::normalize::Tuning;

pub fn any_tuning(random: &mut Random) -> Tuning {
    Tuning {
        lazy_definitions: random.one_in(2),
        reduce_automata: random.one_in(2),
        enumerate_from: *random.pick(&[1, usize::MAX]),
        told_shortcut: random.one_in(2),
        saturation: random.one_in(2),
        covering: random.one_in(2),
        skip_inert_links: random.one_in(2),
        skip_hopeless_contexts: random.one_in(2),
        riders: random.one_in(2),
        denials: random.one_in(2),
        modest_guesses: random.one_in(2),
        countermodels: random.one_in(2),
        repair: random.one_in(2),
        refusals: random.one_in(2),
        guessing: random.one_in(2),
        evident_neighbours: random.one_in(2),
        lemmas: random.one_in(2),
        far_jump: *random.pick(&[0, usize::MAX]),
        cache: random.one_in(2),
        vouched_from: *random.pick(&[0, 0, 2]),
        streak_before_crowds: *random.pick(&[0, u32::MAX]),
        twins_from: *random.pick(&[0, usize::MAX]),
        unfold_limit: *random.pick(&[1, 1, 2, u64::MAX]),
        stall: *random.pick(&[0, 0, 2, 16]),
        nogoods: random.one_in(2),
        restart_interval: *random.pick(&[1, 4, u64::MAX]),
        pigeonholes: random.one_in(2),
        count_enumerations: random.one_in(2),
        stored_exclusions: random.one_in(2),
        eager_keys: random.one_in(2),
        tested_last: random.one_in(2),
        ranges_per_choice: *random.pick(&[2, usize::MAX]),
        nodes_per_turn: *random.pick(&[0, 0, usize::MAX]),
        optimism: random.one_in(2),
        finder: random.one_in(2),
        finder_advance: *random.pick(&[0, 60_000]),
        anchors: random.one_in(2),
        spare_contexts: *random.pick(&[0, 1, 2000, 2000]),
        skip_idle_rules: random.one_in(2),
        abstraction_from: *random.pick(&[0, usize::MAX]),
    }
}
