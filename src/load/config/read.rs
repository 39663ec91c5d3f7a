//! From TOML to settings. Each fault has its place, and an unknown word the nearest known one.

use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Check, Config, Entry, Equivalences, Level, Tests, VERSION, is_same};
use crate::control::Control;
use crate::load::{Disk, Input, LoadError};
use crate::profile::survey::Profile;
use crate::syntax::lines::Lines;
use crate::syntax::{SyntaxError, excerpt};

type Parsed<T> = Result<T, SyntaxError>;
type Value<'t> = Spanned<DeValue<'t>>;

const KEYS: [&str; 8] = [
    "version",
    "ontologies",
    "catalog",
    "profile",
    "equivalent-classes-allowed",
    "allow-unsatisfiable",
    "checks",
    "tests",
];
const TEST_KEYS: [&str; 4] = ["ontology", "entailed", "not-entailed", "instances"];
/// Words that are less alike than this are no slip of each other.
const LEAST_LIKENESS: f64 = 0.8;

pub fn read(path: &Path) -> Result<Config, LoadError> {
    let input = Input::Path(path.into());
    let content = input.decode(&Disk, &Control::default())?;
    let text = content.text();
    let mut reader = Reader {
        folder: path.parent().unwrap_or(path),
        lines: Lines::new(text),
    };
    let config =
        (reader.config(text)).map_err(|e| LoadError::syntax(&input.name(&Disk), text, e))?;
    Ok(Config {
        path: Some(path.into()),
        ..config
    })
}

struct Reader<'a> {
    folder: &'a Path,
    lines: Lines<'a>,
}

impl Reader<'_> {
    fn config(&mut self, text: &str) -> Parsed<Config> {
        let root = DeTable::parse(text).map_err(|error| {
            SyntaxError::new(error.span().map_or(0, |span| span.start), error.message())
        })?;
        let root = root.get_ref();
        // The keys of a newer format must not pass for slips.
        root.get("version").map_or(Ok(()), version)?;
        let mut config = Config::default();
        for (key, value) in root {
            match key.get_ref().as_ref() {
                "version" | "tests" => {}
                "ontologies" => config.ontologies = list(value, |item| self.path(item))?,
                "catalog" => config.catalog = Some(self.path(value)?),
                "profile" => config.profile = Some(choice(value, &Profile::ALL, Profile::code)?),
                "equivalent-classes-allowed" => {
                    config.equivalences = choice(value, &Equivalences::ALL, Equivalences::code)?;
                }
                "allow-unsatisfiable" => config.allowed_unsatisfiable = self.entries(value)?,
                "checks" => config.levels = levels(value)?,
                other => return Err(unknown("key", other, key.span().start, &KEYS)),
            }
        }
        config.tests = match root.get("tests") {
            Some(one) if one.get_ref().is_table() => vec![self.tests(one, &config.ontologies)?],
            Some(all) => list(all, |one| self.tests(one, &config.ontologies))?,
            None => Vec::new(),
        };
        Ok(config)
    }

    fn tests(&mut self, value: &Value, ontologies: &[PathBuf]) -> Parsed<Tests> {
        let mut tests = Tests::default();
        for (key, value) in table(value)? {
            match key.get_ref().as_ref() {
                "ontology" => {
                    let path = self.path(value)?;
                    if !ontologies.iter().any(|listed| is_same(listed, &path)) {
                        let message =
                            "this file is not in `ontologies`, so its tests would not run";
                        return Err(SyntaxError::new(value.span().start, message));
                    }
                    tests.ontology = Some(path);
                }
                "entailed" => tests.entailed = self.entries(value)?,
                "not-entailed" => tests.not_entailed = self.entries(value)?,
                "instances" => {
                    for (expression, expected) in table(value)? {
                        let expression = self.entry(expression.get_ref(), expression.span().start);
                        tests.instances.push((expression, self.entries(expected)?));
                    }
                    tests.instances.sort_by_key(|(entry, _)| entry.line);
                }
                other => return Err(unknown("key", other, key.span().start, &TEST_KEYS)),
            }
        }
        Ok(tests)
    }

    fn path(&self, value: &Value) -> Parsed<PathBuf> {
        Ok(self.folder.join(string(value)?))
    }

    fn entry(&mut self, text: &str, offset: usize) -> Entry {
        let (text, line) = (text.into(), self.lines.line(offset));
        Entry { text, line }
    }

    fn entries(&mut self, value: &Value) -> Parsed<Vec<Entry>> {
        list(value, |item| {
            Ok(self.entry(string(item)?, item.span().start))
        })
    }
}

