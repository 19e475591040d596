//! `#[skip(..)]` and named skips.

use cfg_runtime::engine::lexer::{ContextScanner, Scanner};

use crate::{
    PRELUDE, accepts, assert_refused, compiled, completions, count, diagnostics, is_unambiguous,
    leaves, tree, with_prelude,
};

const STRINGS: &str =
    r##"skip "#.*"; token TEXT = r#"[^"{}]+"#; P = Str*; Str = "\"" (TEXT | "{" ID "}")* "\"";"##;

const NESTED: &str = r##"skip "#.*"; skip block "/*" "*/"; token TEXT = r#"[^"{}]+"#;
    P = Expr*; Expr = ID | Str | "{" Expr* "}";
    #[skip(none)] Str = "\"" (TEXT | Hole)* "\"";
    #[skip(default)] Hole = "{" Expr "}";"##;

#[test]
fn a_skip_that_takes_text_from_a_string_is_warned_of_and_cured() {
    let used = "#[allow(unreachable)] mod m;";
    let warnings = diagnostics(&format!("{used} {PRELUDE} {STRINGS}"));
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    assert!(warnings[0].contains("`#[skip(none)]`"), "{}", warnings[0]);

    let cured = STRINGS.replace("Str =", "#[skip(none)] Str =");
    assert_eq!(diagnostics(&format!("{used} {PRELUDE} {cured}")), [""; 0]);
    assert_eq!(
        tree(&with_prelude(&cured), "\"#{a}\"\n\"#{b}\""),
        r##"(P (Str "\"" "#" "{" "a" "}" "\"") (Str "\"" "#" "{" "b" "}" "\""))"##
    );
}

#[test]
fn the_warning_is_quiet_where_no_text_is_lost() {
    for grammar in [
        r##"skip r"\s+"; token TEXT = r#"[^"{}]+"#; S = "\"" (TEXT | "{" S "}")* "\"";"##,
        r#"skip r"\s+"; skip ";.*"; token ATOM = r"[^\s()]+"; S = "(" (ATOM | S)* ")";"#,
        r#"skip r"\s+"; S = Word+; #[skip(none)] Word = "'" ['a'..='z']+ "\n";"#,
    ] {
        assert_eq!(diagnostics(grammar), [""; 0]);
    }
    let comment = r#"skip block "/*" "*/"; token T = "[^<>]+"; S = "<" Part* ">"; Part = T | S;"#;
    assert!(diagnostics(comment)[0].contains("`#[skip(none)]`"));
}

