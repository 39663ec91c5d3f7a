//! Ontologies with a few axioms and many individuals that look alike.

const CLASSES: usize = 5;
const ROLES: usize = 3;
const DATA_PROPERTIES: usize = 3;

/// In a template, a capital letter after `$` stands for a random part: see [`Generator::part`].
const HORN: &[&str] = &[
    "SubClassOf($A $A)",
    "SubClassOf($A ObjectSomeValuesFrom($R $A))",
    "SubClassOf(ObjectSomeValuesFrom($R $A) $A)",
    "SubClassOf($A ObjectAllValuesFrom($R $A))",
    "EquivalentClasses($A ObjectIntersectionOf($A ObjectSomeValuesFrom($R $A)))",
    "SubClassOf(ObjectIntersectionOf($A $A) $A)",
    "ObjectPropertyDomain($R $A)",
    "SubObjectPropertyOf($R $R)",
    "DataPropertyDomain($P $A)",
];
const THEMES: &[&[&str]] = &[
    &[
        "SubClassOf($A ObjectUnionOf($C $C))",
        "DisjointClasses($A $A)",
        "EquivalentClasses($A $C)",
        "SubClassOf($C $C)",
        "ClassAssertion($C $I)",
    ],
    &[
        "FunctionalObjectProperty($R)",
        "SubClassOf($A ObjectMaxCardinality($N $R $A))",
        "SubClassOf($A ObjectMaxCardinality($N $R))",
        "SubClassOf($A ObjectExactCardinality($N $R))",
        "SubClassOf($A ObjectSomeValuesFrom($R ObjectSomeValuesFrom($R $A)))",
        "EquivalentClasses($A ObjectMinCardinality(2 $R))",
        "SubObjectPropertyOf($R $R)",
        "DifferentIndividuals($I $I $I $I)",
    ],
    &[
        "SubClassOf($A ObjectHasValue($R $O))",
        "EquivalentClasses($A ObjectHasValue($R $O))",
        "SubClassOf($A ObjectSomeValuesFrom($R ObjectOneOf($O $O)))",
        "SubClassOf($A ObjectSomeValuesFrom($R ObjectIntersectionOf($C ObjectOneOf($O))))",
        "SubClassOf(ObjectIntersectionOf($A $A) ObjectOneOf($O $O))",
        "SameIndividual($I $I)",
        "DifferentIndividuals($O $O)",
        "NegativeObjectPropertyAssertion($R $I $I)",
    ],
    &[
        "TransitiveObjectProperty($R)",
        "SubObjectPropertyOf(ObjectPropertyChain($R $R) $R)",
        "InverseObjectProperties($R $R)",
        "SymmetricObjectProperty($R)",
        "SubClassOf($A ObjectHasSelf($R))",
        "SubClassOf(ObjectHasSelf($R) $A)",
        "AsymmetricObjectProperty($R)",
        "DisjointObjectProperties($R $R)",
    ],
    &[
        "FunctionalDataProperty($P)",
        "EquivalentClasses($A DataSomeValuesFrom($P $D))",
        "SubClassOf(DataSomeValuesFrom($P $D) $A)",
        "SubClassOf($A DataSomeValuesFrom($P $D))",
        "SubClassOf($A DataAllValuesFrom($P $D))",
        "SubClassOf($A DataMaxCardinality($N $P))",
        "SubClassOf($A DataHasValue($P $V))",
        "EquivalentClasses($A DataMinCardinality(2 $P $D))",
        "SubDataPropertyOf($P $P)",
        "DisjointDataProperties($P $P)",
    ],
    &[
        "HasKey($A () ($P))",
        "HasKey($A ($R) ())",
        "HasKey($C ($R) ($P))",
        "SubClassOf($A DataSomeValuesFrom($P $D))",
    ],
];
const CONCEPTS: &[&str] = &[
    "$A",
    "$A",
    "ObjectComplementOf($A)",
    "ObjectUnionOf($A $C)",
    "ObjectIntersectionOf($A $C)",
    "ObjectSomeValuesFrom($R $C)",
    "ObjectAllValuesFrom($R $C)",
];
const RANGES: &[&str] = &[
    "xsd:integer",
    "rdfs:Literal",
    ":unknown",
    "DataComplementOf(:unknown)",
    "DataOneOf($V $V)",
    "DataComplementOf(DataOneOf($V))",
    "DatatypeRestriction(xsd:integer xsd:minInclusive \"$N\"^^xsd:integer)",
    "DatatypeRestriction(xsd:integer xsd:minInclusive \"3\"^^xsd:int xsd:maxInclusive \"4\"^^xsd:int)",
];
const QUESTIONS: &[&str] = &[
    "ClassAssertion($C $I)",
    "ClassAssertion($A $I)",
    "SubClassOf($A $C)",
    "SubClassOf(ObjectHasValue($R $I) $C)",
    "ObjectPropertyAssertion($R $I $I)",
    "NegativeObjectPropertyAssertion($R $I $I)",
    "DataPropertyAssertion($P $I $V)",
    "SameIndividual($I $I)",
    "DifferentIndividuals($I $I)",
];

pub struct Generator {
    state: u64,
    individuals: usize,
    values: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut generator = Self {
            state: seed,
            individuals: 0,
            values: 0,
        };
        generator.individuals = 6 + generator.below(24);
        generator.values = 4 + generator.below(20);
        generator
    }

    /// SplitMix64.
    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) % limit as u64) as usize
    }

    pub fn axioms(&mut self) -> Vec<String> {
        let mut axioms = Vec::new();
        for _ in 0..1 + self.below(6) {
            axioms.push(self.one_of(HORN));
        }
        for _ in 0..self.below(4) {
            let theme = THEMES[self.below(THEMES.len())];
            for _ in 0..1 + self.below(3) {
                axioms.push(self.one_of(theme));
            }
        }
        for assertion in [
            "ClassAssertion($A $I)",
            "ObjectPropertyAssertion($R $I $I)",
            "DataPropertyAssertion($P $I $V)",
        ] {
            for _ in 0..self.below(self.individuals * 3 / 2) {
                axioms.push(self.fill(assertion));
            }
        }
        axioms
    }

    pub fn question(&mut self) -> String {
        self.one_of(QUESTIONS)
    }

    fn one_of(&mut self, templates: &[&str]) -> String {
        let template = templates[self.below(templates.len())];
        self.fill(template)
    }

    pub fn fill(&mut self, template: &str) -> String {
        let mut pieces = template.split('$');
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, it| text + &self.part(&it[..1]) + &it[1..])
    }

    fn part(&mut self, letter: &str) -> String {
        match letter {
            "A" => format!(":A{}", self.below(CLASSES)),
            "C" => self.one_of(CONCEPTS),
            "D" => self.one_of(RANGES),
            "I" => match self.below(self.individuals) {
                index if index % 7 == 6 => format!("_:i{index}"),
                index => format!(":i{index}"),
            },
            "N" => (1 + self.below(2)).to_string(),
            "O" => format!(":i{}", self.below(3)),
            "P" => format!(":p{}", self.below(DATA_PROPERTIES)),
            "R" if self.below(4) == 0 => format!("ObjectInverseOf(:r{})", self.below(ROLES)),
            "R" => format!(":r{}", self.below(ROLES)),
            _ => match (self.below(16), self.below(self.values)) {
                (0, value) => format!("\"0{value}\"^^xsd:int"),
                (1, value) => format!("\"{value}\"^^:unknown"),
                (_, value) => format!("\"{value}\"^^xsd:integer"),
            },
        }
    }
}
