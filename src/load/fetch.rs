//! Downloads of imports, and their cache. Nothing here runs unless fetching was asked for.
//!
//! A cache entry is named by the SHA-256 of its URL. It holds the URL that redirects led to, a line
//! feed, and the body.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use ring::digest::{SHA256, digest};
use tempfile::NamedTempFile;
use ureq::tls::TlsConfig;
use ureq::{Agent, ResponseExt};

use crate::control::Control;

const MAX_REDIRECTS: u32 = 10;
const MAX_BYTES: u64 = 2 << 30;
/// For each of finding the host, connecting, and the next bytes of the answer.
const MAX_WAIT: Duration = Duration::from_secs(30);
const MAX_TIME: Duration = Duration::from_secs(600);
/// An ontology IRI stands for the latest release, so a copy does not last.
const FRESH_FOR: Duration = Duration::from_secs(24 * 60 * 60);
const STEP: u64 = 64 << 10;
const ACCEPT: &str = "application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.9, \
    text/owl-functional;q=0.8, text/owl-manchester;q=0.7, application/n-triples;q=0.7, \
    application/ld+json;q=0.5, */*;q=0.1";

pub struct Download {
    /// Where the redirects ended.
    pub url: String,
    pub body: Vec<u8>,
    /// A new entry and its place in the cache.
    new: Option<(NamedTempFile, PathBuf)>,
}

impl Download {
    /// Enters it in the cache. That waits until it has been parsed, so no error page is kept.
    pub fn keep(self) -> io::Result<()> {
        if let Some((file, path)) = self.new {
            file.persist(path)?;
        }
        Ok(())
    }
}

pub fn can_fetch(url: &str) -> bool {
    url.starts_with("http://") || url.starts_with("https://")
}

pub fn fetch(url: &str, cache: &Path, control: &Control) -> io::Result<Download> {
    let url = url.split('#').next().unwrap_or(url);
    let hash = digest(&SHA256, url.as_bytes());
    let name: String = hash.as_ref().iter().map(|b| format!("{b:02x}")).collect();
    let path = cache.join(name);
    let modified = path.metadata().and_then(|entry| entry.modified());
    if modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age < FRESH_FOR)) {
        return read_entry(&path);
    }
    let file = fs::create_dir_all(cache).and_then(|()| NamedTempFile::new_in(cache));
    let mut file = file.map_err(|cause| {
        io::Error::other(format!("cannot write to {}: {cause}", cache.display()))
    })?;
    download(url, &mut file, control)?;
    let entry = read_entry(file.path())?;
    let new = Some((file, path));
    Ok(Download { new, ..entry })
}

fn read_entry(path: &Path) -> io::Result<Download> {
    let mut body = fs::read(path)?;
    let end = memchr::memchr(b'\n', &body).map_or(0, |end| end + 1);
    let url = String::from_utf8_lossy(&body[..end]).trim_end().to_owned();
    body.drain(..end);
    Ok(Download {
        url,
        body,
        new: None,
    })
}

fn download(url: &str, entry: &mut impl Write, control: &Control) -> io::Result<()> {
    let request = agent().get(url).header("Accept", ACCEPT);
    let response = request.call().map_err(io::Error::other)?;
    writeln!(entry, "{}", response.get_uri())?;
    let announced = response.body().content_length().unwrap_or(0);
    let mut body = response.into_body().into_reader();
    let mut size = 0;
    while size.max(announced) <= MAX_BYTES {
        control.check().map_err(|_| io::ErrorKind::Interrupted)?;
        match io::copy(&mut body.by_ref().take(STEP), entry)? {
            0 => return Ok(()),
            step => size += step,
        }
    }
    let limit = MAX_BYTES >> 30;
    Err(io::Error::other(format!("it is larger than {limit} GiB")))
}

fn agent() -> Agent {
    // It lacks post-quantum key exchange. Ontologies are public, and the other provider is a large C build.
    #[allow(deprecated)]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
    Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("owlr/", env!("CARGO_PKG_VERSION")))
        .max_redirects(MAX_REDIRECTS)
        .timeout_resolve(Some(MAX_WAIT))
        .timeout_connect(Some(MAX_WAIT))
        .timeout_per_read(Some(MAX_WAIT))
        .timeout_global(Some(MAX_TIME))
        .build()
        .new_agent()
}
