//! What must hold of recovery, whatever the grammar and the input.

use cfg_compiler::Compiled;
use cfg_compiler::grammar::Grammar;
use cfg_runtime::ErrorKind;

use crate::{language, lossless};

/// Recovery ends, agrees with a plain parse on whether there is an error, and gives spans that lie
/// in `input`, in order.
pub fn check(compiled: &Compiled, input: &str) {
    let (tree, errors) = compiled.parser().tree_recovering(input);
    match compiled.parser().tree(input) {
        Ok(plain) => assert!(errors.is_empty() && tree == Some(plain), "{input:?}"),
        Err(_) => assert!(!errors.is_empty(), "{input:?}"),
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{input:?}: {errors:?}");
    for error in &errors {
        // A short input can reach no limit but that of an ambiguous, recursive token of ANTLR's.
        let is_lexers_limit = error.message().contains("can go on in more ways than the limit");
        assert!(error.kind() == ErrorKind::Syntax || is_lexers_limit, "{input:?}: {error:?}");
        assert!(input.get(error.span()).is_some(), "{input:?}: {error:?}");
        assert!(error.render(input).contains('^'));
    }
    let Some(tree) = tree else { return };
    lossless::check(&tree);
    for node in tree.nodes() {
        let (span, mut end) = (node.span(), node.span().start);
        assert!(input.get(span.clone()).is_some(), "{input:?}: {span:?}");
        for child in node.children_and_leaves() {
            let inner = child.node().map(|it| it.span()).or(child.leaf().map(|it| it.span()));
            let inner = inner.expect("a child is a node or a leaf");
            assert!(end <= inner.start && inner.start <= inner.end, "{input:?}: {tree}");
            end = inner.end;
        }
        assert!(end <= span.end, "{input:?}: {tree}");
    }
}

/// As [`check`], where each terminal is a letter: the leaves, kept or supplied, are a sentence too.
pub fn check_letters(grammar: &Grammar, compiled: &Compiled, input: &str) {
    check(compiled, input);
    let Some(tree) = compiled.parser().tree_recovering(input).0 else { return };
    let mut letters = String::new();
    for leaf in tree.leaves() {
        let letter = leaf.name().trim_matches('"');
        assert!(leaf.text().is_empty() || leaf.text() == letter, "{grammar}{input}");
        letters += letter;
    }
    let is_sentence = letters.len() > language::MAX_LEN || language::accepts(grammar, &letters);
    assert!(is_sentence, "{grammar}{input} gave {letters}");
}
