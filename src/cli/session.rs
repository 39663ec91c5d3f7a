//! What every command does around its question: find and load the ontology, watch the work, and
//! write the result, the warnings and the errors.

use std::io::{self, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use anstream::AutoStream;
use anstream::stream::RawStream;
use clap::ColorChoice;

use super::Status;
use super::failure::Failure;
use super::interrupt::Reprieve;
use super::limit::Limit;
use super::memory::{self, shortage, ulimit};
use super::options::{Options, cache_folder};
use super::output::{Output, Source};
use super::watch::Watch;
use crate::control::{Activity, Phase};
use crate::load::config::Config;
use crate::load::{self, LoadError};
use crate::model::NoticeKind;
use crate::reasoner::{Error, Loader, Monitor, Ontology, Reasoner};
use crate::report::{Text, diagnostics, statistics};

const UNASKED_SECONDS: u64 = 10;

/// What reading this many has freed is too much to keep while reasoning asks for more.
const MANY_STATEMENTS: usize = 2_000_000;

const SHELL_ENDS: &str = "note: there is too little memory to stop the question, so the shell ends";

const STANDARD_INPUT: &str = "<stdin>";

/// Ends a run that has reached a limit.
pub trait Settle: FnOnce(Limit) -> Result<Status, Failure> + Send {}

impl<F: FnOnce(Limit) -> Result<Status, Failure> + Send> Settle for F {}

/// Writes what is known when a limit ends the run.
type LastWords = Box<dyn Fn(&Session, &Failure) -> Result<(), Failure> + Send + Sync>;

/// What the work is at, and the ontology whose names that is in.
type Scene = (Activity, Option<&'static Ontology>);

pub struct Session {
    last_words: OnceLock<LastWords>,
    options: Options,
    output: Output,
    monitor: Monitor,
    started: Instant,
    /// The one that was loaded last.
    ontology: Mutex<Option<&'static Ontology>>,
    /// Those that are reasoned about side by side.
    versions: OnceLock<[(&'static Ontology, Monitor); 2]>,
}

impl Session {
    pub fn new(options: Options) -> Self {
        prepare_final_message();
        Self {
            output: Output::new(options.output.as_deref()),
            monitor: Monitor::new(),
            started: Instant::now(),
            last_words: OnceLock::new(),
            ontology: Mutex::default(),
            versions: OnceLock::new(),
            options,
        }
    }

    /// Loads the files, or else the ontology that is found from here, and shows its warnings.
    pub fn load(
        &self,
        files: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<&'static Ontology, Failure> {
        let ontology = self.load_silently(files)?;
        self.show_warnings(ontology)?;
        Ok(ontology)
    }

    /// Fails if `--strict` does not allow them.
    pub fn show_warnings(&self, ontology: &Ontology) -> Result<(), Failure> {
        let warnings = ontology.warnings();
        (self.hold_to_strict(ontology))
            .inspect_err(|_| self.tell(|text| diagnostics::warnings(text, warnings)))?;
        self.remark(|text| diagnostics::warnings(text, warnings));
        Ok(())
    }

    /// Fails if something is left out that `--strict` does not allow to be.
    pub fn hold_to_strict(&self, ontology: &Ontology) -> Result<(), Failure> {
        // An import is only ever missing here because a flag has allowed it.
        let is_loss = |kind: NoticeKind| kind.leaves_out() && kind != NoticeKind::MissingImport;
        if self.options.strict && ontology.warnings().iter().any(|w| is_loss(w.kind())) {
            return Err(Failure::Strict);
        }
        Ok(())
    }

    /// Fails if the result would replace this input.
    pub fn spare(&self, input: &Path) -> Result<(), Failure> {
        self.output.check(input)
    }

    /// Those of `--catalog`.
    pub fn catalogs(&self) -> &[PathBuf] {
        &self.options.catalog
    }

    /// Has `write` called if a limit ends any [`Self::watch`] from now on, that of loading too.
    pub fn at_limit(
        &self,
        write: impl Fn(&Self, &Failure) -> Result<(), Failure> + Send + Sync + 'static,
    ) {
        self.last_words.get_or_init(|| Box::new(write));
    }

    /// Loads with no regard to warnings. The ontology is never freed: the end of the process does
    /// that much faster.
    pub fn load_silently(
        &self,
        files: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<&'static Ontology, Failure> {
        self.read(files, false)
    }

    /// Loads silently, and keeps every annotation.
    pub fn load_annotated(&self, files: &[PathBuf]) -> Result<&'static Ontology, Failure> {
        self.read(files, true)
    }

    pub fn output_file(&self) -> Option<&Path> {
        self.options.output.as_deref().filter(|&path| path != "-")
    }

    pub fn is_strict(&self) -> bool {
        self.options.strict
    }

    fn read(
        &self,
        files: impl IntoIterator<Item = impl AsRef<Path>>,
        keeps_annotations: bool,
    ) -> Result<&'static Ontology, Failure> {
        let mut paths: Vec<PathBuf> = files.into_iter().map(|f| f.as_ref().into()).collect();
        if paths.is_empty() {
            paths.push(load::discover().map_err(Error::in_loading)?);
        }
        let ontology = self.run(self.loader(&paths)?.keep_annotations(keeps_annotations))?;
        Ok(*self.latest().insert(ontology))
    }

    /// Loads one of several ontologies, and shows its warnings.
    pub fn load_version(&self, loader: Loader) -> Result<&'static Ontology, Failure> {
        let ontology = self.run(loader)?;
        self.show_warnings(ontology)?;
        Ok(ontology)
    }

    fn run(&self, loader: Loader) -> Result<&'static Ontology, Failure> {
        let loader = self.configured(loader).monitor(&self.monitor);
        let ontology = self.watch(|| loader.load())?;
        if ontology.model.statements.len() > MANY_STATEMENTS {
            memory::return_unused();
        }
        Ok(Box::leak(Box::new(ontology)))
    }

    /// With the threads and the syntax that were asked for.
    pub fn configured(&self, mut loader: Loader) -> Loader {
        if let Some(threads) = self.options.threads.or_else(ulimit::affordable_threads) {
            loader = loader.threads(threads);
        }
        if let Some(format) = self.options.input_format {
            loader = loader.format(format.into());
        }
        loader
    }

    /// A loader of files, of which one may be standard input.
    pub fn loader(&self, paths: &[impl AsRef<Path>]) -> Result<Loader, Failure> {
        let usage = |message: &str| Failure::Usage(message.into());
        let paths = paths.iter().map(AsRef::as_ref);
        if paths.clone().filter(|&path| path == "-").count() > 1 {
            return Err(usage("standard input can be read only once"));
        }
        let mut loader = Loader::new().ignore_missing_imports(self.options.ignore_missing_imports);
        let config = Config::nearest().map_err(Error::in_loading)?;
        for catalog in self.options.catalog.iter().chain(&config.catalog) {
            self.output.check(catalog)?;
            loader = loader.catalog(catalog);
        }
        if self.options.fetch_imports {
            let none = || usage("there is no home folder to keep downloads in; set OWLR_CACHE_DIR");
            loader = loader.fetch_imports(cache_folder().ok_or_else(none)?);
        }
        for path in paths {
            self.output.check(path)?;
            loader = if path == "-" {
                loader.bytes(STANDARD_INPUT, self.standard_input()?)
            } else {
                loader.file(path)
            };
        }
        Ok(loader)
    }

    fn standard_input(&self) -> Result<Vec<u8>, Error> {
        let control = self.monitor.control();
        let _phase = control.enter(Phase::Reading);
        control.reading(STANDARD_INPUT);
        let mut bytes = Vec::new();
        match self.watch(|| io::stdin().read_to_end(&mut bytes)) {
            Ok(_) => Ok(bytes),
            Err(source) => {
                let file = STANDARD_INPUT.into();
                Err(Error::in_loading(LoadError::Io { file, source }))
            }
        }
    }

    /// A reasoner that reports to this session. Like the ontology, it is never freed.
    pub fn reasoner<'o>(&self, ontology: &'o Ontology) -> ManuallyDrop<Reasoner<'o>> {
        ManuallyDrop::new(Reasoner::new(ontology).monitor(&self.monitor))
    }

    /// Likewise for two versions that are worked on at once. A run has at most one such pair.
    pub fn reasoners(
        &self,
        versions: [&'static Ontology; 2],
    ) -> [ManuallyDrop<Reasoner<'static>>; 2] {
        let watched = || versions.map(|ontology| (ontology, self.monitor.beside()));
        let versions = self.versions.get_or_init(watched).each_ref();
        versions
            .map(|(ontology, monitor)| ManuallyDrop::new(Reasoner::new(ontology).monitor(monitor)))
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
        self.limited(
            shows_progress,
            self.options.timeout,
            work,
            |limit, (activity, ontology)| {
                let when = describe(activity, ontology);
                let failure = Failure::Limit { limit, when };
                (self.last_words.get()).map_or(Ok(()), |write| write(self, &failure))?;
                Err(failure)
            },
        )
    }

    /// Like [`Self::watch`], but at a limit the run ends as `settle` says.
    pub fn watch_or<T>(&self, work: impl FnOnce() -> T, settle: impl Settle) -> T {
        let shows_progress = !self.options.quiet && io::stderr().is_terminal();
        self.limited(shows_progress, self.options.timeout, work, |limit, _| {
            settle(limit)
        })
    }

    /// Like [`Self::watch_or`], for work that nobody asked for. With no `--timeout`, it gets a few
    /// seconds, and more after a run that was long anyway.
    pub fn watch_briefly<T>(&self, work: impl FnOnce() -> T, settle: impl Settle) -> T {
        let shows_progress = !self.options.quiet && io::stderr().is_terminal();
        let seconds = UNASKED_SECONDS * (1 + self.started.elapsed().as_secs());
        let timeout = self.options.timeout.unwrap_or(Duration::from_secs(seconds));
        self.limited(shows_progress, Some(timeout), work, |limit, _| {
            settle(limit)
        })
    }

    /// Does one of many works, under limits and statistics of its own. A limit or Ctrl-C ends the
    /// work, and the process goes on, unless the work cannot get the memory even to stop.
    pub fn attempt<T>(
        &self,
        ontology: Option<&Ontology>,
        reprieve: &Reprieve,
        work: impl FnOnce(&Monitor) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let (monitor, mut reached) = (Monitor::new(), None);
        let watch = Watch {
            monitor: &monitor,
            started: Instant::now(),
            timeout: self.options.timeout,
            max_memory: self.options.max_memory,
            shows_progress: !self.options.quiet && io::stderr().is_terminal(),
            reprieve: Some(reprieve),
        };
        let expire = |limit| {
            let activity = monitor.control().activity();
            monitor.stop();
            let when = describe(activity, ontology);
            let failure = Failure::Limit { limit, when };
            shortage::set_final_message(format!("error: {failure}\n{SHELL_ENDS}\n"));
            reached = Some(failure);
        };
        let outcome = watch.over(|| work(&monitor), expire);
        if self.options.stats {
            self.tell(|text| statistics::table(text, &monitor, watch.started.elapsed()));
        }
        match reached {
            Some(failure) => {
                drop(outcome);
                memory::return_unused();
                prepare_final_message();
                Err(failure)
            }
            None => Ok(outcome?),
        }
    }

    fn render<T>(&self, render: impl FnOnce() -> T) -> T {
        self.limited(false, self.options.timeout, render, |limit, _| {
            let when = "while laying out the result".into();
            Err(Failure::Limit { limit, when })
        })
    }

    fn limited<T>(
        &self,
        shows_progress: bool,
        timeout: Option<Duration>,
        work: impl FnOnce() -> T,
        settle: impl FnOnce(Limit, Scene) -> Result<Status, Failure> + Send,
    ) -> T {
        let watch = Watch {
            monitor: &self.monitor,
            started: self.started,
            timeout,
            max_memory: self.options.max_memory,
            shows_progress,
            reprieve: None,
        };
        watch.over(work, |limit| {
            let scene = self.scene();
            // The work must not take more memory while the message is written.
            self.monitor.stop();
            let status = self.finish(settle(limit, scene));
            std::process::exit(status as i32)
        })
    }

    fn scene(&self) -> Scene {
        let mut versions = self.versions.get().into_iter().flatten();
        match versions.find(|(_, monitor)| monitor.control().is_at_work()) {
            Some((ontology, monitor)) => (monitor.control().activity(), Some(ontology)),
            None => (self.monitor.control().activity(), *self.latest()),
        }
    }

    fn latest(&self) -> MutexGuard<'_, Option<&'static Ontology>> {
        self.ontology.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes a result in a machine format.
    pub fn write(
        &self,
        render: impl FnOnce() -> serde_json::Result<String>,
    ) -> Result<(), Failure> {
        self.output.write(&self.render(render)?, false)
    }

    /// Writes a result as the ontology's threads render it. No limit cuts that short, so it must
    /// take little memory, and time in proportion to what is written.
    pub fn stream(&self, ontology: &Ontology, result: impl Source + Send) -> Result<(), Failure> {
        (self.output).stream(|sink| ontology.pool.install(|| result(sink)))
    }

    /// Writes a result that needs no ontology.
    pub fn write_bytes(&self, result: impl Source) -> Result<(), Failure> {
        self.output.stream(result)
    }

    /// Writes a result that is one word.
    pub fn write_row(&self, word: &str) -> Result<(), Failure> {
        self.output.write(&format!("{word}\n"), false)
    }

    /// Writes a result for people.
    pub fn write_text(&self, render: impl FnOnce(&mut Text)) -> Result<(), Failure> {
        self.put(&self.render(|| self.text(render)))
    }

    /// Lays out a result for people, under no limit.
    pub fn text(&self, render: impl FnOnce(&mut Text)) -> String {
        let mut text = Text::new(self.has_coloured_result());
        render(&mut text);
        text.into_string()
    }

    /// Writes a result that has been laid out.
    pub fn put(&self, result: &str) -> Result<(), Failure> {
        self.output.write(result, self.has_coloured_result())
    }

    /// Whether a result can be written in several goes. A file is written whole.
    pub fn writes_in_turns(&self) -> bool {
        matches!(self.output, Output::Standard)
    }

    fn has_coloured_result(&self) -> bool {
        match self.output {
            Output::Standard => self.is_coloured(&io::stdout()),
            Output::File(_) => self.options.color == ColorChoice::Always,
        }
    }

    /// Writes to standard error, unless `--quiet` is given.
    pub fn remark(&self, render: impl FnOnce(&mut Text)) {
        if !self.options.quiet {
            self.tell(render);
        }
    }

    /// Shows the failure, if any, and the statistics.
    pub fn finish(&self, outcome: Result<Status, Failure>) -> Status {
        if let Err(failure) = &outcome {
            self.show_failure(failure);
        }
        if self.options.stats {
            self.tell(|text| statistics::table(text, &self.monitor, self.started.elapsed()));
        }
        outcome.unwrap_or_else(|failure| failure.status())
    }

    pub fn show_failure(&self, failure: &Failure) {
        self.tell(|text| match failure {
            Failure::Library(Error::Load(fault) | Error::Question(fault)) => {
                diagnostics::input_error(text, fault);
            }
            _ => diagnostics::error(text, &failure.to_string()),
        });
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

fn prepare_final_message() {
    shortage::set_final_message(format!("error: no answer: {}\n", ulimit::refusal()));
}

/// The phase, the file, class, property or individual that it was at, and what made that hard.
fn describe(activity: Activity, ontology: Option<&Ontology>) -> String {
    let name = (activity.subject.zip(ontology))
        .filter(|(iri, ontology)| iri.index() < ontology.model.terms.iri_count())
        .map(|(iri, ontology)| ontology.names().display(iri).into_owned());
    let mut words = format!("during {}", activity.phase);
    if let Some(subject) = activity.document.as_ref().or(name.as_ref()) {
        words += &format!(", at {subject}");
    }
    match activity.obstacles() {
        obstacles if obstacles.is_empty() => words,
        obstacles => format!("{words}; made hard by {obstacles}"),
    }
}
