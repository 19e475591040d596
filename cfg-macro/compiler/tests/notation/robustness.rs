//! Broken and extreme grammars get a diagnostic: never a panic, a hang or a stack overflow.

use std::path::Path;

use cfg_compiler::diagnostic::Diagnostic;
use cfg_compiler::load::{self, Outcome};
use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};

use crate::{macro_call, messages};

const GRAMMARS: [&str; 2] = [
    r#"/// Docs.
    #[allow(cyclic, inner_operator, dead_code)] #[crate_path(a::b)] pub(crate) mod m;
    context c: Vec<u8>; skip r" +"; token NAME = "[a-z]"; reserved "if"; soft "é"i;
    #[label("e")] #[rejects("+")]
    pub E -> Box<X<'input>> = mut n:NAME s:@ { f(n) } | #[weight(0.5)] "(" E ")"
        > #[right] "if" a:E b:("é"i E)? { g } > #[left] E ['+' | '0'..='9'] L<$(E | ()), ","> E { h };
    #[hidden] L<T, S> -> Vec<T> = "[" T ++ S "]" | T **<1, 2> [^ 'a'];"#,
    r#"mod m; input [T<'input>]; token "+" = T::Plus; token N -> u8 = T::N(n) if *n > 0 => *n;
    S = N* "+"; pub S;"#,
];

/// There is a parser or an error, and never both.
#[track_caller]
fn assert_decided(outcome: &Outcome) {
    assert_ne!(outcome.compiled.is_some(), outcome.diagnostics.iter().any(Diagnostic::is_error));
}

/// `tokens` cut off at each token, at any depth, as an editor that closes brackets leaves them.
fn truncations(tokens: &[TokenTree]) -> Vec<TokenStream> {
    let mut all = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let before = || tokens[..index].iter().cloned();
        all.push(before().collect());
        if let TokenTree::Group(group) = token {
            for inner in truncations(&Vec::from_iter(group.stream())) {
                all.push(before().chain([Group::new(group.delimiter(), inner).into()]).collect());
            }
        }
    }
    all
}

fn trees(grammar: &str) -> Vec<TokenTree> {
    grammar.parse::<TokenStream>().unwrap().into_iter().collect()
}

#[test]
fn a_macro_call_may_stop_at_any_token() {
    for grammar in GRAMMARS {
        assert_eq!(messages(&macro_call(grammar).diagnostics), [""; 0]);
        for tokens in truncations(&trees(grammar)) {
            assert_decided(&load::macro_call(tokens, Path::new("")));
        }
    }
}

#[test]
fn a_file_may_stop_at_any_character() {
    for grammar in GRAMMARS {
        for (end, _) in grammar.char_indices() {
            let outcome = load::cyk("g.cyk", &grammar[..end]);
            assert_decided(&outcome);
            assert!(outcome.diagnostics.iter().all(|it| it.to_string().starts_with("g.cyk:")));
        }
    }
}

#[test]
fn tokens_may_be_lost_doubled_or_swapped() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..400 {
        let mut tokens = trees(GRAMMARS[rng.usize(..GRAMMARS.len())]);
        for _ in 0..rng.usize(1..4) {
            let (one, other) = (rng.usize(..tokens.len()), rng.usize(..tokens.len()));
            match rng.u8(..3) {
                0 => drop(tokens.remove(one)),
                1 => tokens.insert(one, tokens[other].clone()),
                _ => tokens.swap(one, other),
            }
        }
        assert_decided(&load::macro_call(tokens.into_iter().collect(), Path::new("")));
    }
}

#[test]
fn deep_nesting_is_refused() {
    let deep = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(5000), close.repeat(5000))
    };
    for rules in [
        format!("pub S = {};", deep("(", "'a'", ")")),
        format!("pub S = {};", deep("$(", "'a'", ")*")),
        format!("pub S = {};", deep("", "'a'", "?")),
        format!("pub S = {};", deep("", "'a'", " ** 'b'")),
        format!("pub S = {}; L<T> = T;", deep("L<", "'a'", ">")),
        format!("pub S -> {} = 'a' {{}};", deep("Vec<", "u8", ">")),
        format!("pub S -> {} = 'a' {{}};", deep("&", "u8", "")),
        format!("pub S -> {} = 'a' {{}};", deep("fn() -> ", "u8", "")),
        format!("pub S -> {} = 'a' {{}};", deep("(", "u8", ",)")),
        format!("input [T]; token A = {}; pub S = A;", deep("A(", "_", ")")),
    ] {
        for outcome in [load::cyk("g.cyk", &rules), macro_call(&format!("mod m; {rules}"))] {
            assert_eq!(messages(&outcome.diagnostics), ["this is nested more than 64 deep"]);
        }
    }
}

