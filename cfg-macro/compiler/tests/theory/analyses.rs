//! The analyses against their definitions, on random grammars.

use std::collections::BTreeSet;

use cfg_compiler::analysis::{self, First, Follow, NonterminalSet, Shortest, derives};
use cfg_compiler::grammar::{Grammar, NonterminalId, Order, Production, Symbol};
use cfg_compiler::normalize::Normalized;
use cfg_oracle::language::{Spans, is_viable};
use fastrand::Rng;

use crate::naive::{self, EMPTY_WORD};
use crate::notation::spell;
use crate::shape;

fn grammars() -> impl Iterator<Item = Grammar> {
    (0..1000).map(naive::grammar)
}

fn assert_members(grammar: &Grammar, set: &NonterminalSet, holds: impl Fn(NonterminalId) -> bool) {
    let expected: Vec<_> = grammar.nonterminals().filter(|&id| holds(id)).collect();
    assert_eq!(set.iter().collect::<Vec<_>>(), expected, "{grammar}");
    assert_eq!((set.len(), set.is_empty()), (expected.len(), expected.is_empty()));
}

/// The transitive closure of "a production of `A` has `B` at a place that `counts`".
fn closure(
    grammar: &Grammar,
    counts: impl Fn(&[Symbol], &[Symbol]) -> bool,
) -> BTreeSet<(NonterminalId, NonterminalId)> {
    let mut pairs = BTreeSet::new();
    for (_, production) in grammar.productions() {
        let symbols = production.symbols();
        for at in (0..symbols.len()).filter(|&at| counts(&symbols[..at], &symbols[at + 1..])) {
            pairs.extend(symbols[at].nonterminal().map(|id| (production.head(), id)));
        }
    }
    for via in grammar.nonterminals() {
        for (from, _) in pairs.clone().into_iter().filter(|pair| pair.1 == via) {
            pairs.extend(
                pairs.clone().iter().filter(|pair| pair.0 == via).map(|pair| (from, pair.1)),
            );
        }
    }
    pairs
}

#[test]
fn sets_of_nonterminals() {
    for grammar in grammars() {
        let (words, ways_out) = (naive::words(&grammar), naive::ways_out(&grammar));
        let nullable = |id: NonterminalId| words[id.index()] & EMPTY_WORD != 0;
        let productive = |id: NonterminalId| ways_out[id.index()].is_some();
        assert_members(&grammar, &analysis::nullable(&grammar), nullable);
        assert_members(&grammar, &analysis::productive(&grammar), productive);
        assert_eq!(analysis::is_empty(&grammar), !grammar.starts().iter().copied().any(productive));

        let reached = shape::reached(&grammar, |_| true);
        assert_members(&grammar, &analysis::reachable(&grammar), |id| reached.contains(&id));
        let used = shape::reached(&grammar, |it: &Production| it.nonterminals().all(productive));
        assert_members(&grammar, &analysis::useful(&grammar), |id| {
            used.contains(&id) && productive(id)
        });

        let vanish =
            |symbols: &[Symbol]| symbols.iter().all(|it| it.nonterminal().is_some_and(nullable));
        let alone = closure(&grammar, |before, after| vanish(before) && vanish(after));
        assert_members(&grammar, &analysis::cyclic(&grammar), |id| alone.contains(&(id, id)));
        let first = closure(&grammar, |before, _| vanish(before));
        assert_members(&grammar, &analysis::left_recursive(&grammar), |id| {
            first.contains(&(id, id))
        });
        let units = closure(&grammar, |before, after| before.is_empty() && after.is_empty());
        assert!(analysis::unit_pairs(&grammar).eq(units), "{grammar}");
    }
}

#[test]
fn first_holds_the_viable_prefixes_of_one_letter() {
    for mut grammar in grammars() {
        let first = First::new(&grammar);
        for id in grammar.nonterminals() {
            grammar.set_starts(&[id]);
            let viable =
                grammar.terminals().filter(|&it| is_viable(&grammar, grammar.name(it.into())));
            assert!(first.of(id).eq(viable), "{grammar}");
            assert!(first.of(id).eq(grammar.terminals().filter(|&it| first.contains(id, it))));
        }
    }
}

/// Whether a sentence has `next` right after an `id`, or ends there if `next` is none.
///
/// It marks the ends of `id` and runs an automaton over the sentences. Its states: looking, just
/// after a mark, found.
fn follows(grammar: &Grammar, id: NonterminalId, next: Option<Symbol>) -> bool {
    // By nonterminal and state: the states that its words lead to, a bit each.
    let mut moves = vec![[0_u8; 3]; grammar.nonterminals().len()];
    loop {
        let before = moves.clone();
        for (_, production) in grammar.productions() {
            for from in 0..3 {
                let mut states = 1 << from;
                for &symbol in production.symbols() {
                    let row = match symbol {
                        Symbol::Nonterminal(inner) => moves[inner.index()],
                        _ => [0b001, if Some(symbol) == next { 0b100 } else { 0 }, 0b100],
                    };
                    states =
                        (0..3).fold(0, |all, state| all | (row[state] * (states >> state & 1)));
                }
                let marked = if production.head() == id { (states & 1) << 1 } else { 0 };
                moves[production.head().index()][from] |= states | marked;
            }
        }
        if moves == before {
            let accepting = if next.is_some() { 0b100 } else { 0b010 };
            return grammar.starts().iter().any(|start| moves[start.index()][0] & accepting != 0);
        }
    }
}

