//! Each part of saturation gives the right hierarchy on a case of its own kind, and saves the work
//! that it is there to save.

use super::hierarchies::subsumes;
use super::subject::Subject;
use crate::control::{Control, Counter};
use crate::engine::Engine;
use crate::model::Class;
use crate::normalize::Tuning;
use crate::taxonomy::Taxonomy;

/// `:t0` is "part of", and `:t1` is "has part".
const PARTS: &str = "TransitiveObjectProperty(:t0) InverseObjectProperties(:t0 :t1)";

/// Nothing is both a part of something early and a part of something late, and a stage is one.
const STAGES: &str = "DisjointClasses(some(:t0 :CEarly) some(:t0 :CLate))
    sub(:CStage or(some(:t0 :CEarly) some(:t0 :CLate)))";

struct Run {
    subject: Subject,
    taxonomy: Taxonomy,
    control: Control,
}

impl Run {
    fn with(axioms: &str, change: impl FnOnce(&mut Tuning)) -> Self {
        let subject = Subject::parse(axioms, "");
        let (control, mut tuning) = (Control::default(), Tuning::default());
        change(&mut tuning);
        let (terms, signature) = (subject.terms(), &subject.signature);
        let engine = Engine::new(terms, subject.admitted(), signature, &control);
        let taxonomy = engine.tuned(tuning).classify().unwrap().unwrap();
        Self {
            subject,
            taxonomy,
            control,
        }
    }

    fn of(axioms: &str) -> Self {
        Self::with(axioms, |_| {})
    }

    fn is_below(&self, sub: &str, sup: &str) -> bool {
        let iri = |name| match name {
            "Nothing" => Class::NOTHING.0,
            _ => (self
                .subject
                .terms()
                .find_iri(&format!("http://example.org/C{name}")))
            .unwrap(),
        };
        subsumes(&self.taxonomy, iri(sub), iri(sup))
    }

    fn tested_classes(&self) -> u64 {
        self.control.count(Counter::OpenClasses)
    }

    fn contexts(&self) -> u64 {
        self.control.count(Counter::Contexts)
    }
}

#[test]
fn an_inherited_need_is_not_counted_again() {
    let axioms = "sub(:CDuct exactly(2 :r0 :CSpace))
        sub(:CLumen :CSpace) sub(:CCavity :CSpace) sub(:CSinus :CSpace)
        DisjointClasses(:CLumen :CCavity :CSinus)
        sub(:CGood and(:CDuct some(:r0 :CLumen) some(:r0 :CCavity)))
        sub(:CFine and(:CDuct some(:r0 :CLumen)))";
    let run = Run::of(axioms);
    assert!(!run.is_below("Good", "Nothing") && !run.is_below("Fine", "Nothing"));
    assert_eq!(run.tested_classes(), 0);
    assert!(Run::with(axioms, |it| it.covering = false).tested_classes() > 0);
    let run = Run::of(&format!(
        "{axioms} sub(:CBad and(:CGood some(:r0 :CSinus)))"
    ));
    assert!(run.is_below("Bad", "Nothing"));
}

#[test]
fn a_successor_that_the_predecessor_replaces_covers_nothing() {
    // A child's only parent is the one that it came from, who has to be a guardian too.
    let run = Run::of(
        "FunctionalObjectProperty(:r0) subrole(:r0 :r1)
         sub(:CParent some(inverse(:r0) :CChild))
         sub(:CChild and(some(:r0 :CAdult) some(:r1 :CKind) only(:r1 :CGuardian)))
         sub(:CAdult or(:CKind :CStern))",
    );
    assert!(run.is_below("Parent", "Adult") && run.is_below("Parent", "Guardian"));
    assert!(!run.is_below("Parent", "Kind"));
}

