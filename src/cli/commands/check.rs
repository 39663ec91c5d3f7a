//! `owlr check`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueEnum;

use super::profile::ProfileName;
use super::{Failure, Session, Status};
use crate::check::{self, Checker, Explanation, Finding, Ledger, Level, Report, Verdict};
use crate::cli::output::Output;
use crate::load;
use crate::load::config::{Config, Equivalences};
use crate::reasoner::Error;
use crate::report::check::paths::Checkout;
use crate::report::check::{github, junit, sarif};
use crate::report::{self, Text};

/// Run every check of an ontology repository, and explain what fails
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Settings and tests are read from the nearest owlr.toml; see `owlr init`. \
                  Exits with 1 if a check fails."
)]
pub struct Check {
    /// The ontologies, each checked by itself [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The profile to keep to [default: DL]
    #[arg(long, ignore_case = true)]
    profile: Option<ProfileName>,

    /// Which named classes may be equivalent [default: asserted-only]
    #[arg(long, value_name = "WHICH")]
    equivalent_classes_allowed: Option<Allowed>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: CheckFormat,

    /// Also write a report to a file, such as json=report.json; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = destination)]
    report: Vec<(CheckFormat, PathBuf)>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Allowed {
    All,
    AssertedOnly,
    None,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum CheckFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    /// Annotations for GitHub Actions
    Github,
    /// JUnit XML
    Junit,
    /// SARIF 2.1.0
    Sarif,
}

impl CheckFormat {
    /// Without colour.
    fn render(self, report: &Report) -> serde_json::Result<String> {
        Ok(match self {
            Self::Text => {
                let mut text = Text::new(false);
                report::check::text(&mut text, report);
                text.into_string()
            }
            Self::Json => report::check::json(report)?,
            Self::Markdown => report::check::markdown(report),
            Self::Github => github::report(report, &Checkout::here()),
            Self::Junit => junit::report(report, &Checkout::here()),
            Self::Sarif => sarif::report(report, &Checkout::here())?,
        })
    }
}

fn destination(text: &str) -> Result<(CheckFormat, PathBuf), String> {
    let (format, file) = (text.split_once('=').filter(|(_, file)| !file.is_empty()))
        .ok_or("expected a format and a file, such as json=report.json")?;
    let format = CheckFormat::from_str(format, true).map_err(|_| {
        let all = CheckFormat::value_variants().iter();
        let names = all.filter_map(|f| Some(f.to_possible_value()?.get_name().to_owned()));
        format!(
            "expected one of these formats: {}",
            names.collect::<Vec<_>>().join(", ")
        )
    })?;
    Ok((format, file.into()))
}

impl Check {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ledger = Arc::new(Ledger::default());
        let (so_far, format, further) = (ledger.clone(), self.format, self.report.clone());
        session.at_limit(move |session, failure| {
            so_far.abandon(&finding(failure));
            publish(session, format, &further, &so_far.report())
        });
        match self.plan(session) {
            Ok((config, files)) => {
                for input in files.iter().chain(&config.path).chain(&config.catalog) {
                    self.spare(session, input)?;
                }
                ledger.plan(files.iter().map(|f| f.display().to_string()), &config);
                for file in &files {
                    match self.check(session, file, &config, &ledger) {
                        Ok(()) => ledger.done(check::Check::Answer),
                        Err(failure @ Failure::Output { .. }) => return Err(failure),
                        Err(failure) => ledger.add(finding(&failure)),
                    }
                    ledger.turn();
                }
            }
            Err(failure) => {
                let finding = finding(&failure);
                let file = finding.location.as_ref().map_or(".", |at| at.file());
                for input in self
                    .files
                    .iter()
                    .map(PathBuf::as_path)
                    .chain([file.as_ref()])
                {
                    self.spare(session, input)?;
                }
                ledger.plan([file.into()], &Config::default());
                ledger.add(finding);
            }
        }
        let report = ledger.report();
        publish(session, self.format, &self.report, &report)?;
        // Whoever reads the log of a run must learn how it ended.
        if !(matches!(self.format, CheckFormat::Text) && session.writes_in_turns()) {
            session.remark(|text| report::check::outline(text, &report));
        }
        Ok(match report.verdict() {
            Verdict::Passed => Status::Yes,
            Verdict::Failed => Status::No,
            Verdict::BadInput => Status::BadInput,
            Verdict::NoAnswer => Status::NoAnswer,
        })
    }

