//! Random grammars with sugar, through the notation.

use cfg_oracle::random;
use cfg_oracle::sugared::{self, Sugared};
use cfg_runtime::Kernel;
use fastrand::Rng;

use crate::seeds;

#[test]
fn sugar_has_the_oracles_preferred_tree_count_trees_and_ambiguities() {
    let texts = random::strings("ab", sugared::MAX_LEN);
    for seed in seeds(150) {
        let grammar = Sugared::random(seed);
        // All the shortest texts, and a third of the others.
        let texts = texts[..7].iter().chain(texts[7 + seed as usize % 3..].iter().step_by(3));
        sugared::check(&grammar, &grammar.compile(), texts.map(String::as_str));
    }
}

/// Too long for the oracle, but long enough for the parser to choose the tree piece by piece.
#[test]
fn longer_sentences_have_one_preferred_tree_on_all_kernels() {
    let mut checked = 0;
    for seed in seeds(200) {
        let (grammar, mut rng) = (Sugared::random(seed), Rng::with_seed(seed));
        let (source, recursive) = (grammar.source(), grammar.recursive());
        let compiled = grammar.compile();
        for text in (0..4).map_while(|_| random::sentence(&recursive, &mut rng, 6, 14)) {
            let [first, others @ ..] = Kernel::ALL.map(|kernel| {
                compiled.parser().kernel(kernel).tree(text.as_str()).unwrap().events().to_vec()
            });
            assert!(others.iter().all(|other| *other == first), "seed {seed}: {source} {text:?}");
            checked += 1;
        }
    }
    assert!(checked > 300, "only {checked} sentences were found");
}
