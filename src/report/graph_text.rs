//! Text that stays text in a label of Graphviz or Mermaid.

use super::text::printable;

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
pub fn dot_text(text: &str) -> String {
    printable(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and directives in a label, so punctuation becomes entity codes.
pub fn mermaid_text(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        if c.is_ascii_punctuation() && !",'()-.".contains(c) {
            out += &format!("#{};", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out
}
