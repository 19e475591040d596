//! Builds the tables, and turns their errors into diagnostics.
//!
//! `cfg-theory` knows terminals and productions only by id. [`Origins`] says where each was written.

use cfg_lower::{Lowered, Origins};
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_theory::tables::lexer::{self, Culprit};
use cfg_theory::{CompileError, Compiled};

/// The tables of a grammar, unless it has an error.
pub(super) fn compile(
    lowered: &Lowered,
    whole: &Location,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    let error = if diagnostics.iter().any(Diagnostic::is_error) {
        // No tables can be built, but the errors in regexes are worth reporting now too.
        CompileError::Lexer(lexer::build(&lowered.plain.alphabet).err()?)
    } else {
        match Compiled::from_plain(lowered.plain.clone()) {
            Ok(compiled) => return Some(compiled),
            Err(error) => error,
        }
    };
    diagnostics.extend(explain(error, &lowered.origins, whole));
    None
}

pub(super) fn explain(error: CompileError, origins: &Origins, whole: &Location) -> Vec<Diagnostic> {
    match error {
        CompileError::Lexer(errors) => {
            let location = |culprit| match culprit {
                Culprit::Terminal(terminal) => &origins.terminals[terminal.index()],
                Culprit::Skip(index) => &origins.skips[index],
            };
            errors.iter().map(|error| advised(location(error.culprit), error)).collect()
        }
        CompileError::Weights(errors) => {
            let explain = |error: &cfg_theory::tables::weights::WeightError| {
                let first = error.productions().first();
                advised(first.map_or(whole, |id| &origins.productions[id.index()]), error)
            };
            errors.iter().map(explain).collect()
        }
        CompileError::Unsound(violation) => vec![
            Diagnostic::error(whole, "the tables of this grammar failed their check")
                .with_note(violation.to_string())
                .with_help("this is a bug in cfg-cyk; please report it with the grammar"),
        ],
        size => {
            vec![Diagnostic::error(whole, "the grammar is too large").with_note(size.to_string())]
        }
    }
}

/// A diagnostic for `error`. What follows the last semicolon of its message becomes the help.
fn advised(location: &Location, error: &impl ToString) -> Diagnostic {
    let text = error.to_string();
    match text.rsplit_once("; ").filter(|(message, _)| message.matches('`').count() % 2 == 0) {
        Some((message, help)) => Diagnostic::error(location, message).with_help(help),
        None => Diagnostic::error(location, text),
    }
}
