//! Each construct of SROIQ, through the public API.

use crate::support::{assert_broken_by, assert_entailments, assert_hierarchy, ontology};

#[test]
fn only_direct_links_are_reported_and_cycles_collapse() {
    assert_hierarchy(
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C) SubClassOf(:C :D) SubClassOf(:D :C)",
        "A<B B<C C=D",
    );
}

#[test]
fn a_class_can_be_everything_or_nothing() {
    assert_hierarchy(
        "SubClassOf(ObjectUnionOf(:A ObjectComplementOf(:A)) :All)
         SubClassOf(:None ObjectComplementOf(:All))
         SubClassOf(:B ObjectSomeValuesFrom(:r :None))",
        "Thing=All !None !B",
    );
}

#[test]
fn what_holds_in_every_case_holds() {
    assert_hierarchy(
        "SubClassOf(:A ObjectUnionOf(:B :C))
         SubClassOf(:B ObjectSomeValuesFrom(:r :X))
         SubClassOf(:C ObjectSomeValuesFrom(:r :Y))
         EquivalentClasses(:D ObjectSomeValuesFrom(:r ObjectUnionOf(:X :Y)))",
        "A<D B<D C<D",
    );
}

#[test]
fn a_disjoint_union_covers_and_separates() {
    assert_hierarchy(
        "DisjointUnion(:W :A :B)
         SubClassOf(:X ObjectIntersectionOf(:W ObjectComplementOf(:A)))
         SubClassOf(:Y ObjectIntersectionOf(:A :B))",
        "A<W B<W X<B !Y",
    );
}

#[test]
fn universals_reach_back_over_inverses() {
    assert_hierarchy(
        "InverseObjectProperties(:r :s)
         SubClassOf(:A ObjectSomeValuesFrom(:r :B))
         SubClassOf(:B ObjectAllValuesFrom(:s :C))",
        "A<C",
    );
}

#[test]
fn domains_and_ranges_are_inherited_by_sub_properties() {
    assert_hierarchy(
        "SubObjectPropertyOf(:s :r) ObjectPropertyDomain(:r :D) ObjectPropertyRange(:r :R)
         SubClassOf(:A ObjectSomeValuesFrom(:s owl:Thing))
         EquivalentClasses(:B ObjectSomeValuesFrom(:s :R))",
        "A<B B<D",
    );
}

#[test]
fn universals_travel_along_transitive_properties_and_chains() {
    assert_hierarchy(
        "TransitiveObjectProperty(:t) SubObjectPropertyOf(ObjectPropertyChain(:t :s) :r)
         SubClassOf(:A ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:s :X))))
         SubClassOf(:B ObjectAllValuesFrom(:r ObjectComplementOf(:X)))
         EquivalentClasses(:C ObjectIntersectionOf(:A :B))",
        "!C",
    );
}

#[test]
fn a_functional_property_merges_its_values() {
    assert_hierarchy(
        "FunctionalObjectProperty(:r)
         SubClassOf(:A ObjectIntersectionOf(ObjectSomeValuesFrom(:r :X) ObjectSomeValuesFrom(:r :Y)))
         EquivalentClasses(:B ObjectSomeValuesFrom(:r ObjectIntersectionOf(:X :Y)))",
        "A<B",
    );
}

#[test]
fn qualified_cardinalities_add_up() {
    assert_hierarchy(
        "SubClassOf(:A ObjectIntersectionOf(
             ObjectMaxCardinality(1 :r :X) ObjectMaxCardinality(2 :r ObjectComplementOf(:X))))
         EquivalentClasses(:AtMost3 ObjectMaxCardinality(3 :r))
         EquivalentClasses(:AtMost2 ObjectMaxCardinality(2 :r))",
        "A<AtMost3 AtMost2<AtMost3",
    );
}

#[test]
fn a_class_with_only_infinite_models_is_satisfiable() {
    assert_hierarchy(
        "InverseFunctionalObjectProperty(:next)
         SubClassOf(:Number ObjectSomeValuesFrom(:next :Number))
         SubClassOf(:Zero ObjectIntersectionOf(
             :Number ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)))",
        "Zero<Number",
    );
}

#[test]
fn nominals_carry_assertions_into_the_hierarchy() {
    assert_hierarchy(
        "EquivalentClasses(:Pair ObjectOneOf(:a :b)) ClassAssertion(:C :a) ClassAssertion(:C :b)
         SubClassOf(:Three ObjectMinCardinality(3 :r :Pair))
         SubClassOf(:A ObjectHasValue(:r :a))
         EquivalentClasses(:B ObjectSomeValuesFrom(:r :C))",
        "Pair<C A<B !Three",
    );
}

