//! What generated ontologies look like: weighted productions, in fragments that flavours combine.
//!
//! A line is `SYMBOL WEIGHT TEMPLATE`, and an indented line continues it. In a template, `$x` is a
//! fresh expansion of the symbol `x`, and each `$x.1` is the same one. A symbol's first production
//! must end the recursion. A weight of `?` marks an axiom that is only ever asked. A case
//! starts with one expansion of `prelude`, if there is such a symbol.
//!
//! Every result is OWL 2 DL: only simple properties (`s`) are counted, nothing composite (`:t0`,
//! `:t1`) is included in one, and chains climb from simple to `:t0` to `:t1`.

pub struct Flavour {
    pub name: &'static str,
    pub fragments: &'static [&'static str],
}

pub const fn flavour(name: &'static str, fragments: &'static [&'static str]) -> Flavour {
    Flavour { name, fragments }
}

#[rustfmt::skip]
pub const FLAVOURS: [Flavour; 13] = [
    flavour("el", &[BASE, CHAINS, ASSERTIONS]),
    flavour("horn", &[BASE, INVERSES, HORN, FUNCTIONAL]),
    flavour("horn-nominals", &[BASE, INVERSES, HORN, FUNCTIONAL, ASSERTIONS, SINGLETONS]),
    flavour("definitions", &[BASE, BOOLEAN, DEFINITIONS, ASSERTIONS]),
    flavour("cycles", &[BASE, INVERSES, HORN, BOOLEAN, CHAINS, CYCLES]),
    flavour("counting", &[BASE, INVERSES, BOOLEAN, COUNTING, CYCLES, ASSERTIONS]),
    flavour("nominals", &[BASE, INVERSES, BOOLEAN, COUNTING, SINGLETONS, NOMINALS]),
    flavour("roles", &[BASE, INVERSES, HORN, CHAINS, ROLES, ASSERTIONS, SINGLETONS]),
    flavour("universal", &[BASE, INVERSES, BOOLEAN, UNIVERSAL, ASSERTIONS, SINGLETONS]),
    flavour("data", &[BASE, BOOLEAN, DATA]),
    flavour("scarce-values", &[BASE, DATA, SCARCE]),
    flavour("keys", &[BASE, INVERSES, ASSERTIONS, SINGLETONS, DATA, KEYS]),
    flavour("everything", &[
        BASE, INVERSES, HORN, FUNCTIONAL, BOOLEAN, DEFINITIONS, CHAINS, CYCLES, COUNTING,
        ASSERTIONS, SINGLETONS, NOMINALS, ROLES, UNIVERSAL, DATA, KEYS,
    ]),
];

#[rustfmt::skip]
pub const RULE_FLAVOURS: [Flavour; 5] = [
    flavour("rules-chains", &[BASE, INVERSES, HORN, CHAINS, ASSERTIONS, SINGLETONS, RULES]),
    flavour("rules-merges", &[BASE, BOOLEAN, FUNCTIONAL, ASSERTIONS, SINGLETONS, NOMINALS, RULES]),
    flavour("rules-roles", &[BASE, BOOLEAN, CHAINS, ROLES, UNIVERSAL, ASSERTIONS, RULES]),
    flavour("rules-data", &[BASE, ASSERTIONS, SINGLETONS, DATA, RULES, DATA_RULES]),
    flavour("rules-built-ins", &[BASE, ASSERTIONS, DATA, RULES, BUILT_INS]),
];

#[rustfmt::skip]
pub const DATATYPE_FLAVOURS: [Flavour; 3] = [
    flavour("datatypes", &[BASE, BOOLEAN, DATA, DATATYPES]),
    flavour("datatypes-keys", &[BASE, ASSERTIONS, DATA, DATATYPES, KEYS]),
    flavour("datatypes-rules", &[BASE, ASSERTIONS, DATA, DATATYPES, RULES, DATA_RULES]),
];

/// `a` is a named class, `c` any class, `s` a simple property, `r` any property, `i` an individual.
const BASE: &str = "
a 1 :C0
a 1 :C1
a 1 :C2
a 1 :C3
a 1 :C4
a 1 :C5
i 1 :i0
i 1 :i1
i 1 :i2
n 4 1
n 4 2
n 2 3
n 1 4
s 5 :r0
s 3 :r1
s 1 :r2
r 6 $s
c 16 $a
c 1 owl:Thing
c 3 and($c $c)
c 5 some($r $c)
f 3 $c
f 2 owl:Thing
axiom 3 sub($a $a)
axiom 5 sub($a $c)
axiom 4 sub($a some($r $c))
axiom 3 sub($c $a)
axiom 3 sub(some($r $f) $a)
axiom 1 sub($c $c)
axiom 4 equal($a $c)
axiom 1 DisjointClasses($a $c)
axiom 3 subrole($s $s)
axiom 1 ObjectPropertyDomain($r $a)
axiom 1 ObjectPropertyRange($s $a)
axiom ? EquivalentObjectProperties($r $r)
axiom ? subrole(chain($r $r) $r)
axiom ? TransitiveObjectProperty($r)
axiom ? FunctionalObjectProperty($s)
axiom ? DisjointObjectProperties($s $s)";

const INVERSES: &str = "
s 4 inverse(:r0)
s 2 inverse(:r1)
axiom 1 InverseObjectProperties($s $s)
axiom 1 SymmetricObjectProperty($s)";

const HORN: &str = "
axiom 5 sub($a only($r $a))
axiom 1 sub($a only($r only($r $c)))
axiom 1 sub($a only($r not($a)))
axiom 2 sub($a some($r and($a only($r $c))))";

const FUNCTIONAL: &str = "
axiom 3 FunctionalObjectProperty($s)
axiom 2 InverseFunctionalObjectProperty($s)
axiom 3 sub($a max(1 $s $f))
axiom 1 subrole(:r1 :r0) subrole($s :r0) sub($a.1 some(:r1 $c)) sub($a.1 some($s $c))
axiom 2 sub($a.1 some(:r1 $a.2)) sub($a.2 some(inverse(:r0) $c)) subrole(:r1 :r0)
    sub($a.2 max(1 inverse(:r0) $f))";

const BOOLEAN: &str = "
c 4 or($c $c)
c 4 not($c)
c 4 only($r $c)
axiom 2 sub($a or($c $c))
axiom 1 sub(owl:Thing or($c $c))
axiom 1 DisjointUnion($a $a $c)";

const DEFINITIONS: &str = "
axiom 6 equal($a and($a only($r $c)))
axiom 3 equal($a only($r $c))
axiom 3 equal($a and($a max($n $s $f)))
axiom 2 equal($a and(some($r.1 $c) only($r.1 $c)))
axiom 2 equal($a not($c))
axiom 1 equal($a $c $c)
axiom 1 equal($a min($n $s $f))";

const CHAINS: &str = "
t 3 :t0
t 1 :t1
r 4 $t
axiom 2 TransitiveObjectProperty($t)
axiom 3 subrole($s $t)
axiom 1 subrole(:t0 :t1)
axiom 2 subrole(chain($s $s) $t)
axiom 1 subrole(chain($t.1 $s) $t.1)
axiom 1 subrole(chain($s $t.1) $t.1)
axiom 1 subrole(chain($s :t0 $s) :t1)";

const CYCLES: &str = "
axiom 3 sub($a.1 some($s $a.1))
axiom 2 sub($a.1 some($r $a.2)) sub($a.2 some($r and($a.1 $c)))
axiom 1 sub(owl:Thing some($s $c))
axiom 1 sub($a.1 and(not($a.2) some($s.1 $a.2))) sub($a.2 some($s.1 $a.2))";

const COUNTING: &str = "
c 3 min($n $s $f)
c 3 max($n $s $f)
c 1 exactly($n $s $f)
axiom 3 sub($a min($n $s $f))
axiom 3 sub($a max($n $s $f))
axiom 2 equal($a min($n $s $f))
axiom 1 FunctionalObjectProperty($s)
axiom 2 sub($a and(min($n $s.1 $c) min($n $s.1 $c) max($n $s.1 $f)))
axiom 2 subrole(:r1 :r0) subrole(:r2 :r0) sub($a and(min($n :r1 $f) min($n :r2 $f) max($n :r0 $f)))
axiom 2 sub($a some(:r0 and(max($n inverse(:r0) $f) min($n inverse(:r0) $c))))";

const ASSERTIONS: &str = "
axiom 3 type($a $i)
axiom 3 type($c $i)
axiom 5 edge($r $i $i)
axiom 1 DifferentIndividuals($i $i)
axiom ? SameIndividual($i $i)";

const SINGLETONS: &str = "
c 2 one($i)
c 2 value($r $i)
axiom 2 sub($a value($r $i))
axiom 1 sub($a one($i))
axiom 1 noedge($r $i $i)";

const NOMINALS: &str = "
c 2 one($i $i)
axiom 3 type($c $i)
axiom 1 edge($r $i $i)
axiom 1 DifferentIndividuals(:i0 :i1 :i2)
axiom 1 equal($a one($i $i $i))
axiom 2 type(max($n $s $f) $i)
axiom 3 sub($a value(:r0 $i.1)) type(max($n inverse(:r0) $f) $i.1)
axiom 3 sub($a.1 and(some($s $a.1) value(:r1 $i.1))) type(max($n inverse(:r1) $f) $i.1)
axiom 1 sub(owl:Thing value(:r2 $i.1)) type(max($n inverse(:r2)) $i.1)
axiom 1 sub($a.1 and(not($a.2) some(:r0 $a.2))) sub($a.2 and(some(:r0 $a.2) value(:r1 $i)))
    InverseFunctionalObjectProperty(:r0)";

const ROLES: &str = "
r 1 inverse($t)
c 3 self($s)
axiom 2 equal($a self($s))
axiom 1 sub($a not(self($s)))
axiom 2 ReflexiveObjectProperty($r)
axiom 1 IrreflexiveObjectProperty($s)
axiom 1 AsymmetricObjectProperty($s)
axiom 2 DisjointObjectProperties($s $s)
axiom 1 SymmetricObjectProperty($t)
axiom 1 FunctionalObjectProperty($s)
axiom 1 EquivalentObjectProperties($s $s)
axiom 2 subrole(chain($s.1 $s.2) $t.1) noedge($t.1 $i.1 $i.2) edge($s.1 $i.1 $i.3)
    sub($a value($s.2 $i.2))";

const UNIVERSAL: &str = "
r 2 owl:topObjectProperty
axiom 2 sub($a only(owl:topObjectProperty $c))
axiom 2 equal($a some(owl:topObjectProperty $c))
axiom 1 subrole($s owl:topObjectProperty)
axiom 1 sub($a only(owl:topObjectProperty one($i $i)))
axiom 1 sub(some(owl:bottomObjectProperty $c) $a)
axiom 1 equal($a min($n $s $f))";

/// `p` is a data property, `v` a literal, `d` a data range.
const DATA: &str = r#"
p 3 :p0
p 2 :p1
p 1 :p2
k 1 "0"^^xsd:integer
k 2 "1"^^xsd:integer
k 2 "2"^^xsd:integer
k 1 "3"^^xsd:integer
v 12 $k
v 1 "01"^^xsd:byte
v 1 "2.0"^^xsd:decimal
v 1 "1.5"^^xsd:decimal
v 1 "1.0"^^xsd:float
v 2 "true"^^xsd:boolean
v 1 "false"^^xsd:boolean
v 1 "a"^^xsd:string
d 3 xsd:integer
d 3 xsd:boolean
d 2 rdfs:Literal
d 1 xsd:decimal
d 1 xsd:string
d 1 xsd:nonNegativeInteger
d 2 DataOneOf($v)
d 3 DataOneOf($v $v)
d 4 DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive $k)
d 2 DatatypeRestriction(xsd:integer xsd:minExclusive $k xsd:maxInclusive "3"^^xsd:integer)
d 1 DatatypeRestriction(xsd:decimal xsd:minInclusive $k xsd:maxInclusive $k)
d 1 DatatypeRestriction(xsd:integer xsd:maxExclusive $k)
d 2 DataComplementOf($d)
d 2 DataUnionOf($d $d)
d 1 DataIntersectionOf($d $d)
e 4 DataSomeValuesFrom($p $d)
e 3 DataAllValuesFrom($p $d)
e 2 DataHasValue($p $v)
e 3 DataMinCardinality($n $p $d)
e 1 DataMinCardinality($n $p)
e 2 DataMaxCardinality($n $p $d)
e 1 DataExactCardinality($n $p $d)
c 8 $e
axiom 8 sub($a $e)
axiom 9 equal($a $e)
axiom 3 sub($a and($e $e))
axiom 2 FunctionalDataProperty($p)
axiom 3 SubDataPropertyOf($p $p)
axiom 2 DisjointDataProperties($p $p)
axiom 3 DataPropertyRange($p $d)
axiom 1 DataPropertyDomain($p $c)
axiom 3 DataPropertyAssertion($p $i $v)
axiom 1 NegativeDataPropertyAssertion($p $i $v)
axiom 1 type($e $i)
axiom ? EquivalentDataProperties($p $p)"#;

