//! All integration tests, in one binary so that they are linked once.

mod agreement;
mod cli;
mod counting;
mod data;
mod library;
mod limits;
mod questions;
mod reasoning;
mod samples;
mod support;
