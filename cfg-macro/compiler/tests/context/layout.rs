//! `layout`.

use cfg_oracle::layout;
use fastrand::Rng;

use crate::{accepts, assert_refused, compiled, completions, count, is_unambiguous, leaves, tree};

const PYTHON: &str = r##"skip r"\s+"; skip "#.*"; skip r"\\\r?\n"; skip block "/*" "*/";
    layout NEWLINE INDENT DEDENT outside "(" ")" "{" "}"; reserved keywords;
    token ID = "[a-z]+"; token TEXT = r#"[^"{}]+"#;
    File = Stmt*; Stmt = Expr NEWLINE | "if" Expr ":" Block; Block = NEWLINE INDENT Stmt+ DEDENT;
    Expr = ID | "(" Expr* ")" | Str > #[left] Expr "+" Expr;
    #[skip(none)] Str = "\"" (TEXT | Hole)* "\""; #[skip(default)] Hole = "{" Expr "}";"##;

/// The text of each block.
fn blocks(input: &str) -> Vec<String> {
    let python = compiled(PYTHON);
    let tree = python.parser().tree(input).unwrap_or_else(|error| panic!("{input:?}: {error}"));
    assert!(python.parser().forest(input).unwrap().trees().eq([tree.clone()]));
    tree.nodes().filter(|node| node.name() == "Block").map(|node| node.text().to_owned()).collect()
}

#[test]
fn a_block_ends_with_its_last_line() {
    let input = "# a\n\nif a: # b\n  if b:\n\n   # c\n    c\n      # d\n\nd\nif e:\n\tf";
    let mut found = blocks(input);
    found.sort();
    assert_eq!(found, ["\n\tf", "\n\n   # c\n    c\n", "\n  if b:\n\n   # c\n    c\n"]);
    assert!(is_unambiguous(&compiled(PYTHON)));
}

#[test]
fn lines_may_end_in_cr_lf() {
    let python = compiled(PYTHON);
    assert_eq!(
        leaves(&python, "if a:\r\n b\r\n\r\nc\r\n"),
        ["if", "a", ":", "\r\n", " ", "b", "\r\n", "", "c", "\r\n"]
    );
}

#[test]
fn brackets_backslashes_comments_and_strings_join_lines() {
    let python = compiled(PYTHON);
    for input in [
        "(a\n    b\n)\n",
        "a + \\\n   b",
        "a /* \n */ + b",
        "\"(\n # {\na}\n\"\nb",
        "a # \\\nb",
        "",
        "\n \n# a",
    ] {
        assert!(accepts(&python, input), "{input:?}: {}", tree(&python, input));
    }
    for input in ["a +\nb", "a + # \\\nb", " a", "a\n b", "if a:\nb", "(a\n"] {
        assert!(!accepts(&python, input), "{input:?}");
    }
}

#[test]
fn a_backslash_in_the_first_column_leaves_the_indentation_to_the_next_line() {
    assert_eq!(blocks("if a:\n b\n\\\n c\n"), ["\n b\n\\\n c\n"]);
    assert_eq!(blocks("if a:\n\\\r\n\\\n b\n \\\nc\n\\\nd"), ["\n\\\r\n\\\n b\n \\\nc\n"]);
    assert!(!accepts(&compiled(PYTHON), "\\\n a"));
}

#[test]
fn it_needs_no_skip() {
    let outline = compiled(
        r#"layout NL IN OUT; token LINE = r"\S.*"; Items = Item*; Item = LINE NL (IN Item+ OUT)?;"#,
    );
    assert_eq!(leaves(&outline, "a b\n  c\n \nd"), ["a b", "\n", "  ", "c", "\n", "", "d", ""]);
}

