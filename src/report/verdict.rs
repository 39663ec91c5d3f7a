//! The one line that answers a question. It always says whether the answer rests on less than the
//! whole input.

use super::text::{BAD, CAUTION, FAINT, GOOD, Text, counted};
use crate::model::NoticeKind;
use crate::reasoner::{Entailments, Ontology};

pub fn consistency(text: &mut Text, ontology: &Ontology, consistent: bool) {
    if consistent {
        text.styled(GOOD, "Consistent");
    } else {
        text.styled(BAD, "Inconsistent");
    }
    end_line(text, ontology);
}

pub fn entailment(text: &mut Text, ontology: &Ontology, axiom: &str, entailed: bool) {
    let word = if entailed { "Entailed" } else { "Not entailed" };
    answer(text, ontology, entailed, word, axiom);
}

pub fn entailments(text: &mut Text, ontology: &Ontology, all: &Entailments) {
    for axiom in all.not_entailed() {
        text.styled(FAINT, &format!("{}: ", axiom.location()))
            .plain(axiom.text())
            .end_line();
    }
    let mut axioms = counted(all.tested(), "axiom", "axioms");
    if !all.all_entailed() {
        text.end_line();
        axioms = format!("{} {axioms}", counted(all.not_entailed().len(), "of", "of"));
    }
    entailment(text, ontology, &axioms, all.all_entailed());
}

pub fn satisfiability(text: &mut Text, ontology: &Ontology, class: &str, satisfiable: bool) {
    let word = if satisfiable {
        "Satisfiable"
    } else {
        "Unsatisfiable"
    };
    answer(text, ontology, satisfiable, word, class);
}

fn answer(text: &mut Text, ontology: &Ontology, is_yes: bool, word: &str, question: &str) {
    text.styled(if is_yes { GOOD } else { BAD }, word)
        .plain(": ")
        .plain(question.trim());
    end_line(text, ontology);
}

pub(super) fn end_line(text: &mut Text, ontology: &Ontology) {
    if let Some(left_out) = left_out(ontology) {
        text.styled(CAUTION, &left_out);
    }
    text.end_line();
}

/// What a verdict ends with if it does not rest on the whole input.
pub(super) fn left_out(ontology: &Ontology) -> Option<String> {
    let count = |kind| (ontology.warnings().iter().filter(|w| w.kind() == kind)).count();
    let (triples, imports) = (
        count(NoticeKind::UnreadTriple),
        count(NoticeKind::MissingImport),
    );
    let axioms = ontology.left_out() - triples - imports;
    let parts: Vec<_> = [
        (axioms, "axiom", "axioms"),
        (triples, "triple", "triples"),
        (imports, "import", "imports"),
    ]
    .into_iter()
    .filter(|&(count, ..)| count > 0)
    .map(|(count, one, many)| counted(count, one, many))
    .collect();
    (!parts.is_empty()).then(|| format!(" ({} left out)", parts.join(", ")))
}
