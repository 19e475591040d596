//! `parse` and `count`.

use serde_json::{Value, json};

use crate::support::{Project, SUMS, cyk};

const LEFT: &str = r#"(E (E (E "1") "+" (E "1")) "+" (E "1"))"#;
const RIGHT: &str = r#"(E (E "1") "+" (E (E "1") "+" (E "1")))"#;

#[test]
fn the_preferred_tree_comes_first() {
    assert_eq!(cyk(SUMS).output("parse", "1+1+1"), format!("{LEFT}\n"));
    assert_eq!(cyk(SUMS).output("parse --all", "1+1+1"), format!("{LEFT}\n{RIGHT}\n"));
    assert_eq!(cyk(SUMS).output("parse --best 5", "1+1+1"), format!("0\t{LEFT}\n0\t{RIGHT}\n"));
}

#[test]
fn best_trees_have_log_weights() {
    let project = Project::new("g.pcfg", "S -> A [0.25] | B [0.75]\nA -> 'x' [1]\nB -> 'x' [1]");
    let output = project.output("parse --best 2", "x");
    let lines: Vec<_> = output.lines().map(|line| line.split_once('\t').unwrap()).collect();
    assert_eq!([lines[0].1, lines[1].1], [r#"(S (B "x"))"#, r#"(S (A "x"))"#]);
    for ((weight, _), expected) in lines.into_iter().zip([0.75_f64, 0.25]) {
        assert!((weight.parse::<f64>().unwrap() - expected.ln()).abs() < 1e-9);
    }
}

#[test]
fn counts_are_exact() {
    assert_eq!(cyk(r#"P = P P | "k";"#).output("count", "k".repeat(40)), "680425371729975800390\n");
    cyk(SUMS).run("count", "1+").is(1, "0\n", "unexpected end of input");
}

#[test]
fn infinitely_many_trees_are_counted_but_not_listed() {
    let project = cyk(r#"#[allow(cyclic)] P = "k" | P;"#);
    assert_eq!(project.output("count", "k"), "infinite\n");
    project.run("parse --all", "k").is(2, "", "infinitely many trees");
    assert_eq!(project.output("parse --best 3", "k").lines().count(), 3);
}

#[test]
fn a_rejection_shows_its_line() {
    cyk(SUMS).run("parse", "1++1").is(1, "", "1 | 1++1\n  |   ^");
}

#[test]
fn unknown_words_are_named_even_after_an_earlier_error() {
    let project = Project::new("g.cfg", "S -> 'dogs' 'bark'");
    project.run("count", "dogs purr").is(1, "0\n", "unknown word \"purr\"");
    project.run("count --lines", "bark dogs purr").is(
        1,
        "0\n",
        "unknown words further on: \"purr\"",
    );
}

#[test]
fn json_keeps_text_as_text() {
    let output = cyk(r#"S = E "\"é\n" [_]; E = ();"#).output("parse --format json", "\"é\n\\");
    let children = json!([
        {"rule": "E", "span": [0, 0], "children": []},
        {"text": "\"é\n", "span": [0, 4]},
        {"text": "\\", "span": [4, 5]},
    ]);
    let expected = json!({"rule": "S", "span": [0, 5], "children": children});
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap(), expected);

    let output = cyk("input bytes; S = [_];").output("parse --format json", b"\xFF");
    assert_eq!(
        serde_json::from_str::<Value>(&output).unwrap()["children"][0]["bytes"],
        json!([255])
    );
}

#[test]
fn dot_keeps_text_as_text() {
    let expected = r#"digraph {
  ordering=out;
  n0 [label="S", shape=plaintext];
  n1 [label="A", shape=plaintext];
  n0 -> n1;
  n2 [label="\"&amp;lt;\"", shape=box];
  n1 -> n2;
  n4 [label="\"\\\"\"", shape=box];
  n0 -> n4;
}
"#;
    assert_eq!(cyk(r#"S = A '"'; A = "&lt;";"#).output("parse --format dot", "&lt;\""), expected);
}

#[test]
fn no_format_recurses() {
    let depth = 50_000;
    let input = format!("{}n{}", "(".repeat(depth), ")".repeat(depth));
    let project = cyk(r#"P = "n" | "(" P ")";"#);
    for format in ["sexp", "json", "dot"] {
        let output = project.output(&format!("parse --format {format}"), &input);
        assert_eq!(output.matches('P').count(), depth + 1);
    }
}

#[test]
fn a_limit_is_no_rejection() {
    let (project, long) = (cyk(r#"P = P P | "k";"#), "k".repeat(300));
    project.run("count --max-work 1000", &long).is(2, "", "work limit of 1000 steps");
    project.run("parse --max-memory 1K", &long).is(2, "", "memory limit of 1024 bytes");
    project.run("count --lines --max-work 5000", format!("{long}\nk")).is(
        2,
        "unknown\n1\n",
        ":1: error",
    );
    project.run("count --max-memory lots", "k").is(2, "", "expected a size");
}

#[test]
fn a_profile_names_the_rules_that_leave_the_table() {
    let project =
        cyk(r#"skip r"\s+"; File = Line*; Line = "x" ";" | Sum ";"; Sum = Sum "+" Sum | "1";"#);
    let tree = "(File (Line \"x\" \";\"))\n";
    project.run("parse --profile", "x;").is(0, tree, "all was parsed by the LR table");

    let run = project.run("parse --profile", format!("x;\n1+1+1;\n1+1+1;\n{}1;", "1+".repeat(60)));
    let rows: Vec<Vec<&str>> =
        run.messages.lines().skip(2).map(|row| row.split_whitespace().collect()).collect();
    assert_eq!((&rows[0][..3], &rows[0][4][..2]), (&["Sum", "chart", "1"][..], "4:"), "{run:#?}");
    assert_eq!((&rows[1][..3], rows.len()), (&["Sum", "GLR", "2"][..], 2), "{run:#?}");
}
