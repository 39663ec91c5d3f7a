//! Making a failing case small enough to read. Every step keeps it within OWL 2 DL.

use super::term::{Case, Sort, Term};

type Step = fn(&[Term]) -> Vec<Vec<Term>>;
type List = fn(&mut Case) -> &mut Vec<Term>;

/// A case that still fails, and that no single step makes smaller.
pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    let lists: [List; 2] = [|case| &mut case.questions, |case| &mut case.axioms];
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for step in [runs_omitted, omissions, replacements] {
            for list in lists {
                has_shrunk |= shrink_list(&mut case, list, step, &mut fails);
            }
        }
    }
    case
}

/// After a success it goes on from the same place, since each try costs a run of the check.
fn shrink_list(
    case: &mut Case,
    list: List,
    step: Step,
    fails: &mut impl FnMut(&Case) -> bool,
) -> bool {
    let (mut tried, mut has_shrunk) = (0, false);
    loop {
        let candidates = step(list(case)).into_iter().skip(tried).map(|terms| {
            let mut smaller = case.clone();
            *list(&mut smaller) = terms;
            smaller
        });
        let found =
            (candidates.enumerate()).find(|(_, it)| it.defines_its_datatypes() && fails(it));
        let Some((position, smaller)) = found else {
            return has_shrunk;
        };
        (*case, tried, has_shrunk) = (smaller, tried + position, true);
    }
}

/// Without each half, then without each quarter, and so on.
fn runs_omitted(terms: &[Term]) -> Vec<Vec<Term>> {
    let lengths = std::iter::successors(Some(terms.len() / 2), |length| Some(length / 2));
    let without = |length| {
        let starts = (0..terms.len()).step_by(length);
        starts
            .map(move |start| [&terms[..start], &terms[terms.len().min(start + length)..]].concat())
    };
    let lengths = lengths.take_while(|&length| length > 1);
    lengths.flat_map(without).collect()
}

fn omissions(terms: &[Term]) -> Vec<Vec<Term>> {
    (0..terms.len())
        .map(|gone| [&terms[..gone], &terms[gone + 1..]].concat())
        .collect()
}

fn replacements(terms: &[Term]) -> Vec<Vec<Term>> {
    let mut lists = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        for smaller in smaller_terms(term) {
            lists.push([&terms[..position], &[smaller], &terms[position + 1..]].concat());
        }
    }
    lists
}

fn smaller_terms(term: &Term) -> Vec<Term> {
    let Term::Form(keyword, parts) = term else {
        let number = term.head().parse().unwrap_or(0);
        return (1..number).map(|n| Term::Word(n.to_string())).collect();
    };
    let mut smaller = match term.sort() {
        Sort::Class => Term::parse("owl:Thing owl:Nothing"),
        Sort::Datatype => Term::parse("rdfs:Literal"),
        _ => Vec::new(),
    };
    if term.sort() != Sort::Other {
        let inner = term.subterms().into_iter().skip(1);
        smaller.extend(inner.filter(|part| part.sort() == term.sort()).cloned());
    }
    let mut lists = replacements(parts);
    let least = if keyword.ends_with("OneOf") { 1 } else { 2 };
    if term.is_set() && parts.len() > least {
        lists.extend(omissions(parts));
    }
    let forms = lists.into_iter().map(|p| Term::Form(keyword.clone(), p));
    smaller.extend(forms.filter(|form| !form.is_ambiguous()));
    smaller
}

#[test]
fn only_what_the_failure_needs_is_left() {
    let case = Case {
        axioms: Term::parse("sub(:C0 :C1) sub(and(:C2 min(3 inverse(:r0) or(:C3 :C4))) :C5)"),
        questions: Term::parse("sub(:C0 :C5)"),
    };
    let fails = |case: &Case| {
        ["Min", ":C4"]
            .iter()
            .all(|word| case.to_string().contains(word))
    };
    let small = shrink(case, fails);
    assert_eq!(small.axioms, Term::parse("sub(min(1 :r0 :C4) :C5)"));
    assert!(small.questions.is_empty());
}