/// `m` is a range with so few values that a cardinality can use them all.
const SCARCE: &str = "
m 3 DataOneOf($v $v)
m 2 DataOneOf($v $v $v)
m 1 xsd:boolean
axiom 25 sub($a DataMinCardinality(2 $p.1 $m)) sub(DataSomeValuesFrom($p.1 $d) $a)
axiom 10 sub($a DataMinCardinality($n $p.1 $m)) equal($a DataHasValue($p.1 $v))
axiom 10 sub($a DataMinCardinality($n $p.1 $m)) equal($a DataMaxCardinality($n $p.1 $d))
axiom 8 DisjointDataProperties(:p0 :p1) equal($a DataHasValue($p $v))
    sub($a and(DataSomeValuesFrom(:p0 $m.1) DataSomeValuesFrom(:p1 $m.1)))";

/// `w` is a range without defined datatypes, so the definitions have no cycle.
const DATATYPES: &str = r#"
prelude 1 DatatypeDefinition(:D0 $w) DatatypeDefinition(:D1 $derived)
w 1 xsd:boolean
w 1 xsd:integer
w 2 DataOneOf($v $v)
w 3 DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive $k)
w 1 DatatypeRestriction(xsd:decimal xsd:minExclusive $k)
derived 1 :D0
derived 1 $w
derived 1 DataComplementOf(:D0)
derived 2 DataUnionOf(:D0 $w)
derived 1 DataIntersectionOf(:D0 $w)
derived 1 DataIntersectionOf($w DataComplementOf(:D0))
d 15 :D0
d 15 :D1
axiom ? DatatypeDefinition(:D0 $w)
axiom ? DatatypeDefinition(:D1 $derived)"#;

