//! Feeds changed copies of valid input to the parsers, and stops at the first panic or hang.
//!
//! ```sh
//! cargo run --example fuzz -- SECONDS SEED [TARGET...]
//! ```

mod mutate;

use std::error::Error;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use mutate::{Random, mutate};
use owlr::{Loader, Ontology, Reasoner};

/// No input is larger than a few pages, so one that takes this long has hung.
const PATIENCE: Duration = Duration::from_secs(20);
const CONSTRUCTS: &str = include_str!("seeds/constructs.ofn");

struct Target {
    name: &'static str,
    seeds: &'static [&'static str],
    /// Says whether the input was accepted.
    run: fn(&str) -> bool,
}

const fn documents(name: &'static str, seeds: &'static [&'static str]) -> Target {
    Target {
        name,
        seeds,
        run: |text| load(text).is_some(),
    }
}

const TARGETS: &[Target] = &[
    documents("functional", &[CONSTRUCTS]),
    documents(
        "owl-xml",
        &[
            include_str!("../ontologies/cars.owx"),
            include_str!("seeds/draft.owx"),
        ],
    ),
    documents("manchester", &[include_str!("seeds/constructs.omn")]),
    documents("obo", &[include_str!("seeds/terms.obo")]),
    documents("rdf-mapping", &[include_str!("seeds/mapping.ttl")]),
    Target {
        name: "doctype",
        seeds: &[
            r#"<!DOCTYPE a SYSTEM 'a>b' [ <!ENTITY % p "x"> %p; <!-- ]> --> <?pi ]>?>
            <!ENTITY u "urn:&#x65;"> <!ENTITY e '&u;&#35;&amp;'> <!ENTITY o SYSTEM "o"> ]>"#,
        ],
        run: doctype,
    },
    Target {
        name: "pattern",
        seeds: &[
            r"[a-z-[aeiou]]{2,5}(\d|\p{Lu}\P{IsGreek})*",
            r"(a|b?)+\.[^\s\-x-z]{3,}\i\c{0}.",
        ],
        run: pattern,
    },
    Target {
        name: "question",
        seeds: &[
            "A and not 'B' SubClassOf r some (inverse r only {a}) or r min 2 owl:Thing",
            r#"A EquivalentTo p some xsd:integer[>= 1, < 5] or p value "x"@en"#,
            "∃r⁻.(A ⊓ ¬B) ⊑ ≤1 r.⊤",
            "r o inverse r SubPropertyOf r",
            "not (a r a)",
            r#"SubClassOf(:A DataHasValue(<urn:e#p> "1"^^xsd:int))"#,
        ],
        run: question,
    },
];

fn load(text: &str) -> Option<Ontology> {
    Loader::new()
        .text("fuzz", text)
        .threads(NonZeroUsize::MIN)
        .load()
        .ok()
}

fn doctype(doctype: &str) -> bool {
    let owl = r#"<Ontology ontologyIRI="&e;"/>"#;
    let rdf = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description rdf:about="&e;"><rdf:type rdf:resource="&e;A"/></rdf:Description></rdf:RDF>"#;
    [owl, rdf]
        .map(|body| load(&[doctype, body].concat()).is_some())
        .contains(&true)
}

fn pattern(pattern: &str) -> bool {
    let pattern = pattern.replace('\\', r"\\").replace('"', r#"\""#);
    let range = format!(r#"DatatypeRestriction(xsd:string xsd:pattern "{pattern}")"#);
    let ontology = load(&format!("Ontology(DataPropertyRange(<urn:p> {range}))"));
    ontology.is_some_and(|ontology| ontology.left_out() == 0)
}

fn question(question: &str) -> bool {
    thread_local! {
        static ONTOLOGY: Option<Ontology> = load(
            r#"Prefix(:=<urn:e#>) Ontology(SubClassOf(:A ObjectHasValue(:r :a)) DataPropertyDomain(:p :B))"#,
        );
    }
    ONTOLOGY.with(|ontology| {
        ontology
            .iter()
            .any(|ontology| Reasoner::new(ontology).entails(question).is_ok())
    })
}

/// Each input is saved before it is tried, because a stack overflow ends the process.
fn fuzz(target: &'static Target, time: Duration, seed: u64) -> Result<(), Box<dyn Error>> {
    let name = target.name;
    if let Some(refused) = target.seeds.iter().position(|text| !(target.run)(text)) {
        return Err(format!("{name}: seed {refused} is refused as it stands").into());
    }
    let file = env::temp_dir().join(format!("owlr-fuzz-{name}-{seed}"));
    println!("{name}: the input on trial is in {}", file.display());
    let ((inputs, inbox), (outbox, verdicts)) = (mpsc::channel::<String>(), mpsc::channel());
    thread::spawn(move || {
        inbox
            .iter()
            .try_for_each(|text| outbox.send((target.run)(&text)))
    });

    let (start, mut random) = (Instant::now(), Random(seed));
    let (mut tried, mut accepted) = (0, 0);
    while start.elapsed() < time {
        let text = mutate(random.pick(target.seeds), &mut random);
        fs::write(&file, &text)?;
        inputs.send(text)?;
        accepted += usize::from(verdicts.recv_timeout(PATIENCE).map_err(
            |failure| match failure {
                RecvTimeoutError::Timeout => format!("{name} hung"),
                RecvTimeoutError::Disconnected => format!("{name} panicked"),
            },
        )?);
        tried += 1;
    }
    println!("{name}: {tried} inputs, {accepted} accepted, no fault");
    fs::remove_file(file)?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [seconds, seed, names @ ..] = &*arguments else {
        return Err("usage: fuzz SECONDS SEED [TARGET...]".into());
    };
    let find = |name: &String| {
        let target = TARGETS.iter().find(|target| target.name == name);
        target.ok_or_else(|| format!("no target is called {name}"))
    };
    let targets: Vec<&Target> = match names {
        [] => TARGETS.iter().collect(),
        _ => names.iter().map(find).collect::<Result<_, _>>()?,
    };
    let (time, seed) = (Duration::from_secs(seconds.parse()?), seed.parse()?);
    targets
        .into_iter()
        .try_for_each(|target| fuzz(target, time, seed))
}
