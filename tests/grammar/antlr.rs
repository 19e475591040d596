//! An ANTLR grammar in the macro: its labels in the typed tree, and its channels among the skips.

cfg_cyk::grammar! { #[ast] mod template; include "tests/grammar/TemplateParser.g4"; pub file; }

use template::ast::{expr as Expr, file as File};

fn value(expr: Expr<'_, '_>) -> usize {
    match expr {
        Expr::Binary(it) if it.op().text() == "*" => value(it.lhs()) * value(it.rhs()),
        Expr::Binary(it) => value(it.lhs()) + value(it.rhs()),
        Expr::MaxOf(it) => it.all_items().map(value).max().unwrap(),
        Expr::Number(it) => it.number().text().parse().unwrap(),
    }
}

#[test]
fn labels_name_variants_and_accessors() {
    let tree = template::file::tree("a {1 + 2 * 3} b {[4, 5 + 1, 2]}").unwrap();
    let file = File::cast(tree.root()).unwrap();
    assert_eq!(Vec::from_iter(file.expr().map(value)), [7, 6]);
}

#[test]
fn hidden_channels_are_named_skips_in_every_mode() {
    let tree = template::file::tree("(* text *) {1 (* a (* b (* c (* d *) *) *) *)}").unwrap();
    let skips = Vec::from_iter(tree.skipped().map(|it| (it.name(), it.text())));
    assert_eq!(skips, [("", " "), ("COMMENT", "(* a (* b (* c (* d *) *) *) *)")]);
    let expr = tree.children().next().unwrap();
    assert_eq!(expr.comments_after().count(), 1);
}

#[test]
fn alternatives_without_labels_are_named_for_what_tells_them_apart() {
    cfg_cyk::grammar! { #[ast] mod g; include "tests/grammar/Statements.g4"; pub statement; pub test; }
    use g::ast::{statement, test};

    let sources = ["if (a) b", "if (a) b else c", "a = b;", "a = b, c;", "a", "a b", "a b c"];
    for (place, source) in sources.into_iter().enumerate() {
        let tree = g::statement::tree(source).unwrap();
        let found = match statement::cast(tree.root()).unwrap() {
            statement::If(_) => 0,
            statement::IfElse(_) => 1,
            statement::Equals(_) => 2,
            statement::EqualsComma(_) => 3,
            statement::Name(_) => 4,
            statement::Name2(_) => 5,
            statement::Name3(_) => 6,
        };
        assert_eq!(found, place);
    }
    let tree = g::test::tree("a > b").unwrap();
    assert!(matches!(test::cast(tree.root()), Some(test::LessEtc(_))));
    let tree = g::test::tree("a && b").unwrap();
    assert!(matches!(test::cast(tree.root()), Some(test::AndAnd(_))));
}
