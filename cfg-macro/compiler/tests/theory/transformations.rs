//! Greibach normal form and its parts, inlining, and the regular operations, on random grammars.

use cfg_compiler::analysis::left_recursive;
use cfg_compiler::grammar::{Grammar, NonterminalId, Production, Symbol};
use cfg_compiler::normalize::{remove_empty, remove_units};
use cfg_compiler::transform::{self, is_greibach};
use fastrand::Rng;

use crate::naive::{self, EMPTY_WORD, Words, check, concatenate};
use crate::notation::{classroom, spell};
use crate::shape;

fn begins_with(production: &Production, id: NonterminalId) -> bool {
    production.symbols().first() == Some(&id.into())
}

/// Random grammars, each with two of its nonterminals.
fn cases() -> impl Iterator<Item = (Grammar, [NonterminalId; 2])> {
    (0..1000).map(|seed| {
        let (grammar, mut rng) = (naive::grammar(seed), Rng::with_seed(seed + 1));
        let chosen = [(); 2].map(|()| rng.choice(grammar.nonterminals()).unwrap());
        (grammar, chosen)
    })
}

#[test]
fn substitution_replaces_the_leading_nonterminal() {
    for (grammar, [head, first]) in cases() {
        let conversion = transform::substitute_leading(&grammar, head, &[first]).unwrap();
        let result = conversion.grammar();
        if shape::all(&grammar, |it| {
            it.head() != first || !(it.symbols().is_empty() || begins_with(it, first))
        }) {
            assert!(shape::all(result, |it| it.head() != head || !begins_with(it, first)));
        }
        assert_eq!(naive::words(&grammar), naive::words(result));
        assert!(conversion.keeps_trees());
        naive::check_maps(&conversion);
    }
}

#[test]
fn direct_left_recursion_turns_right() {
    for (grammar, [head, _]) in cases() {
        let conversion = transform::left_to_right_recursion(&grammar, head).unwrap();
        assert!(shape::all(conversion.grammar(), |it| it.head() != head || !begins_with(it, head)));
        assert!(naive::words(conversion.grammar()).starts_with(&naive::words(&grammar)));
        assert!(conversion.keeps_trees());
        naive::check_maps(&conversion);
    }
}

#[test]
fn the_left_corner_transform_removes_all_left_recursion() {
    for (grammar, _) in cases() {
        let conversion = transform::left_corner(&grammar).unwrap();
        assert!(shape::all(conversion.grammar(), |it| {
            grammar.nonterminals().all(|old| {
                it.head().index() >= grammar.nonterminals().len() || !begins_with(it, old)
            })
        }));
        assert!(conversion.keeps_trees());
        check(&conversion);

        let proper = remove_empty(&grammar).unwrap().then(remove_units).unwrap();
        assert!(left_recursive(proper.then(transform::left_corner).unwrap().grammar()).is_empty());
    }
}

#[test]
fn both_ways_lead_to_greibach_normal_form() {
    let mut by_textbook = 0;
    for (grammar, _) in cases().take(500) {
        let chosen = transform::greibach(&grammar).unwrap();
        let polynomial = transform::greibach_by_left_corners(&grammar).unwrap();
        by_textbook +=
            usize::from(chosen.steps().iter().any(|step| step.name().starts_with("Turn")));
        let differs = chosen.grammar() != polynomial.grammar();
        for conversion in differs.then_some(chosen).into_iter().chain([polynomial]) {
            let gnf = conversion.grammar();
            assert!(is_greibach(gnf) && shape::only_starts_are_empty(gnf), "{grammar}");
            assert!(shape::all(gnf, |it| {
                it.symbols()
                    .iter()
                    .enumerate()
                    .all(|(at, symbol)| symbol.terminal().is_some() == (at == 0))
            }));
            assert!(shape::is_reduced(gnf) && shape::has_no_duplicates(gnf), "{grammar}");
            check(&conversion);
        }
    }
    assert!(by_textbook > 50, "{by_textbook}");
}

#[test]
fn near_misses_are_not_greibach_normal_form() {
    assert!(is_greibach(&classroom("S -> aSS | b")));
    assert!(is_greibach(&classroom("S -> aA | ε; A -> b")));
    for text in ["S -> aS | ε", "S -> ab", "S -> AA; A -> a", "S -> a; A -> ε"] {
        assert!(!is_greibach(&classroom(text)), "{text}");
    }
}

#[test]
fn inlining_leaves_only_what_cannot_be_inlined() {
    for (grammar, chosen) in cases() {
        for candidates in [chosen.to_vec(), grammar.nonterminals().collect()] {
            let conversion = transform::inline(&grammar, candidates.clone()).unwrap();
            let (result, ways_out) = (conversion.grammar(), naive::ways_out(&grammar));
            for id in grammar.nonterminals() {
                let count = grammar.productions_of(id).len();
                if !candidates.contains(&id) || count != 1 || grammar.starts().contains(&id) {
                    assert_eq!(result.productions_of(id).len(), count);
                } else if ways_out[id.index()].is_some() {
                    assert!(shape::all(result, |it| it.head() != id
                        && !it.symbols().contains(&id.into())));
                }
            }
            assert!(conversion.keeps_trees());
            check(&conversion);
        }
    }
}

#[test]
fn union_concatenation_and_star_have_the_right_sentences() {
    let language = |grammar: &Grammar| {
        naive::sentences(grammar).iter().fold(0, |all: Words, words| all | words)
    };
    for seed in 0..1000 {
        let (left, right) = (naive::grammar(seed), naive::grammar(seed * 7 + 1));
        let (first, second) = (language(&left), language(&right));
        let repeated = (0..5).fold(EMPTY_WORD, |so_far, _| so_far | concatenate(so_far, first));
        for (result, expected) in [
            (transform::union(&left, &right), first | second),
            (transform::concatenation(&left, &right), concatenate(first, second)),
            (transform::star(&left), repeated),
        ] {
            assert_eq!(naive::sentences(&result), [expected], "{left}\n{right}");
            assert_eq!(result.terminals().len(), 2);
            assert!(left.productions().all(|(id, production)| result.production(id) == production));
        }
    }
}

#[test]
fn terminals_are_matched_by_name_and_weights_come_along() {
    let right = Grammar::builder().weighted("S", "c b", 0.25).build();
    let both = transform::concatenation(&classroom("S -> ab"), &right);
    assert_eq!(spell(&both, both.terminals().map(Symbol::Terminal)), "abc");
    let tree = &naive::derivations(&both)[0];
    assert_eq!((spell(&both, tree.leaves()).as_str(), tree.weight()), ("abcb", 0.25));
}
