//! Shapes on which plain search explodes. Each gets its answer within the budget of steps.

use super::hierarchies::read_hierarchies;
use super::subject::Subject;
use super::term::Term;
use super::tunings::any_tuning;
use crate::normalize::Tuning;

/// The pattern once for each number, which stands in it as `#`.
fn each(numbers: impl IntoIterator<Item = usize>, pattern: &str) -> String {
    let one = |number: usize| pattern.replace('#', &number.to_string()) + " ";
    numbers.into_iter().map(one).collect()
}

/// The class `:CE` of this many different individuals.
fn enumeration(size: usize) -> String {
    let members = each(0..size, ":ie#");
    format!("equal(:CE one({members})) DifferentIndividuals({members}) ")
}

/// This many different members of `:CP`.
fn pigeons(count: usize) -> String {
    let members = each(0..count, ":i#");
    format!(
        "{} DifferentIndividuals({members}) ",
        each(0..count, "type(:CP :i#)")
    )
}

fn range(low: usize, high: usize) -> String {
    format!(
        r#"DatatypeRestriction(xsd:integer xsd:minInclusive "{low}"^^xsd:integer
            xsd:maxInclusive "{high}"^^xsd:integer)"#
    )
}

/// By entailment, and from the hierarchies where they say.
#[track_caller]
fn assert_answers(axioms: &str, entailed: &str, not_entailed: &str) {
    let subject = Subject::parse(axioms, &format!("{entailed} {not_entailed}"));
    let count = Term::parse(entailed).len();
    let expected = Vec::from_iter((0..subject.questions.len()).map(|at| at < count));
    let tuning = Tuning::default();
    assert_eq!(
        subject.entailments(tuning).unwrap().as_ref(),
        Some(&expected)
    );
    let read = read_hierarchies(&subject, tuning).unwrap().unwrap();
    let both = read.iter().zip(&expected);
    assert_eq!(
        Vec::from_iter(both.map(|(read, &it)| read.unwrap_or(it))),
        expected
    );
}

fn is_consistent(axioms: &str, tuning: Tuning) -> bool {
    Subject::parse(axioms, "")
        .entailments(tuning)
        .unwrap()
        .is_some()
}

/// There is room for so many pigeons and no more.
#[track_caller]
fn assert_room(axioms: &str, room: usize) {
    let fit = |count| is_consistent(&format!("{axioms} {}", pigeons(count)), Tuning::default());
    assert_eq!((fit(room), fit(room + 1)), (true, false));
}

#[test]
fn half_the_days_of_a_month_include_an_early_one() {
    let early = |days| format!("some(:r0 one({}))", each(0..days, ":ie#"));
    assert_answers(
        &format!(
            "{} sub(:CFair and(exactly(15 :r0 :CE) max(15 :r0))) equal(:CDaily only(:r0 :CE))
             equal(:CEarly {}) equal(:CEarlier {})",
            enumeration(31),
            early(17),
            early(16)
        ),
        "sub(:CFair :CDaily) sub(:CFair :CEarly)",
        "sub(:CFair :CEarlier)",
    );
}

#[test]
fn disjoint_properties_share_out_an_enumeration() {
    let rota = |rest| format!("and(min(22 :r0 :CE) min({rest} :r1 :CE))");
    assert_answers(
        &(enumeration(31) + "DisjointObjectProperties(:r0 :r1)"),
        &format!("sub({} owl:Nothing)", rota(10)),
        &format!("sub({} owl:Nothing)", rota(9)),
    );
}

#[test]
fn forty_kinds_of_part_add_up() {
    let kinds = each(0..40, ":C#");
    assert_answers(
        &format!(
            "DisjointClasses({kinds}) {} sub(:CShip only(:r0 or({kinds})))
             equal(:CFull exactly(120 :r0)) equal(:COver min(121 :r0))",
            each(0..40, "sub(:CShip exactly(3 :r0 :C#))")
        ),
        "sub(:CShip :CFull)",
        "sub(:CShip :COver)",
    );
}

#[test]
fn many_values_from_a_range_include_many_from_a_part_of_it() {
    let some = |count, low, high| format!("DataMinCardinality({count} :p0 {})", range(low, high));
    assert_answers(
        &format!("sub(:CMost {})", some(90, 1, 100)),
        &format!("sub(:CMost {})", some(30, 31, 70)),
        &format!("sub(:CMost {})", some(31, 31, 70)),
    );
}

