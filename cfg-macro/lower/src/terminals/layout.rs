//! `layout`: the terminals that the scanner makes of lines, and the brackets that suspend it.

use cfg_syntax::diagnostic::Diagnostic;
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::{LayoutRole, Lexing, Matcher};

use super::Terminals;
use crate::scope::{Scope, Source};

/// The tokens that no rule takes. An error says that they are unexpected.
const FAULTS: [(LayoutRole, &str); 2] = [
    (LayoutRole::BadDedent, "dedent to a column where no open block starts"),
    (LayoutRole::MixedIndentation, "mix of tabs and spaces in the indentation"),
];

impl Terminals {
    pub(super) fn add_layout(&mut self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        for source @ Source { grammar, .. } in scope.sources {
            for layout in &grammar.layouts {
                let error = |message| Diagnostic::error(&layout.location, message);
                if self.alphabet.lexing != Lexing::LongestMatch {
                    let help = "it needs the lines of a text; remove it or the `input` declaration";
                    errors.push(error("`layout` has no effect on this input").with_help(help));
                    continue;
                }
                if !self.alphabet.layout.is_empty() {
                    errors.push(error("a grammar has only one layout").with_help("remove one"));
                    continue;
                }
                let roles = [LayoutRole::Newline, LayoutRole::Indent, LayoutRole::Dedent];
                for (item, role) in layout.tokens.iter().zip(roles) {
                    // A token of the includer's has replaced it, or else there is an error already.
                    let terminal = self.named(item, scope, source, &mut Vec::new());
                    let is_made = |id: &TerminalId| {
                        matches!(
                            self.alphabet.terminals[id.index()].matcher,
                            Matcher::Pattern { .. }
                        )
                    };
                    let terminal = terminal.filter(is_made);
                    let terminal =
                        terminal.unwrap_or_else(|| self.add_made("a token", &item.location));
                    self.alphabet.layout.push((terminal, role));
                }
                for (role, name) in FAULTS {
                    let terminal = self.add_made(name, &layout.location);
                    self.alphabet.layout.push((terminal, role));
                }
                let roles = [LayoutRole::Open, LayoutRole::Close].into_iter().cycle();
                for (item, role) in layout.brackets.iter().zip(roles) {
                    let Some(terminal) = self.named(item, scope, source, errors) else { continue };
                    if self.alphabet.layout.iter().any(|it| it.0 == terminal && it.1 != role) {
                        let message = "this token has another meaning in the layout already";
                        let help = "the scanner counts brackets, so an opener cannot be a closer";
                        errors.push(Diagnostic::error(&item.location, message).with_help(help));
                    }
                    self.alphabet.layout.push((terminal, role));
                }
            }
        }
    }
}
