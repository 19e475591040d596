//! Random grammars with sugar, through the notation.

use std::collections::BTreeSet;

use cfg_oracle::random;
use cfg_oracle::trees::{Count, Derivations};
use fastrand::Rng;

use crate::sugared::{self, Sugared};
use crate::{KERNELS, compile, naive, seeds};

#[test]
fn sugar_has_the_oracles_preferred_tree_count_trees_and_ambiguities() {
    let texts = random::strings("ab", sugared::MAX_LEN);
    for seed in seeds(150) {
        let grammar = Sugared::random(seed);
        let (source, recursive, flat) = (grammar.source(), grammar.recursive(), grammar.flat());
        let compiled = compile(&source);
        // All the shortest texts, and a third of the others.
        for text in texts[..7].iter().chain(texts[7 + seed as usize % 3..].iter().step_by(3)) {
            let oracle = Derivations::new(&recursive, text);
            let count = oracle.count();
            if count == Count::Finite(0) {
                assert!(compiled.parser().forest(text.as_str()).is_err(), "{source} {text:?}");
                continue;
            }
            let preferred = sugared::display(&flat, &sugared::preferred(&flat, text));
            let ambiguities = sugared::ambiguities(&recursive, text);
            let trees = matches!(count, Count::Finite(..=50)).then(|| {
                let all = oracle.up_to(usize::MAX);
                sorted(all.iter().map(|tree| sugared::display(&recursive, tree)))
            });

            for kernel in KERNELS {
                let case = format!("seed {seed}: {source} {text:?}, {kernel:?}");
                let mut parser = compiled.parser().kernel(kernel);
                assert_eq!(
                    parser.tree(text.as_str()).expect(&case).to_string(),
                    preferred,
                    "{case}"
                );
                let forest = parser.forest(text.as_str()).expect(&case);
                assert_eq!(forest.trees().next().unwrap().to_string(), preferred, "{case}");
                assert_eq!(naive(&forest.count()), count, "{case}");
                let places =
                    forest.ambiguities().map(|one| (one.name(), one.span().start, one.span().end));
                assert_eq!(BTreeSet::from_iter(places), ambiguities, "{case}");
                if let Some(trees) = &trees {
                    assert_eq!(
                        &sorted(forest.trees().map(|tree| tree.to_string())),
                        trees,
                        "{case}"
                    );
                }
            }
        }
    }
}

/// Too long for the oracle, but long enough for the parser to choose the tree piece by piece.
#[test]
fn longer_sentences_have_one_preferred_tree_on_all_kernels() {
    let mut checked = 0;
    for seed in seeds(200) {
        let (grammar, mut rng) = (Sugared::random(seed), Rng::with_seed(seed));
        let (source, recursive) = (grammar.source(), grammar.recursive());
        let compiled = compile(&source);
        for text in (0..4).map_while(|_| random::sentence(&recursive, &mut rng, 6, 14)) {
            let [first, others @ ..] = KERNELS.map(|kernel| {
                compiled.parser().kernel(kernel).tree(text.as_str()).unwrap().events().to_vec()
            });
            assert!(others.iter().all(|other| *other == first), "seed {seed}: {source} {text:?}");
            checked += 1;
        }
    }
    assert!(checked > 300, "only {checked} sentences were found");
}

fn sorted(trees: impl Iterator<Item = String>) -> Vec<String> {
    let mut trees: Vec<String> = trees.collect();
    trees.sort();
    trees
}
