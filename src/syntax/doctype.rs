//! The entities that an XML document declares in its DOCTYPE, and the expansion of references.
//!
//! Nothing outside the document is ever read, and all expansions together are bounded by a multiple
//! of the document's size.

use std::borrow::Cow;

use memchr::memchr;
use rustc_hash::FxHashMap;

use super::{Parsed, SyntaxError, excerpt};

/// Entities abbreviate namespaces, so honest documents grow by less than this many times their
/// size, and the allowance covers small ones that do little else.
const GROWTH: usize = 4;
const ALLOWANCE: usize = 16 << 20;
/// Entities that nest deeper are taken to be circular.
const DEPTH: usize = 32;

#[derive(Debug, Default)]
pub struct Entities {
    /// The replacement texts. An external entity has none.
    declared: FxHashMap<String, Option<String>>,
    /// How many more bytes references to entities may yield.
    budget: usize,
}

impl Entities {
    /// Reads the `<!DOCTYPE` at `start`, and says where it ends.
    pub fn read(text: &str, start: usize) -> Parsed<(Self, usize)> {
        let mut entities = Self {
            declared: FxHashMap::default(),
            budget: text.len().saturating_mul(GROWTH).saturating_add(ALLOWANCE),
        };
        let unclosed = || SyntaxError::new(start, "this DOCTYPE is not closed");
        let (head, mut rest) = split_unquoted(&text[start..], &['[', '>']).ok_or_else(unclosed)?;
        if text.as_bytes()[start + head.len()] == b'>' {
            return Ok((entities, text.len() - rest.len()));
        }
        loop {
            rest = rest.trim_start();
            let offset = text.len() - rest.len();
            let split = if rest.starts_with("<!--") {
                rest.split_once("-->")
            } else if rest.starts_with("<?") {
                rest.split_once("?>")
            } else if rest.starts_with('%') {
                rest.split_once(';')
            } else if rest.starts_with(['<', ']']) || rest.is_empty() {
                split_unquoted(rest, &['>'])
            } else {
                return Err(SyntaxError::new(
                    offset,
                    "expected a declaration or the ]> that ends the DOCTYPE",
                ));
            };
            let markup;
            (markup, rest) = split.ok_or_else(unclosed)?;
            if markup.starts_with(']') {
                return Ok((entities, text.len() - rest.len()));
            } else if let Some(declaration) = markup.strip_prefix("<!ENTITY") {
                entities
                    .declare(declaration.trim())
                    .ok_or_else(|| SyntaxError::new(offset, "expected <!ENTITY name \"value\">"))?;
            }
        }
    }

    /// Allows for so many more bytes of the document than [`Self::read`] saw.
    pub fn allow_for(&mut self, bytes: usize) {
        self.budget = self.budget.saturating_add(bytes.saturating_mul(GROWTH));
    }

    fn declare(&mut self, declaration: &str) -> Option<()> {
        let (name, definition) = declaration.split_once(char::is_whitespace)?;
        let definition = definition.trim_start();
        let value = match definition.chars().next()? {
            // A parameter entity serves only the DOCTYPE itself.
            _ if name == "%" => return Some(()),
            quote @ ('"' | '\'') => {
                let value = definition[1..]
                    .strip_suffix(quote)
                    .filter(|value| !value.contains(quote))?;
                Some(replace_character_references(value))
            }
            _ if definition.starts_with("SYSTEM") || definition.starts_with("PUBLIC") => None,
            _ => return None,
        };
        // In XML the first declaration is binding.
        self.declared.entry(name.to_owned()).or_insert(value);
        Some(())
    }

    /// Replaces all references in text or in an attribute's value, which starts at `offset`.
    #[inline]
    pub fn expand<'a>(&mut self, raw: &'a str, offset: usize) -> Parsed<Cow<'a, str>> {
        if memchr(b'&', raw.as_bytes()).is_none() {
            return Ok(Cow::Borrowed(raw));
        }
        let mut expansion = Expansion {
            declared: &self.declared,
            budget: &mut self.budget,
            out: String::with_capacity(raw.len() + 64),
        };
        match expansion.append(raw, 0) {
            Ok(()) => Ok(Cow::Owned(expansion.out)),
            Err(error) => Err(SyntaxError::new(offset + error.offset, error.message)),
        }
    }
}

struct Expansion<'a> {
    declared: &'a FxHashMap<String, Option<String>>,
    budget: &'a mut usize,
    out: String,
}

