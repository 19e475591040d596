//! `check`, and loading a grammar.

use crate::support::{Project, SUMS, cyk};

#[track_caller]
fn assert_facts(report: &str, facts: &[&str]) {
    for fact in facts {
        assert!(report.lines().any(|line| line.starts_with(fact)), "no {fact:?} in\n{report}");
    }
}

#[test]
fn facts() {
    let report = cyk(SUMS).output("check", "");
    assert_facts(&report, &["start: E", "input: characters", "rules: 1", "terminals: 2"]);
    assert_facts(&report, &["plain form: 1 nonterminal, 2 productions", "empty: no", "finite: no"]);
    assert_facts(&report, &["nullable: none", "left-recursive: E", "cyclic: none"]);
    assert_facts(&report, &["ambiguity: ambiguous", "weighted: no"]);

    let report = cyk(r#"input words; S = A "b"*<0, 2>; A = "a"?;"#).output("check", "");
    assert_facts(
        &report,
        &["input: words", "finite: yes", "nullable: S, A", "left-recursive: none"],
    );
    assert_facts(&report, &["ambiguity: unambiguous"]);
}

#[test]
fn advice_goes_by_the_format_and_not_by_the_name_of_the_file() {
    let unused = r#"pub S = "a"; T = "b";"#;
    let in_rust = Project::new("g.rs", format!("grammar! {{ mod g; {unused} }}")).run("check", "");
    let in_text = Project::new("g.txt", unused).run("check --from cyk", "");
    for run in [in_rust, in_text] {
        assert!(run.messages.contains("`#[allow(unreachable)]` before the rule"), "{run:#?}");
    }
    Project::new("g.txt", "S = U;").run("check --from cyk", "").is(2, "", "put it in quotes");
    cyk("s = u").run("check --from abnf", "").is(2, "", "--with 'token u");
}

#[test]
fn only_the_terminals_that_were_written_are_counted() {
    let scoped = r#"skip " +"; token N = "[a-z]+";
        S = A B; #[skip(none)] A = N "." N; B = !"x" N | #[recover];"#;
    assert_facts(&cyk(scoped).output("check --quiet", ""), &["terminals: 3"]);
    let indented = r#"layout NL IN DE; S = "a" NL IN "b" NL DE;"#;
    assert_facts(&cyk(indented).output("check --quiet", ""), &["terminals: 5"]);
}

#[test]
fn a_named_start_spares_the_added_rules_a_warning() {
    let project = Project::new("g.abnf", "a = %x61");
    assert!(project.run("check --with B=a", "").messages.contains("no entry point uses"));
    assert_facts(&project.output("check --with B=a --start a", ""), &["start: a"]);
}

#[test]
fn a_rule_with_levels_is_listed_by_its_own_name() {
    let report = cyk(r#"E = "1" | E "!" > #[nonassoc] E "<" E;"#).output("check", "");
    assert!(
        report.contains("\nrules: 1\n") && report.contains("\nleft-recursive: E\n"),
        "{report}"
    );
}

/// What `check` lists as hidden by the longest match.
fn hidden(rules: &str) -> Vec<String> {
    let report = cyk(&format!(r#"token ID = "[a-z]+"; {rules}"#)).output("check --quiet", "");
    let lines = report.lines().skip_while(|line| !line.starts_with("hidden by the longest match"));
    lines.skip(1).map_while(|line| line.strip_prefix("  ")).map(str::to_owned).collect()
}

#[test]
fn the_longest_match_hides_a_sentence_only_where_the_longer_token_fits() {
    let types = r#"skip " "; T = ID | ID "<" T ">";"#;
    let calls = r#"pub E = ID | ID "<" T ">" "(" ")" > #[left] E ">>" E > #[left] E "<" E;"#;
    assert_eq!(
        hidden(&format!("{calls} {types}")),
        [r#"">>" hides ">" ">": "a < a < a >> ( )" is rejected, unlike "a < a < a > > ( )""#],
    );
    let casts = r#"pub E = ID | "(" E ":" T ")" > #[left] E ">>" E;"#;
    assert_eq!(hidden(&format!(r#"soft ">>"; {calls} {types}"#)), [""; 0]);
    assert_eq!(hidden(&format!("{casts} {types}")), [""; 0]);
}

#[test]
fn a_literal_hides_a_regex_of_the_same_text_where_both_fit() {
    let open = r#"token OPEN = r"~?<<";"#;
    let tied = r#"S = "<<" ID | OPEN "/";"#;
    assert_eq!(hidden(&format!("{open} {tied}")), [r#""<<" hides OPEN: "<</" is rejected"#]);
    assert_eq!(hidden(&format!(r#"soft "<<"; {open} {tied}"#)), [""; 0]);
    assert_eq!(hidden(&format!(r#"{open} S = "<<" ID OPEN "/";"#)), [""; 0]);
}

#[test]
fn only_a_token_that_fits_is_blamed() {
    let rules = r#"token TEXT = "[<-]+"; S = ID "<" "-" ID | ID "<-" ";" | "!" TEXT;"#;
    assert_eq!(hidden(rules), [r#""<-" hides "<" "-": "a<-a" is rejected"#]);
    let quoted = r#"skip " "; token TEXT = "[^']+"; S = ";" ID "end" | Str;
        #[skip(none)] Str = "'" TEXT "'";"#;
    assert_eq!(hidden(quoted), [""; 0]);
}

#[test]
fn a_regex_a_skip_or_a_comment_can_hide_a_sentence() {
    for (rules, expected) in [
        (
            r#"skip " "; token N = "[0-9]+"; token F = r"[0-9]+\.[0-9]+"; E = F | N | ID | E "." N;"#,
            r#"F hides N "." N: "1.1" has other tokens, unlike "1 . 1""#,
        ),
        (
            r#"skip " "; skip "--.*"; E = ID | "-" E;"#,
            r#"the skip `--.*` hides "-" "-": "-- a" is rejected, unlike "- - a""#,
        ),
        (
            r#"skip " "; skip block "/*" "*/"; E = ID > "*" E > #[left] E "/" E;"#,
            r#"the comment "/*" hides "/" "*": "a /* a" is rejected, unlike "a / * a""#,
        ),
        (
            r#"skip " "; skip "--.*"; layout NL IN OUT; S = (Str NL)+;
               #[skip(none)] Str = "'" Hole "'"; #[skip(default)] Hole = "{" ID "-" "-"? ID "}";"#,
            r#"the skip `--.*` hides "-" "-": "'{ a -- a }' \n" is rejected, unlike "'{ a - - a }' \n""#,
        ),
        (r#"S = ID "<" "-" ID | ID "<-" ";";"#, r#""<-" hides "<" "-": "a<-a" is rejected"#),
    ] {
        assert_eq!(hidden(rules), [expected]);
    }
}

#[test]
fn facts_are_about_the_start_rule() {
    let project = cyk(r#"pub List = Item+; pub Item = "x";"#);
    assert_facts(&project.output("check", ""), &["start: List", "finite: no"]);
    assert_facts(&project.output("check --start Item", ""), &["start: Item", "finite: yes"]);
    project.run("check --start Iten", "").is(2, "", "Iten");
}

#[test]
fn an_empty_language_and_a_cycle_are_facts_too() {
    let run = Project::new("g.txt", "S -> S | aS").run("check", "");
    assert_eq!(run.status, 0);
    assert_facts(&run.out, &["empty: yes", "cyclic: S"]);
}

#[test]
fn an_error_shows_its_line() {
    let run = cyk("S = A;\nA = \"é\" Bee;\n").run("check", "");
    run.is(2, "", " --> g.cyk:2:9\n  |\n2 | A = \"é\" Bee;\n  |         ^^^\n");
}

#[test]
fn a_wrong_start_blames_no_line_and_lists_the_rules() {
    let run = cyk("Sum = Term; Term = '1';").run("check --start Program", "");
    run.is(2, "", "error: there is no rule `Program`\n--> g.cyk\n");
    assert!(run.messages.trim_end().ends_with("help: the rules are `Sum`, `Term`"), "{run:#?}");
}

#[test]
fn only_check_shows_every_warning() {
    let project = Project::new("g.cfg", "S -> 'a' | A | B | C | D | E");
    let warnings = |words| project.run(words, "a").messages.matches("warning:").count();
    assert_eq!([warnings("check"), warnings("count"), warnings("count --quiet")], [5, 3, 0]);
    project.run("count", "a").is(0, "1\n", "`cfg-cyk check` shows all 5 warnings");
}

#[test]
fn the_format_goes_by_extension_or_by_name() {
    for (name, format, text) in [
        ("g.cyk", "cyk", "mod g; pub S -> u8 = \"x\" { ignored() };"),
        ("g.ABNF", "abnf", "S = %x78"),
        ("g.cfg", "nltk", "S -> 'x'"),
        ("g.pcfg", "pcfg", "S -> 'x' [1.0]"),
        ("g.bnf", "bnf", "<S> ::= \"x\""),
        ("g.ebnf", "ebnf", "S ::= #x78"),
        ("g.txt", "txt", "S → x"),
        ("g.y", "yacc", "%token x\n%%\nS: x;"),
    ] {
        assert_eq!(Project::new(name, text).output("parse", "x"), "(S \"x\")\n");
        let unnamed = Project::new("grammar", text);
        assert_eq!(unnamed.output(&format!("count --from {format}"), "x"), "1\n");
    }
    Project::new("g.peg", "").run("check", "").is(2, "", "name the format of g.peg with --from");
}

#[test]
fn the_help_for_an_undefined_name_supplies_it() {
    let project = Project::new("g.bnf", "<set> ::= <variable name> \"!\"");
    project.run("check", "").is(2, "", r#"--with 'token variable_name = "[a-z]+";'"#);
    let parsed = project.output(r#"parse --with variable_name=['a'..='z']+"#, "ab!");
    assert_eq!(parsed, "(set (variable_name \"a\" \"b\") \"!\")\n");
}

#[test]
fn includes_are_relative_to_the_grammar() {
    let project = cyk(r#"include "n.abnf"; pub Pair = two_digits "," two_digits;"#);
    project.run("check", "").is(2, "", "n.abnf");
    project.write("n.abnf", "two-digits = 2DIGIT");
    assert_eq!(project.output("count", "12,34"), "1\n");
}

#[test]
fn a_grammar_over_rust_tokens_is_checked_but_reads_no_text() {
    let project = cyk("input [Tok]; token A = Tok::A; S = A+;");
    assert_facts(&project.output("check", ""), &["finite: no"]);
    project.run("parse", "A").is(2, "", "own tokens");
}
