//! Operators as people write them: in rules of their own, in wrappers, and with lists.

use std::fmt::Write;

use cfg_compiler::Compiled;
use cfg_compiler::ambiguity::Verdict;
use cfg_compiler::load;

use crate::{compiled, count, tree, values};

const TOKENS: &str = r#"skip r"\s+"; token ID = "[a-z]+"; token N = "[0-9]+";"#;

/// The only tree of `input`, with a bracket around each `E` of several tokens.
#[track_caller]
pub(crate) fn grouping(parser: &Compiled, input: &str) -> String {
    assert_eq!(count(parser, input), "1", "{input}");
    let mut text = String::new();
    let tree = tree(parser, input).unwrap();
    // For each open node: whether it is an `E`, and where its text begins.
    let mut open = Vec::new();
    for word in tree.split(' ') {
        let bare = word.trim_end_matches(')');
        match bare.strip_prefix('(') {
            Some(name) => open.push((name == "E", text.len())),
            None => write!(text, "{} ", bare.trim_matches('"')).unwrap(),
        }
        for _ in bare.len()..word.len() {
            let (is_e, start) = open.pop().unwrap();
            if is_e && text[start..].trim_end().contains(' ') {
                text = format!("{}({}) ", &text[..start], text[start..].trim_end());
            }
        }
    }
    text.trim_end().to_owned()
}

/// Checks that `rules` load without a word, are provably unambiguous, and group so.
#[track_caller]
fn groups(rules: &str, expected: &[&str]) {
    let outcome = load::cyk("g.cyk", &format!("#[allow(unreachable)] mod g; {TOKENS} {rules}"));
    assert_eq!(crate::messages(&outcome.diagnostics), [""; 0], "{rules}");
    let parser = outcome.compiled.unwrap();
    for expected in expected {
        assert_eq!(grouping(&parser, &expected.replace(['(', ')'], "")), *expected, "{rules}");
    }
    let verdict = parser.ambiguity(parser.plain().grammar.starts()[0]);
    assert!(matches!(verdict, Verdict::Unambiguous), "{rules}\n{verdict}");
}

