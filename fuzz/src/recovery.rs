//! Recovery ends on any grammar and any input, and gives spans inside the input.

use std::path::Path;

use cfg_compiler::diagnostic::Location;
use cfg_compiler::import::{self, Format};
use cfg_compiler::load;
use cfg_compiler::plain::Unit;

/// An ambiguous grammar takes cubic time.
const MAX_INPUT: usize = 200;

/// Checks the grammar and the input that `text` has on either side of its last backtick.
pub fn check(text: &str) {
    let Some((source, input)) = text.rsplit_once('`') else { return };
    let mut diagnostics = Vec::new();
    let (mut grammar, file) =
        import::read(Format::Cyk, "fuzz", source.as_bytes(), &mut diagnostics);
    grammar.includes.clear();
    let whole = Location::of_file(&file);
    let compiled = load::surface(grammar, diagnostics, &whole, Path::new(""), None).compiled;
    if let Some(compiled) = compiled.filter(|it| it.plain().alphabet.unit == Unit::Char)
        && input.len() <= MAX_INPUT
    {
        cfg_oracle::recovery::check(&compiled, input);
    }
}
