//! Tiny cases about counting, in the notation of `grammar`.
//!
//! Enumerations, ranges and cardinalities are all of about the same size, so one more or one less
//! changes the answer. `m` is a member of the enumeration `:CE`.

use super::grammar::{Flavour, flavour};

#[rustfmt::skip]
pub const FLAVOURS: [Flavour; 6] = [
    flavour("enumerations", &[NAMES, ENUMERATION, SUCCESSORS]),
    flavour("subproperties", &[NAMES, ENUMERATION, SUCCESSORS, SUBPROPERTIES]),
    flavour("predecessors", &[NAMES, ENUMERATION, SUCCESSORS, PREDECESSORS]),
    flavour("few-values", &[NAMES, RANGES, VALUES]),
    flavour("few-keys", &[NAMES, RANGES, KEYS]),
    flavour("colourings", &[NAMES, COLOURINGS]),
];

const NAMES: &str = "
a 1 :C0
a 1 :C1
a 1 :C2
n 2 1
n 4 2
n 3 3
n 1 4
axiom 1 sub($a $a)
axiom ? type($a $i)";

const ENUMERATION: &str = "
prelude 1 equal(:CE one(:i0 :i1)) $two
prelude 3 equal(:CE one(:i0 :i1 :i2)) $three
prelude 1 sub(:CE one(:i0 :i1 :i2)) $three
prelude 3 equal(:CE one(:i0 :i1 :i2 :i3)) $four
prelude 1 equal(:CE one(:i0 :i1 :i2 :i3 :i4)) $five
two 1
two 2 DifferentIndividuals(:i0 :i1)
three 1 $two
three 1 DifferentIndividuals(:i0 :i1 :i2)
four 1 $three
four 1 DifferentIndividuals(:i0 :i1 :i2 :i3)
four 1 DifferentIndividuals(:i0 :i1) DifferentIndividuals(:i2 :i3)
five 1 $four
five 1 DifferentIndividuals(:i0 :i1 :i2 :i3 :i4)
m 3 :i0
m 3 :i1
m 2 :i2
m 1 :i3
i 1 $m
i 2 :i5
i 1 :i6";

/// `f` is a filler, and `e` a restriction.
const SUCCESSORS: &str = "
s 3 :r0
f 6 :CE
f 2 owl:Thing
f 2 $a
f 2 one($m $m)
f 1 and(:CE $a)
f 1 and(:CE not(one($m)))
e 5 min($n $s $f)
e 4 max($n $s $f)
e 3 exactly($n $s $f)
e 2 only($s $f)
e 1 some($s $f)
e 2 value($s $m)
e 1 not(value($s $m))
axiom 6 sub($a $e)
axiom 4 sub($a and($e $e))
axiom 4 sub($a and(min($n $s.1) only($s.1 :CE)))
axiom 5 equal($a $e)
axiom 3 type($e $i)
axiom 2 type($a $i)
axiom 1 type(not($a) $m)
axiom 2 edge($s $i $m)
axiom 1 noedge($s $i $m)
axiom 1 ObjectPropertyRange($s :CE)";

const SUBPROPERTIES: &str = "
s 2 :r1
s 2 :r2
axiom 8 subrole(:r1 :r0) subrole(:r2 :r0) sub($a and(min($n :r1 $f) min($n :r2 $f) max($n :r0 $f)))
axiom 4 DisjointObjectProperties(:r1 :r2) sub($a and(min($n :r1 :CE) min($n :r2 $f)))
axiom 3 subrole(:r1 :r0)
axiom 1 FunctionalObjectProperty(:r2)";

const PREDECESSORS: &str = "
s 1 inverse(:r0)
limit 3 InverseFunctionalObjectProperty(:r0)
limit 2 sub(:CE max($n inverse(:r0)))
limit 1 sub(:CE max(1 inverse(:r0) $a))
limit 1 sub(:CE exactly($n inverse(:r0) $a))
axiom 5 $limit
axiom 6 $limit sub($a.1 some(:r0 :CE)) sub($a min($n :r1 $a.1))
axiom 4 $limit sub($a.1 min($n :r0 :CE)) type($a.1 :i5) type($a.1 :i6)
axiom 4 $limit sub(:CE some(:r0 $f))
axiom 2 DifferentIndividuals(:i5 :i6)";

/// `k` is a literal, and `d` a range of up to four values.
const RANGES: &str = r#"
low 3 "0"^^xsd:integer
low 2 "1"^^xsd:integer
high 1 "1"^^xsd:integer
high 2 "2"^^xsd:integer
high 1 "3"^^xsd:integer
k 1 $low
k 1 $high
d 6 DatatypeRestriction(xsd:integer xsd:minInclusive $low xsd:maxInclusive $high)
d 1 DatatypeRestriction(xsd:integer xsd:minExclusive $low xsd:maxInclusive "3"^^xsd:integer)
d 2 DataOneOf($low $high)
d 1 DataOneOf($k $k $k)
p 3 :p0
p 1 :p1"#;

