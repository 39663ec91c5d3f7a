//! All integration tests, in one binary so that they are linked once.

mod agreement;
mod check;
mod ci_reports;
mod cli;
mod counting;
mod data;
mod diagrams;
mod diff;
mod diff_git;
mod explain;
mod fetching;
mod help;
mod imports;
mod library;
mod limits;
mod module;
mod oversized;
mod page;
mod profile;
mod questions;
mod reason;
mod reasoning;
mod samples;
mod saved;
mod support;
mod why_not;
