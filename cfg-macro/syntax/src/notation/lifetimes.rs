//! The parameters of a grammar, and the lifetimes that a type may name.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed};
use super::rust;
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::surface::{Parameter, ParameterKind};

/// Those that generated code declares, and Rust's own.
const DECLARED: [&str; 4] = ["input", "tokens", "static", "_"];

/// Reads the `<'a, B: Build>` after a module's name, if that comes next.
pub(super) fn parameters(
    cursor: &mut Cursor,
    parameters: &mut Vec<Parameter>,
    lifetimes: &mut Vec<String>,
) -> Parsed<()> {
    let mut goes_on = cursor.eat("<");
    while goes_on && !cursor.eat(">") {
        let start = *cursor;
        let mut kind =
            if cursor.eat_keyword("const") { ParameterKind::Const } else { ParameterKind::Type };
        let name_start = *cursor;
        if cursor.eat("'") {
            kind = ParameterKind::Lifetime;
            let name = cursor.name("the name of a lifetime")?;
            if DECLARED.contains(&&*name.text) {
                let message = format!("every grammar has the lifetime `'{}`", name.text);
                return Err(Diagnostic::error(&name.location, message)
                    .with_help("remove it here")
                    .into());
            }
            lifetimes.push(name.text);
        } else {
            rust::identifier(cursor, "a parameter")?;
        }
        let (name, mut depth) = (rust::stream(cursor.since(&name_start))?, 0_usize);
        let has_bounds = cursor.eat(":");
        while depth > 0 || !(cursor.at(",") || cursor.at(">")) {
            if !has_bounds || cursor.at_end() || cursor.at(";") || depth == 0 && cursor.at("=") {
                return Err(cursor.expected("`,` or `>`").into());
            }
            depth = depth + usize::from(cursor.at("<")) - usize::from(cursor.at(">"));
            if !cursor.eat("->") {
                cursor.bump();
            }
        }
        let mut declaration = TokenStream::new();
        for mut token in rust::stream(cursor.since(&start))? {
            // As the macro's own, it is not blamed where generated code has no use for it.
            if kind == ParameterKind::Lifetime {
                token.set_span(token.span().resolved_at(Span::call_site()));
            }
            declaration.extend([token]);
        }
        parameters.push(Parameter { kind, name, declaration });
        goes_on = cursor.eat(",") || !cursor.eat(">");
    }
    Ok(())
}

/// Reads a type. An undeclared lifetime is reported and read as `'input`, for rustc would advise
/// declaring it in generated code.
pub(super) fn ty(
    cursor: &mut Cursor,
    own: &[String],
    errors: &mut Vec<Diagnostic>,
) -> Parsed<TokenStream> {
    let start = *cursor;
    let ty = rust::ty(cursor)?;
    let mut lists = vec![cursor.since(&start)];
    let mut undeclared = None;
    while let Some(tokens) = lists.pop() {
        // `for<'a>` declares its own.
        if tokens.iter().any(|token| token.is_keyword("for")) {
            return Ok(ty);
        }
        undeclared = undeclared.or_else(|| tokens.windows(2).find_map(|pair| error(pair, own)));
        lists.extend(tokens.iter().filter_map(|token| match &token.kind {
            Kind::Group { tokens, .. } => Some(&tokens[..]),
            _ => None,
        }));
    }
    let Some(error) = undeclared else { return Ok(ty) };
    errors.push(error);
    Ok(borrowing_input(ty, own))
}

fn is_declared(name: &str, own: &[String]) -> bool {
    DECLARED.contains(&name) || own.iter().any(|it| it == name)
}

fn error(pair: &[Token], own: &[String]) -> Option<Diagnostic> {
    let [tick, Token { kind: Kind::Word(name), location, .. }] = pair else { return None };
    (tick.is_mark('\'') && !is_declared(name, own)).then(|| {
        let message = format!("the lifetime `'{name}` is not declared");
        Diagnostic::error(&tick.location.to(location), message)
            .with_help("what is borrowed from the input has the lifetime `'input`")
    })
}

fn borrowing_input(ty: TokenStream, own: &[String]) -> TokenStream {
    let mut follows_tick = false;
    let rename = |tree: TokenTree| {
        let is_tick = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match (std::mem::replace(&mut follows_tick, is_tick), tree) {
            (true, TokenTree::Ident(name)) if !is_declared(&name.to_string(), own) => {
                Ident::new("input", name.span()).into()
            }
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), borrowing_input(group.stream(), own)).into()
            }
            (_, tree) => tree,
        }
    };
    ty.into_iter().map(rename).collect()
}
