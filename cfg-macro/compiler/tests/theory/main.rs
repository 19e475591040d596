//! The grammar-theory library against brute force.

use cfg_compiler::normalize::Normalized;
use cfg_oracle::{language, random};

#[test]
fn the_normal_form_keeps_the_language() {
    for seed in 0..300 {
        let grammar = random::grammar(seed);
        let normalized = Normalized::new(&grammar).unwrap();
        for text in random::strings("ab", 4) {
            let expected = language::accepts(&grammar, &text);
            assert_eq!(language::accepts(normalized.cnf(), &text), expected, "{seed} {text}");
        }
    }
}
