//! Compiles precedence levels into the grammar.
//!
//! The scheme is Aasa's ("Precedences in specifications and implementations of programming
//! languages"). An operator is *open* on a side where it has its own rule as an operand. Two
//! operators compete for an operand only if they are open towards each other, so a left operand is
//! limited in the right-open operators of its right spine, and a right operand in the left-open
//! operators of its left spine. Nothing else is forbidden, which is why a loose prefix operator may
//! follow a tight infix one. A rule gets one variant for each pair of limits that makes a
//! difference.

mod edges;
mod effect;

use std::collections::{HashMap, HashSet};

use self::edges::{Case, Splitter};
pub(super) use self::effect::half_constrained;
use super::expand::{Expansion, Instance};
use super::node::{Bounds, Node, NodeId, Nodes, Side};
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::Associativity;
use cfg_theory::plain::RuleId;

/// The most levels of one rule. Its variants can be as many as their square.
const MAX_LEVELS: usize = 100;

/// The operators of one rule.
pub(super) struct Table {
    rule: RuleId,
    node: NodeId,
    operators: Vec<Operator>,
    /// By level.
    levels: Vec<Openness>,
}

/// A case of an alternative. An atom is an operator that is open on neither side.
struct Operator {
    alternative: usize,
    level: usize,
    associativity: Option<Associativity>,
    case: Case,
    /// The shorter operators that this one continues, as `if c then a else b` does `if c then a`,
    /// each with the place of the operand that it ends with. The continuation goes to the nearest.
    continued: Vec<(usize, usize)>,
}

/// What sorts of operators a level has.
#[derive(Clone, Copy, Default)]
struct Openness {
    infix: bool,
    prefix: bool,
    postfix: bool,
}

impl Openness {
    fn left(self) -> bool {
        self.infix || self.postfix
    }

    fn right(self) -> bool {
        self.infix || self.prefix
    }
}

