//! Gives each production the decision by which ANTLR would take it, so that the runtime can prefer
//! ANTLR's tree.
//!
//! ANTLR runs a left-recursive rule as a loop: one of the other alternatives, and then rounds of
//! those that begin with the rule. A repetition is written out in the same form.

use cfg_engine::tables::Decision;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_theory::analysis::{left_edge, nullable, on_cycles};

use crate::draft::Draft;
use crate::node::{Node, Nodes};
use crate::scope::Source;

/// Does nothing unless one of `sources` has parser rules of ANTLR.
pub(super) fn assign(
    sources: &[Source],
    draft: &mut Draft,
    nodes: &Nodes,
    warnings: &mut Vec<Diagnostic>,
) {
    if !sources.iter().any(|it| it.grammar.modal.is_some() && !it.grammar.rules.is_empty()) {
        return;
    }
    if let Some(warning) = obstacle(draft) {
        return warnings.push(warning);
    }
    let grammar = &draft.plain.grammar;
    for (id, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        let info = &mut draft.plain.productions[id.index()];
        let (place, count) = (info.alternative, grammar.productions_of(head).len() as u32);
        let is_head = |symbol| symbol == Some(&head.into());
        info.decision = match (&nodes[draft.nodes[head.index()]].node, is_head(symbols.first())) {
            (Node::Repeat(repeat), true) if repeat.is_lazy => Decision::LazyRound,
            // The productions of a repetition are written out from the fewest items to the most.
            (Node::Repeat(repeat), false) if !repeat.is_lazy => Decision::Choice(count - place),
            (_, false) => Decision::Choice(place),
            // ANTLR tries all binary operators before the postfix ones.
            (_, true) if is_head(symbols.last()) => Decision::Round(place),
            (_, true) => Decision::Round(count + place),
        };
    }
}

/// Why the decisions cannot make the preferred tree, if they cannot.
fn obstacle(draft: &Draft) -> Option<Diagnostic> {
    let grammar = &draft.plain.grammar;
    let nullable = nullable(grammar);
    let mut corners = vec![Vec::new(); grammar.nonterminals().len()];
    let mut uses = Vec::new();
    for (id, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        let operand = usize::from(symbols.first() == Some(&head.into()));
        for symbol in &left_edge(symbols, &nullable)[operand..] {
            if let Some(corner) = symbol.nonterminal() {
                corners[head.index()].push(corner.index());
                uses.push((id, head, corner));
            }
        }
    }
    let recursive = on_cycles(grammar, &corners);
    let looping = uses.iter().find(|it| recursive.contains(it.1) && recursive.contains(it.2));
    let weighted = grammar.productions().find(|(_, production)| production.weight() != 1.0);
    let (id, cause) = match (looping, weighted) {
        (Some(&(id, ..)), _) => (id, "ANTLR refuses this left recursion"),
        (None, Some((id, _))) => (id, "ANTLR has no weights"),
        (None, None) => return None,
    };
    let message = format!("{cause}, so the preferred tree is the usual one, and not ANTLR's");
    let warning = Diagnostic::warning(&draft.recipes[id.index()].location, message);
    Some(warning.with_note("that holds in all rules, and makes non-greedy loops greedy"))
}
