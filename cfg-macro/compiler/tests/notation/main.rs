//! The notation, from text to a parser.

mod diagnostics;
mod files;
mod items;
mod operators;
mod precedence;
mod random_operators;
mod robustness;
mod sugar;
mod values;
mod warnings;

use std::path::Path;

use cfg_compiler::load::{self, Outcome};
use cfg_compiler::{Compiled, diagnostic::Diagnostic};

fn compiled(grammar: &str) -> Compiled {
    load::text(grammar).unwrap_or_else(|error| panic!("{grammar}\n{error}"))
}

fn macro_call(text: &str) -> Outcome {
    load::macro_call(text.parse().expect("the test has whole tokens"), Path::new(""))
}

/// The preferred tree, if `input` is a sentence.
fn tree(compiled: &Compiled, input: &str) -> Option<String> {
    compiled.parser().tree(input).ok().map(|tree| tree.to_string())
}

/// The number of trees.
fn count(compiled: &Compiled, input: &str) -> String {
    compiled.parser().forest(input).map_or_else(|_| "0".to_owned(), |it| it.count().to_string())
}

fn messages(diagnostics: &[Diagnostic]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic.message.as_str()).collect()
}
