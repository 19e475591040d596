//! Verdicts on grammars in the notation, where terminals overlap and rules have sugar.

use cfg_compiler::ambiguity::Verdict;
use cfg_compiler::load;

fn verdict(text: &str) -> Verdict {
    let compiled = load::text(text).unwrap_or_else(|error| panic!("{error}"));
    compiled.ambiguity(compiled.plain().grammar.starts()[0])
}

fn sentence(text: &str) -> String {
    match verdict(text) {
        Verdict::Ambiguous(witness) => witness.sentence().to_owned(),
        other => panic!("{text}: {other}"),
    }
}

#[test]
fn overlapping_characters_give_a_text_that_suits_both() {
    assert_eq!(sentence(r#"S = ['a'..='z'] | "a";"#), r#""a""#);
    assert_eq!(sentence("S = ['a'..='p'] | ['k'..='z'];"), r#""k""#);
    assert_eq!(sentence("S = ['α'..='π'] | ['λ'..='ω'];"), r#""λ""#);
    assert_eq!(sentence(r#"S = "if"i | ['A'..='Z']+;"#), r#""IF""#);
    assert_eq!(sentence(r#"input bytes; S = [b'\x80'..=b'\xff'] | b"\xfe";"#), r#"b"\xfe""#);
    assert_eq!(verdict("S = ['a'..='j'] | ['k'..='z'];"), Verdict::Unambiguous);
}

#[test]
fn regexes_that_tie_overlap() {
    assert_eq!(sentence(r#"token A = "[a-z]+"; token B = "[a-f0-9]+"; S = A | B;"#), "A&B");
    assert_eq!(
        verdict(r#"token A = "[a-z]+"; token B = "[0-9]+"; S = A | B;"#),
        Verdict::Unambiguous
    );
}

#[test]
fn a_keyword_overlaps_a_name_only_if_it_is_soft() {
    let text = r#"skip " +"; token NAME = "[a-z]+"; S = "match" NAME | NAME NAME;"#;
    assert_eq!(verdict(text), Verdict::Unambiguous);
    assert_eq!(sentence(&format!(r#"soft "match"; {text}"#)), r#""match" NAME"#);
}

#[test]
fn sugar_causes_no_doubt() {
    for text in [
        r#"S = "a"? "a" "b"? "b";"#,
        r#"S = "a"*<0, 300>;"#,
        r#"S = "let" | "letter" | "le" "x"+;"#,
        r#"S = "[" "item" ** "," ","? "]";"#,
        r#"E = "n" | "(" E ")" > #[right] E "^" E > "-" E > #[left] E "+" E | E "-" E;"#,
        r#"E = "n" > E "!" > #[left] E "*" E > "-" E > #[left] E "+" E > "fn" E > E "?";"#,
    ] {
        assert_eq!(verdict(text), Verdict::Unambiguous, "{text}");
    }
}

#[test]
fn trees_show_only_the_users_rules() {
    let text = r#"skip " +"; token N = "[a-z]+"; S = "if" N S ("else" S)? | N;"#;
    let expected = r#"ambiguous: "if" N "if" N N "else" N has two trees
  (S "if" N (S "if" N (S N)) "else" (S N))
  (S "if" N (S "if" N (S N) "else" (S N)))"#;
    assert_eq!(verdict(text).to_string(), expected);
}

#[test]
fn trees_that_look_alike_show_their_hidden_nodes() {
    let expected = r#"ambiguous: "abc" has two trees
  (S {("ab" | "ab")#1: "ab"} "c")
  (S {("ab" | "ab")#2: "ab"} "c")"#;
    assert_eq!(verdict(r#"S = ("ab" | "ab") "c";"#).to_string(), expected);
}
