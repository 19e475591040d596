//! Recovery ends on any grammar and any input, and gives spans inside the input.

use cfg_compiler::Compiled;
use cfg_compiler::import::Format;
use cfg_compiler::plain::Unit;

use crate::{agreement, reader};

/// An ambiguous grammar takes cubic time.
const MAX_INPUT: usize = 200;

/// Checks the grammar and the input that `text` has on either side of its last backtick. No other
/// target lets the fuzzer write a lexer's input, so the other calls are checked on it too.
pub fn check(text: &str) {
    let Some((source, input)) = text.rsplit_once('`') else { return };
    let format = match source {
        _ if source.starts_with("grammar") => Format::Antlr,
        _ if source.starts_with('%') => Format::Yacc,
        _ => Format::Cyk,
    };
    let compiled = reader::load_file(format, source.as_bytes()).compiled;
    if let Some(compiled) = compiled.filter(|it| it.plain().alphabet.unit == Unit::Char) {
        check_input(&compiled, input);
        agreement::check_input(&compiled, input);
    }
}

pub(crate) fn check_input(compiled: &Compiled, input: &str) {
    if input.len() <= MAX_INPUT {
        cfg_oracle::recovery::check(compiled, input);
    }
}