#[test]
fn seats_and_tables_hold_so_many() {
    let seated = "sub(:CP some(:r0 :CE))";
    assert_room(
        &format!(
            "{} {seated} InverseFunctionalObjectProperty(:r0)",
            enumeration(25)
        ),
        25,
    );
    assert_room(
        &format!("{} {seated} sub(:CE max(4 inverse(:r0)))", enumeration(6)),
        24,
    );
    assert_room(
        &format!("{} {seated} HasKey(:CP (:r0) ())", enumeration(20)),
        20,
    );
}

#[test]
fn a_union_of_values_is_an_enumeration() {
    let seats = each(0..20, "value(:r0 :ie#)");
    assert_room(
        &format!("sub(:CP or({seats})) InverseFunctionalObjectProperty(:r0)"),
        20,
    );
    let numbers = each(0..20, r##"DataHasValue(:p0 "#"^^xsd:integer)"##);
    assert_room(&format!("sub(:CP or({numbers})) HasKey(:CP () (:p0))"), 20);
}

#[test]
fn keys_in_ranges_name_so_many() {
    let has =
        |property, high| format!("sub(:CP DataSomeValuesFrom({property} {}))", range(1, high));
    assert_room(&format!("HasKey(:CP () (:p0)) {}", has(":p0", 150)), 150);
    assert_room(
        &format!(
            "HasKey(:CP () (:p0 :p1)) {} {}",
            has(":p0", 6),
            has(":p1", 7)
        ),
        42,
    );
}

#[test]
fn a_clique_needs_a_colour_for_each_member() {
    let clique = |size| {
        let edges = (0..size).map(|at| each(0..at, &format!("edge(:r0 :i{at} :i#)")));
        let axioms = format!(
            "SymmetricObjectProperty(:r0) sub(owl:Thing or({})) {} {}",
            each(0..12, ":C#"),
            each(0..12, "sub(:C# only(:r0 not(:C#)))"),
            String::from_iter(edges)
        );
        is_consistent(&axioms, Tuning::default())
    };
    assert_eq!((clique(12), clique(13)), (true, false));
}

#[test]
fn an_enumeration_that_is_just_large_enough_is_all_used() {
    let listed = |size| format!("sub(:CP one({})) {}", each(0..size, ":ie#"), pigeons(20));
    assert_answers(&listed(20), "type(:CP :ie7)", "SameIndividual(:i7 :ie7)");
    assert_answers(&listed(21), "", "type(:CP :ie7)");
}

#[test]
fn definitions_are_unfolded_at_any_depth() {
    let level = |name, at| format!("equal(:C{name}{at} and(:CT only(:r0 :C{name}{})))", at + 1);
    let levels = (0..50).flat_map(|at: usize| [level("D", at), level("E", at)]);
    assert_answers(
        &(String::from_iter(levels) + "sub(:CD50 :CE50)"),
        "sub(:CD0 :CE0)",
        "sub(:CE0 :CD0) sub(:CD0 :CE1)",
    );
}

#[test]
fn a_value_finds_its_ranges_among_many() {
    let band = |at: usize| {
        format!(
            "equal(:C{at} DataSomeValuesFrom(:p0 {}))",
            range(10 * at, 10 * at + 14)
        )
    };
    let values = each(
        0..600,
        r##"DataPropertyAssertion(:p0 :i# "#"^^xsd:integer)"##,
    );
    assert_answers(
        &(String::from_iter((0..200).map(band)) + &values),
        "type(:C6 :i72) type(:C7 :i72)",
        "type(:C8 :i72) type(:C6 :i75)",
    );
}

/// Under many tunings, since the fault showed only in some orders of search.
#[track_caller]
fn assert_always_consistent(axioms: &str) {
    for seed in 0..8 {
        let any = any_tuning(&mut super::random::Random::new(seed));
        let tuning = Tuning {
            finder: false,
            optimism: any.optimism,
            nogoods: any.nogoods,
            saturation: any.saturation,
            stall: any.stall,
            unfold_limit: [2, 5][seed as usize % 2],
            ..Tuning::default()
        };
        assert!(is_consistent(axioms, tuning), "{tuning:?}");
    }
}

/// A proxy is found to be none of some roots only after later decisions. When it fails in its turn,
/// those roots are still candidates.
#[test]
fn a_proxy_that_fails_late_leaves_the_roots_open() {
    assert_always_consistent(
        "equal(:CPort one(:i0 :i1 :i2)) sub(:CPort max(3 inverse(:r0))) equal(:CBoss one(:i6 :i7 :i8))
         sub(:CBoss and(exactly(1 :r0 :CA) exactly(1 :r0 :CB) min(2 :r0 :CMate) exactly(4 :r0)
            only(:r0 or(:CA :CB :CMate))))
         sub(:CShip and(exactly(1 :r0 :CFlag) min(2 :r0 :CPort) only(:r0 or(:CMap :CFlag :CPort))))
         sub(:CMate and(min(3 :r0 :CShip) exactly(1 :r0 :CMap) exactly(3 :r0 :CMate) exactly(7 :r0)))",
    );
}

/// What is learned at `:i0` with the help of an exclusion about `:i0` is not true of other nodes.
#[test]
fn an_exclusion_about_an_individual_is_not_generalised() {
    assert_always_consistent(
        "equal(:C0 one(:i0 :i1)) sub(:C0 max(5 inverse(:r0))) type(:C3 :i3)
         sub(:C3 exactly(1 :r0 :C1)) sub(:C3 exactly(1 :r0 :C0)) sub(:C3 exactly(3 :r0 :C3))
         sub(:C3 only(:r0 or(:C1 :C0 :C3)))
         sub(:C0 exactly(1 inverse(:r0) :C2)) sub(:C0 exactly(1 inverse(:r0) :C0))
         sub(:C0 exactly(3 inverse(:r0)))
         sub(:C2 max(3 :r0 :C1)) sub(:C2 max(3 :r0 :C3)) sub(:C2 min(1 :r0 :C2)) sub(:C2 exactly(8 :r0))
         DisjointClasses(:C2 :C0) DisjointClasses(:C0 :C1) DisjointClasses(:C2 :C1)",
    );
}

/// Its nogoods are about particular cells, and say nothing of others with the same classes.
#[test]
fn a_latin_square_is_completed() {
    const SIDE: usize = 6;
    let mut axioms = format!(
        "DisjointUnion(:CCell {}) {} SymmetricObjectProperty(:r0) {}",
        each(0..SIDE, ":C#"),
        each(0..SIDE, "sub(:C# only(:r0 not(:C#)))"),
        each(0..SIDE * SIDE, "type(:CCell :i#)")
    );
    for cell in 0..SIDE * SIDE {
        let (row, column) = (cell / SIDE, cell % SIDE);
        let rivals = (0..cell).filter(|it| it / SIDE == row || it % SIDE == column);
        axioms += &each(rivals, &format!("edge(:r0 :i{cell} :i#)"));
        // These two triangles are known to leave the cyclic square as the only one.
        if row + column < SIDE / 2 || row + column >= SIDE + SIDE / 2 {
            axioms += &format!("type(:C{} :i{cell}) ", (row + column) % SIDE);
        }
    }
    let cyclic = |cell| format!("type(:C{} :i{cell}) ", (cell / SIDE + cell % SIDE) % SIDE);
    assert_answers(
        &axioms,
        &String::from_iter((0..SIDE * SIDE).map(cyclic)),
        "type(:C0 :i14)",
    );
}

#[test]
fn a_key_sees_every_value_of_a_member() {
    let values = |count| format!("DataMinCardinality({count} :p0)");
    let keyed = |high| {
        format!(
            "HasKey(:CP () (:p0)) DataPropertyRange(:p0 {})",
            range(1, high)
        )
    };
    assert_room(&format!("{} sub(:CP {})", keyed(19), values(2)), 9);
    let fit = |second| {
        let types = format!("type({} :i0) type({} :i1)", values(6), values(second));
        is_consistent(&(keyed(30) + &types + &pigeons(2)), Tuning::default())
    };
    assert_eq!((fit(24), fit(25)), (true, false));
    let some = format!("sub(:CP DataSomeValuesFrom(:p0 {}))", range(2, 12));
    assert_room(&format!("{} {some} sub(:CP {})", keyed(12), values(4)), 3);
}

#[test]
fn sizes_multiply_up_to_what_an_individual_counts() {
    let axioms = "type(and(exactly(14 inverse(:r0)) exactly(196 inverse(:r2))) :i0)
        FunctionalObjectProperty(:r1) ObjectPropertyDomain(:r0 :CRow) ObjectPropertyDomain(:r2 :CSeat)
        sub(:CRow and(value(:r0 :i0) exactly(14 inverse(:r1) :CSeat)))
        sub(:CSeat and(value(:r2 :i0) some(:r1 :CRow)))";
    assert!(is_consistent(axioms, Tuning::default()));
}