const KEYS: &str = "
key 3 HasKey($f () ($p))
key 3 HasKey($f ($s) ())
key 1 HasKey($f ($s) ($p))
key 1 HasKey($f () (:p0 :p1))
axiom 8 $key
axiom 3 HasKey($f () ($p.1)) DataPropertyAssertion($p.1 $i $k) DataPropertyAssertion($p.1 $i $v)
axiom 3 HasKey($f ($s.1) ()) edge($s.1 $i $i.1) type(some($s.1 or(one($i.1) $c)) $i)
axiom 2 HasKey($a.1 () ($p.1)) sub($a.1 DataSomeValuesFrom($p.1 $d)) type($a.1 :i0) type($a.1 :i1)
    type($a :i2)
axiom 3 equal($a one($i))
axiom 2 DifferentIndividuals($i $i)";

/// `x` is a variable or an individual, `b` an atom of a body, `h` one of a head.
const RULES: &str = "
x 4 Variable(<urn:x>)
x 4 Variable(<urn:y>)
x 2 Variable(<urn:z>)
x 1 $i
b 3 ClassAtom($a $x)
b 1 ClassAtom($c $x)
b 8 ObjectPropertyAtom($r $x $x)
b 1 SameIndividualAtom($x.1 $x.2) ObjectPropertyAtom($r $x.1 $x)
b 1 DifferentIndividualsAtom($x $x)
h 6 ClassAtom($a $x)
h 2 ClassAtom($c $x)
h 5 ObjectPropertyAtom($r $x $x)
h 1 SameIndividualAtom($x $x)
h 1 DifferentIndividualsAtom($x $x)
axiom 10 DLSafeRule(Body($b) Head($h))
axiom 10 DLSafeRule(Body($b $b) Head($h))
axiom 3 DLSafeRule(Body($b $b $b) Head($h $h))
axiom 1 DLSafeRule(Body($b $b) Head())
axiom 6 DLSafeRule(Body(ObjectPropertyAtom($r.1 $x.1 $x)) Head(ClassAtom($a.1 $x.1)))
    sub($a and(one($i) some($r.1 one($i))))
