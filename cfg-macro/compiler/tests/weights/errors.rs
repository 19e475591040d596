//! Weights that cannot be used.

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::tables::weights::{WeightError, WeightErrorKind};
use cfg_compiler::{CompileError, Compiled};

use crate::{assert_close, compile, grammar};

fn errors(grammar: Grammar) -> Vec<WeightError> {
    match Compiled::new(grammar) {
        Err(CompileError::Weights(errors)) => errors,
        other => panic!("the weights are not refused: {:?}", other.err()),
    }
}

/// The kind of each error, and the numbers of the productions that it blames.
fn blame(productions: &[(char, &str, f64)]) -> Vec<(WeightErrorKind, Vec<u32>)> {
    let blame =
        |error: &WeightError| (error.kind(), error.productions().iter().map(|id| id.0).collect());
    errors(grammar(productions)).iter().map(blame).collect()
}

#[test]
fn each_bad_weight_is_named() {
    use WeightErrorKind::{Negative, NotFinite};
    let productions =
        [('S', "a", -0.5), ('S', "b", 0.5), ('S', "A", f64::NAN), ('A', "c", f64::INFINITY)];
    assert_eq!(
        blame(&productions),
        [(Negative, vec![0]), (NotFinite, vec![2]), (NotFinite, vec![3])]
    );
    assert_eq!(errors(grammar(&productions))[0].to_string(), "a weight in `S` is negative");
}

#[test]
fn a_divergent_cycle_is_named() {
    let productions =
        [('S', "A", 0.5), ('A', "k", 1.0), ('A', "B", 2.0), ('B', "NAN", 2.0), ('N', "", 0.5)];
    assert_eq!(blame(&productions), [(WeightErrorKind::UnitCycle, vec![2, 3])]);
    let message = errors(grammar(&productions))[0].to_string();
    assert!(
        message.starts_with("the weights diverge on the cycle through `A` and `B`:"),
        "{message}"
    );
}

#[test]
fn every_divergent_cycle_is_reported() {
    let productions =
        [('S', "AB", 0.5), ('A', "A", 1.0), ('A', "a", 1.0), ('B', "B", 3.0), ('B', "b", 1.0)];
    assert_eq!(blame(&productions).len(), 2);
}

#[test]
fn light_cycles_can_diverge_together() {
    let productions = [('S', "S", 0.7), ('S', "S", 0.2), ('S', "S", 0.1), ('S', "k", 1.0)];
    assert_eq!(blame(&productions), [(WeightErrorKind::UnitCycle, vec![0, 1, 2])]);
}

#[test]
fn empty_derivations_can_diverge() {
    for (body, weight) in [("SS", 0.500_001), ("SS", 9.0), ("S", 1.0)] {
        assert_eq!(
            blame(&[('S', body, weight), ('S', "", 0.5)]),
            [(WeightErrorKind::EmptyCycle, vec![0])]
        );
    }
}

#[test]
fn a_critical_total_can_close_a_cycle_of_weight_one() {
    let critical = [('E', "EE", 0.5), ('E', "", 0.5)];
    let inside = [&critical[..], &[('E', "k", 0.1)]].concat();
    assert_eq!(blame(&inside), [(WeightErrorKind::UnitCycle, vec![0])]);
    let beside = [&[('S', "ES", 1.0), ('S', "k", 0.1)], &critical[..]].concat();
    assert_eq!(blame(&beside), [(WeightErrorKind::UnitCycle, vec![0])]);
}

#[test]
fn a_cycle_that_no_weight_reaches_is_harmless() {
    let useless =
        [('S', "k", 0.5), ('S', "U", 1.0), ('U', "U", 2.0), ('V', "V", 2.0), ('V', "k", 1.0)];
    let weightless = [('S', "k", 0.5), ('S', "Z", 1.0), ('Z', "Z", 2.0), ('Z', "k", 0.0)];
    for productions in [&useless[..], &weightless] {
        assert_close(compile(productions).parser().forest("k").unwrap().inside(), 0.5_f64.ln());
    }
}

/// `N0 -> N1`, and so on round to `N0`, each of `weight`; and `N0 -> ε`.
fn ring(len: usize, weight: f64) -> Grammar {
    let mut grammar = Grammar::default();
    let ring: Vec<_> = (0..len).map(|index| grammar.add_nonterminal(format!("N{index}"))).collect();
    for (index, &head) in ring.iter().enumerate() {
        let id = grammar.add_production(head, &[Symbol::Nonterminal(ring[(index + 1) % len])]);
        grammar.set_weight(id, weight);
    }
    grammar.add_production(ring[0], &[]);
    grammar.add_start(ring[0]);
    grammar
}

#[test]
fn a_long_cycle_is_solved_or_named_briefly() {
    let compiled = Compiled::new(ring(2_000, 0.999)).unwrap();
    let inside = compiled.parser().forest("").unwrap().inside();
    assert_close(inside, -(1.0 - 0.999_f64.powi(2_000)).ln());
    let message = errors(ring(2_000, 1.001))[0].to_string();
    assert!(message.contains("`N6`, `N7` and 1992 more:"), "{message}");
}
