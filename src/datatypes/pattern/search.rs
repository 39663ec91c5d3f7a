//! XPath's regular expressions, which match anywhere in a string unless they are anchored.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{Language, PatternFault, compile};

const ANYTHING: &str = r"[\s\S]*";

/// The strings in which the pattern is found.
pub fn search(pattern: &str) -> Result<Language, PatternFault> {
    thread_local! {
        static COMPILED: RefCell<FxHashMap<Box<str>, Language>> = RefCell::default();
    }
    COMPILED.with_borrow_mut(|compiled| {
        if let Some(language) = compiled.get(pattern) {
            return Ok(language.clone());
        }
        let language = compile(&as_xsd(pattern)?)?;
        compiled.insert(pattern.into(), language.clone());
        Ok(language)
    })
}

/// An XSD pattern for the whole string. Whether a quantifier is reluctant makes no difference.
fn as_xsd(pattern: &str) -> Result<String, PatternFault> {
    let (mut whole, mut rest) = (String::new(), pattern);
    let (mut groups, mut brackets) = (0, 0);
    let (mut starts_branch, mut after_quantifier, mut in_property) = (true, false, false);
    let mut tail = ANYTHING;
    loop {
        if std::mem::take(&mut starts_branch) {
            match rest.strip_prefix('^') {
                Some(anchored) => rest = anchored,
                None => whole += ANYTHING,
            }
        }
        let mut characters = rest.chars();
        let Some(character) = characters.next() else {
            return Ok(whole + tail);
        };
        rest = characters.as_str();
        let may_be_reluctant = std::mem::take(&mut after_quantifier);
        match character {
            '\\' => {
                let escaped = characters.next();
                in_property = brackets == 0 && matches!(escaped, Some('p' | 'P'));
                whole.push(character);
                whole.push(escaped.ok_or(PatternFault::Syntax("it ends too early"))?);
                rest = characters.as_str();
                continue;
            }
            '[' => brackets += 1,
            ']' => brackets -= 1,
            _ if brackets > 0 => {}
            '?' if may_be_reluctant => continue,
            '?' | '*' | '+' | '}' => after_quantifier = !std::mem::take(&mut in_property),
            '(' => {
                groups += 1;
                rest = rest.strip_prefix("?:").unwrap_or(rest);
            }
            ')' => groups -= 1,
            '|' if groups == 0 => {
                whole += std::mem::replace(&mut tail, ANYTHING);
                starts_branch = true;
            }
            '$' if groups == 0 && (rest.is_empty() || rest.starts_with('|')) => {
                tail = "";
                continue;
            }
            '^' | '$' => return Err(PatternFault::Syntax("an anchor is not at either end")),
            _ => {}
        }
        whole.push(character);
    }
}
