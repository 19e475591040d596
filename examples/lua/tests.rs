use cfg_cyk::Node;

use crate::format::format;
use crate::lua::{Kind, chunk};

fn statements(source: &str) -> Vec<&str> {
    let tree = chunk::tree(source).unwrap_or_else(|error| panic!("{}", error.render(source)));
    tree.nodes().filter(|node| node.kind() == Kind::stat).map(Node::text).collect()
}

/// An expression with each operation in parentheses.
fn grouped(expression: &str) -> String {
    fn show(node: Node<'_, '_, Kind>) -> String {
        let parts = Vec::from_iter(node.children_and_leaves().map(|child| match child.leaf() {
            Some(leaf) => leaf.text().to_owned(),
            None => show(child.node().unwrap()),
        }));
        if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join(" ")) }
    }
    let source = format!("return {expression}");
    let tree = chunk::tree(&source).unwrap();
    show(tree.nodes().find(|node| node.kind() == Kind::explist).unwrap())
}

/// The macro does not lint an included file.
#[test]
fn the_grammar_has_no_warning() {
    let loaded = cfg_compiler::load::cyk("lua.cyk", include_str!("lua.cyk"));
    assert_eq!(Vec::from_iter(loaded.diagnostics.iter().map(ToString::to_string)), [""; 0]);
}

#[test]
fn operators_group_as_in_the_manual() {
    assert_eq!(grouped("-a ^ -b ^ c"), "(- (a ^ (- (b ^ c))))");
    assert_eq!(grouped("a .. b .. c + d // #e"), "(a .. (b .. (c + (d // (# e)))))");
    assert_eq!(grouped("a | b ~ ~c & d << e"), "(a | (b ~ ((~ c) & (d << e))))");
    assert_eq!(grouped("not a == b or c and d < e"), "(((not a) == b) or (c and (d < e)))");
}

#[test]
fn a_parenthesis_goes_on_with_the_call_before_it() {
    assert_eq!(statements("f(x)\n(g)(y)"), ["f(x)\n(g)(y)"]);
    assert_eq!(statements("a = b\n(g)(y)"), ["a = b\n(g)(y)"]);
    assert_eq!(statements("a = 1 (g)(y)"), ["a = 1", "(g)(y)"]);
    assert_eq!(statements("f(x); (g).y = 1"), ["f(x)", ";", "(g).y = 1"]);
    assert!(chunk::recognize("a = b (g).y = 1").is_err());
}

#[test]
fn a_long_bracket_ends_at_the_first_closer_of_its_level() {
    let level = "=".repeat(300);
    let string = format!("s = [{level}[ ]] ]={level}]\n]{level}]");
    assert_eq!(statements(&format!("{string} t = [[]]")), [&string, "t = [[]]"]);
    assert_eq!(statements("--[==[ f() ]]\n]==] g() --[= h()\ni() --"), ["g()", "i()"]);
}

#[test]
fn only_the_first_line_may_be_for_the_shell() {
    assert_eq!(statements("#!/usr/bin/lua\nn = #t f()"), ["n = #t", "f()"]);
    assert!(chunk::recognize("f()\n#!/usr/bin/lua").is_err());
}

#[test]
fn what_is_not_lua_is_rejected() {
    for source in [
        "x",
        "f() = 1",
        "(a) = 1",
        "end = 1",
        "a.goto = 1",
        "return 1 f()",
        "x = 1..2",
        "x = 3y = 4",
        "x = 0x",
        "x = 'a\nb'",
        r"x = '\q'",
        "x = [=[ ]]",
        "--[[ f()",
        "t = {,}",
        "function f(..., a) end",
        "function a:b.c() end",
    ] {
        assert!(chunk::recognize(source).is_err(), "{source}");
    }
    let error = chunk::recognize("while x do\n  y = \nend").unwrap_err();
    assert_eq!((error.line_col(), error.expected()), ((3, 1), &["an expression".into()][..]));
}

/// Formats `source`, and checks that only its layout changes, and that only once.
fn formatted(source: &str) -> String {
    let content = |source| {
        let tree = chunk::tree(source).unwrap_or_else(|error| panic!("{}", error.render(source)));
        let comments = tree.skipped().filter(|it| it.name().ends_with("COMMENT"));
        (format(&tree), tree.to_string(), Vec::from_iter(comments.map(|it| it.text())))
    };
    let before = content(source);
    assert!(before == content(&before.0), "formatting has changed this:\n{}", before.0);
    before.0.clone()
}

#[test]
fn the_formatter_indents_blocks_and_spaces_tokens() {
    let source = "local function f ( a,... ) if a<- b then return{1,x=# t [ 1 ] . y} else g : h'' ; ::l:: end end";
    let expected = "\
local function f(a, ...)
    if a < -b then
        return { 1, x = #t[1].y }
    else
        g:h '';
        ::l::
    end
end
";
    assert_eq!(formatted(source), expected);
}

#[test]
fn the_formatter_keeps_comments_and_line_breaks_in_their_places() {
    let source =
        "-- a\n\n\n\nt={--b\n1,2,\n--c\nf=function()x=1+--[[d]]\n2--e\n--f\nend\n--g\n}\n--h";
    let expected = "\
-- a

t = { --b
    1, 2,
    --c
    f = function()
        x = 1 + --[[d]]
            2 --e
        --f
    end
    --g
}
--h
";
    assert_eq!(formatted(source), expected);
    assert_eq!(formatted("  --[[ only ]]  "), "--[[ only ]]\n");
    assert_eq!(formatted(" "), "");
}

#[test]
fn the_formatter_joins_no_two_tokens() {
    assert_eq!(formatted("x=- -a[ [[k]] ]..1 ..2"), "x = - -a[ [[k]]] .. 1 .. 2\n");
    assert_eq!(
        formatted("#!lua\rlocal a<const> =not b--c\rf{}"),
        "#!lua\nlocal a <const> = not b --c\nf {}\n"
    );
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn real_programs_are_accepted_and_formatted() {
    let corpora = std::env::var("CFG_CYK_CORPORA").expect("CFG_CYK_CORPORA is set");
    let rows = std::fs::read_to_string(format!("{corpora}/programs/lua.jsonl")).unwrap();
    assert!(rows.lines().count() > 100);
    for row in rows.lines() {
        let file: serde_json::Value = serde_json::from_str(row).unwrap();
        let source = file["text"].as_str().unwrap();
        if let Err(error) = chunk::tree(source) {
            panic!("{}: {}", file["name"], error.render(source));
        }
        formatted(source);
    }
}
