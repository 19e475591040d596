//! Knuth's canonical LR(1) construction, straight from the definition.

use std::collections::{BTreeMap, BTreeSet};

use cfg_compiler::analysis;
use cfg_compiler::grammar::{Grammar, Production, Symbol};

/// A terminal, or the end of input.
type Lookahead = Option<Symbol>;
/// A production, a dot and a lookahead.
type Item = (usize, usize, Lookahead);

/// Whether the useful part of `grammar` is LR(1), and whether it is LALR(1).
pub fn is_lr1_and_lalr1(grammar: &Grammar) -> (bool, bool) {
    let productive = analysis::productive(grammar);
    let rule =
        |(_, one): (_, &Production)| (Some(Symbol::from(one.head())), one.symbols().to_vec());
    let mut rules: Vec<_> = grammar.productions().map(rule).collect();
    rules.retain(|(_, right)| {
        right.iter().all(|&one| one.terminal().is_some() || productive.contains(one))
    });
    rules.insert(0, (None, vec![grammar.starts()[0].into()]));

    // None stands for the empty word here.
    let mut first: BTreeSet<(Lookahead, Lookahead)> = BTreeSet::new();
    let first_of = |first: &BTreeSet<_>, symbols: &[Symbol], after: Lookahead| {
        symbols.iter().rev().fold(vec![after], |later, &symbol| {
            let own = first.iter().filter(|(head, _)| *head == Some(symbol)).map(|pair| pair.1);
            let own = own.chain(symbol.terminal().map(|_| Some(symbol)));
            own.flat_map(|one: Lookahead| if one.is_some() { vec![one] } else { later.clone() })
                .collect()
        })
    };
    while rules.iter().fold(false, |grew, (head, right)| {
        first_of(&first, right, None)
            .into_iter()
            .fold(grew, |grew, one| first.insert((*head, one)) | grew)
    }) {}

    let mut states: BTreeSet<BTreeSet<Item>> = BTreeSet::new();
    let mut kernels = vec![vec![(0, 0, None)]];
    while let Some(mut pending) = kernels.pop() {
        let (mut state, mut successors) = (BTreeSet::new(), BTreeMap::<Symbol, Vec<Item>>::new());
        while let Some((rule, dot, after)) = pending.pop() {
            let (true, [next, rest @ ..]) =
                (state.insert((rule, dot, after)), &rules[rule].1[dot..])
            else {
                continue;
            };
            successors.entry(*next).or_default().push((rule, dot + 1, after));
            for inner in (0..rules.len()).filter(|&inner| rules[inner].0 == Some(*next)) {
                pending
                    .extend(first_of(&first, rest, after).into_iter().map(|one| (inner, 0, one)));
            }
        }
        if states.insert(state) {
            kernels.extend(successors.into_values());
        }
    }

    let is_deterministic = |state: &BTreeSet<Item>| {
        let action = |&(rule, dot, after): &Item| match rules[rule].1.get(dot) {
            Some(&next) => (Some(next), None),
            None => (after, Some(rule)),
        };
        let actions: BTreeSet<_> = state.iter().map(action).collect();
        actions.len() == actions.iter().map(|action| action.0).collect::<BTreeSet<_>>().len()
    };
    let mut merged = BTreeMap::<BTreeSet<_>, BTreeSet<Item>>::new();
    for state in &states {
        merged
            .entry(state.iter().map(|item| (item.0, item.1)).collect())
            .or_default()
            .extend(state);
    }
    (states.iter().all(is_deterministic), merged.values().all(is_deterministic))
}
