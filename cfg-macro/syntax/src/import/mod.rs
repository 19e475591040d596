//! Reads grammar files, in any format and encoding, into surface grammars.
//!
//! Each format is one module with a `read` function, so nothing after this knows of formats. To add
//! one, write that module, add a line to the list in `format`, and call it from [`read`].

mod abnf;
#[cfg(feature = "antlr")]
mod antlr;
mod bnf;
mod cursor;
#[doc(hidden)]
pub mod encoding;
mod format;
mod items;
mod nltk;
mod rules;
mod yacc;

use std::sync::Arc;

#[doc(hidden)]
pub use abnf::link as link_abnf;
#[cfg(feature = "antlr")]
#[doc(hidden)]
pub use antlr::link as link_antlr;
pub use format::Format;
#[doc(hidden)]
pub use format::KNOWN_EXTENSIONS;

use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::{Grammar, Item, TokenDefinition};

/// The most bytes that a grammar file may have.
pub const MAX_FILE_SIZE: usize = 32 << 20;

/// The most errors reported of one file. More usually mean that it is in another format.
const MAX_ERRORS: usize = 20;

/// Decodes and reads the file that messages call `name`, as far as its errors allow.
#[doc(hidden)]
pub fn read(
    format: Format,
    name: &str,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Grammar, Arc<SourceFile>) {
    read_with(format, name, bytes, diagnostics, |file, found| match format {
        Format::Cyk => crate::notation::parse_file(file, found),
        Format::Abnf => abnf::read(file, found),
        Format::Nltk => nltk::read(file, found),
        // RFCs are published as `.txt` files.
        Format::Bnf if abnf::is_rfc(file.text()) => abnf::read(file, found),
        Format::Bnf => bnf::read(file, found),
        Format::Yacc => yacc::read(file, found),
        #[cfg(feature = "antlr")]
        Format::Antlr => antlr::read(file, found),
        #[cfg(not(feature = "antlr"))]
        Format::Antlr => {
            let error = Diagnostic::error(
                &Location::of_file(file),
                "reading an ANTLR grammar takes the feature `antlr`",
            );
            found.push(error.with_help(
                r#"in Cargo.toml, add `features = ["antlr"]` to cfg-cyk or cfg-compiler"#,
            ));
            Grammar::default()
        }
        Format::Ebnf => bnf::ebnf::read(file, found),
    })
}

/// The same, where `reader` finds a grammar of that format in the decoded file.
pub fn read_with(
    format: Format,
    name: &str,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
    reader: impl FnOnce(&Arc<SourceFile>, &mut Vec<Diagnostic>) -> Grammar,
) -> (Grammar, Arc<SourceFile>) {
    let (file, guesses) = match decode(name, bytes) {
        Ok(decoded) => decoded,
        Err((before, message)) => {
            let end = before.len();
            let file = SourceFile::new(name, before);
            diagnostics.push(Diagnostic::error(&Location::in_file(&file, end..end), message));
            return (Grammar { incomplete: true, ..Grammar::default() }, file);
        }
    };
    let mut found = Vec::new();
    let mut grammar = reader(&file, &mut found);
    found.extend(guess_that_matters(&grammar, &found, &file, &guesses));
    // A `.cyk` file may hold nothing but tokens, and a `.g4` file has no rules until it is linked.
    let has_rules = matches!(format, Format::Cyk | Format::Antlr)
        || grammar.rules.iter().any(|rule| !rule.fallback);
    if !has_rules && !found.iter().any(Diagnostic::is_error) {
        found.push(Diagnostic::error(&Location::of_file(&file), "the file has no rules"));
    }
    // The reader of `.cyk` knows by itself whether an error may have hidden a declaration.
    grammar.incomplete |= format != Format::Cyk && found.iter().any(Diagnostic::is_error);
    keep_first_errors(&mut found);
    diagnostics.append(&mut found);
    (grammar, file)
}

/// The file and its [`encoding::Decoded::guesses`], or the text before a fault and the fault.
fn decode(name: &str, bytes: &[u8]) -> Result<(Arc<SourceFile>, Vec<usize>), (String, String)> {
    if bytes.len() > MAX_FILE_SIZE {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err((String::new(), message));
    }
    let decoded = encoding::decode_grammar(bytes).map_err(|fault| {
        let message = fault.to_string();
        (fault.before, message)
    })?;
    match decoded.text.split_once('\0') {
        Some((before, _)) => Err((before.into(), "this is not text: it holds a NUL byte".into())),
        None => Ok((SourceFile::new(name, decoded.text), decoded.guesses)),
    }
}

/// Warns of the first character whose encoding was guessed and that is not just in a comment.
fn guess_that_matters(
    grammar: &Grammar,
    diagnostics: &[Diagnostic],
    file: &Arc<SourceFile>,
    guesses: &[usize],
) -> Option<Diagnostic> {
    guesses.first()?;
    let mut first = None;
    let mut visit = |location: &Location| {
        if let Some((other, range)) = location.file()
            && std::ptr::eq(other, &**file)
            && let Some(&guess) = guesses.get(guesses.partition_point(|&guess| guess < range.start))
            && guess < range.end
            && first.is_none_or(|first| guess < first)
        {
            first = Some(guess);
        }
    };
    for_each_item(grammar, &mut |item| visit(&item.location));
    for token in &grammar.tokens {
        if let TokenDefinition::Regex(regex) = &token.definition {
            visit(&regex.location);
        }
    }
    #[cfg(feature = "antlr")]
    for text in grammar.antlr.iter().flat_map(|file| &file.texts) {
        visit(text);
    }
    for skip in &grammar.skips {
        visit(&skip.location);
    }
    for diagnostic in diagnostics {
        visit(&diagnostic.location);
    }
    let offset = first?;
    let character = file.text()[offset..].chars().next()?;
    let location = Location::in_file(file, offset..offset + character.len_utf8());
    let message =
        format!("the file is not UTF-8; as Latin-1 (Windows-1252), this is {character:?}");
    Some(Diagnostic::warning(&location, message).with_help("save the file as UTF-8"))
}

/// Visits the items of every alternative, but not those nested within them.
fn for_each_item<'g>(grammar: &'g Grammar, visit: &mut dyn FnMut(&'g Item)) {
    for rule in &grammar.rules {
        for alternative in rule.alternatives() {
            for item in &alternative.items {
                visit(item);
            }
        }
    }
}

fn keep_first_errors(diagnostics: &mut Vec<Diagnostic>) {
    let mut errors = Vec::new();
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        if diagnostic.is_error() {
            errors.push(index);
        }
    }
    if errors.len() > MAX_ERRORS {
        let (last, more) = (errors[MAX_ERRORS - 1], errors.len() - MAX_ERRORS);
        diagnostics[last] =
            diagnostics[last].clone().with_note(format!("{more} more errors follow"));
        diagnostics.truncate(last + 1);
    }
}
