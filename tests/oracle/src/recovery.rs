//! What must hold of recovery, whatever the grammar and the input.

use cfg_compiler::Compiled;
use cfg_runtime::ErrorKind;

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
        assert_eq!(error.kind(), ErrorKind::Syntax, "{input:?}");
        assert!(input.get(error.span()).is_some(), "{input:?}: {error:?}");
        assert!(error.render(input).contains('^'));
    }
    let Some(tree) = tree else { return };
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
