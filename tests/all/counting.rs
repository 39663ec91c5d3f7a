//! Cardinalities that are too large to unfold, and blocking where numbers matter.

use crate::support::{assert_broken_by, assert_entailments, assert_hierarchy, ontology};

#[test]
fn a_million_parts_are_counted() {
    let body = ontology("SubClassOf(:Body ObjectMinCardinality(1000000 :hasPart :Cell))");
    assert_entailments(
        &body,
        &[
            "Body SubClassOf hasPart min 999999 Cell",
            "Body SubClassOf hasPart min 2",
        ],
        &[
            "Body SubClassOf hasPart min 1000001 Cell",
            "Body SubClassOf hasPart max 4000000000",
        ],
    );
}

#[test]
fn disjoint_kinds_add_up_and_others_overlap() {
    let axioms = "SubObjectPropertyOf(:p :r) SubObjectPropertyOf(:q :r)
        ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(200000 :p :A)
            ObjectMinCardinality(300000 :q :B) ObjectMaxCardinality(499999 :r)) :x)";
    assert_broken_by(axioms, "DisjointClasses(:A :B)");
    assert_broken_by(axioms, "DisjointObjectProperties(:p :q)");
}

#[test]
fn successors_are_shared_out_over_the_cases() {
    assert_broken_by(
        "SubClassOf(:C ObjectUnionOf(:A :B))
         ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(100000 :r :C)
            ObjectMaxCardinality(33333 :r :A) ObjectMaxCardinality(66667 :r :B)) :x)",
        "ClassAssertion(ObjectMaxCardinality(66666 :r :B) :x)",
    );
}

#[test]
fn pairwise_overlaps_have_a_bound() {
    assert_broken_by(
        "SubClassOf(ObjectIntersectionOf(:A :B :C) owl:Nothing)
         ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(1001 :r :A) ObjectMinCardinality(1001 :r :B)
            ObjectMinCardinality(1001 :r :C) ObjectMaxCardinality(1502 :r)) :x)",
        "ClassAssertion(ObjectMaxCardinality(1501 :r) :x)",
    );
}

#[test]
fn a_named_neighbour_is_one_of_the_many_if_there_is_no_other_room() {
    let body = ontology(
        "ClassAssertion(ObjectMinCardinality(5000 :hasPart :Cell) :x) ObjectPropertyAssertion(:hasPart :x :a)
         ClassAssertion(ObjectMaxCardinality(5000 :hasPart) :x)
         ClassAssertion(ObjectMinCardinality(5000 :hasPart :Cell) :y) ObjectPropertyAssertion(:hasPart :y :b)
         ClassAssertion(ObjectMaxCardinality(5001 :hasPart) :y)",
    );
    assert_entailments(&body, &["a Type Cell"], &["b Type Cell"]);
}

#[test]
fn a_nominal_counts_all_who_point_to_it() {
    assert_broken_by(
        "ClassAssertion(ObjectMinCardinality(7 :r ObjectHasValue(:s :o)) :x)
         ClassAssertion(ObjectMaxCardinality(7 ObjectInverseOf(:s)) :o)",
        "ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:s)) :o)",
    );
}

#[test]
fn many_values_need_a_large_value_space() {
    assert_hierarchy(
        "SubClassOf(:A DataMinCardinality(65536 :p xsd:short))
         SubClassOf(:B DataMinCardinality(65537 :p xsd:short))
         EquivalentClasses(:C DataMinCardinality(1000 :p xsd:integer))",
        "A<C !B",
    );
}

/// The second `Y` looks like the first, but only the first has a parent that is an `A`, and the
/// other way to find an `A` fails late.
#[test]
fn a_blocker_that_comes_to_rely_on_its_parent_stops_blocking() {
    assert_broken_by(
        "ClassAssertion(ObjectSomeValuesFrom(:u :P) :a)
         SubClassOf(:P ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :Y)))
         SubClassOf(:N ObjectSomeValuesFrom(:r :Y)) DisjointClasses(:N :A) DisjointClasses(:N :C)
         InverseObjectProperties(:r :s)
         SubClassOf(:Y ObjectIntersectionOf(ObjectSomeValuesFrom(:s :A) ObjectSomeValuesFrom(:s :C)
            ObjectMaxCardinality(2 :s)))
         SubClassOf(:C ObjectUnionOf(:A :B))
         SubClassOf(ObjectIntersectionOf(:C :A) ObjectSomeValuesFrom(:v :Bad))
         SubClassOf(:Bad ObjectIntersectionOf(ObjectMinCardinality(2 :t :E) ObjectMinCardinality(2 :t :F)
            ObjectMaxCardinality(3 :t)))
         DisjointClasses(:E :F)",
        "ClassAssertion(ObjectSomeValuesFrom(:u ObjectSomeValuesFrom(:u ObjectSomeValuesFrom(:u :N))) :a)",
    );
}

#[test]
fn sizes_multiply_along_functional_paths_to_a_nominal() {
    assert_hierarchy(
        "SubClassOf(:Row ObjectIntersectionOf(ObjectHasValue(:in :hall) ObjectMaxCardinality(30 ObjectInverseOf(:on))))
         ClassAssertion(ObjectMaxCardinality(20 ObjectInverseOf(:in)) :hall)
         SubClassOf(:Seat ObjectSomeValuesFrom(:on :Row))
         SubClassOf(:Party ObjectMinCardinality(4 :books :Seat))
         SubClassOf(:Crowd ObjectMinCardinality(601 :books :Seat))",
        "!Crowd",
    );
}
