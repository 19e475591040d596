//! `parse --recover`, and the other commands on a grammar with `#[recover]`.

use crate::support::cyk;

const ROWS: &str = r#"skip r"\s+"; token NUM = "[0-9]+"; File = Row*; Row = NUM ";" | #[recover];"#;

#[test]
fn a_sentence_is_parsed_as_ever() {
    assert_eq!(cyk(ROWS).output("parse --recover", "1; 2;"), cyk(ROWS).output("parse", "1; 2;"));
}

#[test]
fn each_error_is_told_and_the_tree_is_printed() {
    let run = cyk(ROWS).run("parse --recover", "1\n2;\nwho knows?\n3;");
    let tree = r#"(File (Row "1" "") (Row "2" ";") (Row "who knows?") (Row "3" ";"))"#;
    run.is(1, &format!("{tree}\n"), "3 | who knows?\n");
    let errors: Vec<_> = run.messages.lines().filter_map(|it| it.strip_prefix("error: ")).collect();
    assert_eq!(errors, [r#"missing ";""#, r#"unexpected "who"; expected NUM or end of input"#]);
}

#[test]
fn an_input_of_which_nothing_is_kept_has_no_tree() {
    cyk(r#"S = "a" "b";"#).run("parse --recover", "?").is(1, "", r#"unexpected "?""#);
}

#[test]
fn other_commands_see_only_correct_input() {
    let (with, without) = (cyk(ROWS), cyk(&ROWS.replace("| #[recover]", "")));
    for command in ["normalize", "generate"] {
        assert_eq!(with.output(command, ""), without.output(command, ""));
    }
    assert!(!with.output("check", "").contains("broken text"));
}
