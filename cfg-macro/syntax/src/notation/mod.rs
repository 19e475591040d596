//! The parser of the notation: from a macro call or a `.cyk` file to a surface grammar.
//!
//! Both sources become the same token trees, so one recursive-descent parser serves both. After an
//! error it recovers in panic mode, at the next `|`, `;` or declaration. It keeps what it can of
//! the broken one, so that nothing else is blamed for it.

mod alternative;
mod attribute;
mod class;
mod cursor;
mod declaration;
mod foreign;
mod item;
mod lexing;
mod lifetimes;
mod recovery;
mod rule;
mod rust;
mod scan;
mod token;

use std::ops::Range;
use std::sync::Arc;

use proc_macro2::{Span, TokenStream};

use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::Grammar;

/// Reads a `.cyk` file, as far as its errors allow.
pub fn parse_file(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    parse_part(file, 0..file.text().len(), diagnostics)
}

/// Reads each call of `grammar!` in a file of Rust, with its errors.
#[inline]
pub fn parse_rust_file(
    file: &Arc<SourceFile>,
) -> Result<Vec<(Grammar, Vec<Diagnostic>)>, Diagnostic> {
    let parse = |call| {
        let mut diagnostics = Vec::new();
        (parse_part(file, call, &mut diagnostics), diagnostics)
    };
    Ok(scan::macro_calls(file)?.into_iter().map(parse).collect())
}

fn parse_part(
    file: &Arc<SourceFile>,
    part: Range<usize>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let end = part.start + file.text()[part.clone()].trim_end().len();
    match scan::tokens(file, part) {
        Ok(tokens) => {
            declaration::grammar(&tokens, &Location::in_file(file, end..end), diagnostics)
        }
        Err(error) => {
            diagnostics.push(error);
            Grammar { incomplete: true, ..Grammar::default() }
        }
    }
}

/// Reads the input of a macro call, as far as its errors allow.
pub fn parse_macro_call(input: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let tokens = token::of_stream(input);
    let call = Location::of_span(Span::call_site());
    let end = tokens.last().map_or(&call, |token| &token.location);
    let grammar = declaration::grammar(&tokens, end, diagnostics);
    if grammar.module.is_none() && !tokens.iter().any(|token| token.is_keyword("mod")) {
        let start = tokens.first().map_or(&call, |token| &token.location);
        let error = Diagnostic::error(start, "a grammar begins with the name of its module");
        diagnostics.insert(0, error.with_help("write `mod name;` or `pub mod name;` first"));
    }
    grammar
}
