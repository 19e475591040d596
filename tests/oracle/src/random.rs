//! Seeded grammars and sentences, and all short strings.

use cfg_compiler::grammar::{Grammar, Symbol};
use fastrand::Rng;

/// A small grammar over `a` and `b` with start `S`, rich in empty productions, unit cycles and
/// useless symbols. The seed also decides how rich, so that some are nearly deterministic.
pub fn grammar(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut grammar = Grammar::default();
    let terminals = ["a", "b"].map(|name| grammar.add_terminal(name));
    let names = &["S", "A", "B", "C", "D"][..rng.usize(1..=5)];
    let nonterminals: Vec<_> = names.iter().map(|&name| grammar.add_nonterminal(name)).collect();
    grammar.add_start(nonterminals[0]);
    let terminal_share = [0.3, 0.45, 0.6][rng.usize(..3)];
    for &head in &nonterminals {
        for _ in 0..rng.usize(1..=3) + usize::from(head == nonterminals[0]) {
            let len = [0, 1, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..10)];
            let mut symbol = || match rng.f64() < terminal_share {
                true => Symbol::Terminal(terminals[rng.usize(..terminals.len())]),
                false => Symbol::Nonterminal(nonterminals[rng.usize(..nonterminals.len())]),
            };
            let symbols: Vec<Symbol> = (0..len).map(|_| symbol()).collect();
            grammar.add_production(head, &symbols);
        }
    }
    grammar
}

/// Every string of at most `max_len` of these letters, shortest first.
pub fn strings(letters: &str, max_len: usize) -> Vec<String> {
    let mut strings = vec![String::new()];
    let mut shorter = 0..1;
    for _ in 0..max_len {
        for index in shorter.clone() {
            for letter in letters.chars() {
                strings.push(format!("{}{letter}", strings[index]));
            }
        }
        shorter = shorter.end..strings.len();
    }
    strings
}

/// A sentence of `min..=max` letters, if random leftmost derivations soon give one.
pub fn sentence(grammar: &Grammar, rng: &mut Rng, min: usize, max: usize) -> Option<String> {
    (0..200).find_map(|_| {
        let mut text = String::new();
        let mut pending = vec![Symbol::Nonterminal(grammar.starts()[0])];
        for _ in 0..max * 8 {
            match pending.pop() {
                None => return (min..=max).contains(&text.len()).then_some(text),
                Some(Symbol::Nonterminal(head)) => {
                    // The longer of two picks while the text is short, and the shorter after.
                    let productions = grammar.productions_of(head);
                    let mut picks = [rng.choice(productions)?, rng.choice(productions)?]
                        .map(|&id| grammar.production(id).symbols());
                    picks.sort_by_key(|symbols| symbols.len());
                    let is_short = text.len() + pending.len() < min;
                    pending.extend(picks[usize::from(is_short)].iter().rev());
                }
                Some(terminal) => text += grammar.name(terminal),
            }
        }
        None
    })
}