/// Each level has two wholes, and both have both of the next level as parts.
fn ladder(levels: usize) -> String {
    let rung = |(level, side): (usize, char)| {
        let next = level + 1;
        format!(
            " sub(:C{side}{level} and(some(:t1 :CL{next}) some(:t1 :CR{next})))
              equal(:CIn{side}{level} and(:CCell some(:t0 :C{side}{level})))"
        )
    };
    let rungs = (0..levels).flat_map(|level| [(level, 'L'), (level, 'R')]);
    format!("{PARTS} {}", String::from_iter(rungs.map(rung)))
}

#[test]
fn paths_to_a_part_share_its_context() {
    let axioms = ladder(8);
    assert!(Run::of(&axioms).contexts() < 60);
    assert!(Run::with(&axioms, |it| it.riders = false).contexts() > 500);
}

#[test]
fn a_deep_part_returns_what_one_whole_has_pushed() {
    let run = Run::of(&format!(
        "{} sub(:CL4 :CCell) equal(:CRich some(:t1 :CInL0))",
        ladder(4)
    ));
    assert!(run.is_below("L0", "Rich"));
    assert!(!run.is_below("R0", "Rich") && !run.is_below("L1", "Rich"));
}

#[test]
fn what_two_wholes_push_meets_in_a_deep_part() {
    let run = Run::of(&format!(
        "{} sub(and(:CL4 some(:t0 :CL0) some(:t0 :CR2)) :COdd) equal(:CRich some(:t1 :COdd))
         DisjointClasses(and(:CR4 some(:t0 :CR0)) some(:t0 :CL1))",
        ladder(4)
    ));
    assert!(run.is_below("L0", "Rich") && run.is_below("R0", "Nothing"));
    assert!(!run.is_below("L1", "Rich") && !run.is_below("R2", "Rich"));
}

#[test]
fn one_rider_pushes_along_the_link_of_another() {
    let run = Run::of(
        "sub(:CTop and(some(:r0 :CMiddle) only(:r0 only(:r0 :CNeedy))))
         sub(:CMiddle some(:r0 :CLow)) sub(:CNeedy some(:r1 :CThing))
         sub(:CStrict only(:r0 only(:r0 only(:r1 not(:CThing)))))
         equal(:CBoth and(:CTop :CStrict))",
    );
    assert!(run.is_below("Both", "Nothing"));
    assert!(!run.is_below("Top", "Nothing") && !run.is_below("Strict", "Nothing"));
    assert_eq!(run.tested_classes(), 0);
}

#[test]
fn many_riders_with_links_of_their_own_get_a_context_each() {
    // On one shared cell, each of them would push along the links of all the others.
    let contexts = |wholes: usize| {
        let whole = |n| {
            format!(
                " sub(:CWhole{n} some(:t1 :CCell)) equal(:CHas{n} some(:t1 :CTip{n}))
                  sub(and(:CCell some(:t0 :CWhole{n})) some(:t1 :CTip{n}))"
            )
        };
        let run = Run::of(&format!(
            "{PARTS} {}",
            String::from_iter((0..wholes).map(whole))
        ));
        assert!(run.is_below("Whole1", "Has1") && !run.is_below("Whole1", "Has2"));
        run.contexts() / wholes as u64
    };
    assert_eq!(contexts(200), contexts(20) + 1);
}

#[test]
fn a_whole_learns_that_its_part_is_late() {
    // The part is late only by what it is, so nothing but a denial reaches the whole.
    let axioms = format!(
        "{PARTS} {STAGES} sub(:CWhole and(:CStage some(:t1 :CPart)))
         sub(:CPart and(:CStage some(:t0 :CLate))) equal(:CLater some(:t0 :CLate))"
    );
    let run = Run::with(&axioms, |it| it.guessing = false);
    assert!(run.is_below("Whole", "Later"));
    assert_eq!(Run::of(&axioms).tested_classes(), 0);
    assert!(Run::with(&axioms, |it| it.denials = false).tested_classes() > 0);
}

