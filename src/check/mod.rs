//! The checks of an ontology repository.
#![allow(dead_code, unused_imports)]

mod outcome;

pub use outcome::{
    Check, Checked, Explanation, Finding, Level, Outcome, Related, Report, Run, Verdict,
};
