//! Real grammars. Loading one has the certificate checked; the parser confirms each witness.

use cfg_compiler::ambiguity::{Verdict, Witness};
use cfg_compiler::load;
use cfg_oracle::corpus;

fn witness(name: &str) -> Witness {
    let compiled = load::file(corpus::path(name)).unwrap_or_else(|error| panic!("{error}"));
    let verdict = compiled.ambiguity(compiled.plain().grammar.starts()[0]);
    let Verdict::Ambiguous(witness) = verdict else { panic!("{name}: {verdict}") };
    let text: String =
        serde_json::from_str(witness.sentence()).expect("the sentence is plain text");
    let trees = compiled.parser().forest(text.as_str()).unwrap().trees().take(2).count();
    assert_eq!(trees, 2, "{name}: {witness}");
    witness
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn the_dangling_else_of_c_is_found() {
    let witness = witness("yacc/c11-quut.y");
    assert!(
        witness.sentence().contains("IF ( IDENTIFIER ) IF ( IDENTIFIER ) ; ELSE ;"),
        "{witness}"
    );
    assert!(witness.excerpts().iter().all(|tree| tree.starts_with("(selection_statement ")));
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn large_grammars_give_short_witnesses() {
    for name in [
        "json/rfc8259.abnf",
        "cddl/rfc9682.abnf",
        "yacc/lua-5.3.y",
        "yacc/postgres16.y",
        "nltk-large/atis.cfg",
        "nltk-large/commandtalk.cfg",
    ] {
        let witness = witness(name);
        assert!(witness.derivations()[0].leaves().len() <= 12, "{name}: {witness}");
    }
}