impl Expansion<'_> {
    fn append(&mut self, raw: &str, depth: usize) -> Parsed<()> {
        let mut rest = raw;
        while let Some((before, after)) = rest.split_once('&') {
            self.out.push_str(before);
            let fail = |message| SyntaxError::new(raw.len() - after.len() - 1, message);
            let reference = after
                .split_once(';')
                .filter(|(name, _)| !name.contains(char::is_whitespace));
            let name;
            (name, rest) = reference
                .ok_or_else(|| fail("a & that starts no reference is written &amp;".into()))?;
            self.reference(name, depth).map_err(fail)?;
        }
        self.out.push_str(rest);
        Ok(())
    }

    fn reference(&mut self, name: &str, depth: usize) -> Result<(), String> {
        if let Some(character) = predefined(name).or_else(|| character(name)) {
            self.out.push(character);
            return Ok(());
        }
        let problem = match self.declared.get(name) {
            None if name.starts_with('#') => "is no character",
            None => "is not declared",
            Some(None) => "is in another file, and external entities are never read",
            Some(Some(_)) if depth >= DEPTH => {
                "is defined in terms of itself, or nested too deeply"
            }
            Some(Some(value)) if value.contains('<') => {
                "holds markup; only text is supported in entities"
            }
            Some(Some(value)) if value.len() > *self.budget || self.out.len() > ALLOWANCE => {
                "expands to far more text than the file holds"
            }
            Some(Some(value)) => {
                *self.budget -= value.len();
                return self.append(value, depth + 1).map_err(|error| error.message);
            }
        };
        Err(format!("the entity &{}; {problem}", excerpt(name)))
    }
}

fn predefined(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        _ => return None,
    })
}

fn character(name: &str) -> Option<char> {
    let number = name.strip_prefix('#')?;
    let code = match number.strip_prefix('x') {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}

/// XML replaces these when an entity is declared, and all other references when it is used.
fn replace_character_references(value: &str) -> String {
    let mut parts = value.split('&');
    let mut out = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let reference = part
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)));
        let (first, rest) = reference.unwrap_or(('&', part));
        out.push(first);
        out.push_str(rest);
    }
    out
}

/// Splits around the first of the ASCII `ends` that is outside quotes.
fn split_unquoted<'a>(text: &'a str, ends: &[char]) -> Option<(&'a str, &'a str)> {
    let mut quote = None;
    for (index, character) in text.char_indices() {
        match quote {
            Some(open) if open == character => quote = None,
            None if matches!(character, '"' | '\'') => quote = Some(character),
            None if ends.contains(&character) => return Some((&text[..index], &text[index + 1..])),
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(declarations: &str, raw: &str) -> Parsed<String> {
        let text = format!("<!DOCTYPE a SYSTEM 'a>b' [{declarations}] ><a/>");
        let (mut entities, end) = Entities::read(&text, 0)?;
        assert_eq!(&text[end..], "<a/>");
        entities.expand(raw, 100).map(Cow::into_owned)
    }

    #[test]
    fn entities_are_read_as_files_write_them() {
        let declarations = r#"
            <!-- don't mind <!ENTITY a "wrong"> ]> -->
            <!ENTITY % p "x"> %p; <!ATTLIST a b CDATA "]>">
            <!ENTITY b '&a;"b"&#35;'> <!ENTITY a "a>/"> <!ENTITY a "second">
            <!ENTITY less "&#38;#60;">"#;
        assert_eq!(
            expand(declarations, "&b;x&less;&amp;&#xe9;").unwrap(),
            "a>/\"b\"#x<&é"
        );
    }

    #[test]
    fn bad_references_are_refused_at_their_place() {
        let mut doubling = format!("<!ENTITY e0 '{}'>", "a".repeat(100));
        for level in 1..30 {
            doubling += &format!("<!ENTITY e{level} '&e{0};&e{0};'>", level - 1);
        }
        for (declarations, raw, cause) in [
            ("", "x &a;", "not declared"),
            ("", "x & y;", "&amp;"),
            ("", "x &#xD800;", "no character"),
            ("<!ENTITY a SYSTEM 'other.xml'>", "x &a;", "never read"),
            ("<!ENTITY a '&b;'><!ENTITY b '&a;'>", "x &a;", "itself"),
            (&doubling, "x &e29;", "far more text"),
        ] {
            let error = expand(declarations, raw).unwrap_err();
            assert!(error.message.contains(cause), "{}", error.message);
            assert_eq!(error.offset, 102);
        }
    }
}
