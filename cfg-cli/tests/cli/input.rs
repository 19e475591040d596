//! Where input comes from, and where output goes.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use crate::support::{Project, SUMS, cyk};

#[test]
fn input_is_a_file_or_text_or_standard_input() {
    let project = cyk(r#"S = "-1";"#);
    project.write("in", "-1");
    for (words, input) in
        [("count in", ""), ("count --text -1", ""), ("count", "-1"), ("count -", "-1")]
    {
        assert_eq!(project.output(words, input), "1\n");
    }
    project.run("count absent", "").is(2, "", "cannot read absent");
    project.run("count in --text x", "").is(2, "", "cannot be used with");
}

#[test]
fn input_is_taken_exactly() {
    cyk(SUMS).run("count", "1\n").is(1, "0\n", "input is taken exactly");
    let lines = cyk(r#"S = ("a" "=" "1" "\n")*;"#);
    lines.run("count", "a=1\r\n").is(1, "0\n", "the input ends its lines with `\\r\\n`");
    let run = lines.run("count", "a=1\na=\n");
    run.is(1, "0\n", " --> <stdin>:2:3\n");
    assert!(!run.messages.contains("help"), "{run:#?}");
    assert_eq!(cyk(r#"S = "a\r\n";"#).output("count", "a\r\n"), "1\n");
    assert_eq!(cyk("S = ();").output("parse", ""), "(S)\n");
}

#[test]
fn a_byte_order_mark_is_obeyed_and_dropped() {
    let project = cyk(r#"S = "é";"#);
    for input in [&b"\xEF\xBB\xBF\xC3\xA9"[..], b"\xFF\xFE\xE9\0", b"\xFE\xFF\0\xE9"] {
        assert_eq!(project.output("count", input), "1\n");
        assert_eq!(project.output("count --lines", input), "1\n");
    }
    project.run("count", b"\xFF\xFE\xE9").is(2, "", "UTF-16 but is damaged");
    assert_eq!(cyk(r#"input bytes; S = b"\xFF\xFE";"#).output("count", b"\xFF\xFE"), "1\n");
}

#[test]
fn the_encoding_of_input_is_never_guessed() {
    cyk(r#"S = "aé";"#).run("count", b"a\xE9").is(1, "0\n", "not UTF-8: byte 1 is 0xE9");
    cyk(SUMS).run("count", b"1\0+\x001\0").is(1, "0\n", "UTF-16");
}

#[test]
fn each_line_has_one_result() {
    let (project, lines) = (cyk(SUMS), "1+1+1\r\n\n1+x\n1");
    project.run("count --lines", lines).is(
        1,
        "2\n0\n0\n1\n",
        "<stdin>:3:3: error: unexpected \"x\"",
    );
    project.run("parse --lines", "+\n1\n").is(1, "rejected\n(E \"1\")\n", "<stdin>:1:1: error");
    project.run("parse --lines --format json", "+").is(1, "null\n", "error");
    assert_eq!(project.output("parse --lines --best 1", "1\n1"), "0\t(E \"1\")\n".repeat(2));
    assert_eq!(project.output("parse --lines --all", "1\n1"), "(E \"1\")\n\n".repeat(2));
    assert_eq!(project.output("count --lines", ""), "");
    project.run("count --lines", "1\n\n").is(1, "1\n0\n", "this line is blank");
    project.run("count --lines", "1\r1\r").is(1, "0\n", "not at `\\r` alone");
}

fn spawn(project: &Project, words: &str) -> std::process::Child {
    let mut command = project.command(words);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_line_is_answered_before_the_next_is_read() {
    let project = cyk(SUMS);
    let mut child = spawn(&project, "count --lines");
    writeln!(child.stdin.as_mut().unwrap(), "1+1+1+1").unwrap();
    let answer = BufReader::new(child.stdout.as_mut().unwrap()).lines().next();
    assert_eq!(answer.unwrap().unwrap(), "5");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let project = cyk(SUMS);
    let mut child = spawn(&project, &format!("parse --all --text 1{}", "+1".repeat(25)));
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
