//! Recovery: the story that it tells of each kind of broken input, and what that costs.

mod lua;
mod properties;
mod templates;

use cfg_compiler::Compiled;
use cfg_runtime::{ErrorKind, Limits};

use super::{JSON, compile, json};

const PROTO: &str = r##"
    skip r"\s+";
    token ID = "[A-Za-z_][A-Za-z0-9_]*";
    token INT = "[0-9]+";
    token STRING = r#""[^"\n]*""#;
    pub File = Item*;
    Item = "import" STRING ";" | "package" Path ";" | "message" ID "{" (Item | Field)* "}" RECOVER;
    Field = "repeated"? Path ID "=" INT ("[" (ID "=" (INT | ID)) ++ "," "]")? ";";
    Path = ID ++ ".";
"##;

const LET: &str = r#"
    skip r"\s+";
    reserved keywords;
    token ID = "[a-z]+";
    token N = "[0-9]+";
    pub File = Stmt*;
    Stmt = "let" ID "=" Expr ";" | "if" Expr "then" Stmt* "end" | "{" Stmt* "}" | #[recover];
    Expr = ID | N | "(" Expr ")" RECOVER > #[left] Expr "+" Expr;
"#;

const PYTHON: &str = r##"
    skip r"\s+";
    skip "#.*";
    layout NEWLINE INDENT DEDENT outside "(" ")";
    reserved keywords;
    token ID = "[a-z]+";
    pub File = Stmt*;
    Stmt = ID "=" Expr NEWLINE | "if" Expr ":" NEWLINE INDENT Stmt+ DEDENT RECOVER;
    Expr = ID | Expr "(" Expr ** "," ")";
"##;

fn plain(grammar: &str) -> Compiled {
    compile(&grammar.replace("RECOVER", ""))
}

fn annotated(grammar: &str) -> Compiled {
    compile(&grammar.replace("RECOVER", "| #[recover]"))
}

/// The leaves of the recovered tree, with `‹..›` around a stretch and `+` before a supplied token, and
/// the line of each error.
fn recover(compiled: &Compiled, input: &str) -> (String, Vec<usize>) {
    let (tree, errors) = compiled.parser().tree_recovering(input);
    let mut words = Vec::new();
    for leaf in tree.iter().flat_map(|tree| tree.leaves()) {
        words.push(match (leaf.name(), leaf.text()) {
            ("broken text", text) => format!("‹{text}›"),
            ("NEWLINE", _) => "/".into(),
            ("INDENT", _) => ">".into(),
            ("DEDENT", _) => "<".into(),
            (name, "") => format!("+{}", name.trim_matches('"')),
            (_, text) => text.into(),
        });
    }
    (words.join(" "), errors.iter().map(|error| error.line_col().0).collect())
}

