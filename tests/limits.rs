//! Past each limit in `docs/limits.md` comes a refusal that names it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use cfg_compiler::load;
use cfg_cyk::{Error, ErrorKind, Limits};

#[track_caller]
fn assert_refused(grammar: &str, words: &str) {
    let message = load::text(grammar).expect_err("the grammar is refused").to_string();
    assert!(message.contains(words), "{message}");
}

#[track_caller]
fn assert_stopped(error: Option<Error>, words: &str) {
    let error = error.expect("the limit is reached");
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains(words), "{error}");
}

/// `count` copies of `part`, in which `#` is the number of the copy and `@` that of the next.
fn numbered(count: usize, part: &str) -> String {
    let copy = |at: usize| part.replace('#', &at.to_string()).replace('@', &(at + 1).to_string());
    (0..count).map(copy).collect()
}

fn nested(depth: usize, inner: &str) -> String {
    format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth))
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn file_size() {
    let path = scratch("huge.cyk");
    File::create(&path).unwrap().set_len((32 << 20) + 1).unwrap();
    assert!(load::file(&path).unwrap_err().to_string().contains("limit of 32 MiB"));
}

#[test]
fn nesting() {
    assert_refused(&format!("S = {};", nested(65, "'a'")), "nested more than 64 deep");
}

#[test]
fn brackets_of_other_formats() {
    for (name, head) in [("deep.abnf", "s ="), ("deep.bnf", "<s> ::=")] {
        let load = |depth| {
            fs::write(scratch(name), format!("{head} {}", nested(depth, r#""a""#))).unwrap();
            load::file(scratch(name))
        };
        assert!(load(20).is_ok());
        assert!(load(21).unwrap_err().to_string().contains("deeper than the limit of 20"));
    }
}

#[test]
fn repeats() {
    assert_refused("S = 'a'*<0, 10001>;", "can count to 10000 at most");
}

#[test]
fn kinds_of_comment() {
    let grammar = |count| numbered(count, r#"skip block "<#" ">";"#) + "S = 'a';";
    assert!(load::text(&grammar(16)).is_ok());
    assert_refused(&grammar(17), "16 kinds of comment");
}

#[test]
fn skips() {
    assert_refused(&(numbered(10_001, r#"skip K# = " ";"#) + "S = 'a';"), "may have 10000 skips");
}

#[test]
fn sets_of_skips() {
    let grammar = |count| {
        let scoped = |at| format!(r#"#[skip("s{at};")] R{at} = "r{at};" R{};"#, at + 1);
        format!(r#"skip " "; {} R{count} = 'a';"#, (0..count).map(scoped).collect::<String>())
    };
    assert!(load::text(&grammar(15)).is_ok());
    assert_refused(&grammar(16), "16 different sets of skips");
}

#[test]
fn a_token_under_many_sets_of_skips() {
    let grammar = |count| {
        let scoped = |at| format!(r#"#[skip("s{at};")] R{at} = "k" R{}?;"#, at + 1);
        format!("{} R{count} = 'a';", (0..count).map(scoped).collect::<String>())
    };
    assert!(load::text(&format!(r#"skip " "; {}"#, grammar(12))).is_ok());
    assert_refused(&format!(r#"skip " "; {}"#, grammar(14)), "used under so many sets of skips");
}

#[test]
fn precedence_levels() {
    let grammar = format!("E = '1' {};", "> #[left] E '+' E ".repeat(100));
    assert_refused(&grammar, "100 precedence levels at most");
}

#[test]
fn lists_of_arguments() {
    let rules = numbered(14, "R#<T> = R@<(T 'a')> | R@<(T 'b')>;");
    assert_refused(&format!("S = R0<'a'>; {rules} R14<T> = T;"), "the limit is 10000 copies");
    let (uses, items) = (numbered(201, r#"| R<"k#">"#), "T ".repeat(1000));
    assert_refused(&format!("S = 'a' {uses}; R<T> = {items};"), "with 200000 items");
}

#[test]
fn size_of_arguments() {
    for argument in ["(T 'a')", "(T T)"] {
        let grammar = format!("S = A<'a'>; A<T> = T | A<{argument}>;");
        assert_refused(&grammar, "128 deep and have 10000 parts");
    }
}

#[test]
fn size_written_out() {
    assert_refused(&format!("S = {:?};", "a".repeat(1_000_000)), "more than 1000000 symbols");
}

#[test]
fn size_of_the_normal_form() {
    let rules = numbered(2100, r#"R# = R@ | "t#" R@;"#);
    assert_refused(&format!("input words; {rules} R2100 = 'a';"), "more than 2000000 productions");
}

#[test]
fn size_of_a_table() {
    let rules = numbered(33_000, "R# = 'a' R@;");
    assert_refused(&format!("{rules} R33000 = 'a';"), "the limit is 2147483648 bits");
}

#[test]
#[ignore = "slow without optimization"]
fn weighing() {
    let units = numbered(300, "| R# ").replace('|', "| #[weight(0.001)]");
    let rules = numbered(300, "R# = 'a' UNITS;").replace("UNITS", &units);
    assert_refused(&rules, "limit of 20000000 steps");
}

#[test]
fn parts_of_a_regex() {
    assert_refused(r#"token T = "a{50001}"; S = T;"#, "more than 50000 parts");
}

#[test]
fn lexer_states() {
    assert_refused(r#"token T = "[ab]*a[ab]{14}"; S = T;"#, "the limit is 20000 states");
}

#[test]
fn overlapping_tokens() {
    let (tokens, uses) = (numbered(13, r#"token T# = "[ab]{#}a[ab]*";"#), numbered(13, "T# "));
    assert_refused(&format!("{tokens} S = {uses};"), "more than 4096 combinations");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn input_length() {
    struct Tick;
    cfg_cyk::grammar! { mod ticks; input [Tick]; token TICK = Tick; pub S = TICK*; }

    let ticks: &[Tick] = &[const { Tick }; u32::MAX as usize];
    assert_stopped(ticks::S::recognize(ticks).err(), "longer than the limit of 4294967294");
}

cfg_cyk::grammar! { mod pairs; pub S = S S | "a"; }

#[test]
fn memory() {
    assert_eq!(Limits::default(), Limits::default().memory(1 << 30));
    #[cfg(target_pointer_width = "64")]
    assert_eq!(Limits::default().memory(usize::MAX), Limits::default().memory(32 << 30));
    let mut parser = pairs::S::parser().limits(Limits::default().memory(50_000));
    assert_stopped(parser.recognize(&"a".repeat(1_000_000)).err(), "memory limit of 50000 bytes");
}

#[test]
fn work() {
    let mut parser = pairs::S::parser().limits(Limits::default().work(10_000));
    assert_stopped(parser.recognize(&"a".repeat(1_000)).err(), "work limit of 10000 steps");
}

#[test]
fn size_of_a_count() {
    let rules = numbered(30, "R# = R@ R@;");
    let compiled = load::text(&format!("{rules} R30 = () | ();")).unwrap();
    let forest = compiled.parser().limits(Limits::default().memory(1 << 24)).forest("").unwrap();
    assert_stopped(forest.try_count().err(), "memory limit");
}
