//! Making a failing case small enough to read. Every step keeps it within OWL 2 DL.

use super::term::{Case, Sort, Term};

/// A case that still fails, and that no single step makes smaller.
pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    while let Some(smaller) = smaller_cases(&case).into_iter().find(&mut fails) {
        case = smaller;
    }
    case
}

pub fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    for step in [halves, omissions, replacements] {
        cases.extend(step(&case.questions).into_iter().map(|questions| Case {
            questions,
            axioms: case.axioms.clone(),
        }));
        cases.extend(step(&case.axioms).into_iter().map(|axioms| Case {
            axioms,
            questions: case.questions.clone(),
        }));
    }
    cases
}

fn halves(terms: &[Term]) -> Vec<Vec<Term>> {
    let (left, right) = terms.split_at(terms.len() / 2);
    let halves = [left, right].into_iter().filter(|_| !left.is_empty());
    halves.map(Vec::from).collect()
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
