//! Long inputs: no underflow, no deep recursion, linear work, and the limits.

use cfg_runtime::{ErrorKind, Kernel, Limits};

use crate::{assert_close, compile};

#[test]
fn deterministic_input_takes_linear_work_and_no_stack() {
    const LEN: usize = 5_000;
    let nested = format!("{}k{}", "(".repeat(LEN - 1), ")".repeat(LEN - 1));
    for (body, text) in [("Sk", "k".repeat(LEN)), ("kS", "k".repeat(LEN)), ("(S)", nested)] {
        let check = move || {
            let compiled = compile(&[('S', body, 1e-9), ('S', "k", 1e-9), ('S', "S", 0.5)]);
            let limits = Limits::default().work(300 * text.len() as u64);
            let forest = compiled.parser().limits(limits).forest(&text[..]).unwrap();
            let logs = Vec::from_iter(forest.best(2).map(|(_, log)| log));
            assert_close(logs[0], LEN as f64 * 1e-9_f64.ln());
            assert_close(logs[1], logs[0] + 0.5_f64.ln());
            assert_close(forest.inside(), LEN as f64 * 2e-9_f64.ln());
        };
        cfg_oracle::stack::on_a_small_stack(256, check);
    }
}

#[test]
fn a_dense_chart_sums_its_catalan_many_trees() {
    for (len, pair, leaf) in [(130, 0.3, 0.7), (64, 1e-300, 1e-250), (97, 1e300, 1e100)] {
        let compiled = compile(&[('S', "SS", pair), ('S', "k", leaf)]);
        let text = "k".repeat(len);
        let forest = compiled.parser().kernel(Kernel::BitPar).forest(&text[..]).unwrap();
        let each = (len - 1) as f64 * f64::ln(pair) + len as f64 * f64::ln(leaf);
        let catalan: f64 = (2..len).map(|k| ((len - 1 + k) as f64 / k as f64).ln()).sum();
        assert_close(forest.inside(), each + catalan);

        // All tie, so the first item takes as much as it can.
        let (tree, log) = forest.best(1).next().unwrap();
        assert_close(log, each);
        assert!(tree.to_string().starts_with(&"(S ".repeat(len)));
    }
}

#[test]
fn one_parser_scores_charts_of_any_size_in_turn() {
    let compiled =
        compile(&[('S', "SS", 0.2), ('S', "aSb", 0.5), ('S', "a", 0.2), ('S', "b", 0.1)]);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut reused = compiled.parser().kernel(Kernel::BitPar);
    for len in [70, 5, 32, 66, 31, 1] {
        let text: String = (0..len).map(|_| rng.char('a'..='b')).collect();
        let fresh = compiled.parser().kernel(Kernel::Earley).tree(&text[..]).unwrap();
        assert_eq!(reused.tree(&text[..]).unwrap().events(), fresh.events());
    }
}

#[test]
fn scores_count_towards_the_limits() {
    let compiled = compile(&[('S', "SS", 0.3), ('S', "k", 0.7)]);
    let text = "k".repeat(400);
    for limits in [Limits::default().memory(300_000), Limits::default().work(400_000)] {
        let mut parser = compiled.parser().kernel(Kernel::BitPar).limits(limits);
        parser.recognize(&text[..]).expect("the chart alone is within the limits");
        assert_eq!(parser.tree(&text[..]).unwrap_err().kind(), ErrorKind::Limit);
        assert!(parser.tree("kkk").is_ok());
    }
}

#[test]
fn a_runner_up_too_large_to_build_is_an_error() {
    // Each nonterminal is two of the next, so the second tree has 2^26 leaves.
    let names = Vec::from_iter('A'..='Z');
    let bodies = Vec::from_iter(names[1..].iter().map(|name| format!("{name}{name}")));
    let mut productions = vec![('Ω', "", 0.9), ('Ω', "AA", 0.1), ('Z', "", 1.0)];
    productions.extend(names.iter().zip(&bodies).map(|(&head, body)| (head, &body[..], 1.0)));
    let compiled = compile(&productions);
    let forest = compiled.parser().limits(Limits::default().memory(100_000)).forest("").unwrap();
    let mut best = forest.best(2);
    assert_eq!(best.by_ref().count(), 1);
    assert_eq!(best.error().unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn the_total_is_unknown_where_only_the_best_scores_fit() {
    let compiled = compile(&[('S', "SS", 0.3), ('S', "k", 0.7)]);
    let text = "k".repeat(96);
    let parser =
        |bytes| compiled.parser().kernel(Kernel::BitPar).limits(Limits::default().memory(bytes));
    let tightest = (1..100).find_map(|steps| parser(steps * 8_000).forest(&text[..]).ok()).unwrap();
    assert!(tightest.inside().is_nan());
}

/// Quadratic work would pass the compiler's limit on the steps of weighing.
#[test]
fn a_long_unit_chain_is_weighed_in_linear_work() {
    const LEN: usize = 7_000;
    let rules: String = (0..LEN).map(|at| format!("R{at} = #[weight(0.9)] R{};", at + 1)).collect();
    let compiled = cfg_compiler::load::text(&format!("{rules} R{LEN} = 'k';")).unwrap();
    assert_close(compiled.parser().forest("k").unwrap().inside(), LEN as f64 * 0.9_f64.ln());
}