#[track_caller]
fn check(compiled: &Compiled, cases: &[(&str, &str, &[usize])]) {
    let mut wrong = String::new();
    for &(input, leaves, lines) in cases {
        let found = recover(compiled, input);
        if found != (leaves.into(), lines.into()) {
            wrong += &format!("{input:?}\n  gave {found:?}\n   not {:?}\n", (leaves, lines));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

fn messages(compiled: &Compiled, input: &str) -> Vec<String> {
    compiled.parser().tree_recovering(input).1.iter().map(ToString::to_string).collect()
}

#[test]
fn a_sentence_costs_what_a_plain_parse_does() {
    let (input, compiled) = ("message A { int32 a = 1; }".repeat(50), annotated(PROTO));
    let mut parser = compiled.parser();
    let (tree, errors) = parser.tree_recovering(&*input);
    assert_eq!((tree, errors), (compiled.parser().tree(&*input).ok(), Vec::new()));
    let unannotated = plain(PROTO);
    let mut other = unannotated.parser();
    other.tree(&*input).unwrap();
    assert_eq!(parser.work(), other.work());
}

#[test]
fn a_line_gets_the_end_that_lines_like_it_have() {
    check(
        &compile(r#"skip r"\s+"; token ID = "[a-z]+"; File = (ID ++ "," ".")*;"#),
        &[
            ("a.\nb\nc.", "a . b +. c .", &[2]),
            ("a,\nb\nc.", "a , b +, c .", &[2]),
            ("a.\nb\n  c.", "a . b +, c .", &[2]),
        ],
    );
}

#[test]
fn a_slip_is_mended_in_place() {
    check(
        &plain(JSON),
        &[
            ("[1 2, 3]", "[ 1 +, 2 , 3 ]", &[1]),
            ("[1, 2,, 3]", "[ 1 , 2 , 3 ]", &[1]),
            ("[1, 2}", "[ 1 , 2 +]", &[1]),
            ("[1, 2]]", "[ 1 , 2 ]", &[1]),
            (r#"{"a" 1}"#, r#"{ "a" +: 1 }"#, &[1]),
            ("[1 2, 3,, 4", "[ 1 +, 2 , 3 , 4 +]", &[1, 1, 1]),
            ("[[[1,", "[ [ [ 1 +] +] +]", &[1]),
            ("", "", &[1]),
            ("@", "", &[1]),
        ],
    );
    let proto = plain(PROTO);
    assert_eq!(messages(&proto, "package a\npackage b;"), [r#"missing ";" at line 1, column 10"#]);
    assert_eq!(
        messages(&proto, "message A {\n  mesage B { }\n}"),
        [r#"unexpected "mesage" at line 2, column 3; try "message""#]
    );
    assert_eq!(
        messages(&proto, "import \"a b;\nimport \"c\";\n@"),
        [
            "unexpected end of line in STRING at line 1, column 8",
            r#"unexpected "@" at line 3, column 1; expected "import", "message", "package" or end of input"#
        ]
    );
}

#[test]
fn two_broken_fields_are_two_errors() {
    let input = "message A {\n  int32 a = 1\n  int32 = 2;\n  int32 c = 3;\n}";
    let kept = "message A { int32 a = 1 +; int32 +ID = 2 ; int32 c = 3 ; }";
    check(&plain(PROTO), &[(input, kept, &[2, 3])]);
    check(&annotated(PROTO), &[(input, kept, &[2, 3])]);
}

#[test]
fn a_stretch_of_nonsense_is_one_error_and_invents_nothing() {
    let between = |junk: &str| format!("message A {{\n  int32 a = 1;\n{junk}\n  int32 b = 2;\n}}");
    let (plain, annotated) = (plain(PROTO), annotated(PROTO));
    for junk in [
        "oops",
        "hello world",
        "this line is only some prose",
        "Note: see a.b.c, (or ask) for more!",
        "two lines of prose\n  that go on",
        "import this soon",
        "<<<<<<< HEAD",
        "junk junk junk { int32 c = 3; message B { } }",
        "what? ( never closed",
        "stray ] closers )",
    ] {
        let kept = |stretch| format!("message A {{ int32 a = 1 ; {stretch}int32 b = 2 ; }}");
        check(&plain, &[(&between(junk), &kept(String::new()), &[3])]);
        check(&annotated, &[(&between(junk), &kept(format!("‹{junk}› ")), &[3])]);
    }
    let merge = "<<<<<<< HEAD\npackage a;\n=======\npackage b;\n>>>>>>> topic\npackage c;";
    check(&plain, &[(merge, "package a ; package b ; package c ;", &[1, 3, 5])]);
    let kept = "‹<<<<<<< HEAD› package a ; ‹=======› package b ; ‹>>>>>>> topic› package c ;";
    check(&annotated, &[(merge, kept, &[1, 3, 5])]);
}

#[test]
fn the_innermost_recover_that_fits_takes_the_stretch() {
    check(
        &annotated(LET),
        &[
            ("let a = ; let b = 2;", "let a = ‹› ; let b = 2 ;", &[1]),
            ("let a = 1 + = = =; let b = 2;", "let a = 1 + ‹= = =› ; let b = 2 ;", &[1]),
            ("let = = = 1; let b = 2;", "‹let = = = 1;› let b = 2 ;", &[1]),
            ("let a = 1; @@@ let b = 2;", "let a = 1 ; ‹@@@› let b = 2 ;", &[1]),
            ("{ let a = 1; let", "{ let a = 1 ; ‹let› +}", &[1]),
        ],
    );
    check(
        &plain(LET),
        &[
            ("let a = 1 2 3 4; let b = 2;", "‹let a = 1 2 3 4;› let b = 2 ;", &[1]),
            ("let a = (1 + = =; let b = 2;", "‹let a = (1 + = =;› let b = 2 ;", &[1]),
            ("{ let a = 1; ? ? ? } let b = 2;", "{ let a = 1 ; ‹? ? ?› } let b = 2 ;", &[1]),
            (
                "if ? ? ? then\n  let a = 1;\nend\nlet b = 2;",
                "‹if ? ? ? then\n  let a = 1;\nend› let b = 2 ;",
                &[1],
            ),
        ],
    );
}

#[test]
fn a_block_ends_where_its_indentation_does() {
    let input = "if a then\n  if b then\n    let c = 1;\n  let d = 2;\nend\nlet e = 3;\n";
    let kept = "if a then if b then let c = 1 ; +end let d = 2 ; end let e = 3 ;";
    let flat = "{\nlet a = 1;\nlet b = 2;\n";
    check(&plain(LET), &[(input, kept, &[3]), (flat, "{ let a = 1 ; let b = 2 ; +}", &[3])]);
}

#[test]
fn layout_follows_the_edits() {
    let cases: &[(&str, &str, &[usize])] = &[
        ("if a\n  b = c\nd = e\n", "if a +: / > b = c / < d = e /", &[1]),
        ("if a:\n  b = f(c\n  d = e\ng = h", "if a : / > b = f ( c +) / d = e / < g = h /", &[2]),
        ("if a:\n  b = c)\n  d = f(\ne)", "if a : / > b = c / d = f ( e ) / <", &[2]),
        (
            "if a:\n  b = c\n    d = e\n  f = g\nh = i",
            "if a : / > b = c / d = e / f = g / < h = i /",
            &[3],
        ),
        ("if a:\n    b = c\n  d = e\nf = g", "if a : / > b = c / < d = e / f = g /", &[3]),
        ("if a:\n  b = f(g(c", "if a : / > b = f ( g ( c +) +) / <", &[2]),
    ];
    check(&plain(PYTHON), cases);
    let block = "a = b\nwhat is all this:\n  c = d\ne = f\n";
    check(
        &annotated(PYTHON),
        &[
            (block, "a = b / ‹what is all this:\n  c = d› e = f /", &[2]),
            ("if a:\n  ? ( ? ?\n  b = c\nd = e", "if a : / > ‹? ( ? ?› b = c / < d = e /", &[2]),
        ],
    );
}

#[test]
fn skip_scopes_and_soft_tokens_are_read_as_in_a_parse() {
    let strings = compile(
        r##"skip r"\s+"; token ID = "[a-z]+"; token TEXT = r#"[^"{}]+"#;
        pub File = (ID "=" Expr ";")*; Expr = ID | Str;
        #[skip(none)] Str = "\"" (TEXT | Hole)* "\""; #[skip(default)] Hole = "{" Expr "}";"##,
    );
    check(
        &strings,
        &[
            (r#"a = "x y" b = " z";"#, r#"a = " x y " +; b = "  z " ;"#, &[1]),
            (r#"a = "x{ b ? } y"; c = d;"#, r#"a = " x { b }  y " ; c = d ;"#, &[1]),
        ],
    );
    let generics = compile(
        r#"skip r"\s+"; soft ">>"; token ID = "[a-z]+";
        pub File = (E ";")*; E = ID | ID "<" T ">" "(" ")" > #[left] E ">>" E; T = ID | ID "<" T ">";"#,
    );
    let input = "f<v<t>>()\ng<a<b<c<d>>>>(); a >> b;";
    check(
        &generics,
        &[(input, "f < v < t > > ( ) +; g < a < b < c < d > > > > ( ) ; a >> b ;", &[1])],
    );
}

#[test]
fn no_correct_input_and_no_other_tool_meets_a_recover() {
    let (compiled, unannotated) = (annotated(PROTO), plain(PROTO));
    let error = |compiled: &Compiled| compiled.parser().recognize("broken text").unwrap_err();
    assert_eq!(error(&compiled), error(&unannotated));
    let next = compiled.parser().complete("").unwrap();
    assert_eq!(next.tokens().len(), 3);
    assert!(!compiled.parser().repair("= = =").unwrap().tree().to_string().contains("\"\""));
    compile(r#"#[unambiguous] pub S = A A | "b"; #[hidden] A = "a" | B; B = "c" | #[recover];"#);
}

#[test]
fn work_is_linear_however_many_errors_there_are() {
    let compiled = plain(JSON);
    let inputs: [fn(usize) -> String; 6] = [
        |size| json(size).replace("\"size\":", "\"size\""),
        |size| json(size).replace("null", "? : ? :"),
        |size| json(size).replace("]}", "}"),
        |size| "[".repeat(20 * size),
        |size| "] : ".repeat(20 * size),
        |size| format!("[{}]", "1, 2, 3, { { ? ?\n".repeat(size)),
    ];
    for (index, input) in inputs.into_iter().enumerate() {
        let work = |size| {
            let mut parser = compiled.parser();
            assert!(!parser.tree_recovering(&*input(size)).1.is_empty());
            parser.work()
        };
        let (small, large) = (work(100), work(400));
        assert!(large < 6 * small, "input {index}: {small}, then {large}");
    }
}

#[test]
fn a_limit_ends_recovery_and_keeps_the_errors_so_far() {
    let (compiled, input) = (plain(JSON), json(200).replace("\"size\":", "\"size\""));
    let mut parser = compiled.parser().limits(Limits::default().work(3_000));
    let (tree, errors) = parser.tree_recovering(&*input);
    let (last, syntax) = errors.split_last().unwrap();
    assert_eq!((tree, last.kind()), (None, ErrorKind::Limit));
    assert!(syntax.len() > 1 && syntax.iter().all(|error| error.kind() == ErrorKind::Syntax));
}
