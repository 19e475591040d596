//! Random grammars without sugar.

use std::collections::{BTreeSet, HashSet};

use cfg_compiler::Compiled;
use cfg_compiler::grammar::Grammar;
use cfg_oracle::random;
use cfg_oracle::trees::{Count, Derivations};
use cfg_runtime::{Kernel, Tree};
use fastrand::Rng;

use crate::seeds;

fn events(tree: &Tree<'_, cfg_runtime::KindId>) -> Vec<[usize; 3]> {
    let fields = tree.events().iter().map(|event| [event.code, event.start, event.end]);
    fields.map(|fields| fields.map(|field| field as usize)).collect()
}

/// Checks membership, the preferred tree with its spans, and the count.
fn check_preferred_and_count(grammar: &Grammar, compiled: &Compiled, text: &str, seed: u64) {
    let oracle = Derivations::new(grammar, text);
    let Some(preferred) = oracle.preferred() else {
        let kernel = Kernel::ALL[(seed as usize + text.len()) % Kernel::ALL.len()];
        assert!(compiled.parser().kernel(kernel).forest(text).is_err(), "seed {seed}, {text:?}");
        return;
    };
    let (preferred, count) = (preferred.events(grammar), oracle.count());
    for kernel in Kernel::ALL {
        let case = format!("seed {seed}, {text:?}, {kernel:?}");
        let mut parser = compiled.parser().kernel(kernel);
        assert_eq!(events(&parser.tree(text).expect(&case)), preferred, "{case}");
        let forest = parser.forest(text).expect(&case);
        assert_eq!(events(&forest.trees().next().unwrap()), preferred, "{case}");
        assert_eq!(Count::of(&forest.count()), count, "{case}");
    }
}

#[test]
fn short_strings_have_the_oracles_preferred_tree_and_count() {
    let texts = random::strings("ab", 3);
    for seed in seeds(2_000) {
        let grammar = random::grammar(seed);
        let compiled = Compiled::new(grammar.clone()).unwrap();
        for text in &texts {
            check_preferred_and_count(&grammar, &compiled, text, seed);
        }
    }
}

/// These are long enough for the parser to go to a chart and come back.
#[test]
fn longer_sentences_have_the_oracles_preferred_tree_and_count() {
    let mut checked = 0;
    for seed in seeds(300) {
        let (grammar, mut rng) = (random::grammar(seed), Rng::with_seed(seed));
        let compiled = Compiled::new(grammar.clone()).unwrap();
        for text in (0..2).map_while(|_| random::sentence(&grammar, &mut rng, 6, 14)) {
            check_preferred_and_count(&grammar, &compiled, &text, seed);
            checked += 1;
        }
    }
    assert!(checked > 250, "only {checked} sentences were found");
}

/// Runs `check` on each short sentence of some grammars, on each kernel.
fn for_each_forest(
    grammars: u64,
    mut check: impl FnMut(
        &Grammar,
        &Derivations<'_>,
        &cfg_runtime::Forest<'_, cfg_runtime::KindId>,
        &str,
    ),
) {
    for seed in seeds(grammars) {
        let grammar = random::grammar(seed);
        let compiled = Compiled::new(grammar.clone()).unwrap();
        for text in random::strings("ab", 3) {
            let oracle = Derivations::new(&grammar, &text);
            for kernel in Kernel::ALL {
                if let Ok(forest) = compiled.parser().kernel(kernel).forest(text.as_str()) {
                    check(
                        &grammar,
                        &oracle,
                        &forest,
                        &format!("seed {seed}, {text:?}, {kernel:?}"),
                    );
                }
            }
        }
    }
}

#[test]
fn a_finite_forest_gives_each_tree_once() {
    let mut ambiguous = 0;
    for_each_forest(200, |grammar, oracle, forest, case| {
        let Count::Finite(count @ ..=200) = oracle.count() else { return };
        let mut expected: Vec<_> =
            oracle.up_to(usize::MAX).iter().map(|tree| tree.events(grammar)).collect();
        let mut found: Vec<_> = forest.trees().map(|tree| events(&tree)).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{case}");
        ambiguous += usize::from(count > 1);
    });
    assert!(ambiguous > 100, "only {ambiguous} forests were ambiguous");
}

#[test]
fn an_infinite_forest_comes_to_each_small_tree_once() {
    let mut infinite = 0;
    for_each_forest(100, |grammar, oracle, forest, case| {
        if oracle.count() != Count::Infinite {
            return;
        }
        let mut missing: HashSet<_> =
            oracle.up_to(6).iter().map(|tree| tree.events(grammar)).collect();
        let (mut trees, mut seen) = (forest.trees(), HashSet::new());
        while !missing.is_empty() || seen.len() < 10 {
            let tree = events(&trees.next().expect(case));
            missing.remove(&tree);
            assert!(seen.insert(tree), "{case}: a tree came twice");
            assert!(seen.len() < 200_000, "{case}: {missing:?} never came");
        }
        infinite += 1;
    });
    assert!(infinite > 100, "only {infinite} forests were infinite");
}

#[test]
fn ambiguities_are_the_nodes_with_several_ways() {
    let mut ambiguous = 0;
    for_each_forest(200, |grammar, oracle, forest, case| {
        let mut expected = Vec::new();
        for ((symbol, from, to), productions) in oracle.ambiguities() {
            let all = grammar.productions_of(grammar.production(productions[0]).head());
            let places = productions.iter().map(|id| all.iter().position(|one| one == id).unwrap());
            let places = Vec::from_iter(BTreeSet::from_iter(places));
            expected.push((grammar.name(symbol), from, to, places));
        }
        let mut found = Vec::new();
        for ambiguity in forest.ambiguities() {
            let (span, alternatives) = (ambiguity.span(), ambiguity.alternatives().to_vec());
            found.push((ambiguity.name(), span.start, span.end, alternatives));
        }
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{case}");
        ambiguous += usize::from(!found.is_empty());
    });
    assert!(ambiguous > 100, "only {ambiguous} forests were ambiguous");
}
