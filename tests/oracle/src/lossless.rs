//! What must hold of skipped text, whatever the grammar and the input.

use cfg_runtime::Tree;

/// Leaves and skipped text tile the input, and each comment has one owner if there is a token to own it.
pub fn check<K>(tree: &Tree<'_, K>) {
    let input = tree.input();
    let mut pieces: Vec<_> = tree.leaves().map(|it| (it.span().start, it.text())).collect();
    pieces.extend(tree.skipped().map(|it| (it.span().start, it.text())));
    pieces.sort_by_key(|piece| piece.0);
    assert_eq!(pieces.iter().map(|piece| piece.1).collect::<String>(), input);
    if tree.leaves().any(|it| !it.text().trim().is_empty()) {
        let owned = tree.leaves().flat_map(|it| it.comments_before().chain(it.comments_after()));
        let comments = tree.skipped().filter(|it| it.is_comment());
        let owned = Vec::from_iter(owned.map(|it| it.span()));
        assert_eq!(owned, Vec::from_iter(comments.map(|it| it.span())), "{input:?}");
    }
}
