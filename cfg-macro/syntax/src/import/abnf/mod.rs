//! ABNF: RFC 5234, with the case-sensitive strings of RFC 7405.

mod definition;
mod terminal;

use std::sync::Arc;

use cfg_runtime::util::map::IndexMap;

use super::rules::Rules;
use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::{Grammar, Lint, LintLevel, Name};
use definition::{Definition, definitions};

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let local = definitions(file, diagnostics);
    let mut spellings: IndexMap<String, Name> = IndexMap::new();
    for Definition { name, .. } in local.iter().filter(|definition| !definition.extends) {
        let first = spellings.get_or_insert_with(key(name), || name.clone());
        if first.location.file().map(|(_, at)| at) != name.location.file().map(|(_, at)| at) {
            let error =
                Diagnostic::error(&name.location, format!("`{}` is defined twice", name.text))
                    .with_note_at(
                        &first.location,
                        format!("`{}` is first defined here", first.text),
                    )
                    .with_help("`=/` adds alternatives to a rule; names ignore case");
            diagnostics.push(error);
        }
    }

    let core_file = SourceFile::new("the core rules of RFC 5234", include_str!("core.abnf"));
    let mut core = definitions(&core_file, diagnostics);
    core.retain(|definition| !spellings.contains_key(&key(&definition.name)));
    for Definition { name, .. } in &core {
        spellings.insert(key(name), name.clone());
    }

    let mut rules = Rules::default();
    for Definition { name, alternatives, .. } in local {
        let spelling = spellings.get_or_insert_with(key(&name), || {
            let message = format!("`=/` adds to `{}`, which this file does not define", name.text);
            let help = "put the rule's definition in the same file, or write `=`";
            diagnostics.push(Diagnostic::error(&name.location, message).with_help(help));
            name.clone()
        });
        // A core rule that the file extends becomes the file's own.
        if let Some(place) = core.iter().position(|rule| rule.name.text == spelling.text) {
            rules.add(spelling.clone(), core.remove(place).alternatives);
        }
        rules.add(spelling.clone(), alternatives);
    }

    let fallbacks = core.len();
    for Definition { name, alternatives, .. } in core {
        rules.add(name, alternatives);
    }
    let mut grammar = rules.finish();
    let own = grammar.rules.len() - fallbacks;
    for rule in &mut grammar.rules[own..] {
        rule.fallback = true;
    }
    grammar.names_ignore_case = true;
    // A standard defines many things, and a user wants one or two of them.
    grammar.lints.push((Lint::Unreachable, LintLevel::Allow));
    grammar
}

fn key(name: &Name) -> String {
    name.text.to_ascii_lowercase()
}
