//! The kernels, and what else runs on a chart, against brute force and against each other.

mod complete;
mod find;
mod growth;
mod kernels;
mod lexing;
mod limits;
mod messages;
mod recover;
mod repair;
mod table;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::Grammar;
use cfg_oracle::random;

fn compile(text: &str) -> Compiled {
    cfg_compiler::load::text(text).unwrap_or_else(|error| panic!("{error}"))
}

/// Random grammars, each with its seed and its tables.
fn grammars(count: u64) -> impl Iterator<Item = (u64, Grammar, Compiled)> {
    (0..count).map(|seed| {
        let grammar = random::grammar(seed);
        (seed, grammar.clone(), Compiled::new(grammar).unwrap())
    })
}

const JSON: &str = r#"
    skip r"\s+";
    token STRING = r"\x22[^\x22]*\x22";
    token NUMBER = "[0-9]+";
    pub Value = STRING | NUMBER | "null" | "[" Value ** "," "]" | "{" Member ** "," "}";
    Member = STRING ":" Value;
"#;

/// An array of `count` records, each on a line.
fn json(count: usize) -> String {
    let record =
        |id| format!(r#"{{"id": {id}, "tags": ["a", [], {{"b": null}}], "size": [1, 2]}}"#);
    format!("[{}]", (0..count).map(record).collect::<Vec<_>>().join(",\n"))
}
