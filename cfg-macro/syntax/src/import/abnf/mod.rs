//! ABNF: RFC 5234, with the case-sensitive strings of RFC 7405 and the lists of RFC 9110.
//!
//! Each file is read by itself. What it leaves to other files is settled by [`link`].

mod definition;
mod link;
mod rfc;
mod terminal;

use std::sync::Arc;

use cfg_engine::util::map::IndexMap;

use super::rules::Rules;
use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::{Grammar, Lint, LintLevel, Name, Rule};
use definition::{Definition, definitions};
pub use link::link;
pub(super) use rfc::is_rfc;

/// What messages call the file of core rules.
const CORE: &str = "the core rules of RFC 5234";

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let is_rfc = is_rfc(file.text());
    let local = if is_rfc { rfc::rules(file, diagnostics) } else { definitions(file, diagnostics) };
    let mut spellings: IndexMap<String, Name> = IndexMap::new();
    for Definition { name, .. } in local.iter().filter(|definition| !definition.extends) {
        let first = spellings.get_or_insert_with(key(&name.text), || name.clone());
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

    let mut rules = Rules::default();
    for Definition { name, alternatives, .. } in local {
        let is_foreign = !spellings.contains_key(&key(&name.text));
        let spelling = spellings.get_or_insert(key(&name.text), name).clone();
        rules.add(spelling, alternatives).attributes.extends |= is_foreign;
    }
    let mut grammar = rules.finish();

    let core = SourceFile::new(CORE, include_str!("core.abnf"));
    for Definition { name, alternatives, .. } in definitions(&core, diagnostics) {
        grammar.rules.push(Rule { fallback: true, ..Rule::new(name, alternatives) });
    }
    grammar.names_ignore_case = true;
    // An RFC imports rules in sentences, and its examples may look like rules.
    grammar.tolerates_undefined = is_rfc;
    // A standard defines many things, and a user wants one or two of them.
    grammar.lints.push((Lint::Unreachable, LintLevel::Allow));
    grammar
}

/// What the spellings of a name have in common.
fn key(name: &str) -> String {
    name.to_ascii_lowercase()
}
