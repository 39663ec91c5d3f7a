//! Counterexamples and witnesses as diagrams, in the languages of Graphviz and Mermaid.

use super::counter::{facts, heading, remainder, times};
use super::graph_text::{dot_text, mermaid_text};
use crate::reasoner::example::Example;

struct Arrow {
    ends: (usize, usize),
    label: String,
    is_loop: bool,
}

fn lines(example: &Example, position: usize) -> Vec<String> {
    let element = &example.elements[position];
    let mut lines = vec![heading(example, position)];
    lines.extend(facts(element).into_iter().map(|(fact, _)| fact));
    lines.extend(remainder(element).map(|remainder| format!("({remainder})")));
    lines
}

fn arrows(example: &Example) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for (from, element) in example.elements.iter().enumerate() {
        arrows.extend(element.edges.iter().map(|edge| Arrow {
            ends: if edge.inverse {
                (edge.to, from)
            } else {
                (from, edge.to)
            },
            label: format!("{}{}", edge.property.text, times(edge.count)),
            is_loop: false,
        }));
        arrows.extend(element.repeats.map(|to| Arrow {
            ends: (from, to),
            label: "goes on like".into(),
            is_loop: true,
        }));
    }
    arrows
}

pub fn dot(example: &Example) -> String {
    let headline = dot_text(&example.headline);
    let mut out =
        format!("digraph {{\n  label=\"{headline}\";\n  labelloc=t;\n  node [shape=box];\n");
    for position in 0..example.elements.len() {
        let label: String = lines(example, position)
            .iter()
            .map(|line| dot_text(line) + "\\l")
            .collect();
        let style = if position == 0 { ", style=bold" } else { "" };
        out += &format!("  e{position} [label=\"{label}\"{style}];\n");
    }
    for Arrow {
        ends: (from, to),
        label,
        is_loop,
    } in arrows(example)
    {
        let style = if is_loop { ", style=dashed" } else { "" };
        out += &format!(
            "  e{from} -> e{to} [label=\"{}\"{style}];\n",
            dot_text(&label)
        );
    }
    out + "}\n"
}

pub fn mermaid(example: &Example) -> String {
    let mut out = format!(
        "flowchart TD\n  subgraph example[\"{}\"]\n",
        mermaid_text(&example.headline)
    );
    for position in 0..example.elements.len() {
        let lines: Vec<String> = lines(example, position)
            .iter()
            .map(|line| mermaid_text(line))
            .collect();
        out += &format!("    e{position}[\"{}\"]\n", lines.join("<br>"));
    }
    for Arrow {
        ends: (from, to),
        label,
        is_loop,
    } in arrows(example)
    {
        let arrow = if is_loop { "-.->" } else { "-->" };
        out += &format!("    e{from} {arrow}|\"{}\"| e{to}\n", mermaid_text(&label));
    }
    out + "  end\n"
}
