//! Work is counted in actions and chart items, never timed.

use cfg_compiler::Compiled;
use cfg_runtime::{Kernel, Limits, Tree};

use crate::{JSON, compile, json};

/// Each further stretch of input takes the same work: as the parser likes, on the Earley kernel
/// alone, and for a forest. Even the least size is too deep for GLR stacks, which cost less.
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
    let [small, middle, large] = [600, 1200, 1800].map(work);
    for way in 0..3 {
        let (first, second) = (middle[way] - small[way], large[way] - middle[way]);
        assert!(second * 100 < first * 105, "{grammar}: {first} more steps, and then {second}");
    }
}

/// Ten times the input takes about ten times the work, and a few steps for each byte.
fn assert_fast(grammar: &str, input: impl Fn(usize) -> String) {
    let compiled = compile(grammar);
    let [small, large] = [300, 3000].map(|size| {
        let (text, mut parser) = (input(size), compiled.parser());
        parser.tree(text.as_str()).unwrap();
        assert!(parser.work() < 3 * text.len() as u64, "{grammar}: {} steps", parser.work());
        parser.work()
    });
    assert!((9 * small..11 * small).contains(&large), "{grammar}: {small} steps, then {large}");
}

const TEMPLATE: &str = r#"pub F = (Text | Tag)*; Text = [^ '{']+; Tag = "{" ['a'..='z']+ "}";"#;

#[test]
fn a_run_of_text_that_could_be_cut_anywhere() {
    assert_fast(TEMPLATE, |size| "some text ".repeat(size));
    assert_fast(TEMPLATE, |size| "some {tag} ".repeat(size));
    let compiled = compile(TEMPLATE);
    let tree = compiled.parser().tree("abc{x}de").unwrap();
    assert_eq!(tree.children().map(|it| it.text()).collect::<Vec<_>>(), ["abc", "{x}", "de"]);
}

#[test]
fn an_error_after_a_long_run_of_text() {
    let (compiled, text) = (compile(TEMPLATE), "text ".repeat(1000) + "{!");
    let mut parser = compiled.parser();
    assert_eq!(parser.tree(text.as_str()).unwrap_err().span(), 5001..5002);
    assert!(parser.work() < 10_000, "{} steps", parser.work());
}

#[test]
fn sections_whose_heading_is_optional() {
    let grammar = r#"token ID = "[a-z]+"; pub F = Sec*;
        Sec = ("[" ID "]" "\n")? Kv+; Kv = ID "=" ID "\n";"#;
    assert_fast(grammar, |size| "key=value\n".repeat(size));
}

#[test]
fn one_weight_costs_nothing_where_there_is_one_tree() {
    let csv = |weight: &str| {
        format!(
            r#"pub File = Row*; Row = Field ++ "," "\n";
            Field = {weight} '"' ([^ '"'] | "\"\"")* '"' | [^ ',' | '"' | '\n']*;"#
        )
    };
    let rows = |size| "plain,\"a \"\"quoted\"\" one\",,12\n".repeat(size);
    assert_fast(&csv("#[weight(0.5)]"), rows);
    let (compiled, text) = (compile(&csv("#[weight(0.5)]")), rows(100));
    let mut parser = compiled.parser();
    let forest = parser.forest(text.as_str()).unwrap();
    assert!(parser.work() < 3 * text.len() as u64, "the forest took {} steps", parser.work());
    assert_eq!(forest.count(), 1);
    assert!((forest.inside() - 100.0 * 0.5_f64.ln()).abs() < 1e-9);
    assert_eq!(forest.best(5).count(), 1);
    assert_eq!(forest.ambiguities().count(), 0);
}

#[test]
fn a_cycle_that_rounding_makes_weigh_one() {
    // Beside a log weight of millions, the cycle's is lost as soon as it is added.
    let compiled = compile(
        r#"#[allow(cyclic)] mod test;
        pub S = #[weight(0.999999998)] S | L; L = #[weight(1e-300)] L "a" | "a";"#,
    );
    let text = "a".repeat(60_000);
    let limits = Limits::default().work(60 * text.len() as u64);
    let forest = compiled.parser().limits(limits).forest(text.as_str()).unwrap();
    let cycles = |tree: Tree<'_, _>| tree.nodes().filter(|node| node.name() == "S").count() - 1;
    assert_eq!(forest.best(2).map(|(tree, _)| cycles(tree)).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn a_limit_names_the_rule_that_fills_the_chart() {
    let compiled = compile(r#"pub File = "x"* "(" Sum ")"; Sum = Sum "+" Sum | "n";"#);
    let text = format!("xxxx({}n)", "n+".repeat(3000));
    let mut parser = compiled.parser().limits(Limits::default().work(20_000));
    let message = parser.recognize(text.as_str()).unwrap_err().to_string();
    assert!(message.contains("`Sum` can begin in many places between 5 and "), "{message}");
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
    assert_linear(grammar, |size| json(size / 50));
    assert_fast(grammar, |size| json(size / 10));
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
fn the_chart_hands_back_after_a_crowded_spot() {
    let (compiled, spot) = (compile(SPOTS), "n+".repeat(40) + "n;");
    let with_more = |count| work(&compiled, &(spot.clone() + &"n+n;".repeat(count)));
    let extra = with_more(2100) - with_more(100);
    assert!(extra < 2 * 8000, "8,000 more tokens cost {extra} steps");
}

#[test]
fn the_lr_table_takes_under_two_actions_a_token() {
    let (compiled, text) = (compile(JSON), json(100));
    let tokens = compiled.parser().tree(text.as_str()).unwrap().leaves().count() as u64;
    assert!((tokens..2 * tokens).contains(&work(&compiled, &text)));
}

#[test]
fn a_crowded_chart_goes_to_bitpar() {
    // The Earley kernel alone takes n³/6 steps on the one, and n²/2 on the other.
    for grammar in [r#"pub S = S S | "a";"#, r#"pub S = "a" S "a" | "b" S "b" | ();"#] {
        let steps = work(&compile(grammar), &"a".repeat(1000));
        assert!(steps < 100 * 1000, "{grammar}: {steps} steps");
    }
}

#[test]
fn racing_costs_a_small_multiple_of_the_better_kernel() {
    let (compiled, text) = (compile(SPOTS), "n+".repeat(60) + "n;" + &"n+n;".repeat(5000));
    let [automatic, sparse, dense] = Kernel::ALL.map(|kernel| {
        let mut parser = compiled.parser().kernel(kernel);
        parser.forest(text.as_str()).unwrap();
        parser.work()
    });
    assert!(automatic < 6 * sparse.min(dense), "{automatic} steps, against {sparse} and {dense}");
}

#[test]
fn comments_that_are_tokens_too_do_not_slow_a_repair() {
    let compiled = compile(
        r#"skip r"\s+"; skip "//.*"; token DOC = "//.*"; token ID = "[a-z]+";
           pub File = Item*; Item = DOC* (ID ID ";" | "message" ID "{" Item* "}");"#,
    );
    for lines in [60, 1_000] {
        let (input, mut parser) =
            ("// c\n".repeat(lines) + "message a { int b }", compiled.parser());
        let repair = parser.repair(&*input).unwrap();
        let messages: Vec<String> = repair.edits().iter().map(|edit| edit.message()).collect();
        assert_eq!(messages, [r#"missing ";""#]);
        assert!(parser.work() < 1_000_000, "{lines} lines: {}", parser.work());
    }
}
