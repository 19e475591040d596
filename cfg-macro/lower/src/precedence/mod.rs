//! Compiles precedence levels into the grammar.
//!
//! The scheme is Aasa's ("Precedences in specifications and implementations of programming
//! languages"). An operator is *open* on a side where its text begins or ends with an operand, which
//! is a node of its own rule. Two operators compete for an operand only if they are open towards
//! each other. So a left operand is limited in the right-open operators of its right spine, and a
//! right operand in the left-open operators of its left spine. Nothing else is forbidden, which is
//! why a loose prefix operator may follow a tight infix one.
//!
//! The pass runs on the plain grammar, where groups, options, lists and rules without levels are all
//! alike: *helpers*, through which an operand is looked for. The limits are the states of a top-down
//! tree automaton, and the result is the minimized product of the grammar with that automaton. Its
//! nonterminals are *variants* of the old ones, and have their productions, shapes and actions.
//!
//! No sentence is lost, `#[nonassoc]` aside, because each forbidden tree can be rewritten into
//! another of the same text: by a rotation, by handing a continuation to a nearer operator, or by
//! reading a juxtaposition and a prefix operator as one infix operator.
//!
//! | Module | Job |
//! |---|---|
//! | `corners` | What can stand at the edges of a helper |
//! | `table` | The operators and levels of one rule |
//! | `continuations` | Each dangling `else`, and each list that an operand can end |
//! | `climbing` | Where the left-recursive rules of ANTLR differ |
//! | `effect` | Errors for annotations that change nothing |
//! | `context` | The automaton's states and transitions |
//! | `product` | The variants that the rules need |
//! | `minimize` | One nonterminal for each class of equivalent variants |
//! | `yacc` | The same for yacc's operators, which have ranks in place of levels |

#[cfg(feature = "antlr")]
mod climbing;
mod context;
mod continuations;
mod corners;
mod effect;
mod minimize;
mod product;
mod table;
pub(super) mod yacc;

use cfg_syntax::diagnostic::Diagnostic;

use self::corners::Corners;
use self::table::Table;
use crate::draft::{Draft, too_large};
use crate::expand::{Expansion, Instance};
use crate::node::Node;

/// The most levels of one rule. Its variants can be as many as their square.
const MAX_LEVELS: usize = 100;

/// Removes from `draft` the trees that the levels of its rules forbid.
pub(super) fn apply(draft: &mut Draft, expansion: &Expansion, errors: &mut Vec<Diagnostic>) {
    // The instances of one definition would repeat each other's errors.
    let mut blamed = Vec::new();
    let mut report = |instance: &Instance, found: Vec<Diagnostic>| {
        if !found.is_empty() && !blamed.contains(&instance.definition) {
            blamed.push(instance.definition);
            errors.extend(found);
        }
    };
    let (mut rules, mut is_opaque) = (Vec::new(), vec![false; draft.nodes.len()]);
    for (instance, &rule) in expansion.instances.iter().zip(&draft.rules) {
        is_opaque[rule.index()] =
            instance.rule.has_precedence() || instance.rule.attributes.is_opaque;
        if let Some(level) = instance.rule.levels.get(MAX_LEVELS) {
            let message = format!("a rule can have {MAX_LEVELS} precedence levels at most");
            report(instance, vec![Diagnostic::error(&level.location, message)]);
        } else if instance.rule.has_precedence() {
            rules.push((instance, rule));
        }
    }
    if rules.is_empty() || draft.is_cut_short {
        return;
    }

    let is_lookahead = |&node| matches!(expansion.nodes[node].node, Node::Lookahead(_));
    let corners = Corners::new(
        &draft.plain.grammar,
        is_opaque,
        draft.nodes.iter().map(is_lookahead).collect(),
    );
    let mut tables = Vec::new();
    for (instance, rule) in rules {
        let table = Table::new(rule, instance, &corners);
        if !instance.rule.attributes.climbs {
            report(instance, effect::errors(&table, instance, &expansion.nodes));
        }
        tables.push(table);
    }
    match product::variants(draft, &tables) {
        Ok(variants) => *draft = minimize::rebuild(draft, variants, &expansion.nodes),
        Err(culprit) => {
            errors.push(too_large(&expansion.nodes[draft.nodes[culprit.index()]]));
            draft.is_cut_short = true;
        }
    }
}
