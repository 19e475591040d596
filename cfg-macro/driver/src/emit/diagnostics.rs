//! Errors and warnings, as tokens that make stable rustc report them.
//!
//! `proc_macro::Diagnostic` is unstable, so an error is a `compile_error!` and a warning the use of a
//! deprecated macro, each with the span to blame.

use cfg_syntax::diagnostic::{Diagnostic, Location, Note};
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use crate::load::{IncludedFile, Outcome};

pub(crate) fn emit(outcome: &Outcome) -> TokenStream {
    let emit = |diagnostic: &Diagnostic| {
        let (first, last) = spans(&diagnostic.location, &outcome.files);
        let message = message(diagnostic);
        if diagnostic.is_error() { error(first, last, &message) } else { warning(first, &message) }
    };
    outcome.diagnostics.iter().map(emit).collect()
}

/// A place in a file is shown at the `include` that read it.
fn spans(location: &Location, files: &[IncludedFile]) -> (Span, Span) {
    let include = || {
        let name = location.file_name()?;
        files.iter().find(|file| file.name == name)?.location.spans()
    };
    location.spans().or_else(include).unwrap_or_else(|| (Span::call_site(), Span::call_site()))
}

fn message(diagnostic: &Diagnostic) -> String {
    let place = diagnostic.location.position().map(|position| position + ": ");
    let mut message = place.unwrap_or_default() + &diagnostic.message;
    let mut notes: Vec<String> = diagnostic.notes.iter().map(describe).collect();
    notes.dedup();
    for note in notes {
        message += &format!("\nnote: {note}");
    }
    if let Some(help) = &diagnostic.help {
        message += &format!("\nhelp: {help}");
    }
    message
}

/// A stable macro can underline only one place in a message, so others are given in words.
fn describe(note: &Note) -> String {
    let place = note.location.as_ref().and_then(|location| match location.position() {
        Some(position) => Some(format!("at {position}")),
        None => proc_macro::is_available()
            .then(|| format!("on line {}", location.span().unwrap().line())),
    });
    match (place, note.message.strip_suffix(" here")) {
        (Some(place), Some(fact)) => format!("{fact} {place}"),
        (Some(place), None) => format!("{}, {place}", note.message),
        (None, _) => note.message.clone(),
    }
}

/// rustc underlines the call from its first token to its last.
fn error(first: Span, last: Span, message: &str) -> TokenStream {
    let path = quote_spanned!(first=> ::core::compile_error!);
    quote_spanned!(last=> #path { #message })
}

/// The use of something deprecated is the only warning whose text a stable macro can choose.
fn warning(span: Span, message: &str) -> TokenStream {
    quote_spanned! {span=>
        const _: () = {
            #[deprecated = #message]
            macro_rules! grammar_warning { () => {} }
            grammar_warning!();
        };
    }
}
