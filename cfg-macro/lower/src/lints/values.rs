//! Items that do not give the values that seem to be wanted.

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{Alternative, Item, ItemKind, Lint, Rule, TokenDefinition};

use super::Linter;
use crate::scope::{DefinitionId, Meaning};

impl Linter<'_, '_> {
    pub(super) fn dropped_values(&mut self) {
        let scope = self.scope;
        for id in scope.own_definitions() {
            let (rule, _) = scope.rules[id.index()];
            for alternative in rule.alternatives() {
                let passes_on = alternative.action.is_none() && makes_values(rule);
                if alternative.action.is_none()
                    && rule.ty.as_ref().is_some_and(|ty| ty.to_string() != "()")
                {
                    self.typed_literal(alternative, id);
                }
                for item in alternative.items.iter().filter(|it| passes_on || it.binding.is_some())
                {
                    self.choice_of_values(item, id);
                }
            }
        }
    }

    pub(super) fn repeated_spans(&mut self) {
        let scope = self.scope;
        for id in scope.own_definitions() {
            for alternative in scope.rules[id.index()].0.alternatives() {
                let mut spans =
                    alternative.items.iter().filter(|it| matches!(it.kind, ItemKind::Span));
                let Some(second) = spans.nth(1) else { continue };
                let message =
                    "each `@` gives the span of the whole alternative, wherever it stands";
                let warning = Diagnostic::warning(&second.location, message).with_help(
                    "for that of one item, write `At<item>`, with the rule \
                     `At<T> -> (T, Range<usize>) = value:T span:@ { (value, span) };`",
                );
                self.report(Lint::RepeatedSpan, Some(id), warning);
            }
        }
    }

    /// Finds a sequence of only literals, one of which is the name of a token with a value.
    fn typed_literal(&mut self, sequence: &Alternative, within: DefinitionId) {
        let mut typed = None;
        for item in &sequence.items {
            let ItemKind::Literal(literal) = &item.kind else { return };
            if let Some(index) = self.expansion.terminals.token_named(literal)
                && let TokenDefinition::Pattern(pattern) = &self.scope.tokens[index].0.definition
                && pattern.value.is_some()
            {
                typed = Some(item);
            }
        }
        if let Some(item) = typed {
            let message = "this token is named by a literal, so its value is not passed on";
            let warning = Diagnostic::warning(&item.location, message)
                .with_help("give it a name without quotes, as in `token NAME -> Type = ..;`");
            self.report(Lint::DroppedValues, Some(within), warning);
        }
    }

    fn choice_of_values(&mut self, mut item: &Item, within: DefinitionId) {
        while let ItemKind::Optional(inner) | ItemKind::Repeat { item: inner, .. } = &item.kind {
            item = inner;
        }
        let alternatives = match &item.kind {
            ItemKind::Group(alternatives) if alternatives.len() > 1 => alternatives,
            // A sequence passes on the values of its items, and a rule may those of its arguments.
            ItemKind::Group(_) | ItemKind::Reference { .. } => {
                let drops_all = |meaning| match meaning {
                    Meaning::Rule(id) => self.scope.rules[id.index()].0.ty.is_none(),
                    _ => false,
                };
                if let ItemKind::Group(only) = &item.kind {
                    only.iter().for_each(|sequence| self.typed_literal(sequence, within));
                }
                if !self.meaning(item, within).is_some_and(drops_all) {
                    for inner in item.children() {
                        self.choice_of_values(inner, within);
                    }
                }
                return;
            }
            _ => return,
        };
        let has_value = |alternative: &Alternative| {
            alternative.items.iter().any(|item| match self.meaning(item, within) {
                Some(Meaning::Rule(id)) => makes_values(self.scope.rules[id.index()].0),
                _ => false,
            })
        };
        if alternatives.iter().all(has_value) {
            let message = "a choice gives the matched text, not the values of its rules";
            let warning = Diagnostic::warning(&item.location, message)
                .with_help("make it a rule with a type, or write `$(..)` if you want the text");
            self.report(Lint::DroppedValues, Some(within), warning);
        }
    }
}

/// Whether its type is neither `()` nor a reference, which could be text.
fn makes_values(rule: &Rule) -> bool {
    let ty = rule.ty.as_ref().map(ToString::to_string).unwrap_or_default();
    !matches!(ty.as_str(), "" | "()") && !ty.starts_with('&')
}
