//! What is legal and probably a mistake.

mod lexing;
mod operators;
mod values;

use std::collections::BTreeSet;

use cfg_runtime::util::scc::components;

use super::draft::Draft;
use super::expand::Expansion;
use super::node::Node;
use super::scope::{DefinitionId, Meaning, Scope};
use super::terminals::token_name;
use cfg_syntax::diagnostic::{Diagnostic, Severity};
use cfg_syntax::surface::{Item, ItemKind, Lint, LintLevel};
use cfg_theory::analysis;
use cfg_theory::grammar::{NonterminalId, Symbol};

/// The most rules that one message names.
const MAX_NAMED: usize = 5;

pub(super) fn check(
    scope: &Scope,
    expansion: &Expansion,
    draft: &Draft,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if draft.is_cut_short {
        return;
    }
    // An error may have hidden a use.
    let uses_are_known = !diagnostics.iter().any(Diagnostic::is_error);
    let mut linter = Linter { scope, expansion, draft, diagnostics };
    linter.unproductive();
    linter.cyclic();
    linter.lexing();
    linter.inner_operators();
    linter.dropped_values();
    linter.repeated_spans();
    if uses_are_known {
        linter.unreachable();
    }
}

struct Linter<'a, 's> {
    scope: &'a Scope<'s>,
    expansion: &'a Expansion<'s>,
    draft: &'a Draft,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Linter<'_, '_> {
    fn node(&self, nonterminal: NonterminalId) -> &super::node::Facts {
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
        let location = diagnostic.location.file();
        if location.is_none_or(|(file, _)| file.name().ends_with(".cyk")) {
            let place = if rule.is_some() { "the rule" } else { "`mod`" };
            let note = format!("`#[allow({})]` before {place} permits this", lint.name());
            diagnostic = diagnostic.with_note(note);
        }
        self.diagnostics.push(diagnostic);
    }

    /// Blames the rules that are unproductive through no fault of others.
    fn unproductive(&mut self) {
        let mut grammar = self.draft.plain.grammar.clone();
        for id in grammar.nonterminals() {
            if matches!(self.node(id).node, Node::Missing(_)) {
                grammar.add_production(id, &[]);
            }
        }
        let productive = analysis::productive(&grammar);
        let mut needs = vec![Vec::new(); grammar.nonterminals().len()];
        for (_, production) in grammar.productions().filter(|it| !productive.contains(it.1.head()))
        {
            let lacking = production.nonterminals().filter(|&id| !productive.contains(id));
            needs[production.head().index()].extend(lacking.map(NonterminalId::index));
        }
        // A variant is a part of its rule.
        for id in grammar.nonterminals() {
            if let Node::Rule(rule) = self.node(id).node {
                needs[id.index()].push(self.draft.rules[rule.index()].index());
            }
        }
        let mut groups = BTreeSet::new();
        for component in components(&needs) {
            let members: BTreeSet<_> = component.into_iter().collect();
            if members.iter().flat_map(|&member| &needs[member]).all(|it| members.contains(it)) {
                let ids = members.into_iter().map(NonterminalId::new);
                let rules = ids.filter(|&id| !productive.contains(id)).map(|id| self.node(id));
                let rules = rules.filter(|facts| matches!(facts.node, Node::Rule(_)));
                groups.insert(rules.map(|facts| facts.origin.definition).collect::<BTreeSet<_>>());
            }
        }
        for group in groups {
            let names: Vec<_> =
                group.iter().take(MAX_NAMED).map(|&id| self.scope.rule_name(id)).collect();
            let more = if group.len() > MAX_NAMED { " or another such rule" } else { "" };
            for id in group {
                let (rule, _) = self.scope.rules[id.index()];
                let message = format!("`{}` matches no input", self.scope.rule_name(id));
                let note =
                    format!("each of its alternatives needs `{}`{more}", names.join("` or `"));
                let error = Diagnostic::error(&rule.name.location, message).with_note(note);
                let error = error.with_help("add an alternative that ends the recursion");
                self.report(Lint::Unproductive, Some(id), error);
            }
        }
    }

    fn cyclic(&mut self) {
        let grammar = &self.draft.plain.grammar;
        let (nullable, productive) = (analysis::nullable(grammar), analysis::productive(grammar));
        let mut blamed = BTreeSet::new();
        for id in analysis::cyclic(grammar).iter().filter(|&id| productive.contains(id)) {
            let facts = self.node(id);
            let consequence = "so some inputs have infinitely many trees";
            let (message, help) = match facts.node {
                Node::Rule(_) => (
                    format!("`{}` can derive just itself, {consequence}", facts.name),
                    "make each way back to it match some input",
                ),
                Node::Repeat(_) if nullable.contains(id) && self.repeats_nothing(id, &nullable) => {
                    (
                        format!("this can repeat the empty string, {consequence}"),
                        "make the repeated item match some input",
                    )
                }
                _ => continue,
            };
            let origin = facts.origin.clone();
            if blamed.insert(origin.definition) {
                let warning = Diagnostic::warning(&origin.location, message).with_help(help);
                self.report(Lint::Cyclic, Some(origin.definition), warning);
            }
        }
    }

    /// Whether a list can grow by an item and a separator that are both empty.
    fn repeats_nothing(&self, list: NonterminalId, nullable: &analysis::NonterminalSet) -> bool {
        let grammar = &self.draft.plain.grammar;
        grammar.productions_of(list).iter().any(|&id| {
            let symbols = grammar.production(id).symbols();
            symbols.first() == Some(&Symbol::Nonterminal(list))
                && symbols.iter().all(|&symbol| nullable.contains(symbol))
        })
    }

    fn unreachable(&mut self) {
        let (scope, expansion) = (self.scope, self.expansion);
        let mut is_reachable = vec![false; scope.rules.len()];
        for instance in &expansion.instances[..expansion.reachable] {
            is_reachable[instance.definition.index()] = true;
        }
        for id in scope.own_definitions().filter(|id| !is_reachable[id.index()]) {
            let (rule, _) = scope.rules[id.index()];
            let message = format!("no entry point uses the rule `{}`", rule.name.text);
            let warning = Diagnostic::warning(&rule.name.location, message);
            self.report(Lint::Unreachable, Some(id), warning.with_help("use it, or remove it"));
        }
        for (&(token, source), &is_used) in scope.tokens.iter().zip(&expansion.token_is_reachable) {
            let is_external =
                matches!(token.definition, cfg_syntax::surface::TokenDefinition::External { .. });
            if source.depth == 0 && !is_used && !is_external {
                let message =
                    format!("no entry point uses the token `{}`", token_name(token, source));
                let warning = Diagnostic::warning(token.name.location(), message);
                self.report(Lint::Unreachable, None, warning.with_help("use it, or remove it"));
            }
        }
    }
}
