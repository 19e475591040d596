//! The section numbers are those of RFC 5234.

use crate::support::{Loaded, clean, load_at, saying};

#[track_caller]
fn abnf(text: &str) -> Loaded {
    clean("g.abnf", text)
}

#[test]
fn names_ignore_case_2_1() {
    let grammar = abnf("Pair = ITEM item\nItem = %x78\n");
    assert_eq!(grammar.tree("xx"), r#"(Pair (Item "x") (Item "x"))"#);
    saying("g.abnf", "a = \"x\"\nA = \"y\"", &["g.abnf:2:1: error: `A` is defined twice"]);
}

#[test]
fn alignment_is_relative_to_the_first_line_2_2() {
    let text = "    a = b ; one\n\n          ; two\n\t b\n      / \"-\"\n    b\n      = \"x\"";
    abnf(text).accepts(&["xx", "-"]).rejects(&["x", "x-"]);
    saying("g.abnf", "a = \"x\"\n\"y\"\n", &["g.abnf:2:1: error: expected the name of a rule"]);
}

#[test]
fn numeric_values_2_3() {
    abnf("a = %d13.10 / %b1000001 / %X62.63 / %xE9.1F600")
        .accepts(&["\r\n", "A", "bc", "é😀"])
        .rejects(&["a", "BC", "É😀", "\r"]);
}

#[test]
fn strings_ignore_case_unless_marked_2_3() {
    abnf(r#"a = "aB;\" / %s"cD" / %I"eF" / """#)
        .accepts(&["Ab;\\", "cD", "Ef", ""])
        .rejects(&["cd", "CD", "ab"]);
}

#[test]
fn only_ascii_has_case() {
    let grammar = abnf(r#"a = "ask""#);
    grammar.accepts(&["ASK", "ask"]).rejects(&["as\u{212A}", "a\u{17F}k"]);
    assert_eq!(grammar.tree("aSk"), r#"(a "aSk")"#);
}

#[test]
fn incremental_alternatives_3_3() {
    let grammar = abnf("a = \"x\"\nb = \"y\"\nA =/ b / DIGIT\ndigit =/ \"z\"");
    grammar.accepts(&["x", "y", "7", "z"]);
    saying("g.abnf", "a =/ \"x\"", &["g.abnf:1:1: error: `=/` adds to `a`"]);
}

#[test]
fn ranges_3_4() {
    abnf("a = %x30-32 / %xD000-E000 / %x10FFFF-FFFFFFFF")
        .accepts(&["0", "2", "\u{D7FF}", "\u{E000}", "\u{10FFFF}"])
        .rejects(&["3", "/", "\u{E001}"]);
}

#[test]
fn repetition_3_6_to_3_8() {
    let repeats =
        [("*", 0, 9), ("2*", 2, 9), ("*2", 0, 2), ("2*4", 2, 4), ("3", 3, 3), ("0", 0, 0)];
    for (repeat, min, max) in repeats {
        let grammar = abnf(&format!("a = {repeat}\"x\""));
        for length in 0..=9 {
            let count = if (min..=max).contains(&length) { "1" } else { "0" };
            assert_eq!(grammar.count(&"x".repeat(length)), count, "{repeat} on {length}");
        }
    }
    abnf(r#"a = ["x" / "y"] "z""#).accepts(&["z", "yz"]).rejects(&["xyz"]);
}

#[test]
fn operators_bind_in_order_3_10() {
    abnf(r#"a = "x" 2"y" / "z" ("1" / "2")"#).accepts(&["xyy", "z2"]).rejects(&["xyxy", "xz1"]);
}

#[test]
fn core_rules_b_1() {
    type Test = fn(&u8) -> bool;
    let single: [(&str, Test); 14] = [
        ("ALPHA", u8::is_ascii_alphabetic),
        ("BIT", |it| b"01".contains(it)),
        ("CHAR", |it| it.is_ascii() && *it != 0),
        ("CR", |it| *it == b'\r'),
        ("CTL", u8::is_ascii_control),
        ("DIGIT", u8::is_ascii_digit),
        ("DQUOTE", |it| *it == b'"'),
        ("HEXDIG", u8::is_ascii_hexdigit),
        ("HTAB", |it| *it == b'\t'),
        ("LF", |it| *it == b'\n'),
        ("OCTET", |_| true),
        ("SP", |it| *it == b' '),
        ("VCHAR", u8::is_ascii_graphic),
        ("WSP", |it| b" \t".contains(it)),
    ];
    for (name, has) in single {
        let grammar = abnf(&format!("a = {name}"));
        for byte in 0..=u8::MAX {
            let count = grammar.count(&char::from(byte).to_string());
            assert_eq!(count == "1", has(&byte), "{name} on {byte}");
        }
    }
    abnf("a = LWSP").accepts(&["", " \r\n\t"]).rejects(&["\r\n", "\n "]);
}

#[test]
fn local_rules_replace_core_rules() {
    abnf("a = CHAR CRLF\nchar = %xE9").accepts(&["é\r\n"]).rejects(&["e\r\n"]);
}

#[test]
fn prose_is_an_error_only_where_it_must_match() {
    abnf("a = \"x\" 0<anything>\nunused = <words>").accepts(&["x"]);
    saying("g.abnf", "a = \"x\" <a letter>", &["g.abnf:1:9: error:"]);
}

#[test]
fn any_rule_can_start() {
    load_at("g.abnf", "a = \"x\"\nlong-name = \"y\"", Some("long-name")).accepts(&["y"]);
}

#[test]
fn errors_name_their_place_and_cause() {
    for (text, message) in [
        ("a = \"x", "1:5: error: this string has no closing"),
        ("a = \"é\"", "1:6: error: an ABNF string holds only printable ASCII"),
        ("a = (\"x\"", "1:5: error: this bracket has no `)`"),
        ("a = [\"x\")", "1:5: error: this bracket has no `]`"),
        ("a = \"x\")", "1:8: error: this `)` closes nothing"),
        ("a = \"x\" | \"y\"", "1:9: error: expected an element, found `|`\n  help: ABNF separates"),
        ("a = “x”", "1:5: error: expected an element, found '“' (U+201C)\n  help: use straight"),
        ("a = \"x\" /\nb = a", "2:1: error: expected an element, found the next rule"),
        ("a = 3*2\"x\"", "1:5: error: this repeats at least 3 times and at most 2"),
        ("a = 99999999999\"x\"", "1:5: error: this number of repeats is too large"),
        ("a = 4000000000\"x\"", "1:5: error:"),
        ("a = %x39-30", "1:5: error: this range ends before it starts"),
        ("a = %x110000", "1:5: error: no character has a value above"),
        ("a = %b12", "1:8: error: expected a digit in base 2"),
        ("a = %q1", "1:6: error: expected `b`, `d`, `x`, `s` or `i`"),
        ("a = b", "1:5: error:"),
    ] {
        saying("g.abnf", text, &[&format!("g.abnf:{message}")]);
    }
}

#[test]
fn each_bad_rule_is_reported_once() {
    saying(
        "g.abnf",
        "a = b c\nb = 'x'\n  \"y\"\nc = %x",
        &["g.abnf:2:5: error:", "g.abnf:4:7: error:"],
    );
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("a = {}\"x\"{}", "1[".repeat(depth), "]".repeat(depth));
    abnf(&nested(20)).accepts(&["x"]);
    saying("g.abnf", nested(100_000), &["g.abnf:1:46: error: brackets nest deeper than"]);
}
