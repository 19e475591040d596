//! The table by which the runtime picks the tree that ANTLR would.

use cfg_engine::tables::{Decision, Form, Ints, Part};

use super::Binary;
use crate::grammar::NonterminalId;
use crate::plain::Plain;

pub(super) fn build(plain: &Plain, binaries: &[Binary], offsets: &[u32], parts: &[Part]) -> Ints {
    if plain.productions.iter().all(|it| it.decision == Decision::None) {
        return Ints::default();
    }
    let mut codes = vec![Decision::None.encode(); binaries.len()];
    for (id, binary) in binaries.iter().enumerate() {
        let Some(origin) = binary.origin else { continue };
        let (decision, mut form) = (plain.productions[origin.index()].decision, binary.form);
        codes[id] = decision.encode();
        while let Form::Pair(left, _) = form
            && decision.is_round()
            && matches!(parts[left.index()], Part::Prefix(_))
        {
            let only = offsets[left.index()] as usize;
            (codes[only], form) = (Decision::RoundPrefix.encode(), binaries[only].form);
        }
    }
    codes[..].into()
}

/// Whether an item that would rather be empty can stand just before another such item, as in
/// `x x` with `x: A??`. A subtree that is logged early then competes with an empty one of its own
/// nonterminal, and which wins depends on decisions that the log does not keep.
pub(super) fn has_rival_empties(
    plain: &Plain,
    binaries: &[Binary],
    offsets: &[u32],
    is_nullable: impl Fn(NonterminalId) -> bool,
) -> bool {
    let count = offsets.len() - 1;
    // By nonterminal: the heads that can be empty through it, and those that can begin with it.
    let (mut emptied, mut begun) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    // By nonterminal: the first rank that can be empty, and the last rank.
    let (mut first_empty, mut last) = (vec![u32::MAX; count], vec![0; count]);
    let mut rather_empty = vec![false; count];
    for binary in binaries {
        let (head, mut is_empty) = (binary.head.index(), true);
        let children = match binary.form {
            Form::Empty => Vec::new(),
            Form::Terminal(_) => {
                is_empty = false;
                Vec::new()
            }
            Form::Unit(only) => vec![only],
            Form::Pair(left, right) => vec![left, right],
        };
        for &child in &children {
            begun[child.index()].extend(is_empty.then_some(head));
            is_empty &= is_nullable(child);
        }
        for child in children {
            emptied[child.index()].extend(is_empty.then_some(head));
        }
        match binary.origin.map(|origin| plain.productions[origin.index()].decision) {
            Some(Decision::Choice(rank)) => {
                last[head] = last[head].max(rank);
                if is_empty {
                    first_empty[head] = first_empty[head].min(rank);
                }
                rather_empty[head] |= first_empty[head] < last[head];
            }
            Some(Decision::LazyRound) => rather_empty[head] |= is_nullable(binary.head),
            _ => {}
        }
    }
    let rather_empty = spread(rather_empty, &emptied);
    let begins_so = spread(rather_empty.clone(), &begun);
    binaries.iter().any(|binary| match binary.form {
        Form::Pair(left, right) => rather_empty[left.index()] && begins_so[right.index()],
        _ => false,
    })
}

/// Marks all that `edges` lead to from what is marked.
fn spread(mut marks: Vec<bool>, edges: &[Vec<usize>]) -> Vec<bool> {
    let mut pending: Vec<usize> = (0..marks.len()).filter(|&index| marks[index]).collect();
    while let Some(index) = pending.pop() {
        for &next in &edges[index] {
            if !std::mem::replace(&mut marks[next], true) {
                pending.push(next);
            }
        }
    }
    marks
}
