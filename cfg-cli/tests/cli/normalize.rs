//! A printed normal form must load as the same language.

use crate::support::{Project, SUMS, cyk};

/// Checks each input against the grammar and against what it is printed as.
#[track_caller]
fn assert_same_language(project: &Project, sentences: &[&[u8]], others: &[&[u8]]) {
    let lines = [sentences, others]
        .concat()
        .iter()
        .flat_map(|line| [line, &b"\n"[..]].concat())
        .collect::<Vec<_>>();
    let expected = [vec![true; sentences.len()], vec![false; others.len()]].concat();
    let verdicts = |project: &Project| {
        project
            .run("count --lines", &lines)
            .out
            .lines()
            .map(|count| count != "0")
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts(project), expected);
    for options in ["--to cnf", "--to gnf", "--steps"] {
        let printed = project.output(&format!("normalize --quiet {options}"), "");
        let reloaded = cyk(&printed);
        reloaded.output("normalize", "");
        assert_eq!(verdicts(&reloaded), expected, "{printed}");
    }
}

#[test]
fn terminals_named_like_rules_with_quotes_bars_and_spaces() {
    let words = Project::new("g.cfg", "S -> 'S' a \"'\" | '\"' '|' S | ';' '\\'\na -> 'a' |");
    assert_same_language(&words, &[b"S a '", b"\" | S '", b"; \\"], &[b"S S '", b"Sa'", b""]);
    let characters = cyk(r#"S = "S" " " S | "|" '"' | "a b" | ();"#);
    assert_same_language(&characters, &[b"S S |\"", b"a b", b""], &[b"SS", b"ab", b" "]);
}

#[test]
fn names_that_are_no_identifiers() {
    let project = Project::new(
        "g.bnf",
        "<if> ::= <a b> <a-b> <token>\n<a b> ::= 1\n<a-b> ::= 2\n<token> ::= 3",
    );
    assert_same_language(&project, &[b"123"], &[b"113", b"223"]);
    let yacc = Project::new("g.y", "%token if LE \"<=\"\n%%\ns: if LE '\\n' | s s;");
    assert_same_language(&yacc, &[b"if <= \\n", b"if LE \\n"], &[b"if<=\\n"]);
}

#[test]
fn classes_and_case() {
    let project = cyk(r#"S = ['a'..='c' | '\'']+ [^ '\\' | 'x'] "Go"i;"#);
    assert_same_language(&project, &[b"a'\0gO", "céGO".as_bytes()], &[b"axgo", b"a\\go", b"d-go"]);
}

#[test]
fn bytes() {
    let project = cyk(r#"input bytes; S = b"\xC3" [b'\x80'..=b'\xFF']* "é";"#);
    assert_same_language(&project, &[b"\xC3\x80\xFF\xC3\xA9"], &[b"\xC3a\xC3\xA9", b"\xC3\xE9"]);
}

#[test]
fn tokens_skips_and_keywords() {
    let project = cyk(r##"skip r"[ \t]+"; token S_0 = r"[a-z]+"; token TEXT = r#""[^"]*""#;
        skip block "%" "%"; skip nested "{\"" "\"}"; reserved "end"; soft "let";
        S = "let" S_0 "=" TEXT | S_0 S_0 "!" | "end";"##);
    assert_same_language(
        &project,
        &[b"let x = \"a b\"", b"let %a% let!", b" end{\"{\"\"}\"}"],
        &[b"x end!", b"letx=\"\""],
    );
}

#[test]
fn weak_tokens_and_reserved_keywords() {
    let project = cyk(
        r#"token A = "a+"; #[weak] token B = "[ab]+"; reserved keywords; S = A "!" | B "?" | "bb";"#,
    );
    assert_same_language(&project, &[b"a!", b"ab?", b"bb"], &[b"a?", b"bb?"]);
}

#[test]
fn a_token_that_becomes_useless_still_makes_keywords() {
    let project =
        cyk(r#"token ID = r"[a-z]+"; skip " "; S = "a" "b" | U; #[allow(unproductive)] U = ID U;"#);
    assert_same_language(&project, &[b"a b"], &[b"ab"]);
}

#[test]
fn precedence_and_the_empty_language() {
    let project = cyk(r#"E = "n" > #[nonassoc] E "<" E;"#);
    assert_same_language(&project, &[b"n<n"], &[b"n<n<n"]);
    assert_same_language(&Project::new("g.txt", "S -> aS"), &[], &[b"", b"a"]);
}

#[test]
fn patterns_are_printed() {
    let printed = cyk(r#"input [Tok]; token "+" = Tok::Op(c) if *c == '+'; S = "+" S?;"#)
        .output("normalize", "");
    assert!(printed.contains("if * c == '+'"), "{printed}");
    assert!(cyk(&printed).output("check", "").contains("finite: no"));
}

#[test]
fn the_forms_have_their_shapes() {
    let alternatives = |form: &str| -> Vec<Vec<bool>> {
        let printed = cyk(SUMS).output(&format!("normalize --to {form}"), "");
        let rules = printed.split(';').filter_map(|rule| rule.split_once('='));
        let is_terminal = |item: &str| item.starts_with('"');
        rules
            .flat_map(|(_, rule)| rule.split('|'))
            .map(|it| it.split_whitespace().map(is_terminal).collect())
            .collect()
    };
    let (cnf, gnf) = (alternatives("cnf"), alternatives("gnf"));
    assert!(cnf.len() > 2 && cnf.iter().all(|it| *it == [true] || *it == [false, false]));
    assert!(gnf.len() > 2 && gnf.iter().all(|it| it[0] && !it[1..].contains(&true)));
}

#[test]
fn steps_are_comments_before_the_same_result() {
    let steps = cyk(SUMS).output("normalize --steps", "");
    assert!(
        steps.contains("//     pub E = E \"+\" E | \"1\";") && steps.contains("// Step 7: "),
        "{steps}"
    );
    assert!(steps.ends_with(&cyk(SUMS).output("normalize", "")));
}

#[test]
fn lost_weights_are_reported() {
    let run = cyk(r#"S = #[weight(0.5)] "a" S | #[weight(0.5)] ();"#).run("normalize", "");
    assert!(
        run.messages.contains("not the weights") && run.out.contains("not the weights"),
        "{run:?}"
    );
    assert!(!run.out.contains("#[weight"));
}

#[test]
fn lookaheads_soft_tokens_and_named_skips() {
    let words = cyk(
        r#"skip SPACE = " +"; token ID = "[a-z]+"; token N = "[0-9]+"; token F = r"[0-9]+\.(?!\.)";
        soft F; S = !("if" | "do") ID | F "x" | N "." "y";"#,
    );
    assert_same_language(&words, &[b"iffy", b"1. x", b"1. y"], &[b"if", b"do", b"1.."]);
    let comment = cyk(r#"S = "/*" (!"*/" [_])* "*/";"#);
    assert_same_language(&comment, &[b"/**/", b"/* * **/"], &[b"/* */ */", b"/*/"]);
}

#[test]
fn a_layout_is_declared_again_and_skip_scopes_are_refused() {
    let rules = r#"S = (A NL (IN S OUT)?)+; A = "a" | "(" A ")";"#;
    let printed =
        cyk(&format!(r#"layout NL IN OUT outside "(" ")"; {rules}"#)).output("normalize", "");
    assert_eq!(cyk(&printed).output("count", "a\n (\na)\na"), "1\n");
    assert_eq!(cyk(&printed).run("count", " a").status, 1);

    let scoped = cyk(r#"skip " "; S = A+; #[skip(none)] A = "a" "b";"#);
    scoped.run("normalize", "").is(2, "", "what is skipped depends on the rule");
}

#[test]
fn spanned_tokens_keep_their_literals() {
    let grammar = r#"input spanned [Tok]; token NUM = Tok::Num; S = NUM "+" S | "end"i;"#;
    let printed = cyk(grammar).output("normalize", "");
    for part in ["input spanned [Tok];", "token NUM = Tok :: Num;", r#"= "+";"#, r#""end"i"#] {
        assert!(printed.contains(part), "no {part} in {printed}");
    }
    cyk(&printed).output("normalize", "");
}
