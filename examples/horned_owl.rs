//! Builds an ontology with horned-owl and classifies it.
//!
//! ```sh
//! cargo run --example horned_owl --features horned-owl
//! ```

use horned_owl::model::{Build, ClassExpression, EquivalentClasses, MutableOntology, SubClassOf};
use horned_owl::ontology::set::SetOntology;
use owlr::{Loader, Reasoner};

fn main() -> Result<(), owlr::Error> {
    let build = Build::new_rc();
    let class = |name| ClassExpression::from(build.class(format!("http://example.org/{name}")));
    let eats = |food| ClassExpression::ObjectSomeValuesFrom {
        ope: build.object_property("http://example.org/eats").into(),
        bce: Box::new(class(food)),
    };

    let mut farm = SetOntology::new_rc();
    farm.insert(SubClassOf {
        sub: class("Grass"),
        sup: class("Plant"),
    });
    farm.insert(SubClassOf {
        sub: class("Cow"),
        sup: eats("Grass"),
    });
    farm.insert(EquivalentClasses(vec![class("PlantEater"), eats("Plant")]));

    let ontology = Loader::new().horned_owl("farm", &farm)?.load()?;
    let reasoner = Reasoner::new(&ontology);
    for group in reasoner.classify()?.groups() {
        for parent in group.parents() {
            println!(
                "{} is a {}",
                group.representative(),
                parent.representative()
            );
        }
    }
    Ok(())
}
