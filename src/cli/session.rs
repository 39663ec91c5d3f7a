//! What every command does around its question: find and load the ontology, watch the work, and
//! write the result, the warnings and the errors.

use std::io::{self, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::time::Instant;

use anstream::AutoStream;
use anstream::stream::RawStream;
use clap::ColorChoice;

use super::Status;
use super::failure::Failure;
use super::options::Options;
use super::output::Output;
use super::watch::Watch;
use crate::load::{self, LoadError};
use crate::reasoner::{Error, Loader, Monitor, Ontology, Reasoner};
use crate::report::{Text, diagnostics, statistics};

const STANDARD_INPUT: &str = "<stdin>";

pub struct Session {
    options: Options,
    output: Output,
    monitor: Monitor,
    started: Instant,
}

impl Session {
    pub fn new(options: Options) -> Self {
        Self {
            output: Output::new(options.output.as_deref()),
            monitor: Monitor::new(),
            started: Instant::now(),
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
        self.output.check(&path)?;
        let mut loader = Loader::new().monitor(&self.monitor);
        if let Some(threads) = self.options.threads {
            loader = loader.threads(threads);
        }
        if let Some(format) = self.options.input_format {
            loader = loader.format(format.into());
        }
        let ontology = self.watch(|| {
            if path == Path::new("-") {
                let text = standard_input().map_err(Error::in_loading)?;
                loader.text(STANDARD_INPUT, text).load()
            } else {
                loader.file(&path).load()
            }
        })?;
        self.remark(|text| diagnostics::warnings(text, ontology.warnings()));
        Ok(Box::leak(Box::new(ontology)))
    }

    /// A reasoner that reports to this session. Like the ontology, it is never freed.
    pub fn reasoner<'o>(&self, ontology: &'o Ontology) -> ManuallyDrop<Reasoner<'o>> {
        ManuallyDrop::new(Reasoner::new(ontology).monitor(&self.monitor))
    }

    /// Does the work under the time limit, with a progress bar if someone is there to see it.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        let watch = Watch {
            monitor: &self.monitor,
            started: self.started,
            limit: self.options.timeout,
            shows_progress: !self.options.quiet && io::stderr().is_terminal(),
        };
        watch.over(work, |limit| {
            let phase = self.monitor.phase();
            let status = self.finish(Err(Failure::Timeout { limit, phase }));
            std::process::exit(status as i32)
        })
    }

    /// Writes a result in a machine format.
    pub fn write(&self, result: &str) -> Result<(), Failure> {
        self.output.write(result, false)
    }

    /// Writes a result for people.
    pub fn write_text(&self, render: impl FnOnce(&mut Text)) -> Result<(), Failure> {
        let coloured = match self.output {
            Output::Standard => self.is_coloured(&io::stdout()),
            Output::File(_) => self.options.color == ColorChoice::Always,
        };
        let mut text = Text::new(coloured);
        render(&mut text);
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
