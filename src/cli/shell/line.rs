//! What a line of the shell asks for.

use crate::cli::options::Relations;

/// Each command, its argument, and what it does.
pub const COMMANDS: [(&str, &str, &str); 12] = [
    (
        "query",
        "EXPRESSION",
        "its equivalents, subclasses and instances; the word query is optional",
    ),
    (
        "subclasses",
        "EXPRESSION",
        "the classes below it; with --direct, only the nearest",
    ),
    (
        "superclasses",
        "EXPRESSION",
        "the classes above it; also takes --direct",
    ),
    (
        "equivalents",
        "EXPRESSION",
        "the classes that are equivalent to it",
    ),
    (
        "instances",
        "EXPRESSION",
        "the individuals in it; also takes --direct",
    ),
    (
        "about",
        "NAME",
        "all that is inferred about a class, an individual or a property",
    ),
    ("entails", "AXIOM", "does it follow?"),
    ("satisfiable", "EXPRESSION", "can it have a member?"),
    (
        "explain",
        "[AXIOM]",
        "why it follows or why not; with no axiom, what is broken",
    ),
    (
        "reload",
        "",
        "read the files again, even if they seem unchanged",
    ),
    ("help", "", "this list"),
    ("quit", "", "leave; so do exit and Ctrl-D"),
];

pub fn help() -> String {
    let row =
        |(command, argument, what)| format!("{:<25}{what}\n", format!("{command} {argument}"));
    COMMANDS.map(row).concat()
}

pub enum Line {
    Blank,
    Help,
    Quit,
    Reload,
    Question(Question),
}

pub enum Question {
    Query(String, Relations),
    About(String),
    Entails(String),
    Satisfiable(String),
    Explain(String),
    Diagnose,
}

impl Line {
    pub fn parse(line: &str) -> Result<Self, String> {
        let line = line.trim();
        let (command, rest) = first_word(line);
        let argument = |what| argument(rest).ok_or_else(|| format!("{command} needs {what}"));
        let question = match (command, rest) {
            _ if line.is_empty() || line.starts_with('#') => return Ok(Self::Blank),
            ("help" | "?", _) => return Ok(Self::Help),
            ("quit" | "exit", "") => return Ok(Self::Quit),
            ("reload", "") => return Ok(Self::Reload),
            ("explain", "") => Question::Diagnose,
            ("explain", _) => Question::Explain(argument("an axiom")?),
            ("entails", _) => Question::Entails(argument("an axiom")?),
            ("satisfiable", _) => Question::Satisfiable(argument("a class expression")?),
            ("about", _) => Question::About(argument("a name")?),
            ("query", _) => query(rest)?,
            ("subclasses" | "superclasses" | "equivalents" | "instances", _) => {
                query(&format!("--{line}"))?
            }
            _ => query(line)?,
        };
        Ok(Self::Question(question))
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim())
}

/// No question starts with a literal, so double quotes around one are a habit from the command line.
fn argument(text: &str) -> Option<String> {
    let inner = text.strip_prefix('"').and_then(|t| t.strip_suffix('"'));
    Some(inner.unwrap_or(text).trim().to_owned()).filter(|text| !text.is_empty())
}

/// Flags stand before or after the expression.
fn query(mut text: &str) -> Result<Question, String> {
    let mut relations = Relations::default();
    let is_flag = |word: &str| {
        (word.strip_prefix("--")).is_some_and(|name| name.chars().all(char::is_alphabetic))
    };
    loop {
        let (flag, rest) = match (first_word(text), text.rsplit_once(char::is_whitespace)) {
            ((first, rest), _) if is_flag(first) => (first, rest),
            (_, Some((rest, last))) if is_flag(last) => (last, rest.trim()),
            _ => break,
        };
        *match flag {
            "--subclasses" => &mut relations.subclasses,
            "--superclasses" => &mut relations.superclasses,
            "--equivalents" => &mut relations.equivalents,
            "--instances" => &mut relations.instances,
            "--direct" => &mut relations.direct,
            _ => {
                return Err(format!(
                    "a query has no flag {flag}; help lists the commands"
                ));
            }
        } = true;
        text = rest;
    }
    let expression = argument(text).ok_or("a query needs a class expression")?;
    Ok(Question::Query(expression, relations))
}
