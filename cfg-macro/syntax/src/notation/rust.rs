//! The pieces of Rust in a grammar. They are kept as tokens, for the compiler to judge.

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

use super::cursor::{Cursor, Parsed, too_deep};
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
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
    checked(cursor, &start, "a type", syn::Type::parse)
}

/// Reads a pattern, up to `if`, `=>` or `;`.
pub(super) fn pattern(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    while !(ends_expression(cursor, &start) || cursor.at_keyword("if")) {
        cursor.bump();
    }
    checked(cursor, &start, "a pattern", syn::Pat::parse_multi_with_leading_vert)
}

/// Reads an expression, up to `=>` or `;`.
pub(super) fn expression(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = *cursor;
    while !ends_expression(cursor, &start) {
        cursor.bump();
    }
    match cursor.since(&start) {
        [] => Err(cursor.expected("an expression").into()),
        tokens => stream(tokens),
    }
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
fn checked<T>(
    cursor: &Cursor,
    start: &Cursor,
    what: &str,
    parse: fn(ParseStream) -> syn::Result<T>,
) -> Parsed<TokenStream> {
    let tokens = cursor.since(start);
    if tokens.is_empty() {
        return Err(cursor.expected(what).into());
    }
    let location = cursor.location_since(start);
    let stream = stream(tokens)?;
    if nests_too_deep(stream.clone(), MAX_NESTING) {
        return Err(too_deep(&location).into());
    }
    match parse.parse2(stream.clone()) {
        Ok(_) => Ok(stream),
        Err(_) => Err(Diagnostic::error(&location, format!("this is not {what}")).into()),
    }
}

/// Whether `syn`, which recurses on brackets and on prefixes such as `&`, might go more than
/// `allowed` deep.
fn nests_too_deep(stream: TokenStream, allowed: usize) -> bool {
    let (mut angles, mut prefixes) = (0_usize, 0);
    let mut after_dash = false;
    stream.into_iter().any(|tree| {
        let mark = if let TokenTree::Punct(mark) = &tree { mark.as_char() } else { ' ' };
        match mark {
            '<' => angles += 1,
            '>' if !after_dash => angles = angles.saturating_sub(1),
            ',' | '|' if angles == 0 => prefixes = 0,
            '&' | '*' | '@' | '-' | '!' => prefixes += 1,
            _ => {}
        }
        after_dash = mark == '-';
        match (allowed.checked_sub(angles + prefixes + 1), tree) {
            (None, _) => true,
            (Some(left), TokenTree::Group(group)) => nests_too_deep(group.stream(), left),
            (Some(_), _) => false,
        }
    })
}
