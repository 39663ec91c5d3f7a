//! A hierarchy as an indented tree, with one line for each link.

use super::asserted::Asserted;
use super::names::{DistinctNames, distinct_names};
use super::text::{BAD, FAINT, GOOD, NEW, PLAIN, Text, counted};
use super::verdict;
use crate::reasoner::{Group, Hierarchy, Ontology};

/// Deeper lines state their depth instead of moving further right. Real ontologies stay well
/// within this, and a chain of n classes would otherwise print n² characters.
const MAX_INDENT: usize = 40;

struct Line<'h> {
    group: Group<'h>,
    depth: usize,
    is_last: bool,
    is_new: bool,
}

pub fn hierarchy(text: &mut Text, ontology: &Ontology, hierarchy: &Hierarchy<'_>) {
    let names = distinct_names(ontology, hierarchy.iris());
    let asserted = Asserted::new(&ontology.model, hierarchy);
    let new_links = tree(text, hierarchy, &names, &asserted);
    text.end_line();

    let mut unsatisfiable = hierarchy.unsatisfiable_iris().to_vec();
    if !unsatisfiable.is_empty() {
        unsatisfiable.sort_by_cached_key(|iri| names[iri].to_lowercase());
        text.styled(BAD, "Unsatisfiable:").end_line();
        for class in &unsatisfiable {
            text.plain("  ").plain(&names[class]).end_line();
        }
        text.end_line();
    }

    let classes = counted(names.len() - 1, "class", "classes");
    let new_links = counted(new_links, "inferred link", "inferred links");
    let unsatisfiable = counted(unsatisfiable.len(), "unsatisfiable", "unsatisfiable");
    text.styled(GOOD, "Consistent")
        .plain(&format!(": {classes}, {new_links} (*), {unsatisfiable}"));
    verdict::end_line(text, ontology);
}

/// Draws the tree, and returns the number of links that it marked as new.
fn tree(
    text: &mut Text,
    hierarchy: &Hierarchy<'_>,
    names: &DistinctNames,
    asserted: &Asserted,
) -> usize {
    let mut expanded = vec![false; hierarchy.groups().len()];
    let mut new_links = 0;
    // For each ancestor of the current line, whether a sibling of it is still to come.
    let mut continues = Vec::new();
    let mut pending = vec![Line {
        group: hierarchy.top(),
        depth: 0,
        is_last: true,
        is_new: false,
    }];
    while let Some(line) = pending.pop() {
        let Line { group, depth, .. } = line;
        if depth > 0 {
            continues.truncate(depth - 1);
            text.styled(FAINT, &guides(&continues, line.is_last));
            continues.push(!line.is_last);
        }
        for (position, member) in group.iris().iter().enumerate() {
            text.plain(if position == 0 { "" } else { " ≡ " })
                .styled(if line.is_new { NEW } else { PLAIN }, &names[member]);
        }
        if line.is_new {
            new_links += 1;
            text.styled(NEW, " *");
        }
        if !std::mem::replace(&mut expanded[group.index()], true) {
            let mut children: Vec<_> = group.children().collect();
            children.sort_by_cached_key(|child| names[&child.iris()[0]].to_lowercase());
            let children = children.into_iter().rev().enumerate();
            pending.extend(children.map(|(from_end, child)| Line {
                group: child,
                depth: depth + 1,
                is_last: from_end == 0,
                is_new: !asserted.links(child, group),
            }));
        } else if group.children().len() > 0 {
            text.styled(FAINT, " (subclasses above)");
        }
        text.end_line();
    }
    new_links
}

fn guides(continues: &[bool], is_last: bool) -> String {
    let shown = continues.iter().take(MAX_INDENT - 1);
    let mut guides: String = shown.map(|&on| if on { "│  " } else { "   " }).collect();
    guides += if is_last { "└─ " } else { "├─ " };
    if continues.len() >= MAX_INDENT {
        guides += &format!("[depth {}] ", continues.len() + 1);
    }
    guides
}