#[test]
fn an_operator_may_have_a_rule_of_its_own() {
    groups(r#"E = N | Neg > #[left] E "+" E; Neg = "-" E;"#, &["((- 1) + 2)", "(1 + (- (- 2)))"]);
    groups(
        r#"E = N > #[left] M > #[left] A; M = E "*" E; A = E "+" E;"#,
        &["((1 + (2 * 3)) + 4)", "((1 * 2) * 3)"],
    );
    groups(
        r#"E = N > Unary > #[left] E "+" E; Unary = "-" E | Deref | "[" E "]"; Deref = "*" E;"#,
        &["((* (- 1)) + ([ (2 + 3) ]))"],
    );
}

#[test]
fn operators_may_come_through_parameters() {
    groups(
        r#"E = N > #[left] Bin<"*"> > #[left] Bin<"+">; Bin<O> = E O E;"#,
        &["(1 + (2 * 3))", "((1 + 2) + 3)"],
    );
}

#[test]
fn an_operand_may_be_in_a_wrapper() {
    groups(
        r#"E = N > #[left] At<E> "*" At<E> > #[left] At<E> "+" At<E>; At<T> = T;"#,
        &["((1 * 2) + 3)", "(1 + ((2 * 3) * 4))"],
    );
}

#[test]
fn the_last_arm_goes_to_the_inner_match() {
    for rules in [
        r#"E = ID > "match" E "with" (ID "->" E) ++ "|";"#,
        r#"E = ID > #[right] "match" E "with" Arm ("|" Arm)*; Arm = ID "->" E;"#,
        r#"E = ID > Match; Match = "match" E "with" "|"? Arms; Arms = Arms "|" Arm | Arm;
           Arm = ID "->" E;"#,
        r#"E = ID > "match" E "with" Arms; Arms = Arm | Arm "|" Arms; Arm = ID "->" E;"#,
    ] {
        let expected = "(match a with b -> (match c with d -> e | f -> g))";
        groups(&format!("reserved keywords; {rules}"), &[expected]);
    }
    groups(
        r#"reserved keywords;
           E = ID > #[left] E "+" E > "match" E "with" (ID "->" E) ++ "|" > #[left] E ";" E;"#,
        &["((match a with b -> (c ; d) | e -> (f + g)) ; h)"],
    );
}

#[test]
fn an_else_goes_to_the_nearest_if_in_any_spelling() {
    for conditional in [
        r#"Long > Short; Short = "if" E "then" E; Long = "if" E "then" E "else" E"#,
        r#"#[right] If; If = "if" E "then" E | "if" E "then" E "else" E"#,
        r#"#[right] "if" E "then" At<E> Else?; Else = "else" At<E>; At<T> = T"#,
        r#"#[right] "if" E "then" E ("elif" E "then" E)* ("else" E)?"#,
    ] {
        let rules = format!(r#"reserved keywords; E = ID > #[left] E "+" E > {conditional};"#);
        groups(&rules, &["(if a then (b + (if c then d else (e + f))))"]);
    }
    groups(
        r#"reserved keywords; E = ID > #[right] "if" E Body ("elif" E Body)* ("else" Body)?;
           Body = ":" E | "{" "}";"#,
        &["(if a : (if b { } elif c { } else : d))", "(if a { } elif b : (if c { } elif d { }))"],
    );
}

#[test]
fn a_sign_beside_juxtaposition_is_infix() {
    groups(
        r#"E = ID > #[left] E E > "-" E > #[left] E "-" E;"#,
        &["(a - b)", "((f a) - (- (g b)))", "(- (f a))"],
    );
    groups(
        r#"E = ID > Sign E > #[left] E E > #[left] E ("+" | "-") E; Sign = "-" | "!";"#,
        &["(a - b)", "(a (! b))", "(a (! (- b)))"],
    );
}

#[test]
fn a_level_may_be_a_flat_list() {
    for (sequence, choice) in [("E E+", r#"E ("|" E)+"#), ("E+", r#"E ++ "|""#)] {
        let rules = format!(r#"E = ID > E "*" > {sequence} > {choice} > #[left] E ";" E;"#);
        groups(&rules, &["((a (b *) c) | d | e)", "((a | b) ; (c | d))", "a"]);
    }
}

#[test]
fn values_pass_through_variants() {
    let rules = r#"pub E -> V = "1" { one } > #[left] l:At<E> "*" r:At<E> { mul }
                       > #[left] l:E "+" r:E marks:"'"* { add };
                   At<T> -> W = x:T { at };"#;
    let bare = r#"pub E -> V = l:P "+" r:A marks:"'"* { add }; A -> V = "1" { one };
                  P -> V = l:At "*" r:At { mul }; At -> W = x:A { at };"#;
    for input in ["1*1+1", "1*1+1''"] {
        assert_eq!(values::run(rules, input).0, values::run(bare, input).0);
    }
}

#[test]
fn equivalent_variants_are_one_nonterminal() {
    let size = |rules: &str| compiled(rules).plain().grammar.nonterminals().len();
    // The atoms, `^`, and each of the three others.
    assert_eq!(
        size(r#"E = "1" > #[right] E "^" E > "-" E > #[left] E "*" E > #[left] E "+" E;"#),
        4
    );
    // Three of `E`, and a wrapper for each.
    let wrapped = r#"E = "1" > #[left] At<E> "*" At<E> > #[left] At<E> "+" At<E>; At<T> = T;"#;
    assert_eq!(size(wrapped), 6);
}

#[test]
fn an_operand_is_found_behind_a_lookahead() {
    groups(
        r#"E = N > #[left] E "*" E !"?" > #[left] E "+" E !"?" > E "?" "?";"#,
        &["((1 * 2) + (3 * 4))", "((1 + 2) + 3)", "(1 ? ?)"],
    );
}
