//! Grammars with free text, which matches nearly anything wherever there is an error.

use super::{check, compile, messages};

const TEMPLATE: &str = r##"
    skip r"\s+";
    reserved keywords;
    token TEXT = r"([^{]|\{[^{%#])+";
    token COMMENT = r"(?s)\{#.*?#\}";
    token CHARS = r#"[^"$]+"#;
    token QUOTED = "'[^']*'";
    token ID = "[a-z]+";
    #[skip(none)] pub Page = Item*;
    Item = TEXT | COMMENT | Print | #[recover]
        | Tag<("if" E)> Item* (Tag<"else"> Item*)? Tag<"endif">
        | Tag<("for" ID "in" E)> Item* Tag<"endfor">;
    #[skip(default)] Print = "{{" E "}}";
    #[skip(default)] Tag<T> = "{%" T "%}";
    #[label("a value")] E = ID | QUOTED | Str | #[recover] > #[left] E "+" E;
    #[skip(none)] Str = "\"" (CHARS | Hole)* "\"";
    #[skip(default)] Hole = "${" E "}";
"##;

#[test]
fn an_error_names_the_token_and_not_the_text_that_runs_over_it() {
    let template = compile(TEMPLATE);
    let unscoped = compile(r#"token T = "[^{]+"; token N = "[0-9]+"; pub S = (T | "{" N "}")*;"#);
    for (grammar, input, message) in [
        (&template, "{% fi a %} b\nc", r#"unexpected "fi"; expected "for" or "if""#),
        (&template, "{{ a + }} b", r#"unexpected "}}"; expected a value"#),
        (&template, "{{ ? }} b", r#"unexpected "?"; expected a value"#),
        (&template, "a {# b\nc", "unexpected end of input in COMMENT"),
        (&unscoped, "{one} two", r#"unexpected "one"; expected N"#),
    ] {
        assert_eq!(grammar.parser().recognize(input).unwrap_err().message(), message);
    }
}

#[test]
fn a_token_of_several_scopes_is_named_where_it_goes_wrong() {
    let shell = compile(
        r#"skip " "; token Q = "'[^']*'"; token ID = "[a-z]+";
        pub S = Word+; #[skip(none)] Word = (ID | Q)+;"#,
    );
    let error = shell.parser().recognize("echo 'a").unwrap_err();
    assert_eq!(error.message(), "unexpected end of input in Q");
}

#[test]
fn a_block_that_is_left_open_is_named() {
    let input = "a\n{% if a %}\n{% for b in c %}{% endfor %}\nd";
    let drawn = compile(TEMPLATE).parser().recognize(input).unwrap_err().render(input);
    assert!(drawn.ends_with("what is not closed starts at line 2, column 1"), "{drawn}");
}

#[test]
fn an_error_stays_in_its_tag() {
    check(
        &compile(TEMPLATE),
        &[
            ("a{", "a ‹{›", &[1]),
            ("a{% endif %}b", "a ‹{% endif %}› b", &[1]),
            ("a{% use b c %});", "a ‹{% use b c %}› );", &[1]),
            ("{% use \"a\" %}b{{ c }}", "‹{% use \"a\" %}› b {{ c }}", &[1]),
            ("{{ a b c d }}e\n{{ ? ? }}f", "{{ ‹a b c d› }} e\n {{ ‹? ?› }} f", &[1, 2]),
            ("{{ a + }}\n{{ }}\n{{ b }}", "{{ a + ‹› }} \n {{ ‹› }} \n {{ b }}", &[1, 2]),
            ("{{ a\nb c.{{ d }}", "{{ a +}} \nb c. {{ d }}", &[1]),
            ("{{ a }, b{{ c }}", "{{ a +}} , b {{ c }}", &[1]),
            ("{% use a b %}c.{{ d }e", "‹{% use a b %}› c. {{ d +}} e", &[1, 1]),
            ("{% if a }}b{% endif %}", "{% if a +%} b {% endif %}", &[1]),
            ("{% if a %}b", "{% if a %} b +{% +endif +%}", &[1]),
        ],
    );
}

#[test]
fn a_block_without_its_end_tag_is_one_error_that_names_the_tag() {
    let input = "{% for a in b %}\n{% if a %}\nc\n{% endfor %}\nd";
    assert_eq!(
        messages(&compile(TEMPLATE), input),
        [r#"unexpected "endfor" at line 4, column 4; expected "else", "endif", "for" or "if""#]
    );
}

#[test]
fn every_slip_is_reported_and_leaves_a_tree_in_order() {
    let lines = compile(
        r#"skip " +"; layout NL IN OUT outside "(" ")"; token ID = "[a-z]+"; token REST = ".+";
        pub S = (ID ":" REST NL | ID "(" ID ")" NL IN S OUT)+;"#,
    );
    for (grammar, input) in [
        (compile(TEMPLATE), "é {% if a %}{{ \"b ${ c + 'd' }\" }}{% else %}\n{# e #}{% endif %} f"),
        (lines, "a: b c\nd (e)\n  f: é (\n  g: h\ni: j\n"),
    ] {
        for (at, old) in input.char_indices() {
            for new in ["", "{", "}}", "\"", "ü", "\n"] {
                let broken = [&input[..at], new, &input[at + old.len_utf8()..]].concat();
                let (tree, errors) = grammar.parser().tree_recovering(&*broken);
                assert_eq!(errors.is_empty(), grammar.parser().recognize(&*broken).is_ok());
                let mut end = 0;
                for leaf in tree.expect(&broken).leaves() {
                    assert!(end <= leaf.span().start && broken.get(leaf.span()).is_some());
                    end = leaf.span().end;
                }
            }
        }
    }
}

#[test]
fn work_is_linear_in_the_broken_tags() {
    let template = compile(TEMPLATE);
    for tag in ["{{ a b c d }} e ", "{% endif %}", "{{ ? ", "{% if a %} b"] {
        let work = |count| {
            let mut parser = template.parser();
            assert!(!parser.tree_recovering(&*tag.repeat(count)).1.is_empty());
            parser.work()
        };
        let (small, large) = (work(50), work(200));
        assert!(large < 6 * small, "{tag}: {small}, then {large}");
    }
}
