//! The pieces of Rust in a grammar. They are kept as tokens, for the compiler to judge.

use proc_macro2::{Group, TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed, too_deep};
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::rust::{self, MAX_CODE_NESTING, Pattern, Unreadable};
use crate::surface::MAX_NESTING;

/// Neighbouring tokens as Rust's own.
pub(super) fn stream(tokens: &[Token]) -> Parsed<TokenStream> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Ok(TokenStream::new());
    };
    let location = first.location.to(&last.location);
    match location.file() {
        None => Ok(tokens.iter().filter_map(|token| token.original.clone()).collect()),
        Some((file, range)) => file.text()[range]
            .parse()
            .map_err(|_| Diagnostic::error(&location, "this is not valid Rust").into()),
    }
}

/// Reads a block, if one comes next.
pub(super) fn block(cursor: &mut Cursor) -> Parsed<Option<Group>> {
    let Some(token) = cursor.bump_if(|token| matches!(token.kind, Kind::Block)) else {
        return Ok(None);
    };
    Ok(match stream(std::slice::from_ref(token))?.into_iter().next() {
        Some(TokenTree::Group(group)) => Some(group),
        _ => None,
    })
}

/// Reads the name of a variable or a module.
pub(super) fn identifier(cursor: &mut Cursor, what: &str) -> Parsed<syn::Ident> {
    let start = *cursor;
    let name = cursor.name(what)?;
    syn::parse2(stream(cursor.since(&start))?).map_err(|_| {
        Diagnostic::error(&name.location, format!("`{}` cannot be {what}", name.text))
            .with_help(format!("write `{}`", name.identifier()))
            .into()
    })
}

/// Reads a type, up to a `=` outside its angle brackets or a `;`.
pub(super) fn ty(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    let mut depth = 0_usize;
    while !(cursor.at_end() || cursor.at(";") || depth == 0 && cursor.at("=")) {
        if cursor.eat("<") {
            depth += 1;
        } else if cursor.eat(">") {
            depth = depth.saturating_sub(1);
        } else if !cursor.eat("->") {
            cursor.bump();
        }
    }
    checked(cursor, &start, "a type", |tokens| rust::name_elided_lifetimes(tokens).map(drop))
}

/// Reads a pattern, up to `if`, `=>` or `;`.
pub(super) fn pattern(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    while !(ends_expression(cursor, &start) || cursor.at_keyword("if")) {
        cursor.bump();
    }
    checked(cursor, &start, "a pattern", |tokens| Pattern::read(tokens).map(drop))
}

/// Reads an expression, up to `=>` or `;`.
pub(super) fn expression(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    while !ends_expression(cursor, &start) {
        cursor.bump();
    }
    if cursor.since(&start).is_empty() {
        return Err(cursor.expected("an expression").into());
    }
    let expression = stream(cursor.since(&start))?;
    if rust::nests_deeper(expression.clone(), MAX_CODE_NESTING) {
        let message = format!("this is nested more than {MAX_CODE_NESTING} deep");
        return Err(Diagnostic::error(&cursor.location_since(&start), message).into());
    }
    Ok(expression)
}

fn ends_expression(cursor: &Cursor, start: &Cursor) -> bool {
    cursor.at_end() || cursor.at(";") || cursor.at("=>") || lacks_semicolon(cursor, start)
}

/// Whether the next token cannot go on with the Rust since `start`, but can begin a declaration.
fn lacks_semicolon(cursor: &Cursor, start: &Cursor) -> bool {
    let is_name = |word: &str| syn::parse_str::<syn::Ident>(word).is_ok();
    let ends_operand = || match cursor.since(start) {
        [] => false,
        [.., tick, _] if tick.is_mark('\'') => false,
        [.., last] => match &last.kind {
            Kind::Word(word) => matches!(word.as_str(), "_" | "true" | "false") || is_name(word),
            Kind::Mark(mark) => *mark == '?',
            _ => true,
        },
    };
    match cursor.peek().map(|token| &token.kind) {
        Some(Kind::Word(word)) => word == "pub" || ends_operand() && is_name(word),
        Some(Kind::Mark('#')) => ends_operand(),
        _ => false,
    }
}

/// The tokens since `start`, if `parse` takes them. Otherwise they would break the generated code
/// around them.
fn checked(
    cursor: &Cursor,
    start: &Cursor,
    what: &str,
    parse: fn(TokenStream) -> Result<(), Unreadable>,
) -> Parsed<TokenStream> {
    let tokens = cursor.since(start);
    if tokens.is_empty() {
        return Err(cursor.expected(what).into());
    }
    let location = cursor.location_since(start);
    let stream = stream(tokens)?;
    match parse(stream.clone()) {
        _ if rust::nests_deeper(stream.clone(), MAX_NESTING) => Err(too_deep(&location).into()),
        Err(Unreadable::TooDeep) => Err(too_deep(&location).into()),
        Err(Unreadable::Invalid) => {
            Err(Diagnostic::error(&location, format!("this is not {what}")).into())
        }
        Ok(()) => Ok(stream),
    }
}
