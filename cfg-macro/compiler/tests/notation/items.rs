//! What each form of item matches, and how it shows in trees.

use crate::{compiled, count, tree};

/// Checks the number of trees of each input.
#[track_caller]
fn counts(grammar: &str, cases: &[(&str, usize)]) {
    let parser = compiled(grammar);
    for (input, expected) in cases {
        assert_eq!(count(&parser, input), expected.to_string(), "{grammar} on {input:?}");
    }
}

#[track_caller]
fn assert_tree(grammar: &str, input: &str, expected: &str) {
    assert_eq!(tree(&compiled(grammar), input).as_deref(), Some(expected), "{grammar}");
}

#[test]
fn every_pair_of_bounds_matches_just_its_counts_once() {
    for min in 0..4 {
        for max in (min..5).map(Some).chain([None]) {
            let bounds = format!("<{min}, {}>", max.map(|max| max.to_string()).unwrap_or_default());
            let plain = compiled(&format!(r#"S = "a"*{bounds};"#));
            let separated = compiled(&format!(r#"S = "a" **{bounds} ",";"#));
            for length in 0..7 {
                let expected =
                    u8::from(min <= length && length <= max.unwrap_or(length)).to_string();
                let items = vec!["a"; length];
                assert_eq!(count(&plain, &items.concat()), expected, "{bounds} {length}");
                assert_eq!(count(&separated, &items.join(",")), expected, "{bounds} {length}");
            }
        }
    }
}

#[test]
fn suffixes_and_separators() {
    counts(r#"S = "a"? "b"* "c"+ "d"*<2>;"#, &[("cdd", 1), ("abbccdd", 1), ("add", 0), ("cd", 0)]);
    counts(r#"S = "a" ** ",";"#, &[("", 1), ("a", 1), ("a,a", 1), ("a,", 0), (",", 0)]);
    counts(r#"S = "a" ++ ("," | ";") ","?;"#, &[("", 0), ("a;a,", 1), ("a;", 0)]);
    counts(r#"S = "a"*<, 2>;"#, &[("", 1), ("aa", 1), ("aaa", 0)]);
    counts(r#"S = ("a"+)+;"#, &[("aaaa", 8)]);
    counts(r#"S = ()? "a" "";"#, &[("a", 2)]);
    counts(r#"S = | "a" | ;"#, &[("", 2), ("a", 1)]);
}

#[test]
fn field_reports() {
    assert_eq!(count(&compiled(r#"P = "k" | P P*;"#), "kk"), "infinite");
    assert_tree("P = P? Q; Q = ();", "", "(P (Q))");
    counts(r#"P = Q? Q? "z"; Q = "k" "k"?;"#, &[("kkkz", 2)]);
    let options: String = ('a'..='z').map(|letter| format!("{letter:?}? ")).collect();
    counts(&format!("P = {options};"), &[("ci", 1)]);
    let chunks = r#"L = I*; I = "k" | "kk" | "kkk";"#;
    assert_tree(chunks, "kkkk", r#"(L (I "kkk") (I "k"))"#);
    counts(chunks, &[("kkkk", 7)]);
    counts(r#"skip r" +"; P = "go" | "go ";"#, &[("go ", 1)]);
    counts(r#"P = "k"*<0, 3000>;"#, &[(&"k".repeat(3000), 1), (&"k".repeat(3001), 0)]);
}

#[test]
fn literals_are_one_leaf_and_may_ignore_case() {
    assert_tree(r#"S = "select"i 'é'i r"\n";"#, r"SeLectÉ\n", r#"(S "SeLect" "É" "\\n")"#);
    counts(r#"S = "ab" | "a" "b" | "AB"i;"#, &[("ab", 3), ("Ab", 1)]);
    let error = compiled(r#"S = "true" | "false";"#).parser().recognize("x").unwrap_err();
    assert!(error.to_string().contains(r#""false""#), "{error}");
}

#[test]
fn classes() {
    counts("S = ['a'..='c' | 'b'..='e' | '_'];", &[("a", 1), ("e", 1), ("_", 1), ("f", 0)]);
    counts(r#"S = [^ '"' | '\\'];"#, &[("\"", 0), ("\\", 0), ("\u{10FFFF}", 1), ("\0", 1)]);
    counts("S = [_] [0x41..=0x5A];", &[("😀A", 1), ("A", 0)]);
    let parser = compiled(r#"input bytes; S = b"\xFF\x00" "é" [^ b'a'];"#);
    let mut parser = parser.parser_at::<[u8]>(Default::default());
    assert!(parser.recognize(b"\xFF\x00\xC3\xA9\x80").is_ok());
    assert!(parser.recognize(b"\xFF\x00\xC3\xA9a").is_err());
}

#[test]
fn groups_and_hidden_rules_leave_no_node() {
    let grammar = r#"S = $(A ("b" | "c")) (H A)?; A = "a"; #[hidden] H = "h" A;"#;
    assert_tree(grammar, "achaa", r#"(S (A "a") "c" "h" (A "a") (A "a"))"#);
}

#[test]
fn equal_helpers_are_one_nonterminal() {
    let parser = compiled(r#"S = ("a" S)* "x" | ("a" S)* "y" | ("a" S)+ "z";"#);
    assert_eq!(parser.plain().grammar.nonterminals().len(), 4);
}

#[test]
fn arguments_are_told_from_levels_and_bounds() {
    let grammar = r#"
        E = List<Pair<"a", "b"*<1, 2>>> > #[left] E "+" E;
        List<T> = "[" T ** "," "]";
        Pair<A, B,> = A B;"#;
    let expected = r#"(E (E (List "[" (Pair "a" "b" "b") "]")) "+" (E (List "[" "]")))"#;
    assert_tree(grammar, "[abb]+[]", expected);
    counts(r#"S = Swap<"a", "b">; Swap<A, B> = () | A Swap<B, A>;"#, &[("abab", 1), ("aa", 0)]);
}

#[test]
fn keywords_of_the_notation_and_of_rust_can_name_rules() {
    let grammar = r#"
        pub token = skip input type r#pub mod<"m">;
        skip -> () = "s"; input = "i"; r#type = "t"; r#pub = "p"; mod<T> = T;"#;
    let expected = r#"(token (skip "s") (input "i") (type "t") (pub "p") (mod "m"))"#;
    assert_tree(grammar, "sitpm", expected);
}

#[test]
fn types_and_actions_may_hold_anything() {
    let grammar = r###"
        /* a /* nested */ comment */
        S -> Box<dyn Iterator<Item = fn(u8) -> [u8; 2]>>= 'a' { let _ = ('}', "}\"", r#"}"#); 'x: loop {} }
          | #[weight(1e-3)] '\'' { todo!() }; // the end"###;
    counts(grammar, &[("a", 1), ("'", 1)]);
}

#[test]
fn declarations_choose_the_lexing() {
    counts(r#"input words; S = "a" "bc";"#, &[(" a\tbc ", 1), ("abc", 0)]);
    let names = r#"skip " "; token NAME = r"[a-z]+"; S = "if" NAME | NAME NAME;"#;
    counts(names, &[("if if", 1), ("iffy x", 1)]);
    counts(&format!(r#"reserved "if"; {names}"#), &[("if if", 0), ("if x", 1)]);
    counts(&format!(r#"soft "if"; {names}"#), &[("if x", 2)]);
}

#[test]
fn reserved_and_soft_words_ignore_case_where_their_literal_does() {
    let names = r#"skip " "; token NAME = r"\w+"; S = "from"i NAME | "to" NAME | NAME NAME;"#;
    let cases =
        [("FROM FROM", 0), ("from fRom", 0), ("From fromage", 1), ("to to", 0), ("to TO", 1)];
    counts(&format!(r#"reserved "from" "to"; {names}"#), &cases);
    counts(&format!(r#"reserved "FROM" "to"; {names}"#), &cases);
    counts(&format!(r#"soft "from"; {names}"#), &[("from x", 2), ("FROM x", 2)]);
}

#[test]
fn weights_choose_among_alternatives_of_rules_and_groups() {
    let rules = r#"A = "a"; B = "a";"#;
    assert_tree(
        &format!("S = #[weight(0.4)] A | #[weight(0.6)] B; {rules}"),
        "a",
        r#"(S (B "a"))"#,
    );
    assert_tree(&format!("S = (A | #[weight(2)] B); {rules}"), "a", r#"(S (B "a"))"#);
}

#[test]
fn examples_on_a_private_rule_add_no_entry_point() {
    let parser = compiled(r#"pub S = A A; #[accepts("a", "aa")] #[rejects("")] A = "a"+;"#);
    assert_eq!(parser.plain().grammar.starts().len(), 1);
}
