//! Random weighted grammars with empty productions and cycles, against the oracle.

use std::collections::BTreeSet;

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::tables::weights::WeightError;
use cfg_compiler::{CompileError, Compiled};
use cfg_oracle::weights::{self, Weights};
use cfg_oracle::{language, random};
use cfg_runtime::{Kernel, Limits};

use crate::{events, forests, is_close};

const SEEDS: u64 = 250;
const K: usize = 7;

#[test]
fn answers_equal_the_oracles() {
    let (mut sentences, mut ambiguous, mut weightless) = (0, 0, 0);
    for seed in 0..SEEDS {
        let grammar = weights::grammar(seed);
        let Ok(compiled) = Compiled::new(grammar.clone()) else { continue };
        let texts = random::strings("ab", 5).into_iter();
        let texts: Vec<_> = texts.filter(|text| language::accepts(&grammar, text)).collect();
        for text in texts.iter().step_by(texts.len() / 5 + 1) {
            let heaviest = check(&grammar, &compiled, text, &format!("seed {seed}, {text:?}"));
            sentences += 1;
            ambiguous += usize::from(heaviest.len() == K);
            weightless += usize::from(heaviest[0] > 0.0 && heaviest.contains(&0.0));
        }
    }
    assert!(sentences > 500 && ambiguous > 150 && weightless > 5, "the test has lost its teeth");
}

/// Checks every answer about `text`, and returns the weights of its heaviest trees.
fn check(grammar: &Grammar, compiled: &Compiled, text: &str, case: &str) -> Vec<f64> {
    let oracle = Weights::new(grammar, text);
    let preferred = oracle.preferred().unwrap().events(grammar);
    let (heaviest, total) = (oracle.heaviest(K), oracle.total());
    let total = total.unwrap_or_else(|| panic!("{case}: the weights diverge"));

    let mut orders = BTreeSet::new();
    for (kernel, forest) in Kernel::ALL.into_iter().zip(forests(compiled, text)) {
        let case = format!("{case}, {kernel:?}");
        let tree = compiled.parser().kernel(kernel).tree(text).unwrap();
        assert_eq!(events(&tree), preferred, "{case}");
        assert_eq!(events(&forest.trees().next().unwrap()), preferred, "{case}");
        assert!(is_close(forest.inside(), total.ln()), "{case}: {} for {total}", forest.inside());

        let (trees, logs): (Vec<_>, Vec<_>) =
            forest.best(K).map(|(tree, log)| (events(&tree), log)).unzip();
        assert_eq!(trees[0], preferred, "{case}");
        assert_eq!(BTreeSet::from_iter(&trees).len(), heaviest.len(), "{case}");
        assert_eq!(trees.len(), heaviest.len(), "{case}");
        assert!(logs.is_sorted_by(|earlier, later| earlier >= later), "{case}: {logs:?}");
        for ((tree, &log), expected) in trees.iter().zip(&logs).zip(&heaviest) {
            let weight =
                oracle.weigh(tree).unwrap_or_else(|| panic!("{case}: {tree:?} is no tree"));
            assert!(is_close(log, weight.ln()), "{case}: {log} for {weight}");
            assert!(is_close(log, expected.ln()), "{case}: {logs:?} for {heaviest:?}");
        }
        let fewer: Vec<_> = forest.best(2).map(|(tree, _)| events(&tree)).collect();
        assert!(trees.starts_with(&fewer), "{case}");
        orders.insert(trees);
    }
    assert_eq!(orders.len(), 1, "{case}: the kernels order ties differently");
    heaviest
}

#[test]
fn only_weights_that_diverge_are_refused() {
    let mut refused = 0;
    for seed in 0..SEEDS {
        let grammar = weights::grammar(seed);
        let Err(error) = Compiled::new(grammar.clone()) else { continue };
        let CompileError::Weights(errors) = error else { panic!("seed {seed}: {error:?}") };
        for error in &errors {
            let probe = probe(&grammar, error);
            let diverges = |text| Weights::new(&probe, text).total().is_none();
            assert!(diverges("") || diverges("a"), "seed {seed}: {error}");
        }
        refused += 1;
    }
    assert!(refused > 5, "the test has lost its teeth");
}

/// `grammar`, starting from a nonterminal of the cycle that is blamed, which can now read `a`.
fn probe(grammar: &Grammar, error: &WeightError) -> Grammar {
    let mut probe = grammar.clone();
    let start = grammar.production(error.productions()[0]).head();
    probe.add_production(start, &[Symbol::Terminal(grammar.terminals().next().unwrap())]);
    probe.set_starts(&[start]);
    probe
}

/// Dense scoring cuts a chart into tiles 32 tokens wide, and only a third band of them uses all
/// of its paths. The oracle is too slow for that, so sparse scoring stands in.
#[test]
fn kernels_agree_across_tiles() {
    let mut compared = 0;
    for seed in 0..SEEDS / 2 {
        let Ok(compiled) = Compiled::new(weights::grammar(seed)) else { continue };
        let (grammar, mut rng) = (&compiled.plain().grammar, fastrand::Rng::with_seed(seed));
        let Some(text) = random::sentence(grammar, &mut rng, 66, 100) else { continue };
        let limits = Limits::default().work(150_000);
        let mut sparse = compiled.parser().kernel(Kernel::Earley).limits(limits);
        let Ok(tree) = sparse.tree(&text[..]) else { continue };
        let sparse = sparse.forest(&text[..]).unwrap();
        let dense = compiled.parser().kernel(Kernel::BitPar).forest(&text[..]).unwrap();
        assert_eq!(dense.trees().next().unwrap().events(), tree.events(), "seed {seed}");
        assert!(is_close(dense.inside(), sparse.inside()), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 10, "the test has lost its teeth: {compared}");
}
