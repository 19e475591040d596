//! Rules that match nothing, that derive just themselves, or that nothing uses.

use cfg_engine::util::scc::{component_of, components};
use cfg_engine::util::sort::sort_dedup;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{Lint, TokenDefinition};
use cfg_theory::analysis;
use cfg_theory::grammar::{NonterminalId, Symbol};

use super::Linter;
use crate::node::Node;
use crate::terminals::token_name;

/// The most rules that one message names.
const MAX_NAMED: usize = 5;

impl Linter<'_, '_> {
    /// Blames the rules that are unproductive through no fault of others.
    pub(super) fn unproductive(&mut self) {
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
        // The culprits are the strongly connected components that need no other.
        let components = components(&needs);
        let (component_of, mut groups) = (component_of(&components), Vec::new());
        for (index, members) in components.iter().enumerate() {
            if members
                .iter()
                .flat_map(|&member| &needs[member])
                .all(|&it| component_of[it] == index)
            {
                let mut group = Vec::new();
                for id in members.iter().map(|&member| NonterminalId::new(member)) {
                    if !productive.contains(id) && matches!(self.node(id).node, Node::Rule(_)) {
                        group.push(self.node(id).origin.definition);
                    }
                }
                sort_dedup(&mut group);
                groups.push(group);
            }
        }
        sort_dedup(&mut groups);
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

    pub(super) fn cyclic(&mut self) {
        let grammar = &self.draft.plain.grammar;
        let (nullable, productive) = (analysis::nullable(grammar), analysis::productive(grammar));
        let mut blamed = vec![false; self.scope.rules.len()];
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
            if !std::mem::replace(&mut blamed[origin.definition.index()], true) {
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

    pub(super) fn unreachable(&mut self) {
        let (scope, expansion) = (self.scope, self.expansion);
        let mut is_reachable = vec![false; scope.rules.len()];
        for instance in &expansion.instances[..expansion.reachable] {
            is_reachable[instance.definition.index()] = true;
        }
        for id in scope.own_definitions().filter(|id| !is_reachable[id.index()]) {
            let (rule, _) = scope.rules[id.index()];
            let message = format!("no entry point uses the rule `{}`", rule.name.text);
            let warning = Diagnostic::warning(&rule.name.location, message);
            let help = match &*rule.name.text {
                "WHITESPACE" | "COMMENT" => r#"only a `skip` is skipped, as in `skip r"\s+";`"#,
                _ => "use it, or remove it",
            };
            self.report(Lint::Unreachable, Some(id), warning.with_help(help));
        }
        for (&(token, source), &is_used) in scope.tokens.iter().zip(&expansion.token_is_reachable) {
            let is_external = matches!(token.definition, TokenDefinition::External { .. });
            if source.depth == 0 && !is_used && !is_external {
                let message =
                    format!("no entry point uses the token `{}`", token_name(token, source));
                let warning = Diagnostic::warning(token.name.location(), message);
                self.report(Lint::Unreachable, None, warning.with_help("use it, or remove it"));
            }
        }
    }
}
