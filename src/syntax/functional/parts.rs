//! Reads the statements of an ontology on several threads.
//!
//! A cut is a guess, since a line that looks like an axiom may be inside a literal. A part counts
//! only if the reading before it ends a statement exactly at its start. All else, errors included,
//! is left to the reader that began at the top.

use std::ops::Range;

use memchr::memchr_iter;

use super::lexer::{Lexer, Token};
use super::source::Tokens;
use crate::control::Control;
use crate::model::{DocumentId, Model, Retain};
use crate::syntax::Parsed;
use crate::syntax::lines::Lines;
use crate::syntax::parts::{SEARCHED_BYTES, Wave, read_waves};
use crate::syntax::scope::DocumentScope;
use crate::syntax::structure::{Source, read_statements};
use crate::syntax::window::Window;

type Cursor<'a> = Tokens<'a, DocumentScope>;

struct Part<'a> {
    start: usize,
    model: Model,
    /// Where its reading ended.
    tokens: Cursor<'a>,
    lines: Lines<'a>,
}

/// Reads the statements up to the end of the ontology, or else those that are well within the
/// window. `scope` has the prefixes, and no anonymous individual.
pub fn read_ahead<'a>(
    tokens: &mut Cursor<'a>,
    window: &'a Window,
    waves: impl Fn(&str) -> Vec<Wave>,
    scope: &DocumentScope,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    let (text, first, retain) = (window.text(), tokens.offset(), model.retain);
    let stretch = match window.is_last() {
        true => text,
        false => {
            &text[..likely_axiom(text, text.len().saturating_sub(SEARCHED_BYTES)).unwrap_or(0)]
        }
    };
    let mut lines = window.lines();
    let mut lines_ahead = lines.clone();
    model.expect_text(text.len());
    let plan = |range: Range<usize>| {
        lines_ahead.line(range.start);
        let lines = lines_ahead.clone();
        move || read_part(text, range, lines, scope.clone(), retain, control)
    };
    let mut lead = |parts: Vec<Option<Part<'a>>>, end| {
        for part in parts.into_iter().flatten() {
            read_statements(tokens, &mut lines, part.start, document, model, control)?;
            if tokens.offset() == part.start {
                let anonymous = tokens.scope.adopt(part.tokens.scope, &mut model.terms);
                model.append(part.model, document, anonymous);
                (tokens.lexer, lines) = (part.tokens.lexer, part.lines);
            }
        }
        read_statements(tokens, &mut lines, end, document, model, control)
    };
    let snap = |cut: usize| likely_axiom(text, cut.max(first)).filter(|&at| at <= stretch.len());
    read_waves(stretch, &waves(stretch), snap, plan, &mut lead)?;
    // The end of the text is an error, unless the ontology is closed.
    lead(Vec::new(), if window.is_last() { usize::MAX } else { 0 })
}

/// The next keyword that starts a line, after a line that ends in `)`.
fn likely_axiom(text: &str, from: usize) -> Option<usize> {
    let ahead = &text.as_bytes()[from..text.len().min(from + SEARCHED_BYTES)];
    let mut starts = memchr_iter(b'\n', ahead).map(|at| from + at + 1);
    starts.find_map(|start| {
        let line = text[start..].trim_start_matches([' ', '\t']);
        let start = text.len() - line.len();
        let is_likely = line.starts_with(|c: char| c.is_ascii_uppercase())
            && text[..start].trim_ascii_end().ends_with(')')
            && Lexer::at(text, start).is_ok_and(|lexer| matches!(lexer.token, Token::Open(_)));
        is_likely.then_some(start)
    })
}

/// `None` if the part has an error, or adds to the header.
fn read_part<'a>(
    text: &'a str,
    Range { start, end }: Range<usize>,
    mut lines: Lines<'a>,
    scope: DocumentScope,
    retain: Retain,
    control: &Control,
) -> Option<Part<'a>> {
    let lexer = Lexer::at(text, start).ok()?;
    let mut tokens = Tokens { lexer, scope };
    let (mut model, document) = Model::part(retain);
    model.expect_text(end - start);
    read_statements(&mut tokens, &mut lines, end, document, &mut model, control).ok()?;
    let header = &model.documents[document.index()];
    (header.imports.is_empty() && header.annotations.is_empty()).then_some(Part {
        start,
        model,
        tokens,
        lines,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::functional::read_cut;
    use crate::syntax::parts::contents;

    const DOCUMENT: &str = r#"Prefix(:=<urn:e#>)
Prefix(f:=<urn:f#>)
Ontology(<http://example.org/o>
Annotation(:note _:n)
Annotation(:note "é")
ClassAssertion(ObjectSomeValuesFrom(:r :A) _:x)
AnnotationAssertion(rdfs:label :A "not an axiom:)
SubClassOf(:Quoted :B)
SubClassOf(:Quoted :C) # ")
# SubClassOf(:Commented :B)
SubClassOf(Annotation(:note "n")
  Annotation(Annotation(:by _:z) :note f:n) <relative> ObjectUnionOf(ObjectHasSelf(:s)
  ObjectSomeValuesFrom(:r :A)))
Import(<urn:late>)
ObjectPropertyAssertion(ObjectInverseOf(:t) _:y _:x)
DataPropertyRange(:p DataUnionOf(DataOneOf("1"^^:d "a"@en)
DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int)))
HasKey(ObjectOneOf(:i _:y _:n) (:u) (:q))
DLSafeRule(Body(ClassAtom(:D Variable(:v))) Head(DataPropertyAtom(:p :j "2")))
EquivalentClasses(:E DataHasValue(:q "a"@en) DataMinCardinality(2 :p xsd:byte))
)"#;

    #[test]
    fn cuts_change_neither_the_model_nor_the_first_error() {
        let faulty = (DOCUMENT.replace(":t", "no:t")).replace(":E", "nor:E");
        let trailing = format!("{DOCUMENT}\nSubClassOf(:A :B)\nSubClassOf(:A :C))");
        let unclosed = DOCUMENT.trim_end_matches(')');
        for text in [DOCUMENT, &faulty, &trailing, unclosed] {
            for retain in [Retain::Labels, Retain::Everything] {
                let read = |cuts: &[Wave]| {
                    let (mut model, document) = Model::part(retain);
                    read_cut(
                        &mut Window::whole(text),
                        |_| cuts.to_vec(),
                        document,
                        &mut model,
                        &Control::default(),
                    )
                    .map(|()| contents(&model))
                };
                let whole = read(&[]);
                assert_eq!(whole.is_ok(), text == DOCUMENT, "{whole:?}");
                let ends: Vec<_> = memchr_iter(b'\n', text.as_bytes()).collect();
                for (index, &first) in ends.iter().enumerate() {
                    for &second in &ends[index..] {
                        let (middle, end) = (first.midpoint(second), text.len());
                        let waves = [vec![first, middle, second], vec![second.midpoint(end), end]];
                        assert_eq!(read(&waves), whole, "{waves:?}");
                    }
                }
            }
        }
    }
}
