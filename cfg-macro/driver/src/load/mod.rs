//! From source to a checked parser: the one driver behind the macro and the command line.
//!
//! It reads the grammar and the files that it includes, lowers them to a plain context-free grammar,
//! builds and checks the tables, and last tests what attributes such as `#[accepts]` claim. A stage
//! goes on after an error where it can, so one run reports every fault.
//!
//! ```
//! let dyck = cfg_compiler::load::text(r#"S = "(" S ")" S | ();"#)?;
//! assert_eq!(dyck.parser().tree("()")?.to_string(), r#"(S "(" (S) ")" (S))"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claims;
mod compile;
mod cure;
mod error;
mod include;
mod lean;
mod rust;

use std::path::Path;
use std::sync::Arc;

use proc_macro2::{Span, TokenStream};

pub use error::{LoadError, Message};
pub use include::IncludedFile;
pub use rust::crate_directory;

use cfg_lower::{Program, Source, Start};
use cfg_syntax::diagnostic::{Diagnostic, Location, SourceFile};
use cfg_syntax::import::{self, Format};
use cfg_syntax::{notation, surface};
use cfg_theory::Compiled;
use cfg_theory::plain::Plain;

/// Loads a grammar in the notation of the macro, ignoring its actions and any warnings. It starts
/// at its first `pub` rule, else at its first rule, and includes files from the current directory.
pub fn text(text: &str) -> Result<Compiled, LoadError> {
    cyk("grammar.cyk", text).into_result()
}

/// Loads a grammar file in the format that its extension names, ignoring its actions and any
/// warnings. It starts at the format's own start rule, else as for [`text`].
pub fn file(path: impl AsRef<Path>) -> Result<Compiled, LoadError> {
    let path = path.as_ref();
    let (name, mut diagnostics) = (path.display().to_string(), Vec::new());
    let (grammar, file) = include::read(path, &name, &mut diagnostics)
        .map_err(|error| LoadError::unreadable(&name, error.to_string()))?;
    let whole = Location::of_file(&file);
    surface(grammar, diagnostics, &whole, path.parent().unwrap_or(path), None).into_result()
}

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

impl Outcome {
    fn into_result(self) -> Result<Compiled, LoadError> {
        self.compiled.ok_or_else(|| LoadError::new(&self.diagnostics))
    }
}

/// Loads `text` as a `.cyk` file that messages call `name`.
#[doc(hidden)]
pub fn cyk(name: &str, text: &str) -> Outcome {
    let file = SourceFile::new(name, text);
    let mut diagnostics = Vec::new();
    let grammar = notation::parse_file(&file, &mut diagnostics);
    surface(grammar, diagnostics, &Location::of_file(&file), Path::new(""), None)
}

/// Loads the contents of the file that messages call `name`. The rest is as for [`surface()`].
#[doc(hidden)]
pub fn bytes(
    format: Format,
    name: &str,
    bytes: &[u8],
    directory: &Path,
    start: Option<&str>,
) -> Outcome {
    let mut diagnostics = Vec::new();
    let (grammar, file) = import::read(format, name, bytes, &mut diagnostics);
    surface(grammar, diagnostics, &Location::of_file(&file), directory, start)
}

/// Loads a file as [`bytes`] does, but as if the `.cyk` file `additions` included it.
#[doc(hidden)]
pub fn bytes_with(
    additions: &Arc<SourceFile>,
    format: Format,
    name: &str,
    bytes: &[u8],
    directory: &Path,
    start: Option<&str>,
) -> Outcome {
    let mut diagnostics = Vec::new();
    let mut root = notation::parse_file(additions, &mut diagnostics);
    let (mut grammar, file) = import::read(format, name, bytes, &mut diagnostics);
    if root.exports.is_empty() && !root.rules.iter().any(|rule| rule.public) {
        let public = grammar.rules.iter().find(|rule| rule.public).map(|rule| &rule.name);
        let public = public.or(grammar.exports.first().map(|export| &export.name));
        let first = grammar.rules.iter().find(|rule| rule.parameters.is_empty() && !rule.fallback);
        root.start = public.or(first.map(|rule| &rule.name)).cloned();
        root.start = grammar.start.take().or(root.start);
    }
    // The file stands beside those that the additions include.
    let (mut sources, mut files) = include::gather(root, Path::new(""), &mut diagnostics);
    let (inner, mut more) = include::gather(grammar, directory, &mut diagnostics);
    for mut source in inner {
        source.depth += 1;
        sources.insert(sources.partition_point(|it| it.depth <= source.depth), source);
    }
    files.append(&mut more);
    let start = start.map_or(Start::Default, Start::Named);
    finish(sources, files, diagnostics, &Location::of_file(&file), start)
}

/// Loads a call of `grammar!` from the contents of a file of Rust in `directory`. Where there are
/// several, `start` picks one, as `Rule` or `module::Rule`. Includes are relative to the crate.
#[doc(hidden)]
pub fn rust_file(name: &str, bytes: &[u8], directory: &Path, start: Option<&str>) -> Outcome {
    let path = start.and_then(|start| start.split_once("::"));
    let (module, rule) = path.map_or((None, start), |(module, rule)| (Some(module), Some(rule)));
    let mut diagnostics = Vec::new();
    let (grammar, file) =
        import::read_with(Format::Cyk, name, bytes, &mut diagnostics, |file, found| {
            rust::read(file, module, rule, found)
        });
    let directory = rust::crate_directory(directory);
    surface(grammar, diagnostics, &Location::of_file(&file), &directory, rule)
}

/// Loads a macro call. Its includes are relative to `directory`.
#[doc(hidden)]
pub fn macro_call(tokens: TokenStream, directory: &Path) -> Outcome {
    let mut diagnostics = Vec::new();
    let grammar = notation::parse_macro_call(tokens, &mut diagnostics);
    let whole = grammar.module.as_ref().map_or_else(Span::call_site, |module| module.name.span());
    run(grammar, diagnostics, &Location::of_span(whole), directory, Start::Public)
}

/// Loads a file that has been read, with the `diagnostics` of reading it. Its includes are
/// relative to `directory`, and `whole` takes the blame for what has no place of its own.
///
/// The first entry point is `start`, else the format's own start rule, else the first `pub` rule,
/// else the first rule.
#[doc(hidden)]
pub fn surface(
    mut grammar: surface::Grammar,
    diagnostics: Vec<Diagnostic>,
    whole: &Location,
    directory: &Path,
    start: Option<&str>,
) -> Outcome {
    // Someone who tries one rule has not forgotten the others.
    if start.is_some() {
        grammar.lints.push((surface::Lint::Unreachable, surface::LintLevel::Allow));
    }
    run(grammar, diagnostics, whole, directory, start.map_or(Start::Default, Start::Named))
}

fn run(
    grammar: surface::Grammar,
    mut diagnostics: Vec<Diagnostic>,
    whole: &Location,
    directory: &Path,
    start: Start,
) -> Outcome {
    let (sources, files) = include::gather(grammar, directory, &mut diagnostics);
    finish(sources, files, diagnostics, whole, start)
}

fn finish(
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
