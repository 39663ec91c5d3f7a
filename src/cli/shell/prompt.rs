//! Where the shell's lines come from: a line editor at a terminal, or else standard input as it is.

use std::fs;
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::rc::Rc;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use super::complete::Completions;
use crate::cli::failure::Failure;
use crate::cli::options::cache_folder;
use crate::reasoner::Ontology;

const HISTORY_LINES: usize = 1000;

pub enum Prompt {
    Terminal {
        editor: Box<Editor<Completions, FileHistory>>,
        history: Option<PathBuf>,
    },
    Pipe,
}

fn unreadable(cause: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("cannot read standard input: {cause}"))
}

impl Prompt {
    pub fn new() -> Result<Self, Failure> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Pipe);
        }
        let config = (Config::builder().max_history_size(HISTORY_LINES))
            .map_err(unreadable)?
            .auto_add_history(true)
            .completion_type(CompletionType::List)
            .behavior(Behavior::PreferTerm);
        let mut editor = Box::new(Editor::with_config(config.build()).map_err(unreadable)?);
        let folder = cache_folder().filter(|folder| fs::create_dir_all(folder).is_ok());
        let history = folder.map(|folder| folder.join("history"));
        if let Some(file) = &history {
            // There is none the first time.
            let _ = editor.load_history(file);
        }
        Ok(Self::Terminal { editor, history })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Terminal { .. })
    }

    pub fn complete_from(&mut self, ontology: &Rc<Ontology>) {
        if let Self::Terminal { editor, .. } = self {
            editor.set_helper(Some(Completions::new(ontology)));
        }
    }

    /// `None` at the end of the input.
    pub fn read(&mut self) -> Result<Option<String>, Failure> {
        let Self::Terminal { editor, history } = self else {
            let mut line = Vec::new();
            let length = io::stdin().lock().read_until(b'\n', &mut line);
            let has_line = length.map_err(unreadable)? > 0;
            return Ok(has_line.then(|| String::from_utf8_lossy(&line).into()));
        };
        match editor.readline("owlr> ") {
            Ok(line) => {
                if let Some(file) = history {
                    // A history that cannot be kept is no reason to refuse the question.
                    let _ = editor.append_history(file);
                }
                Ok(Some(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(unreadable(error)),
        }
    }
}
