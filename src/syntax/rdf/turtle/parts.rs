//! Parses runs of statements in parallel, while the next are cut and the last are interned.
//!
//! A part counts only if it is a whole document by itself. From the first that is not, the text is
//! left to one parser. After a part that changes a prefix or the base, the parts are parsed anew.

use oxttl::TriGParser;
use rayon::prelude::*;

use super::pieces::Pieces;
use super::{Context, Run, Sink};
use crate::control::Control;
use crate::syntax::rdf::graph::GraphBuilder;

pub const PART_BYTES: usize = 16 << 10;
const PARTS_AT_ONCE: usize = 16;
/// Each part gets a copy of the prefixes, which must not cost more than parsing it.
const MOST_PREFIXES: usize = 1000;

/// Triples with their lines.
type Triples = Vec<(oxrdf::Triple, u32)>;

impl Sink for Triples {
    fn add(&mut self, triple: oxrdf::Triple, line: u32) {
        self.push((triple, line));
    }

    fn move_last(&mut self, line: u32) {
        if let Some(last) = self.last_mut() {
            last.1 = line;
        }
    }
}

/// Adds the triples of the text's start. Returns what is left, and a parser that can go on there.
pub fn read_ahead<'a>(
    mut uncut: Pieces<'a>,
    part_bytes: usize,
    builder: &mut GraphBuilder,
    mut parser: TriGParser,
    control: &Control,
) -> (Pieces<'a>, TriGParser) {
    let (mut parts, mut parsed) = (Vec::<Pieces>::new(), Vec::<Triples>::new());
    // How many parts to cut next: few after a directive, and none after a failure.
    let (mut count, mut context) = (1, None);
    loop {
        let intern_and_cut = || -> Vec<_> {
            for (triple, line) in parsed.drain(..).flatten() {
                builder.add(triple, line);
            }
            (0..count).map_while(|_| uncut.cut(part_bytes)).collect()
        };
        let parse_part = |part: &Pieces| {
            let mut triples = Triples::new();
            let run = Run::new(parser.clone(), part);
            let context = run.finish(part.clone(), &mut triples, control).ok()?;
            Some((triples, context))
        };
        let parse_all = || -> Vec<_> { parts.par_iter().map(parse_part).collect() };
        let (mut next, results) = rayon::join(intern_and_cut, parse_all);
        count = PARTS_AT_ONCE.min(2 * count);
        for (part, result) in parts.into_iter().zip(results) {
            match result {
                Some((triples, after)) if context.as_ref() == Some(&after) => {
                    parsed.push(triples);
                    continue;
                }
                Some((triples, after)) if let Some(changed) = after.parser() => {
                    parsed.push(triples);
                    (uncut, count, parser, context) = (part.all_after(), 1, changed, Some(after));
                }
                _ => (uncut, count) = (part.with_all_after(), 0),
            }
            next.clear();
            break;
        }
        parts = next;
        if parts.is_empty() && parsed.is_empty() {
            return (uncut, parser);
        }
    }
}

impl Context {
    /// A parser that starts in this context, unless that is too large or has a malformed IRI.
    fn parser(&self) -> Option<TriGParser> {
        if self.prefixes.len() > MOST_PREFIXES {
            return None;
        }
        let mut parser = TriGParser::new().lenient();
        if let Some(base) = &self.base {
            parser = parser.with_base_iri(base).ok()?;
        }
        (self.prefixes.iter()).try_fold(parser, |parser, (name, namespace)| {
            parser.with_prefix(name, namespace).ok()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::read_in_parts;
    use super::*;
    use crate::model::{Model, Retain};
    use crate::syntax::parts::contents;
    use crate::syntax::window::Window;

    const DOCUMENT: &str = r#"@prefix : <urn:e#> . @base <http://example.org/> .
_:x :p [ :q "é" ;
   :r ( 1 2 ) ] .
<a> :p """no end .
:b :p :c .
""" , # nor this .
  _:x .
:d :p 1.5 .
_:y :p _:x, "a"@en .
MIDDLE
:e :p <f>, _:y .
:g :p [] .
"#;

    #[test]
    fn parts_change_neither_the_graph_nor_the_first_error() {
        for (middle, is_valid) in [
            ("", true),
            ("@prefix : <urn:other#> .", true),
            ("@base <http://example.com/> .", true),
            (":h { :i :p :j .\n:k :p :l .\n}", true),
            (":h no:p :i .\n:j :k .", false),
        ] {
            let text = DOCUMENT.replace("MIDDLE", middle);
            let read_from = |mut window: Window, part_bytes| {
                let (mut model, document) = Model::part(Retain::Labels);
                let control = Control::default();
                read_in_parts(
                    &mut window,
                    part_bytes,
                    "urn:b",
                    document,
                    &mut model,
                    &control,
                )
                .map(|graph| format!("{graph:?} {}", contents(&model)))
            };
            let read = |part_bytes| read_from(Window::whole(&text), part_bytes);
            let whole = read(None);
            assert_eq!(whole.is_ok(), is_valid, "{whole:?}");
            for part_bytes in (1..text.len()).step_by(7) {
                assert_eq!(read(Some(part_bytes)), whole, "{middle} {part_bytes}");
                let window = Window::moving(Box::new(text.as_bytes()), part_bytes).unwrap();
                let moving = read_from(window, Some(part_bytes / 3)).ok();
                assert_eq!(moving, whole.clone().ok(), "{middle} {part_bytes}");
            }
        }
    }
}
