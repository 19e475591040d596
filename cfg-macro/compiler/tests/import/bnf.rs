//! BNF as the ALGOL 60 report and its followers write it, and the notation of textbooks.

use crate::support::{Loaded, clean, load_at, load_with, saying};

#[track_caller]
fn bnf(text: &str) -> Loaded {
    clean("g.bnf", text)
}

#[test]
fn angle_brackets_with_quoted_terminals() {
    let text =
        "<a list> ::= <item>\n  | <item> ',' <a  list> # more\n<item> ::= \"x\" |\n\"<|>\" | \"\"";
    bnf(text).accepts(&["x", "x,<|>,", ""]).rejects(&["x, x", "X"]);
    bnf(r#"<a> ::= "\" | "\n" | "\"x" | """ | “y”"#).accepts(&["\\", "\n", "\"x", "\"", "y"]);
}

#[test]
fn angle_brackets_with_bare_terminals() {
    let text = "<integer> ::= <digit>|<integer><digit>|-<integer>|<empty>\n<digit> ::= 0|1|...|9";
    bnf(text).accepts(&["-1958", ""]).rejects(&["1 9", "...", "a"]);
    let text = "<if> ::= if <t> then <if> | x := <t>\n<t> ::= x < x | x <= x";
    bnf(text).accepts(&["if x<x then x := x <= x"]).rejects(&["x : = x < x"]);
}

#[test]
fn quoted_terminals_leave_brackets_to_ebnf() {
    let text = "list ::= '[' [ item { ',' item } ] ']' ;\nitem ::= '-'? ('a' | 'b')+ '!'* ;";
    bnf(text).accepts(&["[]", "[ab,-b!!]"]).rejects(&["[,]", "[-]", "[];"]);
    let warning = ["g.bnf:1:11: warning: brackets are read as terminals"];
    saying("g.bnf", "<a> ::= x { x }", &warning).accepts(&["x{x}"]);
}

#[test]
fn spaces_between_letters_change_nothing() {
    for text in ["S -> aSb | ab | ε", "S → a S b | a b | λ", "S ::= a Sb\n  | ab\n  -> epsilon"]
    {
        let grammar = bnf(text);
        assert_eq!(grammar.tree("aabb"), r#"(S "a" (S "a" (S) "b") "b")"#, "{text}");
        assert_eq!(grammar.count("ab"), "2");
        grammar.rejects(&["a b", "ba"]);
    }
}

/// Example 2.10 of Sipser's *Introduction to the Theory of Computation*: every string with an `a`.
#[test]
fn capitals_are_rules() {
    let grammar = load_at("g.txt", "S -> ASA | aB\nA -> B | S\nB -> b | ε", None);
    grammar.accepts(&["a", "bab", "baab"]).rejects(&["", "bb", "ASA"]);
}

#[test]
fn names_have_primes_and_indices() {
    let text = "E -> TE'\nE' -> +TE' | ε\nT -> (E) | id";
    bnf(text).accepts(&["id+(id+id)"]).rejects(&["id'"]);
    bnf("S0 -> S_1S₂\nS_1 -> 0S_11 | 2\nS₂ -> #").accepts(&["021#"]);
}

#[test]
fn words_are_tokens() {
    let grammar = bnf("Expr -> Expr + Term | Term\nTerm -> ( Expr ) | id | NUM");
    assert_eq!(grammar.tree("id + NUM"), r#"(Expr (Expr (Term "id")) "+" (Term "NUM"))"#);
    grammar.accepts(&["(id+id)"]).rejects(&["i d"]);
    bnf("S -> noun-phrase sleeps\nnoun-phrase -> John | a cat | I")
        .accepts(&["John sleeps", "a  cat sleeps", "I sleeps"])
        .rejects(&["acat sleeps"]);
}

#[test]
fn lambda_is_empty_only_by_itself() {
    bnf("E -> λx.E | x").accepts(&["λx.x"]).rejects(&["x.x"]);
    bnf("S -> aS | 'ε' | '|' |").accepts(&["aε", "|", "a"]);
}

#[test]
fn comments() {
    let text =
        "# one\n// two\n; three\n/* four\n*/\nS -> aS (* five *) | # | b # it's the base case\n";
    bnf(text).accepts(&["a#", "b"]);
}

#[test]
fn doubtful_readings_are_reported() {
    for (text, message, sentence) in [
        ("S -> a | aB", "1:10: warning:", "a"),
        ("S -> a # b", "1:8: warning: this `#` is read as a terminal", "a#b"),
        ("S -> a # base", "1:8: warning: this `#` is read as the start of a comment", "a"),
        ("S ->\n  a\n  b", "3:3: warning: this line is read as going on", "ab"),
        ("S -> Sam runs", "1:6: warning: `Sam` is read as one terminal", "Sam runs"),
        ("s -> asb | c", "1:6: warning: `s` is read as the rule", "acb"),
        ("T -> T -> T | o", "1:8: warning: this `->` is read as a terminal", "o->o"),
        ("S -> aA;\nA -> b;", "1:8: warning: every rule ends in `;`", "ab"),
    ] {
        saying("g.txt", text, &[&format!("g.txt:{message}")]).accepts(&[sentence]);
    }
}

#[test]
fn errors_name_their_place_and_cause() {
    for (text, message) in [
        ("Homework 3\nS : a", "1:10: error: expected `::=` or `->` after one name"),
        ("S -> a\nb c", "2:3: error: expected `::=` or `->`"),
        ("<a> ::= \"x\" <b>", "1:13: error:"),
        ("<a> ::= \"x\" [a-z] = \"y\"", "1:19: error: unexpected `=`"),
        ("<a> ::= \"x\" \"y", "1:13: error: this quote is not closed"),
        ("<a> ::= { \"x\"", "1:9: error: this bracket has no `}`"),
    ] {
        saying("g.bnf", text, &[&format!("g.bnf:{message}")]);
    }
    let deep = format!("<a> ::= {}\"x\"", "(".repeat(10_000));
    saying("g.bnf", deep, &["g.bnf:1:29: error: brackets nest deeper than"]);
}

#[test]
fn bare_classes_and_ranges() {
    for digit in ["0..9", "[0-9]", "0...9"] {
        bnf(&format!("<n> ::= <d> | <n><d>\n<d> ::= {digit}")).accepts(&["905"]).rejects(&["0..9"]);
    }
    bnf("<id> ::= [a-z_][a-z0-9]*").accepts(&["_", "ab1"]).rejects(&["1", "a*"]);
    bnf(r#"<a> ::= "a".."c" | 'x' - 'z' | [0-9]+ "!""#).accepts(&["b", "y", "10!"]).rejects(&["d"]);
    bnf("S -> [A-B]\nA -> a\nB -> b").accepts(&["[a-b]"]);
}

#[test]
fn bare_operators_are_terminals_with_a_warning() {
    for (body, column, sentence) in [
        ("<d>+", 12, "0+"),
        ("<d>* <d>", 12, "0*1"),
        ("(<d>,)?", 15, "(0,)?"),
        ("0-9", 10, "0-9"),
        ("x | ...", 13, "..."),
    ] {
        let warning = format!("g.bnf:1:{column}: warning: `");
        let text = format!("<n> ::= {body} | <d>\n<d> ::= 0 | 1");
        saying("g.bnf", text, &[&warning]).accepts(&[sentence]);
    }
    bnf("<e> ::= <e>+<e> | <e> * <e> | <e>* | x").accepts(&["x+x*x*"]);
}

#[test]
fn a_semicolon_drops_nothing_in_silence() {
    bnf(r#"s ::= "a" ; s ::= "b" t; t ::= "c" ; // the last"#).accepts(&["a", "bc"]);
    bnf("<l> ::= <i> ; <l> | <i>\n<i> ::= x").accepts(&["x;x"]);
    bnf("<l> ::= \"x\" ; just one").accepts(&["x"]);
    bnf(r#"s ::= "x" ; in -> out"#).accepts(&["x"]);
    let list = |rest: &str| format!("<l> ::= <i> {rest}\n<i> ::= \"x\"\n<j> ::= <l>");
    saying("g.bnf", list("; <l> | <i>"), &["g.bnf:1:13: error: unexpected `;`"]);
    for (rest, place) in
        [("; <l> end", "1:13"), ("; as in 'x'", "1:13"), (";", "1:13"), ("\n  ; <l>", "2:3")]
    {
        let messages = load_at("g.bnf", list(rest), Some("j")).messages;
        assert!(messages[0].starts_with(&format!("g.bnf:{place}: warning: this")), "{messages:?}");
    }
}

#[test]
fn keywords_that_look_like_notation() {
    let text = "S -> LET id = E | L\nE -> T\nT -> id\nL -> id";
    saying("g.txt", text, &["g.txt:1:6: warning: `LET` is read as one"]).accepts(&["LET id = id"]);
    saying("g.bnf", "<k> ::= def | lambda", &["g.bnf:1:15: warning: `lambda` is read as a word"])
        .accepts(&["lambda"])
        .rejects(&[""]);
    bnf("S -> aS | lambda").accepts(&["", "a"]);
    bnf("S -> aS | b #base case").accepts(&["ab"]);
    bnf("<d> ::= #pragma once | #if <d>").accepts(&["#if #pragma once"]);
}

#[test]
fn escapes() {
    bnf(r#"<a> ::= "\x41\u00e9\u{1F600}" | "\u" | "\\0""#).accepts(&["Aé😀", r"\u", r"\0"]);
    saying("g.bnf", r#"<a> ::= "\0""#, &["g.bnf:1:9: warning: this backslash"]).accepts(&[r"\0"]);
}

#[test]
fn files_as_they_are_published() {
    for text in [
        "<s> = a <s> | b",
        "s = 'a' s\n  | 'b' .",
        "Homework 3\n==========\n\nG = (V, T, P, S), where P isn't long:\n\n  S -> aS | b",
        "Grammar\n=======\n```\ns = 'a' s | 'b'\n```",
        "1. S -> aS\n(2) S -> b",
        "<s>\n  ::= a <s>\n  | b",
    ] {
        bnf(text).accepts(&["aab"]).rejects(&["a"]);
    }
    for (text, line) in
        [("S -> aS\n\nThe base case\n  is this:\nS -> b", 3), ("S :: c\nS -> aS | b", 1)]
    {
        let warning = format!("g.txt:{line}:1: warning: this line is no rule");
        saying("g.txt", text, &[&warning]).accepts(&["ab"]);
    }
}

#[test]
fn undefined_names_can_be_supplied() {
    let text = "<set> ::= 'set' <variable name>\n<unused> ::= <other>";
    load_with("g.bnf", text, r#"token variable_name = "[a-z]+"; skip " ";"#)
        .saying(&[])
        .accepts(&["set abc"]);
}
