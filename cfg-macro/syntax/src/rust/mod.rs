//! Just enough of Rust's own grammar to handle the Rust in a grammar.
//!
//! The macro has to tell where a type ends, which token patterns overlap, and which `?` and
//! `return` would leave an action. `syn`'s full parser knows, but it would be the largest part of a
//! user's clean build. So this is a recursive descent over token trees that follows the Rust
//! Reference, ignores operator precedence, and builds no tree but for patterns. It accepts all
//! valid Rust and some that is not, which rustc then explains. The tests compare it with `syn`.

mod expressions;
mod patterns;
mod reader;
mod statements;
mod types;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

pub use patterns::Pattern;
use reader::Reader;

use crate::surface::MAX_NESTING;

/// How deep expressions may nest. Types and patterns have [`MAX_NESTING`].
pub const MAX_CODE_NESTING: usize = 256;

/// Why tokens could not be read.
pub enum Unreadable {
    /// They are not what was asked for.
    Invalid,
    /// They nest too deep.
    TooDeep,
}

/// A way to leave a function early, with its operand.
pub enum Exit<'t> {
    /// `operand?`, all of which is replaced.
    Try(&'t [TokenTree]),
    /// `return operand`, of which the operand, empty if there is none, is replaced.
    Return(&'t [TokenTree]),
}

/// Gives the replacement for an exit whose `?` or `return` has the span.
pub type Rewrite<'r> = &'r dyn Fn(Exit<'_>, Span) -> TokenStream;

/// The type `tokens`, with `'input` for each elided lifetime.
pub fn name_elided_lifetimes(tokens: TokenStream) -> Result<TokenStream, Unreadable> {
    let mut reader = Reader::new(tokens, MAX_NESTING);
    reader.names_lifetimes = true;
    if reader.at("'") {
        return Err(Unreadable::Invalid);
    }
    reader.bounds()?;
    reader.finish()
}

/// If `tokens` are a trait object, that type with a lifetime among its bounds: its own, or `'_`.
pub fn trait_object(tokens: TokenStream) -> Option<TokenStream> {
    let mut reader = Reader::new(tokens, MAX_NESTING);
    let (mut is_object, mut has_lifetime) = (reader.eat_word("dyn"), false);
    let mut object = if is_object { quote!(dyn) } else { quote!() };
    while !reader.at_end() {
        let start = reader.next;
        match reader.lifetime() {
            true => has_lifetime = true,
            false => reader.ty().ok()?,
        }
        object.extend(reader.since(start).iter().cloned());
        is_object |= reader.eat("+");
        object.extend((!reader.at_end()).then(|| quote!(+)));
    }
    object.extend((!has_lifetime).then(|| quote!(+ '_)));
    is_object.then_some(object)
}

/// The expression `code`, with each `?` and `return` that would leave it rewritten, inner ones
/// first. Those in closures, async blocks, items and unknown macros leave something else.
pub fn rewrite_exits(code: TokenStream, rewrite: Rewrite<'_>) -> Result<TokenStream, Unreadable> {
    let mut reader = Reader::new(code, MAX_CODE_NESTING);
    reader.rewrite = Some(rewrite);
    reader.expression(expressions::Braces::Operand)?;
    reader.finish()
}

/// If `expression` is `path::name(argument)`, the name and the argument.
pub fn as_call(expression: &[TokenTree]) -> Option<(String, Vec<TokenTree>)> {
    let [function @ .., TokenTree::Group(arguments)] = expression else { return None };
    let mut reader = Reader::new(function.iter().cloned().collect(), MAX_NESTING);
    let name = reader.path(types::PathIn::Expression).ok()?;
    let mut argument = Reader::new(arguments.stream(), MAX_CODE_NESTING);
    argument.expression(expressions::Braces::Operand).ok()?;
    let tokens = argument.since(0).to_vec();
    argument.eat(",");
    (arguments.delimiter() == Delimiter::Parenthesis && reader.at_end() && argument.at_end())
        .then_some((name, tokens))
}

/// If `expression` is `receiver.method()`, the receiver.
pub fn as_method_call<'t>(expression: &'t [TokenTree], method: &str) -> Option<&'t [TokenTree]> {
    let [receiver @ .., TokenTree::Punct(dot), TokenTree::Ident(name), TokenTree::Group(arguments)] =
        expression
    else {
        return None;
    };
    // In `&x.into()` and `x + y.into()`, the call is only an operand.
    let mut reader = Reader::new(receiver.iter().cloned().collect(), MAX_CODE_NESTING);
    let is_whole = !reader.at_closure() && reader.operand(expressions::Braces::Operand).is_ok();
    let is_call = arguments.delimiter() == Delimiter::Parenthesis && arguments.stream().is_empty();
    (is_whole && reader.at_end() && dot.as_char() == '.' && name == method && is_call)
        .then_some(receiver)
}

/// Whether brackets in `tokens` nest more than `limit` deep.
pub fn nests_deeper(tokens: TokenStream, limit: usize) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => limit == 0 || nests_deeper(group.stream(), limit - 1),
        _ => false,
    })
}
