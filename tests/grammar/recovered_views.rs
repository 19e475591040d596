//! Typed views of the trees that recovery makes: every accessor holds, and no text is lost.

use cfg_cyk::{Tree, grammar};

grammar! {
    #[ast] mod blocks;
    skip r"\s+";
    skip COMMENT = "#.*";
    reserved keywords;
    token NAME = "[a-z]+";

    pub File = Statement*;
    Statement = "let" NAME "=" value:Expr ";" | Block | #[recover];
    Block = "{" Statement* close:"}";
    Expr = NAME | #[node(Call)] callee:NAME "(" arguments:Expr ** "," ")" | #[recover]
        > #[left] #[node(Sum)] left:Expr Sign right:Expr;
    #[hidden] Sign = "+" | "-";
}

// A rule of the includer's gives an ANTLR grammar a place to recover at.
grammar! {
    #[ast] mod template;
    include "tests/grammar/TemplateParser.g4";
    pub file = parts:Part*;
    Part = TEXT | #[node(Hole)] "{" Value close:"}";
    Value = expr | #[recover];
}

/// What was supplied shows as `_`, and a stretch between `‹` and `›`.
fn show_blocks(tree: &Tree<'_, blocks::Kind>) -> String {
    use blocks::ast::{Expr, File, Statement};

    fn expr(view: Expr<'_, '_>) -> String {
        match view {
            Expr::Name(it) => shown(it.name().text()).to_owned(),
            Expr::Call(it) => {
                format!("{}[{}]", shown(it.callee().text()), joined(it.arguments().map(expr)))
            }
            Expr::Sum(it) => {
                format!("({} {} {})", expr(it.left()), shown(it.sign().text()), expr(it.right()))
            }
            Expr::Broken(it) => format!("‹{}›", it.text()),
        }
    }

    fn statement(view: Statement<'_, '_>) -> String {
        match view {
            Statement::Let(it) => format!("{}={}", shown(it.name().text()), expr(it.value())),
            Statement::Block(it) => {
                format!("{{{}{}", joined(it.statement().map(statement)), shown(it.close().text()))
            }
            Statement::Broken(it) => format!("‹{}›", it.text()),
        }
    }

    joined(File::cast(tree.root()).unwrap().statement().map(statement))
}

fn show_template(tree: &Tree<'_, template::Kind>) -> String {
    use template::ast::{Part, Value, expr as Expr, file};

    fn expr(view: Expr<'_, '_>) -> String {
        match view {
            Expr::Binary(it) => {
                format!("({} {} {})", expr(it.lhs()), shown(it.op().text()), expr(it.rhs()))
            }
            Expr::MaxOf(it) => format!("[{}]", joined(it.all_items().map(expr))),
            Expr::Number(it) => shown(it.number().text()).to_owned(),
        }
    }

    let part = |view| match view {
        Part::Text(it) => shown(it.text_().text()).to_owned(),
        Part::Hole(it) => match it.value() {
            Value::Expr(value) => format!("{{{}{}", expr(value), shown(it.close().text())),
            Value::Broken(value) => format!("{{‹{}›{}", value.text(), shown(it.close().text())),
        },
    };
    joined(file::cast(tree.root()).unwrap().parts().map(part))
}

fn shown(text: &str) -> &str {
    if text.is_empty() { "_" } else { text }
}

fn joined(parts: impl Iterator<Item = String>) -> String {
    Vec::from_iter(parts).join(" ")
}

#[test]
fn accessors_give_what_was_supplied_and_pass_over_what_was_dropped() {
    for (source, expected) in [
        ("let = a; let b = c;", "_=a b=c"),
        ("let a = f(b c, d); let e = f;", "a=f[b c d] e=f"),
        ("let a = f(b,, c); let e = f;", "a=f[b ‹› c] e=f"),
        ("let a = b + ; let e = f;", "a=(b + ‹›) e=f"),
        ("let a = b c; let e = f;", "a=(b _ c) e=f"),
        ("let a a = b; let e = f;", "a=b e=f"),
        ("let a = b;\nwho knows what ?\nlet e = f;", "a=b ‹who knows what ?› e=f"),
        ("{ let a = b;", "{a=b_"),
    ] {
        let (tree, errors) = blocks::File::tree_recovering(source);
        assert_eq!((&*show_blocks(&tree.unwrap()), errors.len()), (expected, 1), "{source}");
    }
}

#[test]
fn an_antlr_grammar_recovers_at_the_includer_s_rules() {
    for (source, expected) in [
        ("a{* , ] +}b{1 + 2}", "a {‹* , ] +›} b {(1 + 2)}"),
        ("a{}b{1 + 2}", "a {‹›} b {(1 + 2)}"),
        ("a{[1 2, 3]}b", "a {[1 2 3]} b"),
        ("a{1 * 2", "a {(1 * 2)_"),
    ] {
        let (tree, errors) = template::file::tree_recovering(source);
        assert_eq!((&*show_template(&tree.unwrap()), errors.len()), (expected, 1), "{source}");
        assert!(!errors[0].message().contains("broken text"));
    }
}

#[test]
fn the_comments_of_a_dropped_line_do_not_go_to_the_next() {
    grammar! { mod g; skip r"\s+"; skip "#.*"; pub File = Item*; Item = "item" ";"; }
    let (tree, _) = g::File::tree_recovering("item;\n# of x\nx y z # too\n# of b\nitem;");
    let (tree, mut before) = (tree.unwrap(), Vec::new());
    before.extend(tree.children().last().unwrap().comments_before().map(|it| it.text()));
    assert_eq!(before, ["# of b"]);
}

/// `source` cut short, and with one character deleted, doubled or replaced, at every place.
fn damaged(source: &str) -> Vec<String> {
    let mut all = Vec::new();
    for (before, after) in (0..source.len()).map(|at| source.split_at(at)) {
        all.push(before.to_owned());
        for new in ["", &after[..1].repeat(2), "{", "}", "é"] {
            all.push(format!("{before}{new}{}", &after[1..]));
        }
    }
    all
}

/// Each name or number among the leaves is reached by an accessor, once and in its order.
fn assert_shown<K>(tree: &Tree<'_, K>, shown: &str, source: &str) {
    let is_value = |name: &str| !name.starts_with('"');
    let leaves = tree.leaves().filter(|it| is_value(it.name())).flat_map(|it| it.text().chars());
    let words = |it: &char| it.is_alphanumeric();
    assert!(leaves.filter(words).eq(shown.chars().filter(words)), "{source:?}: {shown}");
}

#[test]
fn any_slip_leaves_a_whole_typed_tree() {
    for source in damaged("# a\nlet a = f(b, c - d); # b\n{ let e = g() + h;\n# c\n{ } }\n") {
        let tree = blocks::File::tree_recovering(&source).0.unwrap();
        assert_shown(&tree, &show_blocks(&tree), &source);
        cfg_oracle::lossless::check(&tree);
    }
}

#[test]
fn so_it_does_under_a_lexer_with_modes() {
    for source in damaged("a{1 + 2 (* b *) * 3}c{(* d *) [4, 5]}e") {
        let tree = template::file::tree_recovering(&source).0.unwrap();
        assert_shown(&tree, &show_template(&tree), &source);
        cfg_oracle::lossless::check(&tree);
    }
}
