//! Inputs long enough for shortcuts, races, and rows of several words.

use cfg_oracle::language;
use cfg_runtime::Kernel;

use crate::{compile, grammars};

fn assert_kernels_agree(compiled: &cfg_compiler::Compiled, text: &str, count: bool, what: &str) {
    let answers = Kernel::ALL.map(|kernel| {
        let mut parser = compiled.parser().kernel(kernel);
        let tree = parser.tree(text).map(|tree| tree.events().to_vec());
        assert_eq!(parser.recognize(text).is_ok(), tree.is_ok(), "{what} on {text:?}");
        (tree, count.then(|| parser.forest(text).ok().map(|forest| forest.count().to_string())))
    });
    assert_eq!(answers[0], answers[2], "{what} on {text:?}: automatic and dense");
    assert_eq!(answers[1], answers[2], "{what} on {text:?}: sparse and dense");
}

#[test]
fn all_kernels_agree_on_long_sentences_and_near_misses() {
    let mut tried = 0;
    for (seed, grammar, compiled) in grammars(400) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let Some(text) = cfg_oracle::random::sentence(&grammar, &mut rng, 14, 30) else { continue };
        tried += 1;
        assert!(compiled.parser().recognize(text.as_str()).is_ok(), "seed {seed} on {text:?}");
        assert_kernels_agree(&compiled, &text, true, &format!("seed {seed}"));

        let mut miss = text;
        miss.insert(rng.usize(..miss.len()), rng.char('a'..='b'));
        let accepted = compiled.parser().recognize(miss.as_str()).is_ok();
        assert_eq!(accepted, language::accepts(&grammar, &miss), "seed {seed} on {miss:?}");
        assert_kernels_agree(&compiled, &miss, false, &format!("seed {seed}"));
    }
    assert!(tried > 150, "only {tried} grammars had a long sentence");
}

#[test]
fn all_kernels_agree_across_words_of_a_row() {
    let mut tried = 0;
    for (seed, grammar, compiled) in grammars(40) {
        if let Some(text) =
            cfg_oracle::random::sentence(&grammar, &mut fastrand::Rng::with_seed(seed), 66, 90)
        {
            tried += 1;
            assert_kernels_agree(&compiled, &text, false, &format!("seed {seed}"));
        }
    }
    assert!(tried > 10, "only {tried} grammars had a long sentence");
}

#[test]
fn skipped_items_come_back_in_trees_and_counts() {
    let list = vec!["x"; 40].join(",");
    for (grammar, text, count) in [
        (r#"pub S = "[" L ","? "]"; L = "x" "," L | "x";"#, format!("[{list},]"), "1"),
        (r#"pub S = L ("," L)?; L = "x" "," L | "x";"#, list.clone(), "40"),
        (r#"pub S = L ","?; L = "x" "," L | "x" | "x" "," "x";"#, list, "2"),
    ] {
        let compiled = compile(grammar);
        assert_kernels_agree(&compiled, &text, true, grammar);
        assert_eq!(compiled.parser().forest(text.as_str()).unwrap().count().to_string(), count);
    }
}

#[test]
fn a_crowded_spot_deep_in_the_stack_settles() {
    let compiled = compile(r#"pub L = I*; I = "(" L ")" | "[" S "]" | "x"; S = S S | "a";"#);
    let spot = format!("[{}]", "a".repeat(70));
    assert_kernels_agree(&compiled, &format!("x((x{spot}x)({spot}))x"), false, "two spots");
}
