//! What every command does around its question: find and load the ontology, watch the work, and
//! write the result, the warnings and the errors.

use std::io::{self, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::OnceLock;
use std::time::Instant;

use anstream::AutoStream;
use anstream::stream::RawStream;
use clap::ColorChoice;

use super::Status;
use super::failure::Failure;
use super::options::Options;
use super::output::Output;
use super::watch::Watch;
use crate::control::Phase;
use crate::load::{self, LoadError};
use crate::reasoner::{Error, Loader, Monitor, Ontology, Reasoner};
use crate::report::{Text, diagnostics, statistics};

const STANDARD_INPUT: &str = "<stdin>";

pub struct Session {
    options: Options,
    output: Output,
    monitor: Monitor,
    started: Instant,
    ontology: OnceLock<&'static Ontology>,
}

impl Session {
    pub fn new(options: Options) -> Self {
        Self {
            output: Output::new(options.output.as_deref()),
            monitor: Monitor::new(),
            started: Instant::now(),
            ontology: OnceLock::new(),
            options,
        }
    }

    /// Loads the file, or else the ontology that is found from here, and shows its warnings.
    /// The ontology is never freed: the end of the process does that much faster.
    pub fn load(&self, file: Option<&Path>) -> Result<&'static Ontology, Failure> {
        let path = match file {
            Some(file) => file.into(),
            None => load::discover().map_err(Error::in_loading)?,
        };
        let mut loader = self.loader(&path)?.monitor(&self.monitor);
        if let Some(threads) = self.options.threads {
            loader = loader.threads(threads);
        }
        if let Some(format) = self.options.input_format {
            loader = loader.format(format.into());
        }
        let ontology = self.watch(|| loader.load())?;
        self.remark(|text| diagnostics::warnings(text, ontology.warnings()));
        Ok(self.ontology.get_or_init(|| Box::leak(Box::new(ontology))))
    }

    /// A loader of one file, or of standard input.
    pub fn loader(&self, path: &Path) -> Result<Loader, Failure> {
        self.output.check(path)?;
        if path != "-" {
            return Ok(Loader::new().file(path));
        }
        let control = self.monitor.control();
        let _phase = control.enter(Phase::Reading);
        control.reading(STANDARD_INPUT);
        let text = self.watch(standard_input).map_err(Error::in_loading)?;
        Ok(Loader::new().text(STANDARD_INPUT, text))
    }

    /// A reasoner that reports to this session. Like the ontology, it is never freed.
    pub fn reasoner<'o>(&self, ontology: &'o Ontology) -> ManuallyDrop<Reasoner<'o>> {
        ManuallyDrop::new(Reasoner::new(ontology).monitor(&self.monitor))
    }

    /// Whether the ontology is consistent, which a question has settled already. If it is not, a
    /// warning says that this is the cause of the answer.
    pub fn consistency(&self, reasoner: &Reasoner, otherwise: &str) -> Result<bool, Failure> {
        let consistent = reasoner.is_consistent()?;
        if !consistent {
            let message = format!("the ontology is inconsistent, so {otherwise}");
            self.remark(|text| diagnostics::warning(text, &message));
        }
        Ok(consistent)
    }

    /// Does the work under the limits, with a progress bar if someone is there to see it.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        let shows_progress = !self.options.quiet && io::stderr().is_terminal();
        self.limited(shows_progress, work, || self.activity())
    }

    fn render<T>(&self, render: impl FnOnce() -> T) -> T {
        self.limited(false, render, || "while laying out the result".into())
    }

    fn limited<T>(
        &self,
        shows_progress: bool,
        work: impl FnOnce() -> T,
        when: impl FnOnce() -> String + Send,
    ) -> T {
        let watch = Watch {
            monitor: &self.monitor,
            started: self.started,
            timeout: self.options.timeout,
            max_memory: self.options.max_memory,
            shows_progress,
        };
        watch.over(work, |limit| {
            // The work must not take more memory while the message is written.
            self.monitor.stop();
            let when = when();
            let status = self.finish(Err(Failure::Limit { limit, when }));
            std::process::exit(status as i32)
        })
    }

    /// The current phase, and the file, class, property or individual that it is at.
    fn activity(&self) -> String {
        let control = self.monitor.control();
        let (phase, document) = (control.phase(), control.document());
        let name = (control.subject().zip(self.ontology.get()))
            .filter(|(iri, ontology)| iri.index() < ontology.model.terms.iri_count())
            .map(|(iri, ontology)| ontology.names().display(iri).into_owned());
        match document.or(name) {
            Some(subject) => format!("during {phase}, at {subject}"),
            None => format!("during {phase}"),
        }
    }

    /// Writes a result in a machine format.
    pub fn write(
        &self,
        render: impl FnOnce() -> serde_json::Result<String>,
    ) -> Result<(), Failure> {
        self.output.write(&self.render(render)?, false)
    }

    /// Writes a result that is one word.
    pub fn write_row(&self, word: &str) -> Result<(), Failure> {
        self.output.write(&format!("{word}\n"), false)
    }

    /// Writes a result for people.
    pub fn write_text(&self, render: impl FnOnce(&mut Text)) -> Result<(), Failure> {
        let coloured = match self.output {
            Output::Standard => self.is_coloured(&io::stdout()),
            Output::File(_) => self.options.color == ColorChoice::Always,
        };
        let mut text = Text::new(coloured);
        self.render(|| render(&mut text));
        self.output.write(&text.into_string(), coloured)
    }

    /// Writes to standard error, unless `--quiet` is given.
    pub fn remark(&self, render: impl FnOnce(&mut Text)) {
        if !self.options.quiet {
            self.tell(render);
        }
    }

    /// Shows the failure, if any, and the statistics.
    pub fn finish(&self, outcome: Result<Status, Failure>) -> Status {
        match &outcome {
            Ok(_) => {}
            Err(Failure::Library(Error::Load(fault) | Error::Question(fault))) => {
                self.tell(|text| diagnostics::input_error(text, fault));
            }
            Err(failure) => self.tell(|text| diagnostics::error(text, &failure.to_string())),
        }
        if self.options.stats {
            self.tell(|text| statistics::table(text, &self.monitor, self.started.elapsed()));
        }
        outcome.unwrap_or_else(|failure| failure.status())
    }

    fn tell(&self, render: impl FnOnce(&mut Text)) {
        let mut text = Text::new(self.is_coloured(&io::stderr()));
        render(&mut text);
        // If standard error cannot be written, there is nowhere left to say so.
        let _ = AutoStream::always(io::stderr()).write_all(text.into_string().as_bytes());
    }

    fn is_coloured(&self, stream: &impl RawStream) -> bool {
        match self.options.color {
            ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        }
    }
}

fn standard_input() -> Result<String, LoadError> {
    let mut bytes = Vec::new();
    match io::stdin().read_to_end(&mut bytes) {
        Ok(_) => load::decode(STANDARD_INPUT, bytes),
        Err(source) => Err(LoadError::Io {
            file: STANDARD_INPUT.into(),
            source,
        }),
    }
}
