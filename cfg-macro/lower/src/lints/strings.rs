//! A skip that can take text from inside a string that is written as a rule.

use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::Lint;
use cfg_theory::analysis::{first_sets, nullable};
use cfg_theory::grammar::Symbol;
use cfg_theory::plain::Matcher;
use cfg_theory::tables::lexer::Recognizer;

use super::Linter;
use super::skipping::Skip;
use crate::scope::DefinitionId;

impl Linter<'_, '_> {
    /// A rule is like a string if it has, between two literals, a token that matches running text
    /// and stops at the second literal.
    pub(super) fn skipped_strings(&mut self) {
        let (grammar, alphabet) = (&self.draft.plain.grammar, &self.draft.plain.alphabet);
        if alphabet.skips.is_empty() && alphabet.comments.is_empty() {
            return;
        }
        let texts: Vec<_> = self
            .tokens()
            .iter()
            .filter(|(_, token)| token.is_exact() && token.is_free_text())
            .collect();
        if texts.is_empty() {
            return;
        }
        let label = |id| Vec::from_iter((0..).zip(&texts).find(|it| it.1.0 == id).map(|it| it.0));
        let first = first_sets(grammar, &nullable(grammar), texts.len(), &label);
        let literal =
            |symbol: &Symbol| match &alphabet.terminals[symbol.terminal()?.index()].matcher {
                Matcher::Literal(literal) => Some(&literal.bytes),
                _ => None,
            };
        let mut warnings: Vec<(DefinitionId, Diagnostic)> = Vec::new();
        for (_, production) in grammar.productions() {
            let [opener, inner @ .., closer] = production.symbols() else { continue };
            let (Some(opener), Some(closer)) = (literal(opener), literal(closer)) else { continue };
            let origin = &self.expansion.nodes[self.draft.nodes[production.head().index()]].origin;
            for (index, (terminal, text)) in texts.iter().enumerate() {
                let begins = |symbol: &Symbol| match *symbol {
                    Symbol::Terminal(id) => id == *terminal,
                    Symbol::Nonterminal(id) => first.contains(id.index(), index),
                };
                if self.scope.is_own(origin.definition)
                    && inner.iter().any(begins)
                    && !text.matches(closer)
                    && warnings.iter().all(|(rule, _)| *rule != origin.definition)
                    && let Some((taken, place)) = self.taken_from(text, closer, origin.definition)
                {
                    let show = |text: &[u8]| format!("{:?}", String::from_utf8_lossy(text));
                    let (rule, input) =
                        (self.scope.rule_name(origin.definition), [&opener[..], &taken].concat());
                    let message = format!("a `skip` can take text from inside `{rule}`");
                    let note = format!(
                        "in {}, this skips {} before `{}` can have it",
                        show(&input),
                        show(&taken),
                        alphabet.terminals[terminal.index()].name
                    );
                    let help = format!(
                        "write `#[skip(none)]` before `{rule}`, and `#[skip(default)]` before the rule of any hole in it"
                    );
                    let warning = Diagnostic::warning(&origin.location, message);
                    warnings.push((
                        origin.definition,
                        warning.with_note_at(place, note).with_help(help),
                    ));
                }
            }
        }
        for (rule, warning) in warnings {
            self.report(Lint::SkippedText, Some(rule), warning);
        }
    }

    /// A text that a skip takes inside `rule` although `token` may stand there, and that skip's place.
    fn taken_from(
        &self,
        token: &Recognizer,
        closer: &[u8],
        rule: DefinitionId,
    ) -> Option<(Vec<u8>, &Location)> {
        let (alphabet, terminals) = (&self.draft.plain.alphabet, &self.expansion.terminals);
        let scopes = self.skipping.rules[rule.index()];
        // The skip that `layout` adds takes nothing that the user has not asked for.
        let is_own = |skip: &&Skip| skip.index > 0 || alphabet.layout.is_empty();
        for Skip { index, recognizer: skip, .. } in self.skipping.within(scopes).filter(is_own) {
            let Some(example) = skip.example() else { continue };
            for more in [&[][..], closer, b"\n", &example] {
                let text = [&example, more].concat();
                if skip.matches(&text) && !token.matches(&text) {
                    return Some((text, &terminals.skip_locations[*index]));
                }
            }
        }
        let mut comments = alphabet.comments.iter().enumerate();
        let (index, comment) =
            comments.find(|it| alphabet.skip_scopes(alphabet.skips.len() + it.0).meets(scopes))?;
        let text = format!("{} {}", comment.opener, comment.closer).into_bytes();
        Some((text, &terminals.comment_locations[index]))
    }
}
