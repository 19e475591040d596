//! From source to a checked parser: the one driver behind the macro and the command line.
//!
//! It reads the files that a grammar includes, lowers them to a plain context-free grammar, builds
//! and checks the tables, and last tests what attributes such as `#[accepts]` claim. A stage goes on
//! after an error where it can, so one run reports every fault.
//!
//! Loading anything but a macro call begins in `cfg_compiler::load`, which the macro does not build.

mod claims;
mod compile;
mod cure;
pub mod include;
mod lean;

use std::path::Path;

use cfg_lower::{Program, Source, Start};
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::notation;
use cfg_theory::Compiled;
use cfg_theory::plain::Plain;
use proc_macro2::{Span, TokenStream};

pub use include::IncludedFile;

/// All that came of loading a grammar.
#[derive(Debug)]
pub struct Outcome {
    /// The parser, unless there was an error.
    pub compiled: Option<Compiled>,
    /// The plain grammar, as far as errors allowed.
    pub plain: Plain,
    /// The Rust in the grammar, as far as errors allowed.
    pub program: Program,
    /// Every error and warning.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that were included.
    pub files: Vec<IncludedFile>,
}

/// Loads a macro call. Its includes are relative to `directory`.
pub fn macro_call(tokens: TokenStream, directory: &Path) -> Outcome {
    let mut diagnostics = Vec::new();
    let grammar = notation::parse_macro_call(tokens, &mut diagnostics);
    let whole = grammar.module.as_ref().map_or_else(Span::call_site, |module| module.name.span());
    let (sources, files) = include::gather(grammar, directory, &mut diagnostics);
    gathered(sources, files, diagnostics, &Location::of_span(whole), Start::Public)
}

/// Loads what [`include::gather`] gave, with the `diagnostics` so far. `whole` takes the blame for
/// what has no place of its own.
pub fn gathered(
    mut sources: Vec<Source>,
    files: Vec<IncludedFile>,
    mut diagnostics: Vec<Diagnostic>,
    whole: &Location,
    start: Start,
) -> Outcome {
    cfg_lower::resolve_imports(&mut sources, start, &mut diagnostics);
    let lowered = cfg_lower::lower(&sources, start, whole, &mut diagnostics);
    let compiled = compile::compile(&lowered, whole, &mut diagnostics);
    claims::check(&lowered, compiled.as_ref(), whole, &mut diagnostics);
    let compiled = compiled.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    Outcome { compiled, plain: lowered.plain, program: lowered.program, diagnostics, files }
}
