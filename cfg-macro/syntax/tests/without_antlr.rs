//! The rest of the workspace turns `antlr` on, so this runs only as `cargo test -p cfg-syntax`.
#![cfg(not(feature = "antlr"))]

use cfg_syntax::import::{self, Format};

#[test]
fn an_antlr_file_gets_one_error_that_names_the_feature() {
    let mut diagnostics = Vec::new();
    let (grammar, _) = import::read(Format::Antlr, "G.g4", b"grammar G; s: 'a';", &mut diagnostics);
    let [error] = &diagnostics[..] else { panic!("{diagnostics:#?}") };
    assert_eq!(
        error.to_string(),
        "G.g4: error: reading an ANTLR grammar takes the feature `antlr`\n  \
         help: in Cargo.toml, add `features = [\"antlr\"]` to cfg-cyk or cfg-compiler",
    );
    assert!(grammar.incomplete, "the includer would be blamed for each name of the file");
}
