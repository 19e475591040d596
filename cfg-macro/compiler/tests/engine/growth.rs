//! Work is counted in chart items, never timed.

use cfg_compiler::Compiled;
use cfg_runtime::Kernel;

use crate::{JSON, KERNELS, compile, json};

/// Four times the input takes hardly more than four times the work: on single steps, on the sparse
/// kernel alone, and for a whole forest.
fn assert_linear(grammar: &str, input: impl Fn(usize) -> String) {
    let compiled = compile(grammar);
    let work = |size| {
        let text = input(size);
        let tree = |kernel| {
            let mut parser = compiled.parser().kernel(kernel);
            parser.tree(text.as_str()).unwrap();
            parser.work()
        };
        let mut parser = compiled.parser();
        parser.forest(text.as_str()).unwrap();
        [tree(Kernel::Automatic), tree(Kernel::Earley), parser.work()]
    };
    for (small, large) in work(400).into_iter().zip(work(1600)) {
        assert!(large * 10 < small * 42, "{grammar}: {small} steps, then {large}");
    }
}

#[test]
fn left_and_right_recursion() {
    assert_linear(r#"pub L = L "x" | "x";"#, |size| "x".repeat(size));
    assert_linear(r#"pub L = "x" L | "x";"#, |size| "x".repeat(size));
    assert_linear(r#"pub L = "x" L | ();"#, |size| "x".repeat(size));
    assert_linear(r#"pub E = "n" > #[right] E "^" E > #[left] E "+" E;"#, |size| {
        "n^n^n+".repeat(size) + &"n^".repeat(size) + "n"
    });
}

#[test]
fn right_recursive_lists_with_a_trailing_separator() {
    let list = |size| format!("[{}]", "x,".repeat(size));
    assert_linear(r#"pub S = "[" L ","? "]"; L = "x" "," L | "x";"#, list);
    assert_linear(r#"pub S = "[" L ","? "]"; L = "x" ("," L)?;"#, list);
    assert_linear(r#"pub S = "[" "x" ** "," ","? "]";"#, list);
}

#[test]
fn two_or_three_tokens_of_lookahead() {
    assert_linear(r#"pub S = Rule*; Rule = "n" ":" "n"*;"#, |size| "n:nn".repeat(size));
    assert_linear(r#"pub S = (A "-" "-" "x" | B "-" "-" "y")*; A = "n"; B = "n";"#, |size| {
        "n--xn--y".repeat(size)
    });
    assert_linear(r#"pub S = L "a" "b"; L = "a" L | ();"#, |size| "a".repeat(size) + "b");
    assert_linear(r#"pub S = L "a" "a" "b"; L = "a" L | ();"#, |size| "a".repeat(size) + "b");
}

#[test]
fn json_at_character_level() {
    // Space on both sides of each mark, as the standard has it, makes most of it ambiguous.
    let grammar = r#"
        pub Text = Space Value Space;
        Value = String | ['0'..='9']+ | "null"
              | Mark<"["> Value ** Mark<","> Mark<"]">
              | Mark<"{"> (String Mark<":"> Value) ** Mark<","> Mark<"}">;
        String = '"' [^ '"']* '"';
        Mark<M> = Space M Space;
        Space = [' ' | '\n']*;
    "#;
    assert_linear(grammar, |size| json(size / 8));
}

const SPOTS: &str =
    r#"pub Program = Statement*; Statement = "{" Program "}" | Sum ";"; Sum = Sum "+" Sum | "n";"#;

#[test]
fn a_few_small_ambiguous_spots() {
    let input = |size| ("n+n;".repeat(size) + "n+n+n+n+n;").repeat(3);
    assert_linear(SPOTS, input);
    assert_linear(SPOTS, |size| "{n+n+n;".repeat(size) + &"}".repeat(size));
}

fn work(compiled: &Compiled, text: &str) -> u64 {
    let mut parser = compiled.parser();
    parser.recognize(text).unwrap();
    parser.work()
}

#[test]
fn single_steps_go_on_after_a_choice() {
    let (compiled, plain) = (compile(SPOTS), "n+n;".repeat(2000));
    let extra = work(&compiled, &format!("n+n+n;{plain}")) - work(&compiled, &plain);
    assert!(extra < 200, "one choice cost {extra} steps");
}

#[test]
fn single_steps_take_under_two_items_a_token() {
    let (compiled, text) = (compile(JSON), json(100));
    let tokens = compiled.parser().tree(text.as_str()).unwrap().leaves().count() as u64;
    assert!((tokens..2 * tokens).contains(&work(&compiled, &text)));
}

#[test]
fn a_crowded_chart_goes_to_the_dense_kernel() {
    // The sparse kernel alone takes n³/6 steps on the one, and n²/2 on the other.
    for grammar in [r#"pub S = S S | "a";"#, r#"pub S = "a" S "a" | "b" S "b" | ();"#] {
        let steps = work(&compile(grammar), &"a".repeat(1000));
        assert!(steps < 100 * 1000, "{grammar}: {steps} steps");
    }
}

#[test]
fn racing_costs_a_small_multiple_of_the_better_kernel() {
    let (compiled, text) = (compile(SPOTS), "n+".repeat(60) + "n;" + &"n+n;".repeat(5000));
    let [automatic, sparse, dense] = KERNELS.map(|kernel| {
        let mut parser = compiled.parser().kernel(kernel);
        parser.forest(text.as_str()).unwrap();
        parser.work()
    });
    assert!(automatic < 6 * sparse.min(dense), "{automatic} steps, against {sparse} and {dense}");
}
