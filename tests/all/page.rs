//! `owlr classify --format html`, as far as it can be tested without a browser.

use serde_json::{Value, json};

use crate::cli::{Run, finish, owlr};
use crate::support::document;

fn page(axioms: &str, flags: &[&str]) -> Run {
    let mut command = owlr(&["classify", "-", "--format", "html"]);
    command.args(flags);
    finish(command, &document(axioms))
}

fn data(run: &Run) -> Value {
    let (_, rest) = run.out.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once('<').unwrap().0).unwrap()
}

const FARM: &str = "SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass)) SubClassOf(:Calf :Cow)
    ObjectPropertyDomain(:eats :Animal) ClassAssertion(:Calf :daisy)
    SubClassOf(:Unicorn :Cow) DisjointClasses(:Unicorn :Animal)";

#[test]
fn the_page_tells_asserted_links_from_new_ones() {
    let data = data(&page(FARM, &[]));
    let [_, animal, calf, cow, _, unicorn] = &data["classes"].as_array().unwrap()[..] else {
        panic!("{data}");
    };
    assert_eq!(animal["name"], "Animal");
    assert_eq!(
        [&cow["asserted"], &cow["fresh"]],
        [&json!(null), &json!([1])]
    );
    assert_eq!(
        [&calf["asserted"], &calf["fresh"]],
        [&json!([3]), &json!(null)]
    );
    assert_eq!(calf["instances"], json!([[0, false]]));
    assert_eq!(unicorn["causes"], json!([0]));
}

#[test]
fn the_page_is_the_same_on_any_number_of_threads() {
    let [one, four] = ["1", "4"].map(|threads| page(FARM, &["--threads", threads]));
    assert_eq!(data(&one)["consistent"], true);
    assert_eq!(one.out, four.out);
}

#[test]
fn a_label_cannot_leave_the_data() {
    let label = "</script><!-- {script} '\u{2028}&amp;";
    let axioms = format!(r#"Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "{label}")"#);
    assert_eq!(data(&page(&axioms, &[]))["classes"][1]["name"], label);
}

#[test]
fn an_inconsistent_ontology_gets_its_explanation() {
    let run = page(&format!("{FARM} ClassAssertion(:Unicorn :u)"), &[]);
    assert_eq!(run.code, 1);
    assert_eq!(data(&run)["consistent"], false);
    assert!(data(&run)["causes"].to_string().contains("u Type Unicorn"));
}
