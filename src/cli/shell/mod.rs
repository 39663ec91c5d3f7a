//! The shell: a loop of questions over an ontology that follows its files.
//!
//! An ontology is dropped as soon as a file of it is seen to have changed, so no answer is stale.

mod answer;
mod complete;
mod line;
mod prompt;
mod sources;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use answer::Format;

use self::answer::Answerer;
use self::line::{Line, Question};
use self::prompt::Prompt;
use self::sources::Sources;
use super::Status;
use super::failure::Failure;
use super::interrupt::Reprieve;
use super::session::Session;
use crate::reasoner::{Ontology, Reasoner};
use crate::report::diagnostics;

struct Shell<'a> {
    session: &'a Session,
    files: &'a [PathBuf],
    format: Format,
    prompt: Prompt,
    /// That of the first line that got no answer.
    failed: Option<Status>,
}

struct Loaded {
    ontology: Rc<Ontology>,
    sources: Arc<Sources>,
}

/// What calls for the files to be read.
enum Occasion {
    Asked,
    Question(Question),
}

pub fn run(session: &Session, files: &[PathBuf], format: Format) -> Result<Status, Failure> {
    let mut shell = Shell {
        session,
        files,
        format,
        prompt: Prompt::new()?,
        failed: None,
    };
    let first = shell.load()?;
    if shell.prompt.is_terminal() {
        let greeting = "type a class expression, or help for the commands; Ctrl-D leaves";
        session.remark(|text| diagnostics::note(text, greeting));
    }
    let mut next = shell.serve(first, None)?;
    while let Some(occasion) = next {
        next = match shell.load() {
            Ok(loaded) => {
                session.remark(|text| diagnostics::note(text, "read the ontology again"));
                shell.serve(loaded, Some(occasion))?
            }
            Err(failure) => {
                shell.fail(&failure);
                let message = "there are no answers until the ontology can be read";
                session.remark(|text| diagnostics::note(text, message));
                shell.next()?
            }
        };
    }
    let failed = shell.failed.filter(|_| !shell.prompt.is_terminal());
    Ok(failed.unwrap_or(Status::Yes))
}

impl Shell<'_> {
    fn load(&self) -> Result<Loaded, Failure> {
        let sources = Arc::new(Sources::default());
        let loader = self.session.loader(self.files)?.files(sources.clone());
        let loader = self.session.configured(loader);
        let reprieve = Reprieve::for_a_question();
        let ontology =
            (self.session).attempt(None, &reprieve, |monitor| loader.monitor(monitor).load())?;
        self.session.show_warnings(&ontology)?;
        let ontology = Rc::new(ontology);
        Ok(Loaded { ontology, sources })
    }

    /// Answers from one ontology until it must be read again, or the shell ends.
    fn serve(
        &mut self,
        Loaded { ontology, sources }: Loaded,
        pending: Option<Occasion>,
    ) -> Result<Option<Occasion>, Failure> {
        self.prompt.complete_from(&ontology);
        let mut answerer = Answerer {
            session: self.session,
            reasoner: Reasoner::new(&ontology),
            format: self.format,
        };
        let mut question = match pending {
            Some(Occasion::Question(question)) => Some(question),
            _ => None,
        };
        loop {
            match question.map(|question| answerer.answer(&question)) {
                Some(Err(failure @ Failure::Output { .. })) => return Err(failure),
                Some(Err(failure)) => self.fail(&failure),
                _ => {}
            }
            question = match self.next()? {
                Some(Occasion::Question(next)) if !sources.have_changed() => Some(next),
                other => return Ok(other),
            };
        }
    }

    /// Reads lines until one needs the ontology. `None` ends the shell.
    fn next(&mut self) -> Result<Option<Occasion>, Failure> {
        while let Some(typed) = self.prompt.read()? {
            match Line::parse(&typed) {
                Ok(Line::Blank) => {}
                Ok(Line::Help) => self.session.put(&line::help())?,
                Ok(Line::Quit) => break,
                Ok(Line::Reload) => return Ok(Some(Occasion::Asked)),
                Ok(Line::Question(question)) => return Ok(Some(Occasion::Question(question))),
                Err(message) => self.fail(&Failure::Usage(message)),
            }
        }
        Ok(None)
    }

    fn fail(&mut self, failure: &Failure) {
        self.session.show_failure(failure);
        self.failed.get_or_insert(failure.status());
    }
}