#[test]
fn follow_holds_what_comes_next_in_a_sentence() {
    for grammar in grammars() {
        let follow = Follow::new(&grammar);
        for id in grammar.nonterminals() {
            let expected = grammar.terminals().filter(|&it| follows(&grammar, id, Some(it.into())));
            assert!(follow.of(id).eq(expected), "{grammar}");
            assert!(follow.of(id).eq(grammar.terminals().filter(|&it| follow.contains(id, it))));
            assert_eq!(follow.can_end(id), follows(&grammar, id, None), "{grammar}");
        }
    }
}

#[test]
fn first_and_follow_reach_beyond_one_word_of_bits() {
    for count in [63, 64, 65, 128] {
        let words: Vec<String> = (0..count).map(|index| format!("t{index}")).collect();
        let grammar = Grammar::builder()
            .rule("S", ["A A"])
            .rule("A", words.iter().map(String::as_str))
            .build();
        let (a, follow) = (grammar.find_nonterminal("A").unwrap(), Follow::new(&grammar));
        assert!(First::new(&grammar).of(grammar.starts()[0]).eq(grammar.terminals()));
        assert!(follow.of(a).eq(grammar.terminals()) && follow.can_end(a));
    }
}

#[test]
fn a_language_is_finite_if_its_normal_form_has_no_recursion() {
    let mut finite = 0;
    for grammar in grammars() {
        let cnf = Normalized::new(&grammar).unwrap().cnf().clone();
        // Without recursion, taking away what holds only finished nonterminals leaves nothing.
        let mut left: Vec<_> = cnf.productions().map(|(_, production)| production).collect();
        for _ in cnf.nonterminals() {
            let heads: BTreeSet<_> = left.iter().map(|production| production.head()).collect();
            left.retain(|production| production.nonterminals().any(|id| heads.contains(&id)));
        }
        assert_eq!(analysis::is_finite(&grammar), left.is_empty(), "{grammar}");
        finite += usize::from(left.is_empty());
    }
    assert!((200..800).contains(&finite), "{finite}");
}

#[test]
fn shortest_words_are_derived_and_none_is_shorter() {
    for grammar in grammars() {
        let (shortest, words) = (Shortest::new(&grammar), naive::words(&grammar));
        for (id, way_out) in grammar.nonterminals().zip(naive::ways_out(&grammar)) {
            assert_eq!(shortest.length(id).is_some(), way_out.is_some());
            let Some(length) = shortest.length(id) else {
                assert!(shortest.word(id).is_none() && shortest.derivation(id).is_err());
                continue;
            };
            assert_eq!(
                length.min(6),
                u64::from(words[id.index()].trailing_zeros().ilog2()),
                "{grammar}"
            );
            let derivation = shortest.derivation(id).unwrap();
            let word = naive::replay(&grammar, id, &derivation);
            assert_eq!(word.len() as u64, length);
            assert!(shortest.word(id).unwrap().map(Symbol::Terminal).eq(word));
        }
    }
}

#[test]
fn sentential_forms_are_words_where_each_nonterminal_can_be_its_own_name() {
    let mut derived = 0;
    for (seed, grammar) in (0..500).zip(grammars()) {
        let mut literal = grammar.clone();
        for id in grammar.nonterminals() {
            let name = literal.add_terminal(grammar.name(id.into()));
            literal.add_production(id, &[name.into()]);
        }
        let mut rng = Rng::with_seed(seed);
        let symbols: Vec<Symbol> = grammar
            .terminals()
            .map(Symbol::from)
            .chain(grammar.nonterminals().map(Symbol::from))
            .collect();
        let mut form = |max_len| -> Vec<_> {
            (0..rng.usize(..=max_len)).map(|_| *rng.choice(&symbols).unwrap()).collect()
        };
        for _ in 0..10 {
            let (from, to) = (form(2), form(4));
            let expected =
                Spans::new(&literal, &spell(&grammar, to.clone())).derive(&from, 0, to.len());
            assert_eq!(derives(&grammar, &from, &to), expected, "{grammar}{from:?} {to:?}");
            derived += usize::from(expected);
        }
        for derivation in naive::derivations(&grammar).iter().take(2) {
            let forms: Vec<_> = derivation.forms(Order::Leftmost).take(6).collect();
            assert!(derives(&grammar, &forms[1], forms.last().unwrap()), "{grammar}");
        }
    }
    assert!(derived > 300, "{derived}");
}
