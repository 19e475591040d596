//! A parser of a grammar with sugar, against the brute-force answers.

use std::collections::BTreeSet;

use cfg_compiler::Compiled;
use cfg_runtime::Kernel;

use super::{Sugared, ambiguities, display, preferred};
use crate::trees::{Count, Derivations};

/// Checks the preferred tree, the count, the trees and the ambiguities of each of the `texts`, which
/// have at most [`MAX_LEN`](super::MAX_LEN) letters, on each kernel.
pub fn check<'a>(grammar: &Sugared, compiled: &Compiled, texts: impl Iterator<Item = &'a str>) {
    let (source, recursive, flat) = (grammar.source(), grammar.recursive(), grammar.flat());
    for text in texts {
        let oracle = Derivations::new(&recursive, text);
        let count = oracle.count();
        if count == Count::Finite(0) {
            assert!(compiled.parser().forest(text).is_err(), "{source} {text:?}");
            continue;
        }
        let preferred = display(&flat, &preferred(&flat, text));
        let ambiguities = ambiguities(&recursive, text);
        let trees = matches!(count, Count::Finite(..=50)).then(|| {
            let all = oracle.up_to(usize::MAX);
            sorted(all.iter().map(|tree| display(&recursive, tree)))
        });

        for kernel in Kernel::ALL {
            let case = format!("{source} {text:?}, {kernel:?}");
            let mut parser = compiled.parser().kernel(kernel);
            assert_eq!(parser.tree(text).expect(&case).to_string(), preferred, "{case}");
            let forest = parser.forest(text).expect(&case);
            assert_eq!(forest.trees().next().unwrap().to_string(), preferred, "{case}");
            assert_eq!(Count::of(&forest.count()), count, "{case}");
            let places =
                forest.ambiguities().map(|one| (one.name(), one.span().start, one.span().end));
            assert_eq!(BTreeSet::from_iter(places), ambiguities, "{case}");
            if let Some(trees) = &trees {
                assert_eq!(&sorted(forest.trees().map(|tree| tree.to_string())), trees, "{case}");
            }
        }
    }
}

fn sorted(trees: impl Iterator<Item = String>) -> Vec<String> {
    let mut trees: Vec<String> = trees.collect();
    trees.sort();
    trees
}
