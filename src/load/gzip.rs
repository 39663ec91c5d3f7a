//! Unpacking gzip, without letting a small file fill the memory.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;

use super::LoadError;
use crate::control::Control;

/// Ontologies shrink some tens of times; a run of one byte shrinks a thousand times.
const MAX_GROWTH: u64 = 200;
/// What is allowed on top of that, so that no small file is refused.
const ALLOWANCE: u64 = 64 << 20;
const MAX_BYTES: u64 = 16 << 30;
/// The limits are looked at after each step, so a refusal comes early.
const STEP: u64 = 1 << 20;

pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// The bytes themselves, unless they are gzip.
pub fn unpack<'a>(
    file: &str,
    bytes: Cow<'a, [u8]>,
    control: &Control,
) -> Result<Cow<'a, [u8]>, LoadError> {
    if !is_packed(&bytes) {
        return Ok(bytes);
    }
    let refusal = |reason| Err(LoadError::unreadable(file, reason));
    let mut decoder = MultiGzDecoder::new(&*bytes);
    let mut unpacked = Vec::new();
    loop {
        control.check()?;
        match decoder.by_ref().take(STEP).read_to_end(&mut unpacked) {
            Ok(0) => return Ok(unpacked.into()),
            Ok(_) => {}
            Err(cause) => return refusal(format!("is damaged or incomplete gzip: {cause}")),
        }
        let consumed = (bytes.len() - decoder.get_ref().len()) as u64;
        let excess = match unpacked.len() as u64 {
            size if size > MAX_BYTES => format!("{} GiB", MAX_BYTES >> 30),
            size if has_grown_too_much(size, consumed) => format!("{MAX_GROWTH} times its size"),
            _ => continue,
        };
        return refusal(format!(
            "unpacks to more than {excess}; if it is an ontology, unpack it first"
        ));
    }
}

fn has_grown_too_much(unpacked: u64, consumed: u64) -> bool {
    unpacked > ALLOWANCE + MAX_GROWTH * consumed
}

/// Unpacks as it is read, so only the growth is limited.
pub struct Unpacker<R> {
    /// What is left of the limit counts the bytes that were consumed.
    decoder: MultiGzDecoder<io::Take<R>>,
    unpacked: u64,
}

impl<R: BufRead> Unpacker<R> {
    pub fn new(packed: R) -> Self {
        Self {
            decoder: MultiGzDecoder::new(packed.take(u64::MAX)),
            unpacked: 0,
        }
    }
}

impl<R: BufRead> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.decoder.read(buffer)?;
        self.unpacked += length as u64;
        let consumed = u64::MAX - self.decoder.get_ref().limit();
        if has_grown_too_much(self.unpacked, consumed) {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        Ok(length)
    }
}

/// Up to `length` bytes from the start of gzip data, which may itself be cut short.
pub fn unpack_start(bytes: &[u8], length: u64) -> Vec<u8> {
    let mut start = Vec::new();
    // What was unpacked before an error is all that is wanted.
    let _ = (MultiGzDecoder::new(bytes).take(length)).read_to_end(&mut start);
    start
}
