//! Where the grammars come from.

use std::path::Path;

use cfg_compiler::grammar::NonterminalId;
use cfg_compiler::{Compiled, load};
use cfg_oracle::notation::classroom;
use cfg_oracle::random;
use proc_macro2::{TokenStream, TokenTree};

use crate::Result;

/// The grammars of a source, each with a name. There is at least one.
pub fn read(source: &str) -> Result<Vec<(String, Compiled)>> {
    let grammars = match source.split_once('=') {
        Some(("random", count)) => (0..count.parse()?).map(seeded).collect::<Result<_>>()?,
        _ if source == "papers" => papers()?,
        _ if source.ends_with(".rs") => macro_calls(Path::new(source))?,
        _ => vec![(source.to_owned(), load::file(source)?)],
    };
    if grammars.is_empty() { Err("it has no grammar".into()) } else { Ok(grammars) }
}

/// A random grammar with one to three entry points.
fn seeded(seed: u64) -> Result<(String, Compiled)> {
    let mut grammar = random::grammar(seed);
    let starts = (0..=seed as usize % 3).map(|entry| entry % grammar.nonterminals().len());
    grammar.set_starts(&starts.map(NonterminalId::new).collect::<Vec<_>>());
    Ok((format!("seed {seed}"), Compiled::new(grammar)?))
}

/// Each grammar that the tests of the papers spell out, the results of their steps included.
fn papers() -> Result<Vec<(String, Compiled)>> {
    let mut texts = Vec::new();
    walk(include_str!("../../tests/theory/papers.rs").parse()?, &mut |rest| {
        if let Ok(literal) = syn::parse2::<syn::LitStr>(rest[0].clone().into()) {
            texts.push(literal.value().split_whitespace().collect::<Vec<_>>().join(" "));
        }
    });
    // Not prose, nor a template, nor a fragment.
    let is_rule = |rule: &str| rule.trim_start().get(1..5) == Some(" -> ");
    texts.retain(|text| text.split(';').all(is_rule) && !text.contains('{'));
    texts.into_iter().map(|text| Ok((text.clone(), Compiled::new(classroom(&text))?))).collect()
}

/// Each call of `grammar!` in a file, loaded as the macro loads it.
fn macro_calls(path: &Path) -> Result<Vec<(String, Compiled)>> {
    let mut calls = Vec::new();
    walk(std::fs::read_to_string(path)?.parse()?, &mut |rest| {
        if let [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(call), ..] = rest
            && name == "grammar"
            && bang.as_char() == '!'
        {
            calls.push((name.span().start().line, call.stream()));
        }
    });
    let absolute = std::path::absolute(path)?;
    let is_crate = |directory: &&Path| directory.join("Cargo.toml").is_file();
    let directory = absolute.ancestors().find(is_crate).unwrap_or(Path::new(""));
    let load = |(line, call)| {
        let outcome = load::macro_call(call, directory);
        let messages: Vec<_> = outcome.diagnostics.iter().map(ToString::to_string).collect();
        Ok((format!("{}:{line}", path.display()), outcome.compiled.ok_or(messages.join("\n"))?))
    };
    calls.into_iter().map(load).collect()
}

/// Calls `visit` at each token, at any depth, with the tokens from there to the end of its group.
fn walk(tokens: TokenStream, visit: &mut impl FnMut(&[TokenTree])) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        visit(&tokens[index..]);
        if let TokenTree::Group(group) = token {
            walk(group.stream(), visit);
        }
    }
}