axiom 4 DLSafeRule(Body(ClassAtom($a.1 $x.1)) Head(ClassAtom($a $x.1))) type(or($a.1 $a) $i)
axiom 8 edge($r $i $i)";

const DATA_RULES: &str = "
b 8 DataPropertyAtom($p $x $v)
h 6 DataPropertyAtom($p $x $v)
axiom 10 DLSafeRule(Body(DataPropertyAtom($p $x Variable(<urn:v>)) DataRangeAtom($d Variable(<urn:v>)))
    Head($h))
axiom 8 DLSafeRule(Body(DataPropertyAtom($p $x Variable(<urn:v>)))
    Head(DataPropertyAtom($p $x Variable(<urn:v>))))
axiom 8 type(DataSomeValuesFrom($p.1 DataOneOf($k.1 $k)) $i.1)
    sub($a and(one($i.1) DataAllValuesFrom($p.1 DataOneOf($k.1))))";

/// No body reads `:pResult`, so what is computed cannot come back to a rule.
const BUILT_INS: &str = "
u 1 Variable(<urn:u>)
w 1 Variable(<urn:w>)
order 1 swrlb:equal
order 1 swrlb:lessThan
order 1 swrlb:lessThanOrEqual
order 1 swrlb:greaterThan
order 1 swrlb:greaterThanOrEqual
comparison 3 $order
comparison 1 swrlb:notEqual
operation 1 swrlb:add
operation 1 swrlb:subtract
operation 1 swrlb:multiply
axiom 25 DLSafeRule(Body(DataPropertyAtom($p.1 $x.1 $u) BuiltInAtom($order $u $k))
    Head(ClassAtom($a $x.1))) DataPropertyAssertion($p.1 $i $v)
axiom 40 DLSafeRule(Body(DataPropertyAtom($p.1 $x.1 $u) BuiltInAtom($order $u $k.1))
    Head(ClassAtom($a $x.1))) DataPropertyAssertion($p.1 $i $k.1)
axiom 25 DLSafeRule(Body(DataPropertyAtom($p.1 $x.1 $u) DataPropertyAtom($p.1 $x.2 $w)
    DataRangeAtom(xsd:decimal $u) DataRangeAtom(xsd:decimal $w) BuiltInAtom($comparison $u $w))
    Head(ObjectPropertyAtom($r $x.1 $x.2) $h))
    DataPropertyAssertion($p.1 $i $k) DataPropertyAssertion($p.1 $i $v)
axiom 15 DLSafeRule(Body(DataPropertyAtom($p.1 $x $u) BuiltInAtom($operation $k $u $k)) Head($h))
    DataPropertyAssertion($p.1 $i $v)
axiom 30 DLSafeRule(Body(DataPropertyAtom($p.1 $x.1 $u) BuiltInAtom($operation $w $u $k))
    Head(DataPropertyAtom(:pResult $x.1 $w)))
    DataPropertyAssertion($p.1 $i $v) equal($a DataSomeValuesFrom(:pResult $d))";
