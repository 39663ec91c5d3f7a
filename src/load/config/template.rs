//! The `owlr.toml` that `owlr init` writes: every setting at its default, with a word on each.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::{Check, Equivalences, VERSION};

/// `None` if a path is not UTF-8, which TOML cannot hold.
pub fn template(ontologies: &[PathBuf], catalog: Option<&Path>) -> Option<String> {
    let ontologies: Option<Vec<_>> = ontologies.iter().map(|path| quoted(path)).collect();
    let ontologies = ontologies?.join(", ");
    let catalog = match catalog {
        Some(path) => format!("catalog = {}", quoted(path)?),
        None => "# catalog = \"catalog-v001.xml\"".into(),
    };
    let level = |check: &Check| {
        let (summary, level) = (check.summary(), check.default_level().code());
        format!("# {summary}.\n{} = \"{level}\"\n", check.code())
    };
    let levels: String = (Check::ALL.iter().filter(|c| !c.is_fixed()).map(level)).collect();
    let equivalences = Equivalences::default().code();
    Some(format!(
        r#"# The settings of `owlr check`. Paths start from this file's folder.
version = {VERSION}

# Each is checked by itself, with its imports.
ontologies = [{ontologies}]

# Asked for imports before any catalog-v001.xml beside or above the ontology.
{catalog}

# DL, EL, QL or RL.
profile = "DL"

# all, asserted-only or none.
equivalent-classes-allowed = "{equivalences}"

# Classes and properties that are meant to be unsatisfiable.
allow-unsatisfiable = []

# Each check is "error", "warn" or "off"; left-out cannot be "off".
[checks]
{levels}
# [[tests]]
# entailed = ["Cow SubClassOf eats only Plant"]
# not-entailed = ["Herbivore SubClassOf Cow"]
# instances."Cow and not Calf" = ["daisy"]
"#
    ))
}

fn quoted(path: &Path) -> Option<String> {
    let escaped = path.to_str()?.chars().map(|c| match c {
        MAIN_SEPARATOR => "/".into(),
        c if c.is_control() || "\"\\".contains(c) => format!("\\u{:04X}", u32::from(c)),
        c => c.to_string(),
    });
    Some(format!("\"{}\"", escaped.collect::<String>()))
}
