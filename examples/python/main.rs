//! Python 3.11: `cargo run --example python -- FILE...` counts what each file holds.
//!
//! The grammar is in `python.cyk`, and there is no lexer besides.

use std::process::ExitCode;

use python::{Kind, Module};

cfg_cyk::grammar! {
    mod python;

    include "examples/python/python.cyk";

    /// A file of Python.
    pub Module;
}

const COUNTED: [(Kind, &str); 4] = [
    (Kind::Function, "functions"),
    (Kind::Class, "classes"),
    (Kind::Call, "calls"),
    (Kind::Hole, "f-string holes"),
];

/// How many of each of [`COUNTED`] the file has.
fn census(path: &str) -> Result<[usize; 4], String> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("error: {error}"))?;
    let source = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
    let tree = Module::tree(source).map_err(|error| error.render(source))?;
    let kinds: Vec<Kind> = tree.nodes().map(|node| node.kind()).collect();
    Ok(COUNTED.map(|(counted, _)| kinds.iter().filter(|&&kind| kind == counted).count()))
}

fn main() -> ExitCode {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: python FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match census(&path) {
            Ok(counts) => {
                let parts = COUNTED.iter().zip(counts).map(|((_, name), n)| format!("{name}: {n}"));
                println!("{path}: {}", Vec::from_iter(parts).join(", "));
            }
            Err(message) => {
                eprintln!("{path}: {message}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[cfg(test)]
mod tests;
