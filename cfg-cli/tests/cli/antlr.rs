//! Rules in the notation on an ANTLR lexer.

use crate::support::{Project, cyk};

fn on_lexer(rules: &str) -> Project {
    let project = cyk(&format!(r#"include "L.g4"; {rules}"#));
    project.write("L.g4", "lexer grammar L; ROW: [0-9]; END: ';'; SPACE: ' ' -> skip;");
    project
}

#[test]
fn a_lexer_without_rules_points_to_the_parser_grammar() {
    for rules in ["", "pub row;"] {
        on_lexer(rules).run("check", "").is(2, "", "name the parser grammar instead");
    }
    on_lexer("pub Rws; Rows = ROW+;").run("check", "").is(2, "", "did you mean `Rows`?");
}

#[test]
fn only_recovery_sees_a_recover_alternative() {
    let with = on_lexer("File = Row*; Row = ROW END | #[recover];");
    let tree = r#"(File (Row "1" ";") (Row "? ?") (Row "2" ";"))"#;
    with.run("parse --recover", "1; ? ? 2;").is(1, &format!("{tree}\n"), r#"unexpected "?""#);

    let without = on_lexer("File = Row*; Row = ROW END;");
    assert_eq!(with.output("generate", ""), without.output("generate", ""));
    let repair = |project: &Project| project.run("parse --repair", "1; ; ? 2").out;
    assert_eq!(repair(&with), repair(&without));
    assert!(!with.output("check", "").contains("broken text"));
}
