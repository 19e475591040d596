//! Refuses precedence annotations that could not do what their author expects.

use std::collections::{BTreeMap, HashSet};

use super::super::expand::{Expansion, Instance, Resolved};
use super::super::node::{Node, NodeId, Side};
use super::super::scope::DefinitionId;
use super::Table;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::Associativity;

pub(super) fn check(expansion: &Expansion, tables: &[Option<Table>], errors: &mut Vec<Diagnostic>) {
    errors.extend(by_definition(expansion, tables, |checker| checker.errors()).map(|it| it.1));
}

/// The operators that levels constrain at one edge only, because the other is a repetition.
pub(in crate::lower) fn half_constrained(
    expansion: &Expansion,
    tables: &[Option<Table>],
) -> impl Iterator<Item = (DefinitionId, Diagnostic)> {
    by_definition(expansion, tables, |checker| match checker.errors().is_empty() {
        true => checker.hidden_operators().map(|(diagnostic, _)| diagnostic).collect(),
        false => Vec::new(),
    })
}

/// What `find` says of each rule, for the first of its instances that it says anything of.
fn by_definition(
    expansion: &Expansion,
    tables: &[Option<Table>],
    find: fn(&Checker) -> Vec<Diagnostic>,
) -> impl Iterator<Item = (DefinitionId, Diagnostic)> {
    let mut by_definition = BTreeMap::new();
    for (instance, table) in expansion.instances.iter().zip(tables) {
        let Some(table) = table else { continue };
        let mut items = instance.alternatives.iter().flat_map(|alternative| &alternative.items);
        // A misspelled operand is error enough.
        if items.any(|&item| matches!(expansion.nodes[item].node, Node::Missing(_))) {
            continue;
        }
        let found = find(&Checker { expansion, instance, table });
        if !found.is_empty() {
            by_definition.entry(instance.definition).or_insert(found);
        }
    }
    by_definition.into_iter().flat_map(|(id, found)| found.into_iter().map(move |it| (id, it)))
}

/// How far inside an item a rule's own name is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Repetitions,
    /// Repetitions and other rules.
    Rules,
}

struct Checker<'a, 's> {
    expansion: &'a Expansion<'s>,
    instance: &'a Instance<'s>,
    table: &'a Table,
}

impl Checker<'_, '_> {
    /// A hidden operator makes levels seem idle, so it is reported in their place.
    fn errors(&self) -> Vec<Diagnostic> {
        let levels = 0..self.table.levels.len();
        let idle: Vec<_> =
            levels.filter_map(|at| self.separator(at).or_else(|| self.associativity(at))).collect();
        let hidden = self.hidden_operators().filter(|&(_, is_atom)| is_atom || !idle.is_empty());
        let hidden: Vec<_> = hidden.map(|(error, _)| error).collect();
        if hidden.is_empty() { idle } else { hidden }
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
        let is_atom = |it: &super::Operator| !it.case.is_left_open && !it.case.is_right_open;
        let is_reversed = after == (false, false)
            && !self.table.operators.iter().any(|it| it.level < level && is_atom(it));
        let reversed = "the levels look reversed: write the atoms first, then the tightest \
                        operators, and the loosest last";
        let help = if is_reversed { reversed } else { help };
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

    /// The alternatives that are operators only through another rule, or that have an operand in a
    /// repetition at an edge. Each comes with whether levels take it for an atom.
    fn hidden_operators(&self) -> impl Iterator<Item = (Diagnostic, bool)> {
        let first_annotated = usize::from(self.instance.rule.levels[0].associativity.is_none());
        let operators = &self.table.operators;
        let cases = operators.chunk_by(|one, other| one.alternative == other.alternative);
        cases.filter(move |cases| cases[0].level >= first_annotated).filter_map(|cases| {
            let resolved = &self.instance.alternatives[cases[0].alternative];
            let is_open = |side| {
                let is_left = side == Side::Left;
                cases
                    .iter()
                    .any(|it| if is_left { it.case.is_left_open } else { it.case.is_right_open })
            };
            let hidden = |reach| {
                let mut closed =
                    [Side::Left, Side::Right].into_iter().filter(|&side| !is_open(side));
                let item = closed.find_map(|side| {
                    self.edge(&resolved.items, side).filter(|&item| self.hides(item, side, reach))
                })?;
                Some((item, reach))
            };
            let is_atom = !is_open(Side::Left) && !is_open(Side::Right);
            let (item, reach) =
                hidden(Reach::Repetitions).or_else(|| hidden(Reach::Rules).filter(|_| is_atom))?;
            Some((self.hidden_error(resolved, item, reach), is_atom))
        })
    }

    fn hidden_error(&self, resolved: &Resolved, item: NodeId, reach: Reach) -> Diagnostic {
        let (name, other) = (self.name(), &self.expansion.nodes[item].name);
        let (what, help) = match reach {
            Reach::Rules => {
                ("operator", format!("write the operator out here, in place of `{other}`"))
            }
            Reach::Repetitions => (
                "operand",
                format!(
                    "write an operator with two operands, as `#[left] {name} {name}` or \
                 `#[left] {name} \"|\" {name}`; for a flat list, give the level a rule of its own, \
                 as `List = {name} ++ \"|\";`"
                ),
            ),
        };
        let message = format!("precedence cannot apply to an {what} that is inside `{other}`");
        let error = Diagnostic::error(&resolved.written.location, message).with_note(format!(
            "`{other}` begins or ends with `{name}`, but levels constrain `{name}` only at the \
             edges of its own alternatives"
        ));
        error.with_help(help)
    }

    fn edge(&self, items: &[NodeId], side: Side) -> Option<NodeId> {
        let mut solid =
            items.iter().filter(|&&item| self.expansion.nodes.void_value(item).is_none());
        if side == Side::Left { solid.next() } else { solid.next_back() }.copied()
    }

    /// Whether the rule's own name can be at this edge of `start`.
    fn hides(&self, start: NodeId, side: Side, reach: Reach) -> bool {
        let (mut pending, mut seen) = (vec![start], HashSet::new());
        while let Some(id) = pending.pop() {
            if id == self.instance.node {
                return true;
            }
            match &self.expansion.nodes[id].node {
                _ if !seen.insert(id) => {}
                Node::Rule(rule) if reach == Reach::Rules => {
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
