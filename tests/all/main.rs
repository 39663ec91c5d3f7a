//! All integration tests, in one binary so that they are linked once.

mod cli;
mod library;
mod questions;
mod reasoning;
mod samples;
mod support;