    /// The settings with the flags laid over them, and the ontologies.
    fn plan(&self, session: &Session) -> Result<(Config, Vec<PathBuf>), Failure> {
        let mut config = Config::nearest().map_err(Error::in_loading)?;
        let mut asked = Vec::new();
        if let Some(profile) = self.profile {
            config.profile = Some(profile.into());
            asked.push(check::Check::Profile);
        }
        if let Some(allowed) = self.equivalent_classes_allowed {
            config.equivalences = match allowed {
                Allowed::All => Equivalences::All,
                Allowed::AssertedOnly => Equivalences::AssertedOnly,
                Allowed::None => Equivalences::None,
            };
            asked.push(check::Check::EquivalentClasses);
        }
        asked.extend(session.is_strict().then_some(check::Check::Declarations));
        (config.levels).extend(asked.into_iter().map(|check| (check, Level::Error)));
        let files = match self.files.as_slice() {
            [] => load::discover_all(&config).map_err(Error::in_loading)?,
            named => named.to_vec(),
        };
        Ok((config, files))
    }

    fn check(
        &self,
        session: &Session,
        file: &Path,
        config: &Config,
        ledger: &Ledger,
    ) -> Result<(), Failure> {
        let ontology = session.load_annotated(&[file.into()])?;
        for document in &ontology.model.documents {
            self.spare(session, document.name.as_ref())?;
        }
        match session.hold_to_strict(ontology) {
            Ok(()) => ledger.done(check::Check::Load),
            Err(failure) => ledger.add(finding(&failure)),
        }
        let checker = Checker {
            reasoner: &session.reasoner(ontology),
            file,
            config,
            strict: session.is_strict(),
            ledger,
            edits: Default::default(),
        };
        Ok(session.watch(|| checker.run())?)
    }

    /// Refuses a report that has nowhere to go, or that would replace this input.
    fn spare(&self, session: &Session, input: &Path) -> Result<(), Failure> {
        session.spare(input)?;
        (self.report.iter()).try_for_each(|(_, file)| Output::new(Some(file)).check(input))
    }
}

fn finding(failure: &Failure) -> Finding {
    if let Failure::Library(Error::Load(fault)) = failure {
        return Finding {
            location: fault.location().cloned(),
            explanation: (fault.excerpt.clone()).map(|(line, at)| Explanation::Excerpt(line, at)),
            ..Finding::new(check::Check::Load, Level::Error, fault.message().into())
        };
    }
    let check = match failure.status() {
        Status::NoAnswer => check::Check::Answer,
        _ => check::Check::Load,
    };
    Finding::new(check, Level::Error, failure.to_string())
}

/// One report that cannot be written does not leave the others stale.
fn publish(
    session: &Session,
    format: CheckFormat,
    further: &[(CheckFormat, PathBuf)],
    report: &Report,
) -> Result<(), Failure> {
    let write = |(format, file): &(CheckFormat, PathBuf)| {
        Output::new(Some(file)).write(&format.render(report)?, false)
    };
    let written: Vec<_> = further.iter().map(write).collect();
    match format {
        CheckFormat::Text => session.put(&session.text(|text| report::check::text(text, report))),
        other => {
            let result = other.render(report)?;
            session.write_bytes(|sink| sink.write_all(result.as_bytes()))
        }
    }?;
    written.into_iter().collect()
}
