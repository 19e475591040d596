//! Faults that users of other parsers have reported.

use cfg_cyk::grammar;

#[test]
fn a_hidden_unit_cycle_does_not_hang() {
    grammar! { #[allow(cyclic)] mod g; pub P = "k" | P P*; }
    assert_eq!(g::P::parse("kk").unwrap().to_string(), r#"(P (P "k") (P "k"))"#);
}

#[test]
fn a_nullable_cycle_gives_no_bogus_tree() {
    grammar! { #[allow(cyclic)] mod g; pub P = P? Q; Q = (); }
    assert_eq!(g::P::parse("").unwrap().to_string(), "(P (Q))");
}

#[test]
fn the_first_of_two_optionals_takes_the_most() {
    grammar! { mod g; pub P = Q? Q? "z"; Q = "k" "k"?; }
    assert_eq!(g::P::parse("kkkz").unwrap().to_string(), r#"(P (Q "k" "k") (Q "k") "z")"#);
}

#[test]
fn optionals_do_not_multiply() {
    grammar! {
        mod g;
        pub P = "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"?
                "n"? "o"? "p"? "q"? "r"? "s"? "t"? "u"? "v"? "w"? "x"? "y"? "z"?;
    }
    assert_eq!(g::P::parse("ci").unwrap().to_string(), r#"(P "c" "i")"#);
    assert!(g::P::recognize("ic").is_err());
}

#[test]
fn the_tree_is_the_same_on_every_run() {
    grammar! { mod g; pub L = I*; I = "k" | "kk" | "kkk"; }
    let mut parser = g::L::parser();
    for _ in 0..10 {
        assert_eq!(parser.parse("kkkk").unwrap().to_string(), r#"(L (I "kkk") (I "k"))"#);
    }
}

#[test]
fn asking_for_one_tree_does_not_build_all() {
    grammar! { mod g; pub P = P P | "k"; }
    let leaning_left = "(P ".repeat(39) + r#"(P "k")"# + &r#" (P "k"))"#.repeat(39);
    assert_eq!(g::P::parse(&"k".repeat(40)).unwrap().to_string(), leaning_left);
}

#[test]
fn the_empty_word_is_kept() {
    grammar! { mod g; pub P = "(" P ")" P | (); }
    assert_eq!(g::P::parse("").unwrap().to_string(), "(P)");
}

#[test]
fn a_removed_symbol_matches_nothing_and_keeps_its_node() {
    grammar! { mod g; pub P = N N Q; N = (); Q = "x" "y" "z"; }
    assert_eq!(g::P::parse("xyz").unwrap().to_string(), r#"(P (N) (N) (Q "x" "y" "z"))"#);
    assert!(g::P::recognize("xxyz").is_err());
}

#[test]
fn a_unit_cycle_is_not_taken() {
    grammar! { #[allow(cyclic)] mod g; pub P = "k" | P; }
    assert_eq!(g::P::parse("k").unwrap().to_string(), r#"(P "k")"#);
}

#[test]
fn left_recursion_may_be_mutual() {
    grammar! { mod g; pub P = C | "n"; C = P "(" ")"; }
    let expected = r#"(P (C (P (C (P "n") "(" ")")) "(" ")"))"#;
    assert_eq!(g::P::parse("n()()").unwrap().to_string(), expected);
}

#[test]
fn a_token_may_overlap_skipped_text() {
    grammar! { mod g; skip r" +"; pub P = "go" | "go "; }
    assert_eq!(g::P::parse("go ").unwrap().to_string(), r#"(P "go ")"#);
}

#[test]
fn a_million_levels_parse_print_and_drop() {
    grammar! { mod g; pub P = "n" | "(" P ")"; }
    cfg_oracle::stack::on_a_small_stack(256, || {
        let levels = 1_000_000;
        let text = "(".repeat(levels) + "n" + &")".repeat(levels);
        let expected = r#"(P "(" "#.repeat(levels) + r#"(P "n")"# + &r#" ")")"#.repeat(levels);
        assert!(g::P::parse(&text).unwrap().to_string() == expected);
    });
}

#[test]
fn a_large_bounded_repeat_compiles() {
    grammar! { mod g; pub P -> usize = all:"k"*<0, 3000> { all.len() }; }
    assert_eq!(g::P::parse(&"k".repeat(3000)).unwrap(), 3000);
    assert_eq!(g::P::parse(&"k".repeat(3001)).unwrap_err().span(), 3000..3001);
}
