//! Whether variables can differ, against the pigeonhole principle and against trying everything.

use super::{Random, ValueSet, range, value};
use crate::control::{Control, Stopped};
use crate::datatypes::can_differ;

fn all_pairs(count: usize) -> Vec<(usize, usize)> {
    (0..count)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .collect()
}

#[test]
fn a_byte_has_room_for_256() {
    for (count, answer) in [(256, true), (257, false)] {
        let sets = vec![range("byte"); count];
        assert_eq!(
            can_differ(&sets, &all_pairs(count), &Control::default()),
            Ok(answer)
        );
    }
}

#[test]
fn interchangeable_values_are_tried_once() {
    // A clique of 20 joined to a ring of 5 needs 23 values, though its largest clique has 22.
    let mut apart = all_pairs(25);
    apart.retain(|&(a, b)| b < 20 || matches!(a - b, 1 | 4));
    for (most, answer) in [(22, false), (23, true)] {
        let sets = vec![range(&format!("positiveInteger; <= {most}^int")); 25];
        assert_eq!(can_differ(&sets, &apart, &Control::default()), Ok(answer));
    }
}

#[test]
fn a_stopped_search_has_no_answer() {
    let control = Control::default();
    control.stop();
    assert_eq!(
        can_differ(&vec![range("boolean"); 3], &all_pairs(3), &control),
        Err(Stopped)
    );
}

fn by_trial(domains: &[Vec<usize>], apart: &[(usize, usize)], chosen: &[usize]) -> bool {
    let Some(domain) = domains.get(chosen.len()) else {
        return true;
    };
    domain.iter().any(|&next| {
        apart
            .iter()
            .all(|&(a, b)| a != chosen.len() || chosen[b] != next)
            && by_trial(domains, apart, &[chosen, &[next]].concat())
    })
}

#[test]
fn generated_problems_agree_with_trying_everything() {
    let mut random = Random(0xC0_10_0E);
    let values: Vec<_> = (0..4)
        .map(|number| value(&format!("{number}^int")))
        .collect();
    let mut answers = [0; 2];
    for _ in 0..3000 {
        let (count, density) = (2 + random.below(8), 2 + random.below(4));
        let domains: Vec<Vec<usize>> = (0..count)
            .map(|_| (0..4).filter(|_| random.below(4) > 0).collect())
            .collect();
        let mut apart = all_pairs(count);
        apart.retain(|_| random.below(5) < density);
        let sets: Vec<ValueSet> = domains
            .iter()
            .map(|domain| domain.iter().map(|&i| values[i].clone()).collect())
            .collect();
        let expected = by_trial(&domains, &apart, &[]);
        assert_eq!(
            can_differ(&sets, &apart, &Control::default()),
            Ok(expected),
            "{domains:?} {apart:?}"
        );
        answers[usize::from(expected)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 500), "{answers:?}");
}
