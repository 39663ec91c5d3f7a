//! A question and a file, which may come in either order.

use std::ffi::OsStr;
use std::path::Path;

use super::Failure;

/// The file is the argument that exists. If neither does, it is the one that looks more like a
/// path, so that the error is about a missing file and not about a strange question. `wanted`
/// says what is lacking if there is only a file.
pub fn question_and_file<'a>(
    first: &'a OsStr,
    second: Option<&'a OsStr>,
    wanted: &str,
) -> Result<(&'a str, Option<&'a Path>), Failure> {
    // A class may well have the name of a folder.
    let exists = |argument: &OsStr| {
        argument == "-" || (Path::new(argument).metadata()).is_ok_and(|found| !found.is_dir())
    };
    let likeness = |argument: &OsStr| {
        let text = argument.to_string_lossy();
        let extension = text.rsplit_once('.').map(|(_, extension)| extension);
        let has_extension = extension.is_some_and(|e| e.chars().all(|c| c.is_ascii_alphanumeric()));
        (exists(argument), !text.contains([' ', '(']), has_extension)
    };
    let (question, file) = match second {
        Some(second) if likeness(first) > likeness(second) => (second, Some(first)),
        None if exists(first) => return Err(Failure::Usage(wanted.into())),
        _ => (first, second),
    };
    let not_text = || Failure::Usage("the question is not UTF-8".into());
    Ok((question.to_str().ok_or_else(not_text)?, file.map(Path::new)))
}
