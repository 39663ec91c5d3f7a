use super::*;

fn bound(about: usize, sense: Sense, count: u64) -> Bound {
    let about = TraitId::new(about);
    Bound {
        about,
        sense,
        count,
    }
}

fn nogood(traits: &[usize]) -> Nogood {
    traits.iter().copied().map(TraitId::new).collect()
}

/// Three sets of this size, with no element in all three and room for only half of their sum.
fn in_pairs(size: u64) -> Verdict {
    let pool = Pool {
        most: Some(3 * size / 2),
        ..Pool::default()
    };
    let program = Program {
        traits: 3,
        bounds: (0..3).map(|set| bound(set, Sense::AtLeast, size)).collect(),
        pools: vec![pool],
        nogoods: vec![nogood(&[0, 1, 2])],
        columns: Vec::new(),
        is_open: true,
    };
    program.solve(&Control::default())
}

#[test]
fn large_numbers_are_exact() {
    let Verdict::Solved(amounts) = in_pairs(4_000_000_000) else {
        panic!("an even size can be halved");
    };
    let amounts: Vec<u64> = amounts.iter().map(|(_, amount)| *amount).collect();
    assert_eq!(amounts, [2_000_000_000; 3]);
    assert!(matches!(in_pairs(4_000_000_001), Verdict::Infeasible(_)));
}

#[test]
fn a_fractional_solution_is_not_enough() {
    // A cycle of five needs two and a half elements, and two cycles that exclude each other five.
    let neighbours = (0..10).map(|at| nogood(&[at, at / 5 * 5 + (at + 1) % 5]));
    let across = (0..25).map(|at| nogood(&[at / 5, 5 + at % 5]));
    let solve = |most| {
        let program = Program {
            traits: 10,
            bounds: (0..10).map(|at| bound(at, Sense::AtLeast, 1)).collect(),
            pools: vec![Pool {
                most: Some(most),
                ..Pool::default()
            }],
            nogoods: neighbours.clone().chain(across.clone()).collect(),
            columns: Vec::new(),
            is_open: true,
        };
        program.solve(&Control::default())
    };
    assert!(matches!(solve(5), Verdict::Infeasible(_)));
    assert!(matches!(solve(6), Verdict::Solved(_)));
}

/// Tries every way to give each of a few elements a pool and a kind.
fn has_solution(program: &Program, elements: usize) -> bool {
    let mut columns = Vec::new();
    for pool in (0..program.pools.len()).map(PoolId::new) {
        for bits in 0..1 << program.traits {
            let kind: Kind = (0..program.traits).map(|at| bits >> at & 1 == 1).collect();
            if !(program.nogoods_of(pool)).any(|it| it.iter().all(|&one| kind.has(one))) {
                columns.push(Column { pool, kind });
            }
        }
    }
    fn extend(
        program: &Program,
        rest: &[Column],
        room: usize,
        so_far: &mut Vec<(Column, u64)>,
    ) -> bool {
        is_solution(program, so_far)
            || room > 0
                && (0..rest.len()).any(|at| {
                    so_far.push((rest[at].clone(), 1));
                    let is_found = extend(program, &rest[at..], room - 1, so_far);
                    so_far.pop();
                    is_found
                })
    }
    let is_maximal = |it: &&Column| {
        let is_above = |other: &Column| other.pool == it.pool && other.kind.includes(&it.kind);
        columns.iter().filter(|other| is_above(other)).count() == 1
    };
    let maximal: Vec<Column> = columns.iter().filter(is_maximal).cloned().collect();
    extend(program, &maximal, elements, &mut Vec::new())
}

fn is_solution(program: &Program, amounts: &[(Column, u64)]) -> bool {
    let rows = program.rows();
    let mut sums = vec![0; rows.len()];
    for (column, amount) in amounts {
        let holds = |nogood: &[TraitId]| nogood.iter().all(|&one| column.kind.has(one));
        if program.nogoods_of(column.pool).any(holds) {
            return false;
        }
        (program.rows_with(column, &rows).iter()).for_each(|&row| sums[row] += amount);
    }
    rows.iter().zip(sums).all(|(row, sum)| match row.sense {
        Sense::AtLeast => sum >= row.count,
        Sense::AtMost => sum <= row.count,
    })
}

fn cut_to(mut program: Program, core: &Core) -> Program {
    fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
        let mut is_kept = is_kept.iter();
        items.retain(|_| is_kept.next() == Some(&true));
    }
    keep(&mut program.bounds, &core.bounds);
    keep(&mut program.nogoods, &core.nogoods);
    for (at, pool) in program.pools.iter_mut().enumerate() {
        keep(&mut pool.nogoods, &core.pool_nogoods[at]);
        pool.least *= u64::from(core.forced[at]);
    }
    program
}

#[test]
fn verdicts_and_cores_agree_with_trying_everything() {
    let mut state = 1u64;
    let mut below = |limit: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let (mut solved, mut refuted) = (0, 0);
    for _ in 0..400 {
        let mut nogoods = |count: usize| -> Vec<Nogood> {
            let mut one = || {
                let mut traits = [below(3), below(6), 3 + below(3)][..2 + below(2)].to_vec();
                traits.sort_unstable();
                traits.dedup();
                nogood(&traits)
            };
            (0..count).map(|_| one()).collect()
        };
        let (shared, own) = (nogoods(6), [nogoods(1), nogoods(1)]);
        let pool = |nogoods| {
            let size = 1 + below(2) as u64;
            Pool {
                least: size * below(2) as u64,
                most: Some(size),
                nogoods,
            }
        };
        let pools = own.map(pool).to_vec();
        let sense = |at| {
            if at < 3 {
                Sense::AtLeast
            } else {
                Sense::AtMost
            }
        };
        let program = Program {
            traits: 6,
            bounds: (0..6)
                .map(|at| bound(at, sense(at), 1 + below(2) as u64))
                .collect(),
            pools,
            nogoods: shared,
            columns: Vec::new(),
            is_open: true,
        };
        match program.solve(&Control::default()) {
            Verdict::Solved(amounts) => {
                assert!(is_solution(&program, &amounts), "{program:?}");
                solved += 1;
            }
            Verdict::Infeasible(core) => {
                assert!(
                    !has_solution(&cut_to(program.clone(), &core), 4),
                    "{program:?}"
                );
                refuted += 1;
            }
            Verdict::Unknown => panic!("no verdict on {program:?}"),
        }
    }
    assert!(solved > 50 && refuted > 50, "{solved} and {refuted}");
}
