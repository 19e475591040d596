//! Operators that precedence levels leave ambiguous.

use std::collections::HashSet;

use super::super::expand::{Instance, Resolved};
use super::super::node::{Node, NodeId, Nodes};
use super::Linter;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::Lint;

impl Linter<'_, '_> {
    /// Finds `E "between" E "and" E` beside `E "and" E`.
    pub(super) fn inner_operators(&mut self) {
        let expansion = self.expansion;
        let mut blamed = HashSet::new();
        for instance in &expansion.instances {
            let Instance { definition, rule, node, .. } = *instance;
            if !self.scope.is_own(definition) || !rule.has_precedence() {
                continue;
            }
            let solid = |alternative: &Resolved| -> Vec<NodeId> {
                let items = alternative.items.iter().copied();
                items.filter(|&item| expansion.nodes.void_value(item).is_none()).collect()
            };
            let operators = |items: &[NodeId]| match *items {
                [left, middle, right] if left == node && right == node => {
                    literals(middle, &expansion.nodes)
                }
                _ => Vec::new(),
            };
            let infix: HashSet<_> =
                instance.alternatives.iter().flat_map(|it| operators(&solid(it))).collect();
            for (index, alternative) in instance.alternatives.iter().enumerate() {
                let items = solid(alternative);
                let mut inner = items.windows(3).skip(1).flat_map(operators);
                let Some(closer) = inner.find(|it| infix.contains(it)) else { continue };
                if blamed.insert((definition, index)) {
                    let (name, closer) =
                        (&expansion.nodes[node].name, &expansion.nodes[closer].name);
                    let message = format!(
                        "{closer} both ends an inner `{name}` here and is an operator of `{name}`"
                    );
                    let warning = Diagnostic::warning(&alternative.written.location, message)
                        .with_note(format!(
                            "levels do not constrain an inner operand, so a second {closer} makes \
                             the input ambiguous"
                        ))
                        .with_help(
                            "move the tighter levels to a rule of their own, and use that for the \
                             operands here",
                        );
                    self.report(Lint::InnerOperator, Some(definition), warning);
                }
            }
        }
    }
}

/// The literal that `item` is, or those that it chooses from.
fn literals(item: NodeId, nodes: &Nodes) -> Vec<NodeId> {
    let mut choices = match &nodes[item].node {
        Node::Group { branches, .. } => {
            branches.iter().filter(|it| it.items.len() == 1).map(|it| it.items[0]).collect()
        }
        _ => vec![item],
    };
    choices.retain(|&choice| nodes[choice].is_literal);
    choices
}
