//! Counterexamples and witnesses as text and as Markdown.

use indicatif::HumanCount;

use super::text::{BAD, CAUTION, FAINT, NEW, STRONG, Text};
use crate::explain::counter::Slip;
use crate::reasoner::example::{Edge, Element, Example, Name};

/// So many names of one element fit a line.
const NAMES: usize = 6;

fn listed(names: &[Name], separator: &str) -> String {
    let shown: Vec<&str> = names.iter().take(NAMES).map(|name| &*name.text).collect();
    match names.len() - shown.len() {
        0 => shown.join(separator),
        more => format!("{} and {more} more", shown.join(separator)),
    }
}

/// Its individuals, or else `#1` for the first element.
pub(super) fn title(example: &Example, position: usize) -> String {
    match &example.elements[position].individuals[..] {
        [] => format!("#{}", position + 1),
        individuals => listed(individuals, " = "),
    }
}

/// The title and the classes.
pub(super) fn heading(example: &Example, position: usize) -> String {
    match &example.elements[position].classes[..] {
        [] => title(example, position),
        classes => format!("{}: {}", title(example, position), listed(classes, ", ")),
    }
}

pub(super) fn times(count: u64) -> String {
    match count {
        1 => String::new(),
        _ => format!(" ({} times)", HumanCount(count)),
    }
}

/// What is said of an element besides its classes and edges, and whether each is a failure.
pub(super) fn facts(element: &Element) -> Vec<(String, bool)> {
    let is = element
        .is
        .iter()
        .map(|class| (format!("is: {class}"), false));
    let is_not = element
        .is_not
        .iter()
        .map(|class| (format!("is not: {class}"), true));
    let values = element.values.iter().map(|value| {
        (
            format!(
                "{}: {}{}",
                value.property.text,
                value.value,
                times(value.count)
            ),
            false,
        )
    });
    is.chain(is_not).chain(values).collect()
}

/// What is left out.
pub(super) fn remainder(element: &Element) -> Option<String> {
    match element.unshown {
        _ if element.goes_on => Some("goes on".into()),
        0 => None,
        1 => Some("1 more link".into()),
        more => Some(format!("{} more links", HumanCount(more))),
    }
}

fn advice(slip: Slip) -> &'static str {
    match slip {
        Slip::MissingClosure => "nothing says that these are the only fillers",
        Slip::NotDisjoint => "these sibling classes are not declared disjoint",
        Slip::NotDifferent => "these names may be of one individual",
        Slip::OnlyNecessary => "this class has only necessary conditions",
    }
}

/// The noun says what it is an example of.
pub fn text(text: &mut Text, noun: &str, example: &Example) {
    text.end_line();
    text.styled(STRONG, noun)
        .plain(": ")
        .plain(&example.headline)
        .end_line();
    text.end_line();
    let mut tree = Tree {
        text,
        example,
        is_written: vec![false; example.elements.len()],
        path: Vec::new(),
    };
    for position in 0..example.elements.len() {
        if !tree.is_written[position] {
            tree.text.plain("  ");
            tree.element(position);
        }
    }
    for hint in &example.hints {
        text.end_line();
        text.styled(CAUTION, "Hint")
            .plain(": it would follow with")
            .end_line();
        for (slip, axiom) in &hint.additions {
            text.plain("  ").styled(NEW, axiom).end_line();
            text.styled(FAINT, &format!("    {}", advice(*slip)))
                .end_line();
        }
    }
}

/// The text in a code block. An indented one cannot be closed by anything in it.
pub fn markdown(example: &Example) -> String {
    let mut page = Text::new(false);
    text(&mut page, "Counterexample", example);
    let indented = |line: &str| format!("    {line}").trim_end().to_owned() + "\n";
    page.into_string().lines().map(indented).collect()
}

struct Tree<'a> {
    text: &'a mut Text,
    example: &'a Example,
    is_written: Vec<bool>,
    path: Vec<usize>,
}

impl Tree<'_> {
    fn line(&mut self) -> &mut Text {
        self.text.plain(&"    ".repeat(self.path.len())).plain("  ")
    }

    fn element(&mut self, position: usize) {
        let element = &self.example.elements[position];
        self.is_written[position] = true;
        self.text
            .styled(STRONG, &heading(self.example, position))
            .end_line();
        self.path.push(position);
        for (fact, is_failure) in facts(element) {
            let style = if is_failure { BAD } else { super::text::PLAIN };
            self.line().styled(style, &fact).end_line();
        }
        element.edges.iter().for_each(|edge| self.edge(edge));
        if let Some(original) = element.repeats {
            let title = title(self.example, original);
            let line = if self.path.contains(&original) {
                format!("loops back: goes on like {title}, without end")
            } else {
                format!("goes on like {title}")
            };
            self.line().styled(CAUTION, &line).end_line();
        }
        if let Some(remainder) = remainder(element) {
            self.line()
                .styled(FAINT, &format!("({remainder})"))
                .end_line();
        }
        self.path.pop();
    }

    fn edge(&mut self, edge: &Edge) {
        let arrow = if edge.inverse { "<-" } else { "->" };
        let label = format!("{}{} {arrow} ", edge.property.text, times(edge.count));
        self.line().plain(&label);
        if self.is_written[edge.to] {
            self.text.plain(&title(self.example, edge.to)).end_line();
        } else {
            self.element(edge.to);
        }
    }
}
