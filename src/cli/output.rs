//! Where the result goes. A file is replaced in one step, so nobody ever sees half of it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anstream::AutoStream;

use super::failure::Failure;
use super::interrupt::Reprieve;

/// How much is written between two looks for Ctrl-C.
const PIECE_BYTES: usize = 4 << 20;

/// Writes a whole result.
pub trait Source: FnOnce(&mut (dyn Write + Send)) -> io::Result<()> {}

impl<F: FnOnce(&mut (dyn Write + Send)) -> io::Result<()>> Source for F {}

#[derive(Debug)]
pub enum Output {
    Standard,
    File(PathBuf),
}

impl Output {
    pub fn new(path: Option<&Path>) -> Self {
        let file = path.filter(|&path| path != "-");
        file.map_or(Self::Standard, |path| Self::File(path.into()))
    }

    /// Refuses, before any work is done, a file that has no folder to go in or that is the input.
    pub fn check(&self, input: &Path) -> Result<(), Failure> {
        let Self::File(path) = self else {
            return Ok(());
        };
        let is_input = |path| input.canonicalize().is_ok_and(|input| input == path);
        let folder = path.parent().filter(|&folder| folder != "");
        let fault = if path.is_dir() {
            "it is a folder"
        } else if folder.is_some_and(|folder| !folder.is_dir()) {
            "its folder does not exist"
        } else if path.canonicalize().is_ok_and(is_input) {
            "it is a document that is being read"
        } else {
            return Ok(());
        };
        Err(self.failure(io::Error::other(fault)))
    }

    pub fn write(&self, result: &str, coloured: bool) -> Result<(), Failure> {
        match self {
            Self::Standard if coloured => {
                let stream = AutoStream::always(io::stdout());
                self.judge(send(stream, |sink| sink.write_all(result.as_bytes())))
            }
            _ => self.stream(|sink| sink.write_all(result.as_bytes())),
        }
    }

    /// Writes a result as it is made.
    pub fn stream(&self, result: impl Source) -> Result<(), Failure> {
        self.judge(match self {
            Self::Standard => send(io::stdout(), result),
            Self::File(path) => replace(path, result),
        })
    }

    /// A reader that has closed the pipe has all it wants, so that is no failure.
    fn judge(&self, written: io::Result<()>) -> Result<(), Failure> {
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(self.failure(error)),
            _ => Ok(()),
        }
    }

    fn failure(&self, source: io::Error) -> Failure {
        let target = match self {
            Self::Standard => "to standard output".into(),
            Self::File(path) => path.display().to_string(),
        };
        Failure::Output { target, source }
    }
}

/// A file that takes no more after Ctrl-C.
struct Interruptible<'a>(&'a File, &'a Reprieve);

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.1.is_interrupted() {
            // `write_all` would try again after `ErrorKind::Interrupted`.
            return Err(io::Error::other("interrupted"));
        }
        self.0.write(&bytes[..bytes.len().min(PIECE_BYTES)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn send(mut stream: impl Write + Send, result: impl Source) -> io::Result<()> {
    result(&mut stream)?;
    stream.flush()
}

fn replace(path: &Path, result: impl Source) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a named pipe is written to, not replaced.
        return send(File::create(path)?, result);
    }
    // A symbolic link stays, and its target is replaced.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // It outlives the draft, so Ctrl-C ends the process only when that is gone.
    let reprieve = Reprieve::begin();
    let draft = tempfile::Builder::new()
        .prefix(".owlr-")
        .make_in(folder, |draft| File::create_new(draft))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    send(Interruptible(draft.as_file(), &reprieve), result)?;
    draft.persist(path)?;
    Ok(())
}
