//! The word problem for sentential forms.

use std::collections::{HashMap, HashSet};

use super::nullable;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// Whether `from` derives `to` in zero or more steps. Both may hold nonterminals.
///
/// It takes at most cubic time in the length of `to` (Earley's algorithm, where a nonterminal of
/// the input is also read as itself).
///
/// ```
/// use cfg_compiler::analysis::derives;
/// use cfg_compiler::grammar::{Grammar, Symbol};
///
/// let grammar = Grammar::builder().rule("S", ["a S", "S b", ""]).build();
/// let s = Symbol::from(grammar.starts()[0]);
/// let [a, b] = ["a", "b"].map(|name| Symbol::from(grammar.find_terminal(name).unwrap()));
/// assert!(derives(&grammar, &[s], &[a, s, b]));
/// assert!(!derives(&grammar, &[s], &[b, s]));
/// ```
pub fn derives(grammar: &Grammar, from: &[Symbol], to: &[Symbol]) -> bool {
    let nullable = nullable(grammar);
    // By position and nonterminal: the items that wait for it there, already moved past it.
    let mut waiting: HashMap<(usize, NonterminalId), Vec<Item>> = HashMap::new();
    let mut scanned = vec![Item { production: None, dot: 0, origin: 0 }];
    for position in 0..=to.len() {
        let mut pending = std::mem::take(&mut scanned);
        let mut seen = HashSet::new();
        while let Some(item) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            let production = item.production.map(|id| grammar.production(id));
            let Some(&next) = production.map_or(from, |it| it.symbols()).get(item.dot) else {
                match production {
                    Some(done) => pending.extend(&waiting[&(item.origin, done.head())]),
                    None if position == to.len() => return true,
                    None => {}
                }
                continue;
            };
            let moved = Item { dot: item.dot + 1, ..item };
            if to.get(position) == Some(&next) {
                scanned.push(moved);
            }
            if nullable.contains(next) {
                pending.push(moved);
            }
            if let Symbol::Nonterminal(id) = next {
                let waiters = waiting.entry((position, id)).or_default();
                if waiters.is_empty() {
                    let begin = |&id| Item { production: Some(id), dot: 0, origin: position };
                    pending.extend(grammar.productions_of(id).iter().map(begin));
                }
                waiters.push(moved);
            }
        }
    }
    false
}

/// A production, or else the form to derive from, whose first `dot` symbols begin at `origin`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: Option<ProductionId>,
    dot: usize,
    origin: usize,
}
