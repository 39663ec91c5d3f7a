//! Generated Boolean combinations of ranges, checked against membership in their leaves.

use std::collections::HashSet;

use super::{ENDLESS, Random, Value, ValueSet, minus, range, value};

/// Ranges that overlap, then values on their edges.
const FAMILIES: [(&[&str], &[&str]); 5] = [
    (
        &[
            "owl:real; > 0^int; <= 1/3^owl:rational",
            "owl:rational; >= 1/3^owl:rational",
            "decimal; < 2^int",
            "integer; >= -2^int; <= 5^int",
            "owl:real; >= -1^int",
            "byte",
            "boolean",
        ],
        &[
            "0^int",
            "2^int",
            "1/3^owl:rational",
            "0.25^decimal",
            "true^boolean",
        ],
    ),
    (
        &[
            "float",
            "float; >= 0^float",
            "float; <= 3e-45^float",
            "float; > -3e-45^float",
            "float; < INF^float",
        ],
        &["0^float", "-0^float", "NaN^float", "INF^float"],
    ),
    (
        &[
            "string; pattern [ab]{0,3}",
            "string; pattern a*b?",
            "rdf:PlainLiteral; maxLength 2^int",
            "rdf:PlainLiteral; pattern (ab|c)*",
            "rdf:PlainLiteral; rdf:langRange en",
            "rdf:langString; rdf:langRange *-gb; length 1^int",
            "NCName",
            "hexBinary; maxLength 1^int",
        ],
        &["", "ab", "c@en-gb", "ab@de", "00^hexBinary"],
    ),
    (
        &[
            "date; >= 2000-02-28^date; <= 2000-02-29^date",
            "date; > 2000-02-28Z^date; < 2000-02-28-01:00^date",
            "date; < 2000-03-01+02:00^date",
            "time; > 23:00:00-13:00^time",
            "gMonth; < --02^gMonth",
        ],
        &["2000-02-29^date", "2000-02-28-00:30^date", "--01^gMonth"],
    ),
    (
        &[
            "duration; >= P1M^duration",
            "duration; <= P2M1D^duration",
            "yearMonthDuration",
            "dayTimeDuration; > -P1D^duration",
            "duration; > -P45D^duration",
        ],
        &[
            "P1M^duration",
            "P0D^duration",
            "P31D^duration",
            "-P1M^duration",
        ],
    ),
];

type Membership = Box<dyn Fn(&Value) -> bool>;

fn generate(random: &mut Random, leaves: &[ValueSet], depth: usize) -> (ValueSet, Membership) {
    if depth == 0 {
        let leaf = leaves[random.below(leaves.len())].clone();
        return (leaf.clone(), Box::new(move |value| leaf.contains(value)));
    }
    let (a, in_a) = generate(random, leaves, depth - 1);
    let shallower = random.below(depth);
    let (b, in_b) = generate(random, leaves, shallower);
    match random.below(4) {
        0 => (a.complement(), Box::new(move |v| !in_a(v))),
        1 => (a.union(&b), Box::new(move |v| in_a(v) || in_b(v))),
        2 => (minus(&a, &b), Box::new(move |v| in_a(v) && !in_b(v))),
        _ => (a.intersect(&b), Box::new(move |v| in_a(v) && in_b(v))),
    }
}

#[test]
fn operations_sizes_and_listings_agree_with_membership() {
    const LISTED: usize = 24;
    let mut random = Random(0x5EED_0DA7A);
    for (ranges, values) in FAMILIES {
        let mut leaves: Vec<ValueSet> = ranges.iter().map(|text| range(text)).collect();
        leaves.extend(values.iter().map(|text| ValueSet::singleton(value(text))));
        leaves.push(values.iter().map(|text| value(text)).collect());
        let mut samples: HashSet<Value> =
            leaves.iter().flat_map(|leaf| leaf.values(LISTED)).collect();
        for _ in 0..100 {
            let (set, is_member) = generate(&mut random, &leaves, 3);
            let listed = set.values(LISTED);
            assert_eq!(
                listed.iter().collect::<HashSet<_>>().len() as u64,
                set.size_up_to(LISTED as u64)
            );
            assert!(listed.iter().all(&is_member), "{set:?}");
            for sample in &samples {
                assert_eq!(
                    set.contains(sample),
                    is_member(sample),
                    "{sample:?} in {set:?}"
                );
                assert!(listed.len() == LISTED || listed.contains(sample) == is_member(sample));
            }
            let (other, _) = generate(&mut random, &leaves, 1);
            let [inside, outside] =
                [set.intersect(&other), minus(&set, &other)].map(|part| part.size_up_to(ENDLESS));
            assert_eq!(inside.saturating_add(outside), set.size_up_to(ENDLESS));
            samples.extend(listed);
        }
    }
}

#[test]
fn listed_reals_lie_in_their_own_datatype_and_interval() {
    let narrow = range("owl:real; > 1.41421356^decimal; < 1.41421357^decimal");
    for (within, without) in [
        ("owl:real", "owl:rational"),
        ("owl:rational", "decimal"),
        ("decimal", "integer"),
    ] {
        let values = minus(&narrow.intersect(&range(within)), &range(without)).values(5);
        assert_eq!(values.len(), 5);
        for value in &values {
            assert!(narrow.contains(value) && range(within).contains(value));
            assert!(!range(without).contains(value));
        }
    }
}
