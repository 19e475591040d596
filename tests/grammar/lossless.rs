//! Skipped text, and the comments of nodes.

use cfg_cyk::{Skipped, Tree};

fn texts<'a>(pieces: impl IntoIterator<Item = Skipped<'a>>) -> Vec<&'a str> {
    pieces.into_iter().map(Skipped::text).collect()
}

/// Checks that leaves and skipped text tile the input, and that each comment has one owner. Gives
/// the pieces that have a name.
fn named<'a, K>(tree: &Tree<'a, K>) -> Vec<(&'a str, &'a str)> {
    cfg_oracle::lossless::check(tree);
    tree.skipped().filter(|it| !it.name().is_empty()).map(|it| (it.name(), it.text())).collect()
}

cfg_cyk::grammar! {
    mod items;
    skip r"\s+";
    skip LINE = "//.*";
    skip BLOCK = nested "/*" "*/";
    skip BANG = "!";
    token NAME = "[a-z]+";
    token TEXT = r#"[^"{}]+"#;

    pub File -> Vec<(Vec<&'input str>, Vec<&'input str>)> = Item*;
    Item -> (Vec<&'input str>, Vec<&'input str>) =
        before:@.before Value ";" after:@.after { (texts(before), texts(after)) };
    Value = NAME | Str;
    #[skip(none)] Str = "\"" (TEXT | Hole)* "\"";
    #[skip(default)] Hole = "{" Value "}";
}

#[test]
fn a_comment_belongs_to_what_precedes_it_on_its_line() {
    let source = "// 1\n/* 2 */ a /* in */ ; /* 3 */ // 4\n// 5\n\nb; c; // 6\n// 7";
    let expected = [
        (vec!["// 1", "/* 2 */"], vec!["/* 3 */", "// 4"]),
        (vec!["// 5"], vec![]),
        (vec![], vec!["// 6", "// 7"]),
    ];
    assert_eq!(items::File::parse(source).unwrap(), expected);
    let tree = items::File::tree(source).unwrap();
    assert_eq!(items::File::eval(&tree).unwrap(), expected);
    let of_nodes =
        tree.children().map(|it| (texts(it.comments_before()), texts(it.comments_after())));
    assert_eq!(of_nodes.collect::<Vec<_>>(), expected);
    assert_eq!(named(&tree).len(), 8);
}

#[test]
fn skips_are_told_apart_in_each_scope() {
    let tree = items::File::tree("!\" // no {/* a /* é */ */x // b\n} /* no */\";\t").unwrap();
    assert_eq!(named(&tree), [("BANG", "!"), ("BLOCK", "/* a /* é */ */"), ("LINE", "// b")]);
    assert_eq!(texts(items::File::tree(" // only\n").unwrap().skipped()), [" ", "// only", "\n"]);
}

#[test]
fn a_layout_takes_its_tokens_out_of_skipped_text() {
    cfg_cyk::grammar! {
        mod blocks;
        skip r"\s+";
        skip COMMENT = r"#[^\r\n]*";
        layout NEWLINE INDENT DEDENT outside "(" ")";
        token NAME = "[a-z]+";
        pub File = Line*;
        Line = NAME ("(" NAME* ")")? (NEWLINE | ":" NEWLINE INDENT Line+ DEDENT);
    }

    let source = "a: # 1\r\n\r\n  # 2\n  b(c # 3\n d) # 4\n  e\n# 5\nf # 6";
    let tree = blocks::File::tree(source).unwrap();
    assert_eq!(named(&tree).len(), 6);
    let comments =
        tree.nodes().skip(1).map(|it| [texts(it.comments_before()), texts(it.comments_after())]);
    let comments: Vec<_> = comments.map(|sides| sides.map(|it| it.concat())).collect();
    assert_eq!(comments, [["", ""], ["# 2", "# 4"], ["", ""], ["# 5", "# 6"]]);
}

#[test]
fn words_and_dropped_tokens_are_kept_too() {
    cfg_cyk::grammar! { mod words; input words; pub Words = "a"+; }

    assert_eq!(
        texts(words::Words::tree(" a \u{2003}a\n").unwrap().skipped()),
        [" ", " \u{2003}", "\n"]
    );
    let tree = items::File::parser().repair("a; ; // b\nc").unwrap().source_tree();
    assert_eq!(named(&tree), [("LINE", "// b")]);
}

#[test]
fn what_is_dropped_inside_a_literal_belongs_to_its_leaf() {
    cfg_cyk::grammar! { mod greetings; pub Greetings = "hello"+; }

    let tree = greetings::Greetings::tree_recovering("hel?lohellohello!hellohello").0.unwrap();
    assert_eq!(tree.leaves().next().unwrap().text(), "hel?lo");
    assert_eq!(texts(tree.skipped()), ["!"]);
}
