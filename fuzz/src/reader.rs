//! Any bytes, read as a grammar, give a working parser or an error.

use std::path::Path;

use cfg_compiler::diagnostic::{Diagnostic, Location, SourceFile};
use cfg_compiler::emit;
use cfg_compiler::import::{self, Format};
use cfg_compiler::load::{self, Outcome};
use cfg_compiler::plain::Unit;

use crate::{agreement, recovery};

/// Checks `bytes` as a file.
pub fn check_file(format: Format, bytes: &[u8]) {
    check_outcome(&load_file(format, bytes));
}

/// Loads `bytes` as a file, without its includes.
pub(crate) fn load_file(format: Format, bytes: &[u8]) -> Outcome {
    let mut diagnostics = Vec::new();
    let (mut grammar, file) = import::read(format, "fuzz", bytes, &mut diagnostics);
    grammar.includes.clear();
    load::surface(grammar, diagnostics, &Location::of_file(&file), Path::new(""), None)
}

/// Loads `bytes`, in a format without includes, beside a `skip`.
pub fn check_file_with_skip(format: Format, bytes: &[u8]) {
    let skip = SourceFile::new("skip.cyk", r#"skip " +";"#);
    check_outcome(&load::bytes_with(&skip, format, "fuzz", bytes, Path::new(""), None));
}

fn check_outcome(outcome: &Outcome) {
    check_diagnostics(outcome);

    let Some(compiled) = &outcome.compiled else { return };
    match compiled.plain().alphabet.unit {
        Unit::Token => {}
        Unit::Byte => drop(agreement::check::<[u8]>(compiled)),
        _ => agreement::check::<str>(compiled)
            .iter()
            .for_each(|text| recovery::check_input(compiled, text)),
    }
}

/// Expands `bytes` as the body of a macro call, if they are Rust tokens and include no file.
pub fn check_macro_call(bytes: &[u8]) {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains("include"));
    if let Some(tokens) = text.and_then(|text| text.parse().ok()) {
        let outcome = load::macro_call(tokens, Path::new(""));
        check_diagnostics(&outcome);
        // The macro emits what it can after an error too.
        emit::for_file(&outcome);
    }
}

/// Loads `bytes` as a file of Rust, if they call the macro and include no file.
pub fn check_rust_file(bytes: &[u8]) {
    let text = str::from_utf8(bytes).unwrap_or_default();
    if text.contains("grammar") && !text.contains("include") && !text.contains('\0') {
        check_diagnostics(&load::rust_file("fuzz.rs", bytes, Path::new(""), None));
    }
}

fn check_diagnostics(outcome: &Outcome) {
    assert_ne!(outcome.compiled.is_some(), outcome.diagnostics.iter().any(Diagnostic::is_error));
    for diagnostic in &outcome.diagnostics {
        let shown = diagnostic.to_string();
        assert_ne!(diagnostic.message, "the tables of this grammar failed their check", "{shown}");
    }
}