#[test]
fn errors_say_what_is_wrong_with_the_indentation() {
    let python = compiled(PYTHON);
    for (input, message, line) in [
        (
            "if a:\n if b:\n     c\n  d",
            "unexpected dedent to a column where no open block starts",
            4,
        ),
        ("if a:\n\tb\n        c", "unexpected mix of tabs and spaces in the indentation", 3),
        ("if a:\n b\nc\n d", "unexpected INDENT", 4),
        ("if a:\n b\nc +\n", "unexpected NEWLINE", 3),
        ("if a:\n b\nc $", "unexpected \"$\"", 3),
    ] {
        let error = python.parser().recognize(input).unwrap_err();
        assert!(error.message().starts_with(message), "{error}");
        assert_eq!(error.line_col().0, line, "{error}");
    }
    assert_eq!(python.parser().recognize("if a:\n b\nc $").unwrap_err().span(), 11..12);
}

#[test]
fn the_tools_give_the_inputs_positions() {
    let python = compiled(PYTHON);
    assert_eq!(completions(&python, "if a:\n b\nc"), [r#""+""#, "NEWLINE"]);
    for (prefix, is_sentence) in [("if a:\n b", true), ("a\n  ", true), ("if a:\n", false)] {
        assert_eq!(python.parser().complete(prefix).unwrap().is_sentence(), is_sentence);
    }
    assert_eq!(completions(&python, "if a:\n"), ["INDENT"]);
    assert!(completions(&python, "if a:\n  ").contains(&"ID".to_owned()));
    assert_eq!(python.parser().complete("if a:\n b\nc ").unwrap().skipped(), 10..11);
    assert_eq!(python.parser().chart("if a:\n b\nc").unwrap().tokens().last(), Some(10..10));

    let sums = compiled(&PYTHON.replace("> #[left]", "|"));
    let forest = sums.parser().forest("if a:\n b\nc+d+e").unwrap();
    assert_eq!(forest.ambiguities().next().unwrap().span(), 9..14);
    assert_eq!(count(&sums, "if a:\n b\nc+d+e"), "2");

    let ifs = compiled(&PYTHON.replace("File = Stmt*;", r#"File = "if" Expr ":" Block;"#));
    let input = "a $ (\n b)\nif b:\n c\nd\nif e:\n  f";
    let found: Vec<_> = ifs.parser().find(input).map(|span| &input[span.unwrap()]).collect();
    assert_eq!(found, ["if b:\n c\n", "if e:\n  f"]);
}

#[test]
fn sentences_are_generated_with_their_indentation() {
    let blocks =
        compiled(r#"skip " +"; layout NL IN OUT; S = Stmt+; Stmt = "x" NL | ":" NL IN Stmt+ OUT;"#);
    let first: Vec<String> = blocks.parser().sentences().take(40).map(Result::unwrap).collect();
    assert_eq!(first[..2], ["x\n", "x\nx\n"]);
    assert!(first.contains(&":\n    :\n        x\n".to_owned()), "{first:?}");
    assert!(first.iter().all(|sentence| accepts(&blocks, sentence)));
}

#[test]
fn wrong_layouts_are_refused() {
    for (grammar, message) in [
        (r#"layout A B; S = A;"#, "expected a name for a dedent"),
        (r#"layout A B C outside "("; S = A;"#, "has no closer"),
        (r#"layout A B C outside "|" "|"; S = A;"#, "an opener cannot be a closer"),
        (r#"layout A B C outside S ")"; S = A;"#, "this is not a token"),
        (r#"layout A B C outside "(" ")"; soft "))"; S = A;"#, "cannot hold a bracket"),
        (r#"layout A B C; layout D E F; S = A;"#, "only one layout"),
        (r#"layout A A A; S = A;"#, "defined twice"),
        (r#"input words; layout A B C; S = A;"#, "no effect on this input"),
        (r#"layout A B C; #[skip(A)] S = A;"#, "after `outside`"),
    ] {
        assert_refused(grammar, message);
    }
    assert!(accepts(&compiled(r#"layout = skip soft; skip = "a"; soft = "b";"#), "ab"));
}

#[test]
fn random_texts_give_the_tokens_of_pythons_algorithm() {
    let grammars = layout::grammars();
    for seed in 0..1_500 {
        let rng = &mut Rng::with_seed(seed);
        let text: String =
            (0..rng.usize(..20)).map(|_| rng.choice(layout::PIECES).unwrap()).collect();
        grammars.iter().for_each(|grammar| layout::check(grammar, &text));
    }
}