#[test]
fn a_guess_that_suits_one_predecessor_is_refused_by_another() {
    let run = Run::of(
        "sub(:CShared or(only(inverse(:r0) :CRed) only(inverse(:r0) :CBlue)))
         DisjointClasses(:CRed :CWarm) DisjointClasses(:CBlue :CCold)
         sub(:CWarm some(:r0 :CShared)) sub(:CCold some(:r0 :CShared))",
    );
    assert!(run.is_below("Warm", "Blue") && run.is_below("Cold", "Red"));
    assert!(!run.is_below("Warm", "Nothing") && !run.is_below("Cold", "Nothing"));
}

#[test]
fn a_refused_guess_leaves_nothing_to_the_tableau() {
    let axioms = "sub(:CShared or(:CRuby :CSapphire :CEmerald)) sub(:CCold some(:r0 :CShared))
        sub(:CRuby only(inverse(:r0) :CRed)) sub(:CSapphire only(inverse(:r0) :CBlue))
        sub(:CEmerald only(inverse(:r0) :CGreen)) DisjointClasses(:CRed :CCold)";
    let run = Run::of(axioms);
    assert!(!run.is_below("Cold", "Nothing") && !run.is_below("Cold", "Blue"));
    assert_eq!(run.tested_classes(), 0);
    assert!(Run::with(axioms, |it| it.refusals = false).tested_classes() > 0);
}

#[test]
fn a_guess_that_names_no_class_leaves_no_subsumer_in_doubt() {
    let axioms = "sub(:CLimb or(some(:r0 :CHand) some(:r1 :CFoot))) equal(:CArm some(:r0 :CHand))";
    let tested = |is_modest| {
        let tune = |it: &mut Tuning| (it.modest_guesses, it.countermodels) = (is_modest, false);
        let run = Run::with(axioms, tune);
        assert!(!run.is_below("Limb", "Arm"));
        run.tested_classes()
    };
    assert_eq!((tested(true), tested(false)), (0, 1));
}

#[test]
fn a_failed_guess_opens_none_of_its_predecessors() {
    // The option that adds least fails, but only two links further down.
    let users = (0..20).map(|n| format!("sub(:CUser{n} some(:r1 :CHub)) "));
    let axioms = format!(
        "sub(:CHub and(some(:r0 :CMiddle) or(:CPicky :CCalm))) sub(:CCalm :CQuiet)
         sub(:CPicky only(:r0 only(:r0 :CHigh))) sub(:CMiddle some(:r0 :CLow))
         DisjointClasses(:CHigh :CLow) {}",
        String::from_iter(users)
    );
    let run = Run::of(&axioms);
    assert!(run.is_below("Hub", "Calm") && !run.is_below("Hub", "Nothing"));
    assert_eq!(
        run.tested_classes(),
        1,
        "only the hub's own subsumers are in doubt"
    );
    assert!(Run::with(&axioms, |it| it.repair = false).tested_classes() > 20);
}

#[test]
fn a_second_model_rules_out_a_guessed_class() {
    let axioms = "equal(:CVessel or(:CArtery :CVein)) sub(:CAorta :CVessel)
        equal(:CPure only(:r0 :CVein)) sub(:CDrain only(:r0 :CVessel))";
    let run = Run::of(axioms);
    assert!(!run.is_below("Aorta", "Artery") && !run.is_below("Aorta", "Vein"));
    assert!(!run.is_below("Drain", "Pure"));
    assert_eq!(run.tested_classes(), 0);
    assert!(Run::with(axioms, |it| it.countermodels = false).tested_classes() > 0);
}

