//! Lexing that depends on what stands around a token: extended regexes, lookahead, skip scopes,
//! layout and soft tokens.

mod combined;
mod layout;
mod lookahead;
mod random;
mod regexes;
mod scopes;
mod soft;

use cfg_compiler::Compiled;
use cfg_compiler::load;

const PRELUDE: &str = r#"skip r"\s+"; token ID = "[a-z]+"; token N = "[0-9]+";"#;

fn compiled(grammar: &str) -> Compiled {
    load::text(grammar).unwrap_or_else(|error| panic!("{grammar}\n{error}"))
}

fn with_prelude(grammar: &str) -> Compiled {
    compiled(&format!("{PRELUDE} {grammar}"))
}

/// The preferred tree, or the error.
fn tree(compiled: &Compiled, input: &str) -> String {
    compiled.parser().tree(input).map_or_else(|error| error.to_string(), |tree| tree.to_string())
}

fn accepts(compiled: &Compiled, input: &str) -> bool {
    compiled.parser().recognize(input).is_ok()
}

fn count(compiled: &Compiled, input: &str) -> String {
    compiled.parser().forest(input).map_or_else(|_| "0".to_owned(), |it| it.count().to_string())
}

fn leaves(compiled: &Compiled, input: &str) -> Vec<String> {
    let tree = compiled.parser().tree(input).unwrap_or_else(|error| panic!("{input:?}: {error}"));
    tree.leaves().map(|leaf| leaf.text().to_owned()).collect()
}

fn completions(compiled: &Compiled, prefix: &str) -> Vec<String> {
    let next = compiled.parser().complete(prefix).unwrap();
    next.tokens().iter().map(|token| token.name().to_owned()).collect()
}

/// Every error and warning, in full.
fn diagnostics(grammar: &str) -> Vec<String> {
    load::cyk("test.cyk", grammar).diagnostics.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_refused(grammar: &str, message: &str) {
    let error = load::text(grammar).err().unwrap_or_else(|| panic!("{grammar} loads")).to_string();
    assert!(error.contains(message), "{grammar}\n{error}");
}

fn is_unambiguous(compiled: &Compiled) -> bool {
    compiled.ambiguity(compiled.grammar().starts()[0]).to_string() == "unambiguous"
}
