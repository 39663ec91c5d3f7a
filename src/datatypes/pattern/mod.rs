//! Compiles an XSD pattern to an automaton, by Thompson's construction and then by subsets.

mod parse;
mod search;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::automaton::{Alphabet, Automaton, Language, Numbering, Symbol, symbols_below};
use parse::Expression;
pub use search::search;

// A pattern of a few characters can have an automaton of any size, so each stage has a limit.
const MAX_CHARACTERS: usize = 100_000;
const MAX_CLASSES: usize = 1000;
const MAX_NODES: usize = 200_000;
const MAX_STATES: usize = 20_000;
const MAX_WORK: usize = 50_000_000;

/// Why a pattern cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PatternFault {
    #[error("is not an XSD regular expression: {0}")]
    Syntax(&'static str),
    #[error("is too large to reason with")]
    TooLarge,
}

/// The strings that match the whole pattern.
pub fn compile(pattern: &str) -> Result<Language, PatternFault> {
    within(pattern.chars().count(), MAX_CHARACTERS)?;
    let (expression, classes) = parse::parse(pattern)?;
    within(classes.len(), MAX_CLASSES)?;
    let mut graph = Graph(vec![Node::Accept]);
    let start = graph.add(&expression, ACCEPT)?;
    Ok(graph.determinise(start, &classes)?.into_language())
}

/// For the patterns that define built-in datatypes.
pub fn built_in(pattern: &'static str) -> Language {
    compile(pattern).expect("the built-in patterns are well formed and small")
}

fn within(size: usize, limit: usize) -> Result<(), PatternFault> {
    if size <= limit {
        Ok(())
    } else {
        Err(PatternFault::TooLarge)
    }
}

enum Node {
    Accept,
    Read { class: usize, then: usize },
    Fork(Vec<usize>),
}

const ACCEPT: usize = 0;

/// A nondeterministic automaton.
struct Graph(Vec<Node>);

impl Graph {
    fn push(&mut self, node: Node) -> Result<usize, PatternFault> {
        within(self.0.len(), MAX_NODES)?;
        self.0.push(node);
        Ok(self.0.len() - 1)
    }

    /// The node that matches the expression and goes on to `then`.
    fn add(&mut self, expression: &Expression, then: usize) -> Result<usize, PatternFault> {
        match expression {
            &Expression::Class(class) => self.push(Node::Read { class, then }),
            Expression::Sequence(parts) => parts
                .iter()
                .try_rfold(then, |then, part| self.add(part, then)),
            Expression::Choice(branches) => {
                let starts = branches.iter().map(|branch| self.add(branch, then));
                let starts = starts.collect::<Result<_, _>>()?;
                self.push(Node::Fork(starts))
            }
            Expression::Repeat(body, least, most) => {
                let mut start = self.push(Node::Fork(vec![then]))?;
                if most.is_none() {
                    self.0[start] = Node::Fork(vec![self.add(body, start)?, then]);
                }
                for _ in *least..most.unwrap_or(0) {
                    let once_more = self.add(body, start)?;
                    start = self.push(Node::Fork(vec![once_more, then]))?;
                }
                (0..*least).try_fold(start, |start, _| self.add(body, start))
            }
        }
    }

    fn determinise(
        &self,
        start: usize,
        classes: &[ClassUnicode],
    ) -> Result<Automaton, PatternFault> {
        let low = |range: &ClassUnicodeRange| symbols_below(range.start().into());
        let high = |range: &ClassUnicodeRange| symbols_below(u32::from(range.end()) + 1);
        let has = |class: &ClassUnicode, symbol: Symbol| {
            let index = class
                .ranges()
                .partition_point(|range| high(range) <= symbol);
            class
                .ranges()
                .get(index)
                .is_some_and(|range| low(range) <= symbol)
        };
        let changes = classes
            .iter()
            .flat_map(ClassUnicode::ranges)
            .flat_map(|range| [low(range), high(range)]);
        let (alphabet, columns) = Alphabet::group(changes, |symbol| {
            classes
                .iter()
                .map(|class| has(class, symbol))
                .collect::<Vec<_>>()
        });

        let mut closer = Closer {
            graph: self,
            seen_in: vec![0; self.0.len()],
            work: 0,
        };
        let mut states = Numbering::from_iter([closer.close(vec![start])]);
        let mut next = Vec::new();
        while let Some(nodes) = states.get_index(next.len()).cloned() {
            let mut row = Vec::new();
            for column in &columns {
                let targets = nodes.iter().filter_map(|&node| match self.0[node] {
                    Node::Read { class, then } if column[class] => Some(then),
                    _ => None,
                });
                row.push(states.insert_full(closer.close(targets.collect())).0);
                closer.work += nodes.len();
                within(closer.work, MAX_WORK)?;
            }
            within(states.len(), MAX_STATES)?;
            next.push(row);
        }
        let accepting = states
            .iter()
            .map(|nodes| nodes.first() == Some(&ACCEPT))
            .collect();
        Ok(Automaton {
            alphabet,
            next,
            accepting,
        })
    }
}

/// Follows forks.
struct Closer<'a> {
    graph: &'a Graph,
    /// The value that `work` had at the start of the last call to visit each node.
    seen_in: Vec<usize>,
    work: usize,
}

impl Closer<'_> {
    fn close(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        self.work += 1;
        let call = self.work;
        let mut nodes = Vec::new();
        while let Some(node) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.seen_in[node], call) != call {
                match &self.graph.0[node] {
                    Node::Fork(targets) => pending.extend(targets),
                    _ => nodes.push(node),
                }
            }
        }
        nodes.sort_unstable();
        nodes
    }
}
