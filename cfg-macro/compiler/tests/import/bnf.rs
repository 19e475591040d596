//! BNF as the ALGOL 60 report and its followers write it, and the notation of textbooks.

use crate::support::{Loaded, clean, load_at, saying};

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
        ("Homework 3\nS -> a", "1:10: error: expected `::=` or `->` after one name"),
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
