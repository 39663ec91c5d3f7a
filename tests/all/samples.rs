//! The ontologies in `ontologies/` show what their comments promise.

use owlr::{Ontology, Reasoner};

use crate::support::{assert_entailments, facts};

fn sample(name: &str, unsatisfiable: &[&str], some_facts: &str) -> Ontology {
    let ontology = Ontology::load(format!("ontologies/{name}")).unwrap();
    assert_eq!(ontology.warnings(), []);
    let facts = facts(Reasoner::new(&ontology).classify().unwrap());
    let found: Vec<_> = facts.iter().filter_map(|f| f.strip_prefix('!')).collect();
    assert_eq!(found, unsatisfiable);
    for fact in some_facts.split_whitespace() {
        assert!(facts.iter().any(|f| f == fact), "{fact} not in {facts:?}");
    }
    ontology
}

#[test]
fn pizzas_are_sorted_into_kinds() {
    let pizza = sample(
        "pizza.owl",
        &["VeganMargherita"],
        "MeatlessPizza=VegetarianPizza Margherita<MeatlessPizza Arrabbiata<VeganPizza
         Diavola<SpicyPizza Hawaiian<LoadedPizza Hawaiian<NewWorldPizza",
    );
    assert_entailments(
        &pizza,
        &["NewWorldPizza SubClassOf comesFrom some {Canada, Mexico}"],
        &["Margherita SubClassOf LoadedPizza"],
    );
}

#[test]
fn cows_are_herbivores_and_never_mad() {
    let links = "Cow<Herbivore Giraffe<Herbivore Lion<Carnivore";
    assert_entailments(
        &sample("animals.ttl", &["MadCow"], links),
        &["Herbivore DisjointWith Carnivore", "daisy Type Herbivore"],
        &["Herbivore SubClassOf Cow"],
    );
}

#[test]
fn the_land_rover_is_a_four_wheel_drive_and_the_sahara_impossible() {
    let links = "LandRover<Car LandRover<FourWheelDrive";
    assert_entailments(
        &sample("cars.owx", &["Sahara"], links),
        &["'2CV' DisjointWith 'Land Rover'"],
        &["FourWheelDrive SubClassOf Car"],
    );
}

#[test]
fn relatives_are_counted_and_chained() {
    let links = "Uncle<Brother Father<Man ParentOfTwoSonsAndADaughter<ParentOfMany Ancestor<Person";
    assert_entailments(
        &sample("family.ofn", &[], links),
        &[
            "tom Type Uncle",
            "ada Type Grandparent and ParentOfMany",
            "ada Type hasDescendant value kit",
        ],
        &["sam Type Uncle", "eve Type ParentOfMany"],
    );
}
