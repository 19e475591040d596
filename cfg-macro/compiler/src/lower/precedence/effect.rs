//! Refuses precedence annotations that could not do what their author expects.

use std::collections::{BTreeMap, HashSet};

use super::super::expand::{Expansion, Instance};
use super::super::node::{Node, NodeId, Side};
use super::Table;
use crate::diagnostic::Diagnostic;
use crate::surface::Associativity;

pub(super) fn check(expansion: &Expansion, tables: &[Option<Table>], errors: &mut Vec<Diagnostic>) {
    let mut by_definition = BTreeMap::new();
    for (instance, table) in expansion.instances.iter().zip(tables) {
        let Some(table) = table else { continue };
        let mut items = instance.alternatives.iter().flat_map(|alternative| &alternative.items);
        // A misspelled operand is error enough.
        if items.any(|&item| matches!(expansion.nodes[item].node, Node::Missing(_))) {
            continue;
        }
        let checker = Checker { expansion, instance, table };
        let found: Vec<_> = (0..table.levels.len()).filter_map(|at| checker.level(at)).collect();
        if !found.is_empty() {
            by_definition.entry(instance.definition).or_insert(found);
        }
    }
    errors.extend(by_definition.into_values().flatten());
}

struct Checker<'a, 's> {
    expansion: &'a Expansion<'s>,
    instance: &'a Instance<'s>,
    table: &'a Table,
}

impl Checker<'_, '_> {
    fn level(&self, level: usize) -> Option<Diagnostic> {
        let is_annotated = level > 0 || self.instance.rule.levels[0].associativity.is_some();
        let hidden = is_annotated.then(|| self.hidden_operator(level)).flatten();
        hidden.or_else(|| self.separator(level)).or_else(|| self.associativity(level))
    }

    fn name(&self) -> &str {
        &self.expansion.nodes[self.instance.node].name
    }

    /// The levels of each operator that continues another, and of that other.
    fn continuations(&self) -> impl Iterator<Item = (usize, usize)> {
        let operators = &self.table.operators;
        operators.iter().flat_map(move |long| {
            long.continued.iter().map(move |&(short, _)| (long.level, operators[short].level))
        })
    }

    /// Checks the `>` before a level.
    fn separator(&self, level: usize) -> Option<Diagnostic> {
        let (tighter, looser) = self.table.levels.split_at(level);
        if tighter.is_empty()
            || self.continuations().any(|(long, short)| long < level && level <= short)
        {
            return None;
        }
        let opens = |levels: &[super::Openness]| {
            (levels.iter().any(|level| level.left()), levels.iter().any(|level| level.right()))
        };
        let (before, after, name) = (opens(tighter), opens(looser), self.name());
        let note = if opens(&looser[..1]) == (false, false) {
            format!("no alternative of the level after it begins or ends with `{name}`")
        } else if before == (false, false) || before.0 && after.1 || before.1 && after.0 {
            // Setting the atoms apart with a first `>` is customary.
            return None;
        } else {
            "no operator before it can compete for an operand with one after it".to_owned()
        };
        let location = &self.instance.rule.levels[level].location;
        let help = "write `|`; the tightest level comes first, and `if .. else ..` before `if ..`";
        let help =
            if before.1 && after.1 { help } else { "write `|`; the tightest level comes first" };
        Some(Diagnostic::error(location, "this `>` has no effect").with_note(note).with_help(help))
    }

    fn associativity(&self, level: usize) -> Option<Diagnostic> {
        let (associativity, location) = self.instance.rule.levels[level].associativity.as_ref()?;
        let openness = self.table.levels[level];
        if openness.left() && openness.right()
            || self.continuations().any(|it| it == (level, level))
        {
            return None;
        }
        let attribute = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
        };
        let (edge, name) = (if openness.left() { "ends" } else { "begins" }, self.name());
        let error = Diagnostic::error(location, format!("`#[{attribute}]` has no effect here"))
            .with_note(format!("no alternative of this level {edge} with `{name}`"));
        Some(error.with_help("remove it; only operators with an operand on each side need one"))
    }

    /// Finds an alternative that is an operator only through another rule or a repetition.
    fn hidden_operator(&self, level: usize) -> Option<Diagnostic> {
        let operators = &self.table.operators;
        let cases = operators.chunk_by(|one, other| one.alternative == other.alternative);
        let (resolved, item) = cases.filter(|cases| cases[0].level == level).find_map(|cases| {
            if cases.iter().any(|it| it.case.is_left_open || it.case.is_right_open) {
                return None;
            }
            let resolved = &self.instance.alternatives[cases[0].alternative];
            let hidden = |side| self.edge(&resolved.items, side).filter(|&it| self.hides(it, side));
            Some((resolved, hidden(Side::Left).or_else(|| hidden(Side::Right))?))
        })?;
        let (name, other) = (self.name(), &self.expansion.nodes[item].name);
        let message = format!("precedence cannot apply to an operator that is inside `{other}`");
        let error = Diagnostic::error(&resolved.written.location, message).with_note(format!(
            "`{other}` begins or ends with `{name}`, but levels constrain `{name}` only at the \
             edges of its own alternatives"
        ));
        Some(error.with_help(format!("write the operator out here, in place of `{other}`")))
    }

    fn edge(&self, items: &[NodeId], side: Side) -> Option<NodeId> {
        let mut solid =
            items.iter().filter(|&&item| self.expansion.nodes.void_value(item).is_none());
        if side == Side::Left { solid.next() } else { solid.next_back() }.copied()
    }

    /// Whether the rule's own name can be at this edge of `start`.
    fn hides(&self, start: NodeId, side: Side) -> bool {
        let (mut pending, mut seen) = (vec![start], HashSet::new());
        while let Some(id) = pending.pop() {
            if id == self.instance.node {
                return true;
            }
            match &self.expansion.nodes[id].node {
                _ if !seen.insert(id) => {}
                Node::Rule(rule) => {
                    let alternatives = &self.expansion.instances[rule.index()].alternatives;
                    pending.extend(alternatives.iter().filter_map(|it| self.edge(&it.items, side)));
                }
                Node::Group { branches, .. } => {
                    pending.extend(branches.iter().filter_map(|it| self.edge(&it.items, side)));
                }
                Node::Optional { item, .. } => pending.push(*item),
                Node::Repeat(repeat) => pending.push(repeat.item),
                _ => {}
            }
        }
        false
    }
}
