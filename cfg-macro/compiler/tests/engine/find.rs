//! Search, against brute force.

use std::ops::Range;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_oracle::language::Spans;
use cfg_oracle::random;
use cfg_runtime::Kernel;

use crate::{JSON, compile, grammars};

/// Leftmost and longest, by trying every start and every end.
fn brute_force(len: usize, mut derives: impl FnMut(usize, usize) -> bool) -> Vec<Range<usize>> {
    let (mut spans, mut from) = (Vec::new(), 0);
    while from < len {
        let end = (from + 1..=len).rfind(|&to| derives(from, to));
        spans.extend(end.map(|to| from..to));
        from = end.unwrap_or(from + 1);
    }
    spans
}

fn oracle(grammar: &Grammar, text: &str) -> Vec<Range<usize>> {
    let (spans, start) = (Spans::new(grammar, text), [Symbol::Nonterminal(grammar.starts()[0])]);
    brute_force(text.len(), |from, to| spans.derive(&start, from, to))
}

fn found(compiled: &Compiled, text: &str) -> Vec<Range<usize>> {
    compiled.parser().find(text).map(Result::unwrap).collect()
}

#[test]
fn spans_equal_brute_force() {
    for (seed, grammar, compiled) in grammars(150) {
        for text in random::strings("ab", 3).iter().map(|text| format!("{text}c{text}ab")) {
            let expected = oracle(&grammar, &text);
            for kernel in Kernel::ALL {
                let spans =
                    compiled.parser().kernel(kernel).find(text.as_str()).map(Result::unwrap);
                assert_eq!(spans.collect::<Vec<_>>(), expected, "seed {seed} on {text:?}");
            }
        }
    }
}

/// Long runs of one letter are what makes attempts fail late and be remembered.
#[test]
fn remembered_dead_ends_hide_no_match() {
    for (seed, grammar, compiled) in grammars(200) {
        let mut rng = fastrand::Rng::with_seed(seed);
        for run in ["a", "b", "ab"] {
            let tail: String = (0..rng.usize(..12)).map(|_| rng.char('a'..='b')).collect();
            let text = run.repeat(44 / run.len()) + &tail;
            assert_eq!(found(&compiled, &text), oracle(&grammar, &text), "seed {seed} on {text:?}");
        }
    }
}

#[test]
fn attempts_that_fail_late_are_not_repeated() {
    for (grammar, unit, tail, matches) in [
        (r#"pub S = "(" S* ")";"#, "(", "()", 1),
        (r#"pub S = "(" S* ")";"#, "(()", "", 1000),
        (r#"pub S = "a"+ "b";"#, "a", "", 0),
        (r#"pub S = L "b"; L = "a" L | "a";"#, "a", "", 0),
        (r#"pub S = "a" | "a"+ "b";"#, "a", "", 1000),
    ] {
        let compiled = compile(grammar);
        let search = |count| {
            let text = unit.repeat(count) + tail;
            let mut spans = compiled.parser().find(text.as_str());
            (spans.by_ref().map(Result::unwrap).count(), spans.work())
        };
        let ((found, small), (_, large)) = (search(1000), search(4000));
        assert_eq!(found, matches, "{grammar}");
        assert!(large < 5 * small, "{grammar}: {small} steps, then {large}");
    }
}

#[test]
fn matches_run_from_token_to_token() {
    let text = r#"é got  [1, {"k": [2]}] , then {"broken": 34 and []"#;
    let texts: Vec<&str> =
        found(&compile(JSON), text).into_iter().map(|span| &text[span]).collect();
    assert_eq!(texts, [r#"[1, {"k": [2]}]"#, r#""broken""#, "34", "[]"]);

    let keyword = compile(r#"skip " "; token NAME = "[a-z]+"; pub S = "select" NAME;"#);
    assert_eq!(found(&keyword, "preselect c, (select d)"), vec![14..22; 1]);

    let words = compile(r#"input words; pub S = "the" "big"* "dog";"#);
    assert_eq!(found(&words, "bathe dog, the big dog the dogs"), vec![11..22; 1]);
}
