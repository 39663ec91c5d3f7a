//! Rewrites the attributes that real files use and `oxrdfxml` refuses or misreads.

use std::borrow::Cow;
use std::fmt::Write;

use memchr::memchr3;

use crate::model::vocabulary::RDF;

/// The parser looks for the base and the language through all open elements, which is quadratic
/// in a long `rdf:rest` chain. Repeating both at every so many levels bounds its search.
const RESTATE_EVERY: usize = 64;

pub struct Attribute<'a> {
    pub name: &'a str,
    /// With its references expanded.
    pub value: Cow<'a, str>,
}

/// What an element hands down to its children.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    /// Indices into [`Scopes::bases`] and [`Scopes::languages`].
    base: usize,
    language: usize,
    pub content: Content,
}

/// What an element holds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Content {
    #[default]
    Nodes,
    Properties,
    XmlLiteral,
    /// A typed literal, in which markup is only text.
    Text,
}

impl Content {
    pub fn is_literal(self) -> bool {
        matches!(self, Self::XmlLiteral | Self::Text)
    }
}

pub struct Scopes<'a> {
    bases: Vec<String>,
    languages: Vec<Cow<'a, str>>,
    /// The namespace declarations of the root element.
    pub prefixes: Vec<(String, String)>,
}

impl<'a> Scopes<'a> {
    pub fn new(base: &str) -> Self {
        Self {
            bases: vec![base.to_owned()],
            languages: vec![Cow::Borrowed("")],
            prefixes: Vec::new(),
        }
    }

    pub fn into_owned(self) -> Scopes<'static> {
        let languages = self
            .languages
            .into_iter()
            .map(|tag| tag.into_owned().into());
        Scopes {
            bases: self.bases,
            languages: languages.collect(),
            prefixes: self.prefixes,
        }
    }

    /// Moves the attributes of one start tag into `out`.
    pub fn rewrite(
        &mut self,
        attributes: &mut Vec<Attribute<'a>>,
        parent: Option<Scope>,
        depth: usize,
        is_empty: bool,
        out: &mut String,
    ) -> Scope {
        let inherited = parent.unwrap_or_else(|| self.enter_root(attributes));
        if inherited.content.is_literal() {
            for Attribute { name, value } in attributes.drain(..) {
                push_attribute(out, name, &value);
            }
            return inherited;
        }
        self.bases.truncate(inherited.base + 1);
        self.languages.truncate(inherited.language + 1);
        let is_node = inherited.content == Content::Nodes;
        let mut scope = inherited;
        scope.content = if is_node && (parent.is_some() || !is_wrapper(out)) {
            Content::Properties
        } else {
            Content::Nodes
        };
        let (mut declared, mut needs_base) = (false, false);
        for Attribute { name, value } in attributes.drain(..) {
            needs_base |= may_be_relative_iri(name, &value);
            let mut push_rdf = |local: &str, value: &str| {
                if !std::mem::replace(&mut declared, true) {
                    push_attribute(out, "xmlns:rdf.", RDF);
                }
                push_attribute(out, &format!("rdf.:{local}"), value);
            };
            match (name, self.rdf_name(name)) {
                ("xml:base", _) => {
                    let outer = oxiri::Iri::parse_unchecked(self.bases[scope.base].as_str());
                    self.bases
                        .push(outer.resolve_unchecked(&value).into_inner());
                    scope.base = self.bases.len() - 1;
                }
                ("xml:lang", _) => {
                    self.languages.push(value);
                    scope.language = self.languages.len() - 1;
                }
                // Such identifiers often start with a digit, which an XML name may not.
                (_, Some("ID")) if is_node => push_rdf("about", &format!("#{value}")),
                (_, Some("nodeID")) => push_rdf("nodeID", &as_xml_name(&value)),
                (_, Some("parseType")) => match &*value {
                    "Collection" => push_rdf("parseType", &value),
                    "Resource" => {
                        scope.content = Content::Properties;
                        push_rdf("parseType", &value);
                    }
                    _ if is_empty => push_rdf("datatype", &format!("{RDF}XMLLiteral")),
                    _ => {
                        scope.content = Content::XmlLiteral;
                        push_rdf("parseType", "Literal");
                    }
                },
                (_, Some("datatype")) if !is_node => {
                    if scope.content == Content::Nodes {
                        scope.content = Content::Text;
                    }
                    push_attribute(out, name, &value);
                }
                (_, Some(local)) if local == name => push_rdf(local, &value),
                _ => push_attribute(out, name, &value),
            }
        }
        // Resolving costs the parser time even for absolute IRIs, so it gets a base only where needed.
        let restate = depth > 0 && depth.is_multiple_of(RESTATE_EVERY);
        if restate || needs_base {
            push_attribute(out, "xml:base", &self.bases[scope.base]);
        }
        if restate || scope.language != inherited.language {
            push_attribute(out, "xml:lang", &self.languages[scope.language]);
        }
        scope
    }

    fn enter_root(&mut self, attributes: &[Attribute]) -> Scope {
        self.prefixes.clear();
        for Attribute { name, value } in attributes {
            if let Some(prefix) = name
                .strip_prefix("xmlns:")
                .or((*name == "xmlns").then_some(""))
            {
                self.prefixes.push((prefix.to_owned(), value.to_string()));
            }
        }
        Scope::default()
    }

    /// The local name, if this is an attribute of RDF's own that may need rewriting. RDF/XML allows
    /// some of them without a prefix.
    fn rdf_name(&self, name: &'a str) -> Option<&'a str> {
        let Some((prefix, local)) = name.split_once(':') else {
            let allowed = matches!(name, "ID" | "about" | "resource" | "parseType" | "type");
            return allowed.then_some(name);
        };
        let is_rdf = |(name, namespace): &(String, String)| name == prefix && namespace == RDF;
        (matches!(local, "ID" | "nodeID" | "parseType" | "datatype")
            && (prefix == "rdf" || self.prefixes.iter().any(is_rdf)))
        .then_some(local)
    }
}

/// Whether the output ends with the name of the `rdf:RDF` element.
fn is_wrapper(out: &str) -> bool {
    out.ends_with(":RDF") || out.ends_with("<RDF")
}

fn may_be_relative_iri(name: &str, value: &str) -> bool {
    let is_absolute = || {
        ["http://", "https://", "urn:"]
            .iter()
            .any(|scheme| value.starts_with(scheme))
    };
    name.ends_with("ID") && !name.ends_with("nodeID")
        || !is_absolute()
            && ["about", "resource", "type"]
                .iter()
                .any(|local| name.ends_with(local))
}

/// Different labels stay different.
fn as_xml_name(label: &str) -> String {
    let mut name = String::from("n");
    for byte in label.bytes() {
        if byte.is_ascii_alphanumeric() {
            name.push(char::from(byte));
        } else {
            let _ = write!(name, "_{byte:02x}");
        }
    }
    name
}

fn push_attribute(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    match memchr3(b'&', b'"', b'<', value.as_bytes()) {
        Some(_) => out.push_str(&quick_xml::escape::escape(value)),
        None => out.push_str(value),
    }
    out.push('"');
}