#[test]
fn a_nominal_bounds_the_number_of_its_predecessors() {
    assert_hierarchy(
        "SubClassOf(:Fan ObjectHasValue(:likes :star))
         ClassAssertion(ObjectMaxCardinality(2 ObjectInverseOf(:likes)) :star)
         SubClassOf(:Two ObjectMinCardinality(2 :knows :Fan))
         SubClassOf(:Three ObjectSomeValuesFrom(:knows ObjectMinCardinality(3 :knows :Fan)))",
        "!Three",
    );
}

#[test]
fn self_restrictions_meet_reflexivity() {
    assert_hierarchy(
        "ReflexiveObjectProperty(:r) IrreflexiveObjectProperty(:s)
         EquivalentClasses(:All ObjectHasSelf(:r))
         SubClassOf(:None ObjectHasSelf(:s))
         SubClassOf(:A ObjectAllValuesFrom(:r :B))",
        "Thing=All !None A<B",
    );
}

#[test]
fn the_top_property_relates_everything_and_the_bottom_one_nothing() {
    assert_hierarchy(
        "ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty :All) :a)
         SubClassOf(:None ObjectSomeValuesFrom(owl:bottomObjectProperty owl:Thing))",
        "Thing=All !None",
    );
}

#[test]
fn names_are_different_only_when_said_to_be() {
    assert_broken_by(
        "FunctionalObjectProperty(:r)
         ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)",
        "DifferentIndividuals(:b :c)",
    );
}

#[test]
fn an_asymmetric_property_never_leads_back() {
    assert_broken_by(
        "AsymmetricObjectProperty(:r)
         ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c)",
        "SameIndividual(:a :c)",
    );
}

#[test]
fn disjoint_properties_share_no_pair() {
    assert_broken_by(
        "DisjointObjectProperties(:r :s)
         ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :b :a)",
        "SymmetricObjectProperty(:s)",
    );
}

#[test]
fn a_negative_assertion_forbids_a_chain_through_an_anonymous_individual() {
    assert_broken_by(
        "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x :b)
         NegativeObjectPropertyAssertion(:t :a :b)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
    );
}

#[test]
fn the_domain_is_never_empty() {
    assert_broken_by(
        "SubClassOf(owl:Thing ObjectSomeValuesFrom(:r :A))",
        "SubClassOf(:A owl:Nothing)",
    );
}

#[test]
fn questions_take_any_class_expression_on_either_side() {
    assert_entailments(
        &ontology(
            "SubClassOf(:A :B) DisjointClasses(:B :C) SubObjectPropertyOf(:s :r)
             ObjectPropertyAssertion(:s :x :y) ClassAssertion(:A :y)",
        ),
        &[
            "s some A SubClassOf r some B",
            "(r some A) and (r some C) SubClassOf r min 2 (B or C)",
            "A DisjointWith C",
            "A EquivalentTo A and not C",
            "x Type r value y",
            "y Type inverse r some {x}",
        ],
        &[
            "r some A SubClassOf s some B",
            "A EquivalentTo B",
            "x Type r only A",
            "x Type not A",
        ],
    );
}

#[test]
fn a_long_union_is_met_by_any_member_and_broken_by_none() {
    let names = |count| (0..count).map(|n| format!(":C{n} ")).collect::<String>();
    let axioms = format!(
        "EquivalentClasses(:A ObjectUnionOf({})) ClassAssertion(:C150 :met) ClassAssertion(:A :a)
         ClassAssertion(ObjectComplementOf(ObjectUnionOf({})) :a)",
        names(300),
        names(299)
    );
    let (follows, open) = (["a Type C299", "met Type A"], ["met Type C0"]);
    assert_entailments(&ontology(&axioms), &follows, &open);
    assert_broken_by(&axioms, "ClassAssertion(ObjectComplementOf(:C299) :a)");
}

#[test]
fn a_recognised_neighbour_meets_an_existential_only_where_it_fits() {
    let ontology = ontology(
        "EquivalentClasses(:Grand ObjectSomeValuesFrom(:child ObjectSomeValuesFrom(:child :P)))
         ObjectPropertyAssertion(:child :a :b) ObjectPropertyAssertion(:child :b :c)
         ClassAssertion(:P :c) ClassAssertion(:Grand :b)",
    );
    assert_entailments(&ontology, &["a Type Grand"], &["c Type child some P"]);
}
