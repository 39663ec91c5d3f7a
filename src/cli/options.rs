//! The options that commands share.

use std::env;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ColorChoice, ValueEnum};

use super::limit::Bytes;
use crate::query::{Depth, Relation};
use crate::syntax::Format;
use crate::syntax::manchester::Notation;

/// Far more than any machine has processors, and few enough to start at once.
const MAX_THREADS: usize = 1024;

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Write the result to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Use this many threads [default: one for each processor]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<NonZeroUsize>,

    /// Give up after this long, with exit code 3
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Give up on using more memory than this, such as 500M or 4G, with exit code 3 [default: what
    /// the machine, the cgroup and ulimit allow]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory)]
    pub max_memory: Option<Bytes>,

    /// Read the ontology in this syntax [default: told from the content]
    #[arg(long, global = true, value_name = "SYNTAX")]
    pub input_format: Option<InputFormat>,

    /// Look for imports in this XML catalog before any catalog-v001.xml; may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub catalog: Vec<PathBuf>,

    /// Go on with a warning when an import is not found
    #[arg(long, global = true)]
    pub ignore_missing_imports: bool,

    /// Download imports that are not on this machine, and cache them for a day
    #[arg(long, global = true)]
    pub fetch_imports: bool,

    /// Exit with 2 rather than leave an axiom or a triple out of reasoning
    #[arg(long, global = true)]
    pub strict: bool,

    /// Show the time of each phase and what the engines did, on standard error
    #[arg(long, global = true)]
    pub stats: bool,

    /// Show no warnings and no progress
    #[arg(short, long, global = true)]
    pub quiet: bool,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

/// Where `--fetch-imports` keeps its downloads, and the shell its history.
pub fn cache_folder() -> Option<PathBuf> {
    let folder = |name| {
        env::var_os(name)
            .filter(|path| !path.is_empty())
            .map(PathBuf::from)
    };
    folder("OWLR_CACHE_DIR").or_else(|| {
        let caches = (folder("XDG_CACHE_HOME").or_else(|| folder("LOCALAPPDATA")))
            .or_else(|| Some(env::home_dir()?.join(".cache")))?;
        Some(caches.join("owlr"))
    })
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum InputFormat {
    #[value(alias = "rdf", alias = "rdf-xml")]
    Rdfxml,
    #[value(alias = "ttl")]
    Turtle,
    #[value(alias = "nt")]
    Ntriples,
    Trig,
    #[value(alias = "nq", alias = "n-quads")]
    Nquads,
    #[value(alias = "json-ld")]
    Jsonld,
    #[value(alias = "owx", alias = "owl-xml")]
    Owlxml,
    #[value(alias = "ofn")]
    Functional,
    #[value(alias = "omn")]
    Manchester,
    Obo,
}

impl From<InputFormat> for Format {
    fn from(format: InputFormat) -> Self {
        match format {
            InputFormat::Rdfxml => Self::RdfXml,
            InputFormat::Turtle | InputFormat::Ntriples => Self::Turtle,
            InputFormat::Trig => Self::TriG,
            InputFormat::Nquads => Self::NQuads,
            InputFormat::Jsonld => Self::JsonLd,
            InputFormat::Owlxml => Self::OwlXml,
            InputFormat::Functional => Self::Functional,
            InputFormat::Manchester => Self::Manchester,
            InputFormat::Obo => Self::Obo,
        }
    }
}

/// The `--format` of commands whose result is rows or a verdict.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum OutputFormat {
    Text,
    Tsv,
    Json,
}

// What a query asks for. A doc comment here would replace the command's in `--help`.
#[derive(Debug, Default, Args)]
pub struct Relations {
    /// List the satisfiable classes that are strictly more specific
    #[arg(long)]
    pub subclasses: bool,

    /// List the classes that are strictly more general
    #[arg(long)]
    pub superclasses: bool,

    /// List the equivalent classes
    #[arg(long)]
    pub equivalents: bool,

    /// List the named individuals that must be members
    #[arg(long)]
    pub instances: bool,

    /// List only those with no named class between them and the expression
    #[arg(long)]
    pub direct: bool,
}

impl Relations {
    /// With no flag, all that falls under the expression.
    pub fn chosen(&self) -> Vec<Relation> {
        let none = !(self.subclasses || self.superclasses || self.equivalents || self.instances);
        let flags = [
            (Relation::Superclasses, self.superclasses),
            (Relation::Equivalents, self.equivalents || none),
            (Relation::Subclasses, self.subclasses || none),
            (Relation::Instances, self.instances || none),
        ];
        (flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0)).collect()
    }

    pub fn depth(&self) -> Depth {
        if self.direct {
            Depth::Direct
        } else {
            Depth::All
        }
    }
}

/// The `--notation` of commands that show axioms.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum NotationName {
    /// Cow SubClassOf eats only Plant
    Manchester,
    /// Cow ⊑ ∀eats.Plant
    Dl,
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Manchester => Self::Manchester,
            NotationName::Dl => Self::DescriptionLogic,
        }
    }
}

fn threads(text: &str) -> Result<NonZeroUsize, String> {
    (text.parse().ok())
        .filter(|threads: &NonZeroUsize| threads.get() <= MAX_THREADS)
        .ok_or_else(|| format!("expected a whole number from 1 to {MAX_THREADS}"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    (text.parse().ok())
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a number of seconds above 0, such as 30 or 0.5")
}

fn memory(text: &str) -> Result<Bytes, &'static str> {
    Bytes::resident().ok_or("this system does not tell how much memory a process uses")?;
    text.parse()
}
