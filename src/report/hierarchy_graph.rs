//! Hierarchies as diagrams, in the languages of Graphviz and Mermaid.

use rustc_hash::FxHashMap;

use super::asserted::Asserted;
use super::graph_text::{dot_text, mermaid_text};
use super::names::distinct_names;
use super::scope::Scope;
use super::verdict;
use crate::reasoner::{Hierarchy, Ontology};

struct Node {
    lines: Vec<String>,
    is_unsatisfiable: bool,
}

/// Nodes go by their position.
struct Link {
    child: usize,
    parent: usize,
    is_inferred: bool,
}

fn graph(ontology: &Ontology, hierarchies: &[&Hierarchy], scope: Scope) -> (Vec<Node>, Vec<Link>) {
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    for hierarchy in hierarchies {
        let names = distinct_names(ontology, hierarchy.iris());
        let asserted = Asserted::new(&ontology.model, hierarchy);
        let groups = scope.groups(hierarchy);
        let indexes = groups.iter().map(|group| group.index());
        let positions: FxHashMap<_, _> = indexes.zip(nodes.len()..).collect();
        for group in groups {
            links.extend(group.parents().filter_map(|parent| {
                Some(Link {
                    child: nodes.len(),
                    parent: *positions.get(&parent.index())?,
                    is_inferred: !asserted.links(group, parent),
                })
            }));
            let mut lines = vec![names.of(group.iris()[0]).into_owned()];
            lines.extend((group.iris()[1..].iter()).map(|iri| format!("≡ {}", names.of(*iri))));
            if (group.children()).any(|child| !positions.contains_key(&child.index())) {
                lines.push("…".into());
            }
            nodes.push(Node {
                lines,
                is_unsatisfiable: false,
            });
        }
        nodes.extend(hierarchy.unsatisfiable_iris().iter().map(|iri| Node {
            lines: vec![names.of(*iri).into_owned(), "(unsatisfiable)".into()],
            is_unsatisfiable: true,
        }));
    }
    (nodes, links)
}

impl Node {
    fn label(&self, escape: fn(&str) -> String, line_break: &str) -> String {
        let lines: Vec<_> = self.lines.iter().map(|line| escape(line)).collect();
        lines.join(line_break)
    }
}

pub fn dot(ontology: &Ontology, hierarchies: &[&Hierarchy], scope: Scope) -> String {
    let (nodes, links) = graph(ontology, hierarchies, scope);
    let mut out = String::from("digraph {\n  rankdir=RL;\n  node [shape=box];\n");
    if let Some(left_out) = verdict::left_out(ontology) {
        out += &format!("  label=\"{}\";\n", dot_text(left_out.trim()));
    }
    for (position, node) in nodes.iter().enumerate() {
        let label = node.label(dot_text, "\\n");
        let style = if node.is_unsatisfiable {
            ", color=red, fontcolor=red"
        } else {
            ""
        };
        out += &format!("  n{position} [label=\"{label}\"{style}];\n");
    }
    for link in links {
        let style = if link.is_inferred {
            " [style=dashed]"
        } else {
            ""
        };
        out += &format!("  n{} -> n{}{style};\n", link.child, link.parent);
    }
    out + "}\n"
}

pub fn mermaid(ontology: &Ontology, hierarchies: &[&Hierarchy], scope: Scope) -> String {
    let (nodes, links) = graph(ontology, hierarchies, scope);
    let mut out = String::from("flowchart RL\n  classDef unsatisfiable stroke:red,color:red\n");
    if let Some(left_out) = verdict::left_out(ontology) {
        out += &format!("  note>\"{}\"]\n", mermaid_text(left_out.trim()));
    }
    for (position, node) in nodes.iter().enumerate() {
        let label = node.label(mermaid_text, "<br>");
        let style = if node.is_unsatisfiable {
            ":::unsatisfiable"
        } else {
            ""
        };
        out += &format!("  n{position}[\"{label}\"]{style}\n");
    }
    for link in links {
        let arrow = if link.is_inferred { "-.->" } else { "-->" };
        out += &format!("  n{} {arrow} n{}\n", link.child, link.parent);
    }
    out
}
