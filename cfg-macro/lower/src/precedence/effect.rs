//! Refuses precedence annotations that could not do what their author expects.

use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{Associativity, Level};

use super::table::{Fixities, Table};
use crate::expand::Instance;
use crate::node::{Node, Nodes};

/// An error for each level of a rule whose `>` or associativity removes no tree.
pub(super) fn errors(table: &Table, instance: &Instance, nodes: &Nodes) -> Vec<Diagnostic> {
    let mut items = instance.alternatives.iter().flat_map(|alternative| &alternative.items);
    // A misspelled operand is error enough.
    if items.any(|&item| matches!(nodes[item].node, Node::Missing(_))) {
        return Vec::new();
    }
    let name = &nodes[instance.node].name;
    let error = |(index, level)| {
        separator(table, index, level, name).or_else(|| associativity(table, index, level, name))
    };
    instance.rule.levels.iter().enumerate().filter_map(error).collect()
}

/// Checks the `>` before a level.
fn separator(table: &Table, index: usize, level: &Level, name: &str) -> Option<Diagnostic> {
    let settled = &table.continuations.settled;
    if index == 0 || settled.iter().any(|&(long, short)| long < index && index <= short) {
        return None;
    }
    let union = |levels: &[Fixities]| levels.iter().fold(levels[0], |all, &it| all.union(it));
    let (before, after) = (union(&table.levels[..index]), union(&table.levels[index..]));
    let compete = before.is_left_open() && after.is_right_open()
        || before.is_right_open() && after.is_left_open();
    let note = if table.levels[index].is_atom() {
        format!("no alternative of the level after it begins or ends with `{name}`")
    } else if compete || index == 1 || before.is_atom() {
        // Setting the atoms apart with a first `>` is customary.
        return None;
    } else {
        "no operator before it can compete for an operand with one after it".to_owned()
    };
    let has_atom_before =
        table.operators.iter().any(|it| it.level < index && it.fixities.is_atom());
    let help = if after.is_atom() && !has_atom_before {
        "the levels look reversed: write the atoms first, then the tightest operators, and the \
         loosest last"
    } else if before.is_right_open() && after.is_right_open() {
        "write `|`; the tightest level comes first, and `if .. else ..` before `if ..`"
    } else {
        "write `|`; the tightest level comes first"
    };
    let error = Diagnostic::error(&level.location, "this `>` has no effect");
    Some(error.with_note(note).with_help(help))
}

fn associativity(table: &Table, index: usize, level: &Level, name: &str) -> Option<Diagnostic> {
    let (associativity, location) = level.associativity.as_ref()?;
    let fixities = table.levels[index];
    if fixities.is_left_open() && fixities.is_right_open()
        || table.continuations.settled.contains(&(index, index))
    {
        return None;
    }
    let attribute = match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
    };
    let edge = if fixities.is_left_open() { "ends" } else { "begins" };
    let error = Diagnostic::error(location, format!("`#[{attribute}]` has no effect here"))
        .with_note(format!("no alternative of this level {edge} with `{name}`"));
    Some(error.with_help("remove it; only operators with an operand on each side need one"))
}
