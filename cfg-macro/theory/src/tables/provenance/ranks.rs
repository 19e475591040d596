//! The tables by which the runtime picks the tree that yacc would.

use cfg_engine::tables::{BitRows, Form, Ints, Part, Precedence, RankTables};

use super::Binary;
use crate::grammar::NonterminalId;
use crate::plain::Plain;

/// Weights overrule yacc, so a grammar that has them gets no ranks.
pub(super) fn build(plain: &Plain, binaries: &[Binary], parts: &[Part]) -> RankTables {
    if plain.ranks.iter().all(Vec::is_empty) || plain.is_weighted() {
        return RankTables::default();
    }
    let mut ranked = vec![0; parts.len().div_ceil(64)];
    let mut is_marked = |id: NonterminalId, marks: bool| {
        ranked[id.index() / 64] |= u64::from(marks) << (id.index() % 64);
        ranked[id.index() / 64] >> (id.index() % 64) & 1 != 0
    };
    // A prefix comes after the productions that use it, and after the shorter prefixes.
    for binary in binaries.iter().chain(binaries.iter().rev()) {
        if is_marked(binary.head, binary.origin.is_some_and(|id| plain.rank(id).is_some()))
            && let Form::Pair(left, _) = binary.form
        {
            is_marked(left, matches!(parts[left.index()], Part::Prefix(_)));
        }
    }
    let (mut orders, mut levels, mut is_in_order) = (Vec::new(), Vec::new(), true);
    for (id, _) in plain.grammar.productions() {
        let (order, level) = plain.rank(id).map_or((0, 0), |rank| (rank.order, rank.level));
        is_in_order &= orders.last() < Some(&order);
        orders.push(order);
        levels.push(level);
    }
    let precedences = plain.precedences();
    let codes = |all: &[Precedence]| trimmed(all.iter().map(|it| it.0).collect());
    RankTables {
        nonterminals: BitRows::new([&ranked[..]]),
        orders: if is_in_order { Ints::default() } else { orders[..].into() },
        levels: trimmed(levels),
        terminals: codes(&precedences.terminals),
        spellings: codes(&precedences.nonterminals),
    }
}

fn trimmed(mut numbers: Vec<u32>) -> Ints {
    while numbers.last() == Some(&0) {
        numbers.pop();
    }
    numbers[..].into()
}

/// Whether an empty production with a precedence can come before the first token of another
/// production. It then competes with that token, which may lie inside a logged subtree.
pub(super) fn has_leading_empty(
    plain: &Plain,
    binaries: &[Binary],
    is_nullable: impl Fn(NonterminalId) -> bool,
) -> bool {
    let has_level = |head: NonterminalId| {
        head.index() < plain.nonterminals.len()
            && plain.grammar.productions_of(head).iter().any(|&id| {
                plain.grammar.production(id).symbols().is_empty()
                    && plain.rank(id).is_some_and(|rank| rank.level != 0)
            })
    };
    binaries.iter().any(|binary| match binary.form {
        Form::Unit(first) => is_nullable(first) && has_level(first),
        Form::Pair(left, right) => is_nullable(left) && (has_level(left) || has_level(right)),
        Form::Empty | Form::Terminal(_) => false,
    })
}
