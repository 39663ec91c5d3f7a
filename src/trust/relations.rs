//! Generated ontologies that resemble those which import the Relation Ontology.
//!
//! Wholes and parts demand each other along inverse, transitive and chained properties, so what is
//! derived or guessed for one element travels far. The notation is that of `grammar`.

use super::generate::{Generator, Productions};
use super::random::Random;
use super::term::{Case, Term};

const FEWEST_CLASSES: usize = 8;
const MOST_CLASSES: usize = 14;
const MOST_AXIOMS: usize = 45;
/// The first classes are general ones, which definitions and cardinalities refer to.
const GENERA: usize = 3;

/// Every choice leaves the hierarchy regular: chains climb from parthood to development and
/// overlap, and from those to location. An empty template leaves the axiom out.
const PROPERTIES: &str = "
properties 1 InverseObjectProperties(:tPartOf :tHasPart)
    InverseObjectProperties(:rComponentOf :rHasComponent)
    $parthood $components $development $overlap $location $attachment $functional
parthood 9 TransitiveObjectProperty(:tPartOf)
parthood 1
components 2 subrole(:rComponentOf :tPartOf)
components 1
development 2 TransitiveObjectProperty(:tDevelopsFrom)
    InverseObjectProperties(:tDevelopsFrom :tDevelopsInto)
development 2 subrole(chain(:tDevelopsFrom :tPartOf) :tDevelopsFrom)
    InverseObjectProperties(:tDevelopsFrom :tDevelopsInto)
development 1 subrole(chain(:tPartOf :tDevelopsFrom) :tDevelopsFrom)
    TransitiveObjectProperty(:tDevelopsFrom)
development 1
overlap 2 subrole(chain(:tHasPart :tPartOf) :tOverlaps) subrole(:tPartOf :tOverlaps)
overlap 1 subrole(chain(:tHasPart :tPartOf) :tOverlaps)
overlap 2
location 2 subrole(chain(:tPartOf :tLocatedIn) :tLocatedIn)
location 1 subrole(chain(:tOverlaps :tLocatedIn) :tLocatedIn)
location 1 subrole(chain(:rAttachedTo :tLocatedIn) :tLocatedIn)
location 2
attachment 1 SymmetricObjectProperty(:rAttachedTo)
attachment 1 subrole(:rComponentOf :rAttachedTo)
attachment 1 subrole(:rAttachedTo :tDevelopsFrom)
attachment 5
functional 3 FunctionalObjectProperty(:rComponentOf)
functional 1 FunctionalObjectProperty($s)
functional 4
s 3 :rComponentOf
s 3 :rHasComponent
s 3 :rAttachedTo
s 1 inverse(:rAttachedTo)
t 3 :tPartOf
t 1 :tHasPart
t 1 :tDevelopsFrom
r 6 :tPartOf
r 4 :tHasPart
r 2 :tDevelopsFrom
r 1 :tDevelopsInto
r 1 :tOverlaps
r 1 :tLocatedIn
r 6 $s";

/// `a` is any class, `g` a genus, `l` any other class, `link` an existential restriction.
const CLASSES: &str = "
n 3 1
n 3 2
n 1 3
link 8 some($r $a)
link 1 some($r and($g some($r $a)))
axiom 14 $is_a
axiom 26 sub($l $link)
axiom 2 sub($g $link)
axiom 4 sub($l.1 some(:tPartOf $l.2)) sub($l.2 some(:tHasPart $l.1))
axiom 12 equal($l and($g $link))
axiom 3 equal($l and($link $link))
axiom 5 sub($link $a)
axiom 2 sub(and($g $link) $link)
axiom 1 sub($link $link)
axiom 1 DisjointClasses($l $l)
axiom 1 DisjointClasses($l $link)
axiom 1 DisjointClasses(some($t.1 $l) some($t.1 $l))
axiom 2 sub($g or(some(:tPartOf $l) some(:tPartOf $l)))
axiom 2 sub($g or(some($t.1 $l.1) some($t.1 $l.2))) DisjointClasses(some($t.1 $l.1) some($t.1 $l.2))
axiom 1 equal(some(:tPartOf $a) or(some(:tPartOf $l.1) some(:tPartOf $l.2)))
    DisjointClasses(some(:tPartOf $l.1) some(:tPartOf $l.2))
axiom 1 sub($a or($l $link))
axiom 3 sub($a only($r $a))
axiom 1 sub($l only($r $link))
axiom 2 ObjectPropertyDomain($r $g)
axiom 2 ObjectPropertyRange($r $g)
axiom 2 sub($l exactly($n $s $g))
axiom 1 sub($l.1 exactly($n $s.1 $g)) sub($l.1 some($s.1 $l))
axiom 1 sub($a max($n $s $g))
axiom 1 equal($l and($g exactly($n $s $g)))
axiom 1 equal($l and($g min(2 $s $a)))";

/// What such ontologies have little of.
const RARITIES: &str = r#"
rarity 14
rarity 1 sub($l value($r :i0))
rarity 1 equal($l one(:i0))
rarity 1 sub($l self($s))
rarity 1 ReflexiveObjectProperty(:tHasPart)
rarity 1 DisjointObjectProperties(:rComponentOf :rHasComponent)
rarity 1 equal($l and($g only($r $a)))
rarity 1 sub($l DataHasValue(:p0 "2"^^xsd:integer))
    equal($l and($g DataSomeValuesFrom(:p0 DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))))
rarity 2 type($a :i0) type($a :i1) edge($r :i0 :i1)"#;

/// The case has no questions.
pub fn generate(seed: u64) -> Case {
    let mut random = Random::new(seed);
    let classes = FEWEST_CLASSES + random.below(MOST_CLASSES - FEWEST_CLASSES + 1);
    let productions = Productions::of(&[PROPERTIES, CLASSES, RARITIES, &vocabulary(classes)]);
    let mut generator = Generator {
        productions: &productions,
        random,
    };
    let mut axioms: Vec<Term> = generator.expand("properties", 0);
    axioms.extend(generator.expand("rarity", 0));
    let size = classes + generator.random.below(3 * classes / 2);
    axioms.extend(generator.axioms(size, false));
    axioms.truncate(MOST_AXIOMS);
    Case {
        axioms,
        questions: Vec::new(),
    }
}

/// The productions for the names of classes, and for a told hierarchy without cycles.
fn vocabulary(classes: usize) -> String {
    let lines = (0..classes).map(|class| {
        let kind = if class < GENERA { "g" } else { "l" };
        let parents = (0..class).map(|parent| {
            let weight = if parent < GENERA { 3 } else { 1 };
            format!("\nis_a {weight} sub(:C{class} :C{parent})")
        });
        let parents: String = parents.collect();
        format!("\na 1 :C{class}\n{kind} 1 :C{class}{parents}")
    });
    lines.collect()
}
