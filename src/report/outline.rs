//! Hierarchies and individuals for people: trees, and a line that sums them up.

use super::asserted::Asserted;
use super::names::distinct_names;
use super::scope::Scope;
use super::text::{BAD, GOOD, Text, counted};
use super::tree::{Leaf, Tree};
use super::verdict;
use crate::model::EntityKind;
use crate::reasoner::{Hierarchy, Individual, Ontology, Realization};

pub fn classification(
    text: &mut Text,
    ontology: &Ontology,
    hierarchies: &[&Hierarchy<'_>],
    scope: Scope,
) {
    let (mut sizes, mut new_links, mut unsatisfiable) = (Vec::new(), 0, 0);
    for hierarchy in hierarchies {
        let (one, many, below) = match hierarchy.kind() {
            EntityKind::ObjectProperty => ("object property", "object properties", "subproperties"),
            EntityKind::DataProperty => ("data property", "data properties", "subproperties"),
            _ => ("class", "classes", "subclasses"),
        };
        let names = distinct_names(ontology, hierarchy.iris());
        let tree = Tree {
            hierarchy,
            scope,
            names: &names,
            asserted: Some(&Asserted::new(&ontology.model, hierarchy)),
            leaves: &|_| Some(&[]),
            below,
        };
        new_links += tree.draw(text);
        text.end_line();

        let mut empty = hierarchy.unsatisfiable_iris().to_vec();
        if !empty.is_empty() {
            empty.sort_by_cached_key(|iri| names.of(*iri).to_lowercase());
            text.styled(BAD, "Unsatisfiable:").end_line();
            for iri in &empty {
                text.plain("  ").plain(&names.of(*iri)).end_line();
            }
            text.end_line();
        }
        unsatisfiable += empty.len();
        sizes.push(counted(names.iris().len() - 1, one, many));
    }
    let links = counted(new_links, "inferred link (*)", "inferred links (*)");
    sizes.push(if scope.is_whole() {
        links
    } else {
        links + " shown"
    });
    sizes.push(counted(unsatisfiable, "unsatisfiable", "unsatisfiable"));
    sum_up(text, ontology, &sizes);
}

/// The classes that have members, with each individual under its most specific ones.
pub fn realization(text: &mut Text, ontology: &Ontology, realization: &Realization<'_>) {
    let classes = realization.classes();
    let asserted = Asserted::new(&ontology.model, classes);
    // Only a group that is drawn has a list.
    let mut leaves: Vec<Option<Vec<Leaf>>> = vec![None; classes.groups().len()];
    let (mut above, mut aliases) = (vec![classes.top()], 0);
    for individual in realization.individuals() {
        let names = individual.names();
        if names[0] != individual.name() {
            aliases += 1;
            continue;
        }
        for class in individual.types() {
            let is_new = !names.iter().any(|&name| asserted.types(name, class));
            let list = leaves[class.index()].get_or_insert_with(|| {
                above.extend(class.parents());
                Vec::new()
            });
            list.push(Leaf { names, is_new });
        }
    }
    while let Some(class) = above.pop() {
        leaves[class.index()].get_or_insert_with(|| {
            above.extend(class.parents());
            Vec::new()
        });
    }

    let individuals = realization.individuals().map(Individual::name);
    let names = distinct_names(ontology, classes.iris().chain(individuals));
    let tree = Tree {
        hierarchy: classes,
        scope: Scope::default(),
        names: &names,
        asserted: None,
        leaves: &|group| leaves[group.index()].as_deref(),
        below: "members",
    };
    let new_types = tree.draw(text);
    text.end_line();
    let mut sizes = vec![
        counted(realization.individuals().len(), "individual", "individuals"),
        counted(new_types, "inferred type (*)", "inferred types (*)"),
    ];
    if aliases > 0 {
        sizes.push(format!(
            "{} same as another (=)",
            counted(aliases, "the", "the")
        ));
    }
    sum_up(text, ontology, &sizes);
}

fn sum_up(text: &mut Text, ontology: &Ontology, sizes: &[String]) {
    text.styled(GOOD, "Consistent")
        .plain(": ")
        .plain(&sizes.join(", "));
    verdict::end_line(text, ontology);
}
