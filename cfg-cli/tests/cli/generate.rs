//! `generate`.

use crate::support::{SUMS, cyk};

#[test]
fn sentences_come_shortest_first_until_there_are_no_more() {
    assert_eq!(cyk(r#"P = "k" P | ();"#).output("generate -n 3", ""), "\nk\nkk\n");
    assert_eq!(cyk(r#"P = "bb" | "a";"#).output("generate -n 100", ""), "a\nbb\n");
}

#[test]
fn random_sentences_repeat_with_their_seed_and_parse() {
    let project = cyk(r#"skip " "; token N = r"[0-9]+"; E = E "+" E | "(" E ")" | N;"#);
    let draw =
        |seed| project.output(&format!("generate -n 5 --random --length 9 --seed {seed}"), "");
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
    assert_eq!(project.output("count --lines", draw(1)).lines().count(), 5);
}

#[test]
fn a_length_without_sentences_is_an_error() {
    cyk(SUMS).run("generate --random --length 2", "").is(2, "", "no sentence has 2 tokens");
    cyk(SUMS).run("generate --random", "").is(2, "", "--length");
}

#[test]
fn quotes_keep_a_sentence_on_its_line() {
    let project = cyk(r#"S = "a\nb";"#);
    project.run("generate", "").is(0, "a\nb\n", "--quote");
    assert_eq!(project.output("generate --quote", ""), "\"a\\nb\"\n");
}
