//! The lifetimes that a type may name.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed};
use super::rust;
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;

/// Those that generated code declares, and Rust's own.
const DECLARED: [&str; 4] = ["input", "tokens", "static", "_"];

/// Reads a type. An undeclared lifetime is reported and read as `'input`, for rustc would advise
/// declaring it in generated code.
pub(super) fn ty(cursor: &mut Cursor, errors: &mut Vec<Diagnostic>) -> Parsed<TokenStream> {
    let start = *cursor;
    let ty = rust::ty(cursor)?;
    let mut lists = vec![cursor.since(&start)];
    let mut undeclared = None;
    while let Some(tokens) = lists.pop() {
        // `for<'a>` declares its own.
        if tokens.iter().any(|token| token.is_keyword("for")) {
            return Ok(ty);
        }
        undeclared = undeclared.or_else(|| tokens.windows(2).find_map(error));
        lists.extend(tokens.iter().filter_map(|token| match &token.kind {
            Kind::Group { tokens, .. } => Some(&tokens[..]),
            _ => None,
        }));
    }
    let Some(error) = undeclared else { return Ok(ty) };
    errors.push(error);
    Ok(borrowing_input(ty))
}

fn error(pair: &[Token]) -> Option<Diagnostic> {
    let [tick, Token { kind: Kind::Word(name), location, .. }] = pair else { return None };
    (tick.is_mark('\'') && !DECLARED.contains(&name.as_str())).then(|| {
        let message = format!("the lifetime `'{name}` is not declared");
        Diagnostic::error(&tick.location.to(location), message)
            .with_help("what is borrowed from the input has the lifetime `'input`")
    })
}

fn borrowing_input(ty: TokenStream) -> TokenStream {
    let mut follows_tick = false;
    let rename = |tree: TokenTree| {
        let is_tick = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match (std::mem::replace(&mut follows_tick, is_tick), tree) {
            (true, TokenTree::Ident(name)) if !DECLARED.iter().any(|it| name == it) => {
                Ident::new("input", name.span()).into()
            }
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), borrowing_input(group.stream())).into()
            }
            (_, tree) => tree,
        }
    };
    ty.into_iter().map(rename).collect()
}
