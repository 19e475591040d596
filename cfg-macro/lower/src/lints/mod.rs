//! Warnings about what is legal and probably a mistake.
//!
//! They run in every expansion of the macro, unoptimized, so each does bounded work, and would
//! rather miss a fault than blame a sound grammar.
//!
//! | Module | Lints |
//! |---|---|
//! | `rules` | `unproductive`, `cyclic`, `unreachable` |
//! | `lexing`, with `skipping` | `skipped_text`, `regex_literal` |
//! | `strings` | `skipped_text`, in a string that is a rule |
//! | `splits` | `split_word`, `split_line_end` |
//! | `words` | `split_word`, in a word that is a rule |
//! | `operators`, with `phrases` | `ambiguous_operators`, `inner_operator` |
//! | `values` | `dropped_values`, `repeated_span` |

mod lexing;
mod operators;
mod phrases;
mod rules;
mod skipping;
mod splits;
mod strings;
mod values;
mod words;

use std::cell::OnceCell;

use cfg_syntax::diagnostic::{Diagnostic, Severity};
use cfg_syntax::surface::{Item, ItemKind, Lint, LintLevel};
use cfg_theory::bits::BitMatrix;
use cfg_theory::grammar::{NonterminalId, TerminalId};
use cfg_theory::tables::lexer::Recognizer;

use self::skipping::Skipping;
use crate::draft::Draft;
use crate::expand::Expansion;
use crate::node::Facts;
use crate::scope::{DefinitionId, Meaning, Scope};

pub(super) fn check(
    scope: &Scope,
    expansion: &Expansion,
    draft: &Draft,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if draft.is_cut_short {
        return;
    }
    // An error may have hidden a use of a rule, or kept a level from applying.
    let is_whole = !diagnostics.iter().any(Diagnostic::is_error);
    let skipping = &Skipping::new(draft, expansion);
    let mut linter = Linter {
        scope,
        expansion,
        draft,
        skipping,
        tokens: OnceCell::new(),
        next_tokens: OnceCell::new(),
        diagnostics,
    };
    linter.unproductive();
    linter.cyclic();
    linter.lexing();
    linter.skipped_strings();
    linter.spelled_words();
    linter.dropped_values();
    linter.repeated_spans();
    if is_whole {
        linter.ambiguous_operators();
        linter.unreachable();
    }
}

struct Linter<'a, 's> {
    scope: &'a Scope<'s>,
    expansion: &'a Expansion<'s>,
    draft: &'a Draft,
    skipping: &'a Skipping,
    /// The regex tokens, once a lint has asked for them.
    tokens: OnceCell<Vec<(TerminalId, Recognizer)>>,
    /// Where they can stand, likewise.
    next_tokens: OnceCell<BitMatrix>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Linter<'a, '_> {
    fn node(&self, nonterminal: NonterminalId) -> &'a Facts {
        &self.expansion.nodes[self.draft.nodes[nonterminal.index()]]
    }

    /// The rule or token that an item names.
    fn meaning(&self, item: &Item, within: DefinitionId) -> Option<Meaning> {
        let ItemKind::Reference { name, .. } = &item.kind else { return None };
        let (rule, source) = self.scope.rules[within.index()];
        let is_parameter = rule.parameters.iter().any(|parameter| parameter.text == name.text);
        self.scope.find(&name.text, source).filter(|_| !is_parameter)
    }

    /// Reports `diagnostic` at the level that `lint` has for a rule, or for the grammar.
    fn report(&mut self, lint: Lint, rule: Option<DefinitionId>, mut diagnostic: Diagnostic) {
        let own = rule.map(|id| self.scope.rules[id.index()]);
        let settings = (own.iter().flat_map(|(_, source)| &source.grammar.lints))
            .chain(&self.scope.root().grammar.lints)
            .chain(own.iter().flat_map(|(rule, _)| &rule.attributes.lints));
        let default = if lint == Lint::Unproductive { LintLevel::Deny } else { LintLevel::Warn };
        let set = settings.rev().find(|(other, _)| *other == lint);
        diagnostic.severity = match set.map_or(default, |&(_, level)| level) {
            LintLevel::Allow => return,
            LintLevel::Warn => Severity::Warning,
            LintLevel::Deny => Severity::Error,
        };
        // Other formats have no attributes.
        if own.map_or(self.scope.root(), |(_, source)| source).grammar.is_notation {
            let place = if rule.is_some() { "the rule" } else { "`mod`" };
            let note = format!("`#[allow({})]` before {place} permits this", lint.name());
            diagnostic = diagnostic.with_note(note);
        }
        self.diagnostics.push(diagnostic);
    }
}
