//! The hierarchy as one page for a browser.
//!
//! Whatever comes from an ontology reaches the page in one block of JSON, and the scripts put it
//! into text nodes only. The page's policy admits its own script and style, and nothing else.

mod classes;
mod prose;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use ring::digest::{SHA256, digest};
use serde::Serialize;

use super::json::Json;
use super::{explanation, verdict};
use crate::explain::Diagnosis;
use crate::reasoner::{Hierarchy, Ontology, Realization};
use crate::syntax::manchester::Notation;
use classes::Classes;
use prose::Prose;

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(
    include_str!("model.js"),
    include_str!("tree.js"),
    include_str!("drawing.js"),
    include_str!("panel.js"),
    include_str!("page.js"),
);

/// What is known of a consistent ontology.
#[derive(Clone, Copy)]
pub struct Inferences<'a> {
    pub classes: &'a Hierarchy<'a>,
    /// Its types are groups of `classes`.
    pub individuals: Option<&'a Realization<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    /// By document.
    files: Vec<&'a str>,
    consistent: bool,
    left_out: Option<String>,
    warnings: Vec<String>,
    causes: Vec<Prose>,
    #[serde(flatten)]
    classes: Classes<'a>,
}

/// An inconsistent ontology has no inferences, and its page shows what is asserted.
pub fn page(ontology: &Ontology, inferred: Option<Inferences<'_>>, faults: &Diagnosis) -> Json {
    let tell = |cause| {
        let mut prose = Prose::default();
        explanation::cause(&mut prose, cause, Notation::Manchester);
        prose
    };
    let documents = ontology.model.documents.iter();
    let data = Data {
        files: documents.map(|document| document.name.as_str()).collect(),
        consistent: inferred.is_some(),
        left_out: verdict::left_out(ontology),
        warnings: ontology.warnings().iter().map(|w| w.to_string()).collect(),
        causes: faults.causes().iter().map(tell).collect(),
        classes: Classes::new(ontology, inferred, faults),
    };
    // Only a `<` can end a script element or begin a comment in it.
    let data = serde_json::to_string(&data)?.replace('<', "\\u003c");
    // A browser hashes the text after it has turned every line end into a line feed.
    let [style, script] = [STYLE, SCRIPT].map(|text| text.replace("\r\n", "\n"));
    let policy = format!(
        "default-src 'none'; base-uri 'none'; form-action 'none'; style-src {}; script-src {}",
        hash(&style),
        hash(&script)
    );
    // The data go in last, so that nothing in them is taken for a placeholder.
    Ok(TEMPLATE
        .replacen("{policy}", &policy, 1)
        .replacen("{style}", &style, 1)
        .replacen("{script}", &script, 1)
        .replacen("{ontology}", &data, 1))
}

fn hash(text: &str) -> String {
    let hash = digest(&SHA256, text.as_bytes());
    format!("'sha256-{}'", STANDARD.encode(hash))
}
