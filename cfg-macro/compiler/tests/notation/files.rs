//! `include`, and the choice of a start rule.

use std::fs;
use std::path::{Path, PathBuf};

use cfg_compiler::diagnostic::{Location, SourceFile};
use cfg_compiler::load::{self, Outcome};
use cfg_compiler::notation;

use crate::{messages, tree};

/// A new directory with these files.
fn directory(test: &str, files: &[(&str, &str)]) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("notation").join(test);
    for (name, text) in files {
        let path = directory.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    directory
}

fn call(directory: &Path, rules: &str) -> Outcome {
    load::macro_call(format!("mod m; {rules}").parse().unwrap(), directory)
}

#[track_caller]
fn assert_tree(outcome: &Outcome, input: &str, expected: &str) {
    assert_eq!(messages(&outcome.diagnostics), [""; 0]);
    assert_eq!(tree(outcome.compiled.as_ref().unwrap(), input).as_deref(), Some(expected));
}

#[test]
fn includes_nest_and_may_form_a_cycle() {
    let files = [
        ("sub/a.cyk", r#"mod a; include "b.cyk"; pub A = B C; C = "c";"#),
        ("sub/b.cyk", r#"include "a.cyk"; B = "b"; C = "replaced"; Unused = Undefined;"#),
    ];
    let outcome = call(&directory("nested", &files), r#"include "sub/a.cyk"; pub S = A;"#);
    assert_tree(&outcome, "bc", r#"(S (A (B "b") (C "c")))"#);
    assert_eq!(outcome.program.entries.len(), 1);
    assert!(outcome.files.iter().map(|file| &file.name).eq(["sub/a.cyk", "sub/b.cyk"]));
}

#[test]
fn abnf_names_ignore_case_and_can_be_replaced_or_wrapped() {
    let abnf = "host-name = Label *(\".\" label)\nlabel = <any word>\nother = <unused>\n";
    let directory = directory("abnf", &[("host.abnf", abnf)]);
    let with = |rules: &str| call(&directory, &format!(r#"include "host.abnf"; {rules}"#));
    assert_tree(&with("pub Host_Name; LABEL = DIGIT;"), "1", r#"(host_name (LABEL (DIGIT "1")))"#);
    let wrapped = with("pub Host_name = host_name; label = 'x';");
    assert_tree(&wrapped, "x", r#"(Host_name (host_name (label "x")))"#);
    let error = with("pub host_name;").diagnostics[0].to_string();
    assert!(
        error.starts_with("host.abnf:2:9: error: `label` is only described in words"),
        "{error}"
    );
}

#[test]
fn yacc_tokens_are_words_until_they_are_defined() {
    let yacc = "%token NUM\n%token LE \"<=\"\n%%\ne: NUM LE NUM;\n";
    let directory = directory("yacc", &[("e.y", yacc)]);
    let with = |rules: &str| call(&directory, &format!(r#"include "e.y"; pub e; {rules}"#));
    assert_tree(&with(""), "NUM LE NUM", r#"(e "NUM" "LE" "NUM")"#);
    assert_tree(&with(""), "NUM <= NUM", r#"(e "NUM" "<=" "NUM")"#);
    assert_tree(&with(r#"token NUM = "[0-9]+";"#), "1<=22", r#"(e "1" "<=" "22")"#);
    assert_eq!(messages(&with(r#"skip " ";"#).diagnostics), ["the token `NUM` has no definition"]);
}

#[test]
fn an_included_treebank_reads_words_and_may_lack_rules() {
    let directory = directory("nltk", &[("g.cfg", "S -> 'a' S | 'S' | Gone\n")]);
    let outcome = call(&directory, r#"include "g.cfg"; pub S;"#);
    assert_eq!(messages(&outcome.diagnostics), ["`Gone` is not defined, so it matches nothing"]);
    assert_eq!(tree(&outcome.compiled.unwrap(), "a S").unwrap(), r#"(S "a" (S "S"))"#);
    assert!(load::file(directory.join("g.cfg")).is_ok());
}

#[test]
fn a_bad_file_is_the_only_error() {
    let files = [("a.cyk", "A = 'a';"), ("b.cyk", "A = 'b';"), ("open.cyk", "\nA = (;")];
    let directory = directory("bad", &files);
    for (includes, expected) in [
        (r#"include "none.cyk";"#, "error: cannot read `none.cyk`"),
        (r#"include "a.pest";"#, "error: cannot tell the format of `a.pest`"),
        (r#"include "open.cyk";"#, "open.cyk:2:5: error: this `(` is never closed"),
        (r#"include "a.cyk"; include "b.cyk";"#, "b.cyk:1:1: error: `A` is defined twice"),
    ] {
        let diagnostics = call(&directory, &format!("{includes} pub A; pub S = A;")).diagnostics;
        assert!(
            matches!(&diagnostics[..], [it] if it.to_string().starts_with(expected)),
            "{diagnostics:?}"
        );
    }
}

#[test]
fn the_start_is_the_named_rule_else_the_first_public_one_else_the_first() {
    let start = |text: &str, start| {
        let file = SourceFile::new("g.cyk", text);
        let grammar = notation::parse_file(&file, &mut Vec::new());
        load::surface(grammar, Vec::new(), &Location::in_file(&file, 0..0), Path::new(""), start)
    };
    assert_tree(&start("L<T> = T; A = L<B>; B = 'b';", None), "b", r#"(A (L (B "b")))"#);
    assert_tree(&start("A = 'a'; pub B = A; pub C = A;", None), "a", r#"(B (A "a"))"#);
    assert_tree(&start("B = A; #[hidden] A = 'a';", Some("A")), "a", r#"(A "a")"#);
    assert_eq!(messages(&start("A = 'a';", Some("B")).diagnostics), ["there is no rule `B`"]);
}

#[test]
fn a_syntax_error_in_a_file_hides_no_undefined_name() {
    let directory = directory("broken", &[("broken.cyk", "S = A Typo; A = 'a' %;")]);
    let message = load::file(directory.join("broken.cyk")).unwrap_err().to_string();
    assert_eq!(message.matches("error:").count(), 2, "{message}");
    assert!(message.contains("`Typo` is not defined"), "{message}");
}

#[test]
fn a_load_error_gives_the_place_of_each_message() {
    let files = [("a.cyk", "include \"sub/b.cyk\";\nS = 'é' B X;"), ("sub/b.cyk", "B = Y;")];
    let directory = directory("places", &files);
    let places = |name: &str| {
        let error = load::file(directory.join(name)).unwrap_err();
        let place = |it: &load::Message| (PathBuf::from(it.file()), it.span(), it.line_col());
        error.messages().iter().map(place).collect::<Vec<_>>()
    };
    let mut found = places("a.cyk");
    found.sort_by_key(|(_, _, line_col)| *line_col);
    let expected = [
        (PathBuf::from("sub/b.cyk"), Some(4..5), Some((1, 5))),
        (directory.join("a.cyk"), Some(32..33), Some((2, 11))),
    ];
    assert_eq!(found, expected);
    assert_eq!(places("missing.cyk"), [(directory.join("missing.cyk"), None, None)]);
}