#[test]
fn long_chains_of_rust_need_no_stack() {
    let places = [
        ("pub S -> [u8; CHAIN 1] = 'a' {};", &["|| ", "return ", "a = ", "1 + "][..]),
        ("pub S -> CHAIN A = 'a' {};", &["dyn ", "for<> "]),
        ("pub S -> u8 = 'a' { CHAIN x? };", &["|| ", "1 + "]),
        ("input [T]; token A = CHAIN x; pub S = A;", &["&", "a @ ", "1 | "]),
        (
            "input [T]; token A -> u8 = const { CHAIN 1 } if (CHAIN x) => (CHAIN x?); pub S = A;",
            &["|| "],
        ),
    ];
    for (place, links) in places {
        for rules in links.iter().map(|link| place.replace("CHAIN", &link.repeat(5000))) {
            assert_decided(&load::cyk("g.cyk", &rules));
            cfg_compiler::emit::expand(format!("mod m; {rules}").parse().unwrap(), Path::new(""));
        }
    }
    let guard = format!("{}x{}", "(".repeat(5000), ")".repeat(5000));
    let outcome = load::cyk("g.cyk", &format!("input [T]; token A = x if {guard} == 1; S = A;"));
    assert_eq!(messages(&outcome.diagnostics), ["this is nested more than 256 deep"]);
}

#[test]
fn no_chain_in_a_parameter_a_lookahead_or_a_regex_needs_a_stack() {
    let rust = ["|| ", "return ", "1 + ", "&", "A<", "dyn ", "Fn() -> "];
    let places = [
        ("mod m<B: CHAIN A>; pub S = 'a';", &rust[..]),
        ("mod m<B: A<{ CHAIN 1 }>, const N: [u8; CHAIN 1]>; pub S = 'a';", &rust),
        ("mod m; context c: CHAIN A; pub S = 'a';", &rust),
        ("#[ast] mod m; pub S -> u8 = 'a' { 1 } | #[recover] { CHAIN x? };", &rust),
        ("mod m; pub S = CHAIN 'a' 'b';", &["!", "& ", "x:"]),
        ("mod m; skip \" \"; #[skip(CHAIN 'a')] pub S = 'a';", &["!", "L<", "'b', "]),
        (r#"mod m; token T = r"(a)CHAIN"; pub S = T;"#, &["(", "(?!", "(?=a)", r"\1", r"|(a)\1"]),
    ];
    for (place, links) in places {
        for grammar in links.iter().map(|link| place.replace("CHAIN", &link.repeat(3000))) {
            assert_decided(&load::cyk("g.cyk", &grammar));
            cfg_compiler::emit::expand(grammar.parse().unwrap(), Path::new(""));
        }
    }
}

#[test]
fn a_grammar_over_bytes_never_slices_a_character() {
    let compiled = load::text("input bytes; S = B B; B = [_];").unwrap();
    let tree = compiled.byte_parser().tree("é".as_bytes()).unwrap();
    assert_eq!(tree.to_string(), r#"(S (B "\xc3") (B "\xa9"))"#);

    let mut parser = compiled.parser();
    let tree = parser.tree("é").unwrap();
    let halves = tree.root().children().map(|half| (half.span(), half.text()));
    assert_eq!(halves.collect::<Vec<_>>(), [(0..1, "é"), (1..2, "")]);
    assert!(tree.to_string().starts_with("(S (B "));
    for text in ["€", "aé", "é€"] {
        let error = parser.tree(text).unwrap_err();
        assert_eq!(error.span().start, 2);
        assert!(error.render(text).contains('^'));
        if let Ok(repair) = parser.repair(text) {
            repair.edits().iter().for_each(|edit| assert!(!edit.to_string().is_empty()));
        }
        assert_eq!(parser.find(text).count(), text.len() / 2);
    }
}

#[test]
fn nesting_up_to_the_limit_works() {
    let rules = format!("S = {}'a'{};", "('b' ".repeat(64), ")".repeat(64));
    assert!(crate::tree(&crate::compiled(&rules), &format!("{}a", "b".repeat(64))).is_some());
}

#[test]
fn a_long_chain_of_rules_needs_no_stack() {
    let rules: String = (0..3000).map(|at| format!("R{at} = 'a' R{};", at + 1)).collect();
    assert_eq!(messages(&load::cyk("g.cyk", &rules).diagnostics), ["`R3000` is not defined"]);
}

#[test]
fn thousands_of_rules_with_one_name_are_refused() {
    let outcome = load::cyk("g.cyk", &format!("S {};", "= a ".repeat(5000)));
    assert!(messages(&outcome.diagnostics).iter().any(|it| it.contains("`a` is defined twice")));
}

#[test]
fn growing_arguments_are_refused() {
    for rules in [
        "A<T> = T | A<(T 'a')>;",
        "A<T> = T | A<(T T)>;",
        "A<T> = T | A<T?> | A<T+> | A<(T | 'b')>;",
        "A<T> = T | 'b' B<A<T>>; B<T> = A<T>;",
        "A<T> -> (T, T, T) = x:T A<A<T>>? { f };",
    ] {
        let outcome = load::cyk("g.cyk", &format!("S = A<'a'>; {rules}"));
        let messages = messages(&outcome.diagnostics);
        assert!(
            !messages.is_empty() && messages.iter().all(|it| it.ends_with("keep growing")),
            "{messages:?}"
        );
    }
    let rule = |at| format!("R{at}<T> = R{0}<(T 'a')> | R{0}<(T 'b')>;", at + 1);
    let rules = format!("S = R0<'a'>; {} R30<T> = T;", (0..30).map(rule).collect::<String>());
    let expected = ["rules are used with too many different arguments"];
    assert_eq!(messages(&load::cyk("g.cyk", &rules).diagnostics), expected);
}
