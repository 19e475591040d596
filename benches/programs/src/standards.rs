//! Grammars over characters, as their standards publish them.

use std::cell::RefCell;

use fluent_uri::Uri;
use pest::Parser as _;
use pest_grammars::json::{JsonParser, Rule as JsonRule};
use pest_grammars::toml::{Rule as TomlRule, TomlParser};

use crate::corpus;
use crate::measure::{Anything, cold, race, race_dropping};

include!(concat!(env!("OUT_DIR"), "/standards.rs"));

/// What a recognizer gives in a race of trees.
fn accepted(verdict: bool) -> Box<dyn Anything> {
    assert!(verdict, "the text is valid");
    Box::new(())
}

pub fn json() {
    let text = corpus::read("endpoints.json");
    let recognize = || json::JSON_text::recognize(&text).is_ok();
    race_dropping(
        "RFC 8259 on endpoints.json",
        &[
            ("pest_grammars", &|| Box::new(JsonParser::parse(JsonRule::json, &text).unwrap())),
            ("cfg-cyk, recognize", &|| accepted(recognize())),
            ("cfg-cyk, recognize, cold", &|| accepted(cold(recognize))),
            ("cfg-cyk, tree", &|| Box::new(json::JSON_text::tree(&text).unwrap())),
        ],
    );
}

pub fn toml() {
    let mut text = String::new();
    for (name, file) in corpus::files("toml.jsonl") {
        if name.ends_with("Cargo.lock") && !file.contains("[metadata]") {
            text.extend(file.find("[[package]]").map(|first| &file[first..]));
        }
    }
    let recognize = || toml::toml::recognize(&text).is_ok();
    race_dropping(
        &format!("TOML's ABNF on {} KB of lock files", text.len() / 1000),
        &[
            ("pest_grammars", &|| Box::new(TomlParser::parse(TomlRule::toml, &text).unwrap())),
            ("cfg-cyk, recognize", &|| accepted(recognize())),
            ("cfg-cyk, recognize, cold", &|| accepted(cold(recognize))),
            ("cfg-cyk, tree", &|| Box::new(toml::toml::tree(&text).unwrap())),
        ],
    );
}

pub fn uri() {
    let text = corpus::read("uris.txt");
    let lines: Vec<&str> = text.lines().collect();
    let count =
        |accepts: &mut dyn FnMut(&str) -> bool| lines.iter().filter(|it| accepts(it)).count();
    let parser = RefCell::new(uri::URI::parser());
    let one_by_one = || count(&mut |line| uri::URI::recognize(line).is_ok());
    race(
        &format!("RFC 3986 on {} addresses: recognize", lines.len()),
        &[
            ("fluent-uri", &|| count(&mut |line| Uri::parse(line).is_ok())),
            ("cfg-cyk, one Parser", &|| {
                let mut parser = parser.borrow_mut();
                count(&mut |line| parser.recognize(line).is_ok())
            }),
            ("cfg-cyk, a Parser each", &one_by_one),
            ("cfg-cyk, cold", &|| cold(one_by_one)),
        ],
    );

    fn theirs(line: &str) -> Option<[&str; 3]> {
        let uri = Uri::parse(line).ok()?;
        Some([
            uri.scheme().as_str(),
            uri.authority().map_or("", |it| it.host()),
            uri.path().as_str(),
        ])
    }
    let parser = RefCell::new(uri_parts::Parts::parser());
    race(
        "The same, to scheme, host and path",
        &[
            ("fluent-uri", &|| lines.iter().map(|line| theirs(line)).collect::<Vec<_>>()),
            ("cfg-cyk, one Parser", &|| {
                let mut parser = parser.borrow_mut();
                lines.iter().map(|&line| parser.parse(line).ok()).collect()
            }),
        ],
    );
}
