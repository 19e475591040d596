//! Grammars in `.rs` files.

use crate::support::Project;

const TWO: &str = r##"
    // grammar! { in a comment
    const BRACKETS: (char, &str) = ('{', r#"grammar! { ")"#);
    cfg_cyk::grammar! {
        /// Docs.
        #[allow(dead_code)]
        pub(crate) mod sums;
        pub Sum -> Vec<&'input str> = all:Item ++ "+" { assert_ne!('}', '{'); all };
        Item = "1";
    }
    fn main<'a>() {
        grammar!(mod words; pub Word = Item+; Item = "w";);
    }
"##;

#[test]
fn the_start_picks_one_of_several() {
    let project = Project::new("main.rs", TWO);
    assert_eq!(project.output("parse --start Sum", "1"), "(Sum (Item \"1\"))\n");
    assert_eq!(project.output("parse --start words::Item", "w"), "(Item \"w\")\n");
    for (words, message) in [
        ("check", "the file has 2 grammars"),
        ("check --start Item", "2 grammars have `Item`"),
        ("check --start Other", "the file has no grammar with `Other`"),
        ("check --start other::Sum", "the file has no grammar with `other`"),
    ] {
        let run = project.run(words, "");
        run.is(2, "", message);
        run.is(2, "", "name a start: `sums::Sum`, `words::Word`");
        assert_eq!(run.messages.matches("error").count(), 1, "{run:#?}");
    }
}

#[test]
fn errors_have_their_place_in_the_file() {
    let run = |source| Project::new("g.rs", source).run("check", "");
    run("fn f() {}\ngrammar! { mod g; pub S = T; }").is(2, "", "g.rs:2:27");
    run("grammar! { mod g; pub S = (; }").is(2, "", "this call of `grammar!` is never closed");
    run("grammar! { mod g; pub S = (]; }").is(2, "", "does not match");
    run("fn main() {}").is(2, "", "the file has no call of `grammar!`");
}

#[test]
fn includes_are_relative_to_the_crate() {
    let project = Project::new("src/deep/g.rs", r#"grammar! { mod g; include "n.abnf"; pub n; }"#);
    project.write("Cargo.toml", "");
    project.write("n.abnf", "n = 2DIGIT");
    assert_eq!(project.output("count", "12"), "1\n");
}
