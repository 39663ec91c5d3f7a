//! Parses runs of statements in parallel, while the next are cut and the last are interned.
//!
//! A part counts only if it is a whole document by itself and leaves the prefixes and the base as
//! it found them. From the first that does not, the text is left to one parser.

use oxttl::TriGParser;
use rayon::prelude::*;

use super::pieces::Pieces;
use super::{Context, Sink, parse};
use crate::control::Control;
use crate::syntax::rdf::graph::GraphBuilder;

pub const PART_BYTES: usize = 16 << 10;
const PARTS_AT_ONCE: usize = 16;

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
    whole: Pieces<'a>,
    part_bytes: usize,
    builder: &mut GraphBuilder,
    parser: TriGParser,
    control: &Control,
) -> (Pieces<'a>, TriGParser) {
    let parse_part = |part: &Pieces, parser: &TriGParser| {
        let mut triples = Triples::new();
        let context = parse(part.clone(), parser.clone(), &mut triples, control).ok()?;
        Some((triples, context))
    };
    let mut uncut = whole.clone();
    let head = uncut.cut(part_bytes).and_then(|head| {
        let (triples, context) = parse_part(&head, &parser)?;
        Some((vec![triples], context.parser()?, context))
    });
    let Some((mut parsed, parser, context)) = head else {
        return (whole, parser);
    };
    let (mut parts, mut rest) = (Vec::new(), None);
    loop {
        let intern_and_cut = || -> Vec<_> {
            for (triple, line) in parsed.into_iter().flatten() {
                builder.add(triple, line);
            }
            let count = if rest.is_none() { PARTS_AT_ONCE } else { 0 };
            (0..count).map_while(|_| uncut.cut(part_bytes)).collect()
        };
        let parse_all = || -> Vec<_> {
            let results = parts.par_iter().map(|part| parse_part(part, &parser));
            results.collect()
        };
        let (mut next, results) = rayon::join(intern_and_cut, parse_all);
        parsed = (results.into_iter())
            .map_while(|result| Some(result.filter(|(_, after)| *after == context)?.0))
            .collect();
        if let Some(failed) = parts.get(parsed.len()) {
            rest = Some(failed.clone().with_all_after());
            next.clear();
        }
        parts = next;
        if parts.is_empty() && parsed.is_empty() {
            return (rest.unwrap_or(uncut), parser);
        }
    }
}

impl Context {
    /// A parser that starts in this context, unless an IRI in it is malformed.
    fn parser(&self) -> Option<TriGParser> {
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
            let read = |part_bytes| {
                let (mut model, document) = Model::part(Retain::Labels);
                let control = Control::default();
                read_in_parts(&text, part_bytes, "urn:b", document, &mut model, &control)
                    .map(|graph| format!("{graph:?} {}", contents(&model)))
            };
            let whole = read(None);
            assert_eq!(whole.is_ok(), is_valid, "{whole:?}");
            for part_bytes in (1..text.len()).step_by(7) {
                assert_eq!(read(Some(part_bytes)), whole, "{middle} {part_bytes}");
            }
        }
    }
}
