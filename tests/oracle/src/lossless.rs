//! What must hold of skipped text, whatever the grammar and the input.

use cfg_runtime::Tree;

/// Leaves and skipped text tile the input, and each comment has one owner if there is a token to own
/// it. Where a recovery has dropped text, a comment may have none.
pub fn check<K>(tree: &Tree<'_, K>) {
    let input = tree.input();
    let mut pieces: Vec<_> = tree.leaves().map(|it| (it.span().start, it.text())).collect();
    pieces.extend(tree.skipped().map(|it| (it.span().start, it.text())));
    pieces.sort_by_key(|piece| piece.0);
    assert_eq!(pieces.iter().map(|piece| piece.1).collect::<String>(), input);
    if tree.leaves().any(|it| !it.text().trim().is_empty()) {
        let owned = tree.leaves().flat_map(|it| it.comments_before().chain(it.comments_after()));
        let owned = Vec::from_iter(owned.map(|it| it.span()));
        let has_dropped = tree.skipped().any(|it| !it.is_comment() && !it.text().trim().is_empty());
        let comments = tree.skipped().filter(|it| it.is_comment()).map(|it| it.span());
        let kept = Vec::from_iter(comments.filter(|span| !has_dropped || owned.contains(span)));
        assert_eq!(owned, kept, "{input:?}");
    }
}
