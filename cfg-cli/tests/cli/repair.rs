//! `parse --repair`.

use serde_json::{Value, json};

use crate::support::{SUMS, cyk};

const LISTS: &str = r#"skip " +"; token NUM = "[0-9]+"; L = "[" NUM ** "," "]";"#;

#[test]
fn a_sentence_is_left_alone() {
    assert_eq!(cyk(SUMS).output("parse --repair", "1+1+1"), cyk(SUMS).output("parse", "1+1+1"));
}

#[test]
fn each_edit_has_a_diagnostic() {
    let run = cyk(LISTS).run("parse --repair", "[1 2, 3,, 4");
    run.is(1, "(L \"[\" \"1\" \",\" \"2\" \",\" \"3\" \",\" \"4\" \"]\")\n", "1 | [1 2, 3,, 4\n");
    let errors: Vec<_> = run.messages.lines().filter_map(|it| it.strip_prefix("error: ")).collect();
    assert_eq!(errors, [r#"missing ",""#, r#"unexpected ",""#, r#"missing "]""#]);
    assert!(!run.messages.contains("fewest"), "{run:#?}");
}

#[test]
fn a_run_of_stray_marks_is_one_edit_and_an_edit_quotes_only_what_it_removes() {
    let project = cyk(
        r#"skip " +"; token NAME = "[a-z]+"; token TEXT = "'[^']*'"; S = "say" (NAME | TEXT) "!";"#,
    );
    let tree = project.output("parse", "say hi!");
    for (input, removed) in [("say #?%hi!", "#?%"), ("say 'hi!", "'")] {
        let run = project.run("parse --repair --lines", input);
        run.is(1, &tree, "");
        assert_eq!(run.messages, format!("<stdin>:1:5: error: unexpected {removed:?}\n"));
    }
    project.run("parse", "say 'hi!").is(1, "", "unexpected end of input in TEXT");
}

#[test]
fn every_format_prints_the_tree_of_the_repaired_text() {
    let project = cyk(LISTS);
    for format in ["sexp", "json", "dot"] {
        let mended = project.output(&format!("parse --format {format}"), "[1, 2]");
        project
            .run(&format!("parse --repair --format {format}"), "[1 2]")
            .is(1, &mended, "missing");
    }
}

#[test]
fn each_line_is_repaired_by_itself() {
    let run = cyk(LISTS).run("parse --repair --lines --format json", b"[1\n[]\n\xFF\n[2]]\n");
    let span = |line| serde_json::from_str::<Value>(line).unwrap()["span"].clone();
    let spans: Value = run.out.lines().map(span).collect();
    assert_eq!((run.status, spans), (1, json!([[0, 3], [0, 2], null, [0, 3]])));
    let errors: Vec<_> = run.messages.lines().filter(|line| line.contains("error")).collect();
    let expected = [
        r#"<stdin>:1:3: error: missing "]""#,
        "<stdin>:3: error: the input is not UTF-8: byte 0 is 0xFF",
        r#"<stdin>:4:4: error: unexpected "]""#,
    ];
    assert_eq!(errors, expected);
}

#[test]
fn a_repair_that_may_not_be_the_least_says_so() {
    let (project, many) = (cyk(LISTS), "1, ".repeat(1000));
    let mended = project.output("parse", format!("[{many}2, 3, {many}4, 5, {many}6]"));
    let run = project.run("parse --repair", format!("[{many}2 3, {many}4 5, {many}6]"));
    run.is(1, &mended, "note: these 2 edits are not known to be the fewest");
}

#[test]
fn a_repair_keeps_to_the_limits_and_gives_one_tree() {
    let project = cyk(LISTS);
    project.run("parse --repair --max-work 100", "]1 2 3 4 5 6[").is(2, "", "work limit");
    project.run("parse --repair --all", "[").is(2, "", "cannot be used with");
}
