//! A stretch of a document that moves through it, so that a large one is never held whole.
//!
//! A reader that fails on a moving window need not say why or where: its caller reads the document
//! again as a whole. It must never succeed with another result than it would give then.

use std::borrow::Cow;
use std::io::Read;

use memchr::{memchr_iter, memrchr};

use super::lines::Lines;
use super::{Parsed, SyntaxError};

pub struct Window<'a> {
    /// Whole lines, unless it is the last.
    text: Cow<'a, str>,
    /// How many lines come before it.
    breaks: usize,
    /// `None` once all is read.
    source: Option<Box<dyn Read + 'a>>,
    /// The start of the line after it.
    overhang: Vec<u8>,
    step: usize,
    bytes_read: usize,
}

fn unreadable<E>(_: E) -> SyntaxError {
    SyntaxError::new(0, "this cannot be read as UTF-8 in stretches")
}

impl<'a> Window<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self {
            text: text.into(),
            breaks: 0,
            source: None,
            overhang: Vec::new(),
            step: 0,
            bytes_read: text.len(),
        }
    }

    /// Reads UTF-8, about `step` bytes at a time.
    pub fn moving(source: Box<dyn Read + 'a>, step: usize) -> Parsed<Self> {
        let mut window = Self {
            source: Some(source),
            step,
            ..Self::whole("")
        };
        window.advance(0).map(|()| window)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines::after(self.breaks, &self.text)
    }

    pub fn is_last(&self) -> bool {
        self.source.is_none()
    }

    pub fn bytes_read(&self) -> usize {
        self.bytes_read
    }

    /// Drops so many bytes, and reads on. What is left at least doubles, so that a reader which
    /// gets nowhere in it does not take quadratic time.
    pub fn advance(&mut self, done: usize) -> Parsed<()> {
        let mut bytes = std::mem::take(&mut self.text).into_owned().into_bytes();
        self.breaks += memchr_iter(b'\n', &bytes[..done]).count();
        bytes.drain(..done);
        bytes.append(&mut self.overhang);
        while let Some(source) = &mut self.source {
            let (old, wanted) = (bytes.len(), self.step.max(bytes.len()));
            bytes.try_reserve(wanted).map_err(unreadable)?;
            let read = source
                .take(wanted as u64)
                .read_to_end(&mut bytes)
                .map_err(unreadable)?;
            self.bytes_read += read;
            if read < wanted {
                self.source = None;
            } else if let Some(end) = memrchr(b'\n', &bytes[old..]) {
                self.overhang = bytes.split_off(old + end + 1);
                break;
            }
        }
        self.text = String::from_utf8(bytes).map_err(unreadable)?.into();
        Ok(())
    }
}