#[test]
fn many_lazy_definitions_get_no_second_models() {
    let pure = (0..30).map(|n| format!("equal(:CPure{n} and(:CDish only(:r0 :CFood{n}))) "));
    let dishes = (0..50).map(|n| format!("sub(:CDish{n} and(:CDish some(:r1 :CPlate))) "));
    let axioms = String::from_iter(pure.chain(dishes)) + "sub(:CDish0 only(:r0 :CFood7))";
    let run = Run::of(&axioms);
    assert!(run.is_below("Dish0", "Pure7") && !run.is_below("Dish1", "Pure7"));
    let without = Run::with(&axioms, |it| it.countermodels = false);
    assert_eq!(run.contexts(), without.contexts());
}

#[test]
fn a_link_is_held_to_its_role_though_nothing_is_pushed_along_it() {
    let cases = [
        "ObjectPropertyRange(:r0 :CHigh) DisjointClasses(:CHigh :CLow) sub(:CBad some(:r0 :CLow))",
        "DisjointObjectProperties(:r1 :r2) subrole(:r0 :r1) subrole(:r0 :r2)
         sub(:CBad some(:r0 :CLow))",
        "InverseFunctionalObjectProperty(:r0) DisjointClasses(:CBad :CHigh)
         sub(:CBad some(:r0 :CLow)) sub(:CLow some(inverse(:r0) :CHigh))",
        "sub(:CBad DataMinCardinality(3 :p0 xsd:boolean))",
    ];
    for axioms in cases {
        let run = Run::of(axioms);
        assert!(run.is_below("Bad", "Nothing"), "{axioms}");
        assert_eq!(run.tested_classes(), 0, "{axioms}");
    }
}

#[test]
fn a_class_that_reaches_a_nominal_makes_no_contexts_for_guesses() {
    let axioms = "sub(:CWine and(some(:r0 :CEstate) or(:CRose :CStill) some(:r1 :CHue)))
        sub(:CEstate value(:r2 :i0)) sub(one(:i0) max(3 inverse(:r2))) sub(:CClaret and(:CWine only(:r1 :CRed)))
        equal(:CDark some(:r1 :CRed))";
    let run = Run::of(axioms);
    assert!(run.is_below("Claret", "Dark") && !run.is_below("Wine", "Dark"));
    let without = Run::with(axioms, |it| it.guessing = false);
    assert_eq!(run.contexts(), without.contexts());
    assert!(Run::with(axioms, |it| it.skip_hopeless_contexts = false).contexts() > run.contexts());
}

#[test]
fn a_link_to_an_individual_leaves_no_class_to_the_tableau() {
    for source in ["one(:i0)", "one(:i0 :i1)", ":CHome"] {
        let run_with = |anchors| {
            let axioms = format!(
                "sub(:CPart some(:r0 {source})) equal(:CHome one(:i2)) sub(:CHand :CPart)
                 sub(:CHand some(:r1 :CFinger)) sub(:CFinger :CPart) equal(:CWhole some(:r1 :CPart))"
            );
            let run = Run::with(&axioms, |it| it.anchors = anchors);
            assert!(run.is_below("Hand", "Whole") && !run.is_below("Finger", "Whole"));
            run.tested_classes()
        };
        // The enumeration itself is always tested.
        assert!(run_with(true) == 1 && run_with(false) > 1, "{source}");
    }
}

#[test]
fn a_riders_link_to_an_individual_is_to_that_very_one() {
    for conflict in [
        "sub(:CH min(3 :r1 one(:i0 :i1)))",
        "sub(:CH value(:r1 :i0)) sub(:CA only(:r0 value(:r2 :i0))) DisjointObjectProperties(:r1 :r2)",
        "sub(:CH value(:r1 :i0)) sub(:CB and(max(1 :r1 :CD) some(:r1 :CE))) sub(:CE :CD)
         SameIndividual(:i0 :i1) type(and(:CD not(:CE)) :i1)",
    ] {
        let run = Run::of(&format!(
            "sub(:CA and(some(:r0 :CB) only(:r0 :CH))) {conflict}"
        ));
        assert!(run.is_below("A", "Nothing"), "{conflict}");
        assert!(!run.is_below("B", "Nothing"), "{conflict}");
    }
}
