//! From source to a checked parser, by the driver that the macro uses too.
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

mod error;
mod rust;

use std::path::Path;
use std::sync::Arc;

use cfg_driver::load::{gathered, include};
use cfg_lower::{Source, Start};
use cfg_syntax::diagnostic::{Diagnostic, Location, SourceFile};
use cfg_syntax::import::{self, Format};
use cfg_syntax::notation;
use cfg_syntax::surface::{Grammar, Lint, LintLevel, Name};
use cfg_theory::Compiled;

#[doc(hidden)]
pub use cfg_driver::load::{IncludedFile, Outcome, include::contents, macro_call};
pub use error::{LoadError, Message};
pub use rust::crate_directory;

/// Loads a grammar in the notation of the macro, ignoring its actions and any warnings. It starts
/// at its first `pub` rule, else at its first rule, and includes files from the current directory.
pub fn text(text: &str) -> Result<Compiled, LoadError> {
    compiled(cyk("grammar.cyk", text))
}

/// Loads a grammar file in the format that its extension names, ignoring its actions and any
/// warnings. It starts at the format's own start rule, else as for [`text`].
pub fn file(path: impl AsRef<Path>) -> Result<Compiled, LoadError> {
    let path = path.as_ref();
    let (name, mut diagnostics) = (path.display().to_string(), Vec::new());
    let (grammar, file) = include::read(path, &name, &mut diagnostics)
        .map_err(|error| LoadError::unreadable(&name, error.to_string()))?;
    let whole = Location::of_file(&file);
    compiled(surface(grammar, diagnostics, &whole, path.parent().unwrap_or(path), None))
}

fn compiled(outcome: Outcome) -> Result<Compiled, LoadError> {
    outcome.compiled.ok_or_else(|| LoadError::new(&outcome.diagnostics))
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
    let (grammar, file) = import::read(format, name, bytes, &mut diagnostics);
    if root.exports.is_empty() && !root.rules.iter().any(|rule| rule.public) {
        root.start = own_start(&grammar).cloned();
    }
    // The file stands beside those that the additions include.
    let (mut sources, mut files) = include::gather(root, Path::new(""), &mut diagnostics);
    let (inner, mut more) = include::gather(grammar, directory, &mut diagnostics);
    for mut source in inner {
        source.depth += 1;
        sources.insert(sources.partition_point(|it| it.depth <= source.depth), source);
    }
    files.append(&mut more);
    starting_at(start, sources, files, diagnostics, &Location::of_file(&file))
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

/// Loads a file that has been read, with the `diagnostics` of reading it. Its includes are
/// relative to `directory`, and `whole` takes the blame for what has no place of its own.
///
/// The first entry point is `start`, else the format's own start rule, else the first `pub` rule,
/// else the first rule.
#[doc(hidden)]
pub fn surface(
    grammar: Grammar,
    mut diagnostics: Vec<Diagnostic>,
    whole: &Location,
    directory: &Path,
    start: Option<&str>,
) -> Outcome {
    let (sources, files) = include::gather(grammar, directory, &mut diagnostics);
    starting_at(start, sources, files, diagnostics, whole)
}

fn starting_at(
    start: Option<&str>,
    mut sources: Vec<Source>,
    files: Vec<IncludedFile>,
    diagnostics: Vec<Diagnostic>,
    whole: &Location,
) -> Outcome {
    // Someone who tries one rule has not forgotten the others.
    if start.is_some() {
        sources[0].grammar.lints.push((Lint::Unreachable, LintLevel::Allow));
    }
    gathered(sources, files, diagnostics, whole, start.map_or(Start::Default, Start::Named))
}

/// The rule that `grammar` would start at if nothing included it.
fn own_start(grammar: &Grammar) -> Option<&Name> {
    let public = grammar.rules.iter().find(|rule| rule.public);
    let first = grammar.rules.iter().find(|rule| rule.parameters.is_empty() && !rule.fallback);
    (grammar.start.as_ref())
        .or(public.map(|rule| &rule.name))
        .or(grammar.exports.first().map(|export| &export.name))
        .or(first.map(|rule| &rule.name))
}