fn version(value: &Value) -> Parsed<()> {
    let number = (value.get_ref().as_integer())
        .and_then(|number| u64::from_str_radix(number.as_str(), number.radix()).ok());
    let message = match number {
        None | Some(0) => format!("expected a format version, such as {VERSION}"),
        Some(newer) if newer > VERSION.into() => format!(
            "this file is in format {newer}, but owlr {} reads up to format {VERSION}; install a newer owlr",
            env!("CARGO_PKG_VERSION")
        ),
        Some(_) => return Ok(()),
    };
    Err(SyntaxError::new(value.span().start, message))
}

fn levels(value: &Value) -> Parsed<Vec<(Check, Level)>> {
    let mut levels = Vec::new();
    for (key, value) in table(value)? {
        let check = named(
            "check",
            key.get_ref(),
            key.span().start,
            Check::ALL,
            Check::code,
        )?;
        let level = choice(value, &Level::ALL, Level::code)?;
        if check.is_fixed() && level != Level::Error {
            let message = format!(
                "`{}` is always an error, because the other checks rest on it",
                check.code()
            );
            return Err(SyntaxError::new(value.span().start, message));
        }
        if check == Check::LeftOut && level == Level::Off {
            let message = "`left-out` cannot be off, because what is left out may hide any fault";
            return Err(SyntaxError::new(value.span().start, message));
        }
        levels.push((check, level));
    }
    Ok(levels)
}

fn mismatch(value: &Value, wanted: &str) -> SyntaxError {
    let message = format!("expected {wanted}, not this {}", value.get_ref().type_str());
    SyntaxError::new(value.span().start, message)
}

fn string<'v>(value: &'v Value) -> Parsed<&'v str> {
    (value.get_ref().as_str()).ok_or_else(|| mismatch(value, "a string"))
}

fn table<'v, 't>(value: &'v Value<'t>) -> Parsed<&'v DeTable<'t>> {
    (value.get_ref().as_table()).ok_or_else(|| mismatch(value, "a table"))
}

fn list<T>(value: &Value, item: impl FnMut(&Value) -> Parsed<T>) -> Parsed<Vec<T>> {
    let items = (value.get_ref().as_array()).ok_or_else(|| mismatch(value, "a list in [ ]"))?;
    items.iter().map(item).collect()
}

fn choice<T: Copy>(value: &Value, all: &[T], code: fn(T) -> &'static str) -> Parsed<T> {
    named("value", string(value)?, value.span().start, all, code)
}

fn named<T: Copy>(
    noun: &str,
    word: &str,
    offset: usize,
    all: &[T],
    code: fn(T) -> &'static str,
) -> Parsed<T> {
    let codes: Vec<_> = all.iter().copied().map(code).collect();
    let found = codes
        .iter()
        .position(|code| code.eq_ignore_ascii_case(word));
    found
        .map(|index| all[index])
        .ok_or_else(|| unknown(noun, word, offset, &codes))
}

fn unknown(noun: &str, word: &str, offset: usize, known: &[&str]) -> SyntaxError {
    let word = excerpt(word);
    let likeness = |known: &str| strsim::jaro_winkler(&word.to_lowercase(), known);
    let nearest = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let advice = match nearest.filter(|nearest| likeness(nearest) >= LEAST_LIKENESS) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    SyntaxError::new(offset, format!("unknown {noun} `{word}`; {advice}"))
}
