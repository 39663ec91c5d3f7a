//! The one line that answers a question. It always says whether the answer rests on less than the
//! whole input.

use super::text::{BAD, CAUTION, GOOD, Text, counted};
use crate::model::NoticeKind;
use crate::reasoner::Ontology;

pub fn consistency(text: &mut Text, ontology: &Ontology, consistent: bool) {
    if consistent {
        text.styled(GOOD, "Consistent");
    } else {
        text.styled(BAD, "Inconsistent");
    }
    end_line(text, ontology);
}

pub fn entailment(text: &mut Text, ontology: &Ontology, axiom: &str, entailed: bool) {
    if entailed {
        text.styled(GOOD, "Entailed");
    } else {
        text.styled(BAD, "Not entailed");
    }
    text.plain(": ").plain(axiom.trim());
    end_line(text, ontology);
}

pub(super) fn end_line(text: &mut Text, ontology: &Ontology) {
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
    if !parts.is_empty() {
        text.styled(CAUTION, &format!(" ({} left out)", parts.join(", ")));
    }
    text.end_line();
}
