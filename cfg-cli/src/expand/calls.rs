//! Finds the calls of `grammar!` in a file of Rust.

use std::ops::Range;
use std::sync::Arc;

use cfg_compiler::diagnostic::{Diagnostic, Location, SourceFile};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub struct Call {
    /// From the start of the macro's path to the closing bracket, or the `;` after that.
    pub range: Range<usize>,
    /// The place of the word `grammar`.
    pub name: Range<usize>,
    /// What the brackets hold.
    pub input: TokenStream,
    /// The `#[cfg]` and `#[cfg_attr]` before it, as written.
    pub conditions: Vec<String>,
}

/// The calls in `file`, in order.
pub fn find(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Call> {
    let place = |range| Location::in_file(file, range);
    let tokens = match file.text().parse::<TokenStream>() {
        Ok(tokens) => tokens,
        Err(error) => {
            let message = "this is not Rust: a bracket, a literal or a comment is malformed";
            diagnostics.push(Diagnostic::error(&place(error.span().byte_range()), message));
            return Vec::new();
        }
    };
    let (mut calls, mut mentions, mut has_alias) = (Vec::new(), Vec::new(), false);
    // Each list of tokens, and whether it is in the body of a `macro_rules!`.
    let mut pending = vec![(tokens, false)];
    while let Some((tokens, in_macro)) = pending.pop() {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let is_before =
                |back, text| at.checked_sub(back).is_some_and(|it| is(&tokens[it], text));
            match token {
                TokenTree::Group(group) if is_before(2, "grammar") && is_before(1, "!") => {
                    let call = call(&tokens, at, group.stream(), file.text());
                    if !in_macro {
                        calls.push(call);
                        continue;
                    }
                    let message = "a call of `grammar!` inside `macro_rules!` cannot be expanded";
                    let help = "write the grammar out, or move that macro to another file";
                    diagnostics.push(Diagnostic::error(&place(call.name), message).with_help(help));
                }
                TokenTree::Group(group) => {
                    pending.push((group.stream(), in_macro || is_before(3, "macro_rules")));
                }
                _ if is(token, "cfg_cyk") && is_before(1, "as") => has_alias = true,
                _ if is(token, "cfg_cyk") => mentions.push(token.span().byte_range()),
                _ => {}
            }
        }
    }
    calls.sort_by_key(|call| call.range.start);
    if calls.is_empty() && diagnostics.is_empty() {
        let message = "the file has no call of `grammar!`";
        diagnostics.push(Diagnostic::error(&Location::of_file(file), message));
    }
    mentions.retain(|it| !has_alias && !calls.iter().any(|call| call.range.contains(&it.start)));
    diagnostics.extend(mentions.into_iter().min_by_key(|mention| mention.start).map(|mention| {
        Diagnostic::warning(&place(mention), "the expanded file still needs `cfg_cyk` here")
            .with_help("take types from `cfg_runtime`, and call `cfg_cyk::grammar!` by its path")
    }));
    calls
}

/// The call whose brackets are `tokens[brackets]`.
fn call(tokens: &[TokenTree], brackets: usize, input: TokenStream, text: &str) -> Call {
    let range = |token: &TokenTree| token.span().byte_range();
    let mut before = &tokens[..brackets - 2];
    while let [rest @ .., first, second] = before
        && is(first, ":")
        && is(second, ":")
    {
        before = if let [rest @ .., TokenTree::Ident(_)] = rest { rest } else { rest };
    }
    let start = range(&tokens[before.len()]).start;
    let last = tokens.get(brackets + 1).filter(|next| is(next, ";")).unwrap_or(&tokens[brackets]);

    let mut conditions = Vec::new();
    while let [rest @ .., hash, TokenTree::Group(attribute)] = before
        && is(hash, "#")
        && attribute.delimiter() == Delimiter::Bracket
    {
        let name = attribute.stream().into_iter().next();
        if name.is_some_and(|name| is(&name, "cfg") || is(&name, "cfg_attr")) {
            conditions.insert(0, text[range(hash).start..attribute.span().byte_range().end].into());
        }
        before = rest;
    }
    Call { range: start..range(last).end, name: range(&tokens[brackets - 2]), input, conditions }
}

/// Whether `token` is this word or mark.
pub fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    }
}
