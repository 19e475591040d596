//! From source to a checked parser: the one driver behind the macro and the command line.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::Compiled;
use crate::diagnostic::{Diagnostic, Location};
use crate::lower::Program;
use crate::plain::Plain;
use crate::surface;

/// All that came of loading a grammar.
#[doc(hidden)]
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

/// A file that an `include` read.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct IncludedFile {
    /// Its path, joined to the directory of its includer.
    pub path: PathBuf,
    /// Its [`SourceFile::name`](crate::diagnostic::SourceFile::name).
    pub name: String,
    /// The outermost `include` that led to it.
    pub location: Location,
}

/// Loads a macro call. Its includes are relative to `directory`.
#[doc(hidden)]
pub fn macro_call(_tokens: TokenStream, _directory: &Path) -> Outcome {
    todo!()
}

/// Loads a file that has been read, with the `diagnostics` of reading it. Its includes are
/// relative to `directory`, and `whole` takes the blame for what has no place of its own.
///
/// The first entry point is `start`, else the format's own start rule, else the first `pub` rule,
/// else the first rule.
#[doc(hidden)]
pub fn surface(
    _grammar: surface::Grammar,
    _diagnostics: Vec<Diagnostic>,
    _whole: &Location,
    _directory: &Path,
    _start: Option<&str>,
) -> Outcome {
    todo!()
}
