//! Answers, warnings and errors as text, TSV and JSON. Nothing here decides anything or prints.

pub mod about;
mod asserted;
pub mod check;
pub mod counter;
pub mod counter_graph;
pub mod counter_json;
pub mod diagnostics;
pub mod diff;
pub mod diff_json;
pub mod explanation;
mod graph_text;
pub mod hierarchy_graph;
pub mod html;
pub mod json;
mod names;
pub mod outline;
mod pieces;
pub mod profile;
pub mod query;
pub mod scope;
pub mod sparql;
pub mod statistics;
mod text;
mod tree;
pub mod tsv;
pub mod verdict;

pub use text::Text;
pub mod module;
