//! A question and some files, which may come in any order.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::Failure;
use crate::load;

/// The question is the argument that is least like a file. So if a file is absent, the error is
/// about that and not about a strange question. `wanted` says what is lacking if there is only a file.
pub fn question_and_files<'a>(
    first: &'a OsStr,
    rest: &'a [OsString],
    wanted: &str,
) -> Result<(&'a str, Vec<&'a Path>), Failure> {
    if rest.is_empty() && exists(first) {
        return Err(Failure::Usage(wanted.into()));
    }
    let mut arguments = vec![first];
    arguments.extend(rest.iter().map(OsString::as_os_str));
    let least = (0..arguments.len()).min_by_key(|&index| likeness(arguments[index]));
    let question = arguments.remove(least.unwrap_or(0)).to_str();
    let question = question.ok_or_else(|| Failure::Usage("the question is not UTF-8".into()))?;
    Ok((question, arguments.into_iter().map(Path::new).collect()))
}

/// For a command whose axiom may be absent.
pub fn optional_axiom_and_files<'a>(
    first: Option<&'a OsStr>,
    rest: &'a [OsString],
) -> Result<(Option<&'a str>, Vec<&'a Path>), Failure> {
    let arguments = first
        .into_iter()
        .chain(rest.iter().map(OsString::as_os_str));
    match first {
        Some(first) if arguments.clone().any(may_be_axiom) => {
            let (axiom, files) = question_and_files(first, rest, "an axiom is needed")?;
            Ok((Some(axiom), files))
        }
        _ => Ok((None, arguments.map(Path::new).collect())),
    }
}

/// A file that is absent must not pass for an axiom, nor `Cow ⊑ ∀eats.Plant` for a file.
fn may_be_axiom(argument: &OsStr) -> bool {
    let text = argument.to_string_lossy();
    let is_phrase = text.contains([' ', '(', '⊑', '⊒', '≡']) || !text.contains(['.', '/', '\\']);
    is_phrase && !exists(argument) && !load::is_named_like_an_ontology(Path::new(argument))
}

/// Whether nothing about the argument suggests a file.
pub fn is_question(argument: &OsStr) -> bool {
    likeness(argument) == [false; 3]
}

/// A class may well have the name of a folder.
fn exists(argument: &OsStr) -> bool {
    argument == "-" || (Path::new(argument).metadata()).is_ok_and(|found| !found.is_dir())
}

/// The signs of a file, the surest first.
fn likeness(argument: &OsStr) -> [bool; 3] {
    let text = argument.to_string_lossy();
    let extension = text.rsplit_once('.').map(|(_, extension)| extension);
    let has_extension = extension.is_some_and(|e| e.chars().all(|c| c.is_ascii_alphanumeric()));
    [exists(argument), !text.contains([' ', '(']), has_extension]
}
