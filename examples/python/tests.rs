use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::Mutex;

use crate::python::{Kind, Module};

/// Sources that CPython accepts, each of which has one tree.
const VALID: &[&str] = &[
    "",
    "if a:\r\n\tb\r\n\r\n  # c\r\nelif d := e: f; g;\r\nelse: \\\n  pass",
    "(a, b.c), [*d, e[0]] = f = yield from g",
    "(a): int = *b, c\ndel (a), [b.c, ()],\nx //= 1if y else 0x_for 1_0.e-1j",
    "from ...a.b import (c as d, e,)\nfrom . import *\nimport a.b as c, d",
    "@a[0].b\nasync def f(a, b=1, /, c=2, *d: *T, e, f: int = 3, **g,) -> h: await i ** -j",
    "lambda a, /, *, b=lambda: 0: a if b else lambda *c, **d: 1",
    "class A(B, *c, d=1, *e, **f, g=2,): ...",
    "f(x async for x, in y if z if w for v in u)[a:b, ::c, *d, e := 1]",
    "{**a, b: c}, {*a, b}, {a: b for a in c}, not a is not b not in c",
    "with (a as b, c as (d, e),): pass\nwith (a, b) as c, d: pass",
    "try: a\nexcept* A as e: b\nelse: c\nfinally: d",
    "match = case = _(match)\nmatch (a)\nmatch [a]: int\nmatch -a, *b:\n case _: case(_)",
    "match a:\n case A.B(1 | -2+3j, c=[d, *_]) as e, {'f': None, g.h: (), **i} if j: pass",
    "größe = rb'\\'' B'''a''b'\n''' b\"\" b'a\\\r\nb'",
    r#"f"{a}if{b}#{c}({d!r:#>{e}.{f}}{{{g = }}}" 'a' F'{h:=5}{i!=j}{(k:=1)}{l, m}{n: }'"#,
    r#"f'\N{EM DASH}\'\{a}\\{b}"', f"", Rf"""{"a"}""{f'{b:"^3}'}'""""#,
    "if a:\n  f'''\n{\nb\n}\n # (\n'''\n  c",
];

/// Sources that CPython rejects.
const INVALID: &[&str] = &[
    " a",
    "if a:\nb",
    "a +\nb",
    "f() = 1",
    "a, b += 1",
    "a + b = c",
    "del *a",
    "a := 1",
    "class = 1",
    "a + not b",
    "a or lambda: b",
    "print 'a'",
    "0777",
    "1__0",
    "f(a=1, b)",
    "f(**a, *b)",
    "f(a for a in b, c)",
    "def f(a=1, b): pass",
    "def f(*): pass",
    "def f(/, a): pass",
    "def f(**a, b): pass",
    "lambda a: int: 1",
    "from a import b,",
    "try: a",
    "try: a\nexcept A: b\nexcept* B: c",
    "match a:\n case b + c: pass",
    "match a:\n case b as _: pass",
    "'a\nb'",
    "'''a'",
    "f 'a'",
    "f'a\nb'",
    "f'{}'",
    "f'}'",
    "f'{a'",
    "f'{a!x}'",
    "f'{a b}'",
];

/// The text of each node of a `kind`, from left to right and outermost first.
fn texts(kind: Kind, source: &str) -> Vec<&str> {
    let tree = Module::tree(source).unwrap_or_else(|error| panic!("{}", error.render(source)));
    let mut nodes: Vec<_> = tree.nodes().filter(|node| node.kind() == kind).collect();
    nodes.sort_by_key(|node| (node.span().start, usize::MAX - node.span().end));
    nodes.iter().map(|node| node.text()).collect()
}

/// The macro does not lint an included file.
#[test]
fn the_grammar_has_no_warning() {
    let loaded = cfg_compiler::load::cyk("python.cyk", include_str!("python.cyk"));
    assert_eq!(Vec::from_iter(loaded.diagnostics.iter().map(ToString::to_string)), [""; 0]);
}

