//! Large inputs, hostile grammars, and limits.

use cfg_compiler::load;
use cfg_oracle::corpus;
use cfg_runtime::{ErrorKind, Kernel, Limits};

use crate::compile;

const PAIRS: &str = r#"pub S = S S | "a";"#;

/// The Catalan number `n` in decimal, by `C(k + 1) = C(k) * (4k + 2) / (k + 2)` on its digits.
fn catalan(n: u32) -> String {
    let mut digits = vec![0; n as usize];
    digits.push(1);
    for k in 0..n {
        let mut carry = 0;
        for digit in digits.iter_mut().rev() {
            let product = *digit * (4 * k + 2) + carry;
            (*digit, carry) = (product % 10, product / 10);
        }
        for digit in &mut digits {
            let dividend = carry * 10 + *digit;
            (*digit, carry) = (dividend / (k + 2), dividend % (k + 2));
        }
    }
    digits.iter().skip_while(|&&digit| digit == 0).map(u32::to_string).collect()
}

#[test]
fn pairs_are_counted_by_the_catalan_numbers() {
    assert_eq!(catalan(39), "680425371729975800390");
    let compiled = compile(PAIRS);
    for len in (1..=30).chain([40, 65, 200]) {
        let text = "a".repeat(len);
        let count = compiled.parser().forest(text.as_str()).unwrap().count();
        assert_eq!(count.to_string(), catalan(len as u32 - 1), "{len}");
    }
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn atis_has_its_published_counts_and_as_many_trees() {
    let compiled = load::file(corpus::path("nltk-large/atis.cfg")).unwrap();
    let sentences = std::fs::read(corpus::path("nltk-large/atis_sentences.txt")).unwrap();
    let mut most = 0;
    for line in String::from_utf8_lossy(&sentences).lines().filter(|line| !line.starts_with('#')) {
        let Some((count, text)) = line.split_once(" : ") else { continue };
        let count: usize = count.parse().unwrap();
        let Ok(forest) = compiled.parser().limits(Limits::default().work(2_000_000)).forest(text)
        else {
            assert_eq!(count, 0, "{text}");
            continue;
        };
        assert_eq!(forest.count(), count, "{text}");
        assert_eq!(forest.trees().take(100).count(), count.min(100), "{text}");
        most = most.max(count);
    }
    assert_eq!(most, 36_122);
}

#[test]
fn the_first_trees_of_a_dense_chart_need_little_memory() {
    let (compiled, text) = (compile(PAIRS), "a".repeat(2_000));
    let mut parser = compiled.parser().limits(Limits::default().memory(20 << 20));
    let forest = parser.forest(text.as_str()).unwrap();
    let mut trees = forest.trees().map(|tree| tree.to_string());
    let leftmost = "(S ".repeat(1_999) + r#"(S "a")"# + &r#" (S "a"))"#.repeat(1_999);
    assert!(trees.next().unwrap() == leftmost);
    assert!(trees.next().unwrap() != leftmost);
    assert_eq!(forest.ambiguities().next().unwrap().span(), 0..2_000);
}

#[test]
fn deep_forests_are_walked_on_a_small_stack_in_linear_work() {
    const DEPTH: usize = 5_000;
    let cases = [
        (r#"pub P = "(" P ")" | "n" | "n";"#, "(".repeat(DEPTH) + "n" + &")".repeat(DEPTH)),
        (r#"pub P = I*; I = "x" | "n" | "nn";"#, "x".repeat(DEPTH) + "nnx"),
        (r#"pub P = "x" P | "n" | "n";"#, "x".repeat(DEPTH) + "n"),
    ];
    for (rules, text) in cases {
        let compiled = compile(rules);
        let walk = || {
            let limits = Limits::default().work(100 * text.len() as u64);
            let forest = compiled.parser().limits(limits).forest(text.as_str()).unwrap();
            assert_eq!(forest.count(), 2, "{rules}");
            assert_eq!((forest.trees().count(), forest.ambiguities().count()), (2, 1), "{rules}");
        };
        cfg_oracle::stack::on_a_small_stack(128, walk);
    }
}

/// Backtracking would try every order of the rules before it gave up on `R1`.
#[test]
fn many_unit_cycles_take_polynomial_work() {
    const RULES: usize = 30;
    let all = (0..RULES).map(|rule| format!("R{rule}")).collect::<Vec<_>>().join(" | ");
    let others: String = (1..RULES).map(|rule| format!("R{rule} = {all};")).collect();
    for (exit, text, tree) in [(r#""k""#, "k", r#"(R0 "k")"#), ("()", "", "(R0)")] {
        let compiled = compile(&format!("pub R0 = {all} | {exit}; {others}"));
        let mut parser = compiled.parser().limits(Limits::default().work(4 * RULES.pow(3) as u64));
        assert_eq!(parser.tree(text).unwrap().to_string(), tree);
        assert!(parser.forest(text).unwrap().count().is_infinite());
    }
}

/// `R0` has 2^`levels` leaves, each of them `leaf`.
fn doubling(levels: usize, leaf: &str) -> String {
    let rule = |level| format!("R{level} = R{0} R{0};", level + 1);
    format!(r#"pub S = R0 "k"; {} R{levels} = {leaf};"#, (0..levels).map(rule).collect::<String>())
}

#[test]
fn a_tree_of_exponential_size_is_counted_but_meets_the_memory_limit() {
    let compiled = compile(&doubling(60, "()"));
    let mut parser = compiled.parser().limits(Limits::default().memory(1 << 20));
    assert_eq!(parser.tree("k").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(parser.events("k").unwrap_err().kind(), ErrorKind::Limit);

    let forest = parser.forest("k").unwrap();
    assert_eq!(forest.count(), 1);
    assert_eq!(forest.ambiguities().count(), 0);
    let mut trees = forest.trees();
    assert!(trees.error().is_none() && trees.next().is_none() && trees.next().is_none());
    assert_eq!(trees.error().unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn a_count_of_exponential_length_meets_the_memory_limit() {
    let compiled = compile(&doubling(6, "() | ()"));
    assert_eq!(compiled.parser().forest("k").unwrap().count(), 1_u128 << 64);

    let compiled = compile(&doubling(60, "() | ()"));
    let forest = compiled.parser().limits(Limits::default().memory(1 << 24)).forest("k").unwrap();
    assert_eq!(forest.try_count().unwrap_err().kind(), ErrorKind::Limit);
    let count = forest.count();
    assert!(!count.is_finite() && !count.is_infinite() && count.partial_cmp(&1).is_none());
    assert_eq!(count.to_string(), "unknown");
    assert!(forest.inside().is_nan());
}

#[test]
fn the_work_limit_ends_each_question() {
    let text = "a".repeat(100);
    for rules in [PAIRS, r#"pub S = #[weight(0.5)] S | "a"+;"#, r#"pub S = S | #[weight(0)] "a"+;"#]
    {
        let compiled = compile(rules);
        let mut parser = compiled.parser().limits(Limits::default().work(100_000));
        let forest = parser.forest(text.as_str()).unwrap();
        let (mut trees, mut best) = (forest.trees(), forest.best(usize::MAX));
        assert!(trees.by_ref().count() > 1 && best.by_ref().count() > 1, "{rules}");
        assert_eq!(trees.error().unwrap().kind(), ErrorKind::Limit, "{rules}");
        assert_eq!(best.error().unwrap().kind(), ErrorKind::Limit, "{rules}");
        if rules == PAIRS {
            let mut ambiguities = forest.ambiguities();
            assert!(ambiguities.by_ref().count() > 1);
            assert_eq!(ambiguities.error().unwrap().kind(), ErrorKind::Limit);
            assert_eq!(forest.try_count().unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}

/// Only the end of input finishes an `S`, and a search tries that after each token.
#[test]
fn the_work_limit_counts_the_ends_that_a_search_tries() {
    let (compiled, text) = (compile(r#"pub S = "a" S | "a" "a" S | "a";"#), "a".repeat(1_000));
    for kernel in Kernel::ALL {
        let mut parser = compiled.parser().kernel(kernel).limits(Limits::default().work(100_000));
        parser.recognize(text.as_str()).expect("one parse is within the limit");
        let error = parser.find(text.as_str()).next().unwrap().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{kernel:?}");
    }
}

/// The items are the same either way, but a pair that waits late has long rows.
#[test]
fn the_memory_limit_counts_the_rows_of_each_pair() {
    let compiled = compile(r#"pub S = "a"* "b"*<400> "a"*;"#);
    let mut parser =
        compiled.parser().kernel(Kernel::BitPar).limits(Limits::default().memory(1 << 20));
    let (few, many) = ("b".repeat(400), "a".repeat(3_000));
    assert_eq!(parser.recognize(&*format!("{many}{few}")).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(parser.recognize(&*format!("{few}{many}")), Ok(()));
}
