//! Joins a grammar with its imports and its lexer.

use std::path::Path;

use cfg_engine::util::map::IndexSet;

use super::super::cursor::Read;
use super::vocabulary::{self, Vocabulary, for_each_element};
use super::{lexer, parser};
use crate::diagnostic::Diagnostic;
use crate::surface::antlr::{ElementKind, File, Kind, Rule, is_token};
use crate::surface::{Grammar, Lint, LintLevel, Name};

/// A grammar with all that it imports.
#[derive(Default)]
pub(super) struct Whole {
    /// Those of the parser.
    pub rules: Vec<Rule>,
    /// The rules of the lexer.
    pub tokens: Vec<Rule>,
    /// The names in `tokens {..}`.
    declared: Vec<Name>,
    pub channels: Vec<Name>,
    pub ignores_case: bool,
}

impl Whole {
    /// The rules of `root`, then those of its imports, depth first. Of each name, the first holds.
    fn new(root: &File, files: &[File], errors: &mut Vec<Diagnostic>) -> Self {
        let mut whole = Self { ignores_case: root.ignores_case, ..Self::default() };
        let (mut pending, mut seen, mut defined) = (vec![root], IndexSet::new(), IndexSet::new());
        while let Some(file) = pending.pop() {
            if !seen.insert(stem(file)) {
                continue;
            }
            let inherited = defined.len();
            for rule in &file.rules {
                let Name { text, location } = &rule.name;
                match defined.index_of(&&**text) {
                    Some(place) if place < inherited => {}
                    Some(_) => {
                        errors.push(Diagnostic::error(
                            location,
                            format!("`{text}` is defined twice"),
                        ));
                    }
                    None if is_token(text) => whole.tokens.push(rule.clone()),
                    None => whole.rules.push(rule.clone()),
                }
                defined.insert(&**text);
            }
            whole.declared.extend_from_slice(&file.tokens);
            whole.channels.extend_from_slice(&file.channels);
            pending.extend(file.imports.iter().rev().filter_map(|name| find(files, name)));
        }
        whole
    }

    pub fn has_token(&self, name: &str) -> bool {
        self.tokens.iter().any(|rule| !rule.is_fragment && rule.name.text == name)
            || self.declared.iter().any(|declared| declared.text == name)
    }

    /// Gives each literal of the parser a lexer rule. New ones come before all others.
    fn add_implicit_tokens(&mut self) {
        let mut count = 0;
        for rule in &self.rules {
            for_each_element(&rule.alternatives, &mut |element| {
                if let ElementKind::Literal(units) = &element.kind
                    && let Ok(None) = vocabulary::named_by(&self.tokens, units)
                {
                    let rule = vocabulary::implicit_rule(units, &element.location);
                    self.tokens.insert(count, rule);
                    count += 1;
                }
            });
        }
    }
}

/// What other grammars call `file`.
fn stem(file: &File) -> &str {
    let path = file.name.location.file_name().map(Path::new);
    path.and_then(|path| path.file_stem()?.to_str()).unwrap_or(&file.name.text)
}

fn find<'f>(files: &'f [File], name: &Name) -> Option<&'f File> {
    files.iter().find(|file| stem(file) == name.text.rsplit('/').next().unwrap_or_default())
}

/// Turns the ANTLR files among `grammars` into rules, tokens and a lexer. They all go into the
/// grammar of the file that no other names.
pub fn link(grammars: &mut [&mut Grammar], diagnostics: &mut Vec<Diagnostic>) {
    let (mut places, mut files) = (Vec::new(), Vec::new());
    for (place, grammar) in grammars.iter_mut().enumerate() {
        if let Some(file) = grammar.antlr.take() {
            places.push(place);
            files.push(*file);
        }
    }
    // A file that could not be read has been reported.
    let is_missing = |file| needs(file).any(|name| find(&files, name).is_none());
    if files.is_empty() || grammars.iter().any(|it| it.incomplete) && files.iter().any(is_missing) {
        return;
    }
    let (known, has_ast) = (diagnostics.len(), grammars.iter().any(|it| it.has_ast()));
    let place = match roots(&files) {
        Ok((root, lexer)) => {
            let grammar = &mut *grammars[places[root]];
            translate(&files[root], lexer, &files, has_ast, grammar, diagnostics);
            places[root]
        }
        Err(error) => {
            diagnostics.push(*error);
            places[0]
        }
    };
    grammars[place].incomplete |= diagnostics[known..].iter().any(Diagnostic::is_error);
}

/// The grammars that `file` names.
pub(super) fn needs(file: &File) -> impl Iterator<Item = &Name> {
    file.vocabulary.iter().chain(&file.imports)
}

/// The index of the main grammar, and its lexer if that is another.
fn roots(files: &[File]) -> Read<(usize, Option<&File>)> {
    let is_named = |file: &File| {
        let mut named = files.iter().flat_map(needs).filter_map(|name| find(files, name));
        named.any(|other| std::ptr::eq(other, file))
    };
    let mut unnamed: Vec<usize> = (0..files.len()).filter(|&it| !is_named(&files[it])).collect();
    let with_parser = unnamed.iter().position(|&it| files[it].kind != Kind::Lexer);
    // Grammars may import each other.
    let root = if unnamed.is_empty() { 0 } else { unnamed.remove(with_parser.unwrap_or(0)) };
    let File { name, kind, vocabulary, .. } = &files[root];
    let mut lexer = vocabulary.as_ref().and_then(|name| find(files, name));
    if *kind == Kind::Parser && lexer.is_none() {
        let Some(beside) = unnamed.pop() else {
            let error = Diagnostic::error(&name.location, "this parser grammar has no lexer");
            return Err(error.with_help("name one: `options { tokenVocab = MyLexer; }`").into());
        };
        lexer = Some(&files[beside]);
    }
    if let Some(&other) = unnamed.first() {
        let message = format!("this grammar is no part of `{}`, and has its own tokens", name.text);
        let error = Diagnostic::error(&files[other].name.location, message);
        return Err(error.with_help("include each in a `grammar!` of its own").into());
    }
    Ok((root, lexer))
}

fn translate(
    root: &File,
    lexer: Option<&File>,
    files: &[File],
    has_ast: bool,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut whole = Whole::new(root, files, diagnostics);
    let apart = lexer.map(|lexer| Whole::new(lexer, files, diagnostics));
    if apart.is_none() {
        whole.add_implicit_tokens();
    } else if let Some(own) = whole.tokens.first() {
        let message = "a grammar with a `tokenVocab` cannot import lexer rules";
        diagnostics.push(Diagnostic::error(&own.name.location, message));
    }
    let lexer = apart.as_ref().unwrap_or(&whole);
    let mut vocabulary = Vocabulary::default();
    grammar.modal = Some(Box::new(lexer::network(lexer, &mut vocabulary, diagnostics)));
    (grammar.rules, grammar.start) =
        parser::rules(&whole, lexer, &mut vocabulary, has_ast, diagnostics);
    grammar.tokens = vocabulary.into_tokens(&lexer.tokens);
    // Most of the lints are about a lexer that works otherwise, or about actions.
    grammar.lints = Lint::ALL.iter().map(|&lint| (lint, LintLevel::Allow)).collect();
    grammar.lints.push((Lint::Unproductive, LintLevel::Warn));
}
