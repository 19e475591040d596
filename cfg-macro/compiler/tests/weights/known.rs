//! Small grammars whose weights are known in closed form.

use crate::{assert_close, compile, forests};

/// The best trees of `text` and their weights, which must be the same on each kernel.
fn best(productions: &[(char, &str, f64)], text: &str, k: usize) -> Vec<(String, f64)> {
    let compiled = compile(productions);
    let [first, others @ ..] = forests(&compiled, text)
        .map(|forest| Vec::from_iter(forest.best(k).map(|(tree, log)| (tree.to_string(), log))));
    assert!(others.iter().all(|other| *other == first));
    first
}

#[track_caller]
fn assert_best(found: &[(String, f64)], expected: &[(&str, f64)]) {
    let trees = Vec::from_iter(found.iter().map(|(tree, _)| tree.as_str()));
    assert_eq!(trees, Vec::from_iter(expected.iter().map(|&(tree, _)| tree)));
    for ((_, log), (_, weight)) in found.iter().zip(expected) {
        assert_close(*log, weight.ln());
    }
}

#[track_caller]
fn assert_inside(productions: &[(char, &str, f64)], text: &str, log: f64) {
    for forest in forests(&compile(productions), text) {
        assert_close(forest.inside(), log);
    }
}

#[test]
fn the_normal_form_keeps_weights() {
    let productions = [('P', "QN", 0.5), ('Q', "k", 0.5), ('N', "", 0.5)];
    assert_best(&best(&productions, "k", 5), &[(r#"(P (Q "k") (N))"#, 0.125)]);
    assert_inside(&productions, "k", 0.125_f64.ln());
}

#[test]
fn a_unit_cycle_is_a_geometric_series() {
    let productions = [('P', "P", 0.5), ('P', "k", 0.25)];
    let trees = [(r#"(P "k")"#, 0.25), (r#"(P (P "k"))"#, 0.125), (r#"(P (P (P "k")))"#, 0.0625)];
    assert_best(&best(&productions, "k", 3), &trees);
    assert_inside(&productions, "k", 0.5_f64.ln());
    assert_inside(&[('P', "P", 0.999_999), ('P', "k", 1.0)], "k", -(1.0 - 0.999_999_f64).ln());
}

#[test]
fn a_cycle_may_have_a_heavy_step() {
    let productions = [('A', "B", 50.0), ('B', "A", 0.01), ('A', "k", 1.0), ('B', "k", 0.1)];
    let trees = [
        (r#"(A (B "k"))"#, 5.0),
        (r#"(A (B (A (B "k"))))"#, 2.5),
        (r#"(A (B (A (B (A (B "k"))))))"#, 1.25),
    ];
    assert_best(&best(&productions, "k", 3), &trees);
    assert_inside(&productions, "k", 12_f64.ln());
}

#[test]
fn empty_derivations_solve_their_quadratic() {
    for (pair, empty) in
        [(0.25, 0.75), (0.75, 0.25), (0.499, 0.5), (1e-200, 2e199), (2e199, 1e-200)]
    {
        let root = 2.0 * empty / (1.0 + f64::sqrt(1.0 - 4.0 * pair * empty));
        assert_inside(&[('S', "SS", pair), ('S', "", empty)], "", root.ln());
    }
}

#[test]
fn critical_weights_converge() {
    let grammars: [&[_]; 4] = [
        &[('E', "EE", 0.5), ('E', "", 0.5)],
        &[('E', "EE", 0.1), ('E', "E", 0.8), ('E', "", 0.1)],
        &[('E', "EEE", 1.0 / 3.0), ('E', "", 2.0 / 3.0)],
        &[('E', "FF", 0.5), ('E', "", 0.5), ('F', "E", 1.0)],
    ];
    for productions in grammars {
        let compiled = compile(&[&[('S', "kE", 1.0)], productions].concat());
        for forest in forests(&compiled, "k") {
            assert!(forest.inside().abs() < 1e-6, "{productions:?}: {}", forest.inside());
        }
    }
}

#[test]
fn ties_survive_rounding() {
    // The logarithms of 0.1, 0.2 and 0.3 add up differently in different orders.
    for [first, second] in [["ABC", "CBA"], ["CBA", "ABC"], ["BCA", "ACB"], ["ACB", "BCA"]] {
        let letters = [('A', "k", 0.1), ('B', "k", 0.2), ('C', "k", 0.3)];
        let productions = [&[('S', first, 0.7), ('S', second, 0.7)], &letters[..]].concat();
        assert!(best(&productions, "kkk", 1)[0].0.starts_with(&format!("(S ({}", &first[..1])));
    }
}

#[test]
fn a_small_difference_is_no_tie() {
    let productions = [('S', "A", 0.5), ('S', "B", 0.500_000_01), ('A', "k", 1.0), ('B', "k", 1.0)];
    assert_eq!(best(&productions, "k", 1)[0].0, r#"(S (B "k"))"#);
}

#[test]
fn weightless_trees_come_last() {
    let productions = [('S', "A", 0.0), ('S', "k", 0.5), ('A', "k", 1.0)];
    assert_best(&best(&productions, "k", 9), &[(r#"(S "k")"#, 0.5), (r#"(S (A "k"))"#, 0.0)]);
}

#[test]
fn if_every_tree_is_weightless_all_tie() {
    let productions = [('S', "A", 0.0), ('A', "k", 0.1), ('A', "B", 0.9), ('B', "k", 1.0)];
    let trees = [(r#"(S (A "k"))"#, 0.0), (r#"(S (A (B "k")))"#, 0.0)];
    assert_best(&best(&productions, "k", 9), &trees);
    assert_inside(&productions, "k", f64::NEG_INFINITY);
}

#[test]
fn without_weights_every_tree_weighs_one() {
    let productions = [('S', "SS", 1.0), ('S', "k", 1.0)];
    let compiled = compile(&productions);
    assert_eq!(compiled.tables().weights, Default::default());
    let forest = compiled.parser().forest("kkkkk").unwrap();
    let trees = Vec::from_iter(forest.trees().take(9).map(|tree| (tree.to_string(), 0.0)));
    assert_eq!(best(&productions, "kkkkk", 9), trees);
    assert_inside(&productions, "kkkkk", 14_f64.ln());
    assert_inside(&[('P', "k", 1.0), ('P', "P", 1.0)], "k", f64::INFINITY);
}

#[test]
fn best_gives_no_more_than_there_is_or_is_asked_for() {
    let productions = [('S', "SS", 0.3), ('S', "k", 0.7)];
    assert_eq!(best(&productions, "kkkkkk", 0).len(), 0);
    assert_eq!(best(&productions, "kkkkkk", usize::MAX).len(), 42);
}