#[test]
fn python_is_accepted_with_one_tree() {
    for source in VALID {
        let forest = Module::forest(source).unwrap_or_else(|it| panic!("{}", it.render(source)));
        assert_eq!(forest.count(), 1, "{source}");
        assert_eq!(forest.trees().next(), Module::tree(source).ok(), "{source}");
    }
}

#[test]
fn what_is_not_python_is_rejected() {
    for source in INVALID {
        assert!(Module::recognize(source).is_err(), "{source}");
    }
}

#[test]
fn errors_say_what_is_wrong_and_where() {
    for (source, line, message) in [
        ("if a:\n    b\n  c\n", 3, "unexpected dedent"),
        ("if a:\n\tb\n        c\n", 3, "unexpected mix of tabs and spaces"),
        ("a = 1\nb = f'{a +}'\n", 2, "unexpected \"}\"; expected an expression"),
    ] {
        let error = Module::recognize(source).unwrap_err();
        assert!(error.message().starts_with(message) && error.line_col().0 == line, "{error}");
    }
}

#[test]
fn operators_group_as_in_the_reference() {
    assert_eq!(
        texts(Kind::Binary, "a - b - -c ** d ** e | f"),
        ["a - b - -c ** d ** e | f", "a - b - -c ** d ** e", "a - b", "c ** d ** e", "d ** e"]
    );
    assert_eq!(texts(Kind::Not, "not a < b < c and d"), ["not a < b < c"]);
    assert_eq!(texts(Kind::Logical, "a or b and c"), ["a or b and c", "b and c"]);
}

#[test]
fn a_block_ends_where_its_indentation_does() {
    let source = "def f():\n  def g():\n    (a,\nb)\n\n  c\n# d\ne\n";
    assert_eq!(
        texts(Kind::Function, source),
        ["def f():\n  def g():\n    (a,\nb)\n\n  c\n", "def g():\n    (a,\nb)\n"]
    );
}

#[test]
fn holes_are_found_in_f_strings_only() {
    assert_eq!(
        texts(Kind::Hole, r"f'# {{a}} {b:{c}} \N{DASH}' '{d}' rf'\N{e}'"),
        ["{b:{c}}", "{c}", "{e}"]
    );
}

#[test]
fn parentheses_after_with_hold_items() {
    assert_eq!(texts(Kind::WithItem, "with (a, b): pass"), ["a", "b"]);
    assert_eq!(texts(Kind::WithItem, "with (a, b) as c: pass"), ["(a, b) as c"]);
}

#[test]
#[ignore = "needs Python 3.11"]
fn cpython_agrees_on_what_is_valid() {
    let script = "import ast, sys
for source in sys.argv[1:]:
    try: print(bool(ast.parse(source)))
    except SyntaxError: print(False)";
    let output = Command::new("python3").args(["-c", script]).args(VALID).args(INVALID).output();
    let verdicts = String::from_utf8(output.expect("python3 runs").stdout).unwrap();
    assert_eq!(verdicts.lines().count(), VALID.len() + INVALID.len());
    for (source, verdict) in VALID.iter().chain(INVALID).zip(verdicts.lines()) {
        assert_eq!(verdict == "True", VALID.contains(source), "{source}");
    }
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_standard_library_has_what_ast_finds_in_it() {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("census.py")])
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 runs");
    let lines = Mutex::new(BufReader::new(python.stdout.take().unwrap()).lines());
    let next_line = || lines.lock().unwrap().next().map(Result::unwrap);
    let check_files = || {
        let check = |line: &String| {
            let fields: Vec<&str> = line.splitn(5, ' ').collect();
            let counts = crate::census(fields[4]).unwrap_or_else(|it| panic!("{line}: {it}"));
            assert_eq!(counts.map(|count| count.to_string()), fields[..4], "{}", fields[4]);
        };
        std::iter::from_fn(next_line).inspect(check).count()
    };
    let files = std::thread::scope(|scope| {
        let second = scope.spawn(check_files);
        check_files() + second.join().unwrap()
    });
    assert!(python.wait().unwrap().success());
    assert!(files > 500, "{files}");
}
