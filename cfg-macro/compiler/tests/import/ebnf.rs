//! The EBNF of W3C standards (XML 1.0, section 6), and ISO 14977.

use crate::support::{Loaded, clean, load_with, saying};

#[track_caller]
fn ebnf(text: &str) -> Loaded {
    clean("g.ebnf", text)
}

#[test]
fn w3c_numbers_classes_and_notes() {
    let text = r#"
        [1]  list ::= item (',' item)* [ WFC: Unique Item ]
                    | "\"              [VC: Alone] /* it's a backslash */
        [2a] item ::= [a-c#x30-#x31_-]+ | #xE9 [^"'\] | [12]
        [3]  unused ::= [#x10000-#x10FFFF]"#;
    ebnf(text).accepts(&["a0_-,c", "\\", "é!", "2"]).rejects(&["d", "é\\", "é'", "a, b", "A"]);
}

#[test]
fn a_difference_binds_tighter_than_a_sequence() {
    let text = "s ::= '<' name - ('if' | 'in') '>' | 'if'\nname ::= [a-z]+";
    let grammar = ebnf(text);
    grammar.accepts(&["<i>", "<iff>", "if"]).rejects(&["<if>", "<in>", "<>"]);
    assert_eq!(grammar.tree("<it>"), r#"(s "<" "i" "t" ">")"#);
}

#[test]
fn random_differences_agree_with_their_operands() {
    fn expression(rng: &mut fastrand::Rng, depth: u32) -> String {
        if depth == 0 {
            return rng.choice(["'a'", "'b'", "[ab]", "'ab'", "[^a]"]).unwrap().to_owned();
        }
        let (one, other) = (expression(rng, depth - 1), expression(rng, depth - 1));
        match rng.u8(..5) {
            0 => format!("({one})*"),
            1 => format!("({one})+"),
            2 => format!("({one} | {other})"),
            3 => format!("(({one})? {other})"),
            _ => format!("({one} {other})"),
        }
    }
    let mut texts = vec![String::new()];
    for index in 0..40 {
        texts.extend(['a', 'b', 'c'].map(|letter| format!("{}{letter}", texts[index])));
    }
    let (mut rng, mut kept) = (fastrand::Rng::with_seed(17), 0);
    for _ in 0..40 {
        let (one, other) = (expression(&mut rng, 3), expression(&mut rng, 2));
        let load = |body: &str| crate::support::load_at("g.ebnf", format!("s ::= {body}"), None);
        let (left, right, both) = (load(&one), load(&other), load(&format!("{one} - {other}")));
        for text in &texts {
            let expected = left.count(text) != "0" && right.count(text) == "0";
            let count = if both.compiled.is_some() { both.count(text) } else { "0".into() };
            assert_eq!(count, if expected { "1" } else { "0" }, "{one} - {other} on {text:?}");
            kept += usize::from(expected);
        }
    }
    assert!(kept > 200, "{kept}");
}

#[test]
fn with_a_skip_regular_rules_in_capitals_are_tokens() {
    let text =
        "sum ::= NUM ('+' NUM)*\nNUM ::= DIGIT+ fraction?\nDIGIT ::= [0-9]\nfraction ::= '.' DIGIT";
    let tokens = load_with("g.ebnf", text, r#"skip " ";"#).saying(&[]);
    assert_eq!(tokens.tree("12 + 3.5"), r#"(sum "12" "+" "3.5")"#);
    tokens.accepts(&["1"]).rejects(&["1 2", "3 .5"]);
    assert_eq!(ebnf(text).tree("1"), r#"(sum (NUM (DIGIT "1")))"#);
    for digit in [r#"token DIGIT = "[01]";"#, "DIGIT = '0' | '1';"] {
        let replaced = load_with("g.ebnf", text, &format!(r#"skip " "; {digit}"#)).saying(&[]);
        replaced.accepts(&["10 + 1"]).rejects(&["2", "1 0"]);
    }
}

#[test]
fn other_rules_that_become_tokens() {
    let with = |text: &str| load_with("g.ebnf", text, r#"skip " ";"#);
    for rest in [
        "word ::= [a-z] [a-z]? /* ws: explicit */",
        "@terminals\nword ::= [a-z] [a-z]?",
        "word ::= [a-z]+",
    ] {
        with(&format!("s ::= word word\n{rest}"))
            .saying(&[])
            .accepts(&["ab c"])
            .rejects(&["a b c"]);
    }
    with("s ::= 'go' (ID - 'up')\nID ::= [a-z]+")
        .accepts(&["go upon"])
        .rejects(&["go up", "go a b"]);
    with("s ::= '*' STAR\nSTAR ::= '*' | '**'").accepts(&["* *", "* **"]);
    with("s ::= N\nN ::= '1' N?")
        .saying(&["g.ebnf:2:1: warning: `N` is no token"])
        .accepts(&["1 1"]);
}

#[test]
fn a_link_matches_nothing_until_it_is_defined() {
    let text = "s ::= 'x' | Name\nName ::= [http://www.w3.org/TR/REC-xml#NT-Name]XML";
    saying("g.ebnf", text, &["g.ebnf:2:1: warning: `Name` is only a link"]).accepts(&["x"]);
    load_with("g.ebnf", text, "Name = 'n';").saying(&[]).accepts(&["n"]);
}

#[test]
fn iso_14977() {
    let text = r#"
        (* A comment (* in a comment *). *)
        signed number = ["-"], nonzero digit, {digit} | 2 * "x", {"y"}- | ;
        nonzero digit = digit - "0"; digit = "0" | "1"
            | "2" ! '\' / (/ "a" /), "b", (: "c" :).
        unused = ? any character
                   at all ?;"#;
    let grammar = ebnf(text);
    grammar.accepts(&["-10", "xxyy", "", "\\", "abcc"]).rejects(&["01", "xx", "xy", "-"]);
    assert_eq!(grammar.tree("1"), r#"(signed number (nonzero digit "1"))"#);
    saying("g.ebnf", "a = ? a letter ?;", &["g.ebnf:1:5: error: `a` is only described in words"]);
}

#[test]
fn the_notations_between_the_two() {
    ebnf("list = item { sep item } .\nitem = \"a\" … \"c\" | [0-9]+ .\nsep = `,`? .")
        .accepts(&["a,b", "12c"])
        .rejects(&["d"]);
    ebnf("s ::= #x41-#x43").accepts(&["B"]).rejects(&["D"]);
    ebnf("s = a a, a; a = 'x';").accepts(&["xxx"]);
    let warning = "g.ebnf:1:9: warning: these brackets are read as an option";
    saying("g.ebnf", "<s> ::= [sign] {'1'} ['.']\nsign ::= '-'", &[warning])
        .accepts(&["-11.", ""])
        .rejects(&["s"]);
    saying("g.ebnf", r"s ::= '\n'", &["g.ebnf:1:7: warning: a backslash"]).accepts(&[r"\n"]);
}

#[test]
fn errors_name_their_place_and_cause() {
    for (text, message) in [
        ("a ::= 'x", "1:7: error: this `'` has no closing"),
        ("a ::= [x-z", "1:7: error: this `[` has no closing"),
        ("a ::= [z-x]", "1:7: error: this range ends before it starts"),
        ("a ::= #x110000", "1:7: error: this class goes past"),
        ("a ::= #xZ", "1:9: error: expected a digit in base 16"),
        ("a ::= 'x' /* y", "1:11: error: this comment has no `*/`"),
        ("a ::= ('x'", "1:7: error: this bracket has no `)`"),
        ("a ::= 'x' -", "1:11: error: expected what is excluded"),
        ("a ::= 'x' - [x]", "1:7: error: this difference cannot be computed\n  note: it leaves"),
        (
            "a ::= b - 'x'\nb ::= 'x' b?",
            "1:7: error: this difference cannot be computed\n  note: `b`",
        ),
        ("a ::= b - 'x'", "1:7: error: `b` is not defined"),
        ("a = ('x'|'y')* - (('x'|'y')*, 'x', 20 * ('x'|'y'));", "1:5: error: this difference"),
        ("a ::= 'x' , 'y'", "1:11: error: unexpected `,`"),
        ("a = 'x' { , 'x' };", "1:11: error: unexpected `,`"),
        ("a = /[0-9]+/;", "1:5: error: unexpected `/`"),
        ("a = !'x' 'y';", "1:5: error: unexpected `!`"),
        ("'x'", "1:1: error: expected a rule"),
    ] {
        saying("g.ebnf", text, &[&format!("g.ebnf:{message}")]);
    }
}

#[test]
fn long_chains_are_refused_and_overflow_nothing() {
    for body in ["(".repeat(10_000), "2 * ".repeat(10_000), "'ab' - ".repeat(2_000)] {
        assert!(
            crate::support::load_at("g.ebnf", format!("a = {body} 'x';"), None).compiled.is_none()
        );
    }
}
