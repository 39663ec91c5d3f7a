//! Bytes to text. A byte-order mark decides, then an XML declaration, and then the bytes.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::LoadError;
use crate::syntax::SyntaxError;

/// An XML declaration, or the first zero of a binary file, is within this many bytes.
const START: usize = 256;

pub struct Decoded<'a> {
    text: Cow<'a, str>,
    /// Where the encoding is in doubt, as an offset into [`Self::text`], and why.
    pub doubt: Option<(usize, String)>,
}

impl<'a> Decoded<'a> {
    pub fn certain(text: impl Into<Cow<'a, str>>) -> Self {
        let text = text.into();
        Self { text, doubt: None }
    }

    /// Without a byte-order mark, or the end-of-file mark of DOS.
    pub fn text(&self) -> &str {
        (self.text.trim_start_matches('\u{feff}')).trim_end_matches('\u{1a}')
    }
}

fn detect(file: &str, bytes: &[u8]) -> Result<&'static Encoding, LoadError> {
    if let Some(what) = binary_format(bytes) {
        return Err(LoadError::unreadable(file, format!("is {what}")));
    }
    let start = &bytes[..bytes.len().min(START)];
    Ok(match (Encoding::for_bom(start), start) {
        (Some((encoding, _)), _) => encoding,
        (None, [1..=127, 0, _, 0, ..]) => UTF_16LE,
        (None, [0, 1..=127, 0, _, ..]) => UTF_16BE,
        _ if start.contains(&0) => {
            return Err(LoadError::unreadable(
                file,
                "is not text: it has a zero byte near its start",
            ));
        }
        _ => match declared_label(start) {
            // ASCII is part of UTF-8, which is the likelier cause of bytes beyond it.
            Some(label) if !label.to_ascii_lowercase().ends_with(b"ascii") => {
                match Encoding::for_label_no_replacement(label) {
                    // A declaration that could be read byte by byte is not in UTF-16.
                    Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => UTF_8,
                    Some(encoding) => encoding,
                    None if bytes.is_ascii() => UTF_8,
                    None => {
                        let label = String::from_utf8_lossy(label);
                        let reason =
                            format!("is in the unknown encoding {label}; save it as UTF-8");
                        return Err(LoadError::unreadable(file, reason));
                    }
                }
            }
            _ => UTF_8,
        },
    })
}

/// Whether a document that starts with these bytes is read as UTF-8, provided that it is valid.
pub fn is_utf8(start: &[u8]) -> bool {
    // An unknown encoding passes only as long as all is ASCII.
    let is_known = |label| Encoding::for_label_no_replacement(label).is_some();
    detect("", start).is_ok_and(|encoding| encoding == UTF_8)
        && declared_label(&start[..start.len().min(START)]).is_none_or(is_known)
}

pub fn decode(file: &str, bytes: Vec<u8>) -> Result<Decoded<'static>, LoadError> {
    let encoding = detect(file, &bytes)?;
    if encoding == UTF_8 {
        return Ok(String::from_utf8(bytes)
            .map_or_else(|error| with_stray_bytes(error.as_bytes()), Decoded::certain));
    }
    let name = encoding.name();
    let (text, is_faulty) = encoding.decode_with_bom_removal(&bytes);
    if is_faulty {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = SyntaxError::new(offset, format!("this is not valid {name}"));
        return Err(LoadError::syntax(file, &text, cause));
    }
    let looks_like_utf8 = encoding.is_single_byte() && str::from_utf8(&bytes).is_ok();
    let doubt = (looks_like_utf8.then(|| text.find(|c: char| !c.is_ascii())))
        .flatten()
        .map(|at| {
            (
                at,
                format!("read as {name}, as declared, but it looks like UTF-8"),
            )
        });
    let text = text.into_owned().into();
    Ok(Decoded { text, doubt })
}

/// Reads what is not UTF-8 as Windows-1252, which has all of Latin-1's letters. That suits both a
/// file in those encodings and a UTF-8 file into which some such text was pasted.
fn with_stray_bytes(bytes: &[u8]) -> Decoded<'static> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let mut text = String::with_capacity(bytes.len());
    let mut doubt = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let (stray, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        doubt.get_or_insert_with(|| {
            let why = format!(
                "bytes that are not UTF-8 were read as Windows-1252, the first as `{stray}`; \
                 save the file as UTF-8"
            );
            (text.len(), why)
        });
        text.push_str(&stray);
    }
    let text = text.into();
    Decoded { text, doubt }
}

fn binary_format(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "in UTF-32; save it as UTF-8",
        [0x1f, 0x8b, ..] => "compressed twice; unpack it first",
        [b'P', b'K', 3, 4, ..] => "a ZIP archive; unpack it first",
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => "compressed with bzip2; unpack it first",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "compressed with xz; unpack it first",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed with Zstandard; unpack it first",
        [b'%', b'P', b'D', b'F', ..] => "a PDF document",
        _ => return None,
    })
}

fn declared_label(start: &[u8]) -> Option<&[u8]> {
    let declaration = start.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = declaration.split(|&byte| byte == b'>').next()?;
    let name = memchr::memmem::find(declaration, b"encoding")?;
    (declaration[name..].split(|byte| b"'\"".contains(byte))).nth(1)
}
