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