/// By rule id: its table, if it has levels or an associativity.
pub(super) fn tables(
    expansion: &mut Expansion,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Option<Table>> {
    let mut too_many = HashSet::new();
    let table = |(index, instance): (usize, &Instance)| {
        let levels = &instance.rule.levels;
        if let Some(level) = levels.get(MAX_LEVELS) {
            let message = format!("a rule can have {MAX_LEVELS} precedence levels at most");
            if too_many.insert(instance.definition) {
                errors.push(Diagnostic::error(&level.location, message));
            }
            return None;
        }
        instance
            .rule
            .has_precedence()
            .then(|| Table::new(RuleId::new(index), instance, &mut expansion.nodes))
    };
    let tables: Vec<_> = expansion.instances.iter().enumerate().map(table).collect();
    effect::check(expansion, &tables, errors);
    tables
}

impl Table {
    fn new(rule: RuleId, instance: &Instance, nodes: &mut Nodes) -> Self {
        let mut operators = Vec::new();
        let mut levels = vec![Openness::default(); instance.rule.levels.len()];
        let mut splitter = Splitter::new(nodes, rule);
        for (alternative, resolved) in instance.alternatives.iter().enumerate() {
            let level = resolved.level;
            let associativity = instance.rule.levels[level].associativity.as_ref().map(|it| it.0);
            for case in splitter.cases(&resolved.items) {
                levels[level].infix |= case.is_left_open && case.is_right_open;
                levels[level].prefix |= !case.is_left_open && case.is_right_open;
                levels[level].postfix |= case.is_left_open && !case.is_right_open;
                let continued = Vec::new();
                operators.push(Operator { alternative, level, associativity, case, continued });
            }
        }
        let mut table = Self { rule, node: instance.node, operators, levels };
        table.find_continuations(nodes);
        table
    }

    /// Finds each dangling `else` that the annotations settle.
    fn find_continuations(&mut self, nodes: &Nodes) {
        let solid = |operator: &Operator| -> (Vec<usize>, Vec<NodeId>) {
            let items = operator.case.items.iter().copied().enumerate();
            items.filter(|&(_, item)| nodes.void_value(item).is_none()).unzip()
        };
        let solids: Vec<_> = self.operators.iter().map(solid).collect();
        let right_operand = nodes.find(&Node::Operand(self.rule, Side::Right));
        let mut by_beginning: HashMap<&[NodeId], Vec<usize>> = HashMap::new();
        for (short, (_, items)) in solids.iter().enumerate() {
            if let [beginning @ .., last] = &items[..]
                && Some(*last) == right_operand
            {
                by_beginning.entry(beginning).or_default().push(short);
            }
        }
        for (long, (places, items)) in solids.iter().enumerate() {
            let Operator { level, associativity, .. } = self.operators[long];
            let loosest_losing = level + usize::from(associativity != Some(Associativity::Right));
            for length in (1..items.len()).filter(|&length| items[length] == self.node) {
                for &short in by_beginning.get(&items[..length]).into_iter().flatten() {
                    if self.operators[short].level >= loosest_losing {
                        self.operators[long].continued.push((short, places[length]));
                    }
                }
            }
        }
    }

    /// The bounds that allow every tree.
    pub(super) fn unbounded(&self) -> Bounds {
        self.canonical(self.levels.len(), self.levels.len(), &[])
    }

    /// The productions of a variant, in order: the index of each one's alternative, and its items.
    pub(super) fn productions(
        &self,
        bounds: &Bounds,
        nodes: &mut Nodes,
    ) -> Vec<(usize, Vec<NodeId>)> {
        let mut productions = Vec::new();
        for (index, operator) in self.operators.iter().enumerate() {
            let Operator { level, associativity, ref case, .. } = *operator;
            if case.is_left_open && level >= bounds.left
                || case.is_right_open && level >= bounds.right
                || bounds.barred.contains(&index)
            {
                continue;
            }
            let limit = |towards| level + usize::from(associativity.is_none_or(|it| it == towards));
            let mut operands = HashMap::new();
            for (side, is_open, left, right) in [
                (Side::Left, case.is_left_open, bounds.left, limit(Associativity::Left)),
                (Side::Right, case.is_right_open, limit(Associativity::Right), bounds.right),
            ] {
                if is_open {
                    let operand = nodes.like(self.node, Node::Operand(self.rule, side));
                    operands.insert(operand, self.variant(left, right, &bounds.barred, nodes));
                }
            }
            let mut items = edges::fill(nodes, &case.items, &mut operands);
            for continued in operator.continued.chunk_by(|one, other| one.1 == other.1) {
                let barred: Vec<_> = continued.iter().map(|&(short, _)| short).collect();
                let all = self.levels.len();
                items[continued[0].1] = self.variant(all, all, &barred, nodes);
            }
            productions.push((operator.alternative, items));
        }
        productions
    }

    fn variant(&self, left: usize, right: usize, barred: &[usize], nodes: &mut Nodes) -> NodeId {
        let bounds = self.canonical(left, right, barred);
        if bounds == self.unbounded() {
            self.node
        } else {
            nodes.like(self.node, Node::Variant(self.rule, bounds))
        }
    }

    /// The tightest bounds that allow the same trees, so that equal variants are one nonterminal.
    fn canonical(&self, mut left: usize, mut right: usize, barred: &[usize]) -> Bounds {
        let past_last = |limit: usize, has: fn(Openness) -> bool| {
            self.levels[..limit].iter().rposition(|&level| has(level)).map_or(0, |level| level + 1)
        };
        loop {
            // An infix operator must pass both bounds, unless a unary one as loose encloses it.
            let both = left.min(right);
            let tighter = (
                past_last(both.max(past_last(left, |level| level.postfix)), Openness::left),
                past_last(both.max(past_last(right, |level| level.prefix)), Openness::right),
            );
            if tighter == (left, right) {
                break;
            }
            (left, right) = tighter;
        }
        let can_occur = |operator: &usize| self.operators[*operator].level < left.max(right);
        Bounds { left, right, barred: barred.iter().copied().filter(can_occur).collect() }
    }
}
