//! NLTK's format is what its `read_grammar` takes.

use crate::support::{clean, saying};

#[test]
fn productions_gather_by_head_and_input_is_words() {
    let grammar =
        clean("g.cfg", "# animals\nS -> N V\n\n  N -> 'cats' | \"dogs\"\nV -> 'run'\nN->'#' # why");
    assert_eq!(grammar.tree(" dogs\trun\n"), r#"(S (N "dogs") (V "run"))"#);
    grammar.accepts(&["# run"]).rejects(&["dogsrun", "Dogs run"]);
}

#[test]
fn the_last_start_directive_wins() {
    clean("g.cfg", "%start A\nA -> 'a'\n% start B\nB -> A A").accepts(&["a a"]).rejects(&["a"]);
}

#[test]
fn an_empty_right_side_is_the_empty_string() {
    clean("g.cfg", "S -> 'a' S | E\nE ->").accepts(&["", "a a"]);
    clean("g.cfg", "S -> | 'a' S").accepts(&["", "a"]);
}

#[test]
fn a_backslash_continues_the_line_and_escapes_nothing() {
    clean("g.cfg", "S -> 'a' \\ \n 'b' | '\\' | \"o'clock\" '|'").accepts(&[
        "a b",
        "\\",
        "o'clock |",
    ]);
}

#[test]
fn terminals_may_be_named_like_nonterminals() {
    let grammar = clean("g.cfg", "S -> a 'S'\na -> 'a'");
    assert_eq!(grammar.tree("a S"), r#"(S (a "a") "S")"#);
}

#[test]
fn names_may_hold_slashes_and_annotations() {
    clean("g.cfg", "S -> S/NP NP^<S> 3sg-ñ\nS/NP -> 'a'\nNP^<S> -> 'b'\n3sg-ñ -> 'c'")
        .accepts(&["a b c"]);
}

#[test]
fn an_undefined_nonterminal_is_a_warning_and_matches_nothing() {
    saying("g.cfg", "S -> 'a' | Later", &["g.cfg:1:12: warning:"])
        .accepts(&["a"])
        .rejects(&["", "Later"]);
}

#[test]
fn a_repeated_production_counts_once() {
    let grammar = saying("g.cfg", "S -> 'a'\nS -> 'a'", &["g.cfg:2:6: warning: the rule has this"]);
    assert_eq!(grammar.count("a"), "1");
}

#[test]
fn a_terminal_that_is_not_one_word_is_reported() {
    let warnings = ["g.cfg:1:6: warning: input is split", "g.cfg:1:19: warning: input is split"];
    saying("g.cfg", "S -> 'new york' | ''", &warnings).accepts(&["new york", ""]);
}

#[test]
fn probabilities_are_weights() {
    let grammar =
        clean("g.pcfg", "S -> A [.25] | B [7.5e-1]\nA -> 'x' [1]\nB -> 'x' [0.5] | 'y' [0.5]");
    assert_eq!(grammar.tree("x"), r#"(S (B "x"))"#);
    let total = grammar.compiled().parser().forest("x").unwrap().inside().exp();
    assert!((total - 0.625).abs() < 1e-9, "{total}");
    saying(
        "g.pcfg",
        "S -> 'a' [0.5]",
        &["g.pcfg:1:1: warning: the probabilities of `S` sum to 0.500"],
    );
}

#[test]
fn errors_name_their_place_and_cause() {
    for (text, message) in [
        ("S -> 'a", "1:6: error: this terminal has no closing"),
        ("S => 'a'", "1:3: error: expected `->`"),
        ("S -> 'a' + S", "1:10: error: expected a nonterminal or a quoted terminal"),
        ("S -> NP[NUM=?n]", "1:8: error: feature structures"),
        ("S -> 'a' [1.5]", "1:10: error: expected a probability from 0 to 1"),
        ("S -> 'a' [0,5]", "1:10: error: expected a probability from 0 to 1"),
        ("S -> 'a' [1.0] | 'b'", "1:18: error: this alternative has no probability"),
        ("S -> 'a'\n%begin S", "2:1: error: the only directive is `%start`"),
    ] {
        saying("g.cfg", text, &[&format!("g.cfg:{message}")]);
    }
}

#[test]
fn a_name_may_hold_an_arrow() {
    let text = "S->X^<-NONE-> 'b'\nX^<-NONE-> -> 'a'";
    assert_eq!(clean("g.cfg", text).tree("a b"), r#"(S (X^<-NONE-> "a") "b")"#);
}

#[test]
fn all_repeated_alternatives_get_one_warning() {
    let grammar = saying("g.cfg", "S -> 'a'\n".repeat(707), &["g.cfg:2:6: warning:"]);
    assert!(grammar.messages[0].ends_with("32 and 675 more"), "{}", grammar.messages[0]);
    assert_eq!(grammar.count("a"), "1");
}
