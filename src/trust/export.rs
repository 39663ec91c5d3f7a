//! Generated ontologies as files, to be put to other builds and other reasoners.

use std::path::PathBuf;

use super::generate::Family;
use super::subject::Subject;
use super::{seeds, write};

const CASES: u64 = 100;

/// Each file is named after its seed.
#[test]
#[ignore = "writes the family OWLR_TRUST_FAMILY to the directory OWLR_TRUST_DIRECTORY"]
fn cases_are_written_as_owl_2_dl_documents() {
    let setting = |name| std::env::var(name).unwrap_or_else(|_| panic!("{name} is not set"));
    let family = match &*setting("OWLR_TRUST_FAMILY") {
        "general" => Family::General,
        "rules" => Family::Rules,
        "datatypes" => Family::Datatypes,
        "counting" => Family::Counting,
        "crowds" => Family::Crowds,
        "relations" => Family::Relations,
        "mid-size" => Family::MidSize,
        other => panic!("there is no family {other}"),
    };
    let directory = PathBuf::from(setting("OWLR_TRUST_DIRECTORY"));
    std::fs::create_dir_all(&directory).unwrap();
    for seed in seeds(CASES) {
        let case = family.generate(seed);
        assert!(!Subject::of(&case).admitted().is_empty(), "seed {seed}");
        let text = write::functional(&[case.declarations(), case.axioms].concat());
        std::fs::write(directory.join(format!("{seed}.ofn")), text).unwrap();
    }
}