const VALUES: &str = "
i 2 :i0
i 1 :i1
e 5 DataMinCardinality($n $p $d)
e 1 DataMinCardinality($n $p)
e 3 DataMaxCardinality($n $p $d)
e 2 DataMaxCardinality($n $p)
e 2 DataExactCardinality($n $p $d)
e 2 DataAllValuesFrom($p $d)
e 1 DataSomeValuesFrom($p $d)
e 2 DataHasValue($p $k)
axiom 4 sub($a $e)
axiom 4 sub($a and(DataMinCardinality($n $p.1 $d) DataMinCardinality($n $p.1 $d)
    DataMaxCardinality($n $p.1)))
axiom 6 equal($a $e)
axiom 2 type($e $i)
axiom 1 type($a $i)
axiom 4 DataPropertyAssertion($p $i $k)
axiom 1 NegativeDataPropertyAssertion($p $i $k)
axiom 1 DataPropertyRange($p $d)
axiom 1 SubDataPropertyOf(:p1 :p0)
axiom 1 DisjointDataProperties(:p0 :p1)";

const KEYS: &str = "
prelude 3 HasKey(:CK () (:p0)) sub(:CK DataSomeValuesFrom(:p0 $d)) $keyed
prelude 1 HasKey(:CK () (:p0)) sub(:CK DataMinCardinality(2 :p0 $d)) $keyed
prelude 3 HasKey(:CK () (:p0 :p1)) $keyed
    sub(:CK and(DataSomeValuesFrom(:p0 $d) DataSomeValuesFrom(:p1 DataOneOf($low $high))))
prelude 1 HasKey(:CK (:r0) (:p0)) $keyed
    sub(:CK and(DataSomeValuesFrom(:p0 $d) some(:r0 one(:i0 :i1))))
keyed 1 type(:CK :i0) type(:CK :i1)
keyed 2 type(:CK :i0) type(:CK :i1) type(:CK :i2)
keyed 2 type(:CK :i0) type(:CK :i1) type(:CK :i2) DifferentIndividuals(:i0 :i1 :i2)
keyed 2 type(:CK :i0) type(:CK :i1) type(:CK :i2) type(:CK :i3) DifferentIndividuals(:i0 :i1 :i2)
keyed 1 type(:CK :i0) type(:CK :i1) type(:CK :i2) type(:CK :i3)
    DifferentIndividuals(:i0 :i1 :i2 :i3)
i 2 :i0
i 2 :i1
i 2 :i2
i 1 :i3
axiom 5 DataPropertyAssertion($p $i $k)
axiom 2 NegativeDataPropertyAssertion($p $i $k)
axiom 3 type(DataSomeValuesFrom($p $d) $i)
axiom 2 type(DataAllValuesFrom($p $d) $i)
axiom 3 equal($a DataSomeValuesFrom($p $d))
axiom 1 equal($a one($i))
axiom 2 type($a $i)
axiom 2 DifferentIndividuals($i $i)
axiom 2 FunctionalDataProperty($p)
axiom 1 HasKey($a () ($p))";

/// Neighbours along `:r0` differ in their class, or in their value of `:r1`.
const COLOURINGS: &str = "
prelude 1 $graph sub(owl:Thing or(:C0 :C1)) sub(:C0 only(:r0 not(:C0))) sub(:C1 only(:r0 not(:C1)))
prelude 3 $graph $classes
    sub(:C0 only(:r0 not(:C0))) sub(:C1 only(:r0 not(:C1))) sub(:C2 only(:r0 not(:C2)))
prelude 2 $graph ObjectPropertyDomain(:r0 $coloured.1) ObjectPropertyRange(:r0 $coloured.1)
    equal(:C0 value(:r1 :i5)) equal(:C1 value(:r1 :i6)) equal(:C2 value(:r1 :i7))
    sub(:C0 only(:r0 not(:C0))) sub(:C1 only(:r0 not(:C1))) sub(:C2 only(:r0 not(:C2)))
classes 1 sub(owl:Thing or(:C0 :C1 :C2))
classes 1 DisjointUnion(:CNode :C0 :C1 :C2) ObjectPropertyDomain(:r0 :CNode)
    ObjectPropertyRange(:r0 :CNode)
coloured 1 some(:r1 one(:i5 :i6 :i7))
coloured 1 exactly(1 :r1 one(:i5 :i6 :i7))
graph 1 edge(:r0 :i0 :i1) edge(:r0 :i1 :i2) edge(:r0 :i2 :i3)
graph 2 edge(:r0 :i0 :i1) edge(:r0 :i1 :i2) edge(:r0 :i2 :i0) edge(:r0 :i3 :i1)
graph 1 edge(:r0 :i0 :i1) edge(:r0 :i1 :i2) edge(:r0 :i2 :i0) edge(:r0 :i3 :i1) edge(:r0 :i3 :i2)
i 1 :i0
i 1 :i1
i 1 :i2
i 1 :i3
i 1 :i4
axiom 3 edge(:r0 :i4 $i)
axiom 3 edge(:r0 :i3 $i)
axiom 5 type($a $i)
axiom 4 type(not($a) $i)
axiom 2 type(only(:r0 or($a $a)) $i)
axiom 2 type(max($n :r0 $a) $i)
axiom 1 type(some(:r0 one($i $i)) $i)
axiom 1 SymmetricObjectProperty(:r0)";
