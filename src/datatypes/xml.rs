//! The values of `rdf:XMLLiteral`: fragments are the same if Exclusive XML Canonicalization makes
//! them so. Attribute order, quotes, empty-element tags, character references and the place of
//! namespace declarations make no difference.

use quick_xml::NsReader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{QName, ResolveResult};

/// A text that two fragments share just if they are the same value. `None` if it is not
/// well-balanced XML.
pub fn canonical(fragment: &str) -> Option<String> {
    // The reader would take a leading U+FEFF for a byte order mark, were there nothing before it.
    let content = format!(" {}", fragment.replace("\r\n", "\n").replace('\r', "\n"));
    let mut reader = NsReader::from_str(&content);
    reader.config_mut().expand_empty_elements = true;
    let mut key = String::new();
    let mut depth = 0usize;
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                depth += 1;
                key += &start_tag(&reader, &tag)?;
            }
            Event::End(_) => {
                depth = depth.checked_sub(1)?;
                key += "</>";
            }
            Event::Text(text) => key += &escape(text.unescape().ok()?),
            Event::CData(text) => key += &escape(str::from_utf8(&text).ok()?),
            Event::Comment(text) => key += &format!("<!{}>", escape(str::from_utf8(&text).ok()?)),
            Event::PI(text) => key += &format!("<?{}>", escape(str::from_utf8(&text).ok()?)),
            Event::Eof => return (depth == 0).then(|| key.split_off(1)),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}

fn start_tag(reader: &NsReader<&[u8]>, tag: &BytesStart) -> Option<String> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute.ok()?;
        if attribute.key.as_namespace_binding().is_none() {
            let name = expanded(attribute.key, reader.resolve_attribute(attribute.key).0)?;
            let value = str::from_utf8(&attribute.value)
                .ok()?
                .replace(['\t', '\n'], " ");
            attributes.push(format!(" {name}=\"{}\"", escape(unescape(&value).ok()?)));
        }
    }
    attributes.sort_unstable();
    let name = expanded(tag.name(), reader.resolve_element(tag.name()).0)?;
    Some(format!("<{name}{}>", attributes.concat()))
}

fn expanded(name: QName, namespace: ResolveResult) -> Option<String> {
    let namespace = match namespace {
        ResolveResult::Bound(namespace) => unescape(str::from_utf8(namespace.0).ok()?).ok()?,
        _ => "".into(),
    };
    let name = str::from_utf8(name.0)
        .ok()
        .filter(|name| !name.is_empty())?;
    Some(format!("\"{}\"{name}", escape(namespace)))
}
