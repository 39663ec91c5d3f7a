//! A counterexample in one line of English.

use super::cases::{Breach, Case};
use super::sketch::Reason;
use crate::model::{ClassExpr, ExprId, PropertyExpr, Terms};
use crate::syntax::manchester::{Naming, Phrase, write};

struct Words<'a> {
    terms: &'a Terms,
    naming: Naming<'a>,
}

pub fn of(case: &Case, reason: &Reason, terms: &Terms, naming: Naming) -> String {
    let words = Words { terms, naming };
    let object = |r: &PropertyExpr| write(r, terms, naming);
    let data = |p| write(p, terms, naming);
    match &case.breach {
        Breach::Classes => words.noun_phrase(reason),
        Breach::Path(steps, r) if steps.is_empty() => {
            format!("something that is not linked to itself by {}", object(r))
        }
        Breach::Path(steps, r) => {
            let steps: Vec<String> = steps.iter().map(object).collect();
            format!(
                "a link by {} that is not a link by {}",
                steps.join(" and then "),
                object(r)
            )
        }
        Breach::Both(r, s) => format!("a link by both {} and {}", object(r), object(s)),
        Breach::ValueWithout(p, q) => {
            format!(
                "something with a value of {} that is not a value of {}",
                data(p),
                data(q)
            )
        }
        Breach::SharedValue(p, q) => {
            format!(
                "something with the same value for {} and {}",
                data(p),
                data(q)
            )
        }
        Breach::Datatype => {
            "a value that is in the datatype or in the range, but not in both".into()
        }
        Breach::Key => "two different individuals that agree on the key".into(),
    }
}

fn with_article(noun: &str) -> String {
    let letters = noun.trim_start_matches('\'').to_lowercase();
    let is_vowel = match letters.as_bytes() {
        // An uncle, but a user.
        [b'u', _, third, ..] => !b"aeiou".contains(third),
        [first, ..] => b"aeio".contains(first),
        [] => false,
    };
    format!("{} {noun}", if is_vowel { "an" } else { "a" })
}

/// `topping` for `hasTopping` and `'has topping'`.
fn possession(property: &str) -> Option<String> {
    let rest = property.trim_matches('\'').strip_prefix("has")?;
    let mut noun = String::new();
    for c in rest.chars() {
        if c.is_uppercase() && !noun.ends_with(' ') || c == '_' {
            noun.push(' ');
        }
        noun.extend(c.to_lowercase().filter(|&c| c != '_'));
    }
    noun.strip_prefix(' ')
        .map(str::to_owned)
        .filter(|noun| !noun.is_empty())
}

fn flatten<'r>(reason: &'r Reason, flat: &mut Vec<&'r Reason>) {
    match reason {
        Reason::All(parts) => parts.iter().for_each(|part| flatten(part, flat)),
        Reason::Is(ExprId::THING, true) | Reason::Is(ExprId::NOTHING, false) => {}
        _ => flat.push(reason),
    }
}

impl Words<'_> {
    fn text(&self, phrase: &impl Phrase) -> String {
        write(phrase, self.terms, self.naming)
    }

    /// `a Cow` or `daisy`, if the class is that simple.
    fn noun(&self, class: ExprId) -> Option<String> {
        match &self.terms[class] {
            ClassExpr::Class(_) => Some(with_article(&self.text(&class))),
            ClassExpr::OneOf(members) if members.len() == 1 => Some(self.text(&members[0])),
            _ => None,
        }
    }

    fn noun_phrase(&self, reason: &Reason) -> String {
        let mut parts = Vec::new();
        flatten(reason, &mut parts);
        let head = parts
            .iter()
            .enumerate()
            .find_map(|(position, part)| match **part {
                Reason::Is(class, true) => Some((position, self.noun(class)?)),
                _ => None,
            });
        let Some((position, noun)) = head else {
            return format!("something{}", self.clauses(&parts));
        };
        let is_class =
            matches!(parts.remove(position), &Reason::Is(c, _) if self.terms.as_class(c).is_some());
        let clauses = self.clauses(&parts);
        match clauses.strip_prefix(" that") {
            _ if is_class || clauses.is_empty() => noun + &clauses,
            Some(rest) => format!("{noun}, which{rest}"),
            None => format!("{noun},{clauses}"),
        }
    }

    fn clauses(&self, parts: &[&Reason]) -> String {
        let clauses: Vec<String> = parts
            .iter()
            .map(|part| format!(" {}", self.clause(part)))
            .collect();
        clauses.join(if parts.iter().any(|p| matches!(p, Reason::Via(..))) {
            ", and"
        } else {
            " and"
        })
    }

    /// `with no topping that is a Cheese`.
    fn having(&self, r: PropertyExpr, count: u64, reason: &Reason) -> String {
        let (property, mut parts) = (self.text(&r), Vec::new());
        flatten(reason, &mut parts);
        let clauses = self.clauses(&parts);
        match (count, possession(&property)) {
            (0, Some(noun)) => format!("with no {noun}{clauses}"),
            (1, Some(noun)) => format!("with {}{clauses}", with_article(&noun)),
            (0, None) => format!("linked by {property} to nothing{clauses}"),
            (1, None) => format!("linked by {property} to {}", self.noun_phrase(reason)),
            _ if parts.is_empty() => format!("linked by {property} to at least {count} things"),
            _ => format!("linked by {property} to at least {count} things, each one{clauses}"),
        }
    }

    fn clause(&self, reason: &Reason) -> String {
        let (class, holds) = match *reason {
            Reason::Via(r, count, ref filler) => return self.having(r, count, filler),
            Reason::Is(class, holds) => (class, holds),
            Reason::All(_) => return String::new(),
        };
        let not = if holds { "" } else { "not " };
        match (&self.terms[class], self.noun(class)) {
            (_, Some(noun)) => format!("that is {not}{noun}"),
            (&ClassExpr::Some(r, c), _) if !holds => self.having(r, 0, &Reason::Is(c, true)),
            (ClassExpr::HasValue(r, a), _) => {
                format!("{not}linked by {} to {}", self.text(r), self.text(a))
            }
            (ClassExpr::HasSelf(r), _) => format!("{not}linked by {} to itself", self.text(r)),
            (ClassExpr::DataAll(p, range), _) if !holds => {
                format!(
                    "with a value of {} outside {}",
                    self.text(p),
                    self.text(range)
                )
            }
            _ => format!("that is {not}in ({})", self.text(&class)),
        }
    }
}
