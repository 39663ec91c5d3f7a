//! `--fetch-imports`, against a server on loopback that each test starts.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

use tempfile::TempDir;

use crate::cli::{Run, finish, owlr};
use crate::imports::tree;

struct Site {
    address: String,
    requests: Arc<Mutex<Vec<String>>>,
    root: TempDir,
}

fn answer(path: &str, head: &str) -> String {
    let with = |status: &str, body: &str| {
        let length = body.len();
        format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n{body}")
    };
    match path {
        "/moved" => with("303 See Other\r\nLocation: /v2/b", ""),
        "/loop" => with("302 Found\r\nLocation: /loop", ""),
        "/v2/b" if head.contains("text/turtle") => with(
            "200 OK",
            "<> a owl:Ontology; owl:imports <c> . <urn:A> rdfs:subClassOf <urn:B> .",
        ),
        "/v2/c" => with("200 OK", "Ontology(SubClassOf(<urn:B> <urn:C>))"),
        "/local" => with("200 OK", "Ontology(Import(<file:private.ofn>))"),
        "/page" => with("200 OK", "<!DOCTYPE html><html></html>"),
        "/huge" => "HTTP/1.1 200 OK\r\nContent-Length: 9000000000\r\n\r\n".into(),
        "/short" => "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nOntology()".into(),
        _ => with("404 Not Found", ""),
    }
}

impl Site {
    fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let requests = Arc::new(Mutex::new(Vec::new()));
        let log = requests.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head: String = lines.take_while(|line| !line.is_empty()).collect();
                let path = head.split(' ').nth(1).unwrap();
                log.lock().unwrap().push(path.to_owned());
                stream.write_all(answer(path, &head).as_bytes()).unwrap();
            }
        });
        let root = tree(&[("private.ofn", "Ontology()")]);
        Self {
            address,
            requests,
            root,
        }
    }

    fn import(&self, path: &str, flags: &[&str]) -> Run {
        let mut command = owlr(&[&["entails", "<urn:A> SubClassOf <urn:C>", "-"], flags].concat());
        // With no proxy variables, the requests stay on loopback.
        command
            .env_clear()
            .env("OWLR_CACHE_DIR", "cache")
            .current_dir(&self.root);
        finish(
            command,
            &format!("Ontology(Import(<http://{}{path}>))", self.address),
        )
    }

    fn cached(&self) -> Option<usize> {
        Some(self.root.path().join("cache").read_dir().ok()?.count())
    }
}

#[test]
fn nothing_is_requested_or_written_without_the_flag() {
    let site = Site::start();
    assert!(site.import("/moved", &[]).err.contains("--fetch-imports"));
    assert_eq!(
        (site.requests.lock().unwrap().len(), site.cached()),
        (0, None)
    );
}

#[test]
fn downloads_follow_redirects_and_are_cached() {
    let site = Site::start();
    for _ in 0..2 {
        let run = site.import("/moved", &["--fetch-imports"]);
        assert_eq!((run.code, &*run.err), (0, ""));
    }
    assert_eq!(*site.requests.lock().unwrap(), ["/moved", "/v2/b", "/v2/c"]);
}

#[test]
fn a_failed_download_names_its_cause_and_is_not_cached() {
    let site = Site::start();
    for (path, cause) in [
        ("/absent", "404"),
        ("/loop", "redirects"),
        ("/page", "web page"),
        ("/huge", "larger than 2 GiB"),
        ("/short", "could not be downloaded"),
    ] {
        let run = site.import(path, &["--fetch-imports"]);
        assert!(run.code == 2 && run.err.contains(cause), "{run}");
    }
    assert_eq!(site.cached(), Some(0));
}

#[test]
fn a_download_cannot_import_a_local_file() {
    let run = Site::start().import("/local", &["--fetch-imports"]);
    assert!(
        run.err
            .contains("the import <file:private.ofn> is in no catalog"),
        "{run}"
    );
}
