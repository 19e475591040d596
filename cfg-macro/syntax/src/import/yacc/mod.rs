//! Yacc and Bison: the grammar of a `.y` file, without its code.

mod precedence;
mod scan;
mod sections;
mod terminals;

use std::sync::Arc;

use super::cursor::{Cursor, warn_once};
use super::items::alternative;
use super::rules::{Rules, part};
use crate::diagnostic::{Diagnostic, Location, SourceFile};
use crate::surface::Grammar;
use precedence::Precedences;
use sections::Sections;
use terminals::Terminals;

pub(super) fn read(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let end = Location::in_file(file, file.text().len()..file.text().len());
    let sections = scan::tokens(Cursor::new(file))
        .and_then(|tokens| sections::read(&tokens, &end, diagnostics));
    match sections {
        Ok(sections) => grammar(&sections, diagnostics),
        Err(error) => {
            diagnostics.push(*error);
            Grammar::default()
        }
    }
}

fn grammar(sections: &Sections, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let mut terminals = Terminals::new(sections);
    let mut precedences = Precedences::new(sections, &terminals, diagnostics);
    let mut rules = Rules::default();
    let (mut recoveries, mut ends, mut actions) = (Vec::new(), Vec::new(), Vec::new());
    for (name, written) in &sections.rules {
        if terminals.has_name(&name.text) {
            let message = format!("`{}` is declared as a token, so it can have no rule", name.text);
            diagnostics.push(Diagnostic::error(&name.location, message));
            continue;
        }
        let (mut alternatives, mut ranks) = (Vec::new(), Vec::new());
        for written in written {
            if let Some(error) = written.symbols.iter().find(|it| terminals.is_error(it)) {
                recoveries.push(error.location.clone());
                continue;
            }
            let mut items = Vec::new();
            for mention in &written.symbols {
                if terminals.is_end(mention) {
                    ends.push(mention.location.clone());
                } else if let Some(item) = terminals.item(mention) {
                    items.push(item);
                } else {
                    // As in yacc, an action is an empty rule, so that it has the same conflicts.
                    let empty = vec![alternative(Vec::new(), &mention.location)];
                    let (mut rule, item) =
                        part(&name.text, actions.len(), empty, &mention.location);
                    rule.attributes.ranks.push(precedences.next(0, Vec::new()));
                    actions.push(rule);
                    items.push(item);
                }
            }
            alternatives.push(alternative(items, &written.opener));
            ranks.push(precedences.rank(written, &terminals));
        }
        let attributes = &mut rules.add(name.clone(), alternatives).attributes;
        attributes.is_opaque = true;
        attributes.ranks.append(&mut ranks);
    }

    let recovery = "alternatives with `error` are left out: they recover, and add no sentences";
    let end = "the end-of-input token is read as nothing: a parse always takes the whole input";
    diagnostics.extend(warn_once(recovery, &recoveries));
    diagnostics.extend(warn_once(end, &ends));
    let mut grammar = rules.finish();
    grammar.rules.append(&mut actions);
    Grammar { tokens: terminals.into_tokens(), start: sections.start.clone(), ..grammar }
}