#[test]
fn scopes_nest() {
    let grammar = with_prelude(NESTED);
    let input = "a \" /* {  \"# {b} \" # c\n /* } */ } \" { \"\" } # d";
    let expected = [
        "a", "\"", " /* ", "{", "\"", "# ", "{", "b", "}", " ", "\"", "}", " ", "\"", "{", "\"",
        "\"", "}",
    ];
    assert_eq!(leaves(&grammar, input), expected);
    assert_eq!(count(&grammar, input), "1");
    assert!(is_unambiguous(&grammar));
    assert_eq!(completions(&grammar, "\"a{b}"), [r#""\"""#, r#""{""#, "TEXT"]);
}

#[test]
fn no_word_is_reserved_in_the_text_of_a_string() {
    let grammar = with_prelude(
        r#"reserved keywords; token TEXT = "[^{}]+"; #[skip(none)] Page = (TEXT | Hole)*;
        #[skip(default)] Hole = "{" "if"? Path "}"; #[skip(none)] Path = ID ("." ID)*;"#,
    );
    assert_eq!(leaves(&grammar, "if{if a}if"), ["if", "{", "if", "a", "}", "if"]);
    assert!(!accepts(&grammar, "{a.if}"));
    assert!(grammar.parser().sentences::<str>().take(12).any(|it| it.unwrap() == "{if a}"));
}

#[test]
fn nor_in_that_of_a_template_but_in_a_name_that_may_be_quoted() {
    let grammar = compiled(
        r#"reserved keywords; token SPACE = " +"; token TEXT = "[^{]+"; token ID = "[a-z]+|'[^']*'";
        Page = (TEXT | Tag)*; #[skip(SPACE)] Tag = "{" ("if" ID | "=" ID) "}";"#,
    );
    assert_eq!(leaves(&grammar, "if{if a}if"), ["if", "{", "if", "a", "}", "if"]);
    assert!(!accepts(&grammar, "{= if}"));
}

#[test]
fn a_literal_is_swallowed_only_by_the_skips_before_it() {
    let hole = r##"skip "#.*"; token ID = "[a-z]+"; #[skip(none)] Str = "'" Hole* "'";
        #[skip(default)] Hole = "#{" ID"##;
    assert_eq!(diagnostics(&format!(r#"{hole} "}}";"#)), [""; 0]);
    assert!(diagnostics(&format!(r##"{hole} "#}}";"##))[0].contains(r##"can swallow "#}""##));
}

#[test]
fn a_skip_is_no_item() {
    let errors = diagnostics(r#"skip SPACE = " +"; S = "a" ++ SPACE;"#);
    assert!(errors[0].contains("a skip is never an item"), "{errors:?}");
}

#[test]
fn the_text_of_strings_is_not_tried_outside_of_them() {
    let (grammar, input) = (with_prelude(NESTED), "word ".repeat(1_000));
    let mut scanner = ContextScanner::new(&grammar.tables().lexer, input.as_bytes());
    let mut token = scanner.scan(4);
    while token.end > 9 {
        token = scanner.rescan(token).unwrap();
    }
    let before = scanner.bytes_read();
    for word in 2..1_000 {
        token = scanner.scan_after(token);
        assert_eq!((token.start, token.end), (5 * word, 5 * word + 4));
    }
    assert!(scanner.bytes_read() - before <= input.len());
}

#[test]
fn the_gaps_around_a_rule_are_its_callers() {
    let grammar =
        with_prelude(r#"S = Path+; #[skip(none)] Path = "$"? Name ("." Name)*; Name = ID "'"?;"#);
    assert!(accepts(&grammar, " $a.b' c $d "));
    for input in ["$ a", "a .b", "a. b", "a.b '"] {
        assert!(!accepts(&grammar, input), "{input}");
    }
    assert_eq!(completions(&grammar, "a "), [r#""$""#, "ID"]);
    assert!(grammar.parser().complete("a. ").is_err());
    let repair = grammar.parser().repair("a..b $").unwrap();
    assert!(accepts(&grammar, repair.text()), "{}", repair.text());
    let found: Vec<_> = grammar.parser().find("1 a.b . c").map(Result::unwrap).collect();
    assert_eq!(found, [2..5, 8..9]);
}

#[test]
fn an_error_blames_the_skipped_text() {
    let grammar = with_prelude(r#"S = Path "=" Path; #[skip(none)] Path = ID ("." ID)*;"#);
    let message = |input: &str| grammar.parser().recognize(input).unwrap_err().message();
    assert_eq!(message("a. b = c"), r#"unexpected " "; expected ID"#);
    assert_eq!(message("a .b = c"), r#"the text before this "." cannot be skipped here"#);
}

#[test]
fn a_scope_may_list_skips_tokens_and_literals() {
    let grammar = compiled(
        r##"skip SPACE = " +"; skip NOTE = block "<" ">"; token NL = r"\n"; token ID = "[a-z]+";
        File = (Value NL)*; Value = ID | List | Tight | Loose;
        #[skip(default, NL)] List = "[" Value* "]";
        #[skip(SPACE)] Tight = "(" ID* ")";
        #[skip(NOTE, ",")] Loose = "{" ID* "}";"##,
    );
    assert!(accepts(&grammar, "[a\n <b> (c d)\n] <e>\n{a,<b>,c}\n"));
    for input in ["(a\n)\n", "(a <b>)\n", "[(a\n)]\n", "{a b}\n", "a,\n", "\na\n"] {
        assert!(!accepts(&grammar, input), "{input:?}");
    }
    assert_eq!(grammar.tables().lexer.comment_names.get(0), "NOTE");
}

#[test]
fn a_token_that_two_scopes_can_take_is_read_for_both() {
    let grammar = compiled(
        r#"skip ONE = " "; skip r"\s+"; S = A | B | C;
        A = "x" "y" "a"; #[skip(none)] B = "x" "y" "b"; #[skip(ONE)] C = "x" "y" "c";"#,
    );
    for (input, is_sentence) in
        [("xya", true), ("xyb", true), ("x  y c", true), ("x yb", false), ("x\nyc", false)]
    {
        assert_eq!(accepts(&grammar, input), is_sentence, "{input:?}");
    }
}

#[test]
fn wrong_scopes_are_refused() {
    for (grammar, message) in [
        (r#"skip SPACE = " "; #[skip(SPAEC)] S = "a";"#, "did you mean `SPACE`"),
        (r#"skip " "; #[skip(S)] S = "a";"#, "`S` cannot be skipped"),
        (r#"skip " "; #[skip(none, default)] S = "a";"#, "`none` stands alone"),
        (r#"skip " "; #[skip] S = "a";"#, "needs parentheses"),
        (r#"skip none = " "; S = "a";"#, "cannot be called `none`"),
        (r#"skip A = " "; skip A = "-"; S = "a";"#, "`A` is defined twice"),
        (r#"skip S = " "; S = "a";"#, "`S` is defined twice"),
        (r#"input words; #[skip(none)] S = "a";"#, "no effect on this input"),
    ] {
        assert_refused(grammar, message);
    }
    let rule = |number| format!(r#"#[skip("{number}")] R{number} = "a";"#);
    assert_refused(
        &format!(r#"skip " "; {}"#, String::from_iter((0..16).map(rule))),
        "16 different sets",
    );
}
