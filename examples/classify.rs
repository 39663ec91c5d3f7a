//! Prints each class of an ontology with its direct superclasses, and then tests some axioms.
//!
//! ```text
//! cargo run --example classify -- ontologies/animals.ttl "Cow SubClassOf Herbivore"
//! ```

use std::process::ExitCode;

use owlr::{Error, Group, Ontology, Reasoner};

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next();
    match run(path.as_deref().unwrap_or("ontologies/pizza.owl"), arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(path: &str, axioms: impl Iterator<Item = String>) -> Result<(), Error> {
    let ontology = Ontology::load(path)?;
    for warning in ontology.warnings() {
        eprintln!("warning: {warning}");
    }

    let reasoner = Reasoner::new(&ontology);
    let classes = reasoner.classify()?;
    for group in classes.groups() {
        println!("{}", group.members().collect::<Vec<_>>().join(" = "));
        for parent in group.parents().map(Group::representative) {
            println!("    is a {parent}");
        }
    }
    for class in classes.unsatisfiable() {
        println!("{class} is unsatisfiable");
    }

    for axiom in axioms {
        println!("{axiom}: {}", reasoner.entails(&axiom)?);
    }
    Ok(())
}
